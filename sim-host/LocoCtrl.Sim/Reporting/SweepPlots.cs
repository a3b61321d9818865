using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Reporting.Traces;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Sim.Reporting;

/// <summary>Plots of how a figure is spread over the cases of a sweep.</summary>
internal static class SweepPlots
{
    private const int MostBins = 40;
    private const int PointBuckets = 1024;
    private const int MostLines = 6;

    /// <summary>A plot for each key that varies. The noise seed has none, since it has no order, unless it is all there is.</summary>
    public static IEnumerable<Plot> AgainstKeys(SweepResult sweep, string figure)
    {
        (CaseResult Case, double Y)[] cases = [.. sweep.Cases
            .Select(result => (result, Y: sweep.Figure(result, figure) ?? double.NaN))
            .Where(found => !double.IsNaN(found.Y))];
        int[] keys = [.. Enumerable.Range(0, sweep.Keys.Count).Where(key => cases.Length > 0 && (sweep.Keys[key] != "seed" || sweep.Keys.Count == 1))];
        string[][] values = [.. sweep.Keys.Select((_, key) => sweep.Cases.Select(result => result.Values[key]).Distinct().ToArray())];
        foreach (int key in keys)
        {
            // The cases are told apart by another key that has few values, such as the controller.
            int? other = keys.Where(next => next != key && values[next].Length is > 1 and <= MostLines).Cast<int?>().MinBy(next => values[next!.Value].Length);
            decimal[]? numbers = ValueList.Numbers(values[key]);
            var places = values[key].Index().ToDictionary(value => value.Item, value => (double)(numbers?[value.Index] ?? value.Index));
            var groups = cases.GroupBy(
                found => other is null ? "Cases" : $"{sweep.Keys[other.Value].Split('.')[^1]}={found.Case.Values[other.Value]}",
                found => (X: places[found.Case.Values[key]], found.Y));
            Series[] series = [.. groups.SelectMany((group, i) => SeriesOf(group, Palette.Nth(i), hasMedians: numbers is not null && key < sweep.GridKeyCount))];
            yield return new Plot($"Against {sweep.Keys[key]}", sweep.Keys[key], Figures.Label(figure), series)
            {
                IsHalf = keys.Length > 1,
                XNames = numbers is null ? values[key] : [],
                Note = series.Any(line => line.Style != SeriesStyle.Points) ? "Lines join the medians." : "",
            };
        }
    }

    /// <summary>Null where the figure does not vary.</summary>
    public static Plot? Histogram(SweepResult sweep, string figure)
    {
        if (sweep.SpreadOf(figure) is not { } spread || spread.Min == spread.Max)
        {
            return null;
        }

        double[] counts = new double[Math.Min(MostBins, 2 * (int)Math.Ceiling(Math.Sqrt(spread.Count)))];
        double width = (spread.Max - spread.Min) / counts.Length;
        foreach (double value in sweep.Cases.Select(result => sweep.Figure(result, figure)).OfType<double>())
        {
            counts[Math.Min(counts.Length - 1, (int)((value - spread.Min) / width))]++;
        }

        double[] middles = [.. counts.Select((_, bin) => spread.Min + ((bin + 0.5) * width))];
        return new Plot(Figures.Label(figure), figure, "Cases", [new Series("Cases", middles, counts, SeriesStyle.Bars)]) { IsHalf = true };
    }

    private static IEnumerable<Series> SeriesOf(IGrouping<string, (double X, double Y)> cases, string colour, bool hasMedians)
    {
        // Thinned as a trace is, so that the extremes stay among a hundred thousand points.
        var sampler = new PeakSampler(PointBuckets);
        foreach (var (x, y) in cases.OrderBy(point => point.X))
        {
            sampler.Add(x, y);
        }

        var (pointsX, pointsY) = sampler.Points();
        yield return new Series(cases.Key, pointsX, pointsY, SeriesStyle.Points) { Colour = colour };

        if (hasMedians)
        {
            var columns = cases.GroupBy(point => point.X, point => (double?)point.Y).OrderBy(column => column.Key).ToArray();
            double[] medians = [.. columns.Select(column => Spread.Of(column)!.Median)];
            yield return new Series("Median", [.. columns.Select(column => column.Key)], medians) { Colour = colour, Legend = cases.Key };
        }
    }
}
