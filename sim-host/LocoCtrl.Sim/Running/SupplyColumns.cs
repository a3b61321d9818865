using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Running;

/// <summary>The trace's columns for the line, engines and stores. Powers are the whole train's, and states the lead unit's.</summary>
internal static class SupplyColumns
{
    public static IEnumerable<TraceColumn> Of(Simulator run)
    {
        Train train = run.Train;
        TractionUnit lead = run.Units[0].Unit;
        bool hasStore = train.Supplies.HasStore;
        bool hasLine = train.Supplies.HasLine && (hasStore || run.Scenario.Spec.Supply.VoltageV is not null);
        bool governed = lead.Vehicle.GovernsEngine();
        List<TraceColumn> columns = [];
        void Add(bool present, string name, int decimals, Func<double> read) => columns.AddRange(present ? [new TraceColumn(name, decimals, read)] : []);
        void AddPower(bool present, string name, Func<PowerFlows, double> read) => Add(present, name, 0, () => Sum(train, read));

        AddPower(governed || hasLine || hasStore, "traction_power_w", flows => flows.Traction);
        AddPower(governed, "engine_power_w", flows => flows.Engine);
        Add(hasLine, "line_power_w", 0, () => SupplyMeter.LineW(train));
        AddPower(hasStore, "store_power_w", flows => flows.FromStore - flows.Recovered - flows.Surplus);
        AddPower(hasLine || (hasStore && lead.Supply.Converters is null), "resistor_power_w", flows => flows.Resistor);
        Add(hasLine && run.Scenario.Spec.Supply.VoltageV is not null, "line_current_a", 1, () => SupplyMeter.LineW(train) / run.Scenario.Spec.Supply.VoltageV!.Value);
        Add(governed, "engine_speed_percent", 1, () => 100 * lead.Supply.Engine!.Speed);
        Add(governed, "engine_notch", 0, () => lead.Supply.Engine!.Notch);
        Add(lead.Supply.Store is GasAccumulator, "store_pressure_mpa", 3, () => ((GasAccumulator)lead.Supply.Store!).PressureMpa);
        Add(lead.Supply.Store is not null, "store_charge_percent", 2, () => 100 * lead.Supply.Store!.UsableJ / lead.Supply.Store.CapacityJ);
        Add(governed || lead.Supply.Store is not null, "energy_mode", 0, () => run.Units[0].Output.EnergyMode);
        return columns;
    }

    private static double Sum(Train train, Func<PowerFlows, double> read)
    {
        double totalW = 0;
        foreach (TractionUnit unit in train.Units)
        {
            totalW += read(unit.Supply.LastW);
        }

        return totalW;
    }
}
