using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Adhesion;

/// <param name="Scores">One for each entrant, in their order.</param>
internal sealed record ScoredCase(AdhesionCase Case, IReadOnlyList<CaseScore> Scores);

/// <summary>Runs each entrant on each case.</summary>
internal static class Scoreboard
{
    /// <summary>Seeds from here up are the tuning search's. Every published figure comes from seeds below.</summary>
    public const int FirstTuningSeed = 1_000_000_000;

    /// <summary>Each case so many times, every run with a seed of its own.</summary>
    public static IReadOnlyList<AdhesionCase> Seeded(IEnumerable<AdhesionCase> cases, int firstSeed = 1, int times = 1) =>
        [.. cases.SelectMany(each => Enumerable.Repeat(each, times)).Select((each, i) => each with { Seed = firstSeed + i })];

    /// <summary>The scenario of a case, or null for one that its vehicle is too slow for, or whose tabulated rail is not given.</summary>
    /// <param name="curve">The scenario key `rail.curve` as YAML.</param>
    public static Scenario? Load(AdhesionCase each, IReadOnlyList<string> sets, string? curve = null) =>
        (curve is null && each.Rail == AdhesionCase.TabulatedRail) || (sets.Count > 0 && (each with { StartKmh = 0 }).Load(sets, curve).MaxSpeedKmh < each.StartKmh)
            ? null
            : each.Load(sets, curve);

    /// <summary>Leaves out the cases that <see cref="Load"/> has no scenario for.</summary>
    public static IReadOnlyList<ScoredCase> Run(
        IEnumerable<AdhesionCase> cases, IReadOnlyList<Entrant> entrants, IReadOnlyList<string> sets, string? curve = null, IProgress<double>? progress = null, CancellationToken cancel = default)
    {
        return [.. Cores.Map([.. cases], Score, progress, cancel).OfType<ScoredCase>()];

        ScoredCase? Score(AdhesionCase each) => Load(each, sets, curve) is { } scenario
            ? new(each with { Vehicle = scenario.Spec.Vehicle, Seed = scenario.Spec.Seed }, [.. entrants.Select(entrant => CaseScore.Of(entrant.Start(scenario), cancel))])
            : null;
    }
}
