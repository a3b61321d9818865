using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant.Power;

/// <summary>A governed diesel. Speeds are shares of the rated one. It carries the auxiliaries at any speed from idle up.</summary>
internal sealed class DieselEngine
{
    /// <summary>The starter turns an engine that will not fire at this share of idle.</summary>
    private const double CrankingShare = 0.3;
    private const double RunDownS = 3;

    private readonly EngineSpec _spec;
    private readonly double _netW;
    private readonly double _stepS;
    private readonly double _lagGain;
    private readonly double _idleKgPerS;
    private readonly double _kgPerJ;
    private double _governedSpeed;
    private double _crankedS;

    public DieselEngine(VehicleSpec vehicle, double stepS)
    {
        _spec = vehicle.Engine!;
        _netW = vehicle.NetEngineW();
        _stepS = stepS;
        _lagGain = 1 - Math.Exp(-stepS / _spec.LagS);
        Speed = SetSpeed = _governedSpeed = _spec.IdleSpeed;

        // A Willans line: the fuel that turns the engine, and a fixed amount more for each joule at the shaft.
        double ratedKgPerS = _spec.RatedFuelGPerKwh / Si.Kilo * _spec.PowerKw / Si.SecondsPerHour;
        _idleKgPerS = _spec.IdleFuelShare * ratedKgPerS;
        _kgPerJ = (ratedKgPerS - NoLoadKgPerS(1)) / (_spec.PowerKw * Si.Kilo);
    }

    public bool Running { get; private set; } = true;

    public int Notch { get; private set; }

    /// <summary>The speed that the notch asks for.</summary>
    public double SetSpeed { get; private set; }

    public double Speed { get; private set; }

    /// <summary>What it has just now for traction and charging.</summary>
    public double NetW => Running ? _netW * Speed * Speed * Speed : 0;

    public double FuelKg { get; private set; }

    public double StoppedS { get; private set; }

    public int Starts { get; private set; }

    /// <summary>What idling would have burnt while it was stopped, less what its starts did.</summary>
    public double IdlingSavedKg => _idleKgPerS * (StoppedS - (Starts * _spec.StartFuelS));

    /// <param name="powerFactor">How a changeover of the converters disturbs its power; 1 at other times.</param>
    public void Govern(Actuators actuators, double powerFactor)
    {
        Notch = (int)Math.Round(actuators.EngineShare * _spec.Notches);
        SetSpeed = PiecewiseLinear.Between(_spec.IdleSpeed, 1, (double)Notch / _spec.Notches);
        if (actuators.EngineStop)
        {
            Running = false;
            _crankedS = 0;
            Speed = Math.Max(0, Speed - (_stepS / RunDownS));
        }
        else if (Running)
        {
            _governedSpeed += (SetSpeed - _governedSpeed) * _lagGain;
            Speed = powerFactor == 1 ? _governedSpeed : Math.Max(_spec.IdleSpeed, _governedSpeed * Math.Cbrt(powerFactor));
        }
        else
        {
            Crank(actuators.EngineWillNotFire);
        }
    }

    /// <summary>For an engine that the controller does not govern: it turns just fast enough for its load.</summary>
    public void Follow(double netW) => Speed = Math.Clamp(Math.Cbrt(netW / _netW), _spec.IdleSpeed, 1);

    /// <summary>Books one step at this power.</summary>
    public void Burn(double shaftW)
    {
        if (Running)
        {
            FuelKg += (NoLoadKgPerS(Speed) + (_kgPerJ * shaftW)) * _stepS;
        }
        else
        {
            StoppedS += _stepS;
        }
    }

    private double NoLoadKgPerS(double speed) => _idleKgPerS * speed * speed / (_spec.IdleSpeed * _spec.IdleSpeed);

    private void Crank(bool willNotFire)
    {
        _crankedS = Math.Min(_crankedS + _stepS, willNotFire ? CrankingShare * _spec.StartS : _spec.StartS);
        Speed = _governedSpeed = _spec.IdleSpeed * _crankedS / _spec.StartS;
        if (_crankedS >= _spec.StartS)
        {
            Running = true;
            Starts++;
            FuelKg += _idleKgPerS * _spec.StartFuelS;
        }
    }
}
