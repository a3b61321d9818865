using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Driving;

/// <summary>Notices a train that stalls or runs away, and words where, and by how much force it fell short.</summary>
internal sealed class ShortfallWatch(Train train, double stepS)
{
    /// <summary>A train that pulls for this long and gains less ground than this has stalled.</summary>
    private const double StallS = 30;
    private const double HeadwayM = 0.3;

    /// <summary>So has one that falls back this far.</summary>
    private const double RollBackM = 3;

    /// <summary>The same judgement, for a run that ends before it could be made.</summary>
    private const double SuspectS = 10;

    /// <summary>A braked train that gains speed downhill for this long is running away.</summary>
    private const double RunawayS = 5;
    private const double AveragingS = 2;

    private double _headwayAtM;
    private double _stalledS;
    private double _gainingS;
    private double _lastSpeedMps = train.SpeedMps;
    private double _accelerationMps2;
    private double _pullN;
    private double _neededN;
    private LineSection _stalledOn;

    public bool HasStalled => _stalledS >= StallS || IsRollingBack;

    public bool IsRunningAway => _gainingS >= RunawayS;

    /// <summary>What is wrong, as a sentence, or null.</summary>
    public string? Complaint => IsRunningAway ? Runaway() : _stalledS >= SuspectS || IsRollingBack ? Stall() : null;

    private bool IsRollingBack => train.PositionM < _headwayAtM - RollBackM;

    public void Observe(in DriverCommand driver)
    {
        double gain = stepS / AveragingS;
        _accelerationMps2 += (((train.SpeedMps - _lastSpeedMps) / stepS) - _accelerationMps2) * gain;
        _lastSpeedMps = train.SpeedMps;
        _gainingS = driver.BrakeShare > 0 && _accelerationMps2 > 0 && train.SpeedMps > 0 && train.Section.Grade < 0 ? _gainingS + stepS : 0;
        if (driver.Lever <= 0 || driver.Emergency || train.PositionM > _headwayAtM + HeadwayM)
        {
            _headwayAtM = train.PositionM;
            _stalledS = 0;
            return;
        }

        if (_stalledS == 0 || train.SpeedMps > 0)
        {
            _stalledOn = train.Section;
            _neededN = train.LineForceN + train.Resistance.AtN(0);
        }

        // The firmware gives a train that rolls back its brake and no traction, so then there is no pull to measure.
        double pullN = IsRollingBack ? Math.Min(Math.Min(driver.Lever * train.MaxTractionN, train.AvailableN(0)), GripN()) : PullN();
        _pullN = _stalledS == 0 || IsRollingBack ? pullN : _pullN + ((pullN - _pullN) * gain);
        _stalledS += stepS;
    }

    private static string Kn(double forceN) => Invariant($"{forceN / Si.Kilo:0.0} kN");

    private static string Place(double positionM, LineSection section) => Invariant($"at {Math.Max(0, positionM):0} m, on {section.Grade * Si.Kilo:0.#} per mille");

    private string Stall()
    {
        string verdict = _neededN > _pullN ? $"{Kn(_neededN - _pullN)} short"
            : IsRollingBack ? "but its brakes did not hold it until that force was there"
            : "so a brake must be holding it";
        string rolled = IsRollingBack ? " and rolled back" : "";
        return $"The train stalled{rolled} {Place(_headwayAtM, _stalledOn)}: it needs {Kn(_neededN)} to start and has {Kn(_pullN)}, {verdict}.";
    }

    private string Runaway() => Invariant($"The train cannot hold its speed downhill {Place(train.PositionM, train.Section)}: ")
        + Invariant($"at {train.SpeedMps * Si.KmhPerMps:0.0} km/h its braking is {Kn(train.InertialMassKg * _accelerationMps2)} short.");

    private double GripN()
    {
        double gripN = 0;
        foreach (TractionUnit unit in train.Units)
        {
            for (int i = 0; i < unit.Axles.Length; i++)
            {
                gripN += unit.WheelsetOf(i).Driven ? unit.Axles[i].PeakForceN : 0;
            }
        }

        return gripN;
    }

    /// <summary>The motors' force, whose mean is what the rail takes even from a spinning wheel. The rail force itself has the hill hold in it.</summary>
    private double PullN()
    {
        double pullN = 0;
        foreach (TractionUnit unit in train.Units)
        {
            foreach (Wheelset wheelset in unit.Wheelsets)
            {
                pullN += wheelset.MotorN;
            }
        }

        return pullN;
    }
}
