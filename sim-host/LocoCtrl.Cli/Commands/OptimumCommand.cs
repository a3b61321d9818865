using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Optimum;

namespace LocoCtrl.Cli.Commands;

internal static class OptimumCommand
{
    private const int FinestGrid = 4;

    public static Command Create()
    {
        var scenario = new Argument<string>("SCENARIO") { Description = "A built-in name or a scenario file." };
        Option<string[]> set = CommonOptions.Set();
        Option<string?> output = CommonOptions.Out("out/NAME-optimum");
        Option<int?> fineness = CommonOptions.Whole("--fineness", "Divide every step of the grid by this, to see how far the optimum moves. Default: 1.", 1, FinestGrid);
        var summaryOnly = new Option<bool>("--summary-only") { Description = "Print the figures, and write no report." };
        return new ToolCommand("optimum", "Find the least fuel or energy that a trip could take, and lay it over the run.", Run)
        {
            scenario, set, output, fineness, summaryOnly, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            Scenario loaded = ScenarioLoader.Load(call.Get(scenario), call.Get(set));
            using ResultFolder? files = call.Get(summaryOnly) ? null : new ResultFolder(CommonOptions.Folder(call.Get(output), $"{loaded.Name}-optimum"));
            Stream? page = files?.Create(OptimumReport.FileName);
            OptimumResult result;
            using (ProgressLine progress = call.Progress(loaded.Name))
            {
                result = Yardsticks.Solve(new OptimumRequest(loaded, call.Get(fineness) ?? 1, progress, call.Cancel));
            }

            var report = new OptimumReport(result);
            if (page is not null)
            {
                report.ToPage().Write(page);
            }

            files?.Commit();
            Print(call, result, report, files is null ? null : Path.Combine(files.Folder, OptimumReport.FileName));
            return result.Run.Failures.Count > 0 ? ExitCode.Failed : ExitCode.Done;
        }
    }

    private static void Print(Invocation call, OptimumResult result, OptimumReport report, string? path)
    {
        call.Text.WriteLine($"{result.Run.Scenario.Title}: {result.Question}");
        call.Text.WriteLine(report.Table());
        foreach (string line in path is null ? result.Notes : result.Notes.Append($"Report: {path}"))
        {
            call.Text.WriteLine(line);
        }

        call.Warn(result.Run.Warnings);
        foreach (string failure in result.Run.Failures)
        {
            call.Error.WriteLine($"FAILED: {failure}");
        }

        call.WriteJson(report.ToJson());
    }
}
