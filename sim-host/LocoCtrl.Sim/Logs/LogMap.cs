using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Logs;

/// <summary>A checked map: the unit that was logged, and the column of each signal. A signal that it does not name is null.</summary>
internal sealed class LogMap
{
    private const double MostSpeedMps = 250;

    /// <summary>Of a rating or a full scale.</summary>
    private const double MostTimes = 10;

    private static readonly string[] ScenarioKeys = ["vehicle", "vehicle_overrides", "controller"];
    private static readonly string[] AxleKeys = ["wheel_speed", "motor_force", "motor_current"];

    private readonly Field _keys;

    private LogMap(string name, MapNode document)
    {
        _keys = new Field(document);
        Spec = Binder.Bind<LogMapSpec>(AxleKeys.Aggregate(document, WithBlankNames));

        // A log is of one unit, whatever formation its vehicle file has.
        Scenario train = ScenarioLoader.FromKeys(name, document with { Entries = [.. document.Entries.Where(entry => ScenarioKeys.Contains(entry.Key, MapNode.Keys))] });
        Scenario = train with { Units = [train.Units[0]], Spec = train.Spec with { Units = 1, ExtraUnits = [] } };

        Time = Measured("time", Spec.Time, LogUnits.Time, double.MaxValue)!;
        WheelSpeed = PerAxle("wheel_speed", Spec.WheelSpeed, SizeOf("wheel_speed", Spec.WheelSpeed, LogUnits.WheelSpeed(Vehicle)), MostSpeedMps);
        Motor = Spec switch
        {
            { MotorForce: { } force } =>
                PerAxle("motor_force", force, SizeOf("motor_force", force, LogUnits.Force) / (force.Column is null ? 1 : Vehicle.DrivenAxles()), MostTimes * Vehicle.AxleForceN()),
            { MotorCurrent: { } current } => PerAxle("motor_current", current, 1 / FullCurrent(current), MostTimes),
            _ => throw _keys["motor_force"].Error("this key, or motor_current, is required: the reference speed is estimated from the force."),
        };
        Demand = Share("demand", Spec.Demand);
        BrakeDemand = Share("brake_demand", Spec.BrakeDemand);
        Reverser = Spec.Reverser is { } reverser ? Signal(reverser.Column, _keys.At("reverser.column"), reverser, 1, double.MaxValue) : null;
        GroundSpeed = Measured("ground_speed", Spec.GroundSpeed, LogUnits.GroundSpeed, MostSpeedMps);
        EngineSpeed = Share("engine_speed", Spec.EngineSpeed);
        StoreLevel = Share("store_level", Spec.StoreLevel);
        if (Spec.UnsignedForce && Demand is null && BrakeDemand is null)
        {
            throw _keys["unsigned_force"].Error("the sign would come from the demand, and the map has neither demand nor brake_demand.");
        }
    }

    public LogMapSpec Spec { get; }

    /// <summary>The unit alone, with the map's settings of the firmware.</summary>
    public Scenario Scenario { get; }

    public VehicleSpec Vehicle => Scenario.Units[0];

    public LogSignal Time { get; }

    public bool TimeIsClock => MapNode.Keys.Equals(Spec.Time.Unit, LogUnits.Clock);

    public IReadOnlyList<LogSignal?> WheelSpeed { get; }

    /// <summary>A force in N, or where the map has `motor_current`, a current over its full scale.</summary>
    public IReadOnlyList<LogSignal?> Motor { get; }

    public LogSignal? Demand { get; }

    public LogSignal? BrakeDemand { get; }

    public LogSignal? Reverser { get; }

    public LogSignal? GroundSpeed { get; }

    public LogSignal? EngineSpeed { get; }

    public LogSignal? StoreLevel { get; }

    public IEnumerable<LogSignal> Signals => new[] { Time, Demand, BrakeDemand, Reverser, GroundSpeed, EngineSpeed, StoreLevel }.Concat(WheelSpeed).Concat(Motor).OfType<LogSignal>();

