using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Budget;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Tests.Board.Chips;

namespace LocoCtrl.Tests.Link;

/// <summary>The monitor, the wiring check, the wiring logic and the chips.</summary>
public sealed class WiringCheckTests : IDisposable
{
    private readonly Queue<byte> _toBoard = [];
    private readonly Queue<byte> _toHost = [];
    private readonly BenchCircuit _circuit = new(Build.Esp32);
    private readonly InputFrame _sensors = new();
    private readonly ManualClock _clock = new();
    private readonly StringWriter _log = new();
    private readonly WiringCheck _check;

    public WiringCheckTests()
    {
        _circuit.StartInputs();
        _check = new WiringCheck(_circuit.Board, _clock, new DirectLine(_toBoard, _toHost));
    }

    public void Dispose() => _log.Dispose();

    [Theory]
    [InlineData("drive1=100", "axle1_drive_duty", 10_000)]
    [InlineData("drive6 = 12,5 %", "axle6_drive_duty", 1250)]
    [InlineData("Brake3=100", "axle3_brake_duty", 10_000)]
    [InlineData("engine=100", "engine_duty", 10_000)]
    [InlineData("assist=100", "assist_duty", 10_000)]
    [InlineData("enable2", "digital_out", 2)]
    [InlineData("brake-by-wire", "digital_out", OutputBits.BrakeByWire)]
    [InlineData("fault-lamp", "digital_out", OutputBits.FaultLamp)]
    public void The_named_output_moves_alone_and_falls_back_when_the_requests_stop(string name, string signal, int value)
    {
        Run(steps: 20, Monitor(OutputNames.Parse(name)));
        Assert.Equal([(signal, value)], HighTerminals());

        Run(WiringCheck.HeldSteps + 1, monitor: null);
        Assert.Empty(HighTerminals());
    }

    [Fact]
    public void Each_input_is_shown_and_a_switch_at_once()
    {
        BoardMonitor monitor = Monitor(request: null);
        (_sensors.Pulses[1], _sensors.Currents[5], _sensors.LeverB, _sensors.EngineSpeed) = (1234, 2345, 3456, 567);
        Run(steps: 1, monitor);
        _sensors.Digital = InputBits.EmergencyBrake | 4;
        Run(steps: 1, monitor);

        Assert.Matches(@"0 +1234( +0){4} \|( +0){5} 2345 \| +0 3456 +0 +567  output none, brake3, emergency-brake\n", _log.ToString().ReplaceLineEndings("\n"));
        Assert.Empty(HighTerminals());
    }

    [Theory]
    [InlineData(OutputNumber.FirstLine + OutputNumber.Lines, 1)]
    [InlineData(OutputNumber.Assist + 1, 1)]
    [InlineData(OutputNumber.FirstDrive, Signals.DutyFull + 1)]
    [InlineData(OutputNumber.FirstBrake, -1)]
    public void A_request_that_makes_no_sense_moves_nothing(int number, int duty)
    {
        Run(steps: 5, Monitor(number | (duty << 16)));

        Assert.Empty(HighTerminals());
    }

    [Theory]
    [InlineData("snad", "Did you mean 'sand'")]
    [InlineData("drive7=5", "is not an output")]
    [InlineData("drive1", "needs its level")]
    [InlineData("sand=1", "takes no level")]
    [InlineData("brake1=101", "0 to 100")]
    public void A_bad_name_or_level_is_refused(string text, string reason) => Assert.Contains(reason, Assert.Throws<InputException>(() => OutputNames.Parse(text)).Message);

    private BoardMonitor Monitor(int? request) => new(new DirectLine(_toHost, _toBoard), _clock, new RecordingWriter(Stream.Null), new BoardView(_log), request);

    private void Run(int steps, BoardMonitor monitor)
    {
        for (int step = 0; step < steps; step++)
        {
            _sensors.TimeUs += WiringCheck.StepUs;
            _circuit.Sense(_sensors);
            _check.Step();
            monitor?.Poll();
        }
    }

    private (string, int)[] HighTerminals()
    {
        var (terminals, row) = (new OutputFrame(), new int[FrameSignals.Names.Count]);
        _circuit.Command(terminals);
        FrameSignals.Flatten(new InputFrame(), terminals, row);
        return [.. FrameSignals.Names.Zip(row).Where(signal => signal.Second != 0)];
    }
}
