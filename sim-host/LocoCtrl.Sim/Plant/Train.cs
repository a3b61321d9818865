using LocoCtrl.Sim.Plant.Bodies;
using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>The units and wagons of a scenario on their line. Its position and speed are the leading unit's.</summary>
internal sealed class Train
{
    /// <summary>Wagons may still sway on their couplers this fast behind a unit that has stopped.</summary>
    private const double SwayMps = 0.02;

    private readonly TractionUnit[] _units;
    private readonly TrainPart[] _parts;
    private readonly ITrainMotion _motion;
    private readonly Body _lead;
    private readonly AirBrake _wagonBrake;
    private readonly double _startEnergyJ;

    public Train(Scenario scenario)
    {
        ScenarioSpec spec = scenario.Spec;
        Rails = new RailMap(scenario);
        List<TractionUnit> units = [];
        List<TrainPart> parts = [];
        foreach (VehicleSpec vehicle in scenario.Units)
        {
            units.Add(new TractionUnit(vehicle, spec, Rails, LengthM, AxleCount));
            parts.Add(TrainPart.Of(vehicle, LengthM));
            LengthM += vehicle.LengthM;
            AxleCount += vehicle.Axles.Count;
        }

        _units = [.. units];
        _parts = [.. parts, TrainPart.Of(spec.Train, LengthM)];
        LengthM += _parts[^1].LengthM;
        MassKg = _parts.Sum(part => part.MassKg);
        InertialMassKg = _parts.Sum(part => part.InertiaKg) + (scenario.Units.Sum(unit => unit.Axles.Count * unit.RotatingMassKg) * spec.Plant.WheelInertiaFactor);
        MaxTractionN = scenario.Units.Sum(unit => unit.Drive.MaxForceKn) * Si.Kilo;
        MaxUnitBrakeN = scenario.Units.Sum(unit => unit.Brake.MaxForceKn) * Si.Kilo;
        MaxWagonBrakeN = _parts[^1].BrakeN;
        Resistance = _parts.Aggregate(default(TrainResistance), (sum, part) => sum + part.Resistance);
        Profile = new LineProfile(scenario.Line, spec.Plant.PointMass);
        _wagonBrake = new AirBrake(1, scenario.WagonBrakeTiming(), spec.Plant.StepMs / Si.Kilo, spec.Controller.StepS);
        _motion = Couple(spec);
        _lead = _motion.Lead;
        MeanSpeedMps = SpeedMps;
        Refresh();
        _startEnergyJ = _motion.EnergyJ;
    }

    public ReadOnlySpan<TractionUnit> Units => _units;

    public RailMap Rails { get; }

    public LineProfile Profile { get; }

    public TrainResistance Resistance { get; }

    public EnergyLedger Ledger { get; } = new();

    public int AxleCount { get; }

    public double LengthM { get; }

    public double MassKg { get; }

    /// <summary>With every rotating part.</summary>
    public double InertialMassKg { get; }

    /// <summary>Force of all units at full demand, either way, and of the wagons' own brakes.</summary>
    public double MaxTractionN { get; }

    public double MaxUnitBrakeN { get; }

    public double MaxWagonBrakeN { get; }

    public double PositionM => _lead.PositionM;

    public double SpeedMps => _lead.SpeedMps;

    /// <summary>The speed of the centre of mass, which the surges in the couplers do not move.</summary>
    public double MeanSpeedMps { get; private set; }

    public bool AtRest => SpeedMps == 0 && Math.Abs(MeanSpeedMps) < SwayMps;

    /// <summary>There is a coupler: the train is more than one unit.</summary>
    public bool IsCoupled => _units.Length > 1 || _parts[^1].MassKg > 0;

    /// <summary>In the coupler behind the last unit; tension is positive.</summary>
    public double DrawbarN => _motion.DrawbarN;

    /// <summary>The greatest magnitude so far in any coupler.</summary>
    public double GreatestCouplerN => _motion.GreatestCouplerN;

    /// <summary>The section under the front.</summary>
    public LineSection Section => Profile.SectionAt(PositionM, out _, out _);

    /// <summary>Grade and curve, positive where they hold the train back.</summary>
    public double LineForceN => LineForceAtN(PositionM);

    public SupplyTotals Supplies => new(this);

    /// <summary>The worse of the two books: up to the rims, and from them on.</summary>
    public double EnergyBalanceError => Math.Max(Supplies.BalanceError(Ledger), Ledger.BalanceError(_motion.EnergyJ - _startEnergyJ));

    /// <summary><see cref="LineForceN"/> with the front at any place.</summary>
    public double LineForceAtN(double positionM)
    {
        double totalN = 0;
        foreach (ref TrainPart part in _parts.AsSpan())
        {
            (double gradeN, double curveN) = Profile.ForcesOn(part, positionM);
            totalN += gradeN + curveN;
        }

        return totalN;
    }

    /// <summary>What tunnels add to the air resistance with the front at a place, divided by the square of the speed.</summary>
    public double TunnelAtNs2PerM2(double positionM)
    {
        double total = 0;
        foreach (ref TrainPart part in _parts.AsSpan())
        {
            total += Profile.TunnelNs2PerM2(part, positionM);
        }

        return total;
    }

    /// <summary>The greatest tractive force that all units can keep up at a speed, which leaves out any assist.</summary>
    public double AvailableN(double speedMps)
    {
        double totalN = 0;
        foreach (TractionUnit unit in _units)
        {
            totalN += Math.Min(unit.Drive.AvailableN(speedMps), unit.Supply.Converters?.RatedN(speedMps) ?? double.PositiveInfinity);
        }

        return totalN;
    }

    /// <summary>The same with the assist that is being given now.</summary>
    public double AssistedN(double speedMps)
    {
        double totalN = 0;
        foreach (TractionUnit unit in _units)
        {
            double ratedN = unit.Drive.AvailableN(speedMps);
            totalN += unit.Supply.Converters is { } converters ? Math.Min(ratedN, Math.Max(converters.RatedN(speedMps), unit.Drive.SupplyLimitN)) : ratedN;
        }

        return totalN;
    }

    /// <summary>The wagons' brakes follow the lever directly, from 0 to 1. Call it once in each control step.</summary>
    public void ApplyWagonBrakes(double share) => _wagonBrake.Command([share]);

    /// <summary>Looks up the line and the rails afresh. Call it once in each control step.</summary>
    public void Refresh() => _motion.Refresh();

    public void Advance(int plantSteps)
    {
        if (plantSteps > 0)
        {
            _motion.Advance(plantSteps, _wagonBrake, Ledger);
            MeanSpeedMps = _motion.MeanSpeedMps;
        }
    }

    private ITrainMotion Couple(ScenarioSpec spec)
    {
        var roughness = new Roughness(spec.Plant);
        double stepS = spec.Plant.StepMs / Si.Kilo;
        Body BodyOf(TractionUnit[] units, TrainPart[] parts) => new(units, parts, Profile, stepS) { SpeedMps = spec.StartSpeedKmh / Si.KmhPerMps };
        if (roughness.CouplerStiffnessNPerM == 0 || !IsCoupled)
        {
            return new RigidTrain(BodyOf(_units, _parts), _units.Length);
        }

        WagonChain? wagons = _parts[^1].MassKg > 0 ? new WagonChain(spec, _parts[^1].BehindM, _parts[^2].MassKg, Profile) : null;
        return new ElasticTrain([.. _units.Select((unit, i) => BodyOf([unit], [_parts[i]]))], wagons, roughness, stepS);
    }
}
