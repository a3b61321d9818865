using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>Plots of columns just as the trace has them, in their own units and under their own names.</summary>
internal static class ColumnPlots
{
    private const string Time = "time_s";

    /// <param name="names">Of columns, or of their families.</param>
    public static TracePlot Of(string[] names, IReadOnlyList<TraceColumn> columns)
    {
        // Families share the colours of their axles, so each after the first is dashed.
        Curve[] curves = [.. names.Select((name, i) => CurveOf(name) with { Style = i > 0 && TraceLayout.PatternOf(name) != name ? SeriesStyle.Dashed : SeriesStyle.Line })];
        IEnumerable<string> notes = names.Select(name => columns.First(column => column.Name == name || column.Family == name).Description);
        return new TracePlot(string.Join(", ", names), "", curves) { Note = string.Join(' ', notes.Distinct()) };
    }

    /// <summary>One plot with every column in it, of which the reader picks from <see cref="Choices"/>.</summary>
    public static TracePlot OfAny(IReadOnlyList<TraceColumn> columns) =>
        new("Any column", "", [.. Choices(columns).Select(choice => CurveOf(choice.Name) with { Choice = choice.Name })]);

    public static IReadOnlyList<Choice> Choices(IReadOnlyList<TraceColumn> columns) =>
        [.. columns.Where(column => column.Name != Time).DistinctBy(column => column.Family).Select(column => new Choice(column.Family, column.Description))];

    private static Curve CurveOf(string name) => new(TraceLayout.PatternOf(name), TraceLayout.PatternOf(name));
}
