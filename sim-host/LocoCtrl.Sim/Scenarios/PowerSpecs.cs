using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Scenarios;

internal sealed record EngineSpec
{
    [Key("power_kw", "Power at the shaft at rated speed. Beyond the auxiliaries, what it can give goes with the cube of its speed.", 5, 40000)]
    public required double PowerKw { get; init; }

    [Key("idle_speed", "Idling speed divided by rated speed.", 0.25, 0.7)]
    public double IdleSpeed { get; init; } = 0.45;

    [Key("notches", "Evenly spaced speed settings above idle.", 2, 20)]
    [Needs(Need.GovernedEngine)]
    public int Notches { get; init; } = 8;

    [Key("lag_s", "Time constant from a change of notch to the speed.", 0.2, 10)]
    [Needs(Need.GovernedEngine)]
    public double LagS { get; init; } = 2;

    [Key("start_s", "Time from the order to start until it idles.", 1, 30)]
    [Needs(Need.OwnStore)]
    public double StartS { get; init; } = 6;

    [Key("rated_fuel_g_per_kwh", "Fuel for each kWh at the shaft, at rated power.", 150, 400)]
    public double RatedFuelGPerKwh { get; init; } = 220;

    [Key("idle_fuel_share", "Fuel flow at idle with no load, divided by that at rated power. It grows with the square of the speed.", 0, 0.15)]
    public double IdleFuelShare { get; init; } = 0.04;

    [Key("start_fuel_s", "Each start burns as much as idling for this long.", 0, 120)]
    [Needs(Need.OwnStore)]
    public double StartFuelS { get; init; } = 20;
}

internal sealed record ConvertersSpec
{
    [Key("design_speeds_kmh", "For each of one or two torque converters, the train's speed at its best efficiency, with the engine at rated speed.", 5, 300)]
    public required IReadOnlyList<double> DesignSpeedsKmh { get; init; }

    [Key("peak_efficiency", "That efficiency. It falls as a parabola to nothing at rest and at twice the design speed.", 0.5, 0.95)]
    public double PeakEfficiency { get; init; } = 0.84;

    [Key("fill_s", "Time to fill an empty converter.", 0.2, 10)]
    public double FillS { get; init; } = 2;

    [Key("changeover_s", "How long the engine's power is disturbed by a change up under load.", 5, 40)]
    public double ChangeoverS { get; init; } = 16;

    [Key("dip", "The share of its power that the engine first falls to.", 0.2, 1)]
    public double Dip { get; init; } = 0.25;

    [Key("overshoot", "The share that it then rises to.", 1, 1.4)]
    public double Overshoot { get; init; } = 1.25;
}

internal sealed record StoreSpec
{
    [Key("mass_t", "Mass of the store with its pump or converter. It is added to the unit's `mass_t`.", 0, 100)]
    public required double MassT { get; init; }

    [Key("assist_kw", "Greatest power that it adds to the engine's or the line's.", 0, 10000)]
    public required double AssistKw { get; init; }

    [Key("charge_kw", "Greatest power that its pump or converter takes.", 5, 10000)]
    public required double ChargeKw { get; init; }

    [Key("efficiency", "Of its pump, motor or converter, each way.", 0.5, 1)]
    public double Efficiency { get; init; } = 0.9;

    [Key("start_percent", "Its charge at time zero, as a share of the usable energy.", 0, 100)]
    public double StartPercent { get; init; } = 50;

    [Key("accumulator", "Makes it a gas-loaded hydraulic accumulator.", Replaces = ["electric"])]
    public AccumulatorSpec? Accumulator { get; init; }

    [Key("electric", "Makes it a capacitor, or a battery whose voltage rises in step with its charge.", Replaces = ["accumulator"])]
    public ElectricStoreSpec? Electric { get; init; }
}

internal sealed record AccumulatorSpec
{
    [Key("gas_volume_l", "Volume of the gas when there is no oil.", 20, 50000)]
    public required double GasVolumeL { get; init; }

    [Key("precharge_mpa", "Its pressure then, at the temperature of the air.", 1, 60)]
    public required double PrechargeMpa { get; init; }

    [Key("full_mpa", "The pressure at which the controller stops charging.", 2, 80)]
    public required double FullMpa { get; init; }

    [Key("relief_mpa", "The pressure at which the relief valve opens.", 2, 90)]
    public required double ReliefMpa { get; init; }

    [Key("max_flow_l_per_s", "The flow limiter, in either direction.", 0.1, 1000)]
    public required double MaxFlowLPerS { get; init; }

    [Key("polytropic_index", "Of a quick compression or expansion.", 1.05, 1.7)]
    public double PolytropicIndex { get; init; } = 1.4;

    [Key("thermal_time_s", "Time constant with which the gas returns to the temperature of the air.", 1, 10000)]
    public double ThermalTimeS { get; init; } = 60;
}

internal sealed record ElectricStoreSpec
{
    [Key("capacity_kwh", "Usable energy, between the two voltages.", 0.05, 20000)]
    public required double CapacityKwh { get; init; }

    [Key("empty_v", "The voltage at which it gives no more.", 10, 5000)]
    public required double EmptyV { get; init; }

    [Key("full_v", "The voltage at which the controller stops charging. Its own protection acts 3 % higher.", 10, 5000)]
    public required double FullV { get; init; }

    [Key("max_current_a", "The current limit, in either direction.", 1, 50000)]
    public required double MaxCurrentA { get; init; }
}

internal sealed record MotorSpec
{
    [Key("torque_nm", "Rated torque of one motor.", 10, 50000)]
    public required double TorqueNm { get; init; }

    [Key("overload", "The torque that it is worked at, divided by the rated one.", 0.5, 4)]
    public double Overload { get; init; } = 1;

    [Key("base_speed_rpm", "Above this the field is weakened, and the power stays constant.", 50, 20000)]
    public required double BaseSpeedRpm { get; init; }

    [Key("inertia_kgm2", "Inertia of its rotor. Through the gear, it is added to `rotating_mass_kg`.", 0, 200)]
    public double InertiaKgm2 { get; init; }
}

internal sealed record SupplySpec
{
    [Key("voltage_v", "Voltage of the line. Without it, no line current is reported.", 50, 50000)]
    public double? VoltageV { get; init; }

    [Key("receptivity", "The share of the braking power offered to the line that it takes. The rest goes to a resistor.", 0, 1)]
    public double Receptivity { get; init; } = 1;
}
