using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Reporting;

/// <summary>The short summary that a run prints.</summary>
internal static class SummaryText
{
    private const int MostListed = 10;

    /// <summary>A sentence for each broken rule and each reported fault, with long lists cut short.</summary>
    public static IEnumerable<string> Events(Summary summary) =>
    [
        .. Listed(summary.Violations, violation => violation.ToString(), "more times a safety rule was broken."),
        .. Listed(summary.Faults, fault => $"{fault.Place} reported {fault.Code} at {Wording.Number(fault.DetectedAtS)} s.", "more faults were reported."),
    ];

    public static void Write(TextWriter text, RunResult result)
    {
        Summary summary = result.Summary;
        string description = result.Scenario.Spec.Description;
        text.WriteLine(Wording.OneLine(result.Scenario.Name) + (description == "" ? "" : $": {description}"));
        text.WriteLine();

        IEnumerable<string> keys =
        [
            SummaryKeys.Duration.Name,
            SummaryKeys.Distance.Name,
            .. Comparison.Headlines(summary),
            .. result.Expectations.Select(expectation => expectation.Key),
            .. summary.Values.Keys.Except(SummaryKeys.All.Select(key => key.Name)),
        ];
        text.WriteLine(Comparison.Table([(RunReport.ThisRun, summary), .. result.Variants.Select(run => (run.Name, run.Summary))], keys.Distinct()));
        foreach (string line in Events(summary))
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

    private static IEnumerable<string> Listed<T>(IReadOnlyList<T> items, Func<T, string> word, string rest) =>
        items.Take(MostListed).Select(word).Concat(items.Count > MostListed ? [$"{items.Count - MostListed} {rest}"] : []);
}
