using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Scenarios;

internal enum Realism { Ideal, Field, Harsh }

/// <summary>The scenario key `plant`. An effect that is left out has the size that <see cref="Roughness"/> gives it.</summary>
internal sealed record PlantSpec
{
    [Key("realism", "Sets the size of every effect below that is not given. `ideal` has none of them, and `harsh` doubles `field`'s and halves its damping.")]
    public Realism Realism { get; init; }

    [Key("step_ms", "Integration step. It must divide the controller's step.", 0.1, 2)]
    public double StepMs { get; init; } = 1;

    [Key("wheel_inertia_factor", "True rotating mass of each axle, divided by the vehicle file's.", 0.4, 2.5)]
    public double WheelInertiaFactor { get; init; } = 1;

    [Key("wheel_wear_percent", "How much smaller than new each axle's wheels are, from axle 1.", 0, 5)]
    public IReadOnlyList<double> WheelWearPercent { get; init; } = [];

    [Key("brake_force_factor", "True friction brake force, divided by the vehicle file's.", 0.5, 1.5)]
    public double BrakeForceFactor { get; init; } = 1;

    [Key("friction_scatter_percent", "Rms variation of friction along the rail. `field`: 10.", 0, 50)]
    public double? FrictionScatterPercent { get; init; }

    [Key("friction_length_m", "Correlation length of that variation.", 0.5, 100)]
    [Needs(Need.FrictionScatter)]
    public double FrictionLengthM { get; init; } = 3;

    [Key("dynamic_load_percent", "Rms variation of each axle's load at 72 km/h. `field`: 10.", 0, 30)]
    public double? DynamicLoadPercent { get; init; }

    [Key("vibration_damping", "Damping ratio of the modes of axle load and housing pitch. `field`: 0.25.", 0.02, 0.9)]
    [Needs(Need.Vibration)]
    public double? VibrationDamping { get; init; }

    [Key("joint_unloading_percent", "How much of its load an axle loses at a rail joint at 72 km/h. `field`: 30.", 0, 80)]
    public double? JointUnloadingPercent { get; init; }

    [Key("joint_spacing_m", "Distance between rail joints.", 2, 1000)]
    [Needs(Need.Joints)]
    public double JointSpacingM { get; init; } = 25;

    [Key("drivetrain_hz", "Natural frequency of a motor's rotor against a held wheel; 0 makes the drivetrain rigid. `field`: 20.", 0, 60)]
    public double? DrivetrainHz { get; init; }

    [Key("drivetrain_damping", "Damping ratio of that mode. `field`: 0.05.", 0.005, 0.5)]
    [Needs(Need.ElasticDrivetrain)]
    public double? DrivetrainDamping { get; init; }

    [Key("rotor_share_percent", "The rotor's part of a driven axle's rotating mass, in an elastic drivetrain.", 20, 70)]
    [Needs(Need.ElasticDrivetrain)]
    public double RotorSharePercent { get; init; } = 50;

    [Key("backlash_mm", "Free play of an elastic drivetrain, at the rim. `field`: 0.4.", 0, 5)]
    [Needs(Need.ElasticDrivetrain)]
    public double? BacklashMm { get; init; }

    [Key("housing_pitch_mrad", "Rms pitch of a speed sensor's housing about the axle, at 72 km/h. `field`: 0.5.", 0, 5)]
    public double? HousingPitchMrad { get; init; }

    [Key("encoder_ripple_percent", "Amplitude of the speed error that comes once in each turn of a speed sensor. `field`: 0.2.", 0, 3)]
    public double? EncoderRipplePercent { get; init; }

    [Key("encoder_edge_error_counts", "Rms error in the place of a speed sensor's edges. `field`: 0.1.", 0, 0.25)]
    public double? EncoderEdgeErrorCounts { get; init; }

    [Key("current_gain_error_percent", "Gain error of each current sensor, with a sign from the seed. `field`: 3.", 0, 15)]
    public double? CurrentGainErrorPercent { get; init; }

    [Key("current_offset_percent", "Offset of each current sensor, as a part of rated current, with a sign from the seed. `field`: 1.", 0, 10)]
    public double? CurrentOffsetPercent { get; init; }

    [Key("motor_constant_error_percent", "Error of each motor's force for its current, with a sign from the seed. `field`: 5.", 0, 25)]
    public double? MotorConstantErrorPercent { get; init; }

    [Key("drive_lag_factor", "True lag of the drive, divided by the vehicle file's. `field`: 2.", 0.5, 5)]
    public double? DriveLagFactor { get; init; }

    [Key("drive_dead_time_ms", "Time before the drive starts to follow a command. `field`: 20.", 0, 200)]
    public double? DriveDeadTimeMs { get; init; }

    [Key("brake_pad_error_percent", "Error of each axle's friction brake force, with a sign from the seed. `field`: 15.", 0, 50)]
    public double? BrakePadErrorPercent { get; init; }

    [Key("coupler_stiffness_mn_per_m", "Draft gear between 80 t vehicles, and less in proportion for lighter ones; 0 makes the train rigid. `field`: 10.", 0, 100)]
    [Needs(Need.Coupler)]
    public double? CouplerStiffnessMnPerM { get; init; }

    [Key("coupler_slack_mm", "Free slack of each elastic coupling. `field`: 25.", 0, 200)]
    [Needs(Need.Coupler, Need.ElasticCouplers)]
    public double? CouplerSlackMm { get; init; }

    [Key("coupler_damping", "Damping ratio of one vehicle on its draft gear. `field`: 0.3.", 0.01, 1)]
    [Needs(Need.Coupler, Need.ElasticCouplers)]
    public double? CouplerDamping { get; init; }

    [Key("wagon_masses", "A train with more wagons than this is lumped into this many masses.", 1, 1000)]
    [Needs(Need.Wagons, Need.ElasticCouplers)]
    public int WagonMasses { get; init; } = 40;

    [Key("point_mass", "Applies the grade and curve at the front to the whole train, as running-time calculators do.")]
    [Needs(Need.ChangingLine)]
    public bool PointMass { get; init; }
}
