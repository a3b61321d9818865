using LocoCtrl.Sim.Pages;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>
/// Thins the path of one column against another into fixed memory. Of each bucket of rows it keeps the one furthest out along x
/// and the one furthest out along y, so every point is a pair of values that were true together.
/// </summary>
/// <param name="buckets">An even number.</param>
internal sealed class PathSampler(string label, TraceLayout.Member x, int yColumn, int buckets)
{
    private readonly List<Bucket> _buckets = [];
    private long _rows;
    private int _rowsPerBucket = 1;

    public static IEnumerable<PathSampler> For(TracePath path, TraceLayout layout, int buckets) =>
        from x in layout.Find(path.XColumn)
        let y = layout.IndexOf(TraceLayout.Fill(path.YColumn, x.Number))
        where y is not null
        select new PathSampler(TraceLayout.Fill(path.Label, x.Number), x, y.Value, buckets);

    public void Add(double timeS, double[] row)
    {
        (float across, float up) = ((float)row[x.Index], (float)row[yColumn]);
        Point point = float.IsFinite(across + up) ? new Point((float)timeS, across, up) : new Point((float)timeS, float.NaN, float.NaN);
        var sample = new Bucket(point, point);
        if (_rows++ % _rowsPerBucket != 0)
        {
            _buckets[^1] = _buckets[^1].And(sample);
            return;
        }

        if (_buckets.Count == buckets)
        {
            Bucket[] joined = [.. _buckets.Chunk(2).Select(pair => pair[0].And(pair[1]))];
            _buckets.Clear();
            _buckets.AddRange(joined);
            _rowsPerBucket *= 2;
        }

        _buckets.Add(sample);
    }

    public Series ToSeries()
    {
        Point[] points = [.. _buckets.SelectMany(bucket => new[] { bucket.Widest, bucket.Highest }.Distinct().OrderBy(point => point.TimeS))];

        // A line between rows that were not neighbours would show a path that the wheel never took.
        return new Series(label, [.. points.Select(point => (double)point.X)], [.. points.Select(point => (double)point.Y)], _rowsPerBucket > 1 ? SeriesStyle.Dots : SeriesStyle.Path)
        {
            T = [.. points.Select(point => (double)point.TimeS)],
            Colour = Palette.Nth(Math.Max(0, x.Number - 1)),
            Group = x.Group,
        };
    }

    private readonly record struct Point(float TimeS, float X, float Y);

    private readonly record struct Bucket(Point Widest, Point Highest)
    {
        public Bucket And(Bucket other) => float.IsNaN(Widest.X) ? other
            : new Bucket(Math.Abs(other.Widest.X) > Math.Abs(Widest.X) ? other.Widest : Widest, Math.Abs(other.Highest.Y) > Math.Abs(Highest.Y) ? other.Highest : Highest);
    }
}
