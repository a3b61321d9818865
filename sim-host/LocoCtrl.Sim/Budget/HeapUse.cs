using LocoCtrl.Firmware;

namespace LocoCtrl.Sim.Budget;

/// <summary>What one unit's controller and its parameters hold on a board.</summary>
/// <param name="Unit">Counted from 1 at the lead.</param>
/// <param name="ByType">Greatest first.</param>
internal sealed record HeapUse(string Scenario, int Unit, IReadOnlyList<(string Type, int Bytes)> ByType)
{
    public int Bytes => ByType.Sum(type => type.Bytes);

    /// <summary>A step allocates nothing, so a new controller is as large as it will get.</summary>
    public static HeapUse Of(string scenario, int unit, ControllerParameters parameters, ISlipControl? own = null) =>
        new(scenario, unit, NanoHeap.ByType(new TractionController(parameters, own), parameters));
}
