namespace LocoCtrl.Sim.Hil;

/// <summary>The timing of a session's steps, in constant memory.</summary>
internal sealed class LinkStatistics
{
    private double _sumUs;
    private double _sumOfSquares;
    private int _leastUs = int.MaxValue;
    private int _greatestUs;

    /// <summary>Steps that the board answered.</summary>
    public long Steps { get; private set; }

    public long Retries { get; private set; }

    /// <summary>Steps whose outputs were not back within one step.</summary>
    public long MissedDeadlines { get; set; }

    /// <summary>In real time, steps that this PC started too late, which is no fault of the board's.</summary>
    public long HostLateSteps { get; set; }

    /// <summary>In real time, how often the answers stopped for long enough to take traction to zero.</summary>
    public long Dropouts { get; set; }

    /// <summary>From the first sending of the inputs until the outputs were back. Null before the first step.</summary>
    public (double Min, double Mean, double Max)? LatencyMs => Steps > 0 ? (_leastUs / Si.Kilo, _sumUs / Steps / Si.Kilo, _greatestUs / Si.Kilo) : null;

    /// <summary>That of the last answer. NaN before the first.</summary>
    public double LastLatencyMs { get; private set; } = double.NaN;

    /// <summary>The latency's standard deviation.</summary>
    public double? JitterMs => Steps > 0 ? Math.Sqrt(Math.Max(0, (_sumOfSquares - (_sumUs * _sumUs / Steps)) / Steps)) / Si.Kilo : null;

    public void Answered(int latencyUs, int retries)
    {
        Steps++;
        LastLatencyMs = latencyUs / Si.Kilo;
        Retries += retries;
        _sumUs += latencyUs;
        _sumOfSquares += (double)latencyUs * latencyUs;
        _leastUs = Math.Min(_leastUs, latencyUs);
        _greatestUs = Math.Max(_greatestUs, latencyUs);
    }
}
