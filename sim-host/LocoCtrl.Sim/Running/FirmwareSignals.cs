using LocoCtrl.Firmware;

namespace LocoCtrl.Sim.Running;

/// <summary>
/// The firmware's inner signals as trace columns, named without their unit or axle. Only this class knows them, so the columns
/// keep their names when the firmware changes. The firmware holds forces as magnitudes, and here those of braking are negative.
/// </summary>
internal sealed class FirmwareSignals(TractionController firmware, ControllerParameters parameters)
{
    private double Sign => firmware.Demand.Braking ? -1 : 1;

    public IEnumerable<TraceColumn> OfUnit() =>
    [
        new("measured_lever", 4, "The master controller, as the firmware takes it.", () => firmware.Cab.Lever),
        new("reference_sigma_mps", 4, "The standard deviation that the controller gives its own reference speed.", () => Math.Sqrt(firmware.Motion.Variance)),
        new("estimated_acceleration_mps2", 4, "The controller's estimate of the train's acceleration.", () => firmware.Motion.AccelerationMps2),
        new("demand_n", 1, "The force that the unit is to give, after the limits on jerk, power and speed.", () => Sign * firmware.Demand.ForceN) { IsReported = true },
        new("available_n", 1, "The tractive effort that the unit's ratings allow at this speed.", () => firmware.Demand.AvailableN),
        new("supply_limit_n", 1, "The tractive effort that engine and store can give.", () => Limit(firmware.Energy.SupplyN)),
        new("electric_share", 3, "The motors' share of the braking force; the friction brakes give the rest. No value while it is not braking.", ElectricShare),
        new("hold_brake_n", 1, "The force asked of the holding brake.", () => -firmware.Hold.BrakeN),
        new("hold_state", 0, "The state of standstill and hill start.", () => (int)firmware.Hold.State) { Codes = typeof(HoldState) },
        new("release_state", 0, "The state of the release of a reference axle.", () => (int)firmware.Probe.State) { Codes = typeof(ProbeState) },
        new("trial_state", 0, "The state of the trial of a doubtful speed sensor.", () => (int)firmware.Trial.State) { Codes = typeof(TrialState) },
        .. parameters[Parameter.StoreCapacityJ] > 0 ? OfStore() : [],
    ];

    public IEnumerable<TraceColumn> OfAxle(int index)
    {
        AxleSignals axle = firmware.Axles[index];
        AxleSignals[] group = [.. firmware.Axles.Where(other => (axle.Group & other.Bit) != 0)];
        Wheel wheel = axle.Wheel;
        double SlipMps() => wheel.SpeedMps - firmware.Motion.SpeedMps;

        return
        [
            new("measured_speed_mps", 4, "The wheel's speed, filtered and corrected for its diameter.", () => wheel.SpeedMps),
            new("measured_acceleration_mps2", 3, "The wheel's acceleration, from the same filter.", () => wheel.AccelerationMps2),
            new("measured_force_n", 1, "The motor's force, from its current.", () => wheel.MotorN),
            new("estimated_brake_n", 1, "The friction brake's force, by the controller's model of its cylinder.", () => -axle.Actuation.FrictionN),
            new("estimated_load_n", 1, "The axle's load, by the controller's model of weight transfer.", () => axle.Load.LoadN),
            new("estimated_slip_mps", 4, "The measured speed less the reference speed.", SlipMps),
            new("estimated_creep_percent", 3, $"That slip divided by the reference speed. {Creep.Help}", () => Creep.Percent(SlipMps(), firmware.Motion.SpeedMps)),
            new("estimated_adhesion", 4, "The force of motor and brake, less what accelerates the wheel, divided by the estimated load.",
                () => (wheel.ForceN - (parameters.RotatingMassKg * wheel.AccelerationMps2)) / axle.Load.LoadN),
            new("contact_state", 0, "Whether the controller takes the wheel to grip.", () => (int)axle.Contact.State) { Codes = typeof(ContactState) },
            new("heat_percent", 2, "The motor's modelled temperature rise, as a share of that at the continuous rating.", () => 100 * axle.Rating.Heat),
            new("wanted_n", 1, "The axle's share of the demand, before any limit.", () => Sign * firmware.Allocation.WantedAdhesion * axle.Leader.Load.GroupN),
            new("slip_limit_n", 1, "The limit from slip control or wheel slide protection.", () => Sign * Limit(axle.Slip.LimitN)),
            new("rating_limit_n", 1, "The limit from the ratings, the heat and the faults of its motor or brake.", () => Sign * RatingN(axle)),
            new("release_limit_n", 1, "The limit while it is released as a reference axle.", () => Sign * Limit(ReleaseN(axle))),
            new("protection_limit_n", 1, "0 while the last line or a sensor's trial withholds its force.", () => Limit(ProtectionN(axle))),
            new("staging_limit_n", 1, "The limit while its motor is staged off, or its brake yields to regeneration.", () => Sign * Limit(StagingN(axle))),
            new("limit_n", 1, "The least of the limits that bind it, those of its group included.", () => Sign * LeastN(axle, group)) { IsReported = true },
            new("allocated_n", 1, "The force that the controller has decided on, for motor and friction brake together.", () => Sign * axle.Share.CommandN) { IsReported = true },
        ];
    }

    /// <summary>The firmware writes a huge number where there is no limit.</summary>
    private static double Limit(float forceN) => forceN < Numbers.Huge ? Math.Max(0, forceN) : double.NaN;

    private TraceColumn[] OfStore() =>
    [
        new("measured_charge_percent", 2, "The store's charge, from its gauge.", () => 100 * firmware.Energy.Level),
        new("engine_state", 0, "The state of the engine's starter.", () => (int)firmware.Energy.Engine) { Codes = typeof(EnginePhase) },
    ];

    private float RatingN(AxleSignals axle) => firmware.Demand.Braking ? axle.Rating.BrakeN : axle.Rating.DriveN;

    private float ReleaseN(AxleSignals axle) => (firmware.Probe.Released & axle.Bit) != 0 ? firmware.Probe.LimitN : Numbers.Huge;

    private float ProtectionN(AxleSignals axle) => ((firmware.Trial.Withheld | firmware.Overrides.Cut) & axle.Bit) != 0 ? 0 : Numbers.Huge;

    private float StagingN(AxleSignals axle) => firmware.Demand.Braking ? (axle.Driven ? Numbers.Huge : firmware.Energy.UndrivenBrakeN)
        : (firmware.Staging.Wanted & axle.Bit) == 0 ? 0
        : (firmware.Staging.Moving & axle.Bit) != 0 ? firmware.Staging.MovingN
        : Numbers.Huge;

    private double LeastN(AxleSignals axle, AxleSignals[] group)
    {
        float leastN = Math.Min(RatingN(axle), StagingN(axle));

        // A brake that has been given back is held by no protection.
        if ((firmware.Overrides.GivenBack & axle.Bit) == 0)
        {
            leastN = Math.Min(leastN, Math.Min(ProtectionN(axle), ReleaseN(axle)));
            foreach (AxleSignals member in group)
            {
                leastN = Math.Min(leastN, member.Slip.LimitN);
            }
        }

        return Limit(leastN);
    }

    private double ElectricShare()
    {
        (double electricN, double frictionN) = (0, 0);
        foreach (AxleSignals axle in firmware.Axles)
        {
            electricN += axle.Actuation.MotorN;
            frictionN += axle.Actuation.FrictionN;
        }

        return firmware.Demand.Braking && firmware.Allocation.TotalN > 0 ? electricN / (electricN + frictionN) : double.NaN;
    }
}
