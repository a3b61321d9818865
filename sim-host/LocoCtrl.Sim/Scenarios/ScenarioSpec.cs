using System.Collections.ObjectModel;
using LocoCtrl.Firmware;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>A scenario file, in the file's own units. Enum values are written in kebab case.</summary>
internal sealed record ScenarioSpec
{
    public const double DefaultDurationS = 60;

    [Key("format", "Version of this file format.", 1, 1)]
    public int Format { get; init; } = 1;

    [Key("description", "One line, shown by `list` and in the report.")]
    public string Description { get; init; } = "";

    [Key("vehicle", "A built-in vehicle, or a vehicle file: ours, railtoolkit's or TTOBench's.", IsPath = true)]
    public required string Vehicle { get; init; }

    [Key("vehicle_overrides", "Vehicle keys that replace those of `vehicle`.")]
    public Overlay<VehicleSpec>? VehicleOverrides { get; init; }

    [Key("units", "How many units of that vehicle the consist has.", 1, 8)]
    public int Units { get; init; } = 1;

    [Key("extra_units", "Units of other vehicles, coupled behind those. Eight units in all at most.", IsPath = true)]
    public IReadOnlyList<string> ExtraUnits { get; init; } = [];

    [Key("direction", "Which end of the units leads: `forward` is end 1.")]
    public Direction Direction { get; init; }

    [Key("train", "The vehicles that are hauled.")]
    public TrainSpec Train { get; init; } = new();

    [Key("track", "The line.")]
    public TrackSpec Track { get; init; } = new();

    [Key("rail", "The state of the rail head.")]
    public RailSpec Rail { get; init; } = new();

    [Key("supply", "The contact line or conductor rail, for units with no engine.")]
    [Needs(Need.LineSupply)]
    public SupplySpec Supply { get; init; } = new();

    [Key("start_speed_kmh", "Speed at time zero.", 0, 400)]
    public double StartSpeedKmh { get; init; }

    [Key("driver", "A list of steps of the master controller, the word `fastest`, or the keys of an automatic driver, such as `{ run_time_s: T }`.")]
    public DriverSpec Driver { get; init; } = new() { Steps = [new DriverStep { AtS = 0, Demand = 1 }] };

    [Key("controller", "Settings of the firmware.")]
    public ControllerSpec Controller { get; init; } = new();

    [Key("sensors", "The sensors that the firmware reads.")]
    public SensorSpec Sensors { get; init; } = new();

    [Key("bus", "The train bus between the units of the consist.")]
    [Needs(Need.SeveralUnits)]
    public BusSpec Bus { get; init; } = new();

    [Key("plant", "How rough the plant is, and how it differs from what the controller is told.")]
    public PlantSpec Plant { get; init; } = new();

    [Key("faults", "Failures to inject.")]
    public IReadOnlyList<FaultSpec> Faults { get; init; } = [];

    [Key("duration_s", "A run also ends at the end of the line, or at rest after the last braking step. Default: 60, or the whole line for an automatic driver.", 0.1, 86400)]
    public double? DurationS { get; init; }

    [Key("seed", "Seed of the sensor noise, the bus losses and the random effects of `plant`.", 0, int.MaxValue)]
    public int Seed { get; init; } = 1;

    [Key("expect", "Bounds on summary keys. The run exits with 1 where one is missed.")]
    public IReadOnlyDictionary<string, Bounds> Expect { get; init; } = new Dictionary<string, Bounds>();

    [Key("variants", "Other ways to run the scenario, which its report and `compare` set beside it. `expect` does not apply to them.")]
    public IReadOnlyList<VariantSpec> Variants { get; init; } = [];
}

internal sealed record VariantSpec
{
    [Key("name", "What tables and legends call it.")]
    public required string Name { get; init; }

    [Key("set", "What it changes, each `KEY=VALUE` as for `--set`.")]
    public required IReadOnlyList<string> Set { get; init; }
}

internal enum Direction { Forward, Reverse }

internal sealed record Bounds
{
    [Key("min", "The least acceptable value.")]
    public double? Min { get; init; }

    [Key("max", "The greatest acceptable value.")]
    public double? Max { get; init; }
}

