using System.Numerics;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>Turns a trace of any length into plots as its rows go by, in memory and a file size that do not grow with it.</summary>
internal sealed class TraceSampler
{
    /// <summary>A minute at the default step keeps every sample.</summary>
    public const int MostBuckets = 3072;

    // A point takes 11 bytes of the page.
    private const int MostPoints = 600_000;
    private const int MostPointsOfAnyColumn = 150_000;
    private const int PointsPerBucket = 2;

    private readonly TracePlot[] _plots;
    private readonly PlotSampler[] _samplers;
    private readonly TracePlot[] _asked;
    private readonly IReadOnlyList<TraceColumn> _columns;
    private readonly PlotSampler _anyColumn;
    private readonly int _buckets;
    private readonly int _anyColumnBuckets;
    private long _rows;

    /// <param name="table">Adds the plots that it asks for, and one of any of its columns.</param>
    public TraceSampler(TraceLayout layout, IEnumerable<TracePlot> plots, TraceTable? table = null)
    {
        _columns = table?.Written ?? [];
        _asked = [.. table?.Plots.Select(names => ColumnPlots.Of(names, _columns)) ?? []];
        _plots = [.. plots, .. _asked];
        _buckets = Buckets(MostPoints, _plots.Sum(plot => new PlotSampler(plot, layout, MostBuckets).Weight));
        _samplers = [.. _plots.Select(plot => new PlotSampler(plot, layout, _buckets))];
        _anyColumnBuckets = Buckets(MostPointsOfAnyColumn, _columns.Count);
        _anyColumn = new PlotSampler(ColumnPlots.OfAny(_columns), layout, _anyColumnBuckets);
    }

    /// <summary>A sentence for the reader where the plots do not show every row, and otherwise null.</summary>
    public string? Thinning => _rows < _buckets ? null : $"Lines keep {Kept(_buckets)}; trace.csv has them all.";

    public IEnumerable<Plot> Asked => _asked.Select(plot => this[plot]);

    public Plot AnyColumn => _anyColumn.ToPlot() with
    {
        Note = _rows < _anyColumnBuckets ? "" : $"It keeps {Kept(_anyColumnBuckets)}; --plot gives a column a plot of its own.",
        Choices = ColumnPlots.Choices(_columns),
    };

    /// <summary>The plot has no series where the trace has none of its columns.</summary>
    public Plot this[TracePlot plot] => _samplers[Array.IndexOf(_plots, plot)].ToPlot();

    public void Add(double[] row)
    {
        _rows++;
        _anyColumn.Add(row);
        foreach (PlotSampler sampler in _samplers)
        {
            sampler.Add(row);
        }
    }

    private static int Buckets(int points, int lines) => Math.Clamp(points / PointsPerBucket / Math.Max(1, lines), 2, MostBuckets) / 2 * 2;

    private string Kept(int buckets) => $"the lowest and the highest of every {BitOperations.RoundUpToPowerOf2((ulong)(_rows / buckets) + 1)} control steps";
}
