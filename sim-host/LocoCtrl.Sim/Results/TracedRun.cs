using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Results;

/// <summary>A run that hands over each row of its trace as it comes.</summary>
internal sealed class TracedRun(Simulator simulator, TraceTable table)
{
    private const int StepsPerReport = 256;

    /// <summary>With the usual columns alone.</summary>
    public TracedRun(Simulator simulator)
        : this(simulator, TraceColumns.Table(simulator))
    {
    }

    public TraceTable Table => table;

    /// <param name="takeRow">Gets the same array each time. With none, the trace is not read.</param>
    public Summary Run(Action<double[]>? takeRow, IProgress<double>? progress, CancellationToken cancel)
    {
        Func<double>[] readers = takeRow is null ? [] : [.. table.All.Select(column => column.Read)];
        double[] row = new double[readers.Length];
        long steps = 0;
        return simulator.Run(AfterControl, cancel);

        void AfterControl()
        {
            for (int i = 0; i < readers.Length; i++)
            {
                row[i] = readers[i]();
            }

            takeRow?.Invoke(row);
            if (++steps % StepsPerReport == 0)
            {
                progress?.Report(simulator.Progress);
            }
        }
    }
}
