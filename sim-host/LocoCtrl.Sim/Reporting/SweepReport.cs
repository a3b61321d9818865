using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Sim.Reporting;

/// <summary>Lays out the page of a sweep, and the tables that the command prints too.</summary>
internal static class SweepReport
{
    public static Page Of(SweepResult sweep)
    {
        string ranked = sweep.Ranking.Figure;
        var page = new Page($"Sweep of {sweep.Scenario}", sweep.Description);
        foreach (string warning in sweep.Warnings)
        {
            page.Caution(warning);
        }

        Spread? spread = sweep.SpreadOf(ranked);
        page.Cards(
        [
            new Card("Cases", [new CardRow($"{sweep.Cases.Count}", $"{sweep.FailedCount()} failed")]),
            new Card($"{Figures.Label(ranked)}: least", [new CardRow(Figures.Number(spread?.Min))]),
            new Card("Median", [new CardRow(Figures.Number(spread?.Median))]),
            new Card("Greatest", [new CardRow(Figures.Number(spread?.Max))]),
        ]);
        if (spread is null)
        {
            page.Warning($"No case has a value for {ranked}. Choose another figure with --lowest or --highest.");
        }

        page.Plots(SweepPlots.AgainstKeys(sweep, ranked));
        page.Heading("Spread").Plots(Headlines(sweep).Select(figure => SweepPlots.Histogram(sweep, figure)).OfType<Plot>());
        page.Table(SpreadTable(sweep, sweep.Figures));
        return sweep.Ranking.Count == 0 ? page : page.Heading($"Worst cases, by {sweep.Ranking}").Table(WorstTable(sweep, withFailures: true));
    }

    /// <summary>The figure that ranks the cases, and then those that say most about such a run.</summary>
    public static IEnumerable<string> Headlines(SweepResult sweep)
    {
        var summary = new Summary(sweep.Figures.ToDictionary(name => name, name => sweep.Cases.Max(result => sweep.Figure(result, name))), [], null);
        return Comparison.Headlines(summary).Prepend(sweep.Ranking.Figure).Distinct();
    }

    public static TextTable SpreadTable(SweepResult sweep, IEnumerable<string> figures)
    {
        var table = new TextTable("Figure", "Cases", "Least", "5 %", "Median", "Mean", "95 %", "Greatest");
        foreach (string figure in figures)
        {
            if (sweep.SpreadOf(figure) is var (count, min, p5, median, mean, p95, max))
            {
                table.Add([figure, $"{count}", .. new double?[] { min, p5, median, mean, p95, max }.Select(Figures.Number)]);
            }
        }

        return table;
    }

    public static TextTable WorstTable(SweepResult sweep, bool withFailures)
    {
        var table = new TextTable(["File", "Case", .. sweep.Keys, sweep.Ranking.Figure, "Outcome"]);
        foreach (var (i, result) in sweep.Worst().Index())
        {
            string outcome = result.Failures == "" ? "passed" : withFailures ? result.Failures : "failed";
            table.Add([SweepFiles.WorstName(i + 1), $"{result.Number}", .. result.Values, Figures.Number(sweep.Figure(result, sweep.Ranking.Figure)), outcome]);
        }

        return table;
    }
}
