using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Results;

/// <summary>summary.json, which is also what `run --json` prints. It holds no path or time of day, so equal runs give equal files.</summary>
internal static class SummaryFile
{
    public const string Name = "summary.json";

    private const int Format = 1;

    public static Dictionary<string, object?> Of(RunResult result)
    {
        var document = new Dictionary<string, object?>
        {
            ["format"] = Format,
            ["scenario"] = result.Scenario.Name,
            ["set"] = result.Scenario.Source?.Sets ?? [],
            ["controller"] = result.Controller,
            ["passed"] = result.Failures.Count == 0,
            ["end"] = result.Summary.End,
        };
        foreach (var (key, value) in result.Summary.Values)
        {
            document[key] = value;
        }

        document["faults"] = result.Summary.Faults;
        document["violations"] = result.Summary.Violations;
        document["warnings"] = result.Warnings;
        document["expect"] = result.Expectations;
        document["failures"] = result.Failures;
        return document;
    }

    /// <summary>Reads what a comparison needs: what was run, the figures, how it ended and its warnings.</summary>
    public static (string Description, Summary Summary, IReadOnlyList<string> Warnings) Read(string path)
    {
        var file = new Field(Document.Read(path));
        file["format"].Number(new NumberRange(Format, Format));
        var values = file.Map().Entries
            .Where(entry => entry is { Key: not ("format" or "passed" or "end"), Value: ScalarNode { IsPlain: true } })
            .ToDictionary(entry => entry.Key, entry => file[entry.Key].OptionalNumber(NumberRange.Any));
        Field end = file["end"];
        string[] words = [file["scenario"].Text(), .. file["set"].Items().Select(set => set.Text())];
        string[] warnings = file["warnings"].HasValue ? [.. file["warnings"].Items().Select(warning => warning.Text())] : [];
        return (string.Join(", ", words), new Summary(values, [], end.HasValue ? new RunEnd(end["message"].Text(), end["failed"].Text() == "true") : null), warnings);
    }
}
