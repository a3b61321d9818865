using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Verification;

/// <summary>
/// The metro study's own method: a point mass against a constant resistance pulls, coasts and brakes, and changes its
/// force at exactly the jerk limit. With the same braking, lags and gentler ramps can only add to what it uses.
/// </summary>
internal sealed class IdealSection(Scenario scenario)
{
    private const double JerkMps3 = 0.6;
    private const double StepS = 0.002;
    private const int Bisections = 18;

    private readonly Train _train = new(scenario);

    private double CoastingMps2 => _train.Resistance.AtN(0) / _train.InertialMassKg;

    /// <summary>Drawn, and less what braking returns.</summary>
    public (double Drawn, double Net) WhPerTkm()
    {
        double dueS = scenario.Spec.Driver.RunTimeS!.Value;
        Phase pull = Pull(Bisect(0, dueS / 2, pullS => TimeS(Pull(pullS)) > dueS));
        double efficiency = scenario.Units[0].Drive.Efficiency;
        double joulesPerUnit = Si.JoulesPerWh * _train.MassKg * scenario.Line.LengthM / (Si.Kilo * Si.Kilo);
        double drawnJ = pull.WorkJ / efficiency;
        return (drawnJ / joulesPerUnit, (drawnJ - (BrakeAfter(pull).WorkJ * efficiency)) / joulesPerUnit);
    }

    private static double Bisect(double low, double high, Func<double, bool> isTooLow) => Bisection.Narrow(low, high, Bisections, isTooLow).High;

    private double TimeS(Phase pull)
    {
        Phase brake = BrakeAfter(pull);
        return pull.TimeS + ((pull.TopMps - brake.TopMps) / CoastingMps2) + brake.TimeS;
    }

    private Phase Pull(double forS)
    {
        double changeN = JerkMps3 * _train.InertialMassKg * StepS;
        double resistanceN = _train.Resistance.AtN(0);
        double forceN = resistanceN;
        Phase sum = default;
        while (forceN > 0)
        {
            forceN = sum.TimeS < forS ? Math.Min(forceN + changeN, _train.AvailableN(sum.TopMps)) : Math.Max(0, forceN - changeN);
            double speedMps = sum.TopMps + ((forceN - resistanceN) / _train.InertialMassKg * StepS);
            sum = new Phase(sum.TimeS + StepS, sum.DistanceM + (speedMps * StepS), speedMps, sum.WorkJ + (forceN * speedMps * StepS));
        }

        return sum;
    }

    /// <summary>The braking that ends at the stop, with coasting between the two.</summary>
    private Phase BrakeAfter(Phase pull) => Brake(Bisect(0, pull.TopMps, fromMps =>
        pull.DistanceM + (((pull.TopMps * pull.TopMps) - (fromMps * fromMps)) / (2 * CoastingMps2)) + Brake(fromMps).DistanceM > scenario.Line.LengthM));

    private Phase Brake(double fromMps)
    {
        double coastingMps2 = CoastingMps2;
        double brakingMps2 = coastingMps2;
        var sum = new Phase(0, 0, fromMps, 0);
        for (double speedMps = fromMps; speedMps > 0; speedMps -= brakingMps2 * StepS)
        {
            double easedMps2 = Math.Sqrt((coastingMps2 * coastingMps2) + (2 * JerkMps3 * speedMps));
            brakingMps2 = Math.Min(brakingMps2 + (JerkMps3 * StepS), Math.Min(easedMps2, scenario.Spec.Train.ServiceBrakingMps2!.Value));
            double workJ = (brakingMps2 - coastingMps2) * _train.InertialMassKg * speedMps * StepS;
            sum = new Phase(sum.TimeS + StepS, sum.DistanceM + (speedMps * StepS), fromMps, sum.WorkJ + workJ);
        }

        return sum;
    }

    private readonly record struct Phase(double TimeS, double DistanceM, double TopMps, double WorkJ);
}
