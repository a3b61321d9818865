using System.Globalization;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Sweeps;

/// <summary>Where the values of a number key are drawn from: `uniform:LOW:HIGH`, `log-uniform:LOW:HIGH` or `normal:MEAN:DEVIATION`.</summary>
internal sealed class Distribution
{
    private const string Uniform = "uniform";
    private const string LogUniform = "log-uniform";
    private const string Normal = "normal";
    private const string Forms = "uniform:LOW:HIGH, log-uniform:LOW:HIGH, normal:MEAN:DEVIATION, or values to pick from, as in wet,leaves";

    private readonly Func<Draws, double> _draw;
    private readonly NumberRange _allowed;
    private readonly bool _isWhole;

    private Distribution(Func<Draws, double> draw, NumberRange allowed, bool isWhole) => (_draw, _allowed, _isWhole) = (draw, allowed, isWhole);

    /// <summary>Null where the text is not meant as a distribution.</summary>
    public static Distribution? Parse(Assignment typed)
    {
        string[] parts = typed.Text.Split(':', StringSplitOptions.TrimEntries);
        string kind = parts[0].ToLowerInvariant();
        decimal[]? numbers = parts.Length > 1 ? ValueList.Numbers(parts[1..]) : null;
        bool beginsWithKind = Array.Exists([Uniform, LogUniform, Normal], known => kind.StartsWith(known, StringComparison.Ordinal));
        bool isMisspelt = numbers is [_, _] && ValueList.Numbers([kind]) is null;
        if (!beginsWithKind && !isMisspelt)
        {
            return null;
        }

        if (kind is not (Uniform or LogUniform or Normal) || numbers is not [var first, var second])
        {
            throw typed.Origin.Error($"expected {Forms}.");
        }

        // An unknown key is left for the loader to name.
        var (shape, key) = ScenarioKeys.Declaration(typed.Steps);
        return shape is null or NumberShape
            ? Create(kind, (double)first, (double)second, shape is null ? NumberRange.Any : key!.Range, shape is NumberShape { IsWhole: true }, typed)
            : throw typed.Origin.Error("this key is not a number. List the values to pick from, as in wet,leaves.");
    }

    /// <summary>Six significant digits, which is what the case runs with. A value outside the key's range is drawn again.</summary>
    public string Draw(Draws draws)
    {
        while (true)
        {
            double value = _draw(draws);
            string text = _isWhole ? ((long)Math.Round(value)).ToString(CultureInfo.InvariantCulture) : value.ToString("G6", CultureInfo.InvariantCulture);
            if (_allowed.Contains(double.Parse(text, CultureInfo.InvariantCulture)))
            {
                return text;
            }
        }
    }

    private static Distribution Create(string kind, double first, double second, NumberRange allowed, bool isWhole, Assignment typed)
    {
        foreach (double value in kind == Normal ? [first] : (double[])[first, second])
        {
            if (!allowed.Contains(value) || (isWhole && kind != Normal && !double.IsInteger(value)))
            {
                throw typed.Origin.Error(allowed.Contains(value) ? "this key takes whole numbers." : allowed.Refusal(value, typed.Steps[^1]));
            }
        }

        if (kind == Normal)
        {
            return second > 0 && second <= allowed.Max - allowed.Min
                ? new Distribution(draws => first + (second * draws.NextNormal()), allowed, isWhole)
                : throw typed.Origin.Error($"the deviation must be above 0, and no wider than the key's range, {allowed}.");
        }

        if (first >= second || (kind == LogUniform && first <= 0))
        {
            throw typed.Origin.Error($"LOW must be below HIGH{(kind == LogUniform ? ", and above 0" : "")}.");
        }

        // Rounding gives the two ends of a whole-number range their full share only if it is half a step wider.
        double margin = isWhole ? 0.5 : 0;
        double low = first - margin;
        double high = second + margin;
        return new Distribution(draws => kind == Uniform ? PiecewiseLinear.Between(low, high, draws.Next()) : low * Math.Pow(high / low, draws.Next()), allowed, isWhole);
    }
}
