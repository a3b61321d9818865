using LocoCtrl.Sim.Input.Keys;

namespace LocoCtrl.Sim.Scenarios.Published;

/// <summary>What the simulator needs of a vehicle, and no published format gives.</summary>
internal static class AssumedRatings
{
    public const double JerkMps3 = 2;
    public const double WheelRadiusM = 0.5;
    public const double GearRatio = 4;

    private const double SteepestDescent = 0.04;
    private const double BrakeMargin = 1.2;

    /// <summary>Brake force divided by mass that holds the service deceleration on the steepest descent, with some to spare.</summary>
    public static double BrakeMps2(double serviceMps2, double rotationFactor) => BrakeMargin * ((serviceMps2 * rotationFactor) + (SteepestDescent * Si.GravityMps2));

    /// <summary>For each axle. A wheelset cannot be simulated with no inertia at all.</summary>
    public static double RotatingMassKg(double share, double massT, int axles) => Math.Max(share * massT * Si.Kilo / axles, Shape.RangeOf<VehicleSpec>("rotating_mass_kg").Min);
}
