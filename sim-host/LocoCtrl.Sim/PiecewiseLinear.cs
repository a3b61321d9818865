namespace LocoCtrl.Sim;

/// <summary>Straight lines through points in rising order of x. The end values hold beyond the ends.</summary>
internal sealed class PiecewiseLinear(IReadOnlyList<(double X, double Y)> points)
{
    private readonly double[] _x = [.. points.Select(point => point.X)];
    private readonly double[] _y = [.. points.Select(point => point.Y)];

    /// <summary>A share of the way from one value to another. <see cref="double.Lerp"/> rounds differently on different processors.</summary>
    public static double Between(double from, double to, double share) => Math.FusedMultiplyAdd(from, 1 - share, to * share);

    public double At(double x)
    {
        int found = _x.AsSpan().BinarySearch(x);
        int above = found < 0 ? ~found : found;
        if (above == 0 || above == _x.Length)
        {
            return _y[Math.Min(above, _x.Length - 1)];
        }

        return Between(_y[above - 1], _y[above], (x - _x[above - 1]) / (_x[above] - _x[above - 1]));
    }
}