internal sealed record TrainSpec
{
    [Key("trailing_mass_t", "Mass of all hauled vehicles.", 0, 50000)]
    public double TrailingMassT { get; init; }

    [Key("length_m", "Their length. Default: 14 m for every four axles.", 0, 10000)]
    public double? LengthM { get; init; }

    [Key("axle_load_t", "Their mass per axle, for the default resistance.", 0.5, 45)]
    [Needs(Need.Wagons)]
    public double AxleLoadT { get; init; } = 20;

    [Key("rotating_mass_factor", "Their inertia divided by their mass.", 1, 1.5)]
    [Needs(Need.Wagons)]
    public double RotatingMassFactor { get; init; } = 1.03;

    [Key("resistance", "Their running resistance. Default: that of loaded four-axle wagons.")]
    [Needs(Need.Wagons)]
    public ResistanceSpec? Resistance { get; init; }

    [Key("brake_mps2", "Effort of their own brakes at a full application, divided by their mass. These never slide; 0 leaves all braking to the units.", 0, 3)]
    [Needs(Need.Wagons)]
    public double BrakeMps2 { get; init; }

    [Key("brake_build_up_s", "Time for their brakes to reach 95 % of an application. Default: the leading unit's.", 0.03, 30)]
    [Needs(Need.Wagons, Need.WagonBrakes)]
    public double? BrakeBuildUpS { get; init; }

    [Key("brake_release_s", "Time for their brakes to lose 95 % of their force. Default: `brake_build_up_s`, or else the leading unit's.", 0.03, 60)]
    [Needs(Need.Wagons, Need.WagonBrakes)]
    public double? BrakeReleaseS { get; init; }

    [Key("service_braking_mps2", "The steady deceleration that an automatic driver plans with. Default: most of what the brakes can give.", 0.01, 3)]
    [Needs(Need.AutomaticDriver)]
    public double? ServiceBrakingMps2 { get; init; }

    [Key("max_acceleration_mps2", "An automatic driver asks for no tractive effort that would give more than this. Default: no limit.", 0.01, 3)]
    [Needs(Need.AutomaticDriver)]
    public double? MaxAccelerationMps2 { get; init; }

    [Key("tunnel_drag", "For the whole train, rows of a tunnel's cross-section in m² and the air resistance that it adds, divided by the `per_kmh2` term in the open. Default: 1.254 (24/A)^1.45, assumed.", 0, 1000)]
    public IReadOnlyList<IReadOnlyList<double>> TunnelDrag { get; init; } = [];

    [Key("max_speed_kmh", "Their speed limit, which an automatic driver obeys.", 1, 400)]
    public double? MaxSpeedKmh { get; init; }
}

internal sealed record TrackSpec
{
    [Key("grade_permille", "Positive is uphill.", -120, 120)]
    public double GradePermille { get; init; }

    [Key("length_m", "Where the line ends. Default: it does not.", 1, 2000000)]
    public double? LengthM { get; init; }

    [Key("speed_limit_kmh", "The limit along the whole line.", 1, 400)]
    public double? SpeedLimitKmh { get; init; }

    [Key("changes", "Places from which another grade or limit holds, in rising order.")]
    public IReadOnlyList<TrackChange> Changes { get; init; } = [];

    [Key("stops_m", "Stops before the end of the line.", 0, 2000000)]
    [Needs(Need.AutomaticDriver)]
    public IReadOnlyList<double> StopsM { get; init; } = [];

    [Key("tunnels", "Tunnels, added to those of `file`. Where they overlap, the later one holds.")]
    public IReadOnlyList<TunnelSpec> Tunnels { get; init; } = [];

    [Key("file", "A railtoolkit running path or a TTOBench track, in place of the grade, length and limit.", IsPath = true, Replaces = ["grade_permille", "length_m", "speed_limit_kmh", "changes"])]
    public string? File { get; init; }
}

internal sealed record TrackChange
{
    [Key("from_m", "Where it begins.", 0, 2000000)]
    [Needs(Need.PlaceReached)]
    public required double FromM { get; init; }

    [Key("grade_permille", "Positive is uphill. Default: as before.", -120, 120)]
    public double? GradePermille { get; init; }

