namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>
/// Thins a signal of any length into fixed memory. It cuts the samples into buckets and keeps the lowest and the highest
/// of each, where and in the order that they came. When the buckets run out, it joins them in pairs. A bucket with no value breaks the line.
/// </summary>
/// <param name="buckets">An even number.</param>
internal sealed class PeakSampler(int buckets)
{
    private readonly List<Bucket> _full = [];
    private Bucket _open;
    private int _samplesInOpen;
    private int _samplesPerBucket = 1;
    private Point? _first;
    private Point _last;

    public void Add(double x, double y)
    {
        _last = new Point((float)x, double.IsFinite(y) ? (float)y : float.NaN);
        _first ??= _last;
        var sample = new Bucket(_last, _last, LowIsFirst: true);
        _open = _samplesInOpen == 0 ? sample : _open.Then(sample);
        if (++_samplesInOpen == _samplesPerBucket)
        {
            Close();
        }
    }

    /// <summary>At most two points for each bucket, and the first and last samples.</summary>
    public (double[] X, double[] Y) Points()
    {
        if (_first is not { } first)
        {
            return ([], []);
        }

        List<Point> points = [first];
        foreach (Bucket bucket in _samplesInOpen > 0 ? _full.Append(_open) : _full)
        {
            Append(points, bucket.LowIsFirst ? bucket.Low : bucket.High);
            Append(points, bucket.LowIsFirst ? bucket.High : bucket.Low);
        }

        Append(points, _last);
        return ([.. points.Select(point => (double)point.X)], [.. points.Select(point => (double)point.Y)]);
    }

    private static void Append(List<Point> points, Point point)
    {
        if (point != points[^1] && !(float.IsNaN(point.Y) && float.IsNaN(points[^1].Y)))
        {
            points.Add(point);
        }
    }

    private void Close()
    {
        _full.Add(_open);
        _samplesInOpen = 0;
        if (_full.Count == buckets)
        {
            for (int i = 0; i < buckets / 2; i++)
            {
                _full[i] = _full[2 * i].Then(_full[(2 * i) + 1]);
            }

            _full.RemoveRange(buckets / 2, buckets / 2);
            _samplesPerBucket *= 2;
        }
    }

    private readonly record struct Point(float X, float Y);

    private readonly record struct Bucket(Point Low, Point High, bool LowIsFirst)
    {
        public Bucket Then(Bucket later) => (later.Low.Y < Low.Y, later.High.Y > High.Y) switch
        {
            (true, true) => later,
            (true, false) => new Bucket(later.Low, High, LowIsFirst: false),
            (false, true) => new Bucket(Low, later.High, LowIsFirst: true),
            _ => float.IsNaN(Low.Y) ? later : this,
        };
    }
}
