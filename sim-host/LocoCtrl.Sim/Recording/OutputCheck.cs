using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Recording;

/// <param name="Unit">Counted from 1 at the lead.</param>
/// <param name="Step">Counted from 0 among that unit's steps, since its last reset.</param>
/// <param name="TimeS">Since that unit's first step, by its own clock.</param>
internal sealed record Difference(int Unit, long Step, double TimeS, string Signal, int Recorded, int Replayed);

/// <summary>Gives one unit's inputs to today's controller, and holds its outputs against those that the unit gave.</summary>
/// <param name="unit">Counted from 0 at the lead.</param>
/// <param name="controllers">Default: the firmware as it is.</param>
internal sealed class OutputCheck(int unit, ControllerFactory? controllers = null)
{
    private readonly int[] _recorded = new int[FrameSignals.Names.Count];
    private readonly int[] _replayed = new int[FrameSignals.Names.Count];
    private long _elapsedUs;
    private int? _lastUs;

    public int Unit => unit;

    /// <summary>Null after a gap: what the steps in it did to the controller's state is not known.</summary>
    public IUnitController? Running { get; private set; }

    public TractionController? Controller => Running?.Firmware;

    /// <summary>The same, for as long as it has answered just as the unit did, and so stands for the unit's own.</summary>
    public TractionController? Twin => DifferingSinceStart > 0 ? null : Controller;

    /// <summary>Those of the last start.</summary>
    public ControllerParameters? Parameters { get; private set; }

    /// <summary>How many axles the units ahead of it have.</summary>
    public int FirstAxle { get; set; }

    /// <summary>The unit's clock runs on through a new start.</summary>
    public bool KeepsTime { get; set; }

    /// <summary>Of the last step, as are the two outputs.</summary>
    public InputFrame Input { get; } = new();

    public OutputFrame Recorded { get; } = new();

    /// <summary>What today's controller answered.</summary>
    public OutputFrame Output { get; } = new();

    /// <summary>How often the unit has started: once, and again after each reset.</summary>
    public int Starts { get; private set; }

    /// <summary>The number of the last step, from 0 at the last start.</summary>
    public long Step { get; private set; }

    public double TimeS => _elapsedUs / Si.Mega;

    public long CheckedSteps { get; private set; }

    public long UncheckedSteps { get; private set; }

    public long DifferingSteps { get; private set; }

    public long DifferingSinceStart { get; private set; }

    public long MissingSteps { get; private set; }

    public int Gaps { get; private set; }

    public Difference? FirstDifference { get; private set; }

    public void Start(ControllerParameters parameters)
    {
        Parameters = parameters;
        Running = controllers?.Invoke(unit, parameters) ?? new LocalController(parameters);
        DifferingSinceStart = 0;
        Starts++;
        Step = -1;

        // A board's clock starts afresh at a reset. That of an imported log runs on, and its ground speed keeps to it.
        _lastUs = KeepsTime ? _lastUs : null;
    }

    public void Gap(long missingSteps)
    {
        Running = null;
        Gaps++;
        Step += missingSteps;
        MissingSteps += missingSteps;
    }

    /// <param name="signals">Those to compare, by their place in <see cref="FrameSignals.Names"/>. Default: all.</param>
    public void Check(InputFrame input, OutputFrame output, IEnumerable<int>? signals = null)
    {
        // Summed step by step, because the frame's clock wraps.
        _elapsedUs += input.TimeUs - _lastUs ?? 0;
        _lastUs = input.TimeUs;
        Step++;
        FrameSignals.Flatten(input, output, _recorded);
        FrameSignals.Restore(_recorded, Input, Recorded);
        if (Running is null)
        {
            UncheckedSteps++;
            return;
        }

        CheckedSteps++;
        Running.Step(input, Output);
        FrameSignals.Flatten(input, Output, _replayed);
        if (!_recorded.AsSpan().SequenceEqual(_replayed)
            && (signals ?? Enumerable.Range(0, _recorded.Length)).FirstOrDefault(each => _recorded[each] != _replayed[each], -1) is >= 0 and var signal)
        {
            DifferingSteps++;
            DifferingSinceStart++;
            FirstDifference ??= new Difference(unit + 1, Step, TimeS, FrameSignals.Names[signal], _recorded[signal], _replayed[signal]);
        }
    }
}
