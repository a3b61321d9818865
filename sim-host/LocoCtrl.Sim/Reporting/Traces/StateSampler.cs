namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>Thins a signal of codes as <see cref="PeakSampler"/> does one of numbers. A bucket keeps every code that it has seen, however briefly.</summary>
/// <param name="buckets">An even number.</param>
internal sealed class StateSampler(int buckets)
{
    private readonly List<(double FromX, int Codes)> _buckets = [];
    private long _samples;
    private int _samplesPerBucket = 1;
    private double _lastX;

    /// <param name="code">From 0 to 31, or NaN where the state is not known.</param>
    public void Add(double x, double code)
    {
        int bit = double.IsNaN(code) ? 0 : 1 << (int)code;
        _lastX = x;
        if (_samples++ % _samplesPerBucket != 0)
        {
            _buckets[^1] = (_buckets[^1].FromX, _buckets[^1].Codes | bit);
            return;
        }

        if (_buckets.Count == buckets)
        {
            for (int i = 0; i < buckets / 2; i++)
            {
                _buckets[i] = (_buckets[2 * i].FromX, _buckets[2 * i].Codes | _buckets[(2 * i) + 1].Codes);
            }

            _buckets.RemoveRange(buckets / 2, buckets / 2);
            _samplesPerBucket *= 2;
        }

        _buckets.Add((x, bit));
    }

    public (double From, double To) Extent => (_buckets.FirstOrDefault().FromX, _lastX);

    public IEnumerable<(double From, double To)> SpansOf(int code)
    {
        double? from = null;
        foreach (var (fromX, codes) in _buckets.Append((_lastX, 0)))
        {
            if ((codes & (1 << code)) != 0)
            {
                from ??= fromX;
            }
            else if (from is not null)
            {
                yield return (from.Value, fromX);
                from = null;
            }
        }
    }
}
