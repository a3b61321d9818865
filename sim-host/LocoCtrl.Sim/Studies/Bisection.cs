namespace LocoCtrl.Sim.Studies;

internal static class Bisection
{
    /// <summary>Halves a range so many times, closing in on where <paramref name="isTooLow"/> turns false.</summary>
    public static (double Low, double High) Narrow(double low, double high, int rounds, Func<double, bool> isTooLow)
    {
        for (int i = 0; i < rounds; i++)
        {
            double middle = 0.5 * (low + high);
            (low, high) = isTooLow(middle) ? (middle, high) : (low, middle);
        }

        return (low, high);
    }
}
