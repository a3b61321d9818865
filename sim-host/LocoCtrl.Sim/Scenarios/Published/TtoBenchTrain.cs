using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;

namespace LocoCtrl.Sim.Scenarios.Published;

/// <summary>
/// Describes a TTOBench train in our own keys. The format knows no adhesion, so every axle is taken as driven, in as many like units as the mass needs.
/// What else it does not give is assumed here; docs/files.md lists it.
/// </summary>
internal sealed class TtoBenchTrain
{
    private const double HeaviestUnitT = 160;
    private const double AxleLoadT = 20;
    private const double LengthPerTonneM = 0.5;
    private const double UsualEfficiency = 0.9;
    private const double UsualBrakingMps2 = 1;
    private const double FadeKmh = 3;
    private const string TunnelKey = "tunnel resistance";

    private static readonly string[] Keys =
    [
        "length", "mass", "rho", "max traction power", "max reg braking power", "max traction force", "max reg braking force", "max pn braking force",
        "max acceleration", "max deceleration", "max speed", "rolling resistance r0", "rolling resistance r1", "rolling resistance r2",
        "efficiency traction", "efficiency reg brake", TunnelKey,
    ];

    private static readonly TtoBenchUnits Mass = new(("t", Si.Kilo), ("kg", 1));
    private static readonly TtoBenchUnits Share = new(("%", 0.01), ("-", 1));
    private static readonly TtoBenchUnits Power = new(("kW", Si.Kilo), ("W", 1), ("MW", Si.Mega));
    private static readonly TtoBenchUnits Force = new(("kN", Si.Kilo), ("N", 1));
    private static readonly TtoBenchUnits Acceleration = new(("m/s^2", 1));
    private static readonly TtoBenchUnits PerSpeed = new(("kN/(km/h)", Si.Kilo * Si.KmhPerMps), ("N/(km/h)", Si.KmhPerMps), ("kN/(m/s)", Si.Kilo), ("N/(m/s)", 1));
    private static readonly TtoBenchUnits PerSpeedSquared = new(
        ("kN/(km/h)^2", Si.Kilo * Si.KmhPerMps * Si.KmhPerMps), ("N/(km/h)^2", Si.KmhPerMps * Si.KmhPerMps), ("kN/(m/s)^2", Si.Kilo), ("N/(m/s)^2", 1));

    private static readonly NumberRange ForcesKn = new(0, 16000);
    private static readonly NumberRange PowersKw = new(0, 160000);
    private static readonly NumberRange AccelerationsMps2 = new(0.01, 3);
    private static readonly NumberRange Coefficients = new(0, 10);

    private readonly Field _root;
    private readonly double _massKg;
    private readonly double _rotatingShare;
    private readonly double _efficiency;
    private readonly double _airNs2PerM2;
    private readonly double? _brakingMps2;
    private readonly int _units;

    private TtoBenchTrain(Field root)
    {
        PublishedFields.RefuseMisspelt(root, Keys);
        _root = root;
        _massKg = Mass.Read(root["mass"], new NumberRange(1, 8000));
        _rotatingShare = Share.ReadOptional(root["rho"], new NumberRange(0, 50)) ?? 0;
        _efficiency = Share.ReadOptional(root["efficiency traction"], new NumberRange(30, 100)) ?? UsualEfficiency;
        _airNs2PerM2 = PerSpeedSquared.Read(root["rolling resistance r2"], Coefficients);
        _brakingMps2 = Acceleration.ReadOptional(root["max deceleration"], AccelerationsMps2);
        _units = (int)Math.Min(Math.Ceiling(_massKg / Si.Kilo / HeaviestUnitT), ScenarioLoader.UnitCounts.Max);
    }

    public static bool Describes(MapNode document) => (document.Child("max traction force") ?? document.Child("max traction power") ?? document.Child("rolling resistance r0")) is not null;

    /// <summary>A vehicle document for each unit.</summary>
    public static IReadOnlyList<MapNode> ToVehicleDocuments(MapNode document, string fileName)
    {
        var root = new Field(document);
        var train = new TtoBenchTrain(root);
        Field id = root["metadata"]["id"];

        // An error may name one of our keys, which the user will not find in the file.
        var origin = new Origin($"{document.Origin} (converted from TTOBench)");
        VehicleSpec unit = train.DescribeUnit() with { Name = id.HasValue ? id.Text() : fileName, Defaults = new Overlay<ScenarioSpec>(train.Defaults(origin)) };
        return [.. Enumerable.Range(0, train._units).Select(_ => Unbinder.ToDocument(unit, origin))];
    }

