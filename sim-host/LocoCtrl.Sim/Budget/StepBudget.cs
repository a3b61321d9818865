using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Budget;

/// <summary>Counts what the firmware executes in each step, in closed loop and on arbitrary frames, and holds the worst step against the budget.</summary>
internal sealed class StepBudget
{
    /// <summary>For a unit of up to six axles, which is what a board wires.</summary>
    public const int HeapLimitBytes = 20_000;

    private static readonly Cost SixAxleLimit = new(Il: 5500, Calls: 60, Allocations: 0);

    /// <summary>Its calls are not limited.</summary>
    private static readonly Cost EightAxleLimit = new(Il: 7000, Calls: long.MaxValue, Allocations: 0);

    private readonly CountedCode _code;
    private readonly Type? _own;

    /// <summary>The copy of <see cref="_own"/> that counts.</summary>
    private readonly Type? _countedOwn;
    private readonly CallGraph _graph;

    /// <summary>The methods that a step can call.</summary>
    private readonly HashSet<int> _ofStep;

    private readonly int[] _blocksOfStep;
    private readonly HashSet<string> _blocksMet = [];
    private readonly Dictionary<string, Cost> _pinIo = [];

    /// <param name="byMethod">Splits the cost by method, not by class.</param>
    /// <param name="own">A user's slip controller, which is counted in every run in place of the firmware's.</param>
    public StepBudget(bool byMethod = false, Type? own = null)
    {
        _code = new CountedCode([.. new[] { typeof(InputFrame), typeof(TractionController), own }.OfType<Type>().Select(type => type.Assembly.Location)]);
        (_own, _countedOwn) = (own, own is null ? null : _code.Copies[^1].GetType(own.FullName!));
        _graph = new CallGraph(_code);
        _ofStep = _graph.ReachableFrom($"{nameof(TractionController)}.{nameof(TractionController.Step)}");
        SixAxles = new UnitClass(6, SixAxleLimit, _code, byMethod);
        EightAxles = new UnitClass(Signals.MaxAxles, EightAxleLimit, _code, byMethod);
        _blocksOfStep = [.. _code.Blocks.Index().Where(block => _ofStep.Contains(block.Item.Method)).Select(block => block.Index)];
    }

    public UnitClass SixAxles { get; }

    public UnitClass EightAxles { get; }

    /// <summary>Those that the runs had a unit of.</summary>
    public IEnumerable<UnitClass> Classes => new[] { SixAxles, EightAxles }.Where(units => units.ClosedLoop.Steps > 0);

    /// <summary>For each board, as IL + 10 × calls.</summary>
    public IReadOnlyDictionary<string, long> PinIoCosts => _pinIo.ToDictionary(board => board.Key, board => PinIo.Weigh(board.Value));

    private IEnumerable<Tally> Tallies => Classes.SelectMany(units => new[] { units.ClosedLoop, units.Arbitrary });

    private IEnumerable<Block> ReachedBlocks => Tallies.SelectMany(tally => tally.ReachedBlocks);

    /// <summary>Adds the steps of one run, and arbitrary frames for each of its controllers that no earlier run had.</summary>
    public void Count(string name, string yaml, CancellationToken cancel = default)
    {
        var steps = new int[Signals.MaxUnits];
        _code.Twin(CountedRuns.Steps)(yaml, _countedOwn, BeginStep, (unit, axles, timeS, usersCalls) =>
        {
            UserCodeWatch.Leave();
            cancel.ThrowIfCancellationRequested();
            ClassOf(axles).ClosedLoop.Add(new StepPlace(name, unit + 1, steps[unit]++, timeS), usersCalls);
        });

        Scenario scenario = ScenarioLoader.Parse(yaml);
        for (int unit = 0; unit < scenario.Units.Count; unit++)
        {
            CountController(name, unit + 1, FirmwareParameters.For(scenario, unit));
        }

        foreach (string board in PinIo.Boards.Except(_pinIo.Keys).ToArray())
        {
            _pinIo[board] = CountPinIo(board, ParameterBlock.Write(FirmwareParameters.For(ScenarioLoader.Parse(yaml, [CountedRuns.NoGains]), 0)));
        }
    }

    /// <summary>What the link loop adds to a step of this run. Its calls to the board's adapter are counted, but not what they do there.</summary>
    public Cost CountLink(string yaml)
    {
        var link = new Tally(_code, byMethod: false);
        _code.Twin(CountedRuns.OverLink)(yaml, () => _code.Passes.Clear(), () => AddWithoutController(link));
        return link.Worst;
    }

