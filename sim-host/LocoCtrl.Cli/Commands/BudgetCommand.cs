using System.CommandLine;
using System.Diagnostics;
using System.Reflection;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Budget;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Cli.Commands;

internal static class BudgetCommand
{
    private const int HeapTypesShown = 6;

    public static Command Create()
    {
        var scenario = new Option<string?>("--scenario")
        {
            Description = "Count one run alone: one of the budget's own, a built-in scenario or a file.",
            HelpName = "NAME",
        };
        var methods = new Option<bool>("--methods") { Description = "Split the cost by method, not by stage." };
        var codeOnly = new Option<bool>("--code-only") { Description = "Count nothing, and only list what the code of --controller uses that the board lacks." };
        var (set, controller) = (CommonOptions.Set(), CommonOptions.Controller());
        return new ToolCommand("budget", "Count the IL instructions, calls and allocations of the firmware's worst step, and the controller's heap.", Choose)
        {
            scenario, methods, set, controller, codeOnly, CommonOptions.Json(),
        };

        ExitCode Choose(Invocation call)
        {
            UserSlipControl? own = call.Get(controller) is { } path ? UserSlipControl.Load(path, call.Cancel) : null;
            return call.Get(codeOnly)
                ? CheckCode(call, own ?? throw new InputException("--code-only is for the code of --controller."))
                : Run(call, call.Get(scenario), call.Get(methods), call.Get(set), own);
        }
    }

