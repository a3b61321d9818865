using System.Runtime.CompilerServices;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Driving.Planning;

/// <summary>
/// What a force costs each second at a speed, beyond coasting: fuel in kg where every unit has an engine, and otherwise net energy in J.
/// It is the lower convex hull of the units' own curves, which is what switching motors or power on and off can at best attain.
/// </summary>
internal sealed class RunningCost
{
    /// <summary>Each curve is cut into this many equal steps of force.</summary>
    private const int Steps = 32;

    /// <summary>Slopes this close are one straight line.</summary>
    private const double StraightShare = 0.002;

    private readonly Row[] _rows;
    private readonly double _rowsPerMps;

    /// <param name="rail">Null leaves out creep and the limit of adhesion.</param>
    public RunningCost(Scenario scenario, Train train, int speeds, RailLoss? rail)
    {
        CountsFuel = scenario.Units.All(unit => unit.Engine is not null);
        double topMps = scenario.MaxSpeedKmh / Si.KmhPerMps;
        double fullBrakeN = train.MaxUnitBrakeN + train.MaxWagonBrakeN;
        bool mayRest = scenario.Spec.Controller.Staging ?? scenario.Units.Count > 1;
        UnitCost[] units = [.. train.Units.ToArray().Select((unit, i) => new UnitCost(unit, scenario.Spec, CountsFuel, mayRest && i > 0, rail))];
        CoastingRate = units.Sum(unit => unit.CoastingRate);
        _rowsPerMps = speeds / topMps;
        _rows = new Row[speeds + 1];
        for (int i = 0; i <= speeds; i++)
        {
            double speedMps = i / _rowsPerMps;
            foreach (UnitCost unit in units)
            {
                unit.SetSpeed(speedMps);
            }

            _rows[i] = new Row(Pulling(units), Braking(units, fullBrakeN));
        }
    }

    public bool CountsFuel { get; }

    /// <summary>What the engines burn with no tractive effort.</summary>
    public double CoastingRate { get; }

