using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Results;

/// <summary>One entry of a scenario's `expect`, with what the run gave.</summary>
internal sealed record Expectation(string Key, double? Value, double? Min, double? Max)
{
    /// <summary>A figure with no value meets nothing.</summary>
    public bool Met => Value is { } value && Allowed.Contains(value);

    private NumberRange Allowed => new(Min ?? double.NegativeInfinity, Max ?? double.PositiveInfinity);

    /// <summary>Refuses, before the run, a bound on a figure that it will not give.</summary>
    public static void CheckKeys(Scenario scenario, IEnumerable<string> extraKeys)
    {
        string[] known = [.. SummaryKeys.All.Select(key => key.Name), .. extraKeys];
        if (scenario.Spec.Expect.Keys.FirstOrDefault(key => !known.Contains(key)) is { } unknown)
        {
            throw scenario.Error($"expect.{unknown}", $"this is not a summary key. {Wording.Suggest(unknown, known)}");
        }
    }

    public static IReadOnlyList<Expectation> Of(Scenario scenario, Summary summary) =>
        [.. scenario.Spec.Expect.Select(entry => new Expectation(entry.Key, summary.Values[entry.Key], entry.Value.Min, entry.Value.Max))];

    public override string ToString() => $"{Key} {(Value is { } value ? $"is {Wording.Number(value)}" : "has no value in this run")}; expected {Allowed}.";
}
