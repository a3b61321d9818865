namespace LocoCtrl.Sim.Scenarios;

/// <summary>What a vehicle file implies, in SI units.</summary>
internal static class VehicleRatings
{
    /// <summary>A first-order lag reaches 95 % in three time constants.</summary>
    private const double LagsPerBuildUp = 3;

    /// <summary>Numbers the motors that a file leaves unnumbered clear of those it can name.</summary>
    private const int OwnMotorBase = 9;

    /// <summary>0 for an axle with no motor.</summary>
    public static int MotorOf(this VehicleSpec vehicle, int axle) => vehicle.Axles[axle].Motor ?? (OwnMotorBase + axle);

    public static int DrivenAxles(this VehicleSpec vehicle) => vehicle.Axles.Count(axle => axle.Motor != 0);

    public static double DrivenWeightN(this VehicleSpec vehicle) =>
        vehicle.MassT * Si.Kilo * Si.GravityMps2 * vehicle.Axles.Where(axle => axle.Motor != 0).Sum(axle => axle.LoadShare) / vehicle.Axles.Sum(axle => axle.LoadShare);

    public static double PivotM(this VehicleSpec vehicle, AxleSpec axle)
    {
        double[] positionsM = [.. vehicle.Axles.Where(other => other.Bogie == axle.Bogie).Select(other => other.PositionM)];
        return axle.PivotM ?? (0.5 * (positionsM.Min() + positionsM.Max()));
    }

    /// <summary>A motor's rating, for each axle that it drives.</summary>
    public static double AxleForceN(this VehicleSpec vehicle) =>
        Math.Max(vehicle.Drive.MaxForceKn, vehicle.Brake.ElectricForceKn) * Si.Kilo * vehicle.Drive.MotorReserve / vehicle.DrivenAxles();

    public static double AxlePowerW(this VehicleSpec vehicle) =>
        Math.Max(vehicle.Drive.PowerKw * Si.Kilo, vehicle.ElectricBrakePowerW()) * vehicle.Drive.MotorPowerReserve / vehicle.DrivenAxles();

    /// <summary>With every motor energised.</summary>
    public static double IdleLossW(this VehicleSpec vehicle) => vehicle.Drive.MotorIdleLoss * vehicle.Drive.PowerKw * Si.Kilo;

    /// <summary>Times the square of the unit's force, shared equally among all its motors.</summary>
    public static double CopperLossWPerN2(this VehicleSpec vehicle) =>
        vehicle.Drive.MotorCopperLoss * vehicle.Drive.PowerKw * Si.Kilo / Math.Pow(vehicle.Drive.MaxForceKn * Si.Kilo, 2);

    public static double AxleBrakeForceN(this VehicleSpec vehicle) => vehicle.Brake.MaxForceKn * Si.Kilo * vehicle.Brake.Reserve / vehicle.Axles.Count;

    public static double ElectricBrakePowerW(this VehicleSpec vehicle) => (vehicle.Brake.ElectricPowerKw ?? vehicle.Drive.PowerKw) * Si.Kilo;

    /// <summary>How fast the controller may change the unit's force.</summary>
    public static double ForceRateNps(this VehicleSpec vehicle) =>
        vehicle.MaxJerkMps3 * (((vehicle.MassT + vehicle.FixedLoadT) * Si.Kilo) + (vehicle.Axles.Count * vehicle.RotatingMassKg));

    public static (double FillLagS, double VentLagS, double DeadTimeS) BrakeTiming(this VehicleSpec vehicle) =>
        (vehicle.Brake.BuildUpS / LagsPerBuildUp, (vehicle.Brake.ReleaseS ?? vehicle.Brake.BuildUpS) / LagsPerBuildUp, vehicle.Brake.DeadTimeS);

    /// <summary>What the scenario does not say of the wagons' brakes is as on the leading unit.</summary>
    public static (double FillLagS, double VentLagS, double DeadTimeS) WagonBrakeTiming(this Scenario scenario)
    {
        TrainSpec train = scenario.Spec.Train;
        var lead = scenario.Units[0].BrakeTiming();
        return ((train.BrakeBuildUpS / LagsPerBuildUp) ?? lead.FillLagS, ((train.BrakeReleaseS ?? train.BrakeBuildUpS) / LagsPerBuildUp) ?? lead.VentLagS, lead.DeadTimeS);
    }

    /// <summary>The unit's greatest force against speed, before its power limit.</summary>
    public static PiecewiseLinear EffortN(this VehicleSpec vehicle) => new(
        vehicle.Drive.Effort.Count == 0
            ? [(0, vehicle.Drive.MaxForceKn * Si.Kilo)]
            : [.. vehicle.Drive.Effort.Select(row => (row[0] / Si.KmhPerMps, Math.Min(row[1], vehicle.Drive.MaxForceKn) * Si.Kilo))]);
}
