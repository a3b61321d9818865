using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Recording;

/// <param name="Steps">Of all units together, as are the other counts.</param>
/// <param name="CutShort">The recording ends without its end mark.</param>
/// <param name="SignalsNotRecorded">Those that a recording from an earlier release lacks: inputs were 0, and outputs were not compared.</param>
/// <param name="Gaps">Places where a monitor missed steps of a board.</param>
/// <param name="UncheckedSteps">Those between a gap and the board's next reset.</param>
internal sealed record ReplayResult(
    bool Equal,
    long Steps,
    int Units,
    double DurationS,
    bool CutShort,
    long DifferingSteps,
    Difference? FirstDifference,
    IReadOnlyList<string> SignalsNotRecorded,
    int Gaps,
    long MissingSteps,
    long UncheckedSteps);

/// <param name="unit">As it stands after the step.</param>
/// <param name="row">The step as it was recorded, in the order of <see cref="FrameSignals.Names"/>.</param>
internal delegate void ReplayedStep(OutputCheck unit, ReadOnlySpan<int> row);

/// <summary>Runs recorded inputs through today's controller, and compares its outputs with the recorded ones.</summary>
internal sealed class Replay
{
    private readonly RecordingReader _recording;
    private readonly ParameterOverrides _overrides;
    private readonly string _name;
    private readonly OutputCheck[] _units = [.. Enumerable.Range(0, Signals.MaxUnits).Select(unit => new OutputCheck(unit))];
    private readonly InputFrame _input = new();
    private readonly OutputFrame _recorded = new();
    private Difference? _first;

    /// <summary>The start of the last chunk before which all outputs were equal.</summary>
    private (long Byte, long Steps, double TimeS) _equalUpTo;

    private Replay(Stream stream, string name, ParameterOverrides overrides)
    {
        _recording = new RecordingReader(stream, name);
        _name = name;
        _overrides = overrides;
    }

    /// <param name="name">The file's name, for messages.</param>
    /// <param name="sets">Each `controller.KEY=VALUE`, for every unit.</param>
    /// <exception cref="InputException">The recording is damaged or holds no step.</exception>
    public static ReplayResult Run(Stream stream, string name, IReadOnlyList<string>? sets = null, ReplayedStep? afterStep = null)
    {
        var replay = new Replay(stream, name, new ParameterOverrides(sets ?? []));
        while (replay.Next())
        {
            OutputCheck unit = replay.Step();
            afterStep?.Invoke(unit, replay._recording.Row);
        }

        return replay._recording.Steps > 0 ? replay.Result() : throw new InputException($"{name}: the recording holds no steps, so there is nothing to compare.");
    }

    private bool Next()
    {
        try
        {
            return _recording.Next(_input, _recorded);
        }
        catch (InputException damage) when (_recording.StepsCutOut > 0)
        {
            throw new InputException($"{_name}: {DescribeCut()}", damage);
        }
        catch (InputException damage) when (_recording.Steps > 0)
        {
            string outcome = _first is { } first ? $"differ, first in {first.Signal} of unit {first.Unit} at step {first.Step}" : "are equal";
            throw new InputException($"{damage.Message} In the {_recording.Steps} steps before that, the outputs {outcome}.", damage);
        }
    }

    /// <summary>Chunks have no numbers, and steps are stored as changes. So a cut shows only in the count at the end, and in the outputs from there on.</summary>
    private string DescribeCut()
    {
        string gap = $"the recording has a gap: {_recording.StepsCutOut} of its {_recording.Steps + _recording.StepsCutOut} steps are missing.";
        return _first is null
            ? $"{gap} In the {_recording.Steps} steps that are left, the outputs are equal."
            : $"{gap} Unless the controller has changed, it lies at byte {_equalUpTo.Byte}, after {_equalUpTo.TimeS:0.00} s. "
                + $"In the {_equalUpTo.Steps} steps before that, the outputs are equal.";
    }

    private OutputCheck Step()
    {
        OutputCheck unit = _units[_recording.Unit];
        if (_first is null && _recording.ChunkAt != _equalUpTo.Byte)
        {
            _equalUpTo = (_recording.ChunkAt, _recording.Steps - 1, unit.TimeS);
        }

        if (_recording.IsStart)
        {
            ControllerParameters parameters = _recording.Units[unit.Unit];
            _overrides.ApplyTo(parameters);
            unit.Start(parameters);
        }

        if (_recording.MissingBefore > 0)
        {
            unit.Gap(_recording.MissingBefore);
        }

        unit.Check(_input, _recorded, _recording.RecordedSignals);
        _first ??= unit.FirstDifference;
        return unit;
    }

    private ReplayResult Result() => new(
        Equal: _first is null && _units.Any(unit => unit.CheckedSteps > 0),
        _recording.Steps,
        _recording.Units.Count,
        _units.Max(unit => unit.TimeS),
        CutShort: !_recording.IsWhole,
        _units.Sum(unit => unit.DifferingSteps),
        _first,
        [.. FrameSignals.Names.Where((_, signal) => !_recording.RecordedSignals.Contains(signal))],
        _units.Sum(unit => unit.Gaps),
        _units.Sum(unit => unit.MissingSteps),
        _units.Sum(unit => unit.UncheckedSteps));
}
