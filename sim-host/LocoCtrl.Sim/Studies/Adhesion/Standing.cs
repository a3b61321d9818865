namespace LocoCtrl.Sim.Studies.Adhesion;

/// <summary>How one entrant did over a group of cases.</summary>
/// <param name="Mean">Of utilisation, as are the next two.</param>
/// <param name="SlipEnergyKj">The mean for a case.</param>
/// <param name="MeanReferenceErrorMps">The mean of each case's greatest error.</param>
/// <param name="FaultyCases">Those in which a fault was reported, which is a false report.</param>
internal sealed record Standing(
    string Group, string Name, int Cases, double Mean, double FifthPercentile, double Worst,
    double SlipEnergyKj, double MeanReferenceErrorMps, double WorstReferenceErrorMps, double LongestLockS, int FaultyCases)
{
    /// <summary>Those of every entrant in every group that <paramref name="groupOf"/> sorts the cases into.</summary>
    public static IReadOnlyList<Standing> Of(IEnumerable<ScoredCase> rows, IReadOnlyList<Entrant> entrants, Func<AdhesionCase, string> groupOf) =>
        [.. rows.GroupBy(row => groupOf(row.Case)).SelectMany(group => entrants.Select((entrant, i) => Of(group.Key, entrant.Name, [.. group.Select(row => row.Scores[i])])))];

    private static Standing Of(string group, string name, CaseScore[] scores)
    {
        // A stop that is over within the time left for settling has no utilisation.
        double[] utilisations = [.. scores.Select(score => score.Utilisation).OfType<double>().DefaultIfEmpty(1).Order()];
        return new Standing(
            group, name, scores.Length, utilisations.Average(), utilisations[(utilisations.Length - 1) / 20], utilisations[0],
            scores.Average(score => score.SlipEnergyKj), scores.Average(score => score.MaxReferenceErrorMps), scores.Max(score => score.MaxReferenceErrorMps),
            scores.Max(score => score.LongestLockS), scores.Count(score => score.Faults > 0));
    }
}
