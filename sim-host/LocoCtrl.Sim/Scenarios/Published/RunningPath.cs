using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios.Published;

/// <summary>Reads a railtoolkit running path. Its path resistance is taken as grade.</summary>
internal static class RunningPath
{
    public static bool Describes(MapNode document) => document.Child("paths") is not null;

    public static Line Read(MapNode document, string? id)
    {
        var root = new Field(document);
        PublishedFields.CheckRailtoolkitVersion(root);
        Field table = PublishedFields.Pick(PublishedFields.ById(root["paths"]), id, root["paths"])["characteristic_sections"];
        IReadOnlyList<Field>[] rows = [.. table.Items().Select(row => row.Row("position in m", "limit in km/h", "resistance in per mille"))];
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

        var sections = rows[..^1].Select((row, i) => new LineSection(
            positionsM[i] - positionsM[0],
            row[2].Number(PublishedFields.GradesPermille) / 1000,
            row[1].Number(PublishedFields.SpeedsKmh) / Si.KmhPerMps));
        return new Line([.. sections], lengthM, []);
    }
}