    [Key("speed_limit_kmh", "Default: as before.", 1, 400)]
    public double? SpeedLimitKmh { get; init; }
}

internal sealed record TunnelSpec
{
    [Key("from_m", "Where it begins.", 0, 2000000)]
    [Needs(Need.PlaceReached)]
    public required double FromM { get; init; }

    [Key("to_m", "Where it ends.", 0, 2000000)]
    public required double ToM { get; init; }

    [Key("cross_section_m2", "Its free cross-section.", 5, 1000)]
    public required double CrossSectionM2 { get; init; }
}

internal enum RailCondition { Dry, Wet, Leaves, Oil, MineSanded, MineDry, MineWet, MineDirty, Eurosprinter }

internal enum RailSide { Both, Left, Right }

internal sealed record RailSpec
{
    [Key("condition", "Chooses the creep curve.")]
    public RailCondition Condition { get; init; }

    [Key("peak_adhesion", "Scales the curve so that its peak is this at every speed.", 0.01, 0.8)]
    public double? PeakAdhesion { get; init; }

    [Key("curve", "A tabulated creep curve, in place of the condition.", Replaces = ["condition", "polach"])]
    public CurveSpec? Curve { get; init; }

    [Key("polach", "The constants of Polach's creep law, as `fit` prints them, in place of the condition.", Replaces = ["condition", "curve"])]
    public PolachSpec? Polach { get; init; }

    [Key("patches", "Stretches with another condition. Where they overlap, the later one holds.")]
    public IReadOnlyList<PatchSpec> Patches { get; init; } = [];

    [Key("changes", "Times at which the whole rail changes, in rising order. An automatic driver does not foresee them.")]
    public IReadOnlyList<RailChange> Changes { get; init; } = [];
}

internal sealed record RailChange
{
    [Key("at_s", "When the rail changes.", 0, 86400)]
    [Needs(Need.TimeReached)]
    public required double AtS { get; init; }

    [Key("condition", "The creep curve of the whole rail from then on, patches included. Default: each place has the curve that it began with.")]
    public RailCondition? Condition { get; init; }

    [Key("peak_adhesion", "Scales every curve to this peak. With neither key, the rail is again as it began.", 0.01, 0.8)]
    public double? PeakAdhesion { get; init; }
}

internal sealed record CurveSpec
{
    [Key("file", "A CSV file with the columns `creepage` and `traction_coefficient`.", IsPath = true)]
    public required string File { get; init; }

    [Key("series", "Where the file holds several curves, the value of its `series` column to read.")]
    public string? Series { get; init; }

    [Key("speed_kmh", "The speed at which the curve was found. If given, the fall beyond the peak follows slip speed, as falling friction does, rather than creepage.", 1, 400)]
    public double? SpeedKmh { get; init; }
}

internal sealed record PatchSpec
{
    [Key("from_m", "Where it begins. The leading axle starts at 0.", -10000, 2000000)]
    [Needs(Need.PlaceReached)]
    public required double FromM { get; init; }

    [Key("to_m", "Where it ends.", -10000, 2000000)]
    public required double ToM { get; init; }

    [Key("condition", "Its creep curve. Default: that of the rail around it.")]
    public RailCondition? Condition { get; init; }

    [Key("peak_adhesion", "Scales its curve to this peak.", 0.01, 0.8)]
    public double? PeakAdhesion { get; init; }

    [Key("side", "The rail or rails it lies on.")]
    public RailSide Side { get; init; }

    [Key("every_m", "Repeats it with this period.", 0.2, 2000000)]
    public double? EveryM { get; init; }
}

/// <summary>Lever steps, or with none an automatic driver. In a file, a list stands for the steps and `fastest` for an empty mapping.</summary>
[ShortForms(nameof(Steps), "fastest")]
internal sealed record DriverSpec
{
    public IReadOnlyList<DriverStep> Steps { get; init; } = [];

    [Key("run_time_s", "Time from each stop to the next. Default: as fast as possible.", 1, 86400, Replaces = ["journey"])]
    public double? RunTimeS { get; init; }

    [Key("legs", "Times for each run from stop to stop, in order. What is left out comes from `run_time_s` and `dwell_s`.", Replaces = ["journey"])]
    public IReadOnlyList<LegSpec> Legs { get; init; } = [];

