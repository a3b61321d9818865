using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Reporting.Traces;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Reporting;

/// <summary>Runs side by side.</summary>
/// <param name="firstIsSubject">
/// The others are what the first is measured against, as a scenario's own variants are, so a change is that of the first from each.
/// Otherwise the first is the baseline, and a change is that of each from it.
/// </param>
internal sealed class Comparison(IReadOnlyList<ComparedRun> runs, bool firstIsSubject = false)
{
    private const int CardCount = 4;

    public IReadOnlyList<ComparedRun> Runs => runs;

    /// <summary>The summary keys that have a value in any of the runs.</summary>
    public IEnumerable<string> Keys => runs.SelectMany(run => run.Summary.Values.Keys).Distinct().Where(key => runs.Any(run => Value(run, key) is not null));

    /// <summary>A sentence for each run whose figures are not those of a whole run.</summary>
    public IEnumerable<string> Shortfalls => runs
        .Where(run => run.Summary.End is null or { Failed: true })
        .Select(run => $"{Wording.OneLine(run.Name)}: {run.Summary.End?.Message ?? "The run was cut short."}");

    /// <summary>Each warning once, with the names of the runs that have it unless all do.</summary>
    public IEnumerable<string> Warnings => runs.SelectMany(run => run.Warnings, (run, warning) => (run.Name, Warning: warning))
        .GroupBy(each => each.Warning, each => Wording.OneLine(each.Name))
        .Select(names => names.Count() == runs.Count ? names.Key : $"{string.Join(", ", names)}: {names.Key}");

    /// <summary>The figures that say most about a run, in order, of those that it has.</summary>
    public static IEnumerable<string> Headlines(Summary summary)
    {
        bool isOverLine = IsOverLine(summary);
        SummaryKey[] keys = isOverLine ? [SummaryKeys.RunningTime, SummaryKeys.MaxSpeed, SummaryKeys.NetEnergy, SummaryKeys.MaxSlip]
            : summary.Values.GetValueOrDefault(SummaryKeys.StopDistance.Name) is not null
            ? [SummaryKeys.StopDistance, SummaryKeys.AdhesionUtilisation, SummaryKeys.LongestLock, SummaryKeys.MaxSlip]
            : [SummaryKeys.AdhesionUtilisation, SummaryKeys.MeanRailForce, SummaryKeys.FinalSpeed, SummaryKeys.MaxSlip];
        string[] names = [.. keys.Select(key => key.Name), SummaryKeys.Distance.Name, SummaryKeys.Duration.Name];
        if (isOverLine && summary.Values.GetValueOrDefault(SummaryKeys.Fuel.Name) > 0)
        {
            names = [SummaryKeys.Fuel.Name, .. names];
        }

        if (isOverLine && summary.Values.GetValueOrDefault(SummaryKeys.UnitSwitchings.Name) > 0)
        {
            names = [SummaryKeys.TotalEnergy.Name, .. names];
        }

        return names.Distinct().Where(name => summary.Values.GetValueOrDefault(name) is not null).Take(CardCount);
    }

    public static TextTable Table(IReadOnlyList<(string Name, Summary Summary)> columns, IEnumerable<string> keys, bool firstIsSubject)
    {
        string heading = firstIsSubject ? $"{columns[0].Name} against it" : "Change";
        var table = new TextTable(["Figure", columns[0].Name, .. columns.Skip(1).SelectMany(column => new[] { column.Name, heading })]);
        foreach (string key in keys)
        {
            double?[] values = [.. columns.Select(column => column.Summary.Values.GetValueOrDefault(key))];
            table.Add([key, Figures.Number(values[0]), .. values[1..].SelectMany(value => new[] { Figures.Number(value), Change(values[0], value, firstIsSubject) })]);
        }

        return table;
    }

    public TextTable Table() => Table([.. runs.Select(run => (run.Name, run.Summary))], Keys, firstIsSubject);

    /// <summary>A sentence for each figure that differs from the first run's by more than this, or that only one of the two gives a value.</summary>
    /// <remarks>A run that was saved by an earlier release does not know the figures that have been added since.</remarks>
    public IEnumerable<string> Beyond(double percent) =>
        from run in runs.Skip(1)
        from key in Keys
        where run.Summary.Values.ContainsKey(key) && runs[0].Summary.Values.ContainsKey(key)
        let first = Value(runs[0], key)
        let value = Value(run, key)
        where value != first && !(Math.Abs((value - first) ?? double.NaN) <= Math.Max(Figures.RoundingNoise, Math.Abs(first ?? 0) * percent / 100))
        select $"{Wording.Printable(key)} is {Figures.Number(value)} in {Wording.OneLine(run.Name)}, against {Figures.Number(first)}.";

    /// <summary>The report of `compare`.</summary>
    public Page ToPage(string title)
    {
        var page = new Page(title, $"{runs.Count} runs side by side. {(firstIsSubject ? "Each change is that of the first from another." : "Changes are from the first.")}");
        AddWarnings(page);
        AddHeadlines(page, Headlines(runs[0].Summary));
        if (runs.Any(run => run.Trace.Thinning is not null))
        {
            page.Text("Lines are thinned to the lowest and the highest of each stretch of time.");
        }

        return page
            .Plots(TracePlots.OfComparison.Select(Overlay))
            .Plots(IsOverLine(runs[0].Summary) ? [SpeedAlongLine()] : [])
            .Heading("Differences")
            .Table(Table());
    }

    public void AddHeadlines(Page page, IEnumerable<string> keys)
    {
        if (runs.Count > 1)
        {
            page.Key(runs.Select((run, i) => (Palette.Nth(i), run.Name, run.Remark == run.Name ? "" : run.Remark)));
        }

        page.Cards(keys.Select(key => new Card(Figures.Label(key), [.. runs.Select((run, i) => new CardRow(
            Figures.Number(Value(run, key)), Remark(Change(Value(runs[0], key), Value(run, key), firstIsSubject)), runs.Count > 1 ? Palette.Nth(i) : null))])));

        string Remark(string change) => firstIsSubject && change != "" ? $"({runs[0].Name}: {change})" : change;
    }

    public void AddWarnings(Page page)
    {
        foreach (string shortfall in Shortfalls)
        {
            page.Warning(shortfall);
        }

        foreach (string warning in Warnings)
        {
            page.Caution(warning);
        }
    }

    /// <summary>The limit is the first run's.</summary>
    public Plot SpeedAlongLine()
    {
        Plot speeds = Overlay(TracePlots.SpeedAlongLine);
        return speeds with { IsHalf = false, Series = [.. speeds.Series, .. runs[0].Trace[TracePlots.LimitAlongLine].Series] };
    }

    public Plot Overlay(TracePlot plot) => runs[0].Trace[plot] with
    {
        IsHalf = true,
        Series = [.. runs.SelectMany((run, i) => run.Trace[plot].Series.Select(series =>
            series with { Name = run.Name, Colour = Palette.Nth(i), Style = i == 0 ? SeriesStyle.Bold : SeriesStyle.Line }))],
    };

    private static string Change(double? first, double? other, bool firstIsSubject) => firstIsSubject ? Figures.Change(first, other) : Figures.Change(other, first);

    private static bool IsOverLine(Summary summary) => summary.Values.GetValueOrDefault(SummaryKeys.RunningTime.Name) is not null;

    private static double? Value(ComparedRun run, string key) => run.Summary.Values.GetValueOrDefault(key);
}