    /// <param name="sets">Each `KEY=VALUE`, applied in order.</param>
    public static LogMap Load(string path, IReadOnlyList<string>? sets = null) => new(
        Path.GetFileNameWithoutExtension(path),
        (sets ?? []).Select(Assignment.Parse).Aggregate(Document.Read(path), (document, set) => set.Apply(document, Shape.Section<LogMapSpec>(), under: null)));

    /// <summary>The rows of a log as they were logged, one at a time.</summary>
    public IEnumerable<LogSample> Read(string csvPath)
    {
        using var reader = new LogReader(this, csvPath);
        while (reader.Next() is { } sample)
        {
            yield return sample;
        }
    }

    /// <summary>No other list may hold a null, so the binder is given an empty name in its place.</summary>
    private static MapNode WithBlankNames(MapNode document, string key) => document.Child(key) is MapNode section && section.Child("columns") is ListNode list
        ? document.With(key, section.With("columns", list with { Items = [.. list.Items.Select(item => item.IsNull ? new ScalarNode(item.Origin, "", IsPlain: false) : item)] }))
        : document;

    private static LogSignal Signal(string column, Field key, ScalingSpec scaling, double size, double most) =>
        column == "" ? throw key.Error("the name is empty.")
        : scaling.Scale == 0 ? throw key.Error("a scale of 0 would leave nothing of this column.")
        : new LogSignal(column, key, scaling.Zero, scaling.Scale * size, most);

    private double SizeOf(string key, ScalingSpec scaling, LogUnits units)
    {
        Field unit = _keys[key]["unit"];
        return scaling.FullScale is not null && key != "motor_current" ? throw _keys[key]["full_scale"].Error("this signal has a unit, and no full scale. `scale` multiplies its numbers.")
            : scaling.Unit is null ? throw unit.Error($"this key is required. Choose from: {string.Join(", ", units.Names)}.")
            : units.SizeOf(scaling.Unit) ?? throw unit.Error($"{Wording.Quote(scaling.Unit)} is not known; allowed: {string.Join(", ", units.Names)}.");
    }

    private double FullCurrent(AxleColumnsSpec current)
    {
        if (current.Unit is not null)
        {
            SizeOf("motor_current", current, LogUnits.Current);
        }

        return FullScale("motor_current", current, $"one motor's current when the unit gives its greatest {Wording.Number(Vehicle.Drive.MaxForceKn)} kN");
    }

    private double FullScale(string key, ScalingSpec scaling, string meaning) => scaling.FullScale
        ?? (scaling.Unit is "%" or "percent" ? 100 : throw _keys[key]["full_scale"].Error($"this key is required: {meaning}."));

    private LogSignal? Measured(string key, ColumnSpec? spec, LogUnits units, double most) =>
        spec is null ? null : Signal(spec.Column, _keys[key]["column"], spec, SizeOf(key, spec, units), most);

    private LogSignal? Share(string key, ColumnSpec? spec) =>
        spec is null ? null : Signal(spec.Column, _keys[key]["column"], spec, 1 / FullScale(key, spec, "the number that stands for all of it, such as 8 for eight notches"), MostTimes);

    private LogSignal?[] PerAxle(string key, AxleColumnsSpec spec, double size, double most)
    {
        int axles = Vehicle.Axles.Count;
        Field columns = _keys[key]["columns"];
        if (spec.Column is { } forAll)
        {
            return [.. Enumerable.Repeat(Signal(forAll, _keys[key]["column"], spec, size, most), axles)];
        }

        if (spec.Columns.Count > axles || spec.Columns.All(name => name == ""))
        {
            throw columns.Error(spec.Columns.Count > axles ? $"there are {spec.Columns.Count} names, and the vehicle has {axles} axles." : "name at least one column.");
        }

        // A list that is as long as the driven axles are many is of those.
        int[] all = [.. Enumerable.Range(0, axles)];
        int[] listed = key != "wheel_speed" && spec.Columns.Count == Vehicle.DrivenAxles() ? [.. all.Where(axle => Vehicle.MotorOf(axle) != 0)] : all;
        return [.. all.Select(axle => Array.IndexOf(listed, axle))
            .Select(i => spec.Columns.ElementAtOrDefault(i) is { Length: > 0 } name ? Signal(name, columns[i], spec, size, most) : null)];
    }
}
