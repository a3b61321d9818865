using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;

namespace LocoCtrl.Sim.Scenarios.Published;

/// <summary>
/// Describes a railtoolkit train in our own keys, by TrainRuns' rules for mass, inertia, resistance and braking.
/// What the format does not give is assumed here; docs/files.md lists it.
/// </summary>
internal sealed class RailtoolkitTrain
{
    private const double ReferenceSpeedKmh = 100;
    private const double HeadWindKmh = 15;
    private const double FreightBrakingMps2 = 0.225;
    private const double PassengerBrakingMps2 = 0.375;

    /// <summary>TrainRuns' tractive force, over driven weight, for a vehicle with no effort table.</summary>
    private const double DefaultEffortShare = 0.2;
    private const double DefaultSpeedLimitKmh = 160;

    private const double EngineOverRimPower = 1.2;

    private readonly StockVehicle[] _units;
    private readonly StockVehicle[] _wagons;
    private readonly double _rotationFactor;
    private readonly double _serviceBrakingMps2;
    private readonly bool _isPassenger;

    private RailtoolkitTrain(IReadOnlyList<StockVehicle> formation)
    {
        _units = [.. formation.Where(vehicle => vehicle.IsPowered)];
        _wagons = [.. formation.Where(vehicle => !vehicle.IsPowered)];
        _rotationFactor = formation.Sum(vehicle => vehicle.RotationFactor * vehicle.EmptyMassT) / formation.Sum(vehicle => vehicle.EmptyMassT);
        _isPassenger = formation.Any(vehicle => vehicle.Type is StockType.Passenger or StockType.MultipleUnit);
        _serviceBrakingMps2 = _units.Min(unit => unit.BrakingMps2) ?? (_isPassenger ? PassengerBrakingMps2 : FreightBrakingMps2);
    }

    private double WagonMassT => _wagons.Sum(wagon => wagon.LoadedMassT);

    private double BrakeMps2 => AssumedRatings.BrakeMps2(_serviceBrakingMps2, _rotationFactor);

    /// <summary>A vehicle document for each powered vehicle. Their `defaults` hold the hauled ones.</summary>
    public static IReadOnlyList<MapNode> ToVehicleDocuments(IReadOnlyList<StockVehicle> formation)
    {
        var train = new RailtoolkitTrain(formation);
        Origin origin = Derived(train._wagons.FirstOrDefault() ?? train._units[0]);
        var defaults = new Overlay<ScenarioSpec>(new MapNode(origin, [("train", Unbinder.ToDocument(train.DescribeWagons(), origin))]));
        return [.. train._units.Select(unit => Unbinder.ToDocument(train.DescribeUnit(unit) with { Defaults = defaults }, Derived(unit)))];
    }

    // An error may name one of our keys, which the user will not find in the file.
    private static Origin Derived(StockVehicle vehicle) => new($"{vehicle.Origin} (converted from railtoolkit)");

    private TrainSpec DescribeWagons()
    {
        var train = new TrainSpec { ServiceBrakingMps2 = _serviceBrakingMps2, BrakeMps2 = Math.Min(BrakeMps2, Shape.RangeOf<TrainSpec>("brake_mps2").Max) };
        if (_wagons.Length == 0)
        {
            return train;
        }

        double constant = _wagons.Average(wagon => wagon.BaseResistance);
        double air = _wagons.Average(wagon => wagon.AirResistance);
        return train with
        {
            TrailingMassT = WagonMassT,
            LengthM = _wagons.Sum(wagon => wagon.LengthM),
            RotatingMassFactor = _rotationFactor,
            MaxSpeedKmh = _wagons.Min(wagon => wagon.SpeedLimitKmh),
            Resistance = _isPassenger
                ? Polynomial(constant, _wagons.Average(wagon => wagon.RollingResistance), air, HeadWindKmh)
                : Polynomial(constant, 0, air, windKmh: 0),
        };
    }

