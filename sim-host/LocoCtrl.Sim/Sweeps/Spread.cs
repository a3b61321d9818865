namespace LocoCtrl.Sim.Sweeps;

/// <summary>How a figure is spread over cases. Percentiles are interpolated between the sorted values.</summary>
internal sealed record Spread(int Count, double Min, double P5, double Median, double Mean, double P95, double Max)
{
    /// <summary>Of the values that there are, or null for none.</summary>
    public static Spread? Of(IEnumerable<double?> values)
    {
        double[] sorted = [.. values.OfType<double>().Order()];
        return sorted.Length == 0 ? null : new Spread(sorted.Length, sorted[0], At(0.05), At(0.5), sorted.Average(), At(0.95), sorted[^1]);

        double At(double share)
        {
            double place = share * (sorted.Length - 1);
            double below = sorted[(int)place];
            return below + ((sorted[(int)Math.Ceiling(place)] - below) * (place % 1));
        }
    }
}
