using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Plant;

namespace LocoCtrl.Sim.Running;

/// <summary>Measures how the train as a whole moves.</summary>
internal sealed class MotionMeter(Train train, SpeedLimits limits, double stepS)
{
    private const double WindowS = 0.2;

    private readonly int _window = (int)Math.Round(WindowS / stepS);
    private readonly double[] _speedsMps = new double[(2 * (int)Math.Round(WindowS / stepS)) + 1];
    private int _samples;
    private int _newest;
    private double _furthestM;
    private double? _brakedAtM;

    public double MaxSpeedMps { get; private set; }

    public double MaxOverspeedMps { get; private set; }

    public double MaxAccelerationMps2 { get; private set; }

    public double MaxJerkMps3 { get; private set; }

    public double MaxRollbackM { get; private set; }

    public double? StopDistanceM => train.AtRest ? train.PositionM - _brakedAtM : null;

    public void Observe(in DriverCommand driver)
    {
        double speedMps = train.SpeedMps;
        MaxSpeedMps = Math.Max(MaxSpeedMps, speedMps);
        MaxOverspeedMps = Math.Max(MaxOverspeedMps, speedMps - limits.AtMps(train.PositionM));
        _furthestM = Math.Max(_furthestM, train.PositionM);
        MaxRollbackM = Math.Max(MaxRollbackM, _furthestM - train.PositionM);
        _brakedAtM = driver.BrakeShare > 0 ? _brakedAtM ?? train.PositionM : null;

        _newest = _newest + 1 == _speedsMps.Length ? 0 : _newest + 1;
        double meanMps = _speedsMps[_newest] = train.MeanSpeedMps;
        double windowS = _window * stepS;
        if (_samples >= _window)
        {
            double earlierMps = _speedsMps[Before(_window)];
            MaxAccelerationMps2 = Math.Max(MaxAccelerationMps2, Math.Abs(meanMps - earlierMps) / windowS);
            if (_samples >= 2 * _window)
            {
                double earliestMps = _speedsMps[Before(2 * _window)];
                MaxJerkMps3 = Math.Max(MaxJerkMps3, Math.Abs(meanMps - (2 * earlierMps) + earliestMps) / (windowS * windowS));
            }
        }

        _samples++;
    }

    private int Before(int steps) => _newest >= steps ? _newest - steps : _newest - steps + _speedsMps.Length;
}
