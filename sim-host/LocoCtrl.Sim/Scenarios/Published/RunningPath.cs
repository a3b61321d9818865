using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios.Published;

/// <summary>Reads a railtoolkit running path. Its path resistance is taken as grade.</summary>
internal static class RunningPath
{
    private static readonly string[] Columns = ["position", "speed", "resistance"];

    public static bool Describes(MapNode document) => document.Child("paths") is not null;

    public static Line Read(MapNode document, string? id)
    {
        var root = new Field(document);
        PublishedFields.CheckRailtoolkitVersion(root, "2022.05", "2024.07");
        Field table = PublishedFields.Pick(PublishedFields.ById(root["paths"]), id, root["paths"])["characteristic_sections"];
        IReadOnlyList<Field> items = table.Items();
        IReadOnlyList<Field>[] rows = [.. items.Select((item, i) => CellsOf(item, isLast: i == items.Count - 1))];
        if (rows.Length < 2)
        {
            throw table.Expected("at least two rows, of which the last marks the end");
        }

        double previousM = double.NegativeInfinity;
        double[] positionsM = [.. rows.Select(row => PublishedFields.Rising(row[0], NumberRange.Any, ref previousM))];
        double lengthM = positionsM[^1] - positionsM[0];
        if (!PublishedFields.LengthsM.Contains(lengthM))
        {
            throw rows[^1][0].Error($"the path is {Wording.Number(lengthM)} m long; allowed: {PublishedFields.LengthsM}.");
        }

        // What a row leaves out stays as it was. The first must give the limit.
        List<LineSection> sections = [];
        foreach (var (i, row) in rows[..^1].Index())
        {
            sections.Add(new LineSection(
                positionsM[i] - positionsM[0],
                row[2].Node is null ? sections.LastOrDefault().Grade : row[2].Number(PublishedFields.GradesPermille) / 1000,
                row[1].Node is null && i > 0 ? sections[^1].SpeedLimitMps : row[1].Number(PublishedFields.SpeedsKmh) / Si.KmhPerMps));
        }

        return new Line(sections, lengthM, []);
    }

    /// <summary>A row is a list in 2022.05, and has keys in 2024.07.</summary>
    private static IReadOnlyList<Field> CellsOf(Field row, bool isLast)
    {
        if (row.Node is not MapNode)
        {
            return row.Row("position in m", "limit in km/h", "resistance in per mille");
        }

        PublishedFields.RefuseMisspelt(row, Columns);
        Field[] cells = [.. Columns.Select(column => row[column])];
        return isLast || (cells[1].Node ?? cells[2].Node) is not null ? cells : throw row.Error("this would change nothing. Give it a speed or a resistance.");
    }
}
