using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Hil;

/// <summary>
/// The firmware's pin loop and monitor stream, with the plant for their pins. Their clock is the plant's, so that the
/// stream does not depend on how busy this PC is.
/// </summary>
internal sealed class EmulatedPinBoard : IUnitController, IBoard, IClock
{
    private readonly PinLoop _loop;
    private InputFrame _sensors = new();
    private OutputFrame _loopOutput = new();

    /// <exception cref="InputException">The unit has more axles than a board wires, or the parameters have a gain that its firmware lacks.</exception>
    public EmulatedPinBoard(ControllerParameters parameters, IByteLink monitor, int baud, SlipControlFactory? slipControl = null)
    {
        if (parameters.AxleCount > Channels.Axles)
        {
            throw new InputException($"The unit has {parameters.AxleCount} axles, and a board in pin mode wires {Channels.Axles}.");
        }

        var stream = new MonitorStream(monitor, baud, this, ParameterBlock.Write(parameters), parameters.AxleCount);
        try
        {
            _loop = new PinLoop(this, this, parameters, slipControl, stream);
        }
        catch (ArgumentException refusal)
        {
            throw new InputException($"The board refuses its parameters: {refusal.Message}.", refusal);
        }
    }

    public void Step(InputFrame input, OutputFrame output)
    {
        _sensors = input;
        _loop.Step();

        // The loop has one frame, which now holds what it will write at the start of its next step. The plant makes the same delay.
        FrameSignals.Copy(_loopOutput, output);
    }

    void IBoard.Read(InputFrame input) => FrameSignals.Copy(_sensors, input);

    void IBoard.Write(OutputFrame output) => _loopOutput = output;

    void IBoard.ToggleHeartbeat()
    {
    }

    int IClock.NowUs() => _sensors.TimeUs;

    void IClock.WaitUntil(int timeUs)
    {
    }
}
