using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Logs;

/// <summary>Reads a log through its map, a row at a time.</summary>
internal sealed class LogReader : IDisposable
{
    /// <summary>A logger may put units, or sensors' names, under its header.</summary>
    private const int MostRowsOfWords = 3;

    private readonly LogMap _map;
    private readonly string _path;
    private readonly CsvStream _csv;
    private readonly Column _time;
    private readonly Column?[] _speeds;
    private readonly Column?[] _motors;
    private readonly Column? _demand;
    private readonly Column? _brake;
    private readonly Column? _reverser;
    private readonly Column? _ground;
    private readonly Column? _engine;
    private readonly Column? _store;
    private readonly bool[] _driven;
    private readonly double[] _noValue;
    private readonly MotorCurrent _law;
    private readonly double _fullCurrent;
    private readonly ClockText _clock = new();
    private readonly int _lastLineOfWords;

    /// <summary>Some programs leave out the empty cells at the end of a row, and then a short row is no sign of damage.</summary>
    private readonly bool _rowsAreFull;
    private double? _firstTime;
    private double _lastS;
    private double _heldDemand = double.NaN;
    private double _heldBrake = double.NaN;
    private bool _reverse;

    /// <exception cref="InputException">The log cannot be read, or lacks a column that the map names.</exception>
    public LogReader(LogMap map, string path)
    {
        (_map, _path) = (map, path);
        char? mark = map.Spec.DecimalMark is { } named ? (named == DecimalMark.Comma ? ',' : '.') : null;
        _csv = CsvStream.Open(path, (header, _) => map.Signals.Count(signal => signal.PlacesIn(header).Length > 0), mark);
        try
        {
            Column? Find(LogSignal? signal) => signal is null ? null : new Column(signal, signal.PlaceIn(_csv.Header, path));

            _time = Find(map.Time)!;
            (_speeds, _motors) = ([.. map.WheelSpeed.Select(Find)], [.. map.Motor.Select(Find)]);
            (_demand, _brake, _reverser) = (Find(map.Demand), Find(map.BrakeDemand), Find(map.Reverser));
            (_ground, _engine, _store) = (Find(map.GroundSpeed), Find(map.EngineSpeed), Find(map.StoreLevel));
        }
        catch
        {
            _csv.Dispose();
            throw;
        }

        VehicleSpec vehicle = map.Vehicle;
        _driven = [.. vehicle.Axles.Select(axle => axle.Motor != 0)];
        _noValue = [.. map.Spec.NoValue];
        _law = new MotorCurrent(vehicle);
        _fullCurrent = _law.For(vehicle.Drive.MaxForceKn * Si.Kilo / vehicle.DrivenAxles());
        _lastLineOfWords = _csv.FirstRows.Take(MostRowsOfWords).TakeWhile(IsOfWords).LastOrDefault()?.Line ?? 0;
        _rowsAreFull = _csv.FirstRows.Where(row => row.Line > _lastLineOfWords).SkipLast(1).All(row => row.Width >= _csv.Header.Cells.Length);
        var clock = new ClockText();
        double[] times = [.. _csv.FirstRows.Select(row => row.Cells.ElementAtOrDefault(_time.Place) ?? "")
            .Select(text => map.TimeIsClock ? clock.Seconds(text) : _csv.TryNumber(text, _time.Place, out double time, out _) ? time * map.Time.Factor : null).OfType<double>()];
        double[] intervals = [.. times.Zip(times.Skip(1), (earlier, later) => later - earlier).Where(interval => interval > 0).Order()];
        UsualIntervalS = intervals.ElementAtOrDefault((intervals.Length - 1) / 2);
    }

    /// <summary>The median time between the first rows, or 0.</summary>
    public double UsualIntervalS { get; }

    public long Rows { get; private set; }

    /// <summary>They are left out.</summary>
    public long RowsWithoutTime { get; private set; }