    private VehicleSpec DescribeUnit()
    {
        double massT = _massKg / Si.Kilo / _units;
        double lengthM = (TtoBenchUnits.Length.ReadOptional(_root["length"], new NumberRange(1, 4000)) / _units) ?? Math.Max(1, LengthPerTonneM * massT);
        double weightKn = _massKg * Si.GravityMps2 / Si.Kilo;
        IReadOnlyList<AxleSpec> axles = AssumedAxles.For(massT, drivenShare: 1, lengthM, AxleLoadT);
        return new VehicleSpec
        {
            Description = "From a TTOBench file, with assumed axles",
            MassT = massT,
            LengthM = lengthM,
            MaxSpeedKmh = Math.Round(TtoBenchUnits.Speed.Read(_root["max speed"], Shape.RangeOf<VehicleSpec>("max_speed_kmh")) * Si.KmhPerMps, 9),
            WheelRadiusM = AssumedRatings.WheelRadiusM,
            RotatingMassKg = AssumedRatings.RotatingMassKg(_rotatingShare, massT, axles.Count),
            Axles = axles,
            Drive = new DriveSpec
            {
                GearRatio = AssumedRatings.GearRatio,
                MaxForceKn = KiloEach(Force.Read(_root["max traction force"], ForcesKn with { Min = 1 })),
                PowerKw = KiloEach(Power.Read(_root["max traction power"], PowersKw with { Min = 5 })),
                Efficiency = _efficiency,
                MotorIdleLoss = 0,
                MotorCopperLoss = 0,
            },
            Brake = DescribeBrake(),
            Resistance = new ResistanceSpec
            {
                BaseNPerKn = Force.Read(_root["rolling resistance r0"], ForcesKn) / weightKn,
                PerKmh = PerSpeed.Read(_root["rolling resistance r1"], Coefficients) / Si.KmhPerMps / weightKn,
                PerKmh2 = _airNs2PerM2 / (Si.KmhPerMps * Si.KmhPerMps) / weightKn,
                StartingNPerKn = 0,
            },
            MaxJerkMps3 = AssumedRatings.JerkMps3,
        };
    }

    private BrakeSpec DescribeBrake()
    {
        Field pneumatic = _root["max pn braking force"];
        double electricW = Power.Read(_root["max reg braking power"], PowersKw);
        double electricN = Force.Read(_root["max reg braking force"], ForcesKn) * Math.Sign(electricW);
        double ratedN = electricN + (Force.ReadOptional(pneumatic, ForcesKn) ?? 0);

        // A file may state far more than any rail takes, as its way to say that the force is no limit.
        double usefulN = Math.Max(electricN, _massKg * AssumedRatings.BrakeMps2(_brakingMps2 ?? UsualBrakingMps2, 1 + _rotatingShare));
        var brake = new BrakeSpec { MaxForceKn = ratedN > 0 ? KiloEach(Math.Min(ratedN, usefulN)) : throw pneumatic.Error("the train has no brake at all.") };
        return electricN > 0 ? brake with { ElectricForceKn = KiloEach(electricN), ElectricPowerKw = KiloEach(electricW), ElectricFadeKmh = FadeKmh } : brake;
    }

    private MapNode Defaults(Origin origin)
    {
        var train = new TrainSpec
        {
            ServiceBrakingMps2 = _brakingMps2,
            MaxAccelerationMps2 = Acceleration.ReadOptional(_root["max acceleration"], AccelerationsMps2),
            TunnelDrag = _root[TunnelKey].HasValue ? ReadTunnelDrag(_root[TunnelKey]) : [],
        };

        // Our drive has one efficiency for both directions. A poorer one in braking gives the same net energy as a line that takes less.
        double braking = Share.ReadOptional(_root["efficiency reg brake"], new NumberRange(0, 100)) ?? _efficiency;
        return new MapNode(
            origin,
            [
                ("train", Unbinder.ToDocument(train, origin)),
                ("supply", Unbinder.ToDocument(new SupplySpec { Receptivity = Math.Min(1, braking / _efficiency) }, origin)),
                ("controller", Unbinder.ToDocument(new ControllerSpec { Staging = false }, origin)),
            ]);
    }

    private double[][] ReadTunnelDrag(Field block)
    {
        const string Area = "cross section";
        const string Coefficient = "coefficient";
        block.Map();
        double previous = double.NegativeInfinity;
        double toM2 = TtoBenchUnits.Area.ToSi(block["units"][Area]);
        return [.. block["values"].Items().Select(row => row.Row(Area, Coefficient)).Select(cells => new[]
        {
            PublishedFields.Rising(cells[0], PublishedFields.CrossSectionsM2, ref previous) * toM2,
            _airNs2PerM2 > 0
                ? PerSpeedSquared.Read(cells[1], block["units"][Coefficient], Coefficients) / _airNs2PerM2
                : throw block.Error("a tunnel multiplies the air resistance in the open, so 'rolling resistance r2' must be above 0."),
        })];
    }

    private double KiloEach(double wholeTrain) => wholeTrain / Si.Kilo / _units;
}
