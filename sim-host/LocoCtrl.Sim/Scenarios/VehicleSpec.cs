using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>A vehicle file: one traction unit, in the file's own units.</summary>
internal sealed record VehicleSpec
{
    [Key("format", "Version of this file format.", 1, 1)]
    public int Format { get; init; } = 1;

    [Key("based_on", "A built-in vehicle whose keys lie under these.")]
    public string? BasedOn { get; init; }

    [Key("name", "Shown in reports.")]
    public string Name { get; init; } = "";

    [Key("description", "One line, shown by `list`.")]
    public string Description { get; init; } = "";

    [Key("mass_t", "Mass of the unit in working order, with its load.", 1, 1000)]
    public required double MassT { get; init; }

    [Key("length_m", "Length between the coupler faces.", 1, 500)]
    public double LengthM { get; init; } = 20;

    [Key("max_speed_kmh", "Traction fades out above this speed.", 2, 400)]
    public required double MaxSpeedKmh { get; init; }

    [Key("wheel_radius_m", "Radius of a new wheel.", 0.1, 1.2)]
    public required double WheelRadiusM { get; init; }

    [Key("rotating_mass_kg", "Inertia of one axle with its share of motor and gears, as a mass at the rim.", 50, 10000)]
    public double RotatingMassKg { get; init; } = 1500;

    [Key("coupler_height_m", "Height above the rail at which the train's pull acts.", 0.1, 2.5)]
    public double CouplerHeightM { get; init; } = 1.05;

    [Key("nose_arm_m", "Distance from a motor's nose suspension to its axle.", 0.2, 3)]
    [Needs(Need.NoseSuspension)]
    public double NoseArmM { get; init; } = 0.9;

    [Key("axles", "Two to eight axles, from end 1.")]
    public required IReadOnlyList<AxleSpec> Axles { get; init; }

    [Key("drive", "Ratings and losses of the traction drive.")]
    public required DriveSpec Drive { get; init; }

    [Key("brake", "Ratings of the brakes.")]
    public required BrakeSpec Brake { get; init; }

    [Key("engine", "A diesel engine. Without one, the unit takes its power from a line.")]
    public EngineSpec? Engine { get; init; }

    [Key("converters", "Makes the drive a hydraulic transmission. `drive.efficiency` is then that of its gears.")]
    public ConvertersSpec? Converters { get; init; }

    [Key("store", "An energy store on board.")]
    public StoreSpec? Store { get; init; }

    [Key("resistance", "Running resistance of the unit itself.")]
    public ResistanceSpec Resistance { get; init; } = ResistanceSpec.Locomotive;

    [Key("sand", "The sanding gear.")]
    [Needs(Need.Sanding)]
    public SandSpec Sand { get; init; } = new();

    [Key("max_jerk_mps3", "The controller changes its tractive and braking effort no faster than gives this jerk to the unit and its `fixed_load_t`.", 0.1, 20)]
    public double MaxJerkMps3 { get; init; } = 1;

    [Key("fixed_load_t", "This unit's share of trailers that are never uncoupled, rotating mass included.", 0, 5000)]
    public double FixedLoadT { get; init; }

    [Key("defaults", "Scenario keys, laid under those of any scenario that has this as its `vehicle`. A multiple unit states its formation so.")]
    public Overlay<ScenarioSpec>? Defaults { get; init; }
}

internal sealed record AxleSpec
{
    [Key("position_m", "Distance of the axle ahead of the unit's centre, towards end 1.", -250, 250)]
    public required double PositionM { get; init; }

    [Key("bogie", "The bogie that carries it. A bogie's pivot is midway between its outer axles unless `pivot_m` says otherwise.", 1, 8)]
    public required int Bogie { get; init; }

    [Key("pivot_m", "Position of its bogie's pivot.", -250, 250)]
    public double? PivotM { get; init; }

    [Key("motor", "The motor that drives it; 0 for none. Axles that share a motor turn together. Default: a motor of its own.", 0, 8)]
    public int? Motor { get; init; }

    [Key("nose_m", "Position of its motor's nose suspension. Leave out for a motor that is not hung on the axle.", -250, 250)]
    public double? NoseM { get; init; }

    [Key("load_share", "Its static load, relative to the other axles.", 0.05, 20)]
    public double LoadShare { get; init; } = 1;
}

internal sealed record DriveSpec
{
    [Key("gear_ratio", "Motor turns per wheel turn.", 0.5, 40)]
    public required double GearRatio { get; init; }

    [Key("max_force_kn", "Greatest tractive effort of the unit, with the master controller at full power.", 1, 2000)]
    public required double MaxForceKn { get; init; }

    [Key("power_kw", "Greatest power of the unit at the rims.", 5, 20000)]
    public required double PowerKw { get; init; }

    [Key("effort", "A further limit on the unit's tractive effort: rows of speed in km/h and effort in kN.", 0, 2000)]
    public IReadOnlyList<IReadOnlyList<double>> Effort { get; init; } = [];

    [Key("motor", "A further limit on tractive effort and power, and on the electric brake's effort: what each motor gives through the gear.")]
    public MotorSpec? Motor { get; init; }

    [Key("motor_reserve", "How much more than an equal share of the unit's tractive effort one motor can give.", 1, 2)]
    public double MotorReserve { get; init; } = 1.25;