    public Efforts EffortsAt(double speedMps)
    {
        (Row below, Row above, double share) = Around(speedMps);
        return new Efforts(
            PiecewiseLinear.Between(below.Pull.MostN, above.Pull.MostN, share),
            PiecewiseLinear.Between(below.Pull.BestN, above.Pull.BestN, share),
            PiecewiseLinear.Between(below.Brake.MostN, above.Brake.MostN, share),
            PiecewiseLinear.Between(below.Brake.BestN, above.Brake.BestN, share));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MostN(double speedMps)
    {
        (Row below, Row above, double share) = Around(speedMps);
        return below.Pull.MostN + ((above.Pull.MostN - below.Pull.MostN) * share);
    }

    /// <summary>Negative where braking gives something back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rate(double forceN, double speedMps)
    {
        (Row below, Row above, double share) = Around(speedMps);
        (Curve low, Curve high) = forceN > 0 ? (below.Pull, above.Pull) : (below.Brake, above.Brake);
        double place = Math.Abs(forceN) * Steps / (low.MostN + ((high.MostN - low.MostN) * share) + double.Epsilon);
        place = forceN > 0 ? double.MinNative(place, 2 * Steps) : double.MinNative(place, Steps);
        double lowRate = Along(low.Hull, place);
        return lowRate + ((Along(high.Hull, place) - lowRate) * share);
    }

    /// <summary>How much more a steady force costs than pulses that have it as their mean.</summary>
    public double SteadyExtraRate(double forceN, double speedMps)
    {
        Row row = Around(speedMps).Above;
        Curve curve = forceN > 0 ? row.Pull : row.Brake;
        double place = Math.Min(Steps, Math.Abs(forceN) * Steps / (curve.MostN + double.Epsilon));
        return Along(curve.Steady, place) - Along(curve.Hull, place);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Along(double[] rates, double place)
    {
        int step = Math.Min(double.ConvertToIntegerNative<int>(place), Steps - 1);
        return rates[step] + ((rates[step + 1] - rates[step]) * (place - step));
    }

    /// <summary>The units share the force in the cheapest way: of all their steps, the least steep are taken first.</summary>
    private static Curve Pulling(UnitCost[] units)
    {
        double[] steady = new double[Steps + 1];
        double[] slopes = new double[units.Length * Steps];
        double[] widthsN = new double[slopes.Length];
        double mostN = 0;
        for (int u = 0; u < units.Length; u++)
        {
            UnitCost unit = units[u];
            double stepN = unit.MostN / Steps;
            double[] own = new double[Steps + 1];
            for (int k = 0; k <= Steps; k++)
            {
                steady[k] += own[k] = unit.PullingRate(k * stepN);
            }

            double[] hull = HullOf(own);
            for (int k = 0; k < Steps; k++)
            {
                (slopes[(u * Steps) + k], widthsN[(u * Steps) + k]) = (stepN > 0 ? (hull[k + 1] - hull[k]) / stepN : 0, stepN);
            }

            mostN += unit.MostN;
        }

        Array.Sort(slopes, widthsN);
        double[] shared = new double[Steps + 1];
        (int next, double sumN, double sum) = (0, 0, 0);
        for (int k = 1; k <= Steps; k++)
        {
            double forceN = mostN * k / Steps;
            for (; next < slopes.Length - 1 && sumN + widthsN[next] < forceN; next++)
            {
                (sumN, sum) = (sumN + widthsN[next], sum + (slopes[next] * widthsN[next]));
            }

            shared[k] = sum + (slopes[next] * (forceN - sumN));
        }

        return new Curve(mostN, steady, shared);
    }

    /// <summary>One master controller works all brakes, so the wagons' take their share of any force.</summary>
    private static Curve Braking(UnitCost[] units, double fullBrakeN)
    {
        double mostShare = units.Max(unit => unit.ElectricShare);
        double[] steady = new double[Steps + 1];
        for (int k = 0; k <= Steps; k++)
        {
            foreach (UnitCost unit in units)
            {
                steady[k] += unit.BrakingRate(mostShare * k / Steps);
            }
        }

        double[] hull = HullOf(steady);
        for (int k = 1; k <= Steps; k++)
        {
            hull[k] = Math.Min(hull[k], hull[k - 1]);
        }

        return new Curve(mostShare * fullBrakeN, steady, hull);
    }

    /// <summary>It starts from nothing, since with no force the motors are switched off.</summary>
    private static double[] HullOf(double[] rates)
    {
        double[] hull = new double[Steps + 1];
        for (int from = 0; from < Steps;)
        {
            (int to, double least) = (Steps, double.PositiveInfinity);
            for (int k = from + 1; k <= Steps; k++)
            {
                double slope = (rates[k] - hull[from]) / (k - from);
                (to, least) = slope <= least ? (k, slope) : (to, least);
            }

            for (; from < to; from++)
            {
                hull[from + 1] = hull[from] + least;
            }
        }

        return hull;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Row Below, Row Above, double Share) Around(double speedMps)
    {
        double place = double.MinNative(double.MaxNative(0, speedMps * _rowsPerMps), _rows.Length - 1);
        int row = Math.Min(double.ConvertToIntegerNative<int>(place), _rows.Length - 2);
        return (_rows[row], _rows[row + 1], place - row);
    }

    private sealed record Row(Curve Pull, Curve Brake);

    private sealed record Curve(double MostN, double[] Steady, double[] Hull)
    {
        public double BestN { get; } = MostN * Enumerable.Range(1, Steps).Last(k => Hull[k] - (k * Hull[1]) <= StraightShare * k * Math.Abs(Hull[1])) / Steps;
    }
}

/// <summary>The forces at which the cost bends, as magnitudes.</summary>
/// <param name="BestN">The greatest tractive effort that has the best efficiency.</param>
/// <param name="ElectricN">The train's braking effort from which the electric brakes give no more.</param>
/// <param name="BestBrakeN">The greatest at which they give most for each joule.</param>
internal readonly record struct Efforts(double MostN, double BestN, double ElectricN, double BestBrakeN);
