using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Reporting.Traces;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Reporting;

/// <summary>Lays out the report of one run.</summary>
internal static class RunReport
{
    public const string FileName = "report.html";
    public const string ThisRun = "This run";

    private const int PlotsBesideVariants = 2;
    private const int MostAtTheTop = 4;
    private const int MostMarks = 40;
    private const int MostFaultsListed = 200;

    /// <summary>What the trace of the run must have been sampled for.</summary>
    public static IEnumerable<TracePlot> Plots => [.. TracePlots.OfRun, .. EnergyPlots.OfRun, .. ComparedRun.Plots, TracePlots.HeightAlongLine];

    public static Page Of(RunResult result, IReadOnlyList<ComparedRun> variants, TraceSampler trace)
    {
        var page = new Page(result.Scenario.Title, result.Scenario.Spec.Description);
        var first = new ComparedRun(ThisRun, Settings(result), result.Summary, trace) { Warnings = result.Warnings };
        var runs = new Comparison([first, .. variants], firstIsSubject: true);
        bool hasVariants = variants.Count > 0;
        foreach (string line in SummaryText.Events(result.Summary, MostAtTheTop))
        {
            page.Warning(line);
        }

        foreach (Expectation missed in result.Expectations.Where(expectation => !expectation.Met))
        {
            page.Warning(missed.ToString());
        }

        runs.AddWarnings(page);
        if (!hasVariants && runs.Runs[0].Remark != "")
        {
            page.Text($"With {runs.Runs[0].Remark}");
        }

        runs.AddHeadlines(page, Comparison.Headlines(result.Summary));
        if (trace.Thinning is { } thinning)
        {
            page.Text(thinning);
        }

        Mark[] marks = Marks(result.Summary);
        AddAsked(page, trace, marks);
        if (hasVariants)
        {
            page.Plots(TracePlots.OfComparison.Take(PlotsBesideVariants).Select(plot => runs.Overlay(plot) with { Marks = marks }));
        }

        if (double.IsFinite(result.Scenario.Line.LengthM))
        {
            IReadOnlyList<double> stopsM = result.Scenario.Line.StopsM;
            Mark[] stops = stopsM.Count > MostMarks ? [] : [.. stopsM.Select(atM => new Mark(atM, "stop"))];
            page.Heading("Along the line").Plots(runs.SpeedAlongLine() with { Marks = stops }, trace[TracePlots.HeightAlongLine]);
        }

        Plot[] energy = [.. EnergyPlots.OfRun.Select(plot => trace[plot]).Marked(marks)];
        if (energy.Length > 0)
        {
            page.Heading("Energy").Plots(energy);
        }

        // The plots by axle show one unit at a time, and trouble in another must not go unseen.
        TracePlot[] wholeTrain = result.Scenario.Units.Count > 1 ? [TracePlots.LargestSlip] : [];
        page.Heading("This run over time").Plots(wholeTrain.Concat(TracePlots.OfRun)
            .Select(plot => trace[plot]).Append(trace.AnyColumn).Marked(marks));
        AddFaults(page, result.Summary.Faults);
        page.Heading("Summary").Text(result.Summary.End?.Message ?? "").Table(hasVariants ? runs.Table() : FigureTable(result.Summary));
        if (result.Expectations.Count > 0)
        {
            page.Table(ExpectationTable(result.Expectations));
        }

        return result.Scenario.Source is null ? page : page.Listing("The scenario, as a file that runs again", result.Scenario.ToYaml());
    }

    /// <summary>The plots that have anything in them, with the marks on those against time.</summary>
    public static IEnumerable<Plot> Marked(this IEnumerable<Plot> plots, Mark[] marks) =>
        plots.Where(plot => plot.Series.Count > 0).Select(plot => plot.Follows is null ? plot with { Marks = marks } : plot);

    /// <summary>The plots of `--plot`, and of the signals that a user's slip controller publishes.</summary>
    public static void AddAsked(Page page, TraceSampler trace, Mark[] marks)
    {
        foreach (Plot plot in trace.Asked)
        {
            page.Plots(plot with { Marks = marks, Note = plot.Series.Count > 0 ? plot.Note : $"{plot.Note} It never had a value." });
        }
    }

    /// <summary>What was set for this run, and what it has in the keys that its variants change.</summary>
    private static string Settings(RunResult result)
    {
        Scenario scenario = result.Scenario;
        IEnumerable<string> sets = scenario.Source is null ? [] : scenario.Source.Sets.Union(scenario.Spec.Variants
            .SelectMany(variant => variant.Set)
            .Select(set => ScenarioKeys.Setting(scenario, Assignment.Parse(set).Steps))
            .OfType<string>());
        return string.Join(", ", result.OwnController is { } own
            ? sets.Where(set => !set.StartsWith($"{Variant.SlipKey}=", StringComparison.OrdinalIgnoreCase)).Prepend($"slip controller {own}")
            : sets);
    }

    /// <summary>A false report is both a broken rule and a fault, and gets the fault's mark.</summary>
    public static Mark[] Marks(Summary summary) =>
    [
        .. summary.Violations.Where(violation => violation.Rule != Rule.FalseFault).Select(violation => new Mark(violation.AtS, $"{violation.Name} rule"))
            .Concat(summary.Faults.Select(fault => new Mark(fault.DetectedAtS, $"{fault.Code}, {fault.Place.ToLowerInvariant()}")))
            .OrderBy(mark => mark.X)
            .Take(MostMarks),
    ];

    public static void AddFaults(Page page, IReadOnlyList<ReportedFault> faults)
    {
        page.Heading("Reported faults");
        if (faults.Count == 0)
        {
            page.Text("No controller reported a fault.");
            return;
        }

        ReportedFault[] listed = [.. faults.Take(MostFaultsListed)];
        string[] places = [.. listed.OrderBy(fault => (fault.Unit, fault.Axle)).Select(fault => fault.Place).Distinct()];
        Series[] codes = [.. listed.GroupBy(fault => fault.Code).Select(code => new Series(
            code.Key, [.. code.Select(fault => fault.DetectedAtS)], [.. code.Select(fault => (double)Array.IndexOf(places, fault.Place))], SeriesStyle.Points))];
        var table = new TextTable("Reported at, s", "Where", "Code");
        foreach (ReportedFault fault in listed)
        {
            table.Add(Wording.Number(fault.DetectedAtS), fault.Place, fault.Code);
        }

        string note = faults.Count > listed.Length ? $"The first {listed.Length} of {faults.Count}; summary.json has them all." : "Dotted lines mark them in the plots above.";
        page.Plots(PlotSampler.Linked("Faults", "", codes) with { Lanes = places, Note = note }).Table(table);
    }

    private static TextTable FigureTable(Summary summary)
    {
        var table = new TextTable("Figure", "Value", "Definition");
        foreach (var (key, value) in summary.Values.Where(figure => figure.Value is not null))
        {
            table.Add(key, Figures.Number(value), SummaryKeys.All.FirstOrDefault(known => known.Name == key)?.Help ?? "");
        }

        return table;
    }

    private static TextTable ExpectationTable(IReadOnlyList<Expectation> expectations)
    {
        var table = new TextTable("Expectation", "Value", "Least", "Greatest", "Outcome");
        foreach (Expectation expected in expectations)
        {
            table.Add(expected.Key, Figures.Number(expected.Value), Figures.Number(expected.Min), Figures.Number(expected.Max), expected.Met ? "met" : "missed");
        }

        return table;
    }
}
