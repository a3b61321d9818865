using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Budget;

/// <summary>The short runs in scenarios.yaml, which between them take the firmware down every path.</summary>
internal static class FirmwareScenarios
{
    private const string Resource = "firmware-scenarios";

    /// <summary>Each as the text of a scenario file.</summary>
    public static IReadOnlyList<(string Name, string Yaml)> All { get; } = Read();

    private static (string, string)[] Read()
    {
        using var reader = new StreamReader(typeof(FirmwareScenarios).Assembly.GetManifestResourceStream(Resource)!);
        MapNode list = Document.Parse(reader.ReadToEnd(), new Origin("Budget/scenarios.yaml"));
        return [.. list.Entries.Select(entry => (entry.Key, YamlWriter.Write(new Field(entry.Value).Map())))];
    }
}