    /// <summary>In the form of a compiler's warnings, which a build and an editor pick up.</summary>
    private static ExitCode CheckCode(Invocation call, UserSlipControl own)
    {
        IReadOnlyList<BoardLack> lacks = own.BoardLacks;
        foreach (string line in lacks.Select(lack => $"{lack.Place}: warning LOCO1: {lack.Message}").DefaultIfEmpty($"{own.Name} uses nothing that the board lacks."))
        {
            call.Text.WriteLine(Wording.OneLine(line));
        }

        call.WriteJson(new { BoardLacks = lacks });
        return lacks.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static StepBudget Count(Invocation call, IReadOnlyList<(string Name, string Yaml)> runs, bool byMethod, UserSlipControl? own)
    {
        using ProgressLine progress = call.Progress("Counting");
        try
        {
            var budget = new StepBudget(byMethod, own?.Type);
            foreach (var (i, run) in runs.Index())
            {
                budget.Count(run.Name, run.Yaml, call.Cancel);
                progress.Report((i + 1.0) / runs.Count);
            }

            return budget;
        }
        catch (Exception failure) when (own is not null && failure is not OperationCanceledException)
        {
            // Its code runs bare here, since a wrapper would be counted with it.
            UserCodeWatch.Leave();
            throw new InputException($"{own.Name} cannot be counted: {failure}", failure);
        }
    }

    private static ExitCode Run(Invocation call, string? only, bool byMethod, string[] sets, UserSlipControl? own)
    {
        IReadOnlyList<(string Name, string Yaml)> runs = [.. (only is null ? FirmwareScenarios.All : [Find(only)]).Select(run => (run.Name, Checked(run, sets, own)))];
        if (own?.Type.Assembly.GetCustomAttribute<DebuggableAttribute>() is { IsJITOptimizerDisabled: true })
        {
            call.Warn([$"{own.Name} is a Debug build, which has more instructions than the board's. Name its project, or a Release build."]);
        }

        StepBudget budget = Count(call, runs, byMethod, own);

        // A run of larger units alone has nothing else to show.
        UnitClass units = budget.Classes.First();
        Tally shown = units.Dearer;
        HeapUse heap = units.Heap!;
        Cost link = budget.CountLink(runs.First(run => run.Name == shown.WorstStep!.Scenario).Yaml);
        string[] excesses = [.. budget.Excesses(), .. own?.BoardLacks.Select(lack => $"{lack.Place}: {lack.Message}") ?? []];
        var (unreached, reachedShare) = budget.Coverage();
        call.Text.WriteLine(Totals(budget, link));
        call.Text.WriteLine(Parts(shown, byMethod ? "Method" : "Stage"));
        call.Text.WriteLine(
            $"A pin-mode step's I/O, as IL + 10 x calls: {string.Join(", ", budget.PinIoCosts.Select(board => $"{board.Key} {board.Value}"))}; the budget is {PinIo.Limit}.");
        call.Text.WriteLine(
            $"The largest controller ({heap.Scenario}, unit {heap.Unit}) holds {heap.Bytes} bytes of heap; the budget for six axles is {StepBudget.HeapLimitBytes}. "
            + $"Most is in: {string.Join(", ", heap.ByType.Take(HeapTypesShown).Select(type => $"{type.Type} {type.Bytes}"))}.");
        call.Text.WriteLine($"{budget.Classes.Sum(each => each.ClosedLoop.Steps)} steps in {runs.Count} run(s) reached {reachedShare:P1} of the step's code.");
        if (only is null && own is null)
        {
            call.Text.WriteLine($"Methods never reached: {string.Join(", ", unreached.DefaultIfEmpty("none"))}.");
        }

        if (only is null && own is not null)
        {
            call.Text.WriteLine("The dearest runs have grouped axles, a store and a train bus at once. --scenario FILE counts your own vehicle alone.");
        }

        call.Text.WriteLine(excesses.Length > 0 ? $"Over budget. {string.Join(' ', excesses)}" : "Within budget.");
        call.WriteJson(new
        {
            MaxIlPerStep = units.Worst.Il,
            MaxCallsPerStep = units.Worst.Calls,
            AllocationsPerStep = units.Worst.Allocations,
            MeanIlPerStep = units.ClosedLoop.MeanIl,
            ControllerHeapBytes = heap.Bytes,
            units.ClosedLoop.Steps,
            shown.WorstStep,
            ClosedLoop = units.ClosedLoop.Worst,
            ArbitraryFrames = units.Arbitrary.Worst,
            Budget = budget.SixAxles.Limit,
            WithinBudget = excesses.Length == 0,
            Excesses = excesses,
            Stages = shown.Parts,
            OverSixAxles = budget.Classes.Contains(budget.EightAxles) ? budget.EightAxles.Worst : (Cost?)null,
            Link = link,
            PinIo = budget.PinIoCosts.ToDictionary(board => board.Key.ToLowerInvariant(), board => board.Value),
            ReachedShare = reachedShare,
            UnreachedMethods = unreached,
        });
        return excesses.Length == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static (string Name, string Yaml) Find(string name)
    {
        if (FirmwareScenarios.All.FirstOrDefault(run => run.Name == name) is { Name: not null } own)
        {
            return own;
        }

        if (BuiltIns.Scenarios.Find(name) is null && !File.Exists(name))
        {
            string hint = Wording.Suggest(name, [.. FirmwareScenarios.All.Select(run => run.Name), .. BuiltIns.Scenarios.Names]);
            throw new InputException($"{Wording.Quote(name)} is not one of the budget's runs, a built-in scenario or a file. {hint}");
        }

        Scenario scenario = ScenarioLoader.Load(name);
        _ = new Simulator(scenario);
        return (scenario.Name, scenario.ToYaml());
    }

    /// <summary>The counted run has its own copy of every type, InputException too, so bad input has to be found before it.</summary>
    private static string Checked((string Name, string Yaml) run, string[] sets, UserSlipControl? own)
    {
        if (sets is [] && own is null)
        {
            return run.Yaml;
        }

        Scenario scenario = ScenarioLoader.Parse(run.Yaml, sets, run.Name);
        _ = new Simulator(scenario, own?.Rig.Controllers);
        return scenario.ToYaml();
    }

    private static TextTable Totals(StepBudget budget, Cost link)
    {
        var table = new TextTable("Per step", "IL", "Calls", "Allocations", "Mean IL", "Worst step");
        foreach (UnitClass units in budget.Classes)
        {
            Cost limit = units.Limit;
            table.Add($"{units.Name}: budget", $"{limit.Il}", limit.Calls < long.MaxValue ? $"{limit.Calls}" : "", $"{limit.Allocations}", "", "");
            Add("  in closed loop", units.ClosedLoop);
            Add("  on arbitrary frames", units.Arbitrary);
        }

        table.Add("The link, in addition", $"{link.Il}", $"{link.Calls}", $"{link.Allocations}", "", "");
        return table;

        void Add(string name, Tally tally)
        {
            if (tally is { Worst: var worst, WorstStep: { } at })
            {
                string place = $"{at.Scenario}, unit {at.Unit}, step {at.Step} at {at.TimeS:0.00} s";
                table.Add(name, $"{worst.Il}", $"{worst.Calls}", $"{worst.Allocations}", $"{tally.MeanIl:0}", place);
            }
        }
    }

    private static TextTable Parts(Tally tally, string kind)
    {
        var table = new TextTable(kind, "IL in the worst step", "Calls in it", "Own worst IL", "Mean IL");
        foreach (PartCost part in tally.Parts)
        {
            table.Add(part.Name, $"{part.InWorstStep.Il}", $"{part.InWorstStep.Calls}", $"{part.OwnWorst.Il}", $"{part.MeanIl:0}");
        }

        return table;
    }
}
