using System.Text.Json;
using CsvHelper;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Sim.Studies.Falsification;

/// <summary>Saves a campaign's finds, and joins those of its shards.</summary>
internal static class FindingsFiles
{
    public const string ListName = "finds.csv";

    private const string ShardPrefix = "falsify-";

    public static string ShardName(Shard shard) => $"{ShardPrefix}{shard}.json";

    /// <summary>A whole campaign gives a list and a scenario file for each find that was kept. A shard gives one file, for `merge`.</summary>
    public static void Save(Findings findings, ResultFolder folder)
    {
        if (findings.Shard != Shard.Whole)
        {
            JsonSerializer.Serialize(folder.Create(ShardName(findings.Shard)), findings, JsonText.Compact);
        }
        else
        {
            WriteList(folder.Create(ListName), findings);
            foreach (Find find in findings.Finds.Where(find => find.Yaml is not null).DistinctBy(find => find.FileName()))
            {
                folder.Write(find.FileName()!, find.Yaml!);
            }
        }

        folder.Commit();
    }

    /// <summary>The campaign as a whole, or null where the places hold no shard of one.</summary>
    /// <param name="places">Shard files, or folders that have them at any depth.</param>
    public static Findings? Merge(IReadOnlyList<string> places)
    {
        string[] paths = [.. places.SelectMany(Within).Order(StringComparer.Ordinal)];
        if (paths.Length == 0)
        {
            return null;
        }

        Findings[] shards = [.. paths.Select(Read)];
        if (Array.FindIndex(shards, shard => (shard.Fingerprint, shard.Shard.Count) != (shards[0].Fingerprint, shards[0].Shard.Count)) is >= 0 and var odd)
        {
            throw new Origin(paths[odd]).Error($"this is not a shard of the same campaign as {paths[0]}. The options and the tool's version must be the same.");
        }

        Shard.CheckAllPresent([.. shards.Select(shard => shard.Shard)]);
        return shards.DistinctBy(shard => shard.Shard).OrderBy(shard => shard.Shard.Number).Aggregate((all, next) => all.Join(next));
    }

    private static void WriteList(Stream file, Findings findings)
    {
        using var list = CsvWriter.Create(file, new CsvWriterOptions { Injection = CsvInjection.Escape, NewLine = "\n" }, leaveOpen: true);
        list.WriteRecord((string[])["case", "rule", "at_s", "unavoidable", "file", "detail"]);
        foreach (Find find in findings.Finds)
        {
            list.WriteRecord((string[])[find.Case, Diagnostics.Name(find.Rule), Wording.Number(find.AtS), find.Unavoidable ? "true" : "false", find.FileName() ?? "", find.Detail]);
        }
    }

    private static string[] Within(string place) =>
        Directory.Exists(place) ? Directory.GetFiles(place, $"{ShardPrefix}*-of-*.json", new EnumerationOptions { RecurseSubdirectories = true })
        : File.Exists(place) && Path.GetFileName(place).StartsWith(ShardPrefix, StringComparison.Ordinal) ? [place]
        : [];

    private static Findings Read(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<Findings>(TextFile.Read(path), JsonText.Compact) is { } shard && IsWhole(shard) ? shard : throw new JsonException();
        }
        catch (JsonException failure)
        {
            throw new Origin(path).Error("this is not a shard's results, or it is damaged. Run that shard again.", failure);
        }
    }

    private static bool IsWhole(Findings shard) =>
        shard.Shard is { Number: > 0, Count: <= SweepPlan.MostCases } && shard.Shard.Number <= shard.Shard.Count
        && shard.LeastMargins.Count == Enum.GetValues<Rule>().Length
        && shard.Finds.All(find => find is not null && Path.GetFileName(find.Case) == find.Case);
}
