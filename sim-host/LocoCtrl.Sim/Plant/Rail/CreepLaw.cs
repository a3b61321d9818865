using System.Runtime.CompilerServices;

namespace LocoCtrl.Sim.Plant.Rail;

/// <summary>
/// A creep curve as plain formulas: force divided by load is friction(slip speed) times shape(x), where x is the
/// creepage, divided for an elastic contact by wheel load and friction.
/// </summary>
/// <param name="Friction">Of slip speed in m/s.</param>
/// <param name="Shape">Of x.</param>
/// <param name="KneeX">About where the shape bends, so that a table can put its points there.</param>
/// <param name="ContactStiffnessN">For an elastic contact, x = stiffness × creepage / (wheel load × friction). Otherwise 0.</param>
internal sealed record CreepLaw(Func<double, double> Friction, Func<double, double> Shape, double KneeX, double ContactStiffnessN = 0)
{
    /// <summary>Creepage is slip over speed, which needs a floor at rest. Assumed.</summary>
    public const double SpeedFloorMps = 0.5;

    public bool IsElastic => ContactStiffnessN > 0;

    /// <summary>Force divided by load, for a slip speed of zero or more.</summary>
    public double Coefficient(double slipMps, double speedMps, double wheelLoadN) =>
        CoefficientAt(slipMps, Softness(Math.Max(Math.Abs(speedMps), SpeedFloorMps), wheelLoadN));

    /// <summary>Speed and load act only through this product, so the peak is a function of it alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Softness(double flooredSpeedMps, double wheelLoadN) =>
        IsElastic ? flooredSpeedMps * wheelLoadN / ContactStiffnessN : flooredSpeedMps;

    public double CoefficientAt(double slipMps, double softness)
    {
        double friction = Friction(slipMps);
        return friction * Shape(slipMps / (IsElastic ? softness * friction : softness));
    }
}
