using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant.Power;

/// <summary>
/// A hydraulic transmission whose converters are filled in turn. Engine and assist motor add their torques on the pump
/// wheel's shaft, and the transmission trims its own fill to give the force that is asked.
/// </summary>
internal sealed class TorqueConverters
{
    /// <summary>The change down comes at this share of the speed of the change up.</summary>
    private const double ChangeDownShare = 0.92;

    /// <summary>Past twice its design speed a converter gives nothing; this much is kept so that a dying force has a finite cost.</summary>
    private const double LeastTorqueShare = 0.02;

    private readonly double[] _designMps;
    private readonly double _changeUpMps;
    private readonly double _peakEfficiency;
    private readonly double _gearEfficiency;
    private readonly double _assistSpeed;
    private readonly double _netEngineW;
    private readonly double _fillPerStep;
    private readonly double _changeoverPerStep;
    private readonly PiecewiseLinear _changeoverPower;
    private double _changeoverDone = 1;
    private int _inUse;

    public TorqueConverters(VehicleSpec vehicle, double stepS)
    {
        ConvertersSpec spec = vehicle.Converters!;
        _designMps = [.. spec.DesignSpeedsKmh.Select(speedKmh => speedKmh / Si.KmhPerMps)];
        _changeUpMps = 2 / ((1 / _designMps[0]) + (1 / _designMps[^1]));
        _peakEfficiency = spec.PeakEfficiency;
        _gearEfficiency = vehicle.Drive.Efficiency;
        _assistSpeed = vehicle.AssistSpeed();
        _netEngineW = vehicle.NetEngineW();
        _fillPerStep = stepS / spec.FillS;
        _changeoverPerStep = stepS / spec.ChangeoverS;

        // The study gives the depth, the height and the length; the shape between them is assumed.
        _changeoverPower = new([(0, 1), (0.12, spec.Dip), (0.2, spec.Dip), (0.5, spec.Overshoot), (1, 1)]);
    }

    /// <summary>The engine's freewheel has caught. After a start under way, that is when it reaches the assist motor's speed.</summary>
    public bool EngineEngaged { get; private set; } = true;

    /// <summary>How far the converter in use may be filled, from 0 to 1.</summary>
    public double Fill { get; private set; }

    /// <summary>The engine's power over what its notch should give.</summary>
    public double PowerFactor => _changeoverDone < 1 ? _changeoverPower.At(_changeoverDone) : 1;

    /// <summary>The assist motor's torque is limited, so a slow shaft gets only this share of its power.</summary>
    public double AssistShare { get; private set; } = 1;

    /// <summary>Power at the pump wheel for each newton at the rims.</summary>
    public double WattsPerN { get; private set; }

    /// <summary>Of the converter alone.</summary>
    public double Efficiency { get; private set; }

    /// <summary>The steady force on the engine alone, at its top notch.</summary>
    public double RatedN(double speedMps) => _netEngineW * NewtonsPerW(speedMps > _changeUpMps ? _designMps[^1] : _designMps[0], speedMps, 1);

    /// <param name="loaded">A tractive force is asked.</param>
    /// <param name="assisted">The pressure regulator is open.</param>
    public void Step(DieselEngine engine, double speedMps, bool loaded, bool assisted)
    {
        EngineEngaged = engine.Running && (EngineEngaged || !assisted || engine.Speed >= _assistSpeed);
        Fill = Math.Clamp(Fill + (loaded ? _fillPerStep : -_fillPerStep), 0, 1);
        Change(speedMps / (EngineEngaged ? engine.SetSpeed : _assistSpeed), loaded && Fill == 1 && EngineEngaged);

        double pumpSpeed = EngineEngaged ? engine.Speed : _assistSpeed;
        AssistShare = Math.Min(1, pumpSpeed / _assistSpeed);
        WattsPerN = 1 / NewtonsPerW(_designMps[_inUse], speedMps, pumpSpeed);
        Efficiency = speedMps / (WattsPerN * _gearEfficiency);
    }

    private double NewtonsPerW(double designMps, double speedMps, double pumpSpeed)
    {
        double bestMps = designMps * pumpSpeed;
        return _gearEfficiency * _peakEfficiency * Math.Max(LeastTorqueShare, 2 - (speedMps / bestMps)) / bestMps;
    }

    /// <param name="referredMps">The train's speed over the pump's, which is what decides the better converter.</param>
    private void Change(double referredMps, bool underLoad)
    {
        _changeoverDone += _changeoverPerStep;
        if (_inUse < _designMps.Length - 1 && referredMps > _changeUpMps)
        {
            _inUse++;
            _changeoverDone = underLoad && _changeoverDone >= 1 ? 0 : _changeoverDone;
        }
        else if (referredMps < ChangeDownShare * _changeUpMps)
        {
            _inUse = 0;
        }
    }
}
