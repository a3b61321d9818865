using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Live;

/// <summary>
/// The latest rows of a trace, which one thread writes and any other may read. There is no lock, so a reader can never
/// hold up a step: one that falls behind loses rows.
/// </summary>
internal sealed class LiveTable
{
    /// <summary>How much of the past the page shows.</summary>
    public const double WindowS = 30;

    private readonly Func<double>[] _readers;
    private readonly float[] _ring;
    private readonly int _capacity;
    private long _rows;

    /// <param name="figures">Further columns, of which the page shows only the latest value.</param>
    public LiveTable(TraceTable table, IReadOnlyList<TraceColumn> figures, double stepS)
    {
        Columns = [.. table.Written, .. figures];
        FigureCount = figures.Count;
        UnitOfAxle = table.UnitOfAxle;
        _readers = [.. Columns.Select(column => column.Read)];
        _capacity = (int)Math.Ceiling(WindowS / stepS) + 1;
        _ring = new float[_capacity * _readers.Length];
    }

    public IReadOnlyList<TraceColumn> Columns { get; }

    /// <summary>How many of the columns, at their end, are figures.</summary>
    public int FigureCount { get; }

    public IReadOnlyList<int> UnitOfAxle { get; }

    /// <summary>Reads the columns as they are now.</summary>
    public void Add()
    {
        Span<float> row = Row(_rows);
        for (int i = 0; i < row.Length; i++)
        {
            row[i] = (float)_readers[i]();
        }

        Interlocked.Increment(ref _rows);
    }

    /// <summary>The rows from this one on, as far as they are still held, one after the other; and the number of the row to come.</summary>
    public (float[] Values, long Next) From(long first)
    {
        long next = Interlocked.Read(ref _rows);
        first = Math.Clamp(first, Oldest(next), next);
        float[] values = new float[(next - first) * _readers.Length];
        for (long row = first; row < next; row++)
        {
            Row(row).CopyTo(values.AsSpan((int)(row - first) * _readers.Length));
        }

        // The writer may have come round meanwhile, over the oldest of these.
        long overwritten = Math.Clamp(Oldest(Interlocked.Read(ref _rows)) - first, 0, next - first);
        return (overwritten == 0 ? values : values[((int)overwritten * _readers.Length)..], next);
    }

    /// <summary>The place of the row before this is being written.</summary>
    private long Oldest(long rows) => Math.Max(0, rows - _capacity + 1);

    private Span<float> Row(long number) => _ring.AsSpan((int)(number % _capacity) * _readers.Length, _readers.Length);
}
