using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Recording;

namespace LocoCtrl.Sim.Hil;

/// <summary>The firmware's wiring check on this PC. Its inputs are those of a unit at rest, and each change of its outputs is logged.</summary>
internal sealed class EmulatedWiringCheck : IBoard
{
    private readonly TextWriter _log;
    private readonly WiringCheck _check;
    private string _outputs = "";

    public EmulatedWiringCheck(IByteLink link, IClock clock, TextWriter log)
    {
        _log = log;
        _check = new WiringCheck(this, clock, link);
    }

    public void Step() => _check.Step();

    void IBoard.Read(InputFrame input)
    {
        Array.Fill(input.Currents, Signals.AdcMid);
        input.LeverA = input.LeverB = Signals.AdcMid;
        input.StoreLevel = input.EngineSpeed = Signals.GaugeZero;
    }

    void IBoard.Write(OutputFrame output)
    {
        var row = new int[FrameSignals.Names.Count];
        FrameSignals.Flatten(new InputFrame(), output, row);
        string outputs = string.Join(", ", FrameSignals.Names.Zip(row).Where(signal => signal.Second != 0).Select(signal => $"{signal.First} = {signal.Second}"));
        if (outputs != _outputs)
        {
            _outputs = outputs;
            _log.WriteLine(outputs == "" ? "All outputs are low." : $"Output: {outputs}.");
        }
    }

    void IBoard.ToggleHeartbeat()
    {
    }
}
