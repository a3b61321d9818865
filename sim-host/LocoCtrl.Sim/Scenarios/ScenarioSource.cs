using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>The documents that a scenario was loaded from.</summary>
/// <param name="Own">The scenario's keys with each `--set` applied.</param>
/// <param name="Layered">The same, over the vehicle's defaults.</param>
/// <param name="Sets">Each `KEY=VALUE` that is in <paramref name="Own"/>.</param>
internal sealed record ScenarioSource(MapNode Own, MapNode Layered, IReadOnlyList<string> Sets)
{
    /// <summary>Each vehicle of the train once, with the keys that it was made from.</summary>
    public IReadOnlyList<(MapNode Keys, VehicleSpec Spec)> Vehicles { get; init; } = [];

    /// <summary>A `--set` has put another vehicle in place of the one that the scenario was written for.</summary>
    public bool HasOtherVehicle { get; init; }

    public string ToYaml()
    {
        var version = new MapNode(Own.Origin, [("format", Shape.Section<ScenarioSpec>().Key("format")!.Default!)]);
        return YamlWriter.Write(WithAbsolutePaths(Layers.Merge(version, Own, null), Shape.Section<ScenarioSpec>(), isPath: false));
    }

    private static Node WithAbsolutePaths(Node node, Shape? shape, bool isPath) => node switch
    {
        MapNode map => map with
        {
            Entries = [.. map.Entries.Select(entry =>
                (entry.Key, WithAbsolutePaths(entry.Value, shape?.Child(entry.Key), shape?.Key(entry.Key)?.Declaration.IsPath ?? false)))],
        },
        ListNode list => list with { Items = [.. list.Items.Select(item => WithAbsolutePaths(item, shape?.Child("0"), isPath))] },
        ScalarNode { IsNull: false } scalar when isPath && BuiltIns.Vehicles.Find(scalar.Text.Trim()) is null =>
            scalar with { Text = FileReference.Find(scalar.Text.Trim(), scalar.Origin.Folder)?.Absolute ?? scalar.Text },
        _ => node,
    };
}
