using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Faults;

namespace LocoCtrl.Cli.Commands;

internal static class FaultsCommand
{
    public static Command Create()
    {
        Option<string[]> set = CommonOptions.Set();
        return new ToolCommand("faults", "Inject each kind of fault in traction and in braking, and show what the firmware does.", Run) { set, CommonOptions.Json() };

        ExitCode Run(Invocation call)
        {
            (FaultKind Kind, bool Braking)[] jobs = [.. FaultTrial.Kinds.SelectMany(kind => new[] { (kind, false), (kind, true) })];
            FaultTrial[] trials = Cores.Map(jobs, job => FaultTrial.Run(job.Kind, job.Braking, call.Get(set), call.Cancel), null, call.Cancel);
            var table = new TextTable("Injected", "In", "Reported", "After, s", "Force kept", "Longest lock, s");
            foreach (FaultTrial trial in trials)
            {
                string reported = string.Join(", ", trial.Reports.Select(report => report.Axle is null or FaultTrial.Axle ? report.Code : $"{report.Code} on axle {report.Axle}"));
                table.Add(
                    Diagnostics.Name(trial.Kind),
                    trial.Braking ? "braking" : "traction",
                    reported == "" ? "nothing" : reported,
                    trial.DetectionS?.ToString("0.00") ?? TextTable.Missing,
                    $"{trial.ForceKept:0.00}",
                    $"{trial.LongestLockS:0.00}");
            }

            call.Text.WriteLine(table);
            call.WriteJson(new { Trials = trials.Select(trial => new { Kind = Diagnostics.Name(trial.Kind), trial.Braking, trial.Reports, trial.DetectionS, trial.ForceKept, trial.LongestLockS }) });
            return ExitCode.Done;
        }
    }
}
