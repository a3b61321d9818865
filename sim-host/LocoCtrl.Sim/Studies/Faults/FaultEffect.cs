using LocoCtrl.Hal;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Studies.Faults;

/// <summary>
/// Tells whether an injected fault is changing a reading or a force by a tenth: of the true speed for a speed, and of the rating
/// for all else. Readings are compared with those of a second, sound set of sensors on the same unit, and forces with their commands.
/// </summary>
internal sealed class FaultEffect
{
    private const double Tenth = 0.1;

    /// <summary>A coarse sensor shows a tenth only over several steps.</summary>
    private const double WindowS = 0.2;

    /// <summary>Two sound counters on one wheel can differ by this much, from where their edges fall.</summary>
    private const int CountingPulses = 2;

    private readonly Simulator _run;
    private readonly FaultKind _kind;
    private readonly UnitWiring _unit;
    private readonly int _axle;
    private readonly UnitSensors _sensors;
    private readonly SupplySensors _gauges;
    private readonly InputFrame _sound = new();
    private readonly AirBrake _soundBrake;
    private readonly (int Read, int Sound)[] _counts;
    private readonly double _leastPulsesPerStep;
    private int _steps;
    private double _lastDuty;

    /// <param name="axle">Counted from 0 within the unit; any, for a fault of a whole unit.</param>
    public FaultEffect(Simulator run, FaultKind kind, UnitWiring unit, int axle)
    {
        (_run, _kind, _unit, _axle) = (run, kind, unit, axle);
        ScenarioSpec spec = run.Scenario.Spec;
        VehicleSpec vehicle = unit.Unit.Vehicle;
        var none = new FaultSchedule([], 0, 0, 0);
        _sensors = new UnitSensors(unit.Unit, spec, none, new Noise(spec.Seed, 0));
        _gauges = new SupplySensors(unit.Unit.Supply, vehicle.GovernsEngine(), none, _sensors);
        _soundBrake = new AirBrake(1, vehicle.BrakeTiming(), run.StepS, run.StepS);
        _counts = new (int, int)[(int)Math.Round(WindowS / run.StepS) + 1];

        // Towards rest a tenth of the speed is nothing, so it is taken of 5 km/h at least.
        _leastPulsesPerStep = WheelRules.FastLockMps * run.StepS * spec.Sensors.PulsesPerWheelTurn(vehicle) / (Math.Tau * vehicle.WheelRadiusM);
    }

    /// <summary>Call it in every step from the start of the run. Its answer means something only while the fault acts.</summary>
    public bool Observe()
    {
        _sensors.Read(_run.TimeS, _run.Driver, _sound);
        _gauges.Read(_sound);
        InputFrame read = _unit.Input;
        return _kind switch
        {
            <= FaultKind.SpeedSensorMiscount => SpeedDiffers(),
            <= FaultKind.CurrentSensorOutOfRange => Math.Abs(read.Currents[_axle] - _sound.Currents[_axle]) > Tenth * Signals.CurrentSpan,
            FaultKind.DriveLost or FaultKind.DriveOvercurrent => DriveDiffers(_axle),
            FaultKind.UnitLost => Enumerable.Range(0, _unit.Unit.Axles.Length).Any(DriveDiffers),
            FaultKind.BrakeStuckOn or FaultKind.BrakeStuckOff => BrakeDiffers(),
            FaultKind.LeverBroken => Math.Abs(read.LeverA - _sound.LeverA) > Tenth * Signals.LeverSpan,
            FaultKind.EngineSensorOutOfRange => Math.Abs(read.EngineSpeed - _sound.EngineSpeed) > Tenth * Signals.GaugeSpan,
            >= FaultKind.StoreSensorOutOfRange => Math.Abs(read.StoreLevel - _sound.StoreLevel) > Tenth * Signals.GaugeSpan,
            _ => false,
        };
    }

    private bool SpeedDiffers()
    {
        (int Read, int Sound) now = _counts[_steps % _counts.Length] = (_unit.Input.Pulses[_axle], _sound.Pulses[_axle]);
        bool differs = Over(1) || Over(_counts.Length - 1);
        _steps++;
        return differs;

        bool Over(int steps)
        {
            (int read, int sound) = _counts[Math.Max(0, _steps - steps) % _counts.Length];
            int truePulses = (short)(now.Sound - sound);
            return Math.Abs((short)(now.Read - read) - truePulses) > CountingPulses + (Tenth * Math.Max(Math.Abs(truePulses), steps * _leastPulsesPerStep));
        }
    }

    private bool DriveDiffers(int axle)
    {
        TractionUnit unit = _unit.Unit;
        Wheelset wheelset = unit.WheelsetOf(axle);
        int motor = wheelset.AxleIndices[0];
        double ratingN = unit.Vehicle.AxleForceN();
        double askedN = wheelset.Driven && (_unit.Output.Digital & (1 << motor)) != 0 ? ratingN * _unit.Output.DriveDuty[motor] / Signals.DutyFull : 0;
        double excessN = (Math.Abs(wheelset.NominalMotorN) / wheelset.AxleIndices.Length) - Math.Min(askedN, unit.Drive.SupplyLimitN / unit.Vehicle.DrivenAxles());
        return (_kind == FaultKind.DriveOvercurrent ? excessN : -excessN) > Tenth * ratingN;
    }

    private bool BrakeDiffers()
    {
        // The cylinder that is read now has had the commands up to the step before last.
        double excess = _unit.Unit.BrakeShare(_axle) - _soundBrake[0];
        _soundBrake.Command([_lastDuty]);
        _soundBrake.Step();
        OutputFrame output = _unit.Output;
        _lastDuty = (output.Digital & OutputBits.BrakeByWire) != 0
            ? (double)output.BrakeDuty[_axle] / Signals.DutyFull
            : _run.Driver.BrakeShare / _unit.Unit.Vehicle.Brake.Reserve;
        return (_kind == FaultKind.BrakeStuckOn ? excess : -excess) > Tenth;
    }
}
