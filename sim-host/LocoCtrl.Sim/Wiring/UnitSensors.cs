using System.Runtime.CompilerServices;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Wiring;

/// <summary>Turns a unit's true state into the raw frame that its sensors would give, faults and all.</summary>
internal sealed class UnitSensors
{
    /// <summary>A brake's pressure switch closes at this share of its rating.</summary>
    private const double BrakeSwitchShare = 0.1;

    /// <summary>The clock starts a few seconds short of wrapping, so that every run meets that.</summary>
    private const long ClockStartUs = int.MaxValue - 5_000_000L;

    private readonly TractionUnit _unit;
    private readonly FaultSchedule _faults;
    private readonly Noise _noise;
    private readonly Encoder[] _encoders;
    private readonly CurrentSensor[] _currents;
    private readonly double _noiseCounts;
    private readonly double _axleForceN;
    private readonly double _knee;
    private readonly bool _reverse;

    public UnitSensors(TractionUnit unit, ScenarioSpec scenario, FaultSchedule faults, Noise noise)
    {
        VehicleSpec vehicle = unit.Vehicle;
        _unit = unit;
        _faults = faults;
        _noise = noise;
        _reverse = scenario.Direction == Direction.Reverse;
        _noiseCounts = scenario.Sensors.AdcNoiseCounts;
        _axleForceN = vehicle.AxleForceN();
        _knee = vehicle.Drive.FieldKnee;

        _encoders = [.. vehicle.Axles.Select((_, i) => new Encoder(unit, i, scenario, faults, noise))];
        var roughness = new Roughness(scenario.Plant);
        var (gains, offsets) = (new Scatter(scenario.Seed, Chance.CurrentGain), new Scatter(scenario.Seed, Chance.CurrentOffset));
        _currents = [.. Enumerable.Range(unit.FirstAxle, vehicle.Axles.Count)
            .Select(axle => new CurrentSensor(1 + (gains.Sign(axle) * roughness.CurrentGainError), offsets.Sign(axle) * roughness.CurrentOffset))];
    }

    public void Read(double timeS, in DriverCommand driver, InputFrame frame)
    {
        frame.TimeUs = unchecked((int)(ClockStartUs + (long)Math.Round(timeS * 1e6)));
        int digital = (_reverse ? InputBits.Reverse : 0)
            | (driver.Emergency ? InputBits.EmergencyBrake : 0)
            | (driver.ResetFaults ? InputBits.FaultReset : 0)
            | (driver.StopAhead ? InputBits.StopAhead : 0);

        // The square roots go first, so that the processor works on all of them at once.
        for (int i = 0; i < _currents.Length; i++)
        {
            _currents[i].Current = CurrentOf(_unit.WheelsetOf(i));
        }

        for (int i = 0; i < _encoders.Length; i++)
        {
            frame.Pulses[i] = _encoders[i].Read();
            frame.Currents[i] = ReadCurrent(i);
            digital |= _unit.BrakeShare(i) > BrakeSwitchShare ? 1 << i : 0;
        }

        frame.Digital = digital;
        double travel = Math.Sign(driver.Lever) * PiecewiseLinear.Between(Signals.LeverDeadband, Signals.LeverSpan, Math.Abs(driver.Lever));
        _faults.Acts(FaultKind.LeverBroken, -1, out double brokenTracks);
        frame.LeverA = Adc(brokenTracks >= 1 ? 0 : Signals.AdcMid + travel);
        frame.LeverB = Adc(brokenTracks >= 2 ? 0 : Signals.AdcMid - travel);
    }

    /// <summary>A noisy 12-bit reading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Adc(double counts) => (int)Math.Clamp(counts + (_noiseCounts * _noise.Normal()) + 0.5, 0, Signals.AdcMax);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CurrentOf(Wheelset wheelset)
    {
        // Force goes as current² (1 + knee) / (current + knee), both as shares of their ratings; this is its inverse.
        double force = wheelset.NominalMotorN / (wheelset.AxleIndices.Length * _axleForceN);
        double size = Math.Abs(force);
        return Math.CopySign((size + Math.Sqrt(size * (size + (4 * (1 + _knee) * _knee)))) / (2 * (1 + _knee)), force);
    }

    private int ReadCurrent(int axle)
    {
        CurrentSensor sensor = _currents[axle];
        double current = (sensor.Current * sensor.Gain) + sensor.Offset;
        if (_faults.AnyActing)
        {
            if (_faults.Acts(FaultKind.CurrentSensorOutOfRange, axle))
            {
                return Signals.AdcMax;
            }

            if (_faults.Acts(FaultKind.CurrentSensorStuck, axle))
            {
                return sensor.Reading;
            }

            current += _faults.Acts(FaultKind.CurrentSensorOffset, axle, out double offset) ? offset : 0;
        }

        return sensor.Reading = Adc(Signals.AdcMid + (current * Signals.CurrentSpan));
    }

    private sealed class CurrentSensor(double gain, double offset)
    {
        public double Gain => gain;

        /// <summary>As a share of rated current.</summary>
        public double Offset => offset;

        /// <summary>The true one, as a share of rated current.</summary>
        public double Current { get; set; }

        public int Reading { get; set; } = Signals.AdcMid;
    }
}
