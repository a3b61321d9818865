using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>What the firmware can work with. The board checks every block against this, whoever made it.</summary>
    internal sealed class ParameterDeclaration
    {
        /// <summary>Points of the effort curve, evenly spaced from rest to the greatest speed.</summary>
        public const int EffortPoints = 129;

        private const int PerAxle = Signals.MaxAxles;

        /// <summary>A parameter whose default lies outside its range has to be given.</summary>
        public const int IdLimit = (int)Parameter.AssistAdhesion + 1;

        public static readonly ParameterDeclaration[] All =
        {
            new(Parameter.StepMs, "step_ms", 10, 50, 20),
            new(Parameter.SlipMode, "slip_mode", 0, 4),
            new(Parameter.Sanding, "sanding", 0, 1),
            new(Parameter.Hold, "hold", 0, 1, 1),
            new(Parameter.ReleaseTimeoutS, "release_timeout_s", 1, 15, 8),
            new(Parameter.AxleCount, "axle_count", 2, PerAxle),
            new(Parameter.MassKg, "mass_kg", 1e3f, 1e6f),
            new(Parameter.RotatingMassKg, "rotating_mass_kg", 50, 1e4f),
            new(Parameter.WheelRadiusM, "wheel_radius_m", 0.1f, 1.2f),
            new(Parameter.CouplerHeightM, "coupler_height_m", 0.1f, 2.5f),
            new(Parameter.NoseArmM, "nose_arm_m", 0.2f, 3),
            new(Parameter.PulsesPerWheelRev, "pulses_per_wheel_rev", 4, 4e5f),
            new(Parameter.MaxSpeedMps, "max_speed_mps", 0.5f, 120),
            new(Parameter.ForceRateNps, "force_rate_n_per_s", 100, 2e8f),
            new(Parameter.MaxForceN, "max_force_n", 1e3f, 2e6f),
            new(Parameter.PowerW, "power_w", 5e3f, 2e7f),
            new(Parameter.AxleForceN, "axle_force_n", 100, 4e6f),
            new(Parameter.AxlePowerW, "axle_power_w", 500, 4e7f),
            new(Parameter.AxleContinuousForceN, "axle_continuous_force_n", 100, 8e6f),
            new(Parameter.ThermalTimeS, "thermal_time_s", 10, 2e4f),
            new(Parameter.DriveLagS, "drive_lag_s", 0.002f, 0.2f),
            new(Parameter.FieldKnee, "field_knee", 0, 2),
            new(Parameter.BrakeForceN, "brake_force_n", 500, 2e6f),
            new(Parameter.AxleBrakeForceN, "axle_brake_force_n", 50, 2e6f),
            new(Parameter.BrakeLagS, "brake_lag_s", 0.005f, 10.1f),
            new(Parameter.ElectricBrakeForceN, "electric_brake_force_n", 0, 2e6f),
            new(Parameter.ElectricBrakePowerW, "electric_brake_power_w", 5e3f, 4e7f),
            new(Parameter.ElectricBrakeFadeMps, "electric_brake_fade_mps", 0.1f, 20),
            new(Parameter.AxlePositionM, "axle_position_m", -250, 250, 0, PerAxle),
            new(Parameter.AxlePivotM, "axle_pivot_m", -250, 250, 0, PerAxle),
            new(Parameter.AxleBogie, "axle_bogie", 1, PerAxle, 1, PerAxle),
            new(Parameter.AxleMotor, "axle_motor", 0, 2 * PerAxle, 0, PerAxle),
            new(Parameter.AxleNoseM, "axle_nose_m", -250, 250, 0, PerAxle),
            new(Parameter.AxleLoadShare, "axle_load_share", 0.05f, 20, 1, PerAxle),
            new(Parameter.AxleGroup, "axle_group", 1, PerAxle, 1, PerAxle),
            new(Parameter.EffortN, "effort_n", 0, 2e6f, 2e6f, EffortPoints),
            new(Parameter.BrakeVentLagS, "brake_vent_lag_s", 0, 20.1f),
            new(Parameter.BrakeDeadTimeS, "brake_dead_time_s", 0, 2),
            new(Parameter.MaxSlipMps, "max_slip_mps", 0.02f, 2, 2),
            new(Parameter.UnitIndex, "unit_index", 0, Signals.MaxUnits - 1),
            new(Parameter.UnitCount, "unit_count", 1, Signals.MaxUnits, 1),
            new(Parameter.TrainForceN, "train_force_n", 1e3f, 1.6e7f, 1e3f),
            new(Parameter.Staging, "staging", 0, 1),
            new(Parameter.RotationS, "rotation_s", 30, 86400, 600),
            new(Parameter.BestForceN, "best_force_n", 0, 2e6f),
            new(Parameter.AxleBestForceN, "axle_best_force_n", 0, 2e6f),
            new(Parameter.EnginePowerW, "engine_power_w", 0, 4e7f),
            new(Parameter.EngineIdleSpeed, "engine_idle_speed", 0.25f, 0.7f, 0.5f),
            new(Parameter.EngineNotches, "engine_notches", 2, 20, 8),
            new(Parameter.EngineLagS, "engine_lag_s", 0.2f, 10, 2),
            new(Parameter.EngineStartS, "engine_start_s", 1, 30, 6),
            new(Parameter.EngineOff, "engine_off", 0, 1),
            new(Parameter.EngineLeastOnS, "engine_least_on_s", 5, 3600, 60),
            new(Parameter.EngineLeastOffS, "engine_least_off_s", 1, 600, 20),
            new(Parameter.DepartureM, "departure_m", 0, 5000),
            new(Parameter.DriveEfficiency, "drive_efficiency", 0.1f, 1, 1),
            new(Parameter.DriveIdleLossW, "drive_idle_loss_w", 0, 4e6f),
            new(Parameter.DriveCopperLossWPerN2, "drive_copper_loss_w_per_n2", 0, 20),
            new(Parameter.ConverterSpeedMps, "converter_speed_mps", 0, 100, 0, 2),
            new(Parameter.ConverterFillS, "converter_fill_s", 0.2f, 10, 2),
            new(Parameter.AssistSpeed, "assist_speed", 0.25f, 1, 1),
            new(Parameter.AssistW, "assist_w", 0, 1e7f),
            new(Parameter.ChargeW, "charge_w", 0, 1e7f),
            new(Parameter.StoreCapacityJ, "store_capacity_j", 0, 1e11f),
            new(Parameter.StoreEmptySignal, "store_empty_signal", 0, 0.9f),
            new(Parameter.StoreFlowW, "store_flow_w", 0, 1e9f),
            new(Parameter.StoreEfficiency, "store_efficiency", 0.5f, 1, 1),
            new(Parameter.StoreReserve, "store_reserve", 0.05f, 0.6f, 0.2f),
            new(Parameter.StoreTopUp, "store_top_up", 0.05f, 1, 0.25f),
            new(Parameter.LineBaseW, "line_base_w", 0, 2e7f),
            new(Parameter.AssistAdhesion, "assist_adhesion", 0.05f, 0.8f, 0.25f),
        };

        /// <summary>Where each parameter's values begin in an array of all but the effort curve, by its id, and last their number.</summary>
        public static readonly short[] Offsets = LayOut();

        public readonly Parameter Id;
        public readonly string Name;
        public readonly float Min;
        public readonly float Max;
        public readonly float Default;
        public readonly int Count;

        /// <summary>The first release does not know it, and refuses a block that has it.</summary>
        public bool IsLater => Id >= Parameter.BrakeVentLagS && Id <= Parameter.MaxSlipMps;

        private ParameterDeclaration(Parameter id, string name, float min, float max, float defaultValue = 0, int count = 1)
        {
            Id = id;
            Name = name;
            Min = min;
            Max = max;
            Default = defaultValue;
            Count = count;
        }

        private static short[] LayOut()
        {
            var offsets = new short[IdLimit + 1];
            foreach (ParameterDeclaration declaration in All)
            {
                if (declaration.Id != Parameter.EffortN)
                {
                    offsets[(int)declaration.Id] = offsets[IdLimit];
                    offsets[IdLimit] += (short)declaration.Count;
                }
            }

            return offsets;
        }
    }
}
