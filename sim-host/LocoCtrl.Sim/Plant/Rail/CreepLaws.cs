using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant.Rail;

/// <summary>The creep curves of the named rail conditions, and of a user's constants or table.</summary>
internal static class CreepLaws
{
    /// <summary>G π a b c11 / 4, with G = 84 GPa, half-axes of 6 mm and Kalker's c11 = 4.12.</summary>
    private const double ContactStiffnessN = 84e9 * Math.PI * 0.006 * 0.006 * 4.12 / 4;

    public static CreepLaw Of(RailCondition condition) => condition switch
    {
        RailCondition.Dry => Polach(1.0, 0.4, 0.55, 0.6),
        RailCondition.Wet => Polach(0.3, 0.1, 0.30, 0.2),

        // Polach gives no set for these. Assumed: the wet one, with its friction lowered to peaks near 0.06 and 0.08.
        RailCondition.Leaves => Polach(0.3, 0.1, 0.065, 0.2),
        RailCondition.Oil => Polach(0.3, 0.1, 0.087, 0.2),

        // Calibrated: a least-squares fit to the points that Engel, Beck and Alders measured on a Eurosprinter at 36 km/h.
        RailCondition.Eurosprinter => Polach(1.0, 0.55, 0.355, 0.56),
        RailCondition.MineSanded => Mine(0.21),
        RailCondition.MineDry => Mine(0.17),
        RailCondition.MineWet => Mine(0.13),
        RailCondition.MineDirty => Mine(0.08),
        _ => throw new ArgumentOutOfRangeException(nameof(condition)),
    };

    /// <summary>The peak that sand brings a poor rail towards. The mine figure is the study's; the other is assumed.</summary>
    public static double SandedPeak(RailCondition condition) => condition is >= RailCondition.MineSanded and <= RailCondition.MineDirty ? 0.21 : 0.30;

    /// <param name="points">In rising order of creepage. The last value holds beyond them.</param>
    /// <param name="speedMps">The speed the table holds for, if its fall is to follow slip speed.</param>
    public static CreepLaw Tabulated(IReadOnlyList<CreepPoint> points, double? speedMps)
    {
        CreepPoint peak = points.MaxBy(point => point.Coefficient);
        var curve = new PiecewiseLinear([(0, 0), .. points.Where(point => point.Creepage > 0).Select(point => (point.Creepage, point.Coefficient))]);
        if (speedMps is not double tableSpeedMps)
        {
            return new CreepLaw(_ => 1, curve.At, peak.Creepage);
        }

        // The rise is elastic and goes with creepage; the fall is friction and goes with slip speed.
        // At the table's own speed their product is the table.
        return new CreepLaw(
            slipMps => curve.At(Math.Max(slipMps / tableSpeedMps, peak.Creepage)),
            creepage => curve.At(Math.Min(creepage, peak.Creepage)) / peak.Coefficient,
            peak.Creepage);
    }

    /// <summary>Polach, Wear 258 (2005): longitudinal creep, with friction that falls as the slip speed grows.</summary>
    public static CreepLaw Polach(PolachSpec constants)
    {
        var (staticFriction, slidingShare, decaySPerM) = (constants.StaticFriction, constants.SlidingShare, constants.DecaySPerM);
        var (adhesionFactor, slipFactor) = (constants.AdhesionFactor, constants.SlipFactor);
        return new CreepLaw(
            slipMps => staticFriction * (((1 - slidingShare) * Math.Exp(-decaySPerM * slipMps)) + slidingShare),
            x => 2 / Math.PI * ((adhesionFactor * x / (1 + (adhesionFactor * x * adhesionFactor * x))) + Math.Atan(slipFactor * x)),
            2 / adhesionFactor,
            ContactStiffnessN);
    }

    private static CreepLaw Polach(double adhesionFactor, double slipFactor, double staticFriction, double decaySPerM) =>
        Polach(new PolachSpec { AdhesionFactor = adhesionFactor, SlipFactor = slipFactor, StaticFriction = staticFriction, DecaySPerM = decaySPerM });

    /// <summary>Naukovyi Visnyk NHU 1, 2011. It is fitted up to a locked wheel, and is held at that value beyond.</summary>
    private static CreepLaw Mine(double railAdhesion)
    {
        const double FittedAdhesion = 0.17;
        return new CreepLaw(_ => railAdhesion / FittedAdhesion, Shape, 0.02);

        static double Shape(double creepage)
        {
            double percent = 100 * Math.Min(creepage, 1);
            return Math.Max(0, (0.195576 * Math.Tanh(1.5 * percent)) - (0.016935 * Math.Pow(percent, 5.0 / 11)));
        }
    }
}
