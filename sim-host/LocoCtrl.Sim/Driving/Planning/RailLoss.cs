using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Driving.Planning;

/// <summary>The least that a rail takes from a run: the creep of evenly loaded wheels, and the peak of its curve.</summary>
internal sealed class RailLoss
{
    private const double LeastSlipMps = 1e-4;
    private const double GreatestSlipMps = 20;
    private const double SlipStride = 1.12;

    private readonly CreepCurve _curve;
    private readonly double? _peak;

    private RailLoss(Scenario scenario)
    {
        _curve = CreepCurve.Of(scenario);
        _peak = scenario.Spec.Rail.PeakAdhesion;
    }

    /// <summary>That of the rail outside its patches. Null where sand, a patch or a change may make it better, so that it would be no bound.</summary>
    public static RailLoss? Of(Scenario scenario)
    {
        const double TypicalMps = 10;
        const double TypicalWheelN = 1e5;
        RailSpec rail = scenario.Spec.Rail;
        var loss = new RailLoss(scenario);
        double plain = loss._peak ?? loss._curve.Peak(TypicalMps, TypicalWheelN);
        bool IsBetter(RailCondition? condition, double? peak) => (peak ?? (condition is { } other ? CreepCurve.Of(other).Peak(TypicalMps, TypicalWheelN) : plain)) > plain;

        bool mayBeBetter = scenario.Spec.Controller.Sanding
            || rail.Patches.Any(patch => IsBetter(patch.Condition, patch.PeakAdhesion))
            || rail.Changes.Any(change => IsBetter(change.Condition, change.PeakAdhesion));
        return mayBeBetter ? null : loss;
    }

    /// <summary>The rising part of the creep curve, turned round.</summary>
    public PiecewiseLinear SlipByAdhesion(double speedMps, double wheelLoadN, out double peak)
    {
        double flooredMps = Math.Max(speedMps, CreepLaw.SpeedFloorMps);
        double natural = _curve.Peak(flooredMps, wheelLoadN);
        peak = _peak ?? natural;
        List<(double Adhesion, double SlipMps)> rising = [(0, 0)];
        for (double slipMps = LeastSlipMps; slipMps < GreatestSlipMps; slipMps *= SlipStride)
        {
            double adhesion = _curve.Coefficient(slipMps, flooredMps, wheelLoadN, out _) * peak / natural;
            if (adhesion > rising[^1].Adhesion)
            {
                rising.Add((adhesion, slipMps));
            }
        }

        return new PiecewiseLinear(rising);
    }
}
