using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Studies.Optimum;

namespace LocoCtrl.Sim.Reporting;

/// <summary>What `optimum` prints, and its page: the optimum laid over the run.</summary>
internal sealed class OptimumReport(OptimumResult result)
{
    public const string FileName = "optimum.html";

    private string Quantity => $"{result.Measure.Name}, {result.Measure.Unit}";

    public TextTable Table() => result.Details.Aggregate(
        new TextTable("Figure", "Value")
            .Add($"Optimum {Quantity}", Figures.Number(result.Optimum))
            .Add($"Achieved {Quantity}", Figures.Number(result.Achieved))
            .Add("Above the optimum, %", Figures.Number(result.ExcessPercent)),
        (table, detail) => table.Add(Figures.Label(detail.Name), Figures.Number(detail.Value)));

    public Dictionary<string, object?> ToJson() => new(
    [
        new("scenario", result.Run.Scenario.Name),
        new("measure", result.Measure.Name),
        new("unit", result.Measure.Unit),
        new("optimum", Known(result.Optimum)),
        new("achieved", Known(result.Achieved)),
        new("excess_percent", result.ExcessPercent),
        .. result.Details.Select(detail => KeyValuePair.Create<string, object?>(detail.Name, detail.Value)),
        new("notes", result.Notes),
        new("warnings", result.Run.Warnings),
        new("failures", result.Run.Failures),
    ]);

    public Page ToPage()
    {
        var page = new Page($"{result.Run.Scenario.Title} against its optimum", result.Question);
        page = result.Run.Failures.Aggregate(page, (sum, failure) => sum.Warning(failure));
        page = result.Run.Warnings.Aggregate(page, (sum, warning) => sum.Caution(warning));
        CardRow[] rows =
        [
            new(Figures.Number(result.Achieved), $"run {Figures.Change(Known(result.Achieved), result.Optimum)}", OptimumResult.OfRun([], []).Colour),
            new(Figures.Number(result.Optimum), "optimum", OptimumResult.OfOptimum([], []).Colour),
        ];
        page.Cards([new Card(Figures.Label(Quantity), rows)]).Plots(result.Plots).Table(Table());
        return result.Notes.Aggregate(page, (sum, note) => sum.Text(note));
    }

    private static double? Known(double value) => double.IsNaN(value) ? null : value;
}
