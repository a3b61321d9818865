namespace LocoCtrl.Sim.Running;

/// <summary>Creep as the trace gives it.</summary>
internal static class Creep
{
    public const string Help = "No value below 1 m/s.";

    /// <summary>Towards rest the ratio grows without bound, and would hide the rest of a plot.</summary>
    private const double LeastSpeedMps = 1;

    public static double Percent(double slipMps, double speedMps) => Math.Abs(speedMps) < LeastSpeedMps ? double.NaN : 100 * slipMps / Math.Abs(speedMps);
}
