using System.Globalization;
using System.Text.RegularExpressions;

namespace LocoCtrl.Sim.Input;

/// <summary>Reads numbers as people write them, with the same result under every locale.</summary>
internal static partial class NumberText
{
    private const char MinusSign = '\u2212';
    private const int LongestNumber = 100;

    // People do write 60,000 for a value a little over its limit, so a comma is a decimal mark only far beyond it.
    private const double CommaMargin = 10;

    /// <param name="name">The key or column, whose ending names its unit.</param>
    /// <param name="usualMark">The decimal mark of the rest of the file, where it is known. It settles a text such as 1,500.</param>
    /// <param name="problem">Why the text is refused.</param>
    public static bool TryParse(string text, string name, NumberRange range, char? usualMark, out double value, out string problem)
    {
        problem = "";
        if (!(usualMark == '.' && TryParsePlain(text, out value)) && !TryParseLoose(text, range, usualMark, out value, out problem))
        {
            return false;
        }

        problem = range.Contains(value) ? "" : range.Refusal(value, name);
        return problem == "";
    }

    /// <summary>The decimal mark that this number proves its file to use, if it proves one.</summary>
    public static char? DecimalMarkOf(string text, NumberRange range)
    {
        string digits = Tidy(text);
        int last = digits.LastIndexOfAny(['.', ',']);
        if (last < 0)
        {
            return null;
        }

        char mark = digits[last];
        if (EitherMark().IsMatch(digits))
        {
            double asThousands = Math.Abs(double.Parse(digits.Remove(last, 1), CultureInfo.InvariantCulture));
            double greatest = Math.Max(Math.Abs(range.Min), Math.Abs(range.Max));
            return asThousands > greatest * (mark == ',' ? CommaMargin : 1) ? mark : null;
        }

        // A mark that comes twice groups thousands.
        char other = mark == '.' ? ',' : '.';
        return digits.IndexOf(mark) == last ? mark : other;
    }

    private static bool TryParseLoose(string text, NumberRange range, char? usualMark, out double value, out string problem)
    {
        string digits = Tidy(text);
        char? mark = DecimalMarkOf(digits, range) ?? usualMark;
        if (mark is null && EitherMark().IsMatch(digits))
        {
            value = 0;
            problem = $"{Wording.Quote(text)} is ambiguous: the mark may be a decimal or a thousands separator. "
                + $"Write {digits.Replace(",", "").Replace(".", "")} or {digits.Replace(',', '.')}0.";
            return false;
        }

        if ((mark == ',' ? GroupedByPoints() : GroupedByCommas()).IsMatch(digits))
        {
            digits = digits.Replace(mark == ',' ? "." : ",", "");
        }

        bool isNumber = TryParsePlain(digits.Replace(mark ?? '.', '.'), out value);
        problem = isNumber ? ""
            : NotFinite().IsMatch(digits) ? $"{Wording.Quote(text)} is not a finite number; allowed: {range}."
            : WithUnit().IsMatch(digits) ? $"{Wording.Quote(text)} is not a number; allowed: {range}. Write it bare, in the unit that the name gives."
            : $"{Wording.Quote(text)} is not a number; allowed: {range}.";
        return isNumber;
    }

    // The patterns need not be quick on a text that is too long to be a number.
    private static string Tidy(string text) => text.Length > LongestNumber ? "" : GroupingSpace().Replace(text.Trim().Replace(MinusSign, '-'), "");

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
