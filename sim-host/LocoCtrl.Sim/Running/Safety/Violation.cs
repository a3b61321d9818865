using System.Text.Json.Serialization;
using static System.FormattableString;

namespace LocoCtrl.Sim.Running.Safety;

/// <summary>Every run is judged by the first six. The rest judge what follows a single injected fault.</summary>
internal enum Rule { Lock, Slip, Reference, Start, Brake, FalseFault, FaultLate, FaultMisnamed, FaultLock }

/// <param name="AtS">When the rule was broken, which for most is some time after the trouble began.</param>
/// <param name="Detail">What happened, as a sentence.</param>
internal sealed record Violation(Rule Rule, double AtS, string Detail)
{
    [JsonIgnore]
    public string Name => Diagnostics.Name(Rule);

    public override string ToString() => Invariant($"Safety rule '{Name}' broken at {AtS:0.00} s: {Detail}");
}
