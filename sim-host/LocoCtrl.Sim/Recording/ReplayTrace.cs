using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Recording;

/// <summary>Joins the steps of a replay's units into the rows of one trace, which has every signal.</summary>
internal sealed class ReplayTrace
{
    private const string RecordedPrefix = "recorded_";

    /// <summary>A step that is late is so by less than this share of the step, and belongs to the row that it was due in.</summary>
    private const double NextRowShare = 0.95;

    private readonly bool _hasOutputs;
    private readonly ReferenceScore? _score;
    private readonly Dictionary<string, int> _places;
    private readonly (int Starts, (int Place, Func<double> Read)[] Cells)[] _readers;
    private readonly double[] _row;
    private int _unitsInRow;
    private int _rowUs;
    private double _timeS;

    /// <param name="units">Each has started, and taken no step.</param>
    /// <param name="plots">As in <see cref="TraceRequest.Plots"/>.</param>
    public ReplayTrace(IReadOnlyList<OutputCheck> units, bool hasOutputs, ReferenceScore? score, IReadOnlyList<string> plots)
    {
        (_hasOutputs, _score) = (hasOutputs, score);
        int[] unitOfAxle = TraceTable.UnitsOf(units.Select(unit => unit.Parameters!.AxleCount));
        var columns = units.Select(ColumnsOf).ToArray();
        Table = new TraceTable([new("time_s", 3, "Time since the first step, by the unit's clock.", () => _timeS), .. columns.SelectMany(unit => unit.Usual)], unitOfAxle)
            .With([.. columns.SelectMany(unit => unit.Published)], [.. columns.SelectMany(unit => unit.Signals)], new TraceRequest(Signals: true, plots));
        _places = Table.Written.Index().ToDictionary(column => column.Item.Name, column => column.Index);
        _readers = new (int, (int, Func<double>)[])[units.Count];
        _row = [.. Table.Written.Select(_ => double.NaN)];
    }

    public TraceTable Table { get; }

    /// <summary>A unit began late, or began again as another vehicle, and the trace has no columns for some of its signals.</summary>
    public bool LacksColumns { get; private set; }

    /// <summary>Call it after each step. A unit that misses a step keeps its values, as its pins would.</summary>
    /// <param name="takeRow">Gets a row once it is complete, in the same array each time.</param>
    public void Add(OutputCheck unit, Action<double[]> takeRow)
    {
        if (unit.Unit >= _readers.Length)
        {
            LacksColumns = true;
            return;
        }

        if ((_unitsInRow & (1 << unit.Unit)) != 0 || unit.Input.TimeUs - _rowUs > NextRowShare * unit.Parameters!.StepUs)
        {
            Finish(takeRow);
        }

        if (_unitsInRow == 0)
        {
            _rowUs = unit.Input.TimeUs;
            _row[0] = _timeS = Math.Max(_timeS, unit.TimeS);
        }

        _unitsInRow |= 1 << unit.Unit;
        if (_readers[unit.Unit].Starts != unit.Starts)
        {
            Connect(unit);
        }

        foreach (var (place, read) in _readers[unit.Unit].Cells)
        {
            _row[place] = read();
        }
    }

    /// <summary>Hands over the row that is under way.</summary>
    public void Finish(Action<double[]> takeRow)
    {
        if (_unitsInRow != 0)
        {
            takeRow(_row);
            _unitsInRow = 0;
        }
    }

    private static TraceColumn AsRecorded(TraceColumn column, string name) => column with { Name = name, Help = $"As it was recorded. {column.Help}" };

    /// <summary>Each start makes a new controller, whose signals take the places of the old one's by name.</summary>
    private void Connect(OutputCheck unit)
    {
        foreach (var (place, _) in _readers[unit.Unit].Cells ?? [])
        {
            _row[place] = double.NaN;
        }

        var (usual, published, signals) = ColumnsOf(unit);
        TraceColumn[] columns = [.. usual, .. published, .. signals];
        LacksColumns |= !columns.All(column => _places.ContainsKey(column.Name));
        _readers[unit.Unit] = (unit.Starts, [.. columns.Where(column => _places.ContainsKey(column.Name)).Select(column => (_places[column.Name], column.Read))]);
    }

    private (TraceColumn[] Usual, TraceColumn[] Published, TraceColumn[] Signals) ColumnsOf(OutputCheck unit)
    {
        UnitColumns Frames(Hal.OutputFrame output) => new(unit.Unit, unit.FirstAxle, unit.Parameters!, unit.Input, output);
        TraceColumn Replayed(TraceColumn column) => column.While(() => unit.Controller is not null);

        (UnitColumns now, UnitColumns then) = (Frames(unit.Output), Frames(unit.Recorded));
        List<TraceColumn> usual = [];
        if (unit.Unit == 0)
        {
            usual.AddRange(now.Lever, Replayed(now.Reference));
            usual.AddRange(_hasOutputs ? [AsRecorded(then.Reference, RecordedPrefix + then.Reference.Name)] : []);
            usual.AddRange(_score is not { } score ? [] :
            [
                new TraceColumn("ground_speed_mps", 3, "The log's ground speed, interpolated. The controller does not see it.", () => score.GroundMps),
                new TraceColumn("reference_error_mps", 3, "The reference speed less the ground speed, both as magnitudes.", () => score.ErrorMps),
            ]);
        }

        foreach (int axle in now.Axles)
        {
            usual.AddRange(Replayed(now.Command(axle)), Replayed(now.Reason(axle)));
            usual.AddRange(_hasOutputs ? [AsRecorded(then.Command(axle), then.Name(axle, RecordedPrefix + "command_n"))] : []);
        }

        return ([.. usual], [.. now.Published(unit.Running).Select(Replayed)], [.. now.Inputs(), .. now.Inner(() => unit.Controller), .. now.Outputs().Select(Replayed)]);
    }
}
