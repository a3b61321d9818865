using System.Text.Json.Serialization;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Adhesion;

/// <summary>One train on one rail at a fixed lever, on the `field` plant.</summary>
/// <param name="Rail">A rail condition, or <see cref="TabulatedRail"/> for the curve that the user supplies.</param>
/// <param name="Peak">Null leaves the condition's own peak.</param>
/// <param name="Patches">The scenario key `rail.patches`, as YAML.</param>
internal sealed record AdhesionCase(
    string Vehicle, string Rail, double? Peak, double TrailingT, double GradePermille, double StartKmh, double DurationS, double Demand = 1, string Patches = "[]")
{
    public const string TabulatedRail = "curve";

    public int Seed { get; init; } = 1;

    /// <summary>Further scenario keys, as lines of YAML.</summary>
    public string Keys { get; init; } = "";

    [JsonIgnore]
    public bool IsMine => Rail.StartsWith("mine", StringComparison.Ordinal);

    /// <param name="sets">Applied after the case's own keys.</param>
    /// <param name="curve">The scenario key `rail.curve` as YAML, for a tabulated rail.</param>
    public Scenario Load(IEnumerable<string> sets, string? curve = null)
    {
        string yaml = FormattableString.Invariant($$"""
            vehicle: {{Vehicle}}
            train: { trailing_mass_t: {{TrailingT}} }
            track: { grade_permille: {{GradePermille}} }
            rail: { patches: {{Patches}} }
            start_speed_kmh: {{StartKmh}}
            driver: [{ at_s: 0, demand: {{Demand}} }]
            duration_s: {{DurationS}}
            plant: { realism: field }
            seed: {{Seed}}
            {{Keys}}
            """);
        string rail = Rail == TabulatedRail ? $"rail.curve={curve}" : $"rail.condition={Rail}";
        string[] peak = Peak is null ? [] : [FormattableString.Invariant($"rail.peak_adhesion={Peak}")];
        return ScenarioLoader.Parse(yaml, [rail, .. peak, .. sets], "case");
    }
}
