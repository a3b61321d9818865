using System.Globalization;

namespace LocoCtrl.Sim.Input;

/// <summary>Pieces of error messages that read the same under every locale.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int ShortWord = 2;
    private const int LettersPerSlip = 4;

    public static string Number(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    /// <summary>The user's text, cut short and with nothing in it that a terminal would act on.</summary>
    public static string Printable(string text) => OneLine(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text);

    /// <summary>The text with a space for each control character.</summary>
    public static string OneLine(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    public static string Quote(string text) => $"'{Printable(text)}'";

    /// <summary>Names the choice that was probably meant, and otherwise lists them all.</summary>
    public static string Suggest(string given, IEnumerable<string> choices)
    {
        string[] all = [.. choices];
        return Nearest(given, all) is { } nearest ? $"Did you mean '{nearest}'?" : $"Choose from: {string.Join(", ", all)}.";
    }

    /// <summary>The choice that the text misspells or abbreviates, if any.</summary>
    public static string? Nearest(string given, IReadOnlyList<string> choices) =>
        Misspelt(given, choices)
        ?? choices.Where(choice => given.Length > ShortWord && choice.Contains(given, StringComparison.OrdinalIgnoreCase)).MinBy(choice => choice.Length);

    /// <summary>The choice that the text is within a few letters of, if any.</summary>
    public static string? Misspelt(string given, IReadOnlyList<string> choices)
    {
        if (given.Length > LongestQuote)
        {
            return null;
        }

        int Distance(string choice) => Fastenshtein.Levenshtein.Distance(given.ToLowerInvariant(), choice.ToLowerInvariant());

        // Two swapped letters count as two slips, so that many are allowed in all but the shortest words.
        int slipsAllowed = given.Length <= ShortWord ? 1 : Math.Max(2, given.Length / LettersPerSlip);
        return choices.Where(choice => Distance(choice) <= slipsAllowed).MinBy(Distance);
    }
}
