using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Studies.Calibrating;

namespace LocoCtrl.Cli.Commands;

internal static class TuneCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("CONTROLLER") { Description = "Whose constants to search." };
        name.AcceptOnlyFromAmong([.. Tunable.All.Select(each => each.Name)]);
        Option<int?> rounds = CommonOptions.Whole("--rounds", "Rounds of the search, each on cases of its own. Default: 20.", 1, 1000);
        Option<int?> pairs = CommonOptions.Whole("--pairs", "Pairs of candidates in a round. Default: 7.", 1, 100);
        Option<int?> batch = CommonOptions.Whole("--batch", "The first round's batch of tuning cases; the others follow it. Default: 0.", 0, 100_000);
        return new ToolCommand("tune", "Search a built-in slip controller's constants, on seeds that no score uses.", Run) { name, rounds, pairs, batch, CommonOptions.Json() };

        ExitCode Run(Invocation call)
        {
            Tunable controller = Tunable.All.Single(each => each.Name == call.Get(name));
            IReadOnlyList<double> found = controller.Present;
            foreach (TuningRound round in TuningSearch.Run(controller, call.Get(rounds) ?? 20, call.Get(pairs) ?? 7, call.Get(batch) ?? 0, call.Cancel))
            {
                call.Error.WriteLine($"Round {round.Number}: mean merit {round.Merit:0.000}");
                found = round.Values;
            }

            var table = new TextTable($"Field of {controller.ClassName}", "In the source", "Found");
            foreach (var (field, present, value) in controller.Names.Zip(controller.Present, found))
            {
                table.Add(field, Figures.Number(present), Figures.Number(value));
            }

            call.Text.WriteLine(table);
            call.WriteJson(new { Constants = controller.Names.Zip(found, (field, value) => new { Name = field, Value = value }) });
            return ExitCode.Done;
        }
    }
}
