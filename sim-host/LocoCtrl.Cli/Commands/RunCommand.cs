using System.CommandLine;
using System.Diagnostics;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Cli.Commands;

internal static class RunCommand
{
    private const string DefaultScenario = "chme3-wet-start";

    public static Command Create()
    {
        var scenario = new Argument<string>("SCENARIO")
        {
            Description = "A built-in name, a scenario file, or a folder of them.",
            DefaultValueFactory = _ => DefaultScenario,
        };
        var options = new RunOptions();
        Option<string?> controller = CommonOptions.Controller();
        return options.AddTo(new ToolCommand("run", "Run a scenario, and write its report, trace, summary and recording.", Run) { scenario, controller });

        ExitCode Run(Invocation call)
        {
            string name = call.Get(scenario);
            options.Check(call);
            Rig? rig = CommonOptions.Own(call, controller)?.Rig;
            return BuiltIns.Scenarios.Find(name) is null && Directory.Exists(name) ? RunFolder(call, options, name, rig) : options.Run(call, options.Load(call, name), rig);
        }
    }

    private static ExitCode RunFolder(Invocation call, RunOptions options, string folder, Rig? rig)
    {
        var files = options.Live.IsOn(call) ? throw new InputException("--live runs one scenario, and this is a folder.") : ScenarioFolder.Files(folder);
        string suite = new DirectoryInfo(folder).Name;
        string results = options.Folder(call, suite);
        BatchEntry[] entries;
        using (ProgressLine progress = call.Progress(suite))
        {
            entries = Cores.Map(files, file => RunFile(call, options, file, results, rig), progress, call.Cancel);
        }

        int passed = entries.Count(entry => entry.Result is { Failures: [] });
        call.Text.Write(Table(entries));
        call.Text.WriteLine($"{passed} of {entries.Length} passed.{(entries.Any(entry => entry.Result?.Folder is not null) ? $" Results are in {results}." : "")}");
        foreach (BatchEntry entry in entries)
        {
            call.Warn(entry.Result?.Warnings.Select(warning => $"{entry.Name}: {warning}") ?? []);
            foreach (string problem in entry.Result?.Failures ?? [entry.Error!])
            {
                call.Error.WriteLine($"FAILED {Wording.OneLine(entry.Name)}: {problem}");
            }
        }

        options.WriteJUnit(call, suite, entries);
        call.WriteJson(new
        {
            Passed = passed == entries.Length,
            Runs = entries.Select(entry => entry.Result is null ? (object)new { Scenario = entry.Name, Passed = false, entry.Error } : SummaryFile.Of(entry.Result)),
        });
        return entries.Any(entry => entry.Result is null) ? ExitCode.BadInput : passed < entries.Length ? ExitCode.Failed : ExitCode.Done;
    }

    /// <summary>One bad file does not keep the others from running.</summary>
    private static BatchEntry RunFile(Invocation call, RunOptions options, (string Name, string Path) file, string results, Rig? rig)
    {
        long start = Stopwatch.GetTimestamp();
        try
        {
            var run = new ReportedRun(options.Load(call, file.Path) with { Name = file.Name }, rig, progress: null, call.Cancel) { Request = options.Request(call) };
            RunResult result = options.Run(call, run, Path.Combine(results, file.Name));
            return new BatchEntry(file.Name, Stopwatch.GetElapsedTime(start), result);
        }
        catch (InputException refusal)
        {
            return new BatchEntry(file.Name, Stopwatch.GetElapsedTime(start), null, refusal.Message);
        }
    }

    private static TextTable Table(BatchEntry[] entries)
    {
        SummaryKey[] keys = [SummaryKeys.Duration, SummaryKeys.AdhesionUtilisation, SummaryKeys.MaxSlip, SummaryKeys.FaultCount, SummaryKeys.ViolationCount];
        var table = new TextTable(["Scenario", "Outcome", .. keys.Select(key => key.Name)]);
        foreach (var (name, _, result, _) in entries)
        {
            table.Add([name, result is null ? "bad input" : result.Failures.Count > 0 ? "failed" : "passed", .. keys.Select(key => Figures.Number(result?.Summary[key]))]);
        }

        return table;
    }
}
