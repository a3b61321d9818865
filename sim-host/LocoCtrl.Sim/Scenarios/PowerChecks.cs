using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>Refuses an engine, converters and store that do not fit each other or the vehicle.</summary>
internal static class PowerChecks
{
    /// <summary>The store's sensor reads up to this much over full.</summary>
    private const double HighestRelief = 1.15;

    /// <summary>A store whose signal moves less than this from empty to full cannot be gauged through the sensor's noise.</summary>
    private const double HighestEmptyShare = 0.85;

    public static void Check(VehicleSpec vehicle, Field keys)
    {
        if (vehicle.Engine is { } engine)
        {
            CheckEngine(vehicle, engine, keys["engine"]);
        }

        if (vehicle.Converters is { } converters)
        {
            CheckConverters(vehicle, converters, keys["converters"]);
        }

        if (vehicle.Store is { } store)
        {
            CheckStore(vehicle, store, keys["store"]);
        }
    }

    /// <summary>Why a fault of the engine or store could have no effect on this vehicle; null where it could.</summary>
    public static string? WhyNoEffect(FaultKind kind, VehicleSpec vehicle, EnergySpec energy) => kind switch
    {
        FaultKind.StoreSensorOutOfRange or FaultKind.StoreSensorStuck or FaultKind.StoreSensorOffset when vehicle.Store is null => "this unit has no store.",
        FaultKind.EngineSensorOutOfRange when !vehicle.GovernsEngine() => "this unit's controller governs no engine.",
        FaultKind.EngineStartFails when vehicle.Engine is null || vehicle.Store is null || !energy.EngineOff => "this unit never stops an engine, so it never starts one.",
        _ => null,
    };

    private static void CheckEngine(VehicleSpec vehicle, EngineSpec engine, Field keys)
    {
        // Without converters or a store the engine does not limit the drive, so it must be able to feed it.
        double leastKw = vehicle.Drive.AuxiliaryKw + (vehicle.GovernsEngine() ? 1 : vehicle.Drive.PowerKw / vehicle.Drive.Efficiency);
        if (engine.PowerKw < leastKw)
        {
            throw keys["power_kw"].Error($"this is too little for the drive and its auxiliaries; allowed: {Wording.Number(Math.Ceiling(leastKw))} or more.");
        }

        double mostIdleShare = engine.IdleSpeed * engine.IdleSpeed / 2;
        if (engine.IdleFuelShare > mostIdleShare)
        {
            throw keys["idle_fuel_share"].Error(
                $"at rated speed the engine would burn over half its fuel to turn itself; allowed: up to {Wording.Number(mostIdleShare)} with this idle_speed.");
        }
    }

    private static void CheckConverters(VehicleSpec vehicle, ConvertersSpec converters, Field keys)
    {
        if (vehicle.Engine is null)
        {
            throw keys.Error("torque converters need an engine.");
        }

        if (converters.DesignSpeedsKmh is not ([_] or [_, _]) || (converters.DesignSpeedsKmh is [double first, double second] && second <= first))
        {
            throw keys["design_speeds_kmh"].Expected("one speed, or two in rising order");
        }
    }

    private static void CheckStore(VehicleSpec vehicle, StoreSpec store, Field keys)
    {
        if (store is { Accumulator: null, Electric: null })
        {
            throw keys.Error("a store needs either 'accumulator' or 'electric'.");
        }

        if (store.EmptyShare() > HighestEmptyShare)
        {
            var (key, full) = store.Accumulator is null ? ("electric.empty_v", store.Electric!.FullV) : ("accumulator.precharge_mpa", store.Accumulator.FullMpa);
            throw keys.At(key).Error($"this leaves too little room below full; allowed: up to {Wording.Number(HighestEmptyShare * full)}.");
        }

        if (store.Accumulator is { } gas && new NumberRange(gas.FullMpa, HighestRelief * gas.FullMpa) is var reliefs && !reliefs.Contains(gas.ReliefMpa))
        {
            throw keys.At("accumulator.relief_mpa").Error($"the relief valve must open at or a little above full_mpa; allowed: {reliefs}.");
        }

        if (store.Accumulator is not null && vehicle.Converters is null)
        {
            throw keys["accumulator"].Error("an accumulator works through a hydraulic transmission. Give the vehicle 'converters', or use 'electric'.");
        }
    }
}
