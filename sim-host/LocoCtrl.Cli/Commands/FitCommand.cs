using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Logs;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Studies.Fitting;

namespace LocoCtrl.Cli.Commands;

internal static class FitCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("POINTS")
        {
            Description = "A CSV file with the columns creepage or creepage_percent, and traction_coefficient, creep_force_n or creep_force_kn. With --map, a logger's file.",
        };
        var load = new NumberOption("--load-kn", "The load on the one wheel that the points are of.", new(0.1, 250));
        var speed = new NumberOption("--speed-kmh", "The speed at which they were measured.", new(2, 400));
        var map = new Option<string?>("--map") { Description = "The map of a logger's columns, as for `import`.", HelpName = "FILE" };
        var offset = new NumberOption("--creepage-offset", "What the creepage reads at no force. Default: fitted, where some points have next to no force.", new(-0.1, 0.1));
        var output = CommonOptions.Out("out/fit");
        var summaryOnly = new Option<bool>("--summary-only") { Description = "Write no page of plots." };
        return new ToolCommand("fit", "Fit a creep law to measured points or to a log.", Run) { file, load, speed, map, offset, output, summaryOnly, CommonOptions.Json() };

        ExitCode Run(Invocation call)
        {
            string path = call.Get(file);
            double Needed(NumberOption option) => option.Value(call) ?? throw new InputException($"Measured points need {option.Name}. {option.Description} For a logger's file, give {map.Name} instead.");

            if (call.Get(map) is not null && (load.Value(call) ?? speed.Value(call)) is not null)
            {
                throw new InputException($"A log has its own speeds, and its map's vehicle gives the loads. Leave out {load.Name} and {speed.Name}.");
            }

            var (samples, notes) = call.Get(map) is { } mapPath
                ? LoggedCreep.Read(LogMap.Load(mapPath), path, call.Cancel)
                : (MeasuredPoints.Read(path, Needed(load) * Si.Kilo, Needed(speed) / Si.KmhPerMps), []);
            string? page = call.Get(summaryOnly) ? null : Path.Combine(CommonOptions.Folder(call.Get(output), "fit"), FitReport.FileName);
            FittedLaw fit = CreepFit.Of(samples, new Origin(path), offset.Value(call), call.Cancel);
            Report(call, fit, new FitReport(fit, Path.GetFileName(path), notes), page);
            return ExitCode.Done;
        }
    }

    private static void Report(Invocation call, FittedLaw fit, FitReport report, string? page)
    {
        if (page is not null)
        {
            ResultFolder.Save(page, report.ToPage().Write);
        }

        call.Text.WriteLine(report.Table());
        foreach (string line in report.Notes().Concat(page is null ? [] : [$"Plots: {page}"]))
        {
            call.Text.WriteLine(line);
        }

        call.Warn(fit.Warnings());
        call.Text.WriteLine();
        call.Text.WriteLine("# Scenario keys");
        call.Text.Write(fit.ScenarioKeys);
        call.WriteJson(new
        {
            Points = fit.Samples.Count,
            fit.RmsError,
            fit.MaxError,
            fit.GreatestMeasured,
            LoadKn = fit.WheelLoadN / Si.Kilo,
            SpeedKmh = fit.SpeedMps * Si.KmhPerMps,
            fit.PeakAdhesion,
            fit.PeakCreepage,
            fit.CreepageOffsets,
            Polach = fit.Values.ToDictionary(),
            fit.Assumed,
            fit.ScenarioKeys,
            Notes = report.Notes(),
            Warnings = fit.Warnings(),
        });
    }
}
