namespace LocoCtrl.Sim.Sweeps;

/// <summary>A finished sweep, or a finished shard of one. It holds all that its files are made from, so merging needs no scenario.</summary>
/// <param name="Fingerprint">Equal for shards of the same sweep.</param>
/// <param name="Keys">The swept keys, those of the grid first.</param>
/// <param name="Figures">The summary keys.</param>
/// <param name="Cases">In order of number.</param>
/// <param name="Files">By case number, the scenario files of its worst cases.</param>
internal sealed record SweepResult(
    int Format,
    string Fingerprint,
    string Scenario,
    string Description,
    Shard Shard,
    int CaseCount,
    Ranking Ranking,
    IReadOnlyList<string> Keys,
    int GridKeyCount,
    IReadOnlyList<string> Figures,
    IReadOnlyList<CaseResult> Cases,
    IReadOnlyDictionary<int, string> Files)
{
    public const int PresentFormat = 1;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public int FailedCount() => Cases.Count(result => result.Failures != "");

    public double? Figure(CaseResult result, string name) => result.Figures[Figures.Index().First(figure => figure.Item == name).Index];

    /// <summary>Runs that failed come first, and cases without the figure last. The worst of a whole sweep are among the worst of its shards.</summary>
    public IEnumerable<CaseResult> Worst() => Cases
        .OrderByDescending(result => result.RunFailed)
        .ThenByDescending(result => Figure(result, Ranking.Figure) * (Ranking.HighIsWorse ? 1 : -1))
        .ThenBy(result => result.Number)
        .Take(Ranking.Count);

    /// <summary>Null where no case has a value for it.</summary>
    public Spread? SpreadOf(string name) => Spread.Of(Cases.Select(result => Figure(result, name)));
}
