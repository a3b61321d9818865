using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Tests.Link;

/// <summary>
/// A host and a board joined by two wires, on one thread and a made-up clock, so that timing tests are exact and quick.
/// It is the host's link and clock: the board runs whenever the host waits.
/// </summary>
internal sealed class Bench : IByteLink, IClock
{
    private const int TickUs = 250;

    private readonly SlipControlFactory _slipControl;

    public Bench(double damagedShare = 0, int seed = 1, SlipControlFactory slipControl = null)
    {
        _slipControl = slipControl;
        ToBoard = new Wire(Clock, damagedShare, seed);
        ToHost = new Wire(Clock, damagedShare, -seed - 1);
        RestartBoard();
    }

    public ManualClock Clock { get; } = new();

    public PinsInMemory Pins { get; } = new();

    public Wire ToBoard { get; }

    public Wire ToHost { get; }

    public LinkLoop Board { get; private set; }

    /// <summary>Is polled in place of <see cref="Board"/>.</summary>
    public Action OtherBoard { get; set; }

    public int DriveDuty => Pins.Output.DriveDuty.Max();

    /// <summary>A start on wet rail that is long enough to slip, and to wrap the frames' clock and the sequence numbers.</summary>
    public static Scenario WetStart(params string[] sets) => ScenarioLoader.Load("chme3-wet-start", ["duration_s=8", .. sets]);

    public static ControllerParameters Parameters(params string[] sets) => FirmwareParameters.For(WetStart(sets), 0);

    /// <summary>Every column of every step, to full precision.</summary>
    public static List<double> Trace(Scenario scenario, ControllerFactory controllers = null, Action<Simulator> afterControl = null)
    {
        var run = new Simulator(scenario, controllers);
        IReadOnlyList<TraceColumn> columns = TraceColumns.Of(run);
        List<double> trace = [];
        run.Run(() =>
        {
            trace.AddRange(columns.Select(column => column.Read()));
            afterControl?.Invoke(run);
        });
        return trace;
    }

    public void RestartBoard() => Board = new LinkLoop(Pins, Clock, new Ends(ToBoard, ToHost), _slipControl);

    public BoardSession Session() => new(this, this, timeoutS: 3);

    public int NowUs() => Clock.NowUs();

    public void WaitUntil(int timeUs)
    {
        while (timeUs - NowUs() > 0)
        {
            Clock.Advance(TickUs);
            if (OtherBoard is null)
            {
                Board.Poll();
            }

            OtherBoard?.Invoke();
        }
    }

    public void Wait(int durationUs) => WaitUntil(NowUs() + durationUs);

    public int Read(byte[] buffer, int offset, int count)
    {
        Wait(TickUs);
        return ToHost.Read(buffer, offset, count);
    }

    public void Write(byte[] buffer, int offset, int count) => ToBoard.Write(buffer, offset, count);

    internal sealed class Ends(Wire from, Wire to) : IByteLink
    {
        public int Read(byte[] buffer, int offset, int count) => from.Read(buffer, offset, count);

        public void Write(byte[] buffer, int offset, int count) => to.Write(buffer, offset, count);
    }
}
