using System.Globalization;

namespace LocoCtrl.Sim.Input;

/// <summary>Pieces of error messages that read the same under every locale.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    public static string Number(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    /// <summary>The user's text, cut short and without the control characters that a terminal would act on.</summary>
    public static string Printable(string text)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    public static string Quote(string text) => $"'{Printable(text)}'";

    /// <summary>Names the choice that was probably meant, and otherwise lists them all.</summary>
    public static string Suggest(string given, IEnumerable<string> choices)
    {
        string[] all = [.. choices];
        return Nearest(given, all) is { } nearest ? $"Did you mean '{nearest}'?" : $"Choose from: {string.Join(", ", all)}.";
    }

    /// <summary>The choice that the text misspells or abbreviates, if any.</summary>
    public static string? Nearest(string given, IReadOnlyList<string> choices)
    {
        if (given.Length > LongestQuote || choices.Count == 0)
        {
            return null;
        }

        string text = given.ToLowerInvariant();
        int Distance(string choice) => Fastenshtein.Levenshtein.Distance(text, choice.ToLowerInvariant());

        string nearest = choices.MinBy(Distance)!;
        int slipsAllowed = text.Length <= 3 ? 1 : Math.Max(2, text.Length / 4);
        return Distance(nearest) <= slipsAllowed
            ? nearest
            : choices.Where(choice => text.Length > 2 && choice.Contains(text, StringComparison.OrdinalIgnoreCase)).MinBy(Distance);
    }
}
