using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Recording;

/// <param name="Unit">Counted from 1 at the lead.</param>
/// <param name="Step">Counted from 0 among that unit's steps.</param>
/// <param name="TimeS">Since that unit's first step, by its own clock.</param>
internal sealed record Difference(int Unit, long Step, double TimeS, string Signal, int Recorded, int Replayed);

/// <param name="Steps">Of all units together, as is <paramref name="DifferingSteps"/>.</param>
/// <param name="CutShort">The recording ends without its end mark.</param>
/// <param name="SignalsNotRecorded">Those that a recording from an earlier release lacks: inputs were 0, and outputs were not compared.</param>
internal sealed record ReplayResult(
    bool Equal,
    long Steps,
    int Units,
    double DurationS,
    bool CutShort,
    long DifferingSteps,
    Difference? FirstDifference,
    IReadOnlyList<string> SignalsNotRecorded);

/// <summary>Runs recorded inputs through today's controller, and compares its outputs with the recorded ones.</summary>
internal sealed class Replay
{
    private readonly RecordingReader _recording;
    private readonly ParameterOverrides _overrides;
    private readonly List<ReplayedUnit> _units = [];
    private readonly InputFrame _input = new();
    private readonly OutputFrame _recorded = new();
    private readonly int[] _replayed = new int[FrameSignals.Names.Count];
    private long _differingSteps;
    private Difference? _first;

    private Replay(RecordingReader recording, ParameterOverrides overrides)
    {
        _recording = recording;
        _overrides = overrides;
    }

    /// <param name="name">The file's name, for messages.</param>
    /// <param name="sets">Each `controller.KEY=VALUE`, for every unit.</param>
    /// <param name="afterStep">For progress and cancellation.</param>
    /// <exception cref="InputException">The recording is damaged or holds no step.</exception>
    public static ReplayResult Run(Stream stream, string name, IReadOnlyList<string>? sets = null, Action? afterStep = null)
    {
        var overrides = new ParameterOverrides(sets ?? []);
        var replay = new Replay(new RecordingReader(stream, name), overrides);
        while (replay.Next())
        {
            replay.Step();
            afterStep?.Invoke();
        }

        return replay._recording.Steps > 0 ? replay.Result() : throw new InputException($"{name}: the recording holds no steps, so there is nothing to compare.");
    }

    private bool Next()
    {
        try
        {
            return _recording.Next(_input, _recorded);
        }
        catch (InputException damage) when (_recording.Steps > 0)
        {
            string outcome = _first is { } first ? $"differ, first in {first.Signal} of unit {first.Unit} at step {first.Step}" : "are equal";
            throw new InputException($"{damage.Message} In the {_recording.Steps} steps before that, the outputs {outcome}.", damage);
        }
    }

    private void Step()
    {
        while (_units.Count < _recording.Units.Count)
        {
            ControllerParameters parameters = _recording.Units[_units.Count];
            _overrides.ApplyTo(parameters);
            _units.Add(new ReplayedUnit(parameters));
        }

        ReplayedUnit unit = _units[_recording.Unit];
        unit.Step(_input);
        FrameSignals.Flatten(_input, unit.Output, _replayed);
        ReadOnlySpan<int> recorded = _recording.Row;
        if (recorded.SequenceEqual(_replayed))
        {
            return;
        }

        foreach (int signal in _recording.RecordedSignals)
        {
            if (recorded[signal] != _replayed[signal])
            {
                _differingSteps++;
                _first ??= new Difference(_recording.Unit + 1, unit.Steps - 1, unit.TimeS, FrameSignals.Names[signal], recorded[signal], _replayed[signal]);
                return;
            }
        }
    }

    private ReplayResult Result() => new(
        Equal: _first is null,
        _recording.Steps,
        _units.Count,
        _units.Max(unit => unit.TimeS),
        CutShort: !_recording.IsWhole,
        _differingSteps,
        _first,
        [.. FrameSignals.Names.Where((_, signal) => !_recording.RecordedSignals.Contains(signal))]);

    private sealed class ReplayedUnit(ControllerParameters parameters)
    {
        private readonly TractionController _controller = new(parameters);
        private long _elapsedUs;
        private int _lastUs;

        public OutputFrame Output { get; } = new();

        public long Steps { get; private set; }

        public double TimeS => _elapsedUs / Si.Mega;

        public void Step(InputFrame input)
        {
            // Summed step by step, because the frame's clock wraps.
            _elapsedUs += Steps++ > 0 ? input.TimeUs - _lastUs : 0;
            _lastUs = input.TimeUs;
            _controller.Step(input, Output);
        }
    }
}
