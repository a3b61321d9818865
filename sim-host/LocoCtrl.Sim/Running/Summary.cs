using System.Text.Json.Serialization;
using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Running.Safety;

namespace LocoCtrl.Sim.Running;

/// <summary>The figures of a run, all from plant truth, and the faults that its controllers reported.</summary>
/// <param name="Values">By the names in <see cref="SummaryKeys.All"/>. Null where the run gave nothing to measure.</param>
/// <param name="End">Null for a run that was cut short.</param>
internal sealed record Summary(IReadOnlyDictionary<string, double?> Values, IReadOnlyList<ReportedFault> Faults, RunEnd? End)
{
    public IReadOnlyList<Violation> Violations { get; init; } = [];

    /// <summary>NaN where there is no value, so that any comparison with it fails.</summary>
    public double this[SummaryKey key] => Values[key.Name] ?? double.NaN;
}

/// <param name="Axle">Counted from 1 along the whole train; null for a fault of a whole unit.</param>
/// <param name="Unit">Counted from 1 at the lead.</param>
internal sealed record ReportedFault(string Code, int? Axle, int Unit, double DetectedAtS)
{
    [JsonIgnore]
    public string Place => Axle is null ? $"Unit {Unit}" : $"Axle {Axle}";

    public override string ToString() => $"{Place} reported {Code} at {Wording.Number(DetectedAtS)} s.";
}
