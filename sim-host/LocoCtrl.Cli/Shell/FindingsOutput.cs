using LocoCtrl.Sim;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Studies.Falsification;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Cli.Shell;

/// <summary>What `falsify` prints, and `merge` for its shards.</summary>
internal static class FindingsOutput
{
    public const string Name = "falsify";

    /// <summary>A shard leaves the verdict to `merge`, so that a CI matrix goes on to it.</summary>
    public static ExitCode Print(Invocation call, Findings findings, string folder)
    {
        bool isWhole = findings.Shard == Shard.Whole;
        var rules = Enum.GetValues<Rule>()
            .Select(rule => new { Rule = rule, Finds = findings.Count(rule), Unavoidable = findings.Count(rule, unavoidable: true), LeastMargin = findings.LeastMargins[(int)rule] })
            .ToArray();
        var table = new TextTable("Rule", "Finds", "Unavoidable", "Least margin where kept");
        foreach (var tally in rules)
        {
            table.Add(Diagnostics.Name(tally.Rule), $"{tally.Finds}", $"{tally.Unavoidable}", $"{tally.LeastMargin:0.00}");
        }

        double hours = findings.SimulatedS / Si.SecondsPerHour;
        call.Text.WriteLine($"Seed {findings.Seed}: {findings.FreshCases} fresh and {findings.SteeredCases} steered cases, {hours:0.0} hours of running.");
        call.Text.WriteLine();
        call.Text.WriteLine(table);
        foreach (Find find in findings.Finds.Where(find => FileOf(find) is not null).OrderBy(find => find.Unavoidable).ThenBy(find => find.Rule))
        {
            call.Text.WriteLine($"{FileOf(find)}: {find.Detail}");
        }

        string list = Path.Combine(folder, isWhole ? FindingsFiles.ListName : FindingsFiles.ShardName(findings.Shard));
        call.Text.WriteLine($"{findings.Count()} find(s), and {findings.Count(unavoidable: true)} unavoidable. {(isWhole ? "List" : "Shard")}: {list}");
        call.WriteJson(new
        {
            findings.Seed,
            Cases = findings.FreshCases + findings.SteeredCases,
            findings.FreshCases,
            findings.SteeredCases,
            Hours = hours,
            ViolationCount = findings.Count(),
            UnavoidableCount = findings.Count(unavoidable: true),
            Rules = rules,
            Violations = Listed(unavoidable: false),
            Unavoidable = Listed(unavoidable: true),
        });
        return isWhole && findings.Count() > 0 ? ExitCode.Failed : ExitCode.Done;

        string? FileOf(Find find) => isWhole && find.FileName() is { } name ? Path.Combine(folder, name) : null;

        object Listed(bool unavoidable) =>
            findings.Finds.Where(find => find.Unavoidable == unavoidable).Select(find => new { find.Case, find.Rule, find.AtS, find.Detail, File = FileOf(find) });
    }
}
