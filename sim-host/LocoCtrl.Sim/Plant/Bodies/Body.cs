using System.Runtime.CompilerServices;
using LocoCtrl.Sim.Plant.Rail;

namespace LocoCtrl.Sim.Plant.Bodies;

/// <summary>A mass on the wheels of its units: one unit of an elastic train, or the whole of a rigid one.</summary>
/// <param name="parts">Those of its units, in their order, and then any wagons.</param>
internal sealed class Body(TractionUnit[] units, TrainPart[] parts, LineProfile line, double stepS)
{
    private readonly TrainResistance _resistance = parts.Aggregate(default(TrainResistance), (sum, part) => sum + part.Resistance);
    private readonly double _wagonBrakeN = parts.Sum(part => part.BrakeN);
    private readonly double _inertiaNsPerM = parts.Sum(part => part.InertiaKg) / stepS;
    private readonly double _mpsPerN = stepS / parts.Sum(part => part.InertiaKg);
    private readonly (double GradeN, double CurveN)[] _lineOfPart = new (double, double)[parts.Length];
    private double _gradeN;
    private double _curveN;
    private double _changeMps;
    private double _frictionShare;

    public double InertiaKg => _inertiaNsPerM * stepS;

    /// <summary>How far it has come from where it started.</summary>
    public double PositionM { get; private set; }

    public double SpeedMps { get; set; }

    public double MeanSpeedMps { get; private set; }

    /// <summary>Positive where it holds the body back.</summary>
    public double GradeN => _gradeN;

    public double EnergyJ =>
        (0.5 * InertiaKg * SpeedMps * SpeedMps) + parts.Sum(part => part.WeightN * line.HeightUnder(part, PositionM)) + units.Sum(unit => unit.WheelsEnergyJ);

    /// <summary>Looks up the line and the rails afresh.</summary>
    public void Refresh()
    {
        _gradeN = _curveN = 0;
        for (int i = 0; i < parts.Length; i++)
        {
            _lineOfPart[i] = line.ForcesOn(parts[i], PositionM, SpeedMps);
            _gradeN += _lineOfPart[i].GradeN;
            _curveN += _lineOfPart[i].CurveN;
        }

        foreach (TractionUnit unit in units)
        {
            unit.Refresh(PositionM, SpeedMps);
        }
    }

    /// <param name="couplersN">What its neighbours push it forwards with.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double couplersN, double wagonBrakeShare, EnergyLedger ledger)
    {
        double beforeMps = SpeedMps;
        double absSpeedMps = Math.Abs(beforeMps);
        double flooredSpeedMps = double.MaxNative(absSpeedMps, CreepLaw.SpeedFloorMps);
        double pushN = couplersN - _gradeN;
        double holdingN = 0;
        foreach (TractionUnit unit in units)
        {
            unit.StepWheels(PositionM, beforeMps, flooredSpeedMps, ref pushN, ref holdingN);
        }

        // These oppose motion but cannot cause it: they give the force that would stop the body, as far as they can.
        double resistanceN = _resistance.AtN(absSpeedMps) + _curveN;
        double wagonBrakeN = wagonBrakeShare * _wagonBrakeN;
        double frictionN = resistanceN + wagonBrakeN + holdingN;
        double stoppingN = pushN + (beforeMps * _inertiaNsPerM);
        bool held = Math.Abs(stoppingN) <= frictionN;
        double share = _frictionShare = !held ? (stoppingN > 0 ? 1 : -1) : frictionN > 0 ? stoppingN / frictionN : 0;
        _changeMps = held ? -beforeMps : (pushN - (share * frictionN)) * _mpsPerN;
        SpeedMps = beforeMps + _changeMps;

        double meanMps = MeanSpeedMps = 0.5 * (beforeMps + SpeedMps);
        PositionM += meanMps * stepS;
        ledger.ResistanceJ += share * resistanceN * meanMps * stepS;
        ledger.FrictionBrakeJ += share * wagonBrakeN * meanMps * stepS;
        foreach (TractionUnit unit in units)
        {
            unit.Finish(PositionM, SpeedMps, meanMps, share, ledger);
        }
    }

    /// <summary>In a rigid train, the force in the coupler ahead of a part: what it takes to move all from there back as they moved.</summary>
    public double TensionAheadN(int firstPart, double wagonBrakeShare)
    {
        double tensionN = 0;
        for (int i = firstPart; i < parts.Length; i++)
        {
            double frictionN = parts[i].Resistance.AtN(Math.Abs(SpeedMps)) + _lineOfPart[i].CurveN + (wagonBrakeShare * parts[i].BrakeN);
            tensionN += (parts[i].InertiaKg * _changeMps / stepS) + _lineOfPart[i].GradeN + (_frictionShare * frictionN) - (i < units.Length ? units[i].RailForceN : 0);
        }

        return tensionN;
    }
}
