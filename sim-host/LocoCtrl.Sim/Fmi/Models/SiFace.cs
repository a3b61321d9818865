using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Plant;

namespace LocoCtrl.Sim.Fmi.Models;

/// <summary>
/// Perfect sensors between a model in SI units and one unit's firmware. They have the scenario's resolution, and no noise or fault.
/// Between two communication points, speeds and forces are taken to change evenly.
/// </summary>
internal sealed class SiFace
{
    /// <summary>A brake's pressure switch closes at this share of its rating.</summary>
    private const double BrakeSwitchShare = 0.1;

    /// <summary>Only a model that has diverged, or that gives another unit, goes beyond this.</summary>
    private static readonly NumberRange WheelSpeedsMps = new(-300, 300);

    private readonly ControllerParameters _parameters;
    private readonly FramePort _port;
    private readonly SiDesk _desk;
    private readonly Wheel[] _wheels;
    private readonly InputFrame _frame = new();

    /// <summary>Works the pressure switches, as brakes that do just what the vehicle file says would.</summary>
    private readonly AirBrake _brakes;

    public SiFace(ControllerParameters parameters, FramePort port, SiDesk desk)
    {
        (_parameters, _port, _desk) = (parameters, port, desk);
        _wheels = [.. Enumerable.Range(0, port.Axles).Select(_ => new Wheel())];
        double stepS = parameters.StepUs / Si.Mega;
        _brakes = new AirBrake(port.Axles, (parameters[Parameter.BrakeLagS], parameters.BrakeVentLagS, parameters[Parameter.BrakeDeadTimeS]), stepS, stepS);
    }

    private double MotorRatingN => _parameters[Parameter.AxleForceN];

    private double BrakeRatingN => _parameters[Parameter.AxleBrakeForceN];

    public IEnumerable<FmuVariable> Variables()
    {
        OutputFrame output = _port.Output;
        foreach (var (axle, wheel) in _wheels.Index())
        {
            FmuVariable Real(string signal, string help, Func<double> get, Action<double>? set = null) => new(_port.AxleName(axle, signal), FmiType.Real, help, get, set);

            yield return Real(SiSignal.WheelSpeed.Name, SiSignal.WheelSpeed.Help, () => wheel.SpeedMps, value => wheel.SpeedMps = value) with { Range = WheelSpeedsMps };
            yield return Real(SiSignal.MotorForce.Name, SiSignal.MotorForce.Help, () => wheel.MotorN, value => wheel.MotorN = value);
            yield return Real("motor_command_n", "Force asked of the motor, at the rim. Negative in electric braking.", () => MotorShare(output, axle) * MotorRatingN);
            yield return Real("brake_command_n", "Force asked of the friction brake, at the rim. Never negative.", () => BrakeShare(output, axle) * BrakeRatingN);
        }

        yield return new(_port.UnitName("reference_speed_mps"), FmiType.Real, "The controller's own estimate of the train's speed.", () => output.ReferenceSpeedMmps / Si.Kilo);
        yield return FmuVariable.Flag(_port.UnitName("sand"), "The sand valves are open.", () => (output.Digital & OutputBits.Sand) != 0);
        yield return FmuVariable.Flag(_port.UnitName("fault_lamp"), "A fault is latched: see axle_faults and unit_faults.", () => (output.Digital & OutputBits.FaultLamp) != 0);
    }

    /// <param name="step">The control step, counted from 0.</param>
    /// <param name="afterS">Its time after the communication point before.</param>
    /// <param name="spanS">The time from that point to the present one.</param>
    /// <param name="acting">The commands that come out as this step begins.</param>
    public InputFrame FrameAt(long step, double afterS, double spanS, OutputFrame acting)
    {
        InputFrame frame = _frame;
        _desk.Write(frame);
        frame.TimeUs = unchecked((int)(step * _parameters.StepUs));
        (frame.EngineSpeed, frame.StoreLevel) = (_port.Input.EngineSpeed, _port.Input.StoreLevel);
        double share = spanS > 0 ? Math.Clamp(afterS / spanS, 0, 1) : 1;
        double pulsesPerM = ((frame.Digital & InputBits.Reverse) != 0 ? -1 : 1) / (double)_parameters.MetresPerPulse;
        Span<double> brakeShares = stackalloc double[_wheels.Length];
        foreach (var (axle, wheel) in _wheels.Index())
        {
            double travelM = wheel.LastTravelM + (share * spanS * double.Lerp(wheel.LastSpeedMps, wheel.SpeedMps, 0.5 * share));
            wheel.Pulses += (travelM - wheel.CountedM) * pulsesPerM;
            wheel.CountedM = travelM;
            frame.Pulses[axle] = (int)((long)Math.Floor(wheel.Pulses) & ushort.MaxValue);
            frame.Currents[axle] = Current(double.Lerp(wheel.LastMotorN, wheel.MotorN, share));
            frame.Digital |= _brakes[axle] > BrakeSwitchShare ? 1 << axle : 0;
            brakeShares[axle] = BrakeShare(acting, axle);
        }

        _brakes.Command(brakeShares);
        _brakes.Step();
        return frame;
    }

    /// <summary>Makes the present communication point the one before.</summary>
    public void MoveOn(double spanS)
    {
        foreach (Wheel wheel in _wheels)
        {
            wheel.LastTravelM += spanS * 0.5 * (wheel.LastSpeedMps + wheel.SpeedMps);
            (wheel.LastSpeedMps, wheel.LastMotorN) = (wheel.SpeedMps, wheel.MotorN);
        }
    }

    private static double MotorShare(OutputFrame output, int axle) =>
        (output.Digital & (1 << axle)) == 0 ? 0 : ((output.Digital & OutputBits.ElectricBrake) != 0 ? -1.0 : 1.0) * output.DriveDuty[axle] / Signals.DutyFull;

    /// <summary>A controller that gives up the brake leaves it to follow the master controller.</summary>
    private double BrakeShare(OutputFrame output, int axle) => (output.Digital & OutputBits.BrakeByWire) != 0
        ? (double)output.BrakeDuty[axle] / Signals.DutyFull
        : _desk.BrakeShare * _parameters[Parameter.BrakeForceN] / _wheels.Length / Math.Max(BrakeRatingN, 1);

    /// <summary>The reading from which the firmware, with its field curve, works out this force.</summary>
    private int Current(double forceN)
    {
        double knee = _parameters[Parameter.FieldKnee];
        double half = Math.Abs(forceN) / MotorRatingN / (2 * (1 + knee));
        double current = Math.CopySign(half + Math.Sqrt(half * (half + (2 * knee))), forceN);
        return (int)Math.Round(Math.Clamp(Signals.AdcMid + (current * Signals.CurrentSpan), 0, Signals.AdcMax));
    }

    private sealed class Wheel
    {
        public double SpeedMps { get; set; }

        public double MotorN { get; set; }

        /// <summary>At the communication point before.</summary>
        public double LastSpeedMps { get; set; }

        public double LastMotorN { get; set; }

        public double LastTravelM { get; set; }

        /// <summary>The travel that <see cref="Pulses"/> holds. The wheel starts midway between two edges, so that a tremor at rest counts nothing.</summary>
        public double CountedM { get; set; }

        public double Pulses { get; set; } = 0.5;
    }
}
