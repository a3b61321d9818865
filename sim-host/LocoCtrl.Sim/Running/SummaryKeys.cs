using LocoCtrl.Sim.Plant;

namespace LocoCtrl.Sim.Running;

/// <summary>One figure of the summary: its name in files, its definition, and how it is read off a run.</summary>
internal sealed record SummaryKey(string Name, string Help, Func<Metrics, double?> Read);

/// <summary>Every figure of the summary, in the order in which it is written.</summary>
internal static class SummaryKeys
{
    private const double JoulesPerKwh = Si.JoulesPerWh * Si.Kilo;

    private static readonly List<SummaryKey> Declared = [];

    public static IReadOnlyList<SummaryKey> All => Declared;

    public static SummaryKey Duration { get; } = Add("duration_s", "Time at the end of the run.", run => run.Simulator.TimeS);

    public static SummaryKey Distance { get; } = Add("distance_m", "Position at the end of the run.", run => run.Train.PositionM);

    public static SummaryKey FinalSpeed { get; } = Add("final_speed_kmh", "Speed at the end of the run.", run => run.Train.SpeedMps * Si.KmhPerMps);

    public static SummaryKey MaxSpeed { get; } = Add("max_speed_kmh", "Highest speed of the train.", run => run.Motion.MaxSpeedMps * Si.KmhPerMps);

    public static SummaryKey RunningTime { get; } = Add("running_time_s", "Time of an automatic run, less its dwell at stops.", run => run.Simulator.Automatic?.RunningTimeS);

    public static SummaryKey MaxOverspeed { get; } = Add(
        "max_overspeed_kmh", "Greatest speed above the lowest limit under any part of the train, or above its vehicles' own.", run => run.Motion.MaxOverspeedMps * Si.KmhPerMps);

    public static SummaryKey MaxStopError { get; } = Add(
        "max_stop_error_m", "Greatest distance between a stop and where an automatic driver came to rest.", run => run.Simulator.Automatic?.MaxStopErrorM);

    public static SummaryKey AdhesionUtilisation { get; } = Add(
        "adhesion_utilisation",
        "Time integral of the rail force, divided by that of the ceiling: the lesser of the axles' summed peak forces and what the driver asks within the drive's ratings at the train's speed. It starts 3 s after each demand does, and leaves out force beyond the demand and the holding brake's force.",
        run => run.Adhesion.Utilisation);

    public static SummaryKey MeanRailForce { get; } = Add("mean_rail_force_kn", "Mean magnitude of the rail force during the same time.", run => run.Adhesion.MeanForceN / Si.Kilo);

    public static SummaryKey MaxSlip { get; } = Add("max_slip_mps", "Largest gap between a wheel's speed and its unit's.", run => run.Adhesion.MaxSlipMps);

    public static SummaryKey SlipEnergy { get; } = Add(
        "slip_energy_kj", "Energy lost between the units' wheels and the rail: rail force times slip speed, integrated. Wear follows it.", run => run.Train.Ledger.CreepJ / Si.Kilo);

    public static SummaryKey MaxReferenceError { get; } = Add(
        "max_reference_error_mps", "Largest gap between a controller's reference speed and its unit's true speed.", run => run.Reference.MaxErrorMps);

    public static SummaryKey MaxCouplerForce { get; } = Add(
        "max_coupler_force_kn",
        "Largest force in any coupler, in tension or compression. A rigid train has no surges, and counts only the couplers of its units.",
        run => run.Train.IsCoupled ? run.Train.GreatestCouplerN / Si.Kilo : null);

    public static SummaryKey LongestLock { get; } = Add(
        "longest_lock_s", "Longest time a wheel turns at under 10 % of the train's speed, while that is above 0.5 m/s.", run => run.Adhesion.LongestLockS);

    public static SummaryKey MaxAcceleration { get; } = Add(
        "max_acceleration_mps2", "Largest magnitude of the acceleration of the train's centre of mass, averaged over 0.2 s.", run => run.Motion.MaxAccelerationMps2);

    public static SummaryKey MaxJerk { get; } = Add("max_jerk_mps3", "Largest change of that acceleration over 0.2 s, per second.", run => run.Motion.MaxJerkMps3);

    public static SummaryKey StopDistance { get; } = Add(
        "stop_distance_m", "Distance from the last application of the brake to rest, where the run ends at rest.", run => run.Motion.StopDistanceM);

    public static SummaryKey MaxRollback { get; } = Add("max_rollback_m", "Furthest the train fell back from a point it had reached.", run => run.Motion.MaxRollbackM);

    public static SummaryKey Energy { get; } = Add("energy_wh_per_tkm", "Drawn for traction, the drives' losses included.", run => PerTonneKm(run.Train, run.Train.Supplies.FlowsJ.Traction));

    public static SummaryKey NetEnergy { get; } = Add(
        "net_energy_wh_per_tkm", "The same, less what braking gives to the line or a store, plus what the stores lose.", run => PerTonneKm(run.Train, run.Train.Supplies.NetTractionJ));

