using LocoCtrl.Firmware;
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
        void Add(bool present, string name, int decimals, string help, Func<double> read, Type? codes = null) =>
            columns.AddRange(present ? [new TraceColumn(name, decimals, help, read) { Codes = codes }] : []);
        void AddPower(bool present, string name, string help, Func<PowerFlows, double> read) => Add(present, name, 0, help, () => Sum(train, read));

        AddPower(governed || hasLine || hasStore, "traction_power_w", "Power into all the drives.", flows => flows.Traction);
        AddPower(governed, "engine_power_w", "Power from all the engines.", flows => flows.Engine);
        Add(hasLine, "line_power_w", 0, "Power from the line; negative where it is fed back.", () => SupplyMeter.LineW(train));
        AddPower(hasStore, "store_power_w", "Power from all the stores; negative in charging.", flows => flows.FromStore - flows.Recovered - flows.Surplus);
        AddPower(hasLine || (hasStore && lead.Supply.Converters is null), "resistor_power_w", "Power into all the braking resistors.", flows => flows.Resistor);
        double? voltageV = run.Scenario.Spec.Supply.VoltageV;
        Add(hasLine && voltageV is not null, "line_current_a", 1, "Current that the train draws from the line.", () => SupplyMeter.LineW(train) / voltageV!.Value);
        Add(governed, "engine_speed_percent", 1, "Speed of the lead unit's engine, as a share of its rated speed.", () => 100 * lead.Supply.Engine!.Speed);
        Add(governed, "engine_notch", 0, "Notch of the lead unit's engine.", () => lead.Supply.Engine!.Notch);
        Store? store = lead.Supply.Store;
        Add(store is GasAccumulator, "store_pressure_mpa", 3, "Pressure in the lead unit's accumulator.", () => ((GasAccumulator)store!).PressureMpa);
        Add(store is not null, "store_charge_percent", 2, "Usable energy in the lead unit's store, as a share of its capacity.", () => 100 * store!.UsableJ / store.CapacityJ);
        Add(governed || store is not null, "energy_mode", 0, "Mode of the lead unit's energy manager.", () => run.Units[0].Output.EnergyMode, typeof(EnergyMode));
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
