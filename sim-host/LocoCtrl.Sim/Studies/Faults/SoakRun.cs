using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Faults;

/// <summary>One run of <see cref="VariedRunning"/>. No fault is injected, so every report is false.</summary>
internal sealed record SoakRun(int Seed, double DurationS, double MaxSlipMps, double LongestLockS, IReadOnlyList<ReportedFault> Reports)
{
    public static SoakRun Of(int seed, CancellationToken cancel = default)
    {
        Scenario scenario = ScenarioLoader.Parse(VariedRunning.Yaml(seed));
        Summary summary = new Simulator(scenario).Run(cancel: cancel);

        // A rival may well need the last line or the release timer, and then their reports are true.
        string[] earned = scenario.Spec.Controller.Slip is SlipMode.Adaptive or SlipMode.Off ? [] : [Diagnostics.Name(FaultCode.SlipControlOverridden), Diagnostics.Name(FaultCode.ReleaseTimeout)];
        return new SoakRun(seed, summary[SummaryKeys.Duration], summary[SummaryKeys.MaxSlip], summary[SummaryKeys.LongestLock], [.. summary.Faults.Where(report => !earned.Contains(report.Code))]);
    }
}
