using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Driving;

/// <summary>A piece of line over which nothing that matters to a driver changes.</summary>
/// <param name="LineN">Grade and curve, positive where they hold the train back.</param>
/// <param name="Adhesion">The lowest peak under the units.</param>
/// <param name="LeastMps">The speed to keep at least, for a timing point.</param>
internal readonly record struct Stretch(double FromM, double ToM, double LimitMps, double LineN, double Adhesion, double BrakingMps2, double TunnelNs2PerM2, double LeastMps)
{
    public double TunnelN(double speedMps) => TunnelNs2PerM2 * speedMps * speedMps;
}

/// <summary>A driver's route knowledge: the line cut into legs from stop to stop, and those into stretches.</summary>
internal static class Route
{
    /// <summary>A poor rail lowers the planned braking of its whole stretch, so stretches are kept short.</summary>
    private const double LongestStretchM = 100;
    private const double ShortestStretchM = 2;

    /// <summary>How much the mean grade under the train may change within a stretch.</summary>
    private const double GradeWithinStretch = 0.001;

    /// <summary>A timing point's window of speed is entered this long before it, and the least speed is aimed above by this much.</summary>
    private const double SettlingS = 3;
    private const double WindowMarginMps = 0.3;

    /// <param name="reachM">How far to plan on a line with no end.</param>
    public static Leg[] Plan(Scenario scenario, Train train, SpeedLimits limits, Handling handling, double reachM)
    {
        Line line = scenario.Line;
        bool ends = double.IsFinite(line.LengthM);

        // A limit just out of reach is braked for too, and the last stretch is a whole one, so a shorter run is the start of a longer one.
        double knownM = Math.Max(line.StopsM.Count > 0 ? line.StopsM[^1] : 0, line.Sections[^1].FromM);
        double endM = ends ? line.LengthM : Math.Ceiling((reachM + knownM) / LongestStretchM) * LongestStretchM;
        var stopsM = new HashSet<double>([.. line.StopsM, endM]);
        Zone[] zones = [.. line.Journey.Where(point => !point.IsStop).Select(point => ZoneOf(point, handling))];
        IEnumerable<double> cutsM = line.Sections.Select(section => section.FromM)
            .Concat(limits.ChangesM)
            .Concat(zones.SelectMany(zone => new[] { zone.FromM, zone.ToM }))
            .Concat(Enumerable.Range(0, (int)Math.Ceiling(endM / LongestStretchM)).Select(i => i * LongestStretchM))
            .Union(stopsM);

        var rails = new RailMap(scenario);
        List<Leg> legs = [];
        List<Stretch> stretches = [];
        double fromM = 0;
        foreach (double toM in Refine(cutsM.Where(cutM => cutM > 0 && cutM <= endM).Order(), train))
        {
            (double leastMps, double limitMps) = (0, limits.AtMps(fromM));
            foreach (Zone zone in zones)
            {
                (leastMps, limitMps) = fromM >= zone.FromM && fromM < zone.ToM ? (Math.Max(leastMps, zone.LeastMps), Math.Min(limitMps, zone.MostMps)) : (leastMps, limitMps);
            }

            limitMps = Math.Max(0.5 * limitMps, limitMps - handling.LimitMarginMps);
            double lineN = train.LineForceAtN(0.5 * (fromM + toM));
            double adhesion = LowestPeak(rails, fromM - handling.UnitsLengthM, toM, limitMps, handling.WheelLoadN);
            double tunnelNs2PerM2 = train.TunnelAtNs2PerM2(0.5 * (fromM + toM));
            stretches.Add(new Stretch(fromM, toM, limitMps, lineN, adhesion, handling.BrakingMps2(lineN, adhesion), tunnelNs2PerM2, leastMps));
            fromM = toM;
            if (stopsM.Contains(toM))
            {
                legs.Add(new Leg([.. stretches], ends || toM < endM, handling));
                stretches.Clear();
            }
        }

        return [.. legs];
    }

    private static Zone ZoneOf(TimingPoint point, Handling handling)
    {
        (double leastMps, double mostMps) = point.SpeedMps;
        return new Zone(
            point.PositionM - (SettlingS * leastMps),
            point.PositionM + 1 + (handling.LagS * leastMps),
            leastMps > 0 ? Math.Min(leastMps + WindowMarginMps, mostMps) : 0,
            mostMps);
    }

    /// <summary>A long train takes a change of grade bit by bit, so stretches are cut further where its force is changing.</summary>
    private static IEnumerable<double> Refine(IEnumerable<double> cutsM, Train train)
    {
        double fromM = 0;
        foreach (double toM in cutsM)
        {
            double ForceN(double share) => train.LineForceAtN(PiecewiseLinear.Between(fromM, toM, share));
            double grades = (Math.Abs(ForceN(0.5) - ForceN(0)) + Math.Abs(ForceN(0.999) - ForceN(0.5))) / (train.MassKg * Si.GravityMps2 * GradeWithinStretch);
            int pieces = (int)Math.Min(Math.Ceiling(grades), (toM - fromM) / ShortestStretchM);
            for (int i = 1; i < pieces; i++)
            {
                yield return PiecewiseLinear.Between(fromM, toM, (double)i / pieces);
            }

            yield return fromM = toM;
        }
    }

    private static double LowestPeak(RailMap rails, double fromM, double toM, double speedMps, double wheelLoadN)
    {
        // Steps over each boundary, where rounding could give the same piece of rail again.
        const double NudgeM = 1e-3;
        double Peak(Surface surface) => surface.Peak ?? surface.Curve.Peak(Math.Max(speedMps, CreepLaw.SpeedFloorMps), wheelLoadN);

        double lowest = double.PositiveInfinity;
        for (double atM = fromM; atM < toM;)
        {
            RailStretch rail = rails.At(atM);
            lowest = Math.Min(lowest, 0.5 * (Peak(rail.Left) + Peak(rail.Right)));
            atM = Math.Max(atM, rail.ToM) + NudgeM;
        }

        return lowest;
    }

    /// <summary>Where a timing point's window of speed is kept.</summary>
    private readonly record struct Zone(double FromM, double ToM, double LeastMps, double MostMps);
}
