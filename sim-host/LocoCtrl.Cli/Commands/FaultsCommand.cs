using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Faults;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Cli.Commands;

internal static class FaultsCommand
{
    public static Command Create()
    {
        Option<string[]> set = CommonOptions.Set();
        Option<string?> controller = CommonOptions.Controller();
        return new ToolCommand("faults", "Inject each kind of fault in traction and in braking on the field plant, and show what the firmware does.", Run)
        {
            set, controller, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            string[] sets = ["plant.realism=field", .. call.Get(set)];
            (FaultKind Kind, bool Braking)[] jobs =
                [.. FaultTrial.KindsWith(sets).SelectMany(kind => new[] { (kind, false), (kind, true) }).Where(job => job != (FaultKind.EngineStartFails, true))];
            ControllerFactory? own = CommonOptions.Own(call, controller)?.Rig.Controllers;
            FaultTrial[] trials = Cores.Map(jobs, job => FaultTrial.Run(job.Kind, job.Braking, sets, own, call.Cancel), null, call.Cancel);
            var table = new TextTable("Injected", "In", "Reported", "After, s", "After a tenth, s", "Force kept", "Longest lock, s", "Rules broken");
            foreach (FaultTrial trial in trials)
            {
                string reported = string.Join(", ", trial.Reports.GroupBy(report => report.Code, report => report.Axle).Select(Reported));
                table.Add(
                    Diagnostics.Name(trial.Kind),
                    trial.Braking ? "braking" : "traction",
                    reported == "" ? "nothing" : reported,
                    trial.DetectionS?.ToString("0.00") ?? TextTable.Missing,
                    trial.AfterChangeS?.ToString("0.00") ?? TextTable.Missing,
                    $"{trial.ForceKept:0.00}",
                    $"{trial.LongestLockS:0.00}",
                    string.Join(", ", trial.Violations.Select(violation => violation.Name)));
            }

            call.Text.WriteLine(table);
            call.Text.WriteLine("The second time runs from the fault's first changing a force or a reading by a tenth, to the report that names it.");
            call.WriteJson(new
            {
                Trials = trials.Select(trial => new
                {
                    Kind = Diagnostics.Name(trial.Kind),
                    trial.Braking,
                    trial.Reports,
                    trial.DetectionS,
                    trial.AfterChangeS,
                    trial.ForceKept,
                    trial.LongestLockS,
                    trial.Violations,
                }),
            });
            return ExitCode.Done;
        }
    }

    private static string Reported(IGrouping<string, int?> axles) =>
        axles.All(axle => axle is null or FaultTrial.Axle) ? axles.Key : $"{axles.Key} on {string.Join('+', axles.Order())}";
}
