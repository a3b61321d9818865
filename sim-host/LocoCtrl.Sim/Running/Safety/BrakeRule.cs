using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Running.Safety;

/// <summary>A brake that has had time to build up must not give under half of what lever and rail allow for more than 3 s.</summary>
internal sealed class BrakeRule(Train train, double stepS)
{
    public const double LeastShare = 0.5;

    private const double AllowedS = 3;

    /// <summary>A standing train needs only the force that holds it.</summary>
    private const double MovingMps = 0.1;

    /// <summary>Both forces are averaged, so that one jolt at a rail joint does not start the time afresh.</summary>
    private const double AveragingS = 0.2;

    private readonly double _buildUpS = train.Units.ToArray().Max(unit => unit.Vehicle.Brake.DeadTimeS + unit.Vehicle.Brake.BuildUpS);
    private readonly double[] _axleBrakeN = [.. train.Units.ToArray().Select(unit => unit.Vehicle.AxleBrakeForceN())];
    private Spell _spell = new(AllowedS, stepS);
    private double _dueShare;
    private double _comingShare;
    private double _comingS;
    private double _givenN;
    private double _allowedN;

    /// <summary>Returns the margin.</summary>
    public double Observe(in DriverCommand driver)
    {
        FollowLever(driver.BrakeShare);
        if (_dueShare == 0 || Math.Abs(train.SpeedMps) < MovingMps)
        {
            _givenN = _allowedN = 0;
            return _spell.Observe(0);
        }

        // The force is taken at the rim. At the rail, a light application on a steep climb is all spent on slowing the wheels themselves.
        (double givenN, double gripN) = (0, 0);
        for (int u = 0; u < train.Units.Length; u++)
        {
            TractionUnit unit = train.Units[u];
            foreach (Wheelset wheelset in unit.Wheelsets)
            {
                givenN += (wheelset.BrakingN - wheelset.MotorN) * Math.Sign(unit.SpeedMps);
            }

            foreach (AxleContact axle in unit.Axles)
            {
                gripN += double.MinNative(axle.PeakForceN, _axleBrakeN[u]);
            }
        }

        _givenN += (givenN - _givenN) * stepS / AveragingS;
        _allowedN += (Math.Min(gripN, _dueShare * train.MaxUnitBrakeN) - _allowedN) * stepS / AveragingS;
        return _spell.Observe((1 - (_givenN / _allowedN)) / (1 - LeastShare));
    }

    /// <summary>What is due falls with the lever at once, and rises to what the lever has asked for throughout one build-up time.</summary>
    private void FollowLever(double share)
    {
        if (share <= _dueShare)
        {
            (_dueShare, _comingS) = (share, 0);
            return;
        }

        _comingShare = _comingS == 0 ? share : Math.Min(_comingShare, share);
        _comingS += stepS;
        if (_comingS >= _buildUpS)
        {
            (_dueShare, _comingS) = (_comingShare, 0);
        }
    }
}
