using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Cli.Commands;

internal static class SweepCommand
{
    private const int DefaultWorst = 5;

    public static Command Create()
    {
        var scenario = new Argument<string>("SCENARIO") { Description = "A built-in name or a scenario file." };
        var grid = new Option<string[]>("--grid") { Description = "Try each of A,B,C or of FROM:TO:STEP. May be repeated.", HelpName = "KEY=VALUES" };
        var random = new Option<string[]>("--random")
        {
            Description = "Draw from uniform:LOW:HIGH, log-uniform:LOW:HIGH, normal:MEAN:DEVIATION or A,B,C. May be repeated.",
            HelpName = "KEY=FROM",
        };
        var samples = CommonOptions.Whole("--samples", "Draws at each point of the grid, each with its own sensor noise. Default: 100 with --random.", 1, SweepPlan.MostCases);
        var seed = CommonOptions.Whole("--seed", "Seed of the draws. Default: 1.", 0, int.MaxValue);
        var lowest = new Option<string?>("--lowest") { Description = "The worst cases have least of this summary key. Default: adhesion_utilisation.", HelpName = "FIGURE" };
        var highest = new Option<string?>("--highest") { Description = "The worst cases have most of this summary key.", HelpName = "FIGURE" };
        var worst = CommonOptions.Whole("--worst", $"How many worst cases to save as scenario files. Default: {DefaultWorst}.", 0, Ranking.MostSaved);
        var threads = CommonOptions.Threads();
        var shard = CommonOptions.Shard();
        var set = CommonOptions.Set();
        var controller = CommonOptions.Controller();
        var output = CommonOptions.Out(SweepOutput.DefaultFolder);
        return new ToolCommand("sweep", "Run a grid or a Monte Carlo study over scenario keys. The same command resumes it.", Run)
        {
            scenario, grid, random, samples, seed, set, controller, lowest, highest, worst, threads, shard, output, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            var plan = new SweepPlan(
                ScenarioLoader.Load(call.Get(scenario), call.Get(set)),
                [.. call.Get(grid).Select(text => SweptKey.OfList(grid.Name, text))],
                [.. call.Get(random).Select(SweptKey.OfRandom)],
                call.Get(samples),
                call.Get(seed) ?? 1,
                CommonOptions.Own(call, controller));
            var ranking = Ranking.Of(call.Get(lowest), call.Get(highest), call.Get(worst) ?? DefaultWorst);
            string folder = SweepOutput.Folder(call.Get(output), plan.Scenario.Name);
            using var run = new SweepRun(plan, CommonOptions.ShardOf(call.Get(shard)), folder, call.Get(threads), call.Cancel);
            call.Warn(plan.Warnings);
            return SweepOutput.Print(call, Finish(call, run, ranking), folder);
        }
    }

    private static SweepResult Finish(Invocation call, SweepRun run, Ranking ranking)
    {
        if (run.Finished > 0)
        {
            call.Error.WriteLine($"Resuming with {run.Finished} of {run.Count} cases done.");
        }

        try
        {
            using ProgressLine progress = call.Progress($"{run.Count - run.Finished} cases");
            return run.Run(ranking, progress, call.Cancel);
        }
        catch (OperationCanceledException)
        {
            call.Error.WriteLine($"{run.Finished} of {run.Count} cases are saved. The same command resumes the sweep.");
            throw;
        }
    }
}
