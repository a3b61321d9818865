using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>Reads the table that `rail.curve` names.</summary>
internal static class CreepTableLoader
{
    private const string CreepageColumn = "creepage";
    private const string CoefficientColumn = "traction_coefficient";
    private const string SeriesColumn = "series";
    private const int FewestPoints = 2;

    private static readonly NumberRange Share = new(0, 1);

    /// <summary>The points in rising order of creepage. The origin, where every curve starts, is not among them.</summary>
    public static IReadOnlyList<CreepPoint> Load(CurveSpec curve, Field keys)
    {
        var file = FileReference.Of(keys["file"]);
        file.RefuseId();
        CsvTable table = PickSeries(CsvTable.Read(file.Path, CreepageColumn, CoefficientColumn), curve, keys["series"]);
        double[] creepages = table.Numbers(CreepageColumn, Share);
        double[] coefficients = table.Numbers(CoefficientColumn, Share);

        var points = new SortedDictionary<double, double>();
        for (int row = 0; row < creepages.Length; row++)
        {
            if (creepages[row] == 0 && coefficients[row] != 0)
            {
                throw table.Error(row, CoefficientColumn, "must be 0 at a creepage of 0.");
            }

            if (creepages[row] > 0 && !points.TryAdd(creepages[row], coefficients[row]))
            {
                throw table.Error(row, CreepageColumn, $"{Wording.Number(creepages[row])} is in the curve twice.");
            }
        }

        return points.Count >= FewestPoints && coefficients.Max() > 0
            ? [.. points.Select(point => new CreepPoint(point.Key, point.Value))]
            : throw table.Error(0, CoefficientColumn, $"a curve needs at least {FewestPoints} points beyond the origin, and a peak above 0.");
    }

    private static CsvTable PickSeries(CsvTable table, CurveSpec curve, Field key)
    {
        if (!table.Has(SeriesColumn))
        {
            return curve.Series is null ? table : throw key.Error($"the file has no '{SeriesColumn}' column to pick from.");
        }

        IReadOnlyList<string> cells = table.Texts(SeriesColumn);
        string[] names = [.. cells.Distinct(MapNode.Keys)];
        if (names.Length > 1 && cells.Contains(""))
        {
            throw table.Error(cells.TakeWhile(cell => cell != "").Count(), SeriesColumn, "the cell is empty; every row must name its curve.");
        }

        return curve.Series is null && names.Length == 1 ? table : table.Where(SeriesColumn, names[key.Choice(names)]);
    }
}
