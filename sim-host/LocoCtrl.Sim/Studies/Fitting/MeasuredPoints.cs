using System.Text.RegularExpressions;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Studies.Fitting;

/// <summary>Reads a table of creepage against force, measured on one wheel at one load and speed.</summary>
internal static partial class MeasuredPoints
{
    public static IReadOnlyList<CreepSample> Read(string path, double wheelLoadN, double speedMps)
    {
        string text = TextFile.Read(path);
        Column[] creepages = [new("creepage", PercentSign().IsMatch(text) ? 100 : 1), new("creepage_percent", 100)];
        Column[] forces = [new("traction_coefficient", 1), new("creep_force_n", wheelLoadN), new("creep_force_kn", wheelLoadN / Si.Kilo)];
        var (table, creepage, force) = Find(text, new Origin(path), creepages, forces);
        return [.. creepage.Shares(table).Zip(force.Shares(table), (x, y) => new CreepSample(x, y, speedMps, wheelLoadN))];
    }

    private static (CsvTable Table, Column Creepage, Column Force) Find(string text, Origin file, Column[] creepages, Column[] forces)
    {
        var pairs = creepages.SelectMany(_ => forces, (creepage, force) => (Creepage: creepage, Force: force));
        foreach (var (creepage, force) in pairs.Where(pair => CsvTable.HasHeader(text, pair.Creepage.Name, pair.Force.Name)))
        {
            return (CsvTable.Parse(text, file, creepage.Name, force.Name), creepage, force);
        }

        throw file.Error(string.IsNullOrWhiteSpace(text)
            ? "the file is empty."
            : $"a header row must name the creepage ({Names(creepages)}) and the force ({Names(forces)}). For a logger's file, give --map.");
    }

    private static string Names(Column[] columns) => string.Join(" or ", columns.Select(column => column.Name));

    /// <summary>A column's name loses its signs, and "Creepage (%)" must not lose its unit with them.</summary>
    [GeneratedRegex(@"creepage[ ,_(\[/]*%", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PercentSign();

    /// <param name="Whole">The value that stands for a creepage, or a force over load, of 1.</param>
    private sealed record Column(string Name, double Whole)
    {
        public IEnumerable<double> Shares(CsvTable table) => table.Numbers(Name, new NumberRange(-Whole, Whole)).Select(value => value / Whole);
    }
}
