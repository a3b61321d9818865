using LocoCtrl.Sim.Plant;

namespace LocoCtrl.Sim.Driving;

/// <summary>Notices a train that stalls or runs away, and words where, and by how much force it fell short.</summary>
internal sealed class ShortfallWatch(Train train, double stepS)
{
    /// <summary>A train that pulls for this long and gains less ground than this has stalled.</summary>
    private const double StallS = 30;
    private const double HeadwayM = 0.3;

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

    public bool HasStalled => _stalledS >= StallS;

    public bool IsRunningAway => _gainingS >= RunawayS;

    /// <summary>What is wrong, as a sentence, or null.</summary>
    public string? Complaint => IsRunningAway ? Runaway() : _stalledS >= SuspectS ? Stall() : null;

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

        _pullN = _stalledS == 0 ? PullN() : _pullN + ((PullN() - _pullN) * gain);
        _stalledS += stepS;
    }

    private static string Kn(double forceN) => FormattableString.Invariant($"{forceN / Si.Kilo:0.0} kN");

    private string Place(double positionM) => FormattableString.Invariant($"at {positionM:0} m, on {train.Section.Grade * Si.Kilo:0.#} per mille");

    private string Stall()
    {
        double neededN = train.LineForceN + train.Resistance.AtN(0);
        string cause = neededN > _pullN ? $"{Kn(neededN - _pullN)} short" : "so a brake must be holding it";
        return $"The train stalled {Place(_headwayAtM)}: it needs {Kn(neededN)} to start and pulls with {Kn(_pullN)}, {cause}.";
    }

    private string Runaway() => FormattableString.Invariant(
        $"The train cannot hold its speed downhill {Place(train.PositionM)}: at {train.SpeedMps * Si.KmhPerMps:0.0} km/h its braking is {Kn(train.InertialMassKg * _accelerationMps2)} short.");

    /// <summary>The motors' force, as far as the rail takes it. The rail force of a standing wheel also has its brake in it.</summary>
    private double PullN()
    {
        double pullN = 0;
        foreach (TractionUnit unit in train.Units)
        {
            foreach (Wheelset wheelset in unit.Wheelsets)
            {
                pullN += wheelset.SpeedMps > 0 && wheelset.Driven ? wheelset.RailForceN : wheelset.MotorN;
            }
        }

        return pullN;
    }
}
