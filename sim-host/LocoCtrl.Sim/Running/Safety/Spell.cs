namespace LocoCtrl.Sim.Running.Safety;

/// <summary>Times how long a quantity has been above its limit, for a rule that allows that only for a while.</summary>
internal struct Spell(double allowedS, double stepS)
{
    /// <summary>The slack keeps a whole number of steps from counting as more than itself.</summary>
    private readonly double _sharePerStep = stepS / (allowedS + 1e-9);
    private int _steps;

    /// <summary>
    /// Returns the margin. It falls from 1 to 0.5 as the quantity nears its limit, and on to 0 as the allowed time runs out,
    /// so that a search has a slope to follow all the way. Below 0 the rule is broken.
    /// </summary>
    /// <param name="ratio">The quantity divided by its limit.</param>
    public double Observe(double ratio)
    {
        _steps = ratio > 1 ? _steps + 1 : 0;
        return _steps == 0 ? 1 - (0.5 * double.MaxNative(0, ratio)) : 0.5 * (1 - (_steps * _sharePerStep));
    }
}
