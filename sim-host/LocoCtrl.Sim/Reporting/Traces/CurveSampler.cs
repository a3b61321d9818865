using LocoCtrl.Sim.Pages;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>Follows one line of a plot through the rows of a trace.</summary>
internal sealed class CurveSampler
{
    private readonly Curve _curve;
    private readonly TraceLayout.Member? _member;
    private readonly int[] _columns;
    private readonly int _otherColumn;
    private readonly Func<double, double, double>? _combine;
    private readonly PeakSampler _sampler;

    private CurveSampler(Curve curve, TraceLayout.Member[] members, int otherColumn, int buckets)
    {
        _curve = curve;
        _member = curve.Fold is null && members[0].Number > 0 ? members[0] : null;
        _columns = [.. members.Select(member => member.Index)];
        _otherColumn = otherColumn;
        _combine = curve.With?.Combine;
        _sampler = new PeakSampler(buckets);
    }

    /// <summary>A sampler for each line that the curve has in this trace.</summary>
    public static IEnumerable<CurveSampler> For(Curve curve, TraceLayout layout, int buckets)
    {
        TraceLayout.Member[] members = [.. layout.Find(curve.Column)];
        foreach (TraceLayout.Member[] line in members.Chunk(curve.Fold is null ? 1 : int.MaxValue))
        {
            if ((curve.With is { } with ? layout.IndexOf(TraceLayout.Fill(with.Column, line[0].Number)) : 0) is { } other)
            {
                yield return new CurveSampler(curve, line, other, buckets);
            }
        }
    }

    public void Add(double x, double[] row)
    {
        double value = Read(row, _columns[0]);
        for (int i = 1; i < _columns.Length; i++)
        {
            value = _curve.Fold!(value, Read(row, _columns[i]));
        }

        _sampler.Add(x, value * _curve.Scale);
    }

    public Series ToSeries()
    {
        int number = _member?.Number ?? 0;
        var (x, y) = _sampler.Points();
        return new Series(TraceLayout.Fill(_curve.Label, number), x, y, _curve.Style)
        {
            Colour = _curve.Colour ?? (_member is null ? null : Palette.Nth(number - 1)),
            Choice = _curve.Choice,
            Group = _member?.Group,
            Legend = _curve.Legend is null ? null : TraceLayout.Fill(_curve.Legend, number),
        };
    }

    private double Read(double[] row, int column) => _combine is null ? row[column] : _combine(row[column], row[_otherColumn]);
}
