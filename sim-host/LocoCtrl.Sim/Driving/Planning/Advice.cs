namespace LocoCtrl.Sim.Driving.Planning;

/// <summary>
/// The dynamic programme as a driver can use it, for one price of time. The master controller is taken to have a few notches,
/// and each has a speed at each place: a notch of traction pays below its speed, and one of the brake above it.
/// </summary>
internal sealed class Advice
{
    /// <summary>The notches of traction come first, from the most efficient to full power. The last of the brake's is the friction brake.</summary>
    public const int PullNotches = 4;
    public const int Notches = PullNotches + 3;

    /// <summary>A notch that changes only at the limit, or on the braking curve, gets a speed this far above that. The driver keeps those more exactly.</summary>
    private const double BeyondMps = 3;

    private readonly Course _course;
    private readonly int _firstNode;
    private readonly int _lastNode;
    private readonly float[] _speedsMps;

    /// <summary>Reads it off values that have been solved for the price, from one node to another.</summary>
    public Advice(Course course, CostToGo values, int firstNode, int lastNode)
        : this(course, firstNode, lastNode)
    {
        double[][] slopes = [.. Enumerable.Range(0, (int)(course.HighMps.Max() / course.CellMps) + 2).Select(cell => Slopes(course.Cost, (cell + 0.5) * course.CellMps))];
        for (int node = firstNode; node <= lastNode; node++)
        {
            // At a stop there is but one speed, and nothing to choose.
            int read = course.HighMps[node] > 0 ? node : node < lastNode ? node + 1 : node - 1;
            for (int notch = 0; notch < Notches; notch++)
            {
                _speedsMps[((node - firstNode) * Notches) + notch] = (float)Turning(values, read, slopes, notch);
            }
        }
    }

    private Advice(Course course, int firstNode, int lastNode)
    {
        (_course, _firstNode, _lastNode) = (course, firstNode, lastNode);
        _speedsMps = new float[(lastNode - firstNode + 1) * Notches];
    }

    public RunningCost Cost => _course.Cost;

    /// <summary>A notch's force, as a magnitude.</summary>
    public static double ForceN(in Efforts efforts, int notch) =>
        notch < PullNotches ? PiecewiseLinear.Between(efforts.BestN, efforts.MostN, notch / (PullNotches - 1.0))
        : notch == PullNotches ? efforts.BestBrakeN
        : notch < Notches - 1 ? efforts.ElectricN
        : double.PositiveInfinity;

    /// <summary>The advice for a price between those of two others, as far as both reach.</summary>
    public static Advice Between(Advice low, Advice high, double share)
    {
        var blend = new Advice(low._course, Math.Max(low._firstNode, high._firstNode), low._lastNode);
        for (int i = 1; i <= blend._speedsMps.Length; i++)
        {
            blend._speedsMps[^i] = (float)PiecewiseLinear.Between(low._speedsMps[^i], high._speedsMps[^i], share);
        }

        return blend;
    }

    /// <summary>The speed of each notch at a place.</summary>
    public void Read(double positionM, Span<double> speedsMps)
    {
        double[] nodesM = _course.NodesM;
        int found = nodesM.AsSpan(_firstNode, _lastNode - _firstNode).BinarySearch(positionM);
        int step = Math.Max(0, found < 0 ? ~found - 1 : found);
        double share = Math.Clamp((positionM - nodesM[_firstNode + step]) / (nodesM[_firstNode + step + 1] - nodesM[_firstNode + step]), 0, 1);
        for (int notch = 0; notch < Notches; notch++)
        {
            speedsMps[notch] = PiecewiseLinear.Between(_speedsMps[(step * Notches) + notch], _speedsMps[((step + 1) * Notches) + notch], share);
        }
    }

    /// <summary>For each notch, what a joule at the rims costs or brings that it adds to the notch before.</summary>
    private static double[] Slopes(RunningCost cost, double speedMps)
    {
        Efforts efforts = cost.EffortsAt(speedMps);
        double[] slopes = new double[Notches];
        for (int notch = 0; notch < Notches - 1; notch++)
        {
            int sign = notch < PullNotches ? 1 : -1;
            bool isFirst = notch is 0 or PullNotches;
            (double fromN, double toN) = (isFirst ? 0 : ForceN(efforts, notch - 1), ForceN(efforts, notch));
            slopes[notch] = toN - fromN > 1 ? (cost.Rate(sign * toN, speedMps) - cost.Rate(sign * fromN, speedMps)) / (sign * (toN - fromN) * speedMps)
                : isFirst ? 0
                : slopes[notch - 1];
        }

        return slopes;
    }

    /// <summary>The speed to which it would be best to go at once, if kinetic energy could be bought and sold at a notch's rate.</summary>
    private double Turning(CostToGo values, int node, double[][] slopes, int notch)
    {
        ReadOnlySpan<float> rest = values.At(node);
        int firstCell = (int)(_course.LowMps[node] / _course.CellMps);
        (int best, double least, double sum) = (0, 0, 0);
        (double fall, double rise, double last) = (0, 0, 0);
        for (int i = 1; i < rest.Length; i++)
        {
            (double fromMps, double toMps) = (values.SpeedMps(node, i - 1), values.SpeedMps(node, i));
            double gainJ = 0.5 * _course.MassKg * ((toMps * toMps) - (fromMps * fromMps));
            double change = (double)rest[i] - rest[i - 1] + (slopes[firstCell + i - 1][notch] * gainJ);
            sum += change;
            last = gainJ > 0 ? change / gainJ : last;
            rise = i == best + 1 ? last : rise;
            (best, least, fall) = sum <= least ? (i, sum, last) : (best, least, fall);
        }

        if (best == 0 || best == rest.Length - 1)
        {
            return values.SpeedMps(node, best) + (best == 0 ? 0 : BeyondMps);
        }

        // The slope passes zero between the middles of the two cells.
        double bestMps = values.SpeedMps(node, best);
        return 0.5 * (bestMps + PiecewiseLinear.Between(values.SpeedMps(node, best - 1), values.SpeedMps(node, best + 1), fall / (fall - rise)));
    }
}
