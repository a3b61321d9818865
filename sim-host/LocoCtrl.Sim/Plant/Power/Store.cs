using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant.Power;

/// <summary>
/// An energy store behind its pump or converter. Inside, power is effort times flow: pressure times oil flow, or
/// voltage times current. Powers that are passed in and out are on the drive's side.
/// </summary>
internal abstract class Store(StoreSpec spec, double fullEffort, double stepS)
{
    private readonly double _maxFlow = spec.FullFlowW() / fullEffort;

    /// <summary>In Pa or V.</summary>
    public double Effort { get; protected set; }

    /// <summary>What its sensor sees: 1 when full.</summary>
    public double Signal => Effort / fullEffort;

    /// <summary>The energy that it could give from now, not counting heat that will leak away.</summary>
    public abstract double UsableJ { get; }

    /// <summary>All the energy in it, from its state alone.</summary>
    public abstract double InternalJ { get; }

    public double CapacityJ { get; } = spec.CapacityJ();

    public double RatedAssistW { get; } = spec.AssistKw * Si.Kilo;

    /// <summary>Lost in its pump or converter, through the relief valve, and as heat.</summary>
    public double LostJ { get; protected set; }

    /// <summary>The most that it can give, and take, through the coming step.</summary>
    public double CanGiveW => Effort * Math.Min(_maxFlow, Contents / stepS) * spec.Efficiency;

    public double CanTakeW => Math.Min(spec.ChargeKw * Si.Kilo, Effort * Math.Min(_maxFlow, Room / stepS) / spec.Efficiency);

    /// <summary>Oil or charge that is left, in m³ or C.</summary>
    protected abstract double Contents { get; }

    protected abstract double Room { get; }

    public static Store Of(StoreSpec spec, double stepS) =>
        spec.Accumulator is { } gas ? new GasAccumulator(spec, gas, stepS) : new ElectricStore(spec, spec.Electric!, stepS);

    /// <summary>One step, with powers no greater than it can take and give.</summary>
    public void Step(double takenW, double givenW)
    {
        double inwardW = (takenW * spec.Efficiency) - (givenW / spec.Efficiency);
        LostJ += ((takenW * (1 - spec.Efficiency)) + (givenW * ((1 / spec.Efficiency) - 1))) * stepS;
        Add(inwardW * stepS / Effort);
    }

    /// <param name="amount">Oil or charge let in during one step; negative where it is let out.</param>
    protected abstract void Add(double amount);
}
