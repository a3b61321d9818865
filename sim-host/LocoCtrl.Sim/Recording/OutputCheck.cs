using LocoCtrl.Firmware;
using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Recording;

/// <param name="Unit">Counted from 1 at the lead.</param>
/// <param name="Step">Counted from 0 among that unit's steps, since its last reset.</param>
/// <param name="TimeS">Since that unit's first step, by its own clock.</param>
internal sealed record Difference(int Unit, long Step, double TimeS, string Signal, int Recorded, int Replayed);

/// <summary>Gives one unit's inputs to today's controller, and holds its outputs against those that the unit gave.</summary>
/// <param name="unit">Counted from 0 at the lead.</param>
internal sealed class OutputCheck(int unit)
{
    private readonly OutputFrame _output = new();
    private readonly int[] _recorded = new int[FrameSignals.Names.Count];
    private readonly int[] _replayed = new int[FrameSignals.Names.Count];
    private long _elapsedUs;
    private int? _lastUs;

    public int Unit => unit;

    /// <summary>Null after a gap: what the steps in it did to the controller's state is not known.</summary>
    public TractionController? Controller { get; private set; }

    /// <summary>How often the unit has started: once, and again after each reset.</summary>
    public int Starts { get; private set; }

    /// <summary>The number of the last step, from 0 at the last start.</summary>
    public long Step { get; private set; }

    public double TimeS => _elapsedUs / Si.Mega;

    public long CheckedSteps { get; private set; }

    public long UncheckedSteps { get; private set; }

    public long DifferingSteps { get; private set; }

    public long MissingSteps { get; private set; }

    public int Gaps { get; private set; }

    public Difference? FirstDifference { get; private set; }

    public void Start(ControllerParameters parameters)
    {
        Controller = new TractionController(parameters);
        Starts++;
        Step = -1;
        _lastUs = null;
    }

    public void Gap(long missingSteps)
    {
        Controller = null;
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
        if (Controller is null)
        {
            UncheckedSteps++;
            return;
        }

        CheckedSteps++;
        Controller.Step(input, _output);
        FrameSignals.Flatten(input, output, _recorded);
        FrameSignals.Flatten(input, _output, _replayed);
        if (!_recorded.AsSpan().SequenceEqual(_replayed)
            && (signals ?? Enumerable.Range(0, _recorded.Length)).FirstOrDefault(each => _recorded[each] != _replayed[each], -1) is >= 0 and var signal)
        {
            DifferingSteps++;
            FirstDifference ??= new Difference(unit + 1, Step, TimeS, FrameSignals.Names[signal], _recorded[signal], _replayed[signal]);
        }
    }
}
