using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Logs;

/// <summary>A log's map file: which vehicle was logged, and what its columns hold.</summary>
internal sealed record LogMapSpec
{
    [Key("format", "Version of this file format.", 1, 1)]
    public int Format { get; init; } = 1;

    [Key("vehicle", "The unit that was logged: a built-in vehicle, or a vehicle file.", IsPath = true)]
    public required string Vehicle { get; init; }

    [Key("vehicle_overrides", "Vehicle keys, laid over those of `vehicle`.")]
    public Overlay<VehicleSpec>? VehicleOverrides { get; init; }

    [Key("controller", "Settings of the firmware, as in a scenario.")]
    public ControllerSpec Controller { get; init; } = new();

    [Key("time", "When each row was taken. `unit`: `s`, `ms`, `us`, `ns`, `min`, `h`, `d`, or `clock` for a time of day with or without a date.")]
    public required ColumnSpec Time { get; init; }

    [Key("wheel_speed", "Positive in the direction of travel. `unit`: `m/s`, `km/h`, `mph`, `rpm` or `rad/s` of the wheel, or `motor-rpm` or `motor-rad/s`.")]
    public required AxleColumnsSpec WheelSpeed { get; init; }

    [Key("motor_force", "Tractive effort at the rim, negative in electric braking. `unit`: `N`, `daN`, `kN`, `kgf`, `tf` or `lbf`.", Replaces = ["motor_current"])]
    public AxleColumnsSpec? MotorForce { get; init; }

    [Key("motor_current", "In place of `motor_force`. It needs `full_scale`: one motor's current when the unit gives `drive.max_force_kn`. `unit`: `A`, `kA` or `%`.", Replaces = ["motor_force"])]
    public AxleColumnsSpec? MotorCurrent { get; init; }

    [Key("demand", "The master controller, negative for braking. It needs `full_scale`. Default: the demand follows the motors' force.")]
    public ColumnSpec? Demand { get; init; }

    [Key("brake_demand", "A brake handle that has a column of its own. It needs `full_scale`, and comes before traction.")]
    public ColumnSpec? BrakeDemand { get; init; }

    [Key("reverser", "Positive towards end 1, negative towards end 2. With it, the sign of a speed is not read. Default: end 1 leads.")]
    public ColumnSpec? Reverser { get; init; }

    [Key("ground_speed", "From radar or a satellite receiver. A replay is scored against it, and the controller never sees it. `unit`: `m/s`, `km/h`, `mph` or `kt`.")]
    public ColumnSpec? GroundSpeed { get; init; }

    [Key("engine_speed", "Of an engine that the controller governs. It needs `full_scale`: the rated speed.")]
    public ColumnSpec? EngineSpeed { get; init; }

    [Key("store_level", "A store's voltage or pressure. It needs `full_scale`: that of a full store.")]
    public ColumnSpec? StoreLevel { get; init; }

    [Key("unsigned_force", "The force or current is a magnitude, and counts as braking while the demand does.")]
    public bool UnsignedForce { get; init; }

    [Key("max_gap_s", "A signal is interpolated over a hole up to this long. Default: 2.5, or three times the usual time between the first rows.", 0.01, 600)]
    public double? MaxGapS { get; init; }

    [Key("no_value", "Numbers that the logger writes where it has no reading, such as 65535.")]
    public IReadOnlyList<double> NoValue { get; init; } = [];

    [Key("decimal_mark", "For a log whose first numbers, such as 1,500, leave it open.")]
    public DecimalMark? DecimalMark { get; init; }
}

internal enum DecimalMark { Point, Comma }

/// <summary>How the numbers of one or more columns become a quantity.</summary>
internal abstract record ScalingSpec
{
    [Key("unit", "The unit of its numbers.")]
    public string? Unit { get; init; }

    [Key("full_scale", "For a share: the number that stands for all of it.", 1e-9, 1e12)]
    public double? FullScale { get; init; }

    [Key("scale", "Multiplies each number, as 0.1 does for tenths, or -1 for the other sign.", -1e12, 1e12)]
    public double Scale { get; init; } = 1;

    [Key("zero", "The number that stands for nothing. It is taken off before `scale`.", -1e19, 1e19)]
    public double Zero { get; init; }
}

internal sealed record ColumnSpec : ScalingSpec
{
    [Key("column", "Its name in the header.")]
    public required string Column { get; init; }
}

internal sealed record AxleColumnsSpec : ScalingSpec
{
    [Key("columns", "A name for each axle from end 1, with `null` for an axle that was not logged.", Replaces = ["column"])]
    public IReadOnlyList<string> Columns { get; init; } = [];

    [Key("column", "In place of `columns`: one speed or current for all axles, or the force of the whole unit.", Replaces = ["columns"])]
    public string? Column { get; init; }
}
