using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Logs;

/// <summary>Guesses a map from a log's header and first rows, for the user to correct. What it cannot tell is left null, which an import refuses.</summary>
internal sealed partial class MapDraft
{
    private const string Unknown = "null";
    private const int RowsJudged = 10;

    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly CsvStream _csv;
    private readonly List<string> _unused;

    private MapDraft(CsvStream csv) => (_csv, _unused) = (csv, [.. csv.Header.Cells.Where(cell => cell != "").Distinct()]);

    public static string For(string log)
    {
        using var csv = CsvStream.Open(log, Fitness);
        return csv.Header.Cells.Length > 1 && Fitness(csv.Header, csv.FirstRows) > 0
            ? new MapDraft(csv).Write(log)
            : throw new Origin(log).Error("no header was found: a row of column names, with rows of numbers under it.");
    }

    /// <summary>A header is words, over numbers.</summary>
    private static int Fitness(CsvRow header, IEnumerable<CsvRow> under) =>
        Math.Min(header.Cells.Count(cell => cell.Any(char.IsLetter) && !IsNumber(cell)), under.Take(RowsJudged).Select(row => row.Cells.Length).DefaultIfEmpty().Max())
        * (under.Take(RowsJudged).Any(row => row.Cells.Count(IsNumber) > 1) ? 1 : 0);

    private static bool IsNumber(string cell) => NumberText.TryParse(cell, "", NumberRange.Any, '.', out _, out _);

    private static string Quoted(string name) => BareName().IsMatch(name) && !name.Equals(Unknown, StringComparison.OrdinalIgnoreCase)
        ? name
        : JsonSerializer.Serialize(name, Unescaped);

    private static string Name(string? column) => column is null ? Unknown : Quoted(column);

    private static string Names(string[] columns) => $"[{string.Join(", ", columns.DefaultIfEmpty(null).Select(Name))}]";

    private static string Line(string key, string body, string remark, bool isFound = true) => $"{(isFound ? "" : "# ")}{key}: {{ {body} }}  # {remark}";

    private static string Choices(LogUnits units) => $"unit: {string.Join(", ", units.Names)}";

    private string Write(string log)
    {
        string? time = Take(TimeWords());
        string[] speeds = TakeFamily(SpeedWords());
        string[] forces = TakeFamily(ForceWords());
        string[] currents = forces is [] ? TakeFamily(CurrentWords()) : [];
        string? brake = Take(BrakeWords());
        string? demand = Take(DemandWords());
        string? ground = Take(GroundWords());
        string? vehicle = BuiltIns.Vehicles.Names.FirstOrDefault(name => ScenarioLoader.Parse($"vehicle: {name}").Units[0].Axles.Count == speeds.Length);
        LogUnits wheel = LogUnits.WheelSpeed(1, 1);
        string[] lines =
        [
            $"# A map for {Wording.OneLine(Path.GetFileName(log))}, guessed from its column names. Check every line, and fill in each null.",
            $"vehicle: {vehicle ?? Unknown}  # {(vehicle is null ? "a built-in vehicle" : $"only a guess: it has {speeds.Length} axles. Name a built-in vehicle")} or your vehicle file",
            Line("time", $"column: {Name(time)}, unit: {(IsClock(time) ? LogUnits.Clock : UnitOf(time, LogUnits.Time))}", Choices(LogUnits.Time)),
            Line("wheel_speed", $"columns: {Names(speeds)}, unit: {UnitOf(speeds.FirstOrDefault(), wheel)}", $"from end 1, with null for a missing axle; {Choices(wheel)}"),
            Line("motor_force", $"columns: {Names(forces)}, unit: {UnitOf(forces.FirstOrDefault(), LogUnits.Force)}", $"at the rim; {Choices(LogUnits.Force)}", currents is []),
            Line("motor_current", $"columns: {Names(currents)}, full_scale: {Unknown}", "in place of motor_force; full_scale is a motor's current at the unit's greatest force", currents is not []),
            Line("demand", $"column: {Name(demand)}, full_scale: {(demand == "lever" ? "1" : Unknown)}", "the master controller; full_scale is the top notch, and braking is negative", demand is not null),
            Line("brake_demand", $"column: {Name(brake)}, full_scale: {Unknown}", "a brake handle with a column of its own", brake is not null),
            Line("ground_speed", $"column: {Name(ground)}, unit: {UnitOf(ground, LogUnits.GroundSpeed)}", $"never shown to the controller; {Choices(LogUnits.GroundSpeed)}", ground is not null),
            .. _unused.Chunk(8).Select((names, i) => $"# {(i == 0 ? "Other columns: " : "  ")}{Wording.OneLine(string.Join(", ", names.Select(Quoted)))}"),
        ];
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>The unit is in the name, or in a row of units under it.</summary>
    private string UnitOf(string? column, LogUnits units) => column is null ? Unknown : units.InName(column) ?? units.InName(Cells(column).FirstOrDefault() ?? "") ?? Unknown;

    private bool IsClock(string? column) => column is not null && Cells(column).Take(RowsJudged).Any(cell => cell.Contains(':'));

    private IEnumerable<string> Cells(string column) => _csv.FirstRows.Select(row => row.Cells.ElementAtOrDefault(Array.IndexOf(_csv.Header.Cells, column)) ?? "");

    private string? Take(Regex words)
    {
        string? found = _unused.Find(column => words.IsMatch(CsvRow.NameOf(column)));
        _unused.Remove(found!);
        return found;
    }

    /// <summary>Columns whose names differ only in a number are of the axles.</summary>
    private string[] TakeFamily(Regex words)
    {
        string[] found = [.. _unused
            .Where(column => Digits().IsMatch(column))
            .GroupBy(column => Digits().Replace(CsvRow.NameOf(column), "_", 1))
            .FirstOrDefault(family => family.Count() > 1 && words.IsMatch(family.Key))?
            .OrderBy(column => double.Parse(Digits().Match(column).Value, CultureInfo.InvariantCulture)) ?? Enumerable.Empty<string>()];
        _unused.RemoveAll(found.Contains);
        return found;
    }

    [GeneratedRegex("^[A-Za-z][A-Za-z0-9_]*$")]
    private static partial Regex BareName();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex("time|zeit|время|час|^t(_|$)|^utc|^clock")]
    private static partial Regex TimeWords();

    [GeneratedRegex("speed|wheel|rpm|omega|km_?h|скор|швид|^(v|w|n|ws)_")]
    private static partial Regex SpeedWords();

    // A trace of ours also has the force of the rail, and the most that it could give.
    [GeneratedRegex("^(?!.*(rail|peak|brake|friction))(.*(force|effort|kraft|сила|_kn$)|(f|te)_)")]
    private static partial Regex ForceWords();

    [GeneratedRegex("current|amp|strom|ток|струм|^i[am]?_")]
    private static partial Regex CurrentWords();

    [GeneratedRegex("brake_?(demand|handle|notch|step|lever|pos)")]
    private static partial Regex BrakeWords();

    [GeneratedRegex("notch|lever|demand|throttle|master|handle|позиц")]
    private static partial Regex DemandWords();

    [GeneratedRegex("gnss|gps|radar|doppler|ground|^speed_mps$")]
    private static partial Regex GroundWords();
}
