using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Wiring;

/// <summary>One axle's speed sensor and its counter: on the motor's shaft, or on the wheel.</summary>
internal sealed class Encoder
{
    private readonly TractionUnit _unit;
    private readonly int _axle;
    private readonly Wheelset _wheelset;
    private readonly Drivetrain? _rotor;
    private readonly FaultSchedule _faults;
    private readonly Noise _noise;
    private readonly Scatter _edges;
    private readonly int _pulsesPerTurn;
    private readonly double _pulsesPerM;
    private readonly double _pulsesPerRad;
    private readonly double _ripplePulses;
    private readonly double _ripplePhaseRad;
    private readonly double _edgeErrorCounts;
    private readonly double _stepS;
    private readonly bool _reverse;
    private double _turnedPulses;
    private double _lastPulses;
    private double _counter;

    public Encoder(TractionUnit unit, int axle, ScenarioSpec scenario, FaultSchedule faults, Noise noise)
    {
        var roughness = new Roughness(scenario.Plant);
        SensorSpec sensors = scenario.Sensors;
        _unit = unit;
        _axle = axle;
        _wheelset = unit.WheelsetOf(axle);
        _rotor = sensors.PulsesPerWheelRev is null ? _wheelset.Drivetrain : null;
        _faults = faults;
        _noise = noise;
        _edges = new Scatter(scenario.Seed, Chance.EncoderEdge, unit.FirstAxle + axle);
        _pulsesPerTurn = sensors.PulsesPerWheelRev ?? sensors.PulsesPerMotorRev;
        _pulsesPerRad = sensors.PulsesPerWheelTurn(unit.Vehicle) / Math.Tau;
        _pulsesPerM = _pulsesPerRad / unit.Vehicle.WheelRadiusM;
        _ripplePulses = roughness.EncoderRipple * _pulsesPerTurn / Math.Tau;
        _ripplePhaseRad = Math.Tau * new Scatter(scenario.Seed, Chance.RipplePhase).Uniform(unit.FirstAxle + axle);
        _edgeErrorCounts = roughness.EncoderEdgeErrorCounts;
        _stepS = scenario.Controller.StepS;
        _reverse = scenario.Direction == Direction.Reverse;

        // Each counter starts at its own count, and each wheel at its own place between two pulses.
        _counter = noise.Uniform() * ushort.MaxValue;
        _turnedPulses = TurnedPulses();
    }

    /// <summary>The 16-bit count now.</summary>
    public int Read()
    {
        double turnedPulses = TurnedPulses();
        double pulses = turnedPulses - _turnedPulses;
        _turnedPulses = turnedPulses;
        if (_faults.AnyActing)
        {
            pulses = _faults.Acts(FaultKind.SpeedSensorStuck, _axle) ? _lastPulses : pulses;
            _lastPulses = pulses;
            pulses *= _faults.Acts(FaultKind.SpeedSensorMiscount, _axle, out double gained) ? 1 + gained : 1;
            pulses += _faults.Acts(FaultKind.SpeedSensorNoisy, _axle, out double deviationMps) ? deviationMps * _stepS * _pulsesPerM * _noise.Normal() : 0;
            pulses = _faults.Acts(FaultKind.SpeedSensorDead, _axle) ? 0 : pulses;
        }
        else
        {
            _lastPulses = pulses;
        }

        _counter += _reverse ? -pulses : pulses;
        return (int)(EdgesPassed(_counter) & ushort.MaxValue);
    }

    /// <summary>How far the sensor's disc has turned against its housing, as an eccentric disc shows it.</summary>
    private double TurnedPulses()
    {
        double pulses = ((_wheelset.TravelM + (_rotor?.TwistM ?? 0)) * _wheelset.RadiusRatio * _pulsesPerM) + ((_unit.Vibration?.PitchRad(_axle) ?? 0) * _pulsesPerRad);
        return _ripplePulses == 0 ? pulses : pulses + (_ripplePulses * Math.Sin((Math.Tau * pulses / _pulsesPerTurn) + _ripplePhaseRad));
    }

    /// <summary>Each edge of the disc lies a little off its place, by the same amount in every turn.</summary>
    private long EdgesPassed(double pulses)
    {
        if (_edgeErrorCounts == 0)
        {
            return (long)Math.Floor(pulses);
        }

        long nearest = (long)Math.Floor(pulses + 0.5);
        long onDisc = nearest % _pulsesPerTurn;
        return pulses >= nearest + (_edgeErrorCounts * _edges.Normal(onDisc < 0 ? onDisc + _pulsesPerTurn : onDisc)) ? nearest : nearest - 1;
    }
}
