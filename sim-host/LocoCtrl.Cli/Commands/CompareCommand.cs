using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Cli.Commands;

internal static class CompareCommand
{
    private const string ReportName = "compare.html";

    public static Command Create()
    {
        var runs = new Argument<string[]>("RUNS") { Description = "Scenarios to run, or folders that `run` wrote.", Arity = ArgumentArity.OneOrMore };
        var variant = new Option<string[]>("--variant")
        {
            Description = "Also run each scenario with these changes. May be repeated. Default: a lone scenario's own variants.",
            HelpName = "[NAME:]KEY=VALUE;...",
        };
        var vary = new Option<string?>("--vary") { Description = "Run each scenario once for each of these values instead.", HelpName = "KEY=A,B,C" };
        var tolerance = new Option<string?>("--tolerance")
        {
            Description = "Exit with 1 where a figure differs from the first run's by more than this.",
            HelpName = "PERCENT",
        };
        var set = CommonOptions.Set();
        var controller = CommonOptions.Controller();
        var output = CommonOptions.Out("out/compare");
        return new ToolCommand("compare", "Lay variants of a scenario, or saved runs, over each other in one report.", Run)
        {
            runs, variant, vary, set, controller, tolerance, output, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            double? percent = call.Get(tolerance) is { } text ? Percent(text) : null;
            var plan = new ComparisonPlan(call.Get(set), call.Get(variant), call.Get(vary), CommonOptions.Own(call, controller));
            var sources = plan.Runs(call.Get(runs));
            using var files = new ResultFolder(CommonOptions.Folder(call.Get(output), "compare"));
            Stream report = files.Create(ReportName);
            Comparison comparison;
            using (ProgressLine progress = call.Progress($"{sources.Count} runs"))
            {
                comparison = new Comparison(Cores.Map(sources, source => source(call.Cancel), progress, call.Cancel), plan.FirstIsSubject(call.Get(runs)));
            }

            call.Warn(plan.Warning is { } doubt ? [doubt] : []);
            comparison.ToPage(string.Join(", ", call.Get(runs))).Write(report);
            files.Commit();
            return Print(call, comparison, percent is null ? [] : [.. WithoutLinkFigures(comparison).Beyond(percent.Value)], Path.Combine(files.Folder, ReportName));
        }
    }

    /// <summary>They differ between any two sessions with a board, and a run on the PC has none.</summary>
    private static Comparison WithoutLinkFigures(Comparison comparison) => new([.. comparison.Runs.Select(run =>
        run with { Summary = run.Summary with { Values = run.Summary.Values.ExceptBy(BoardRig.FigureNames, figure => figure.Key).ToDictionary() } })]);

    private static double Percent(string text) => NumberOption.Parse("--tolerance", text.TrimEnd('%'), new NumberRange(0, double.PositiveInfinity));

    private static ExitCode Print(Invocation call, Comparison comparison, string[] failures, string report)
    {
        call.Text.WriteLine(comparison.Table());
        foreach (string shortfall in comparison.Shortfalls)
        {
            call.Text.WriteLine(shortfall);
        }

        call.Warn(comparison.Warnings);
        call.Text.WriteLine($"Report: {report}");
        foreach (string failure in failures)
        {
            call.Error.WriteLine($"FAILED: {failure}");
        }

        call.WriteJson(new
        {
            Passed = failures.Length == 0,
            Runs = comparison.Runs.Select(run => new { run.Name, run.Summary.End, Figures = run.Summary.Values, run.Warnings }),
            Failures = failures,
        });
        return failures.Length > 0 ? ExitCode.Failed : ExitCode.Done;
    }
}
