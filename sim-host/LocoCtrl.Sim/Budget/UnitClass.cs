namespace LocoCtrl.Sim.Budget;

/// <summary>The units that share one budget, and what their steps have cost.</summary>
internal sealed class UnitClass(int mostAxles, Cost limit, CountedCode code, bool byMethod)
{
    public string Name => $"Up to {mostAxles} axles";

    public int MostAxles => mostAxles;

    public Cost Limit => limit;

    public Tally ClosedLoop { get; } = new(code, byMethod);

    public Tally Arbitrary { get; } = new(code, byMethod);

    /// <summary>Of the largest controller.</summary>
    public HeapUse? Heap { get; private set; }

    public Cost Worst => Cost.Max(ClosedLoop.Worst, Arbitrary.Worst);

    /// <summary>The one that has the step with the most instructions.</summary>
    public Tally Dearer => Arbitrary.Worst.Il > ClosedLoop.Worst.Il ? Arbitrary : ClosedLoop;

    public void Add(HeapUse heap) => Heap = Heap?.Bytes >= heap.Bytes ? Heap : heap;
}
