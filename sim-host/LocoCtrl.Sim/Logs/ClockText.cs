using System.Globalization;

namespace LocoCtrl.Sim.Logs;

/// <summary>Reads the times of a log that writes them as a clock shows them, in the order of its rows.</summary>
internal sealed class ClockText
{
    private const double DayS = 24 * Si.SecondsPerHour;

    private static readonly string[] TimesOfDay = ["H:mm:ss.FFFFFFF", "h:mm:ss.FFFFFFF tt"];

    private DateTimeOffset? _first;
    private string? _date;
    private double _lastS;
    private int _days;

    /// <summary>Seconds from some fixed time, or null for a text that is no time.</summary>
    public double? Seconds(string text)
    {
        text = text.Replace(',', '.');
        if (text is [_, _, _, _, '-' or '/' or '.', ..] && !text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9'))
        {
            return DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
                ? (time - (_first ??= time)).TotalSeconds
                : null;
        }

        // In 01/02/2026 either may be the month, so such a date only shows that a day has passed.
        int dateEnd = text.LastIndexOf(' ', Math.Max(0, text.IndexOf(':'))) + 1;
        if (!TimeOnly.TryParseExact(text.AsSpan(dateEnd), TimesOfDay, CultureInfo.InvariantCulture, DateTimeStyles.None, out TimeOnly ofDay))
        {
            return null;
        }

        (string date, double seconds) = (text[..dateEnd], ofDay.ToTimeSpan().TotalSeconds);
        _days += _date is not null && (date == "" ? seconds < _lastS - (DayS / 2) : date != _date) ? 1 : 0;
        (_date, _lastS) = (date, seconds);
        return seconds + (_days * DayS);
    }
}
