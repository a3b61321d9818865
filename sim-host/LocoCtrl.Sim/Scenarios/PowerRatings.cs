namespace LocoCtrl.Sim.Scenarios;

/// <summary>What a vehicle's motors, engine and store imply.</summary>
internal static class PowerRatings
{
    private const double RadPerSPerRpm = 2 * Math.PI / 60;

    /// <summary>The vehicle as it runs: carrying its store, and with no more force or power than its motors give through the gear.</summary>
    public static VehicleSpec AsBuilt(this VehicleSpec vehicle)
    {
        vehicle = vehicle with { MassT = vehicle.MassT + (vehicle.Store?.MassT ?? 0) };
        if (vehicle.Drive.Motor is not { } motor)
        {
            return vehicle;
        }

        int motors = Enumerable.Range(0, vehicle.Axles.Count).Select(vehicle.MotorOf).Where(number => number != 0).Distinct().Count();
        double radPerM = vehicle.Drive.GearRatio / vehicle.WheelRadiusM;
        double torqueKnm = motors * motor.TorqueNm * motor.Overload / Si.Kilo;
        return vehicle with
        {
            RotatingMassKg = vehicle.RotatingMassKg + (motors * motor.InertiaKgm2 * radPerM * radPerM / vehicle.Axles.Count),
            Drive = vehicle.Drive with
            {
                MaxForceKn = Math.Min(vehicle.Drive.MaxForceKn, torqueKnm * radPerM),
                PowerKw = Math.Min(vehicle.Drive.PowerKw, torqueKnm * motor.BaseSpeedRpm * RadPerSPerRpm),
            },
            Brake = vehicle.Brake with { ElectricForceKn = Math.Min(vehicle.Brake.ElectricForceKn, torqueKnm * radPerM) },
        };
    }

    /// <summary>The controller works the engine's governor. On any other diesel, the generator's own regulator does.</summary>
    public static bool GovernsEngine(this VehicleSpec vehicle) => vehicle.Engine is not null && (vehicle.Converters is not null || vehicle.Store is not null);

    /// <summary>What the engine has for traction and charging at rated speed.</summary>
    public static double NetEngineW(this VehicleSpec vehicle) => vehicle.Engine is { } engine ? (engine.PowerKw - vehicle.Drive.AuxiliaryKw) * Si.Kilo : 0;

    /// <summary>The speed, over rated, at which the assist motor turns the pump wheel by itself: where a full converter absorbs its power.</summary>
    public static double AssistSpeed(this VehicleSpec vehicle) =>
        Math.Clamp(Math.Cbrt((vehicle.Store?.AssistKw ?? 0) * Si.Kilo / vehicle.NetEngineW()), vehicle.Engine!.IdleSpeed, 0.9);

    /// <summary>The pressure or voltage of an empty store, over that of a full one.</summary>
    public static double EmptyShare(this StoreSpec store) =>
        store.Accumulator is { } gas ? gas.PrechargeMpa / gas.FullMpa : store.Electric!.EmptyV / store.Electric.FullV;

    /// <summary>What the flow or current limit lets through when the store is full.</summary>
    public static double FullFlowW(this StoreSpec store) =>
        store.Accumulator is { } gas ? gas.FullMpa * gas.MaxFlowLPerS * Si.Kilo : store.Electric!.FullV * store.Electric.MaxCurrentA;

    /// <summary>Usable energy when full; for an accumulator, with its gas at the temperature of the air.</summary>
    public static double CapacityJ(this StoreSpec store) =>
        store.Accumulator is { } gas ? gas.SettledEnergyJ(store.EmptyShare()) : store.Electric!.CapacityKwh * Si.Kilo * Si.JoulesPerWh;

    /// <summary>The work of a quick expansion to empty, from the temperature of the air.</summary>
    /// <param name="volumeShare">The gas's volume over the whole.</param>
    public static double SettledEnergyJ(this AccumulatorSpec gas, double volumeShare) =>
        gas.PrechargeMpa * gas.GasVolumeL * Si.Kilo * (1 - Math.Pow(volumeShare, gas.PolytropicIndex - 1)) / (gas.PolytropicIndex - 1);
}