    [Key("motor_power_reserve", "How much more than an equal share of the unit's power one motor can give.", 1, 2)]
    public double MotorPowerReserve { get; init; } = 1.25;

    [Key("continuous_force_kn", "Continuous tractive effort: what the motors can give without overheating. Default: no thermal limit.", 1, 2000)]
    public double? ContinuousForceKn { get; init; }

    [Key("thermal_time_s", "Time constant of a motor's heating.", 10, 20000)]
    [Needs(Need.ThermalLimit)]
    public double ThermalTimeS { get; init; } = 1800;

    [Key("lag_s", "Time constant from a command to the tractive effort.", 0.002, 0.2)]
    public double LagS { get; init; } = 0.03;

    [Key("field_knee", "For a series motor, the current at which its field is half saturated, divided by rated current. 0 makes tractive effort proportional to current.", 0, 2)]
    public double FieldKnee { get; init; }

    [Key("efficiency", "The part of the losses that grows in step with power, as an efficiency.", 0.3, 1)]
    public double Efficiency { get; init; } = 0.95;

    [Key("motor_idle_loss", "Loss in an energised motor and its converter, whatever its load, divided by its share of the rated power.", 0, 0.2)]
    public double MotorIdleLoss { get; init; } = 0.03;

    [Key("motor_copper_loss", "Loss that grows with the square of current, at an equal share of the greatest tractive effort, divided by the motor's share of the rated power.", 0, 1)]
    public double MotorCopperLoss { get; init; } = 0.1;

    [Key("auxiliary_kw", "Fans, pumps and compressors of a working unit.", 0, 1000)]
    public double AuxiliaryKw { get; init; }

    [Key("standby_kw", "The same for a unit on standby.", 0, 1000)]
    [Needs(Need.SeveralUnits)]
    public double StandbyKw { get; init; }
}

internal sealed record BrakeSpec
{
    [Key("max_force_kn", "Braking effort of the unit, with the master controller at full brake. The friction brakes can give all of it.", 0.5, 2000)]
    public required double MaxForceKn { get; init; }

    [Key("reserve", "How much more than an equal share one axle's friction brake can give.", 1, 2)]
    public double Reserve { get; init; } = 1.25;

    [Key("build_up_s", "Time for a friction brake to reach 95 % of a step, after its dead time.", 0.03, 30)]
    public double BuildUpS { get; init; } = 0.27;

    [Key("release_s", "Time for it to lose 95 % of its force, through the dump valve if it has one. Default: `build_up_s`.", 0.03, 60)]
    public double? ReleaseS { get; init; }

    [Key("dead_time_s", "Time from a command until the cylinder starts to fill or vent.", 0, 2)]
    public double DeadTimeS { get; init; }

    [Key("electric_force_kn", "Greatest electric braking effort of the unit.", 0, 2000)]
    [Needs(Need.RoomInTheBrake)]
    public double ElectricForceKn { get; init; }

    [Key("electric_power_kw", "Greatest electric braking power at the rims. Default: the drive's power.", 5, 40000)]
    [Needs(Need.ElectricBrake)]
    public double? ElectricPowerKw { get; init; }

    [Key("electric_fade_kmh", "Below this speed the electric brake fades in proportion, to nothing at rest.", 0.5, 60)]
    [Needs(Need.ElectricBrake)]
    public double ElectricFadeKmh { get; init; } = 8;
}

/// <summary>Specific resistance in N per kN of weight, as a polynomial in km/h.</summary>
internal sealed record ResistanceSpec
{
    [Key("base_n_per_kn", "The constant term, in N per kN of weight.", 0, 50)]
    public double BaseNPerKn { get; init; }

    [Key("per_kmh", "The term that is multiplied by the speed in km/h.", 0, 1)]
    public double PerKmh { get; init; }

    [Key("per_kmh2", "The term that is multiplied by the square of the speed.", 0, 0.05)]
    public double PerKmh2 { get; init; }

    [Key("starting_n_per_kn", "Added at rest, fading out by 1 m/s. Default: 28/(axle load in t + 7).", 0, 50)]
    public double? StartingNPerKn { get; init; }

    public static ResistanceSpec Locomotive { get; } = new() { BaseNPerKn = 1.9, PerKmh = 0.01, PerKmh2 = 0.0003 };

    /// <summary>The traction-calculation rules' formula for four-axle wagons on jointed track.</summary>
    public static ResistanceSpec LoadedWagons(double axleLoadT) =>
        new() { BaseNPerKn = 0.7 + (3 / axleLoadT), PerKmh = 0.1 / axleLoadT, PerKmh2 = 0.0025 / axleLoadT };

    public double NPerKnAt(double speedKmh) => BaseNPerKn + (speedKmh * (PerKmh + (speedKmh * PerKmh2)));
}

internal sealed record SandSpec
{
    [Key("supply_kg", "Sand on board at the start.", 0, 5000)]
    public double SupplyKg { get; init; } = 500;

    [Key("flow_kg_per_s", "Sand used while the valves are open.", 0.001, 5)]
    public double FlowKgPerS { get; init; } = 0.05;

    [Key("delay_s", "Time from opening the valves until sand is under the wheels.", 0, 5)]
    public double DelayS { get; init; } = 0.5;
}
