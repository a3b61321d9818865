namespace LocoCtrl.Sim.Hil;

/// <summary>
/// How long to wait before asking again. It follows the measured latency: a noisy fast link should not idle, and a
/// slow board should not be buried in requests that it has already heard.
/// </summary>
/// <param name="expectedUs">The latency to assume until there is a measurement.</param>
internal sealed class RetryTimer(int expectedUs)
{
    private const int ShortestUs = 1000;
    private const int LongestUs = 250_000;
    private const double Margin = 1.5;
    private const double SampleWeight = 0.25;

    /// <summary>Each retry waits this share longer. Doubling would stall a link on which most exchanges fail.</summary>
    private const double GrowthPerRetry = 0.25;

    private double _latencyUs = expectedUs;

    public int WaitUs(int retries) => (int)Math.Clamp(_latencyUs * (Margin + (retries * GrowthPerRetry)), ShortestUs, LongestUs);

    /// <summary>Only for a request that was sent once: otherwise there is no telling which copy was answered.</summary>
    public void Measured(int latencyUs) => _latencyUs += (latencyUs - _latencyUs) * SampleWeight;

    /// <summary>An answer came twice, so a retry was too early.</summary>
    public void WasTooEarly() => _latencyUs = Math.Min(_latencyUs * Margin, LongestUs);
}
