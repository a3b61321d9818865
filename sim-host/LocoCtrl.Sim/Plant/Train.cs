using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>The whole train as one rigid body on its units' wheels. Grade and curve act at its front.</summary>
internal sealed class Train
{
    private const double WagonLengthPerAxleM = 3.5;

    private readonly TractionUnit[] _units;
    private readonly double _stepS;
    private readonly double _bodyMassKg;
    private readonly double _wagonBrakeGain;
    private readonly double _startEnergyJ;
    private double _validFromM;
    private double _validToM;
    private double _gradeForceN;
    private double _curveForceN;
    private double _wagonBrakeTargetN;
    private double _wagonBrakeN;

    public Train(Scenario scenario)
    {
        ScenarioSpec spec = scenario.Spec;
        var rails = new RailMap(scenario);
        var units = new List<TractionUnit>();
        foreach (VehicleSpec vehicle in scenario.Units)
        {
            units.Add(new TractionUnit(vehicle, spec, rails, LengthM, AxleCount));
            LengthM += vehicle.LengthM;
            AxleCount += vehicle.Axles.Count;
        }

        _units = [.. units];
        _stepS = spec.Plant.StepMs / Si.Kilo;
        double unitsKg = scenario.Units.Sum(unit => unit.MassT) * Si.Kilo;
        double trailingKg = spec.Train.TrailingMassT * Si.Kilo;
        MassKg = unitsKg + trailingKg;
        _bodyMassKg = unitsKg + (trailingKg * spec.Train.RotatingMassFactor);
        InertialMassKg = _bodyMassKg + (scenario.Units.Sum(unit => unit.Axles.Count * unit.RotatingMassKg) * spec.Plant.WheelInertiaFactor);
        LengthM += spec.Train.LengthM ?? (WagonLengthPerAxleM * spec.Train.TrailingMassT / spec.Train.AxleLoadT);
        MaxTractionN = scenario.Units.Sum(unit => unit.Drive.MaxForceKn) * Si.Kilo;
        MaxUnitBrakeN = scenario.Units.Sum(unit => unit.Brake.MaxForceKn) * Si.Kilo;
        MaxWagonBrakeN = trailingKg * spec.Train.BrakeMps2;
        _wagonBrakeGain = 1 - Math.Exp(-_stepS / scenario.Units[0].BrakeLagS());
        Profile = new LineProfile(scenario.Line);
        Resistance = new TrainResistance(scenario);
        SpeedMps = spec.StartSpeedKmh / Si.KmhPerMps;
        _startEnergyJ = EnergyJ();
        Refresh();
    }

    public ReadOnlySpan<TractionUnit> Units => _units;

    public LineProfile Profile { get; }

    public TrainResistance Resistance { get; }

    public EnergyLedger Ledger { get; } = new();

    public int AxleCount { get; }

    public double LengthM { get; }

    public double MassKg { get; }

    /// <summary>With every rotating part.</summary>
    public double InertialMassKg { get; }

    /// <summary>Force of all units at full lever, either way, and of the wagons' own brakes.</summary>
    public double MaxTractionN { get; }

    public double MaxUnitBrakeN { get; }

    public double MaxWagonBrakeN { get; }

    public double PositionM { get; private set; }

    public double SpeedMps { get; private set; }

    /// <summary>The section under the front.</summary>
    public LineSection Section { get; private set; }

    /// <summary>Grade and curve, positive where they hold the train back.</summary>
    public double LineForceN => _gradeForceN + _curveForceN;

    public SupplyTotals Supplies => new(this);

    /// <summary>The worse of the two books: up to the rims, and from them on.</summary>
    public double EnergyBalanceError => Math.Max(Supplies.BalanceError(Ledger), Ledger.BalanceError(EnergyJ() - _startEnergyJ));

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

    /// <summary>The wagons' brakes follow the lever directly, from 0 to 1.</summary>
    public void ApplyWagonBrakes(double share) => _wagonBrakeTargetN = share * MaxWagonBrakeN;

    /// <summary>Looks up the line and the rails afresh. Needed each control step; the plant step calls it at every boundary.</summary>
    public void Refresh()
    {
        Section = Profile.SectionAt(PositionM, out _validFromM, out _validToM);
        _gradeForceN = MassKg * Si.GravityMps2 * Section.Grade;
        _curveForceN = MassKg * Si.GravityMps2 * Section.CurveResistance;
        double flooredSpeedMps = Math.Max(Math.Abs(SpeedMps), CreepLaw.SpeedFloorMps);
        foreach (TractionUnit unit in _units)
        {
            foreach (AxleContact axle in unit.Axles)
            {
                axle.Refresh(PositionM, flooredSpeedMps, unit.Sand.OnRail);
                _validFromM = double.MaxNative(_validFromM, axle.ValidFromM);
                _validToM = double.MinNative(_validToM, axle.ValidToM);
            }
        }
    }

    public void Advance(int plantSteps)
    {
        for (int i = 0; i < plantSteps; i++)
        {
            Step();
        }
    }

    private void Step()
    {
        if (PositionM < _validFromM || PositionM >= _validToM)
        {
            Refresh();
        }

        double beforeMps = SpeedMps;
        double absSpeedMps = Math.Abs(beforeMps);
        double flooredSpeedMps = double.MaxNative(absSpeedMps, CreepLaw.SpeedFloorMps);
        double pushN = -_gradeForceN;
        double holdingN = 0;
        foreach (TractionUnit unit in _units)
        {
            unit.StepWheels(beforeMps, flooredSpeedMps, ref pushN, ref holdingN);
        }

        _wagonBrakeN = _wagonBrakeN + _wagonBrakeTargetN < 0.01 ? 0 : _wagonBrakeN + ((_wagonBrakeTargetN - _wagonBrakeN) * _wagonBrakeGain);

        // These oppose motion but cannot cause it: they give the force that would stop the train, as far as they can.
        double resistanceN = Resistance.AtN(absSpeedMps) + _curveForceN;
        double frictionN = resistanceN + _wagonBrakeN + holdingN;
        double stoppingN = pushN + (beforeMps * (_bodyMassKg / _stepS));
        bool held = Math.Abs(stoppingN) <= frictionN;
        double share = !held ? Math.CopySign(1, stoppingN) : frictionN > 0 ? stoppingN / frictionN : 0;
        SpeedMps = held ? 0 : beforeMps + ((pushN - (share * frictionN)) * (_stepS / _bodyMassKg));

        double meanMps = 0.5 * (beforeMps + SpeedMps);
        PositionM += meanMps * _stepS;
        Ledger.ResistanceJ += share * resistanceN * meanMps * _stepS;
        Ledger.FrictionBrakeJ += share * _wagonBrakeN * meanMps * _stepS;
        foreach (TractionUnit unit in _units)
        {
            unit.Finish(meanMps, share, Ledger);
        }
    }

    private double EnergyJ()
    {
        double energyJ = (0.5 * _bodyMassKg * SpeedMps * SpeedMps) + (MassKg * Si.GravityMps2 * Profile.HeightM(PositionM));
        foreach (TractionUnit unit in _units)
        {
            foreach (Wheelset wheelset in unit.Wheelsets)
            {
                energyJ += 0.5 * wheelset.MassKg * wheelset.SpeedMps * wheelset.SpeedMps;
            }
        }

        return energyJ;
    }
}
