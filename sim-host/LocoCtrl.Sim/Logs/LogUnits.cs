using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Logs;

/// <summary>The units of one kind of quantity that a map may name.</summary>
/// <param name="known">Each with its size in SI, and its spellings, the usual one first.</param>
internal sealed class LogUnits(params (double Size, string[] Spellings)[] known)
{
    /// <summary>The unit of a time that is written as a clock shows it.</summary>
    public const string Clock = "clock";

    private const double RadPerSPerRpm = Math.Tau / 60;

    private static readonly (double, string[])[] OverGround =
        [(1, ["m/s", "mps", "м/с"]), (1 / Si.KmhPerMps, ["km/h", "kmh", "kph", "км/ч", "км/год"]), (0.44704, ["mph"]), (1852 / Si.SecondsPerHour, ["kt", "knots"])];

    public static LogUnits Time { get; } = new(
        (1, ["s", "sec", "seconds", "с"]), (1e-3, ["ms", "msec", "мс"]), (1e-6, ["us", "µs", "μs"]), (1e-9, ["ns"]), (60, ["min"]), (Si.SecondsPerHour, ["h"]), (24 * Si.SecondsPerHour, ["d"]), (1, [Clock]));

    public static LogUnits GroundSpeed { get; } = new(OverGround);

    public static LogUnits Force { get; } = new((1, ["N", "Н"]), (10, ["daN"]), (Si.Kilo, ["kN", "кН"]), (Si.GravityMps2, ["kgf", "кгс"]), (Si.GravityMps2 * Si.Kilo, ["tf", "тс"]), (4.4482216152605, ["lbf"]));

    /// <summary>A current is read against a full scale in the same unit.</summary>
    public static LogUnits Current { get; } = new((1, ["A", "А"]), (1, ["kA"]), (1, ["%", "percent"]));

    public IEnumerable<string> Names => known.Select(unit => unit.Spellings[0]);

    public static LogUnits WheelSpeed(double radiusM, double gearRatio) => new(
    [
        .. OverGround,
        (RadPerSPerRpm * radiusM, ["rpm", "1/min", "об/мин"]),
        (radiusM, ["rad/s"]),
        (RadPerSPerRpm * radiusM / gearRatio, ["motor-rpm"]),
        (radiusM / gearRatio, ["motor-rad/s"]),
    ]);

    public static LogUnits WheelSpeed(VehicleSpec vehicle) => WheelSpeed(vehicle.WheelRadiusM, vehicle.Drive.GearRatio);

    /// <summary>Null for a unit that is not known.</summary>
    public double? SizeOf(string unit) => known
        .Where(each => each.Spellings.Contains(unit.Trim(), StringComparer.OrdinalIgnoreCase))
        .Select(each => (double?)each.Size)
        .FirstOrDefault();

    /// <summary>The unit with which a column's name ends, as in "V1 (km/h)" or speed_kmh.</summary>
    public string? InName(string column) => known
        .SelectMany(unit => unit.Spellings, (unit, spelling) => (Usual: unit.Spellings[0], Ending: $"_{CsvRow.NameOf(spelling)}"))
        .Where(each => $"_{CsvRow.NameOf(column)}".EndsWith(each.Ending, StringComparison.Ordinal))
        .OrderByDescending(each => each.Ending.Length)
        .Select(each => each.Usual)
        .FirstOrDefault();
}
