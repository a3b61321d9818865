using System.Globalization;
using System.Text.RegularExpressions;

namespace LocoCtrl.Sim.Input;

/// <summary>Reads numbers as people write them, with the same result under every locale.</summary>
internal static partial class NumberText
{
    private const char MinusSign = '\u2212';

    /// <param name="decimalMark">The point or comma that the file is known to use, or null where only this text can tell.</param>
    /// <param name="problem">Why the text is refused, as the start of a sentence.</param>
    public static bool TryParse(string text, char? decimalMark, out double value, out string problem)
    {
        problem = "";
        if (decimalMark == '.' && TryParsePlain(text, out value))
        {
            return true;
        }

        value = 0;
        string digits = GroupingSpace().Replace(text.Trim().Replace(MinusSign, '-'), "");
        if (decimalMark is null && EitherMark().IsMatch(digits))
        {
            string whole = digits.Replace(",", "").Replace(".", "");
            problem = $"{Wording.Quote(text)} is ambiguous: the mark may be a decimal or a thousands separator. Write {whole} or {digits.Replace(',', '.')}0";
            return false;
        }

        char mark = decimalMark ?? DecimalMarkOf(digits) ?? '.';
        if ((mark == '.' ? GroupedByCommas() : GroupedByPoints()).IsMatch(digits))
        {
            digits = digits.Replace(mark == '.' ? "," : ".", "");
        }

        if (TryParsePlain(digits.Replace(mark, '.'), out value))
        {
            return true;
        }

        problem = Wording.Quote(text) + (NotFinite().IsMatch(digits) ? " is not a finite number"
            : WithUnit().IsMatch(digits) ? " is not a number: write it without a unit, in the unit that the name gives"
            : " is not a number");
        return false;
    }

    /// <summary>Reads a value of a YAML or JSON file, where a point is always a decimal point.</summary>
    public static bool TryParse(string text, out double value, out string problem) =>
        TryParse(text, text.Contains(',') ? null : '.', out value, out problem);

    /// <summary>The decimal mark that this number proves its file to use, if it proves one.</summary>
    public static char? DecimalMarkOf(string text)
    {
        string digits = text.Trim();
        int last = digits.LastIndexOfAny(['.', ',']);
        if (last < 0 || EitherMark().IsMatch(digits))
        {
            return null;
        }

        // A mark that comes twice groups thousands.
        char other = digits[last] == '.' ? ',' : '.';
        return digits.IndexOf(digits[last]) == last ? digits[last] : other;
    }

    private static bool TryParsePlain(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    [GeneratedRegex(@"(?<=^[-+]?[0-9]{1,3}([ \u00A0\u202F\u2009'\u2019_][0-9]{3})*)[ \u00A0\u202F\u2009'\u2019_](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex GroupingSpace();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherMark();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex GroupedByCommas();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?$")]
    private static partial Regex GroupedByPoints();

    [GeneratedRegex(@"^[-+]?(\.?nan|\.?inf(inity)?|∞|[0-9.]+e\+?[0-9]+)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NotFinite();

    [GeneratedRegex(@"^[-+]?[0-9][0-9.,]*\s*[\p{L}%‰][\p{L}/²³]*$")]
    private static partial Regex WithUnit();
}
