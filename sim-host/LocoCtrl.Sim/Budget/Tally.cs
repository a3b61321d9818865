namespace LocoCtrl.Sim.Budget;

/// <param name="Unit">Counted from 1 at the lead.</param>
/// <param name="Step">Counted from 0.</param>
internal sealed record StepPlace(string Scenario, int Unit, int Step, double TimeS);

/// <summary>The cost of one class or one method, without what it calls elsewhere.</summary>
internal sealed record PartCost(string Name, Cost InWorstStep, Cost OwnWorst, double MeanIl);

/// <summary>Gathers the cost of many steps of counted code.</summary>
/// <param name="byMethod">The parts are methods, not classes.</param>
internal sealed class Tally(CountedCode code, bool byMethod)
{
    private readonly Part[] _partOfMethod = Partition(code, byMethod);
    private readonly bool[] _reached = new bool[code.Blocks.Count];
    private Part[]? _parts;
    private long _totalIl;

    public int Steps { get; private set; }

    /// <summary>The greatest of each figure.</summary>
    public Cost Worst { get; private set; }

    /// <summary>The step with the most instructions.</summary>
    public StepPlace? WorstStep { get; private set; }

    /// <summary>The most calls in one step that left the counted code. What they cost there is not known.</summary>
    public long OutsideCalls { get; private set; }

    public double MeanIl => (double)_totalIl / Steps;

    /// <summary>The parts that ran, dearest first.</summary>
    public IEnumerable<PartCost> Parts => AllParts
        .Where(part => part.TotalIl > 0)
        .Select(part => new PartCost(part.Name, part.InWorstStep, part.OwnWorst, (double)part.TotalIl / Steps))
        .OrderByDescending(part => (part.InWorstStep.Il, part.OwnWorst.Il));

    public IEnumerable<Block> ReachedBlocks => code.Blocks.Where((_, index) => _reached[index]);

    private Part[] AllParts => _parts ??= [.. _partOfMethod.Distinct()];

    /// <summary>Takes all that has run since the passes were cleared as one step.</summary>
    /// <param name="usersCalls">Calls to a user's slip controller. They count as calls, and what it does in them is the user's to budget.</param>
    public void Add(StepPlace place, int usersCalls = 0)
    {
        Cost step = default;

        // The first is the call that came into the counted code.
        long callsMade = 1;
        Span<int> passes = code.Passes;
        for (int i = 0; i < passes.Length; i++)
        {
            if (passes[i] > 0)
            {
                Block block = code.Blocks[i];
                _reached[i] = true;
                _partOfMethod[block.Method].Now += block.Cost * passes[i];
                step += block.Cost * passes[i];
                callsMade += block.Callees.Length * passes[i];
            }
        }

        // A call that was made and never arrived went outside, by whatever route: directly, or through an interface or a delegate.
        OutsideCalls = Math.Max(OutsideCalls, callsMade - step.Calls - usersCalls);
        bool isWorst = step.Il > Worst.Il;
        WorstStep = isWorst ? place : WorstStep;
        Worst = Cost.Max(Worst, step with { Calls = Math.Max(step.Calls, callsMade) });
        _totalIl += step.Il;
        Steps++;
        foreach (Part part in AllParts)
        {
            part.InWorstStep = isWorst ? part.Now : part.InWorstStep;
            part.OwnWorst = Cost.Max(part.OwnWorst, part.Now);
            part.TotalIl += part.Now.Il;
            part.Now = default;
        }
    }

    private static Part[] Partition(CountedCode code, bool byMethod)
    {
        string[] names = [.. code.Methods.Select(method => byMethod ? CallGraph.NameOf(method) : method.DeclaringType.Name)];
        var parts = names.Distinct().ToDictionary(name => name, name => new Part(name));
        return [.. names.Select(name => parts[name])];
    }

    private sealed class Part(string name)
    {
        public string Name => name;

        public Cost Now { get; set; }

        public Cost InWorstStep { get; set; }

        public Cost OwnWorst { get; set; }

        public long TotalIl { get; set; }
    }
}
