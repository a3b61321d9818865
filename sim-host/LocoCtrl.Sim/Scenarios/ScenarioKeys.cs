using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>Looks up the steps of a dotted scenario key.</summary>
internal static class ScenarioKeys
{
    /// <summary>The shape of its value and the last declaration on the way to it. The shape is null for an unknown key.</summary>
    public static (Shape? Shape, DeclaredKey? Key) Declaration(IReadOnlyList<string> steps) => steps.Aggregate(
        (Shape: (Shape?)Shape.Section<ScenarioSpec>(), Key: (DeclaredKey?)null),
        (outer, step) => (outer.Shape?.Child(step), outer.Shape?.Key(step) ?? outer.Key));

    /// <summary>`KEY=VALUE` for the single value that the scenario has there, written or by default; otherwise null.</summary>
    public static string? Setting(Scenario scenario, IReadOnlyList<string> steps)
    {
        string key = string.Join('.', steps);

        // What is not written under the overrides comes from the vehicle, not from a default.
        bool hasDefault = Declaration([steps[0]]).Shape is not OverlayShape && steps.All(step => ListNode.IndexOf(step) is null);
        Node? value = new Field(scenario.Source!.Layered).At(key).Node ?? (hasDefault ? Declaration(steps).Key?.Default : null);
        return value is ScalarNode { IsNull: false } scalar ? $"{key}={scalar.Text}" : null;
    }
}