    [Key("journey", "In place of `run_time_s`: a TTOBench journey, which gives the start, the stops, the end, and windows of time and speed.", IsPath = true, Replaces = ["run_time_s", "legs"])]
    public string? Journey { get; init; }

    [Key("style", "How the time in hand is used: `coast` coasts before each stop, and `eco` plans the whole run for the least energy. Default: `eco` with a journey, else `coast`.")]
    [Needs(Need.Timetable)]
    public DrivingStyle? Style { get; init; }

    [Key("dwell_s", "Time at rest at each stop along the line. A journey's windows may lengthen or shorten it.", 0, 3600)]
    [Needs(Need.Stops)]
    public double DwellS { get; init; } = 30;

    [Key("stop_ahead_m", "How far before each stop the driver signals it to the controllers, until `departure_notice_s` before the train leaves.", 0, 100000)]
    [Needs(Need.EngineAndStore, Need.EngineOff)]
    public double StopAheadM { get; init; } = 1000;

    [Key("departure_notice_s", "How long before leaving a stop the driver releases the run-in switch, so that a stopped engine can start in time.", 0, 120)]
    [Needs(Need.EngineAndStore, Need.EngineOff)]
    public double DepartureNoticeS { get; init; } = 15;

    [Key("take_over", "Steps of the master controller, as in a list of steps. The first takes the train over from the automatic driver. With no `duration_s`, the run ends 60 s after the last.")]
    public IReadOnlyList<DriverStep> TakeOver { get; init; } = [];

    public bool IsAutomatic => Steps.Count == 0;

    public bool IsTimed => RunTimeS is not null || Journey is not null || Legs.Any(leg => leg.RunTimeS is not null);

    public bool IsEco => Journey is not null || (IsTimed && Style == DrivingStyle.Eco);

    public double? RunTimeOf(int leg) => Legs.ElementAtOrDefault(leg)?.RunTimeS ?? RunTimeS;

    public double DwellAfter(int leg) => Legs.ElementAtOrDefault(leg)?.DwellS ?? DwellS;
}

internal sealed record LegSpec
{
    [Key("run_time_s", "Time from its start to its stop.", 1, 86400)]
    public double? RunTimeS { get; init; }

    [Key("dwell_s", "Time at rest at that stop.", 0, 3600)]
    public double? DwellS { get; init; }
}

internal enum DrivingStyle { Coast, Eco }

internal sealed record DriverStep
{
    [Key("at_s", "When the master controller moves. It is in neutral before the first step.", 0, 86400)]
    [Needs(Need.TimeReached)]
    public required double AtS { get; init; }

    [Key("demand", "From -1, full brake, to 1, the greatest tractive effort.", -1, 1, Replaces = ["force_kn"])]
    public double? Demand { get; init; }

    [Key("force_kn", "In place of `demand`: the tractive effort asked of the whole consist, negative for braking.", -16000, 16000, Replaces = ["demand"])]
    [Needs(Need.ForceWithinRatings)]
    public double? ForceKn { get; init; }

    [Key("emergency", "Applies the emergency brake until the next step. Such a step needs no `demand`.")]
    public bool Emergency { get; init; }

    [Key("reset_faults", "Holds the fault reset button until the next step.")]
    public bool ResetFaults { get; init; }

    [Key("stop_ahead", "Holds the switch for the run-in to a stop until the next step, which lets a hybrid stop its engine.")]
    [Needs(Need.EngineAndStore, Need.EngineOff)]
    public bool StopAhead { get; init; }
}

internal sealed record ControllerSpec
{
    [Key("step_ms", "Period of the control loop.", 10, 50)]
    public int StepMs { get; init; } = 20;

    [Key("allocation", "`per-axle`, `all`, `bogie`, or a group drive: groups of axles that get the same tractive effort, such as `1+2+4,3+5+6`.")]
    public string Allocation { get; init; } = "per-axle";

    [Key("slip", "Slip control in traction and wheel slide protection in braking.")]
    [Needs(Need.FirmwareSlipControl)]
    public SlipMode Slip { get; init; }

