using LocoCtrl.Sim.Plant;

namespace LocoCtrl.Sim.Driving;

/// <summary>The driver's hand: turns a wanted force into a lever position, and feels what the train makes of it.</summary>
internal sealed class Lever(Train train, Handling handling, double stepS)
{
    private const double TractionLearningS = 5;
    private const double BrakeLearningS = 1;
    private const double LeastBrakeGain = 0.3;
    private const double GreatestBrakeGain = 1.6;

    /// <summary>Lighter braking than this share of the lever says too little about the brakes.</summary>
    private const double TellingBrakeShare = 0.05;
    private const double RollingMps = 0.1;

    private double _askedN;
    private double _expectedBrakeN;
    private double _lastSpeedMps = train.MeanSpeedMps;

    /// <summary>What the brakes give, over what their rating promises.</summary>
    private double _brakeGain = 1;

    public double Position { get; private set; }

    public double AccelerationMps2 { get; private set; }

    /// <summary>The force that acts now. Traction may be less than was asked, for want of power or adhesion.</summary>
    public double ForceN { get; private set; }

    /// <summary>What the drive has lately given when asked for all it has, over what was expected. At most 1.</summary>
    public double TractionGain { get; private set; } = 1;

    /// <summary>Call once in each step, before the lever is moved.</summary>
    public void Feel(double adhesion)
    {
        double speedMps = train.MeanSpeedMps;
        AccelerationMps2 = (speedMps - _lastSpeedMps) / stepS;
        _lastSpeedMps = speedMps;
        _expectedBrakeN += ((Math.Max(0, -Position) * handling.FullBrakeN) - _expectedBrakeN) * stepS / handling.LagS;
        ForceN = _askedN;
        if (speedMps < RollingMps)
        {
            return;
        }

        double feltN = (handling.MassKg * AccelerationMps2) + train.LineForceN + (train.TunnelAtNs2PerM2(train.PositionM) * speedMps * speedMps) + handling.ResistanceN(speedMps);
        if (_askedN > 0)
        {
            ForceN = Math.Clamp(feltN, 0, _askedN);
            double expectedN = handling.AvailableN(speedMps, adhesion);
            if (expectedN > 0 && _askedN >= TractionGain * expectedN)
            {
                TractionGain += (Math.Min(1, ForceN / Math.Min(_askedN, expectedN)) - TractionGain) * stepS / TractionLearningS;
            }
        }
        else if (_expectedBrakeN > TellingBrakeShare * handling.FullBrakeN)
        {
            _brakeGain = Math.Clamp(_brakeGain + (((-feltN / _expectedBrakeN) - _brakeGain) * stepS / BrakeLearningS), LeastBrakeGain, GreatestBrakeGain);
        }
    }

    public void MoveTowards(double wantedN, double adhesion)
    {
        // The part of the lever's travel that gives no force need not be ramped through.
        double fromN = wantedN < ForceN ? ForceN : _askedN;
        double mostBrakeN = handling.MostBrakeShare(adhesion) * handling.FullBrakeN * _brakeGain;
        Set(handling.Ramp(fromN, Math.Max(wantedN, -mostBrakeN), stepS));
    }

    /// <summary>Moves at once, as on a standing train, and leaves the ramp to the firmware.</summary>
    public void Set(double forceN)
    {
        double fullN = forceN > 0 ? train.MaxTractionN : handling.FullBrakeN * _brakeGain;
        Position = Math.Clamp(forceN / fullN, -1, 1);
        _askedN = Position * fullN;
    }
}
