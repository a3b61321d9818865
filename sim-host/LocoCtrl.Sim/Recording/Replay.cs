using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Recording;

/// <param name="Equal">Null for an imported log.</param>
/// <param name="Steps">Of all units together, as are the other counts.</param>
/// <param name="CutShort">The recording ends without its end mark.</param>
/// <param name="SignalsNotRecorded">Those that a recording from an earlier release lacks: inputs were 0, and outputs were not compared.</param>
/// <param name="Gaps">Places where a monitor missed steps of a board.</param>
/// <param name="UncheckedSteps">Those between a gap and the board's next reset.</param>
internal sealed record ReplayResult(
    bool? Equal,
    long Steps,
    int Units,
    double DurationS,
    bool CutShort,
    long DifferingSteps,
    Difference? FirstDifference,
    IReadOnlyList<string> SignalsNotRecorded,
    int Gaps,
    long MissingSteps,
    long UncheckedSteps)
{
    /// <summary>The recording holds inputs alone, as `import` writes it.</summary>
    public bool Imported => Equal is null;

    /// <summary>The wheels in the recording answered other commands than those of this replay.</summary>
    public bool OpenLoop => Equal is null || FirstDifference is not null;

    /// <summary>The name of the slip controller that was replayed.</summary>
    public string Controller { get; init; } = "";

    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>Against the log's ground speed, as are the next three. Null without one.</summary>
    public double? MaxReferenceErrorMps { get; init; }

    public double? RmsReferenceErrorMps { get; init; }

    public double? MeanReferenceErrorMps { get; init; }

    public double? ReferenceScoredS { get; init; }

    /// <summary>Those that the replayed controllers reported.</summary>
    public IReadOnlyList<ReportedFault> Faults { get; init; } = [];

    /// <summary>What `import` had to resample or assume.</summary>
    public IReadOnlyList<string> ImportNotes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <param name="unit">As it stands after the step.</param>
/// <param name="row">The step as it was recorded, in the order of <see cref="FrameSignals.Names"/>.</param>
internal delegate void ReplayedStep(OutputCheck unit, ReadOnlySpan<int> row);

/// <summary>Runs recorded inputs through today's controller, and compares its outputs with the recorded ones.</summary>
internal sealed class Replay : IDisposable
{
    private const string ImportNotesName = "import.json";

    /// <summary>So few differing steps mislead no check, and to correct the controller for them would only make more steps differ.</summary>
    private const int GlitchSteps = 5;

    private readonly RecordingReader _recording;
    private readonly ParameterOverrides _overrides;
    private readonly string _name;
    private readonly IReadOnlyList<string> _sets;
    private readonly Rig? _rig;
    private readonly string[] _importNotes;
    private readonly List<OutputCheck> _units = [];
    private readonly OpenLoopFaults[] _openLoopFaults = new OpenLoopFaults[Signals.MaxUnits];
    private readonly FaultLog _faults = new(Signals.MaxUnits);
    private readonly InputFrame _input = new();
    private readonly OutputFrame _recorded = new();
    private Difference? _first;

    /// <summary>The start of the last chunk before which all outputs were equal.</summary>
    private (long Byte, long Steps, double TimeS) _equalUpTo;

    /// <summary>Reads as far as the first step, and starts the units that have been named by then.</summary>
    /// <param name="name">The file's path, for messages and to find the ground speed of an imported log.</param>
    /// <param name="sets">Each `controller.KEY=VALUE`, for every unit.</param>
    /// <param name="rig">A user's slip controller. Default: the firmware as it is.</param>
    /// <exception cref="InputException">The recording is damaged or holds no step.</exception>
    public Replay(Stream stream, string name, IReadOnlyList<string> sets, Rig? rig = null)
    {
        (_name, _sets, _rig) = (name, sets, rig);
        _overrides = new ParameterOverrides(sets);
        if (rig is null && _overrides.GainNames.FirstOrDefault() is { } gain)
        {
            throw new InputException($"--set controller.gains.{Wording.Printable(gain)}: only your own slip controller has gains. Name it with --controller.");
        }

        _recording = new RecordingReader(stream, name);
        if (!Next())
        {
            throw new InputException($"{name}: the recording holds no steps, so there is nothing to compare.");
        }

        HasOutputs = _recording.RecordedSignals.Any(signal => signal >= FrameSignals.InputCount);
        StartUnits();
        _importNotes = HasOutputs ? [] : ReadNotes(Path.Combine(Path.GetDirectoryName(name) ?? "", ImportNotesName));
        Score = HasOutputs ? null : ReferenceScore.Beside(name);
    }

    public IReadOnlyList<OutputCheck> Units => _units;

    /// <summary>False for an imported log.</summary>
    public bool HasOutputs { get; }

    public ReferenceScore? Score { get; }

    /// <summary>The whole of a replay with the firmware as it is.</summary>
    public static ReplayResult Run(Stream stream, string name, IReadOnlyList<string>? sets = null)
    {
        using var replay = new Replay(stream, name, sets ?? []);
        return replay.Run(afterStep: null);
    }

    /// <exception cref="InputException">The recording is damaged.</exception>
    public ReplayResult Run(ReplayedStep? afterStep)
    {
        do
        {
            OutputCheck unit = Step();
            afterStep?.Invoke(unit, _recording.Row);
        }
        while (Next());

        return Result();
    }

    public void Dispose() => Score?.Dispose();

    private static string[] ReadNotes(string path) =>
        File.Exists(path) && new Field(Document.Read(path))["notes"] is { HasValue: true } notes ? [.. notes.Items().Select(note => note.Text())] : [];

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

    /// <summary>Starts each unit for which the recording has brought new parameters.</summary>
    private void StartUnits()
    {
        foreach (var (index, parameters) in _recording.Units.Index())
        {
            if (index == _units.Count)
            {
                _units.Add(new OutputCheck(index, _rig?.Controllers) { FirstAxle = _units.Sum(unit => unit.Parameters!.AxleCount), KeepsTime = !HasOutputs });
            }

            if (_units[index].Parameters != parameters)
            {
                _overrides.ApplyTo(parameters);
                _units[index].Start(parameters);
                _openLoopFaults[index] = new OpenLoopFaults(_units[index].Controller!);
            }
        }
    }

    private OutputCheck Step()
    {
        if (_recording.IsStart)
        {
            StartUnits();
        }

        OutputCheck unit = _units[_recording.Unit];
        if (_first is null && _recording.ChunkAt != _equalUpTo.Byte)
        {
            _equalUpTo = (_recording.ChunkAt, _recording.Steps - 1, unit.TimeS);
        }

        if (_recording.MissingBefore > 0)
        {
            unit.Gap(_recording.MissingBefore);
        }

        unit.Check(_input, _recorded, _recording.RecordedSignals);
        _first ??= unit.FirstDifference;
        if (unit.Controller is not null)
        {
            _openLoopFaults[unit.Unit].Follow(unit.Output, unit.Recorded, isOpenLoop: !HasOutputs || unit.DifferingSinceStart > GlitchSteps);
            _faults.Observe(unit.Unit, unit.FirstAxle, unit.Output, unit.TimeS);
        }

        if (unit.Unit == 0)
        {
            Score?.Observe(unit);
        }

        return unit;
    }

    private ReplayResult Result() => new(
        Equal: HasOutputs ? _first is null && _units.Any(unit => unit.CheckedSteps > 0) : null,
        _recording.Steps,
        _recording.Units.Count,
        _units.Max(unit => unit.TimeS),
        CutShort: !_recording.IsWhole,
        _units.Sum(unit => unit.DifferingSteps),
        _first,
        [.. FrameSignals.Names.Where((_, signal) => !_recording.RecordedSignals.Contains(signal) && (HasOutputs || signal < FrameSignals.InputCount))],
        _units.Sum(unit => unit.Gaps),
        _units.Sum(unit => unit.MissingSteps),
        _units.Sum(unit => unit.UncheckedSteps))
    {
        Controller = _rig?.SlipControl ?? Diagnostics.Name((SlipMode)_units[0].Parameters![Parameter.SlipMode]),
        Set = _sets,
        MaxReferenceErrorMps = Score?.MaxErrorMps,
        RmsReferenceErrorMps = Score?.RmsErrorMps,
        MeanReferenceErrorMps = Score?.MeanErrorMps,
        ReferenceScoredS = Score?.ScoredS,
        Faults = _faults.Reported,
        ImportNotes = _importNotes,
        Warnings = _rig is null && _recording.Units[0].Gains.Any(gain => gain.IsGiven)
            ? ["The recording has the gains of a user's slip controller, and was replayed with the built-in one. Name it with --controller."]
            : [],
    };
}
