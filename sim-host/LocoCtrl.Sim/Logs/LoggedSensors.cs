using LocoCtrl.Hal;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Logs;

/// <summary>Makes the raw frames that a unit's sensors would have given, from the samples of a log. What the log lacks is filled in, and counted.</summary>
internal sealed class LoggedSensors
{
    /// <summary>For a store that was not logged: clear of both its ends, so that it limits nothing.</summary>
    public const double AssumedStoreLevel = 0.8;

    private readonly VehicleSpec _vehicle;
    private readonly MotorCurrent _law;
    private readonly double _pulsesPerStepPerMps;
    private readonly Channel[] _speeds;
    private readonly Channel[] _forces;
    private readonly Channel _demand;
    private readonly Channel _reverse;
    private readonly Channel _engine;
    private readonly Channel _store;
    private readonly Channel[] _all;

    /// <summary>For each axle: itself, and then the others in the order in which they would stand in for it.</summary>
    private readonly int[][] _standIns;
    private readonly bool[] _driven;
    private readonly double[] _pulses;
    private readonly double[] _lastMps;
    private readonly bool _hasDemand;
    private readonly bool _governsEngine;

    public LoggedSensors(LogMap map, double maxGapS)
    {
        VehicleSpec vehicle = _vehicle = map.Vehicle;
        int[] axles = [.. Enumerable.Range(0, vehicle.Axles.Count)];
        _law = new MotorCurrent(vehicle);
        _pulsesPerStepPerMps = map.Scenario.Spec.Sensors.PulsesPerWheelTurn(vehicle) / (Math.Tau * vehicle.WheelRadiusM) * map.Scenario.Spec.Controller.StepS;
        (_speeds, _forces) = ([.. axles.Select(_ => new Channel(maxGapS))], [.. axles.Select(_ => new Channel(maxGapS))]);
        (_demand, _reverse, _engine, _store) = (new Channel(maxGapS), new Channel(maxGapS), new Channel(maxGapS), new Channel(maxGapS));
        _all = [.. _speeds, .. _forces, _demand, _reverse, _engine, _store];
        _driven = [.. axles.Select(axle => vehicle.MotorOf(axle) != 0)];
        _standIns = [.. axles.Select(axle => axles
            .OrderBy(other => (other != axle, vehicle.MotorOf(other) != vehicle.MotorOf(axle), _driven[other] != _driven[axle], vehicle.Axles[other].Bogie != vehicle.Axles[axle].Bogie, Math.Abs(other - axle)))
            .ToArray())];
        (_pulses, _lastMps) = (new double[axles.Length], new double[axles.Length]);
        (StepsWithoutSpeed, StepsWithoutForce) = (new long[axles.Length], new long[axles.Length]);
        _hasDemand = map.Demand is not null;
        _governsEngine = vehicle.GovernsEngine();
    }

    /// <summary>For each axle.</summary>
    public long[] StepsWithoutSpeed { get; }

    public long[] StepsWithoutForce { get; }

    public void Add(in LogSample sample)
    {
        for (int axle = 0; axle < _speeds.Length; axle++)
        {
            _speeds[axle].Add(sample.TimeS, sample.WheelSpeedMps[axle]);
            _forces[axle].Add(sample.TimeS, sample.MotorForceN[axle]);
        }

        _demand.Add(sample.TimeS, sample.Demand);
        _reverse.Add(sample.TimeS, sample.Reverse ? 1 : 0);
        _engine.Add(sample.TimeS, sample.EngineSpeed);
        _store.Add(sample.TimeS, sample.StoreLevel);
    }

    /// <summary>Forgets the samples before a time, for which no frame is wanted.</summary>
    public void MoveTo(double timeS)
    {
        foreach (Channel channel in _all)
        {
            channel.MoveTo(timeS);
        }
    }

    /// <summary>Fills in all of the frame but its time, one step on from the last.</summary>
    public void Read(double timeS, InputFrame frame)
    {
        MoveTo(timeS);
        bool reverse = _reverse.Held > 0;
        double totalN = 0;
        for (int axle = 0; axle < _speeds.Length; axle++)
        {
            int timed = StandIn(_speeds, axle, StepsWithoutSpeed, driven: false);
            _lastMps[axle] = timed < 0 ? _lastMps[axle] : _speeds[timed].Mean;
            _pulses[axle] += _lastMps[axle] * (reverse ? -_pulsesPerStepPerMps : _pulsesPerStepPerMps);
            frame.Pulses[axle] = (ushort)(long)Math.Floor(_pulses[axle]);

            int measured = _driven[axle] ? StandIn(_forces, axle, StepsWithoutForce, driven: true) : -1;
            double forceN = measured < 0 ? 0 : _forces[measured].Value;
            frame.Currents[axle] = Adc(Signals.AdcMid + (_law.For(forceN) * Signals.CurrentSpan));
            totalN += forceN;
        }

        double lever = Math.Clamp(!double.IsNaN(_demand.Held) && (_hasDemand || _demand.Held < 0) ? _demand.Held : _hasDemand ? 0 : LeverFor(totalN), -1, 1);
        double travel = Math.Sign(lever) * double.Lerp(Signals.LeverDeadband, Signals.LeverSpan, Math.Abs(lever));
        (frame.LeverA, frame.LeverB) = (Adc(Signals.AdcMid + travel), Adc(Signals.AdcMid - travel));
        frame.Digital = (reverse ? InputBits.Reverse : 0) | (lever < 0 ? (1 << _speeds.Length) - 1 : 0);
        frame.EngineSpeed = _governsEngine ? Gauge(_engine, 1) : 0;
        frame.StoreLevel = _vehicle.Store is null ? 0 : Gauge(_store, AssumedStoreLevel);
    }

    private static int Adc(double counts) => (int)Math.Clamp(counts + 0.5, 0, Signals.AdcMax);

    private static int Gauge(Channel channel, double assumed) =>
        Adc(Signals.GaugeZero + (Signals.GaugeSpan * (!double.IsNaN(channel.Value) ? channel.Value : !double.IsNaN(channel.Held) ? channel.Held : assumed)));

    /// <summary>Under a hundredth is a sensor's offset, and no demand.</summary>
    private double LeverFor(double totalN) => Math.Round(totalN / Si.Kilo / (totalN < 0 ? _vehicle.Brake.MaxForceKn : _vehicle.Drive.MaxForceKn), 2, MidpointRounding.ToZero);

    /// <summary>The axle whose reading this one takes, or -1.</summary>
    private int StandIn(Channel[] channels, int axle, long[] stepsWithout, bool driven)
    {
        stepsWithout[axle] += double.IsNaN(channels[axle].Value) ? 1 : 0;
        foreach (int other in _standIns[axle])
        {
            if (!double.IsNaN(channels[other].Value) && (_driven[other] || !driven))
            {
                return other;
            }
        }

        return -1;
    }
}