    /// <summary>Rows that are left out because they break off, as one does when a logger loses power: its last number may lack digits.</summary>
    public long BrokenRows { get; private set; }

    /// <summary>Null at the end.</summary>
    public LogSample? Next()
    {
        while (_csv.Read())
        {
            if (ReadRow() is { } row)
            {
                Rows++;
                return row;
            }
        }

        return Rows > 0 ? null : throw new Origin(_path).AtLine(_csv.Header.Line).Error("there are no rows with a time under the header.");
    }

    public void Dispose() => _csv.Dispose();

    private bool IsOfWords(CsvRow row) =>
        !row.Cells.Any(cell => cell.Any(char.IsAsciiDigit) && !cell.Any(char.IsLetter)) && row.Cells.ElementAtOrDefault(_time.Place) is not [>= '0' and <= '9', ..];

    private LogSample? ReadRow()
    {
        if (_csv.Line <= _lastLineOfWords)
        {
            return null;
        }

        if (_csv.IsShort && _rowsAreFull)
        {
            BrokenRows++;
            return null;
        }

        if (TimeS() is not { } timeS)
        {
            RowsWithoutTime++;
            return null;
        }

        double reverser = Value(_reverser);
        _reverse = reverser < 0 || (_reverse && !(reverser > 0));
        double demand = Demand();
        double[] speeds = new double[_speeds.Length];
        double[] forces = new double[_speeds.Length];
        for (int axle = 0; axle < speeds.Length; axle++)
        {
            speeds[axle] = Speed(_speeds[axle]);
            forces[axle] = _driven[axle] ? ForceN(Value(_motors[axle]), demand) : 0;
        }

        return new LogSample(timeS, speeds, forces, Speed(_ground), demand, _reverse, Value(_engine), Value(_store));
    }

    private double? TimeS()
    {
        double time = !_map.TimeIsClock ? _csv.Number(_time.Place)
            : _csv.Text(_time.Place) is not { Length: > 0 } text ? double.NaN
            : _clock.Seconds(text) ?? throw _csv.Error(_time.Place, $"{Wording.Quote(text)} is not a time such as 14:05:09.25 or 2026-03-01 14:05:09.25.");
        if (double.IsNaN(time))
        {
            return null;
        }

        double timeS = (time - (_firstTime ??= time)) * _time.Signal.Factor;
        return timeS >= _lastS && double.IsFinite(timeS)
            ? _lastS = timeS
            : throw _csv.Error(_time.Place, $"the time goes back, by {_lastS - timeS:G6} s. Sort the rows by time, or split the log here.");
    }

    private double Demand()
    {
        (double demand, double brake) = (Value(_demand), Value(_brake));
        _heldDemand = double.IsNaN(demand) ? _heldDemand : demand;
        _heldBrake = double.IsNaN(brake) ? _heldBrake : Math.Abs(brake);
        return _heldBrake > 0 ? -_heldBrake : _heldDemand;
    }

    private double Speed(Column? column) => _reverser is null ? Value(column) : Math.Abs(Value(column));

    private double ForceN(double logged, double demand)
    {
        double forceN = _map.Spec.MotorCurrent is null ? logged : _law.ForceN(logged * _fullCurrent);
        return _map.Spec.UnsignedForce ? Math.CopySign(forceN, demand < 0 ? -1 : 1) : forceN;
    }

    private double Value(Column? column)
    {
        if (column is null)
        {
            return double.NaN;
        }

        double number = _csv.Number(column.Place);
        double value = _noValue.AsSpan().Contains(number) ? double.NaN : (number - column.Signal.Zero) * column.Signal.Factor;
        return Math.Abs(value) > column.Signal.Most
            ? throw _csv.Error(
                column.Place,
                $"{Wording.Number(number)} is too large for {column.Signal.Key.Path.Split('.')[0]}. Check its unit or full_scale in the map; if it stands for no reading, list it under no_value.")
            : value;
    }

    private sealed record Column(LogSignal Signal, int Place);
}
