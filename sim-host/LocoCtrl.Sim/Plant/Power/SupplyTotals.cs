namespace LocoCtrl.Sim.Plant.Power;

/// <summary>The energy books of all a train's supplies, as they stand.</summary>
internal sealed class SupplyTotals
{
    private readonly PowerSupply[] _supplies;

    public SupplyTotals(Train train)
    {
        _supplies = [.. train.Units.ToArray().Select(unit => unit.Supply)];
        FlowsJ = _supplies.Aggregate(default(PowerFlows), (sum, supply) => sum.Plus(supply.TotalJ));
    }

    public PowerFlows FlowsJ { get; }

    public double StoreLostJ => _supplies.Sum(supply => supply.Store?.LostJ ?? 0);

    /// <summary>Traction energy, less what braking gave to the line or to a store, plus all that the stores lost.</summary>
    public double NetTractionJ => FlowsJ.Traction - FlowsJ.ToLine - FlowsJ.Recovered + StoreLostJ;

    /// <summary>Null for a train with no store.</summary>
    public double? StoreGainJ => HasStore ? _supplies.Sum(supply => (supply.Store?.UsableJ ?? 0) - supply.StartUsableJ) : null;

    public bool HasStore => _supplies.Any(supply => supply.Store is not null);

    public bool HasLine => _supplies.Any(supply => supply.Engine is null);

    /// <summary>A sum over the engines; null for a train with none.</summary>
    public double? OfEngines(Func<DieselEngine, double> figure) =>
        _supplies.Any(supply => supply.Engine is not null) ? _supplies.Sum(supply => supply.Engine is null ? 0 : figure(supply.Engine)) : null;

    /// <summary>
    /// Energy unaccounted for between the engines' shafts or the line, and the rims. The rims' work comes from the
    /// wheels and the stores' energy from their state, so neither is taken on the supply's word.
    /// </summary>
    public double BalanceError(EnergyLedger wheels)
    {
        PowerFlows flows = FlowsJ;
        double inJ = flows.Engine + flows.FromLine + wheels.ElectricBrakeJ;
        double outJ = wheels.TractionJ + flows.DriveLoss + flows.Auxiliary + flows.ToLine + flows.Resistor + StoreLostJ;
        double storedJ = _supplies.Sum(supply => (supply.Store?.InternalJ ?? 0) - supply.StartInternalJ);
        return Math.Abs(inJ - outJ - storedJ) / Math.Max(1, Math.Max(inJ, Math.Abs(outJ)));
    }
}