    /// <summary>Each way in which the budget is broken, as a sentence.</summary>
    public IEnumerable<string> Excesses()
    {
        foreach (UnitClass units in Classes)
        {
            if (units.Worst.Il > units.Limit.Il)
            {
                yield return $"A step of up to {units.MostAxles} axles takes {units.Worst.Il} IL instructions; the budget is {units.Limit.Il}.";
            }

            if (units.Worst.Calls > units.Limit.Calls)
            {
                yield return $"A step of up to {units.MostAxles} axles makes {units.Worst.Calls} calls; the budget is {units.Limit.Calls}.";
            }
        }

        if (SixAxles.Heap is { Bytes: > HeapLimitBytes } heap)
        {
            yield return $"A controller of up to {SixAxles.MostAxles} axles holds {heap.Bytes} bytes of heap; the budget is {HeapLimitBytes}.";
        }

        foreach (var (board, cost) in _pinIo.Where(board => PinIo.Weigh(board.Value) > PinIo.Limit || board.Value.Allocations > 0))
        {
            yield return $"The {board}'s I/O costs {PinIo.Weigh(cost)} and allocates {cost.Allocations} time(s); the budget is {PinIo.Limit}, and none in the wiring logic.";
        }

        if (Classes.Any(units => units.Worst.Allocations > units.Limit.Allocations))
        {
            yield return $"A step allocates, in: {MethodNames(ReachedBlocks.Where(block => block.Cost.Allocations > 0).Select(block => block.Method))}.";
        }

        if (Tallies.Any(tally => tally.OutsideCalls > 0))
        {
            var named = ReachedBlocks.SelectMany(block => block.Callees).Where(callee => !_graph.Targets(callee).Any()).Select(CallGraph.NameOf).Distinct();
            yield return $"A step calls code whose cost cannot be counted: {string.Join(", ", named.DefaultIfEmpty("through an interface"))}.";
        }
    }

    /// <summary>The methods that a step can call and none did in closed loop, and the share of the step's instructions that ran at least once.</summary>
    public (string[] UnreachedMethods, double ReachedShare) Coverage()
    {
        Block[] reached = [.. Classes.SelectMany(units => units.ClosedLoop.ReachedBlocks).Distinct(ReferenceEqualityComparer.Instance).Cast<Block>()];
        string[] unreached = [.. _ofStep.Except(reached.Select(block => block.Method)).Select(index => CallGraph.NameOf(_code.Methods[index])).Order()];
        return (unreached, (double)reached.Sum(block => block.Cost.Il) / _code.Blocks.Where(block => _ofStep.Contains(block.Method)).Sum(block => block.Cost.Il));
    }

    private UnitClass ClassOf(int axles) => axles <= SixAxles.MostAxles ? SixAxles : EightAxles;

    private void BeginStep()
    {
        _code.Passes.Clear();
        if (_own is not null)
        {
            UserCodeWatch.Enter();
        }
    }

    private void CountController(string name, int unit, ControllerParameters parameters)
    {
        byte[] block = ParameterBlock.Write(parameters);
        if (!_blocksMet.Add(Convert.ToBase64String(block)))
        {
            return;
        }

        UnitClass units = ClassOf(parameters.AxleCount);
        units.Add(HeapUse.Of(name, unit, parameters, CountedRuns.Make(_own, parameters)));

        // The seeds follow from the parameters, so that counting one run alone finds the same worst step again.
        int firstSeed = BitConverter.ToUInt16(block.AsSpan()[^Crc32.Bytes..]);
        foreach (int seed in Enumerable.Range(firstSeed, ArbitraryFrames.Kinds))
        {
            _code.Twin(CountedRuns.Arbitrary)(block, _countedOwn, seed, BeginStep, step =>
            {
                UserCodeWatch.Leave();
                units.Arbitrary.Add(new StepPlace(name, unit, step, step * (parameters.StepUs / Si.Mega)));
            });
        }
    }

    private Cost CountPinIo(string board, byte[] block)
    {
        var counted = new Tally(_code, byMethod: false);
        int mostBeyond = 0;
        _code.Twin(PinIo.Run)(board, block, () => _code.Passes.Clear(), beyond =>
        {
            AddWithoutController(counted);
            mostBeyond = Math.Max(mostBeyond, beyond);
        });

        // The call to the controller is in the controller's own count.
        return counted.Worst + new Cost(mostBeyond, Calls: -1, 0);
    }

    private void AddWithoutController(Tally tally)
    {
        Array.ForEach(_blocksOfStep, block => _code.Passes[block] = 0);
        tally.Add(new StepPlace("", 1, tally.Steps, 0));
    }

    private string MethodNames(IEnumerable<int> methods) => string.Join(", ", methods.Distinct().Select(index => CallGraph.NameOf(_code.Methods[index])));
}
