using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Sweeps;

/// <summary>Which cases of a sweep are its worst.</summary>
/// <param name="Count">How many of them are saved.</param>
internal sealed record Ranking(string Figure, bool HighIsWorse, int Count)
{
    public const int MostSaved = 100;

    /// <summary>Default: the lowest adhesion utilisation.</summary>
    public static Ranking Of(string? lowest, string? highest, int count)
    {
        string[] known = [.. SummaryKeys.All.Select(key => key.Name)];
        string figure = (lowest ?? highest ?? SummaryKeys.AdhesionUtilisation.Name).ToLowerInvariant();
        return lowest is not null && highest is not null ? throw new InputException("Give --lowest or --highest, not both.")
            : known.Contains(figure) ? new Ranking(figure, HighIsWorse: highest is not null, count)
            : throw new InputException($"{Wording.Quote(figure)} is not a summary key. {Wording.Suggest(figure, known)}");
    }

    public override string ToString() => $"{(HighIsWorse ? "highest" : "lowest")} {Figure}";
}
