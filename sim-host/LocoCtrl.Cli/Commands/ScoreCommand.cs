using System.CommandLine;
using System.Text.Json;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Studies.Adhesion;

namespace LocoCtrl.Cli.Commands;

internal static class ScoreCommand
{
    private static readonly Figure Utilisation = new("utilisation", "0.000", score => score.Utilisation, HigherIsBetter: true);
    private static readonly Figure Slip = new("slip, m/s", "0.00", score => score.MaxSlipMps);
    private static readonly Figure Lock = new("lock, s", "0.00", score => score.LongestLockS);

    private static readonly Dictionary<string, (IReadOnlyList<AdhesionCase> Cases, Figure[] Figures)> Suites = new()
    {
        ["traction"] = (StandardCases.Traction, [Utilisation]),
        ["braking"] = (StandardCases.Braking, [Utilisation, Lock]),
        ["drops"] = (StandardCases.Drops, [Slip, new("force back, s", "0.00", score => score.ForceBackS)]),
        ["good-rail"] = (StandardCases.GoodRail, [new("cut, s", "0.00", score => score.CutS), new("stop, m", "0.0", score => score.StopDistanceM)]),
    };

    public static Command Create()
    {
        var suite = new Argument<string>("CASES") { Description = "Which standard cases to run.", DefaultValueFactory = _ => "traction" };
        suite.AcceptOnlyFromAmong([.. Suites.Keys]);
        Option<string[]> set = CommonOptions.Set();
        Option<string?> controller = CommonOptions.Controller();
        var curve = new Option<string?>("--curve") { Description = "A creep curve as CSV, which adds the cases on a tabulated rail.", HelpName = "FILE" };
        var series = new Option<string?>("--series") { Description = "Which of that file's curves to read.", HelpName = "NAME" };
        var speed = new Option<string?>("--curve-kmh") { Description = "The speed at which that curve was found.", HelpName = "V" };
        return new ToolCommand("score", "Score the slip controllers side by side on the standard cases.", Run)
        {
            suite, set, controller, curve, series, speed, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            List<Entrant> entrants = [.. Entrant.BuiltIn];
            if (call.Get(controller) is string path)
            {
                entrants.Insert(0, Entrant.Of(UserSlipControl.Load(path)));
            }

            // JSON is YAML, and quotes whatever a path may hold.
            string? table = call.Get(curve) is string file
                ? $"{{ file: {JsonSerializer.Serialize(file)}, series: {JsonSerializer.Serialize(call.Get(series))}, speed_kmh: {call.Get(speed) ?? "null"} }}"
                : null;
            var (cases, figures) = Suites[call.Get(suite)];
            IReadOnlyList<ScoredCase> rows = Scoreboard.Run(cases, entrants, call.Get(set), table, call.Cancel);
            call.Text.WriteLine(Table(rows, entrants, figures));
            if (rows.Count < cases.Count)
            {
                call.Text.WriteLine($"{cases.Count - rows.Count} cases on a tabulated rail were left out; --curve adds them.");
            }

            call.WriteJson(new { Cases = rows.Select(row => new { row.Case, Scores = entrants.Zip(row.Scores, (entrant, score) => new { entrant.Name, Score = score }) }) });
            return ExitCode.Done;
        }
    }

    private static TextTable Table(IReadOnlyList<ScoredCase> rows, IReadOnlyList<Entrant> entrants, Figure[] figures)
    {
        var columns = figures.SelectMany(figure => entrants.Select((entrant, i) => (
            Figure: figure,
            Heading: figures.Length == 1 ? entrant.Name : $"{entrant.Name}: {figure.Name}",
            Values: rows.Select(row => figure.Read(row.Scores[i])).ToArray()))).ToArray();
        var table = new TextTable(["Vehicle", "Rail", "Peak", "Load, t", "Grade, ‰", "km/h", .. columns.Select(column => column.Heading)]);
        foreach (var (i, (each, _)) in rows.Index())
        {
            table.Add(
            [
                each.Vehicle, each.Rail, each.Peak?.ToString("0.00") ?? TextTable.Missing, $"{each.TrailingT}", $"{each.GradePermille}", $"{each.StartKmh}",
                .. columns.Select(column => column.Figure.Text(column.Values[i])),
            ]);
        }

        table.Add([$"Mean of {rows.Count}", "", "", "", "", "", .. columns.Select(column => column.Figure.Text(column.Values.Average()))]);
        table.Add(["Worst", "", "", "", "", "", .. columns.Select(column => column.Figure.Text(column.Figure.Worst(column.Values)))]);
        return table;
    }

    private sealed record Figure(string Name, string Format, Func<CaseScore, double?> Read, bool HigherIsBetter = false)
    {
        public string Text(double? value) => value?.ToString(Format) ?? TextTable.Missing;

        /// <summary>A case with no figure, such as a force that never came back, leaves none for the worst either.</summary>
        public double? Worst(double?[] values) => values.Contains(null) ? null : HigherIsBetter ? values.Min() : values.Max();
    }
}
