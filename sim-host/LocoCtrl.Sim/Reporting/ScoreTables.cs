using System.Globalization;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Studies.Adhesion;

namespace LocoCtrl.Sim.Reporting;

/// <summary>One figure of a <see cref="CaseScore"/>, as a table shows it.</summary>
/// <param name="Never">What to print where a case has no figure because the thing never happened. That then counts as the worst.</param>
internal sealed record ScoreFigure(string Name, string Format, Func<CaseScore, double?> Read, bool HigherIsBetter = false, string? Never = null)
{
    public static ScoreFigure Utilisation { get; } = new("utilisation", "0.000", score => score.Utilisation, HigherIsBetter: true);

    public static ScoreFigure Slip { get; } = new("slip, m/s", "0.00", score => score.MaxSlipMps);

    public static ScoreFigure Lock { get; } = new("lock, s", "0.00", score => score.LongestLockS);

    public static ScoreFigure ForceBack { get; } = new("force back, s", "0.00", score => score.ForceBackS, Never: "never");

    public static ScoreFigure Cut { get; } = new("cut, s", "0.00", score => score.CutS);

    public static ScoreFigure Stop { get; } = new("stop, m", "0.0", score => score.StopDistanceM);

    public string Text(double? value) => value?.ToString(Format, CultureInfo.InvariantCulture) ?? Never ?? TextTable.Missing;

    public double? Mean(double?[] values) => Never is not null && values.Contains(null) ? null : values.Average();

    public double? Worst(double?[] values) => Never is not null && values.Contains(null) ? null : HigherIsBetter ? values.Min() : values.Max();
}

/// <summary>Lays out the scoreboard.</summary>
internal static class ScoreTables
{
    /// <summary>With no slip control, wheels that never slip by this much have held.</summary>
    private const double HeldSlipMps = 1.5;

    public static TextTable ByCase(IReadOnlyList<ScoredCase> rows, IReadOnlyList<Entrant> entrants, IReadOnlyList<ScoreFigure> figures)
    {
        var columns = figures.SelectMany(figure => entrants.Select((entrant, i) => (
            Figure: figure,
            Heading: figures.Count == 1 ? entrant.Name : $"{entrant.Name}: {figure.Name}",
            Values: rows.Select(row => figure.Read(row.Scores[i])).ToArray()))).ToArray();
        var table = new TextTable(["Vehicle", "Rail", "Peak", "Load, t", "Grade, ‰", "km/h", .. columns.Select(column => column.Heading)]);
        foreach (var (i, (each, _)) in rows.Index())
        {
            table.Add(
            [
                Path.GetFileNameWithoutExtension(each.Vehicle), each.Rail, each.Peak?.ToString("0.00", CultureInfo.InvariantCulture) ?? TextTable.Missing, $"{each.TrailingT}", $"{each.GradePermille}", $"{each.StartKmh}",
                .. columns.Select(column => column.Figure.Text(column.Values[i])),
            ]);
        }

        table.Add([$"Mean of {rows.Count}", "", "", "", "", "", .. columns.Select(column => column.Figure.Text(column.Figure.Mean(column.Values)))]);
        table.Add(["Worst", "", "", "", "", "", .. columns.Select(column => column.Figure.Text(column.Figure.Worst(column.Values)))]);
        return table;
    }

    public static TextTable Standings(IEnumerable<Standing> standings)
    {
        var table = new TextTable("Cases", "Controller", "Mean", "5th percentile", "Worst", "Slip energy, kJ", "Reference error, m/s", "Worst error", "Longest lock, s", "False reports");
        foreach (Standing each in standings)
        {
            table.Add(
                $"{each.Group} ({each.Cases})", each.Name, $"{each.Mean:0.000}", $"{each.FifthPercentile:0.000}", $"{each.Worst:0.000}", $"{each.SlipEnergyKj:0}",
                $"{each.MeanReferenceErrorMps:0.00}", $"{each.WorstReferenceErrorMps:0.00}", $"{each.LongestLockS:0.00}", $"{each.FaultyCases}");
        }

        return table;
    }

    /// <summary>The force that each entrant gives up, against no slip control, in the cases where the wheels hold without it.</summary>
    public static IReadOnlyList<(string Name, int Cases, double MeanPercent, double WorstPercent)> Costs(IEnumerable<ScoredCase> rows, IReadOnlyList<Entrant> entrants)
    {
        int off = entrants.ToList().FindIndex(entrant => entrant == Entrant.Off);
        ScoredCase[] held = [.. rows.Where(row => row.Scores[off] is { MaxSlipMps: < HeldSlipMps, Utilisation: > 0 })];
        return held.Length == 0 ? [] : [.. entrants.Select((entrant, i) =>
        {
            double[] costs = [.. held.Select(row => 100 * (1 - ((row.Scores[i].Utilisation ?? 0) / row.Scores[off].Utilisation!.Value)))];
            return (entrant.Name, held.Length, costs.Average(), costs.Max());
        })];
    }

    /// <summary>Utilisation against slip energy: a line through the settings of `adaptive`, and a point for each rival.</summary>
    public static Page TradeOff(IReadOnlyList<Standing> standings) => new Page("Adhesion against wear", "The random cases, at each setting of controller.max_slip_mps")
        .Plots(standings.GroupBy(each => each.Group).Select(group => new Plot(
            group.Key,
            "Mean slip energy, kJ",
            "Mean utilisation",
            [.. group.GroupBy(each => each.Name.Split(' ')[0]).Select(named => new Series(
                named.Key, [.. named.Select(each => each.SlipEnergyKj)], [.. named.Select(each => each.Mean)], named.Count() > 1 ? SeriesStyle.Line : SeriesStyle.Points))])
        {
            IsHalf = true,
        }))
        .Table(Standings(standings));
}
