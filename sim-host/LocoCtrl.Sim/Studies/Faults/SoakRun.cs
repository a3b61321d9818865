using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Faults;

/// <summary>One run of <see cref="VariedRunning"/>. No fault is injected, so every report is false.</summary>
internal sealed record SoakRun(int Seed, double DurationS, double MaxSlipMps, double LongestLockS, IReadOnlyList<ReportedFault> Reports)
{
    public static SoakRun Of(int seed, CancellationToken cancel = default)
    {
        Summary summary = new Simulator(ScenarioLoader.Parse(VariedRunning.Yaml(seed))).Run(cancel: cancel);
        return new SoakRun(seed, summary[SummaryKeys.Duration], summary[SummaryKeys.MaxSlip], summary[SummaryKeys.LongestLock], summary.Faults);
    }
}
