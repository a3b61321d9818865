using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Hil;

/// <param name="Unit">The unit that is on the board, counted from 0 at the lead.</param>
/// <param name="TimeoutS">How long a request may go unanswered before the link counts as lost.</param>
internal sealed record BoardSettings(string Port, int Baud, int Unit, bool RealTime, double TimeoutS);

/// <summary>One unit's controller on a board at the end of a serial port. The train's other units run in this process.</summary>
/// <param name="units">How many units the train has.</param>
internal sealed class BoardRig(BoardSettings settings, int units, CancellationToken cancel) : IDisposable
{
    /// <summary>Enough for every slow task to have had its turn.</summary>
    private const int WarmingSteps = 200;

    private static readonly Dictionary<string, Func<BoardRig, double?>> Figures = new()
    {
        ["link_steps"] = rig => rig.Link?.Steps,
        ["link_wire_time_ms"] = rig => rig._wireTimeMs,
        ["latency_min_ms"] = rig => rig.Link?.LatencyMs?.Min,
        ["latency_mean_ms"] = rig => rig.Link?.LatencyMs?.Mean,
        ["latency_max_ms"] = rig => rig.Link?.LatencyMs?.Max,
        ["jitter_ms"] = rig => rig.Link?.JitterMs,
        ["missed_deadlines"] = rig => rig.Link?.MissedDeadlines,
        ["link_retries"] = rig => rig.Link?.Retries,
        ["link_skipped_bytes"] = rig => rig._session?.SkippedBytes,
        ["link_dropouts"] = rig => rig.RealTimeLink?.Dropouts,
        ["host_late_steps"] = rig => rig.RealTimeLink?.HostLateSteps,
    };

    private readonly SystemClock _clock = new();
    private SerialLink? _link;
    private BoardSession? _session;
    private OutputCheck? _twin;
    private double _wireTimeMs;

    /// <summary>The summary keys that a board adds. They tell of the link and the PC, and not of the train.</summary>
    public static IEnumerable<string> FigureNames => Figures.Keys;

    public Rig Rig => new(
        Controller, Figures.ToDictionary(figure => figure.Key, Func<double?> (figure) => () => figure.Value(this)), () => _session?.Close())
    {
        Timing = [new TraceColumn("latency_ms", 3, "From first sending the inputs until the outputs were back.", () => Link?.LastLatencyMs ?? double.NaN)],
        KeepsRealTime = settings.RealTime,
        Warning = () => _twin?.FirstDifference is not { } first ? null : FormattableString.Invariant(
            $"From {first.TimeS:0.00} s the board's {first.Signal} differs from that of this release's controller, so its inner signals have no value from then on."),
    };

    /// <summary>Runs the same controller on this PC too, for the inner signals that a board does not send.</summary>
    public bool NeedsSignals { get; init; }

    private LinkStatistics? Link => _session?.Statistics;

    private LinkStatistics? RealTimeLink => settings.RealTime ? Link : null;

    /// <summary>How long a step's two frames are on the wire, at most.</summary>
    public static double WireTimeMs(int axles, int units, int baud)
    {
        var input = new InputFrame();
        input.Bus[units - 1] = units > 1 ? 1 : 0;
        var words = new int[LinkFormat.MaxFrameWords];
        int payloadWords = InputsMessage.Pack(input, axles, words) + OutputsMessage.Pack(new OutputFrame(), axles, words);
        return (payloadWords + (2 * LinkFormat.OverheadWords)) * LinkFormat.WordBytes * QuietLine.BitsPerByte * Si.Kilo / baud;
    }

    public void Dispose() => _link?.Dispose();

    /// <summary>A first one takes some steps and is dropped, so that compiling the firmware does not hold up the first steps of the run.</summary>
    private static OutputCheck Twin(int unit, ControllerParameters parameters)
    {
        var first = new OutputCheck(unit);
        first.Start(parameters);
        for (int step = 0; step < WarmingSteps; step++)
        {
            first.Check(new InputFrame { TimeUs = step * parameters.StepUs }, new OutputFrame());
        }

        var twin = new OutputCheck(unit);
        twin.Start(parameters);
        return twin;
    }

    /// <summary>The port is opened only here, when the scenario has passed every check.</summary>
    private IUnitController Controller(int unit, ControllerParameters parameters)
    {
        if (unit != settings.Unit)
        {
            return new LocalController(parameters);
        }

        _wireTimeMs = WireTimeMs(parameters.AxleCount, units, settings.Baud);
        double stepMs = parameters.StepUs / Si.Kilo;
        if (settings.RealTime && _wireTimeMs >= stepMs)
        {
            throw new InputException(
                $"At {settings.Baud} baud a step's frames take {_wireTimeMs:0.0} ms, which does not fit a {stepMs} ms step. Raise --baud, or leave out --realtime.");
        }

        _twin = NeedsSignals ? Twin(unit, parameters) : null;
        _link = new SerialLink(settings.Port, settings.Baud);
        _session = new BoardSession(_link, _clock, settings.TimeoutS, cancel);
        _session.Open(parameters);
        return settings.RealTime
            ? new RealTimeController(_session, _clock, parameters.StepUs) { Check = _twin }
            : new LockstepController(_session, parameters.StepUs) { Check = _twin };
    }
}
