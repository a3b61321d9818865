using System.Text.Json;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;

namespace LocoCtrl.Sim.Sweeps;

/// <summary>Saves a shard's results, and joins those of all shards.</summary>
internal static class ShardFile
{
    private const string Pattern = "shard-*-of-*.json";

    public static string NameOf(Shard shard) => $"shard-{shard}.json";

    public static void Write(Stream file, SweepResult shard) => JsonSerializer.Serialize(file, shard, JsonText.Compact);

    /// <summary>What the sweep would have given in one piece.</summary>
    /// <param name="places">Shard files, or folders that have them at any depth.</param>
    public static SweepResult Merge(IReadOnlyList<string> places)
    {
        (string Path, SweepResult Result)[] files = [.. places.SelectMany(Find).Select(path => (path, Read(path)))];
        var (firstPath, first) = files[0];
        foreach (var (path, other) in files)
        {
            if ((other.Fingerprint, other.Shard.Count, other.Ranking) != (first.Fingerprint, first.Shard.Count, first.Ranking) || !other.Figures.SequenceEqual(first.Figures))
            {
                throw new Origin(path).Error(
                    $"this is not a shard of the same sweep as {firstPath}. The options, the files they name and the tool's version must all be the same.");
            }
        }

        SweepResult[] shards = [.. files.Select(file => file.Result).DistinctBy(shard => shard.Shard)];
        Shard.CheckAllPresent([.. shards.Select(shard => shard.Shard)]);
        return first with
        {
            Shard = Shard.Whole,
            Cases = [.. shards.SelectMany(shard => shard.Cases).OrderBy(result => result.Number)],
            Files = shards.SelectMany(shard => shard.Files).DistinctBy(file => file.Key).ToDictionary(),
        };
    }

    private static IEnumerable<string> Find(string place) =>
        File.Exists(place) ? [place]
        : !Directory.Exists(place) ? throw new InputException($"There is no file or folder '{Wording.OneLine(place)}'.")
        : Directory.GetFiles(place, Pattern, new EnumerationOptions { RecurseSubdirectories = true }) is { Length: > 0 } found ? found.Order(StringComparer.Ordinal)
        : throw new Origin(place).Error($"this folder has no finished shard ({Pattern}).");

    private static SweepResult Read(string path)
    {
        var origin = new Origin(path);
        try
        {
            using FileStream file = File.OpenRead(path);
            InputFiles.Note(path);
            using var document = JsonDocument.Parse(file);
            if (document.RootElement is { ValueKind: JsonValueKind.Object } root
                && root.TryGetProperty("format", out JsonElement format)
                && format.ToString() != $"{SweepResult.PresentFormat}")
            {
                throw origin.Error($"the file has format {Wording.Printable(format.ToString())}, and this LocoCtrl reads {SweepResult.PresentFormat}.");
            }

            return document.Deserialize<SweepResult>(JsonText.Compact) is { } shard && IsWhole(shard) ? shard : throw new JsonException();
        }
        catch (JsonException failure)
        {
            throw origin.Error("this is not a shard's results, or it is damaged. Run that shard again.", failure);
        }
    }

    private static bool IsWhole(SweepResult shard) =>
        shard is { CaseCount: > 0 and <= SweepPlan.MostCases, Shard.Count: > 0 and <= SweepPlan.MostCases }
        && shard.Cases.Select(result => result?.Number ?? 0).SequenceEqual(shard.Shard.CasesOf(shard.CaseCount))
        && shard.Cases.All(result => result.Values.Count == shard.Keys.Count && result.Figures.Count == shard.Figures.Count)
        && shard.Figures.Contains(shard.Ranking.Figure)
        && shard.Worst().All(result => shard.Files.ContainsKey(result.Number));
}
