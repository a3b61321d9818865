using LocoCtrl.Sim.Recording;
using static System.FormattableString;

namespace LocoCtrl.Sim.Reporting;

/// <summary>What is said of a replay, in the terminal and in its report.</summary>
internal static class ReplayText
{
    /// <summary>What the recording lacks.</summary>
    public static IEnumerable<string> Shortfalls(ReplayResult result)
    {
        if (result.Gaps > 0)
        {
            yield return $"The recording has {result.Gaps} gap(s), of {result.MissingSteps} step(s) in all. The {result.UncheckedSteps} steps that follow one cannot be compared.";
        }

        if (result.CutShort)
        {
            yield return Invariant($"The recording was cut short: it ends at {result.DurationS:0.00} s with no end mark, and was replayed as far as it goes.");
        }

        if (result.SignalsNotRecorded.Count > 0)
        {
            yield return $"The recording is from an earlier release, and lacks: {string.Join(", ", result.SignalsNotRecorded)}.";
        }
    }

    public static IEnumerable<string> Findings(ReplayResult result)
    {
        string extent = Invariant($"{result.Steps - result.UncheckedSteps} steps of {result.Units} unit(s) over {result.DurationS:0.00} s");
        yield return result.Imported ? $"Replayed {extent}. An imported log has no outputs to compare."
            : result.FirstDifference is null ? $"Outputs are equal in all {extent}."
            : $"Outputs differ in {result.DifferingSteps} of {extent}.";
        if (result.FirstDifference is { } first)
        {
            yield return Invariant($"First difference: step {first.Step} at {first.TimeS:0.00} s, unit {first.Unit}: {first.Signal} was {first.Recorded} and is now {first.Replayed}.");
        }

        if (result.ReferenceScoredS is { } scoredS)
        {
            yield return scoredS == 0 ? $"The reference speed was not scored: {ReferenceScore.FileName} has no ground speed for these times." : Invariant(
                $"Against {scoredS:0.0} s of the log's ground speed, the reference speed is off by {result.MaxReferenceErrorMps:0.000} m/s at most, and by {result.RmsReferenceErrorMps:0.000} m/s rms.");
        }
    }

    /// <summary>Null where the replayed controller did just what the recorded one did.</summary>
    public static string? OpenLoop(ReplayResult result) =>
        result.Imported ? "A replay is open loop: the wheels answer the logged vehicle's own controller, and not these commands. "
            + "Checks that need the vehicle to obey are off."
        : result.FirstDifference is not null ? "A replay is open loop: from the first difference on, the wheels answer the recorded commands, and not these. "
            + "Faults that need the vehicle to obey are taken from the recording."
        : null;
}
