using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios.Published;

internal enum StockType { TractionUnit, MultipleUnit, Freight, Passenger }

/// <summary>One vehicle of a railtoolkit file, with TrainRuns' defaults for what the file leaves out.</summary>
internal sealed class StockVehicle
{
    private const double PoweredRotationFactor = 1.09;
    private const double HauledRotationFactor = 1.06;

    private static readonly string[] TypeWords = ["traction unit", "multiple unit", "freight", "passenger"];
    private static readonly NumberRange MassesT = new(0.1, 1000);
    private static readonly NumberRange CoefficientsPermille = new(0, 50);
    private static readonly NumberRange ForcesN = new(0, 2_000_000);
    private static readonly NumberRange PeakForcesN = new(1000, ForcesN.Max);
    private static readonly NumberRange DecelerationsMps2 = new(0.01, 2);

    private static readonly string[] OptionalKeys =
    [
        "load_limit", "mass_traction", "speed_limit", "rotation_mass",
        "base_resistance", "rolling_resistance", "air_resistance", "a_braking", "tractive_effort",
    ];

    public StockVehicle(Field keys)
    {
        PublishedFields.RefuseMisspelt(keys, OptionalKeys);
        Origin = keys.Origin;
        Name = keys[keys["name"].HasValue ? "name" : "id"].Text();
        Type = TypeOf(keys);
        LengthM = keys["length"].Number(new NumberRange(1, 500), "_m");
        EmptyMassT = keys["mass"].Number(MassesT, "_t");
        LoadedMassT = EmptyMassT + (keys["load_limit"].OptionalNumber(MassesT with { Min = 0 }, "_t") ?? 0);
        SpeedLimitKmh = keys["speed_limit"].OptionalNumber(PublishedFields.SpeedsKmh);
        RotationFactor = keys["rotation_mass"].OptionalNumber(new NumberRange(1, 1.5)) ?? (IsPowered ? PoweredRotationFactor : HauledRotationFactor);
        BaseResistance = keys["base_resistance"].OptionalNumber(CoefficientsPermille) ?? 0;
        RollingResistance = keys["rolling_resistance"].OptionalNumber(CoefficientsPermille) ?? 0;
        AirResistance = keys["air_resistance"].OptionalNumber(CoefficientsPermille) ?? 0;
        if (IsPowered)
        {
            DrivenMassT = keys["mass_traction"].OptionalNumber(MassesT with { Max = LoadedMassT }, "_t") ?? EmptyMassT;
            BrakingMps2 = keys["a_braking"].HasValue ? ReadBraking(keys["a_braking"]) : null;
            Effort = keys["tractive_effort"].HasValue ? ReadEffort(keys["tractive_effort"]) : [];
            IsDiesel = keys["power_type"].HasValue && keys["power_type"].Text().Trim().Equals("diesel", StringComparison.OrdinalIgnoreCase);
        }
    }

    public Origin Origin { get; }

    public string Name { get; }

    public StockType Type { get; }

    public bool IsPowered => HasPower(Type);

    public bool IsDiesel { get; }

    public double LengthM { get; }

    public double EmptyMassT { get; }

    public double LoadedMassT { get; }

    /// <summary>The part of the empty mass that rests on driven axles.</summary>
    public double DrivenMassT { get; }

    public double? SpeedLimitKmh { get; }

    public double RotationFactor { get; }

    /// <summary>In per mille, as are the other two coefficients.</summary>
    public double BaseResistance { get; }

    public double RollingResistance { get; }

    public double AirResistance { get; }

    public double? BrakingMps2 { get; }

    public IReadOnlyList<(double SpeedKmh, double ForceKn)> Effort { get; } = [];

    public static StockType TypeOf(Field keys) => (StockType)keys["vehicle_type"].Choice(TypeWords);

    public static bool HasPower(StockType type) => type is StockType.TractionUnit or StockType.MultipleUnit;

    // Published files give it as a negative acceleration, but either sign can only mean braking.
    private static double ReadBraking(Field key)
    {
        double braking = Math.Abs(key.Number(NumberRange.Any));
        return DecelerationsMps2.Contains(braking) ? braking : throw key.Expected($"a deceleration of {DecelerationsMps2} m/s²");
    }

    private static (double, double)[] ReadEffort(Field table)
    {
        double previousKmh = double.NegativeInfinity;
        (double SpeedKmh, double ForceN)[] rows = [.. table.Items()
            .Select(row => row.Row("speed in km/h", "force in N"))
            .Select(row => (PublishedFields.Rising(row[0], PublishedFields.SpeedsKmh with { Min = 0 }, ref previousKmh), row[1].Number(ForcesN)))];
        double peakN = rows.Select(row => row.ForceN).DefaultIfEmpty().Max();
        return PeakForcesN.Contains(peakN)
            ? [.. rows.Select(row => (row.SpeedKmh, row.ForceN / Si.Kilo))]
            : throw table.Error($"the greatest force {PeakForcesN.Refusal(peakN, "_n")}");
    }
}
