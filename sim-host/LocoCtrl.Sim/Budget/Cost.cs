namespace LocoCtrl.Sim.Budget;

/// <summary>What some code costs the interpreter.</summary>
/// <param name="Il">IL instructions executed.</param>
/// <param name="Calls">Methods entered, the outermost included.</param>
/// <param name="Allocations">Heap objects that nanoCLR would create.</param>
internal readonly record struct Cost(long Il, long Calls, long Allocations)
{
    public static Cost operator +(Cost a, Cost b) => new(a.Il + b.Il, a.Calls + b.Calls, a.Allocations + b.Allocations);

    public static Cost operator *(Cost cost, int times) => new(cost.Il * times, cost.Calls * times, cost.Allocations * times);

    /// <summary>The greater of each figure, which need not come from the same one of the two.</summary>
    public static Cost Max(Cost a, Cost b) => new(Math.Max(a.Il, b.Il), Math.Max(a.Calls, b.Calls), Math.Max(a.Allocations, b.Allocations));
}
