using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Reporting;

/// <summary>The short summary that a run prints.</summary>
internal static class SummaryText
{
    private const int MostFaultsListed = 10;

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
        foreach (ReportedFault fault in summary.Faults.Take(MostFaultsListed))
        {
            text.WriteLine($"{fault.Place} reported {fault.Code} at {Wording.Number(fault.DetectedAtS)} s.");
        }

        if (summary.Faults.Count > MostFaultsListed)
        {
            text.WriteLine($"{summary.Faults.Count - MostFaultsListed} more faults were reported.");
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
}
