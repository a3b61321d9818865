using System.Globalization;

namespace LocoCtrl.Sim.Pages;

/// <summary>Figures and their names as people read them.</summary>
internal static class Figures
{
    /// <summary>A figure, or a difference, no larger than this says nothing.</summary>
    public const double RoundingNoise = 1e-9;

    private const int SignificantDigits = 4;
    private const int MostDecimals = 6;

    // A longer ending stands before any that it ends with.
    private static readonly (string Ending, string Unit)[] Units =
    [
        ("_wh_per_tkm", "Wh/tkm"), ("_kwh", "kWh"), ("_kw", "kW"), ("_kj", "kJ"), ("_kn", "kN"), ("_kg", "kg"), ("_kmh", "km/h"), ("_mps", "m/s"),
        ("_mps2", "m/s²"), ("_mps3", "m/s³"), ("_ms", "ms"), ("_s", "s"), ("_m", "m"), ("_t", "t"), ("_a", "A"), ("_mpa", "MPa"),
        ("_l", "l"), ("_percent", "%"),
    ];

    /// <summary>Four significant digits, with no exponent.</summary>
    public static string Number(double? value)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return TextTable.Missing;
        }

        int wholeDigits = number == 0 ? 1 : (int)Math.Floor(Math.Log10(Math.Abs(number))) + 1;
        double rounded = Math.Round(number, Math.Clamp(SignificantDigits - wholeDigits, 0, MostDecimals));
        return rounded == 0 ? "0" : rounded.ToString("0.######", CultureInfo.InvariantCulture);
    }

    /// <summary>How far a value lies from another, as in "+12.5 %". Empty where that cannot be said.</summary>
    public static string Change(double? value, double? from) => value is { } end && from is { } start && Math.Abs(start) > RoundingNoise
        ? ((end - start) / Math.Abs(start) * 100).ToString("+0.0 '%';-0.0 '%';''", CultureInfo.InvariantCulture)
        : "";

    /// <summary>`final_speed_kmh` as "Final speed, km/h".</summary>
    public static string Label(string key)
    {
        (string? ending, string? unit) = Array.Find(Units, known => key.EndsWith(known.Ending, StringComparison.Ordinal));
        string words = key[..^(ending?.Length ?? 0)].Replace('_', ' ');
        return char.ToUpperInvariant(words[0]) + words[1..] + (unit is null ? "" : $", {unit}");
    }
}