    private VehicleSpec DescribeUnit(StockVehicle unit)
    {
        IReadOnlyList<AxleSpec> axles = AssumedAxles.For(unit);
        double maxSpeedKmh = unit.SpeedLimitKmh ?? unit.Effort.Select(row => row.SpeedKmh).Append(DefaultSpeedLimitKmh).Max();

        // TrainRuns' formula is on the empty mass, and ours is on the loaded one.
        double constant = (unit.BaseResistance * unit.DrivenMassT) + (unit.RollingResistance * Math.Max(0, unit.EmptyMassT - unit.DrivenMassT));
        double air = unit.AirResistance * unit.EmptyMassT;
        DriveSpec drive = DescribeDrive(unit, maxSpeedKmh);
        return new VehicleSpec
        {
            Name = unit.Name,
            Description = "From a railtoolkit file, with assumed axles, drive and brakes",
            MassT = unit.LoadedMassT,
            LengthM = unit.LengthM,
            MaxSpeedKmh = maxSpeedKmh,
            WheelRadiusM = AssumedRatings.WheelRadiusM,
            RotatingMassKg = AssumedRatings.RotatingMassKg(_rotationFactor - 1, unit.LoadedMassT, axles.Count),
            Axles = axles,
            Drive = drive,
            Engine = unit.IsDiesel ? new EngineSpec { PowerKw = EngineOverRimPower * drive.PowerKw } : null,
            Brake = new BrakeSpec { MaxForceKn = BrakeMps2 * unit.LoadedMassT },
            Resistance = Polynomial(constant / unit.LoadedMassT, 0, air / unit.LoadedMassT, HeadWindKmh),
            MaxJerkMps3 = AssumedRatings.JerkMps3,
            FixedLoadT = Math.Min(WagonMassT * _rotationFactor / _units.Length, Shape.RangeOf<VehicleSpec>("fixed_load_t").Max),
        };
    }

    private static DriveSpec DescribeDrive(StockVehicle unit, double maxSpeedKmh)
    {
        IReadOnlyList<(double SpeedKmh, double ForceKn)> effort =
            unit.Effort.Count > 0 ? unit.Effort : [(0, DefaultEffortShare * unit.DrivenMassT * Si.GravityMps2)];
        NumberRange powersKw = Shape.RangeOf<DriveSpec>("power_kw");
        return new DriveSpec
        {
            GearRatio = AssumedRatings.GearRatio,
            MaxForceKn = effort.Max(row => row.ForceKn),
            PowerKw = Math.Clamp(Math.Ceiling(PeakPowerKw(effort, maxSpeedKmh)), powersKw.Min, powersKw.Max),
            Effort = [.. unit.Effort.Select(row => new[] { row.SpeedKmh, row.ForceKn })],
        };
    }

    // Between two rows the force is linear and the power a parabola, whose top may lie between them.
    private static double PeakPowerKw(IReadOnlyList<(double SpeedKmh, double ForceKn)> effort, double maxSpeedKmh)
    {
        double peak = effort[^1].ForceKn * Math.Max(effort[^1].SpeedKmh, maxSpeedKmh);
        foreach (var (from, to) in effort.Zip(effort.Skip(1)))
        {
            double slope = (to.ForceKn - from.ForceKn) / (to.SpeedKmh - from.SpeedKmh);
            double topKmh = slope < 0 ? Math.Clamp((from.SpeedKmh - (from.ForceKn / slope)) / 2, from.SpeedKmh, to.SpeedKmh) : to.SpeedKmh;
            peak = Math.Max(peak, topKmh * (from.ForceKn + (slope * (topKmh - from.SpeedKmh))));
        }

        return peak / Si.KmhPerMps;
    }

    /// <summary>Expands constant + rolling v/v0 + air ((v + wind)/v0)² in powers of v.</summary>
    private static ResistanceSpec Polynomial(double constant, double rolling, double air, double windKmh)
    {
        double perKmh2 = air / (ReferenceSpeedKmh * ReferenceSpeedKmh);
        return new ResistanceSpec
        {
            BaseNPerKn = constant + (perKmh2 * windKmh * windKmh),
            PerKmh = (rolling / ReferenceSpeedKmh) + (2 * perKmh2 * windKmh),
            PerKmh2 = perKmh2,
            StartingNPerKn = 0,
        };
    }
}
