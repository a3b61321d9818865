using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Reporting;

/// <summary>The short summary that a run prints.</summary>
internal static class SummaryText
{
    private const int MostListed = 10;

    /// <summary>A sentence for each broken rule and each reported fault, with long lists cut short.</summary>
    public static IEnumerable<string> Events(Summary summary, int most) =>
    [
        .. Listed(summary.Violations, most, violation => violation.ToString(), "more times a safety rule was broken."),
        .. Faults(summary.Faults, most),
    ];

    public static IEnumerable<string> Faults(IReadOnlyList<ReportedFault> faults, int most = MostListed) =>
        Listed(faults, most, fault => fault.ToString(), "more faults were reported.");

    public static void Write(TextWriter text, RunResult result)
    {
        Summary summary = result.Summary;
        string description = result.Scenario.Spec.Description;
        text.WriteLine(Wording.OneLine(result.Scenario.Title) + (description == "" ? "" : $": {description}"));
        if (result.OwnController is { } own)
        {
            text.WriteLine($"Slip controller: {own}");
        }

        text.WriteLine();

        IEnumerable<string> keys =
        [
            SummaryKeys.Duration.Name,
            SummaryKeys.Distance.Name,
            .. Comparison.Headlines(summary),
            .. result.Expectations.Select(expectation => expectation.Key),
            .. summary.Values.Keys.Except(SummaryKeys.All.Select(key => key.Name)),
        ];
        text.WriteLine(Comparison.Table([(RunReport.ThisRun, summary), .. result.Variants], keys.Distinct(), firstIsSubject: true));
        foreach (string line in Events(summary, MostListed))
        {
            text.WriteLine(line);
        }

        if (summary.End is { Failed: false } end)
        {
            int met = result.Expectations.Count(expectation => expectation.Met);
            text.WriteLine(end.Message + (result.Expectations.Count > 0 ? $" Expectations met: {met} of {result.Expectations.Count}." : ""));
        }

        if (result.Folder is not null)
        {
            text.WriteLine($"Report: {Path.Combine(result.Folder, RunReport.FileName)}");
        }
    }

    private static IEnumerable<string> Listed<T>(IReadOnlyList<T> items, int most, Func<T, string> word, string rest) =>
        items.Take(most).Select(word).Concat(items.Count > most ? [$"{items.Count - most} {rest}"] : []);
}
