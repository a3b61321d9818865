using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Faults;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Studies.Falsification;

/// <summary>What a campaign tries to falsify.</summary>
/// <param name="Sets">Each `KEY=VALUE` that is laid over every case.</param>
/// <param name="Controllers">Null for the firmware as it is.</param>
/// <param name="Informed">Starts a run with the regulator that knows the truth. Without it, no find is unavoidable.</param>
internal sealed record Subject(IReadOnlyList<string> Sets, ControllerFactory? Controllers = null, Func<Scenario, Simulator>? Informed = null)
{
    public Scenario Load(string yaml) => ScenarioLoader.Parse(yaml, Sets, "drawn case");

    public Trial Try(Scenario scenario, Rule? until, CancellationToken cancel) => Trial.Of(new Simulator(scenario, Controllers), until, cancel);

    /// <summary>
    /// Whether the regulator that knows the truth fails in the same way. It replaces the slip controller alone, so it says nothing of
    /// a failure to start or to diagnose: the firmware that is to blame for those would fail beside it too.
    /// </summary>
    public bool IsUnavoidable(Scenario scenario, Trial trial, Rule rule, CancellationToken cancel) => Informed is { } start && rule switch
    {
        Rule.Lock or Rule.Slip or Rule.Brake => Trial.Of(start(scenario), rule, cancel).Breaks(rule) is not null,

        // A protection that says that it had to act is no misdiagnosis.
        Rule.FalseFault => !FaultNames.IsDiagnosis(trial.Reports[0].Code) && Trial.Of(start(scenario), rule, cancel).Reports.Any(report => report.Code == trial.Reports[0].Code),

        // With the fault left in, it would share the firmware's reaction to that.
        Rule.FaultLock => Trial.Of(start(scenario with { Spec = scenario.Spec with { Faults = [] } }), null, cancel).LongestLockS > WheelRules.SlowLockS,
        _ => false,
    };
}
