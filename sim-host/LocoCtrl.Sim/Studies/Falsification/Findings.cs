using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Sim.Studies.Falsification;

/// <summary>One rule that one case broke.</summary>
/// <param name="Case">Names it: `seed-N` for a fresh case, which `--show N` prints, or `climb-N-M` for a steered one.</param>
/// <param name="Unavoidable">The regulator that knows the truth breaks the rule there too.</param>
/// <param name="Yaml">Its scenario file, for the finds that are saved.</param>
internal sealed record Find(string Case, Rule Rule, double AtS, string Detail, bool Unavoidable, string? Yaml = null)
{
    public string? FileName() => Yaml is null ? null : $"{(Unavoidable ? "unavoidable-" : "")}{Running.Diagnostics.Name(Rule)}-{Case}.yaml";
}

/// <summary>What a campaign, or a shard of one, has found.</summary>
/// <param name="Fingerprint">Equal for the shards of one campaign.</param>
/// <param name="LeastMargins">To each rule in the order of <see cref="Rule"/>, among the cases that kept it.</param>
internal sealed record Findings(
    string Fingerprint, Shard Shard, int Seed, int FreshCases, int SteeredCases, double SimulatedS, IReadOnlyList<double> LeastMargins, IReadOnlyList<Find> Finds)
{
    public int Count(Rule? rule = null, bool unavoidable = false) => Finds.Count(find => find.Unavoidable == unavoidable && (rule is null || find.Rule == rule));

    public Findings Join(Findings other) => this with
    {
        Shard = Shard.Whole,
        FreshCases = FreshCases + other.FreshCases,
        SteeredCases = SteeredCases + other.SteeredCases,
        SimulatedS = SimulatedS + other.SimulatedS,
        LeastMargins = [.. LeastMargins.Zip(other.LeastMargins, Math.Min)],
        Finds = [.. Finds, .. other.Finds],
    };
}
