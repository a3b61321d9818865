using System.Numerics;
using LocoCtrl.Sim.Reporting.Pages;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>Turns a trace of any length into plots as its rows go by, in memory and a file size that do not grow with it.</summary>
internal sealed class TraceSampler
{
    /// <summary>A minute at the default step keeps every sample.</summary>
    public const int MostBuckets = 3072;

    // A point takes 11 bytes of the page.
    private const int MostPoints = 600_000;
    private const int PointsPerBucket = 2;

    private readonly TracePlot[] _plots;
    private readonly PlotSampler[] _samplers;
    private readonly int _buckets;
    private long _rows;

    public TraceSampler(TraceLayout layout, IEnumerable<TracePlot> plots)
    {
        _plots = [.. plots];
        int lines = _plots.Sum(plot => new PlotSampler(plot, layout, MostBuckets).Weight);
        _buckets = Math.Min(MostBuckets, MostPoints / PointsPerBucket / Math.Max(1, lines)) / 2 * 2;
        _samplers = [.. _plots.Select(plot => new PlotSampler(plot, layout, _buckets))];
    }

    /// <summary>A sentence for the reader where the plots do not show every row, and otherwise null.</summary>
    public string? Thinning => _rows < _buckets ? null
        : $"Lines keep the lowest and the highest of every {BitOperations.RoundUpToPowerOf2((ulong)(_rows / _buckets) + 1)} control steps; trace.csv has them all.";

    /// <summary>The plot has no series where the trace has none of its columns.</summary>
    public Plot this[TracePlot plot] => _samplers[Array.IndexOf(_plots, plot)].ToPlot();

    public void Add(double[] row)
    {
        _rows++;
        foreach (PlotSampler sampler in _samplers)
        {
            sampler.Add(row);
        }
    }
}