    public static SummaryKey TractionEnergy { get; } = Add("traction_energy_kwh", "Drawn for traction.", run => run.Train.Supplies.FlowsJ.Traction / JoulesPerKwh);

    public static SummaryKey AuxiliaryEnergy { get; } = Add("auxiliary_energy_kwh", "Drawn by the units' auxiliaries.", run => run.Train.Supplies.FlowsJ.Auxiliary / JoulesPerKwh);

    public static SummaryKey Fuel { get; } = Add("fuel_kg", "Burnt by the engines, idling and starting included.", run => run.Train.Supplies.OfEngines(engine => engine.FuelKg));

    public static SummaryKey EngineOff { get; } = Add(
        "engine_off_s", "Time for which engines were stopped or starting, summed for all of them.", run => IfStored(run, run.Train.Supplies.OfEngines(engine => engine.StoppedS)));

    public static SummaryKey EngineStarts { get; } = Add(
        "engine_starts", "How often an engine was started.", run => IfStored(run, run.Train.Supplies.OfEngines(engine => engine.Starts)));

    public static SummaryKey RecoveredEnergy { get; } = Add(
        "recovered_energy_kwh", "Given to the stores by braking and coasting.", run => IfStored(run, run.Train.Supplies.FlowsJ.Recovered / JoulesPerKwh));

    public static SummaryKey StoreGain { get; } = Add(
        "store_gain_kwh", "Usable energy in the stores at the end, less that at the start. An accumulator's is counted with its gas cooled.", run => run.Train.Supplies.StoreGainJ / JoulesPerKwh);

    public static SummaryKey MaxStorePressure { get; } = Add("max_store_pressure_mpa", "Highest pressure in any accumulator.", run => run.Supply.MaxPressureMpa);

    public static SummaryKey ReturnedEnergy { get; } = Add(
        "returned_energy_kwh", "Given to the line by braking.", run => run.Train.Supplies.HasLine ? run.Train.Supplies.FlowsJ.ToLine / JoulesPerKwh : null);

    public static SummaryKey ResistorEnergy { get; } = Add(
        "resistor_energy_kwh", "Given by electric braking, and taken by neither line nor store.", run => run.Train.Supplies.FlowsJ.Resistor / JoulesPerKwh);

    public static SummaryKey PeakLineCurrent { get; } = Add("line_current_peak_a", "Largest current of the whole train, drawn or returned.", run => run.Supply.PeakCurrentA);

    public static SummaryKey RmsLineCurrent { get; } = Add("line_current_rms_a", "Root mean square of that current during the run.", run => run.Supply.RmsCurrentA);

    public static SummaryKey TotalEnergy { get; } = Add(
        "total_energy_kwh", "Drawn for traction and auxiliaries together.", run => (run.Train.Supplies.FlowsJ.Traction + run.Train.Supplies.FlowsJ.Auxiliary) / JoulesPerKwh);

    public static SummaryKey MeanUnitsRunning { get; } = Add("mean_units_running", "Time average of the number of units not on standby.", run => run.Staging.MeanUnitsRunning);

    public static SummaryKey UnitSwitchings { get; } = Add("unit_switchings", "How often a unit went on standby or came off it.", run => run.Staging.UnitSwitchings);

    public static SummaryKey MotorSwitchings { get; } = Add(
        "motor_switchings", "How often a driven axle was switched on or off while others of its unit went on working.", run => run.Staging.MotorSwitchings);

    public static SummaryKey RunningTimeSpread { get; } = Add(
        "running_time_spread_s", "The longest time that a unit spent off standby, less the shortest.", run => run.Staging.RunningTimeSpreadS);

    public static SummaryKey SandUsed { get; } = Add("sand_kg", "Sand used.", run => run.Train.Units.ToArray().Sum(unit => unit.Sand.UsedKg));

    public static SummaryKey EnergyBalanceError { get; } = Add(
        "energy_balance_error", "Energy unaccounted for, divided by the energy put in or lost: the worse of supply to rims, and rims to motion.", run => run.Train.EnergyBalanceError);

    public static SummaryKey FaultCount { get; } = Add("fault_count", "How many faults the controllers reported.", run => run.Faults.Reported.Count);

    public static SummaryKey ViolationCount { get; } = Add(
        "violation_count", "How often a safety rule was broken, before any injected fault acted.", run => run.Safety.Violations.Count);

    private static SummaryKey Add(string name, string help, Func<Metrics, double?> read)
    {
        Declared.Add(new SummaryKey(name, help, read));
        return Declared[^1];
    }

    private static double? IfStored(Metrics run, double? value) => run.Train.Supplies.HasStore ? value : null;

    private static double? PerTonneKm(Train train, double energyJ) =>
        train.PositionM >= 1 ? energyJ / Si.JoulesPerWh / (train.MassKg / Si.Kilo * train.PositionM / Si.Kilo) : null;
}
