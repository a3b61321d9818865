namespace LocoCtrl.Sim.Logs;

/// <summary>One logged signal as a straight line between its samples. It is asked for at rising times, and holds only the samples that lie ahead.</summary>
/// <param name="maxGapS">It has no value inside a longer hole.</param>
internal sealed class Channel(double maxGapS)
{
    /// <summary>Times that differ by less are the same, but for rounding.</summary>
    public const double SameS = 1e-7;

    private readonly Queue<(double TimeS, double Value)> _ahead = [];
    private (double TimeS, double Value) _before = (double.NegativeInfinity, double.NaN);
    private double _askedS = double.NegativeInfinity;

    // The line from the sample before to the next, which a slow log is asked about many times.
    private double _slope;
    private double _straightUntilS = double.NegativeInfinity;

    /// <summary>The time of the latest sample.</summary>
    public double LatestS { get; private set; } = double.NegativeInfinity;

    /// <summary>At the time last moved to, or NaN.</summary>
    public double Value { get; private set; } = double.NaN;

    /// <summary>Since the time before that, or NaN. Samples that come faster than they are asked for all count in it.</summary>
    public double Mean { get; private set; } = double.NaN;

    /// <summary>The value of the last sample up to now, however old, or NaN.</summary>
    public double Held => _before.Value;

    /// <summary>A value that is NaN, or is not the first at its time, is passed over.</summary>
    public void Add(double timeS, double value)
    {
        if (!double.IsNaN(value) && timeS > LatestS + SameS)
        {
            _ahead.Enqueue((LatestS = timeS, value));
        }
    }

    /// <summary>Every sample up to the longest hole beyond this time must have been added.</summary>
    public void MoveTo(double timeS)
    {
        if (timeS < _straightUntilS)
        {
            double onward = _before.Value + (_slope * (timeS - _before.TimeS));
            (Mean, Value, _askedS) = (0.5 * (Value + onward), onward, timeS);
            return;
        }

        (double atS, double value, double area) = (_askedS, Value, 0);
        while (_ahead.TryPeek(out var next) && next.TimeS <= timeS + SameS)
        {
            area += 0.5 * (value + next.Value) * (next.TimeS - atS);
            (atS, value) = _before = _ahead.Dequeue();
        }

        bool isBridged = _ahead.TryPeek(out var after) && after.TimeS - _before.TimeS <= maxGapS + SameS;
        (_slope, _straightUntilS) = isBridged ? ((after.Value - _before.Value) / (after.TimeS - _before.TimeS), after.TimeS - SameS) : (double.NaN, double.NegativeInfinity);
        Value = timeS - _before.TimeS <= SameS ? _before.Value : _before.Value + (_slope * (timeS - _before.TimeS));
        double mean = (area + (0.5 * (value + Value) * (timeS - atS))) / (timeS - _askedS);
        Mean = double.IsNaN(mean) ? Value : mean;
        _askedS = timeS;
    }
}
