namespace LocoCtrl.Sim.Sweeps;

/// <summary>What one case of a sweep gave.</summary>
/// <param name="Values">Of the swept keys, in order.</param>
/// <param name="Figures">Of the summary keys, in order.</param>
/// <param name="RunFailed">The train could not do what was asked, so its figures are not those of a whole run.</param>
/// <param name="Failures">That, and each expectation that it missed, in words. Empty if it passed.</param>
internal sealed record CaseResult(int Number, IReadOnlyList<string> Values, IReadOnlyList<double?> Figures, bool RunFailed, string Failures);
