using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>Finds the scenarios in a folder.</summary>
internal static class ScenarioFolder
{
    private static readonly string[] Extensions = [".yaml", ".yml", ".json"];

    /// <summary>In order of name, each with a name that no other has. Vehicle and line files are passed over, and so are folders.</summary>
    public static IReadOnlyList<(string Name, string Path)> Files(string folder)
    {
        string[] paths = [.. Directory.GetFiles(folder).Where(IsScenario).Order(StringComparer.Ordinal)];
        if (paths.Length == 0)
        {
            throw new Origin(folder).Error($"this folder has no scenario file ({string.Join(", ", Extensions)}).");
        }

        var stems = paths.ToLookup(Path.GetFileNameWithoutExtension, StringComparer.OrdinalIgnoreCase);
        return [.. paths.Select(path => (Path.GetFileNameWithoutExtension(path) is var stem && stems[stem].Count() == 1 ? stem : Path.GetFileName(path), path))];
    }

    private static bool IsScenario(string path)
    {
        try
        {
            return Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
                && !Path.GetFileName(path).StartsWith('.')
                && ScenarioLoader.KeyForOtherKind(Document.Read(path)) is null;
        }
        catch (InputException)
        {
            // A broken file is run, so that it is reported.
            return true;
        }
    }
}