    [Key("max_slip_mps", "The most slip or slide that `adaptive` aims for. Less gives less wear, and less of the adhesion.", 0.02, 2)]
    [Needs(Need.FirmwareSlipControl, Need.AdaptiveSlipControl)]
    public double MaxSlipMps { get; init; } = 2;

    [Key("gains", "Values for the gains that your own slip controller declares, by name.")]
    [Needs(Need.OwnSlipControl)]
    public IReadOnlyDictionary<string, double> Gains { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    [Key("sanding", "Sands by itself while adhesion limits the effort.")]
    public bool Sanding { get; init; }

    [Key("hold", "Brakes a train that starts to roll away from rest.")]
    public bool Hold { get; init; } = true;

    [Key("release_timeout_s", "Wheel slide protection gives a brake back after releasing it for this long.", 1, 15)]
    public double ReleaseTimeoutS { get; init; } = 8;

    [Key("staging", "Runs only as many units and motors as the demand needs. Default: on for several units, off for one.")]
    public bool? Staging { get; init; }

    [Key("rotation_s", "A resting unit relieves one that has run this much longer than it has.", 30, 86400)]
    [Needs(Need.Staging)]
    public double RotationS { get; init; } = 600;

    [Key("energy", "The energy manager of a unit with a store.")]
    [Needs(Need.Store)]
    public EnergySpec Energy { get; init; } = new();

    public double StepS => StepMs / Si.Kilo;
}

internal sealed record SensorSpec
{
    [Key("pulses_per_motor_rev", "Counts per turn of a motor shaft.", 8, 8192, Replaces = ["pulses_per_wheel_rev"])]
    public int PulsesPerMotorRev { get; init; } = 1024;

    [Key("pulses_per_wheel_rev", "In place of `pulses_per_motor_rev`: counts per turn of a sensor on the axle end.", 20, 8192, Replaces = ["pulses_per_motor_rev"])]
    public int? PulsesPerWheelRev { get; init; }

    [Key("adc_noise_counts", "Standard deviation of the noise on each 12-bit reading.", 0, 12)]
    public double AdcNoiseCounts { get; init; } = 2;

    public double PulsesPerWheelTurn(VehicleSpec vehicle) => PulsesPerWheelRev ?? (PulsesPerMotorRev * vehicle.Drive.GearRatio);
}

internal sealed record BusSpec
{
    [Key("delay_ms", "Time a word takes from one unit to the others.", 0, 200)]
    public double DelayMs { get; init; } = 40;

    [Key("loss", "Share of words that never arrive.", 0, 1)]
    public double Loss { get; init; } = 0.01;
}

internal enum FaultKind
{
    SpeedSensorDead,
    SpeedSensorStuck,
    SpeedSensorNoisy,
    SpeedSensorMiscount,
    CurrentSensorOffset,
    CurrentSensorStuck,
    CurrentSensorOutOfRange,
    DriveLost,
    DriveOvercurrent,
    BrakeStuckOn,
    BrakeStuckOff,
    LeverBroken,
    StepLate,
    StepMissed,
    BusLost,
    UnitLost,
    EngineStartFails,
    EngineSensorOutOfRange,
    StoreSensorOutOfRange,
    StoreSensorStuck,
    StoreSensorOffset,
}

internal sealed record FaultSpec
{
    [Key("at_s", "When it begins.", 0, 86400)]
    [Needs(Need.TimeReached)]
    public required double AtS { get; init; }

    [Key("kind", "What fails.")]
    public required FaultKind Kind { get; init; }

    [Key("axle", "The axle, counted along the whole train, for faults of a sensor, drive or brake.", 1, 64)]
    public int? Axle { get; init; }

    [Key("unit", "The unit, for the other faults. Default: the lead.", 1, 8)]
    public int? Unit { get; init; }

    [Key("for_s", "How long it lasts. Default: to the end.", 0.01, 86400)]
    public double? ForS { get; init; }

    [Key("every_s", "Makes it come back with this period, each time for `for_s`.", 0.02, 86400)]
    public double? EveryS { get; init; }

    [Key("size", "Its strength, for the kinds that have one.", -10, 10)]
    public double? Size { get; init; }
}
