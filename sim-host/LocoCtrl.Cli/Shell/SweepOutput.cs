using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Cli.Shell;

/// <summary>What `sweep` and `merge` print, and where they write.</summary>
internal static class SweepOutput
{
    public const string DefaultFolder = "out/NAME-sweep";

    public static string Folder(string? given, string scenario) => CommonOptions.Folder(given, $"{Path.GetFileName(scenario)}-sweep");

    /// <summary>A shard leaves the verdict to `merge`, so that a CI matrix goes on to it.</summary>
    public static ExitCode Print(Invocation call, SweepResult sweep, string folder)
    {
        bool isWhole = sweep.Shard == Shard.Whole;
        call.Text.WriteLine($"{Wording.OneLine(sweep.Scenario)}: {sweep.Cases.Count} cases, {sweep.FailedCount()} failed.");
        if (isWhole)
        {
            call.Text.WriteLine();
            call.Text.WriteLine(SweepReport.SpreadTable(sweep, SweepReport.Headlines(sweep)));
            if (sweep.Ranking.Count > 0)
            {
                call.Text.WriteLine(SweepReport.WorstTable(sweep, withFailures: false));
            }
        }

        call.Text.WriteLine(isWhole ? $"Report: {Path.Combine(folder, SweepFiles.ReportName)}" : $"Shard: {Path.Combine(folder, ShardFile.NameOf(sweep.Shard))}");
        call.WriteJson(new
        {
            sweep.Scenario,
            Cases = sweep.Cases.Count,
            Failed = sweep.FailedCount(),
            sweep.Warnings,
            Spread = sweep.Figures.ToDictionary(figure => figure, sweep.SpreadOf),
            Worst = sweep.Worst().Select((result, i) => new
            {
                Case = result.Number,
                File = isWhole ? Path.Combine(folder, SweepFiles.WorstName(i + 1)) : null,
                Set = sweep.Keys.Zip(result.Values).ToDictionary(),
                Value = sweep.Figure(result, sweep.Ranking.Figure),
            }),
        });
        return isWhole && sweep.FailedCount() > 0 ? ExitCode.Failed : ExitCode.Done;
    }
}
