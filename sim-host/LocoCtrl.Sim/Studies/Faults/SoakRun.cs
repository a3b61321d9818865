using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Studies.Faults;

/// <summary>One run of <see cref="VariedRunning"/>. No fault is injected, so every report is false.</summary>
internal sealed record SoakRun(int Seed, double DurationS, double MaxSlipMps, double LongestLockS, IReadOnlyList<ReportedFault> Reports)
{
    /// <param name="own">The firmware with a user's slip controller.</param>
    public static SoakRun Of(int seed, IReadOnlyList<string>? sets = null, ControllerFactory? own = null, CancellationToken cancel = default)
    {
        Scenario scenario = ScenarioLoader.Parse(VariedRunning.Yaml(seed), sets);
        Summary summary = new Simulator(scenario, own).Run(cancel: cancel);

        // A rival, or a user's, may well need the last line or the release timer, and then their reports are true.
        string[] earned = own is null && scenario.Spec.Controller.Slip is SlipMode.Adaptive or SlipMode.Off
            ? []
            : [Diagnostics.Name(FaultCode.SlipControlOverridden), Diagnostics.Name(FaultCode.ReleaseTimeout)];
        return new SoakRun(seed, summary[SummaryKeys.Duration], summary[SummaryKeys.MaxSlip], summary[SummaryKeys.LongestLock], [.. summary.Faults.Where(report => !earned.Contains(report.Code))]);
    }
}
