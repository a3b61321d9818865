using System.Globalization;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>Gathers one declared plot from the rows of a trace.</summary>
internal sealed class PlotSampler(TracePlot plot, TraceLayout layout, int buckets)
{
    private const string TimeLabel = "Time, s";
    private const string DistanceLabel = "Distance, m";
    private const string EmptyLaneColour = "#f0f2f5";
    private const string NoState = "None";

    private readonly int _xColumn = layout.IndexOf(plot.IsAlongLine ? "position_m" : "time_s")!.Value;
    private readonly CurveSampler[] _curves = [.. plot.Curves.SelectMany(curve => CurveSampler.For(curve, layout, buckets))];
    private readonly Lane[] _lanes = plot.States is null ? [] : [.. layout.Find(plot.States.Column).Select(column => new Lane(column, new StateSampler(buckets)))];

    // A path is a line only while it has every row, so it is thinned later than the rest.
    private readonly PathSampler[] _paths = plot.Path is null ? [] : [.. PathSampler.For(plot.Path, layout, Math.Min(2 * buckets, TraceSampler.MostBuckets))];

    /// <summary>How many lines' worth of points it can come to hold. A lane takes three points a span, for each of the few codes that take turns in it.</summary>
    public int Weight => _curves.Length + (3 * _lanes.Length) + _paths.Length;

    /// <summary>A plot that zooms with the others against time, or with those against distance.</summary>
    public static Plot Linked(string title, string unit, IReadOnlyList<Series> series, bool isAlongLine = false) =>
        new(title, isAlongLine ? DistanceLabel : TimeLabel, unit, series) { Link = isAlongLine ? DistanceLabel : TimeLabel };

    public void Add(double[] row)
    {
        double x = row[_xColumn];
        foreach (CurveSampler curve in _curves)
        {
            curve.Add(x, row);
        }

        foreach (Lane lane in _lanes)
        {
            lane.States.Add(x, row[lane.Column.Index]);
        }

        foreach (PathSampler path in _paths)
        {
            path.Add(x, row);
        }
    }

    /// <summary>A line that never had a value is left out.</summary>
    public Plot ToPlot()
    {
        Series[] series = [.. _curves.Select(curve => curve.ToSeries()).Concat(_paths.Select(path => path.ToSeries())).Where(line => line.Y.Any(double.IsFinite)), .. Spans()];
        Plot whole = plot.Path is { } path
            ? new Plot(plot.Title, path.XLabel, plot.Unit, series) { Follows = TimeLabel, IsHalf = true }
            : Linked(plot.Title, plot.Unit, series, plot.IsAlongLine);
        return whole with { Note = plot.Note, ShowsZero = plot.ShowsZero, Lanes = [.. _lanes.Select(lane => TraceLayout.Fill(plot.States!.Label, lane.Column.Number))] };
    }

    private static Series Strokes(
        string name, string colour, IGrouping<string?, (int Index, Lane Item)> lanes, Func<StateSampler, IEnumerable<(double From, double To)>> spansOf)
    {
        var spans = lanes.SelectMany(lane => spansOf(lane.Item.States).Select(span => (span.From, span.To, Y: (double)lane.Index))).ToArray();
        double[] x = [.. spans.SelectMany(span => new[] { span.From, span.To, span.To })];
        double[] y = [.. spans.SelectMany(span => new[] { span.Y, span.Y, double.NaN })];
        return new Series(name, x, y, SeriesStyle.Spans) { Colour = colour, Group = lanes.Key };
    }

    private IEnumerable<Series> Spans()
    {
        foreach (var lanes in _lanes.Index().GroupBy(lane => lane.Item.Column.Group))
        {
            // The rarest state is drawn last, so that it shows where several share a bucket.
            var states = Enum.GetValues(plot.States!.Codes).Cast<Enum>()
                .Select(state => (State: state, Code: Convert.ToInt32(state, CultureInfo.InvariantCulture)))
                .OrderByDescending(state => state.State.ToString() == NoState)
                .ThenByDescending(state => lanes.Sum(lane => lane.Item.States.SpansOf(state.Code).Sum(span => span.To - span.From)));
            foreach (var (state, code) in states)
            {
                Series series = state.ToString() == NoState
                    ? Strokes(Diagnostics.Name(state), EmptyLaneColour, lanes, sampler => [sampler.Extent])
                    : Strokes(Diagnostics.Name(state), Palette.Nth(code + Palette.Count - 1), lanes, sampler => sampler.SpansOf(code));
                if (series.X.Count > 0)
                {
                    yield return series;
                }
            }
        }
    }

    private sealed record Lane(TraceLayout.Member Column, StateSampler States);
}
