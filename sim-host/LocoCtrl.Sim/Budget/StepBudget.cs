using LocoCtrl.Firmware;
using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Budget;

/// <summary>Counts what the firmware executes in each step of some closed-loop runs, and holds the worst step against the budget.</summary>
internal sealed class StepBudget
{
    /// <summary>The budget is for units of up to this many axles.</summary>
    public const int Axles = 6;

    public static readonly Cost Limit = new(Il: 3000, Calls: 40, Allocations: 0);

    private readonly CountedCode _code = new([typeof(InputFrame).Assembly.Location, typeof(TractionController).Assembly.Location]);
    private readonly CallGraph _graph;

    /// <summary>The methods that a step can call.</summary>
    private readonly HashSet<int> _ofStep;

    /// <param name="byMethod">Splits the cost by method, not by class.</param>
    public StepBudget(bool byMethod = false)
    {
        _graph = new CallGraph(_code);
        _ofStep = _graph.ReachableFrom($"{nameof(TractionController)}.{nameof(TractionController.Step)}");
        Held = new Tally(_code, byMethod);
        Larger = new Tally(_code, byMethod);
    }

    /// <summary>The steps of the units that the budget is for.</summary>
    public Tally Held { get; }

    /// <summary>The steps of units with more axles.</summary>
    public Tally Larger { get; }

    private IEnumerable<Block> ReachedBlocks => Held.ReachedBlocks.Concat(Larger.ReachedBlocks);

    /// <summary>Adds the steps of one run.</summary>
    public void Count(string name, string yaml, CancellationToken cancel = default)
    {
        var steps = new int[Signals.MaxUnits];
        _code.Twin(CountedRuns.Steps)(yaml, () => _code.Passes.Clear(), (unit, axles, timeS) =>
        {
            cancel.ThrowIfCancellationRequested();
            (axles <= Axles ? Held : Larger).Add(new StepPlace(name, unit + 1, steps[unit]++, timeS));
        });
    }

    /// <summary>What the link loop adds to a step of this run. Its calls to the board's adapter are counted, but not what they do there.</summary>
    public Cost CountLink(string yaml)
    {
        var link = new Tally(_code, byMethod: false);
        int[] blocksOfStep = [.. _code.Blocks.Index().Where(block => _ofStep.Contains(block.Item.Method)).Select(block => block.Index)];
        _code.Twin(CountedRuns.OverLink)(yaml, () => _code.Passes.Clear(), () =>
        {
            Array.ForEach(blocksOfStep, block => _code.Passes[block] = 0);
            link.Add(new StepPlace("", 1, link.Steps, 0));
        });
        return link.Worst;
    }

    /// <summary>Each way in which the budget is broken, as a sentence.</summary>
    public IEnumerable<string> Excesses()
    {
        if (Held.Worst.Il > Limit.Il)
        {
            yield return $"A step takes {Held.Worst.Il} IL instructions; the budget is {Limit.Il}.";
        }

        if (Held.Worst.Calls > Limit.Calls)
        {
            yield return $"A step makes {Held.Worst.Calls} calls; the budget is {Limit.Calls}.";
        }

        if (Math.Max(Held.Worst.Allocations, Larger.Worst.Allocations) > Limit.Allocations)
        {
            yield return $"A step allocates, in: {MethodNames(ReachedBlocks.Where(block => block.Cost.Allocations > 0).Select(block => block.Method))}.";
        }

        if (Held.OutsideCalls + Larger.OutsideCalls > 0)
        {
            var named = ReachedBlocks.SelectMany(block => block.Callees).Where(callee => !_graph.Targets(callee).Any()).Select(CallGraph.NameOf).Distinct();
            yield return $"A step calls code whose cost cannot be counted: {string.Join(", ", named.DefaultIfEmpty("through an interface"))}.";
        }
    }

    /// <summary>The methods that a step can call and none did, and the share of the step's instructions that ran at least once.</summary>
    public (string[] UnreachedMethods, double ReachedShare) Coverage()
    {
        Block[] reached = [.. ReachedBlocks.Distinct(ReferenceEqualityComparer.Instance).Cast<Block>()];
        string[] unreached = [.. _ofStep.Except(reached.Select(block => block.Method)).Select(index => CallGraph.NameOf(_code.Methods[index])).Order()];
        return (unreached, (double)reached.Sum(block => block.Cost.Il) / _code.Blocks.Where(block => _ofStep.Contains(block.Method)).Sum(block => block.Cost.Il));
    }

    private string MethodNames(IEnumerable<int> methods) => string.Join(", ", methods.Distinct().Select(index => CallGraph.NameOf(_code.Methods[index])));
}
