using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Studies.Verification;

namespace LocoCtrl.Cli.Commands;

internal static class VerifyCommand
{
    public static Command Create()
    {
        var study = new Argument<string?>("STUDY")
        {
            Description = $"One study alone: {string.Join(", ", PublishedStudies.All.Select(known => known.Name))}.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new ToolCommand("verify", "Set published figures beside ours.", call => Run(call, Choose(call.Get(study)))) { study, CommonOptions.Json() };
    }

    public static ExitCode Run(Invocation call, IReadOnlyList<IStudy> studies)
    {
        (IStudy Study, Findings Findings)[] results;
        using (ProgressLine progress = call.Progress("Verifying"))
        {
            results = Cores.Map(studies, study => (study, study.Compare(call.Cancel)), progress, call.Cancel);
        }

        (string Study, CheckedFigure Row)[] rows = [.. results.SelectMany(result => result.Findings.Rows.Select(row => (result.Study.Name, row)))];
        call.Text.WriteLine(Table(rows));
        foreach (var (study, findings) in results)
        {
            call.Text.WriteLine($"{study.Name}: {study.Source}");
            call.Text.WriteLine(string.Concat(findings.Notes.Select(note => $"- {note}{Environment.NewLine}")));
        }

        int missed = rows.Count(entry => !entry.Row.Passed);
        int known = rows.Count(entry => entry.Row.IsKnownMiss);
        string counts = string.Join(", ", rows.CountBy(entry => entry.Row.Basis).Select(count => $"{count.Value} {Words(count.Key)}"));
        call.Text.WriteLine($"{rows.Length - missed} of {rows.Length} figures are within tolerance{(known > 0 ? $", and {known} are known misses" : "")}. Of all, {counts}.");
        call.WriteJson(new
        {
            Passed = missed == known,
            Rows = rows.Select(entry => Json(entry.Study, entry.Row)),
            Studies = results.Select(result => new { result.Study.Name, result.Study.Source, result.Findings.Notes }),
        });
        return missed == known ? ExitCode.Done : ExitCode.Failed;
    }

    private static IReadOnlyList<IStudy> Choose(string? name) => name is null
        ? PublishedStudies.All
        : [PublishedStudies.All.FirstOrDefault(study => study.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"{Wording.Quote(name)} is not a study. {Wording.Suggest(name, PublishedStudies.All.Select(study => study.Name))}")];

    private static TextTable Table(IEnumerable<(string Study, CheckedFigure Row)> rows)
    {
        var table = new TextTable("Study", "Figure", "Published", "Ours", "Tolerance", "Basis", "Result");
        foreach (var (study, row) in rows)
        {
            string basis = Words(row.Basis) + (row.Corrected is double corrected ? $" for {corrected:G5}" : "");
            string ours = double.IsFinite(row.Ours) ? $"{row.Ours:G5}" : TextTable.Missing;
            table.Add(study, row.Figure, $"{row.Published:G5}", ours, row.Tolerance.ToString(), basis, row.Passed ? "ok" : row.IsKnownMiss ? "known miss" : "MISSED");
        }

        return table;
    }

    private static object Json(string study, CheckedFigure row) =>
        new { Study = study, row.Figure, row.Published, row.Corrected, row.Ours, Tolerance = row.Tolerance.Size, ToleranceKind = row.Tolerance.Kind, row.Basis, row.Passed, KnownMiss = row.IsKnownMiss };

    private static string Words(Basis basis) => basis == Basis.OrderOfMagnitude ? "order of magnitude" : basis.ToString().ToLowerInvariant();
}
