using System.Runtime.CompilerServices;

namespace LocoCtrl.Sim.Driving.Planning;

/// <summary>
/// The dynamic programme. For each node and speed it holds the least cost of the rest of the course, where each second also has a price.
/// A node's speeds are the multiples of the course's cell, with the first and the last moved to the node's own bounds.
/// </summary>
internal sealed class CostToGo
{
    /// <summary>At most about this many of the next node's own speeds are tried from each speed.</summary>
    private const int TriedSpeeds = 4;
    private const int TriedSpeedsInRun = 64;

    private readonly Course _course;
    private readonly CancellationToken _cancel;
    private readonly double _cellsPerMps;
    private readonly int[] _firstCell;

    /// <summary>Each node's are measured from their least, which keeps the differences that matter within single precision.</summary>
    private readonly float[][] _values;

    public CostToGo(Course course, CancellationToken cancel = default)
    {
        _course = course;
        _cancel = cancel;
        _cellsPerMps = 1 / course.CellMps;
        _firstCell = [.. course.LowMps.Select(lowMps => (int)(lowMps * _cellsPerMps))];
        _values = [.. course.HighMps.Select((highMps, node) => new float[Math.Max(1, (int)Math.Ceiling((highMps * _cellsPerMps) - 1e-6) - _firstCell[node]) + 1])];
    }

    public ReadOnlySpan<float> At(int node) => _values[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SpeedMps(int node, int index) => double.MinNative(double.MaxNative((_firstCell[node] + index) * _course.CellMps, _course.LowMps[node]), _course.HighMps[node]);

    /// <summary>Works back from one node, whose values stay, to an earlier one.</summary>
    public void Solve(int fromNode, int toNode, double price)
    {
        double[] row = [];
        for (int node = toNode - 1; node >= fromNode; node--)
        {
            _cancel.ThrowIfCancellationRequested();
            float[] values = _values[node];
            row = row.Length < values.Length ? new double[2 * values.Length] : row;
            double least = double.PositiveInfinity;
            for (int i = 0; i < values.Length; i++)
            {
                least = Math.Min(least, row[i] = Choose(node, SpeedMps(node, i), price, TriedSpeeds).Value);
            }

            for (int i = 0; i < values.Length; i++)
            {
                values[i] = (float)(row[i] - least);
            }
        }
    }

    /// <summary>The best speed at the next node, from any speed at this one.</summary>
    public double NextMps(int node, double speedMps, double price) => Choose(node, speedMps, price, TriedSpeedsInRun).ToMps;

    /// <summary>The cost is convex in the force, so the best force is one at which the cost or the next node's values bend.</summary>
    private Choice Choose(int node, double speedMps, double price, int triedSpeeds)
    {
        Course course = _course;
        double highMps = Math.Clamp(course.FastestAfterMps(node, speedMps), course.LowMps[node + 1], course.HighMps[node + 1]);
        double lowMps = Math.Clamp(course.SlowestAfterMps(node, speedMps), course.LowMps[node + 1], highMps);
        var best = new Choice(highMps, ValueOf(node, speedMps, highMps, price));
        if (lowMps == highMps)
        {
            return best;
        }

        Try(lowMps);
        Try(speedMps);
        Try(course.AfterMps(node, speedMps, 0));
        Efforts efforts = course.Cost.EffortsAt(speedMps);
        TryBetween(efforts.BestN, efforts.MostN, triesLast: false);
        if (efforts.ElectricN > 0)
        {
            TryBetween(-efforts.BestBrakeN, -efforts.ElectricN, triesLast: true);
        }

        int first = (int)(lowMps * _cellsPerMps) + 1;
        int last = (int)(highMps * _cellsPerMps);
        for (int cell = first, stride = 1 + ((last - first) / triedSpeeds); cell <= last; cell += stride)
        {
            Try(cell * course.CellMps);
        }

        return best;

        void TryBetween(double bestN, double lastN, bool triesLast)
        {
            if (bestN != lastN)
            {
                Try(course.AfterMps(node, speedMps, bestN));
                Try(course.AfterMps(node, speedMps, 0.5 * (bestN + lastN)));
            }

            if (triesLast)
            {
                Try(course.AfterMps(node, speedMps, lastN));
            }
        }

        void Try(double toMps)
        {
            if (toMps >= lowMps && toMps < highMps && ValueOf(node, speedMps, toMps, price) is var value && value < best.Value)
            {
                best = new Choice(toMps, value);
            }
        }
    }

    private double ValueOf(int node, double fromMps, double toMps, double price)
    {
        double rate = _course.Cost.Rate(_course.ForceN(node, fromMps, toMps), 0.5 * (fromMps + toMps));
        float[] next = _values[node + 1];
        int index = Math.Clamp(double.ConvertToIntegerNative<int>(toMps * _cellsPerMps) - _firstCell[node + 1], 0, next.Length - 2);
        (double belowMps, double aboveMps) = (SpeedMps(node + 1, index), SpeedMps(node + 1, index + 1));

        // The values are nearly a straight line in the kinetic energy, so that is what they are interpolated in.
        double share = aboveMps > belowMps ? (toMps - belowMps) * (toMps + belowMps) / ((aboveMps - belowMps) * (aboveMps + belowMps)) : 0;
        return ((rate + price) * _course.TimeS(node, fromMps, toMps)) + next[index] + (((double)next[index + 1] - next[index]) * share);
    }

    private readonly record struct Choice(double ToMps, double Value);
}
