using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Running;

/// <summary>What a user wants of a trace and its report, beyond the usual.</summary>
/// <param name="Plots">For each further plot, its columns with commas between them.</param>
internal sealed record TraceRequest(bool Signals, IReadOnlyList<string> Plots)
{
    public static TraceRequest Usual { get; } = new(false, []);

    public bool IsUsual => !Signals && Plots.Count == 0;
}

/// <summary>The columns of one trace. A row has those of the file first, and then any that only the report needs.</summary>
/// <param name="UnitOfAxle">For each axle in order, its unit counted from 1.</param>
internal sealed record TraceTable(IReadOnlyList<TraceColumn> Written, IReadOnlyList<int> UnitOfAxle)
{
    public IReadOnlyList<TraceColumn> Unwritten { get; init; } = [];

    /// <summary>For each plot that the user asked for or their controller published, the names or families of its columns.</summary>
    public IReadOnlyList<string[]> Plots { get; init; } = [];

    public IReadOnlyList<TraceColumn> All => [.. Written, .. Unwritten];

    public static int[] UnitsOf(IEnumerable<int> axleCounts) => [.. axleCounts.SelectMany((count, unit) => Enumerable.Repeat(unit + 1, count))];

    /// <param name="published">Those of a user's slip controller, which are always written.</param>
    /// <param name="signals">They are written where the request asks for them all, or plots one.</param>
    /// <exception cref="InputException">A plot names no column.</exception>
    public TraceTable With(IReadOnlyList<TraceColumn> published, IReadOnlyList<TraceColumn> signals, TraceRequest request)
    {
        TraceColumn[] all = [.. Written, .. published, .. signals];
        string[][] plots = [.. request.Plots.Select(plot => plot.Split(',', StringSplitOptions.TrimEntries).Select(name => Known(name, all)).ToArray())];
        bool isWhole = request.Signals || signals.Any(signal => plots.Any(plot => plot.Contains(signal.Name) || plot.Contains(signal.Family)));
        return this with
        {
            Written = isWhole ? all : [.. Written, .. published],
            Unwritten = isWhole ? [] : [.. signals.Where(signal => signal.IsReported)],
            Plots = [.. plots, .. published.Select(column => column.Family).Distinct().Select(family => new[] { family })],
        };
    }

    private static string Known(string name, TraceColumn[] columns)
    {
        string[] families = [.. columns.Select(column => column.Family).Distinct()];
        string[] names = [.. families.Union(columns.Select(column => column.Name))];
        return names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"--plot: this trace has no column {Wording.Quote(name)}. {Wording.Suggest(name, families)}");
    }
}
