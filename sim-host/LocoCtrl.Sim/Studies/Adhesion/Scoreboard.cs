using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Studies.Adhesion;

/// <summary>A slip controller that is to be scored.</summary>
/// <param name="Mode">The value of `controller.slip`.</param>
/// <param name="Controllers">Null for the firmware as it is.</param>
internal sealed record Entrant(string Name, SlipMode Mode, ControllerFactory? Controllers = null)
{
    public static IReadOnlyList<Entrant> BuiltIn { get; } = [.. Enum.GetValues<SlipMode>().Select(mode => new Entrant(Diagnostics.Name(mode), mode))];

    public static Entrant Of(UserSlipControl control) => new(control.Name, SlipMode.Adaptive, control.Controller);
}

/// <param name="Scores">One for each entrant, in their order.</param>
internal sealed record ScoredCase(AdhesionCase Case, IReadOnlyList<CaseScore> Scores);

/// <summary>Runs each entrant on each case.</summary>
internal static class Scoreboard
{
    /// <param name="curve">The scenario key `rail.curve` as YAML. Without it, the cases on a tabulated rail are left out.</param>
    public static IReadOnlyList<ScoredCase> Run(
        IEnumerable<AdhesionCase> cases, IReadOnlyList<Entrant> entrants, IReadOnlyList<string> sets, string? curve = null, CancellationToken cancel = default)
    {
        return Cores.Map([.. cases.Where(each => curve is not null || each.Rail != AdhesionCase.TabulatedRail)], Score, null, cancel);

        ScoredCase Score(AdhesionCase each) => new(
            each,
            [.. entrants.Select(entrant => CaseScore.Of(each.Load([.. sets, $"controller.slip={Diagnostics.Name(entrant.Mode)}"], curve), entrant.Controllers, cancel))]);
    }
}
