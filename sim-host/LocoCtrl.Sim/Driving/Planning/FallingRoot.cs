using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Driving.Planning;

/// <summary>Finds where a falling function that is dear to evaluate passes zero. It may have jumps and flat parts.</summary>
internal static class FallingRoot
{
    private const int MostRounds = 40;

    /// <summary>A new point keeps this share of the bracket away from its ends, so that a jump is closed in on too.</summary>
    private const double EdgeShare = 0.1;

    /// <param name="stride">The first step away from the start. Each further one is twice as long.</param>
    /// <param name="nearValue">A value this near to zero ends the search.</param>
    /// <param name="nearArgument">So does a bracket this narrow.</param>
    /// <returns>The last argument that was tried: an end of the range where there is no zero.</returns>
    public static double Find(Func<double, double> function, double start, NumberRange range, double stride, double nearValue, double nearArgument)
    {
        (double At, double Value)? low = null;
        (double At, double Value)? high = null;
        double at = Math.Clamp(start, range.Min, range.Max);
        bool? wasLow = null;
        for (int round = 1; ; round++)
        {
            double value = function(at);
            bool isLow = value > 0;

            // An end that stays for a second time counts half, or it would stay for ever.
            double weight = isLow == wasLow ? 0.5 : 1;
            (low, high) = isLow ? ((at, value), Weighted(high, weight)) : (Weighted(low, weight), ((double, double)?)(at, value));
            wasLow = isLow;
            if (Math.Abs(value) <= nearValue || high?.At - low?.At <= nearArgument || at == (isLow ? range.Max : range.Min) || round == MostRounds)
            {
                return at;
            }

            at = (low, high) is ({ } below, { } above)
                ? PiecewiseLinear.Between(below.At, above.At, Math.Clamp(below.Value / (below.Value - above.Value), EdgeShare, 1 - EdgeShare))
                : Math.Clamp(at + (isLow ? stride : -stride), range.Min, range.Max);
            stride *= 2;
        }
    }

    private static (double At, double Value)? Weighted((double At, double Value)? end, double weight) => end is var (at, value) ? (at, value * weight) : null;
}
