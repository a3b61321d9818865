using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>
/// The size of each effect that a real locomotive adds, in SI units and as shares: the scenario's own key, or else
/// what its realism gives. The sizes of `field` are fixed, so that results stay comparable; docs/plant.md has their sources.
/// </summary>
internal sealed class Roughness(PlantSpec plant)
{
    private const double Percent = 0.01;
    private const double Milli = 0.001;
    private const double FieldDrivetrainHz = 20;
    private const double FieldCouplerMnPerM = 10;

    /// <summary>How many times `field`'s size each deviation has.</summary>
    private int Times => (int)plant.Realism;

    public double FrictionScatter => Size(plant.FrictionScatterPercent, 10) * Percent;

    public double FrictionLengthM => plant.FrictionLengthM;

    public double DynamicLoad => Size(plant.DynamicLoadPercent, 10) * Percent;

    public double VibrationDamping => Damping(plant.VibrationDamping, 0.25);

    public double JointUnloading => Size(plant.JointUnloadingPercent, 30) * Percent;

    public double JointSpacingM => plant.JointSpacingM;

    /// <summary>0 for a rigid drivetrain. Backlash or damping that is asked for needs an elastic one.</summary>
    public double DrivetrainHz => plant.DrivetrainHz ?? (Times > 0 || plant.BacklashMm > 0 || plant.DrivetrainDamping > 0 ? FieldDrivetrainHz : 0);

    public double DrivetrainDamping => Damping(plant.DrivetrainDamping, 0.05);

    public double RotorShare => plant.RotorSharePercent * Percent;

    public double BacklashM => Size(plant.BacklashMm, 0.4) * Milli;

    public double HousingPitchRad => Size(plant.HousingPitchMrad, 0.5) * Milli;

    public double EncoderRipple => Size(plant.EncoderRipplePercent, 0.2) * Percent;

    public double EncoderEdgeErrorCounts => Size(plant.EncoderEdgeErrorCounts, 0.1);

    public double CurrentGainError => Size(plant.CurrentGainErrorPercent, 3) * Percent;

    public double CurrentOffset => Size(plant.CurrentOffsetPercent, 1) * Percent;

    public double MotorConstantError => Size(plant.MotorConstantErrorPercent, 5) * Percent;

    public double DriveLagFactor => plant.DriveLagFactor ?? (1 + Times);

    public double DriveDeadTimeS => Size(plant.DriveDeadTimeMs, 20) * Milli;

    public double BrakePadError => Size(plant.BrakePadErrorPercent, 15) * Percent;

    /// <summary>0 for a rigid train. Slack or damping that is asked for needs an elastic one.</summary>
    public double CouplerStiffnessNPerM =>
        (plant.CouplerStiffnessMnPerM ?? (Times > 0 || plant.CouplerSlackMm > 0 || plant.CouplerDamping > 0 ? FieldCouplerMnPerM : 0)) * Si.Mega;

    public double CouplerSlackM => Size(plant.CouplerSlackMm, 25) * Milli;

    public double CouplerDamping => Damping(plant.CouplerDamping, 0.3);

    private double Size(double? given, double onField) => given ?? (onField * Times);

    private double Damping(double? given, double onField) => given ?? (onField / Math.Max(1, Times));
}
