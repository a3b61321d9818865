using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Faults;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Cli.Commands;

internal static class SoakCommand
{
    /// <summary>What counts as a real spin or slide, and as a real lock, in the tally of what the runs went through.</summary>
    private const double HardSlipMps = 3;
    private const double HardLockS = 1;

    public static Command Create()
    {
        Option<int?> hours = CommonOptions.Whole("--hours", "Simulated time. Default: 100.", 1, 10_000);
        Option<int?> first = CommonOptions.Whole("--seed", "The first run's seed; the others follow it. Default: 1.", 0, 1_000_000_000);
        Option<int?> show = CommonOptions.Whole("--show", "Print the scenario file of the run with this seed, and run nothing.", 0, int.MaxValue);
        var (set, controller) = (CommonOptions.Set(), CommonOptions.Controller());
        return new ToolCommand("soak", "Count false fault reports over hours of hard, random, healthy running.", Run)
        {
            hours, first, show, set, controller, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            if (call.Get(show) is int shown)
            {
                string yaml = call.Get(set) is [] ? VariedRunning.Yaml(shown) : ScenarioLoader.Parse(VariedRunning.Yaml(shown), call.Get(set)).ToYaml();
                call.Text.Write(yaml);
                call.WriteJson(new { Yaml = yaml });
                return ExitCode.Done;
            }

            int[] seeds = [.. Enumerable.Range(call.Get(first) ?? 1, (int)Math.Ceiling((call.Get(hours) ?? 100) * Si.SecondsPerHour / VariedRunning.RunS))];
            (string[] sets, ControllerFactory? own) = (call.Get(set), CommonOptions.Own(call, controller)?.Rig.Controllers);
            SoakRun[] runs;
            using (ProgressLine progress = call.Progress("Running"))
            {
                runs = Cores.Map(seeds, seed => SoakRun.Of(seed, sets, own, call.Cancel), progress, call.Cancel);
            }

            var reports = runs.SelectMany(run => run.Reports, (run, report) => new { run.Seed, Report = report }).ToArray();
            foreach (var each in reports)
            {
                call.Text.WriteLine($"Seed {each.Seed}: {each.Report.Code} ({each.Report.Place}) at {each.Report.DetectedAtS:0.00} s");
            }

            double ranHours = runs.Sum(run => run.DurationS) / Si.SecondsPerHour;
            call.Text.WriteLine($"{reports.Length} false report(s) in {ranHours:0.0} hours of {runs.Length} runs.");
            call.Text.WriteLine($"In {runs.Count(run => run.MaxSlipMps > HardSlipMps)} of them a wheel slipped by more than {HardSlipMps} m/s, and in {runs.Count(run => run.LongestLockS > HardLockS)} one locked for more than {HardLockS} s.");
            call.WriteJson(new { Hours = ranHours, Runs = runs.Length, FalseReports = reports });
            return reports.Length == 0 ? ExitCode.Done : ExitCode.Failed;
        }
    }
}
