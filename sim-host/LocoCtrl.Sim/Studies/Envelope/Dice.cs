namespace LocoCtrl.Sim.Studies.Envelope;

/// <summary>Turns numbers from 0 up to 1 into choices. Values are rounded, so that a drawn scenario reads well as a file.</summary>
internal sealed class Dice(Func<double> uniform)
{
    public static Dice Seeded(int seed)
    {
        var scatter = new Plant.Scatter(seed, Plant.Chance.DrawnCase);
        long index = 0;
        return new Dice(() => scatter.Uniform(index++));
    }

    public T Pick<T>(params T[] choices) => choices[Math.Min(choices.Length - 1, (int)(uniform() * choices.Length))];

    public bool Chance(double share) => uniform() < share;

    public double Between(double low, double high) => Rounded(double.Lerp(low, high, uniform()));

    /// <summary>Each doubling is as likely as any other.</summary>
    public double Spread(double low, double high) => Rounded(low * Math.Pow(high / low, uniform()));

    /// <summary>To three significant digits.</summary>
    public static double Rounded(double value) => value == 0 ? 0 : Math.Round(value, Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 6));
}
