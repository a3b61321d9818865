using System.Globalization;
using LocoCtrl.Sim.Input;
using static System.FormattableString;

namespace LocoCtrl.Sim.Sweeps;

/// <summary>Reads the values that an option gives a key: `A,B,C`, `A;B;C` or `FROM:TO:STEP`.</summary>
internal static class ValueList
{
    public static IReadOnlyList<string> Parse(string text, Origin origin)
    {
        if (text.Split(':') is [_, _, ..] parts && Numbers(parts) is { } numbers)
        {
            return numbers is [var from, var to, var step] ? Range(from, to, step, origin) : throw origin.Error("a range is FROM:TO:STEP, such as 0.1:0.3:0.05.");
        }

        // Semicolons leave commas to the values, such as feed groups.
        IReadOnlyList<string> values = Split(text, ';') is { Count: > 1 } split ? split : Split(text, ',');
        values = values is [_, .., ""] ? [.. values.SkipLast(1)] : values;
        return values.Contains("") ? throw origin.Error("one of the values is empty.")
            : values.CountBy(value => value).FirstOrDefault(value => value.Value > 1).Key is { } twice ? throw origin.Error($"{Wording.Quote(twice)} is there twice.")
            : values;
    }

    /// <summary>A sentence for a range that does not reach its end, which is often one in MATLAB's order; otherwise null.</summary>
    /// <param name="text">One that <see cref="Parse"/> has accepted.</param>
    public static string? Doubt(string text)
    {
        if (Numbers(text.Split(':')) is not [var from, var to, var step] || (to - from) % step == 0)
        {
            return null;
        }

        decimal last = to - ((to - from) % step);
        return last == from
            ? Invariant($"this gives the one value {from}, since a range is FROM:TO:STEP. For steps of {to} up to {step}, write {from}:{step}:{to}.")
            : Invariant($"steps of {step} stop at {last}, and leave out the end, {to}. A range is FROM:TO:STEP.");
    }

    /// <summary>Cuts at each separator that is outside brackets and double quotes.</summary>
    public static IReadOnlyList<string> Split(string text, char separator)
    {
        List<string> parts = [];
        int start = 0;
        int depth = 0;
        bool isQuoted = false;
        for (int i = 0; i < text.Length; i++)
        {
            isQuoted ^= text[i] == '"';
            depth += isQuoted ? 0 : text[i] is '[' or '{' ? 1 : text[i] is ']' or '}' ? -1 : 0;
            if (text[i] == separator && depth == 0 && !isQuoted)
            {
                parts.Add(text[start..i].Trim());
                start = i + 1;
            }
        }

        return [.. parts, text[start..].Trim()];
    }

    /// <summary>Null unless each text is a number, with a decimal point or comma. They are decimals so that steps of 0.1 add up exactly.</summary>
    public static decimal[]? Numbers(IEnumerable<string> texts)
    {
        const decimal Largest = 1e12m;
        decimal?[] numbers = [.. texts.Select(text =>
            decimal.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && Math.Abs(number) < Largest
                ? number
                : (decimal?)null)];
        return numbers.Contains(null) ? null : [.. numbers.Cast<decimal>()];
    }

    private static string[] Range(decimal from, decimal to, decimal step, Origin origin)
    {
        if (step == 0 || (to != from && Math.Sign(to - from) != Math.Sign(step)))
        {
            throw origin.Error("that step never gets there. A range is FROM:TO:STEP, such as 0.1:0.3:0.05.");
        }

        return Math.Abs(to - from) >= Math.Abs(step) * SweepPlan.MostCases
            ? throw origin.Error($"this range has more than the limit of {SweepPlan.MostCases} values.")
            : [.. Enumerable.Range(0, (int)((to - from) / step) + 1).Select(i => Wording.Number((double)(from + (i * step))))];
    }
}
