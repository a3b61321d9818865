using System.CommandLine;
using System.Text.Json;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Studies.Adhesion;

namespace LocoCtrl.Cli.Commands;

internal static class ScoreCommand
{
    private const string GoodRail = "good-rail";
    private const string Wear = "wear";
    private const int RandomCaseCount = 400;

    /// <summary>No cases stand for the random ones, which are too many for a row each.</summary>
    private static readonly Dictionary<string, (IReadOnlyList<AdhesionCase>? Cases, ScoreFigure[] Figures)> Suites = new()
    {
        ["traction"] = (StandardCases.Traction, [ScoreFigure.Utilisation]),
        ["braking"] = (StandardCases.Braking, [ScoreFigure.Utilisation, ScoreFigure.Lock]),
        ["drops"] = (StandardCases.Drops, [ScoreFigure.Slip, ScoreFigure.ForceBack]),
        [GoodRail] = (StandardCases.GoodRail, [ScoreFigure.Cut, ScoreFigure.Stop]),
        ["random"] = (null, []),
        [Wear] = (null, []),
    };

    public static Command Create()
    {
        var suite = new Argument<string>("CASES") { Description = "Which cases to run. `wear` is `random` at each setting of controller.max_slip_mps.", DefaultValueFactory = _ => "traction" };
        suite.AcceptOnlyFromAmong([.. Suites.Keys]);
        Option<string[]> set = CommonOptions.Set();
        Option<string?> controller = CommonOptions.Controller();
        Option<int?> seed = CommonOptions.Whole("--seed", "The first run's seed; the others follow it. Default: 1.", 0, Scoreboard.FirstTuningSeed / 2);
        Option<int?> runs = CommonOptions.Whole("--runs", $"How often to run each standard case, or how many random ones. Default: 1, or {RandomCaseCount}.", 1, 100_000);
        Option<int?> show = CommonOptions.Whole("--show", "Print the scenario file of the random case with this seed, and run nothing.", 0, int.MaxValue);
        Option<string?> folder = CommonOptions.Out("none; `wear` writes its plot there");
        var curve = new Option<string?>("--curve") { Description = "A creep curve as CSV, which adds the cases on a tabulated rail.", HelpName = "FILE" };
        var series = new Option<string?>("--series") { Description = "Which of that file's curves to read.", HelpName = "NAME" };
        var speed = new Option<string?>("--curve-kmh") { Description = "The speed at which that curve was found.", HelpName = "V" };
        return new ToolCommand("score", "Score the slip controllers side by side, on the field plant.", Run)
        {
            suite, set, controller, seed, runs, show, folder, curve, series, speed, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            string name = call.Get(suite);
            if (call.Get(show) is int shown)
            {
                string yaml = RandomCases.Draw(shown).Load(call.Get(set)).ToYaml();
                call.Text.Write(yaml);
                call.WriteJson(new { Yaml = yaml });
                return ExitCode.Done;
            }

            if (call.Get(folder) is not null && name != Wear)
            {
                throw new InputException($"--out is for 'score {Wear}', the only set of cases with a plot. --json gives the figures of any.");
            }

            List<Entrant> entrants = name == Wear ? [.. Entrant.WearSettings, .. Entrant.Rivals] : [.. Entrant.BuiltIn, Entrant.Informed];
            if (CommonOptions.Own(call, controller) is { } own)
            {
                entrants.Insert(0, Entrant.Of(own));
            }

            // JSON is YAML, and quotes whatever a path may hold.
            string? table = call.Get(curve) is string file
                ? $"{{ file: {JsonSerializer.Serialize(file)}, series: {JsonSerializer.Serialize(call.Get(series))}, speed_kmh: {call.Get(speed) ?? "null"} }}"
                : null;
            var (standard, figures) = Suites[name];
            int first = call.Get(seed) ?? 1;
            IReadOnlyList<AdhesionCase> cases = standard is null
                ? [.. Enumerable.Range(first, call.Get(runs) ?? RandomCaseCount).Select(RandomCases.Draw)]
                : Scoreboard.Seeded(standard, first, call.Get(runs) ?? 1);
            using ResultFolder? results = call.Get(folder) is { } given ? new ResultFolder(CommonOptions.Folder(given, name)) : null;
            IReadOnlyList<ScoredCase> rows;
            using (ProgressLine progress = call.Progress("Scoring"))
            {
                rows = Scoreboard.Run(cases, entrants, call.Get(set), table, progress, call.Cancel);
            }

            if (rows.Count == 0)
            {
                throw new InputException("No case is left: every one starts faster than this vehicle can run.");
            }

            IReadOnlyList<Standing> standings = Standing.Of(rows, entrants, each => each.Demand > 0 ? "Traction" : standard is null ? "Braking" : each.IsMine ? "Mine braking" : "Main-line braking");
            var costs = name == GoodRail ? ScoreTables.Costs(rows, entrants) : [];
            call.Text.Write(standard is null ? "" : $"{ScoreTables.ByCase(rows, entrants, figures)}{Environment.NewLine}");
            call.Text.WriteLine(ScoreTables.Standings(standings));
            foreach (var cost in costs)
            {
                call.Text.WriteLine($"Where the wheels hold with no control ({cost.Cases} runs), {cost.Name} costs {cost.MeanPercent:0.00} % of the force, and at worst {cost.WorstPercent:0.00} %.");
            }

            int untabulated = table is null ? cases.Count(each => each.Rail == AdhesionCase.TabulatedRail) : 0;
            call.Text.Write(untabulated == 0 ? "" : $"{untabulated} cases on a tabulated rail were left out; --curve adds them.{Environment.NewLine}");
            int tooFast = cases.Count - rows.Count - untabulated;
            call.Text.Write(tooFast == 0 ? "" : $"{tooFast} cases start faster than this vehicle can run, and were left out.{Environment.NewLine}");
            if (results is not null)
            {
                ScoreTables.TradeOff(standings).Write(results.Create(RunReport.FileName));
                results.Commit();
            }

            call.WriteJson(new
            {
                Cases = rows.Select(row => new { row.Case, Scores = entrants.Zip(row.Scores, (entrant, score) => new { entrant.Name, Score = score }) }),
                Standings = standings,
            });
            return ExitCode.Done;
        }
    }
}
