using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>A scenario with some keys changed, to be set beside the scenario itself.</summary>
/// <param name="Scenario">Its source lists the changes.</param>
internal sealed record Variant(string Name, Scenario Scenario)
{
    /// <summary>With the scenario itself, as many runs as a plot has colours.</summary>
    public const int Most = 11;

    public const string SlipKey = "controller.slip";

    /// <summary>It names a slip mode of the firmware's, and so is not run with a user's slip controller.</summary>
    public bool ChoosesSlipControl => Scenario.Source!.Sets.Any(set => set.StartsWith($"{SlipKey}=", StringComparison.OrdinalIgnoreCase));

    /// <summary>Those that the scenario's `variants` key lists. A path in one is relative to the file that it is written in.</summary>
    public static IReadOnlyList<Variant> Of(Scenario scenario)
    {
        if (scenario.Spec.Variants.Count > Most)
        {
            throw scenario.Error("variants", $"there are {scenario.Spec.Variants.Count} variants; allowed: up to {Most}.");
        }

        return [.. scenario.Spec.Variants.Select((variant, i) =>
        {
            IReadOnlyList<Field> sets = new Field(scenario.Source!.Layered)["variants"][i]["set"].Items();
            return new Variant(variant.Name, ScenarioLoader.Change(scenario, [.. sets.Select(set => Assignment.Parse(set.Text(), set.Origin))]));
        })];
    }
}
