using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>A unit's motors: they follow their commands with a lag, within their ratings, and lose energy doing so.</summary>
internal sealed class Drive
{
    private readonly Motor[] _motors;
    private readonly MotorLanes[] _lanes;

    /// <summary>Each motor's command, or -1 if it is not energised, and last of all 1 for electric braking.</summary>
    private readonly DeadTime _commands;
    private readonly PiecewiseLinear _effortN;
    private readonly double _stepS;
    private readonly double _lagGain;
    private readonly double _powerW;
    private readonly double _electricBrakeN;
    private readonly double _electricBrakeW;
    private readonly double _fadeMps;
    private readonly double _efficiency;
    private readonly double _axleForceN;
    private readonly double _axleIdleLossW;
    private readonly double _copperLossWPerN2;
    private double _idleLossW;
    private double _tractionScale = 1;
    private bool _braking;
    private double _drawnSumW;
    private double _generatedSumW;
    private double _rimSumW;

    public Drive(VehicleSpec vehicle, ScenarioSpec scenario, Wheelset[] wheelsets, WheelLanes[] wheels, int firstAxle)
    {
        DriveSpec drive = vehicle.Drive;
        double stepS = scenario.Plant.StepMs / Si.Kilo;
        var roughness = new Roughness(scenario.Plant);
        var constants = new Scatter(scenario.Seed, Chance.MotorConstant);
        _lanes = Array.ConvertAll(wheels, four => new MotorLanes(four));
        _motors = Array.ConvertAll(Array.FindAll(wheelsets, wheelset => wheelset.Driven), wheelset => new Motor(
            wheelset, _lanes, 1 + (constants.Sign(firstAxle + wheelset.AxleIndices[0]) * roughness.MotorConstantError), vehicle.AxlePowerW() * wheelset.AxleIndices.Length));
        _commands = new DeadTime(_motors.Length + 1, roughness.DriveDeadTimeS, stepS, scenario.Controller.StepS);
        _effortN = vehicle.EffortN();
        _stepS = stepS;
        _lagGain = 1 - Math.Exp(-stepS / (drive.LagS * roughness.DriveLagFactor));
        _powerW = drive.PowerKw * Si.Kilo;
        _electricBrakeN = vehicle.Brake.ElectricForceKn * Si.Kilo;
        _electricBrakeW = vehicle.ElectricBrakePowerW();
        _fadeMps = vehicle.Brake.ElectricFadeKmh / Si.KmhPerMps;
        _efficiency = drive.Efficiency;
        _axleForceN = vehicle.AxleForceN();
        _axleIdleLossW = vehicle.IdleLossW() / vehicle.DrivenAxles();
        _copperLossWPerN2 = vehicle.CopperLossWPerN2() * _motors.Length;
    }

    /// <summary>The most force, pulling or braking, that its supply allows through the coming control step.</summary>
    public double SupplyLimitN { get; set; } = double.PositiveInfinity;

    /// <summary>Of all motors together; negative in braking.</summary>
    public double ForceN { get; private set; }

    /// <summary>The mean of the driven wheels' speeds, as a magnitude.</summary>
    public double SpeedMps
    {
        get
        {
            double sumMps = 0;
            foreach (Motor motor in _motors)
            {
                sumMps += Math.Abs(motor.Wheelset.SpeedMps);
            }

            return sumMps / _motors.Length;
        }
    }

    /// <summary>The greatest tractive force at a speed.</summary>
    public double AvailableN(double speedMps) => Math.Min(_effortN.At(speedMps), _powerW / Math.Max(speedMps, 1e-3));

    /// <summary>The tractive force that takes this much from the supply at the present speed.</summary>
    public double ForceFor(double supplyW)
    {
        double leftW = supplyW - _idleLossW;
        double linearWPerN = SpeedMps / _efficiency;
        return leftW <= 0 ? 0 : 2 * leftW / (linearWPerN + Math.Sqrt((linearWPerN * linearWPerN) + (4 * leftW * _copperLossWPerN2 / _motors.Length)));
    }

    /// <summary>What it has drawn, what braking has given, and what it has lost, since this was last called.</summary>
    public (double DrawnJ, double GeneratedJ, double LostJ) TakeEnergy()
    {
        var energy = (_drawnSumW * _stepS, _generatedSumW * _stepS, (_drawnSumW - _generatedSumW - _rimSumW) * _stepS);
        _drawnSumW = _generatedSumW = _rimSumW = 0;
        return energy;
    }

    /// <summary>Takes this control step's commands, which act after the drive's dead time.</summary>
    public void Command(Actuators actuators)
    {
        double[] commands = _commands.Send();
        commands[^1] = actuators.ElectricBrake ? 1 : 0;
        for (int i = 0; i < _motors.Length; i++)
        {
            int axle = _motors[i].Wheelset.AxleIndices[0];
            commands[i] = actuators.Energised[axle] ? actuators.DriveShare[axle] : -1;
            _motors[i].Runaway = actuators.Runaway[axle];
        }

        // The supply's limit has just moved, and that does not wait.
        Ration();
    }

    /// <summary>Sets each wheelset's motor force for the coming plant step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step()
    {
        if (_commands.Step())
        {
            Obey(_commands.Acting);
        }

        double totalW = 0;
        foreach (MotorLanes motors in _lanes)
        {
            var speedMps = Vector256.Abs(motors.Wheels.MotorSpeedMps);
            Vector256<double> targetN = motors.CommandN * _tractionScale;
            var overloaded = Vector256.GreaterThan(targetN * speedMps, motors.PowerW);
            if (overloaded.ExtractMostSignificantBits() != 0)
            {
                targetN = Vector256.ConditionalSelect(overloaded, motors.PowerW / speedMps, targetN);
            }

            if (_braking)
            {
                // A slow motor cannot excite itself: its greatest braking force falls with its speed.
                var fading = Vector256.LessThan(speedMps, Vector256.Create(_fadeMps));
                targetN = Vector256.ConditionalSelect(fading, Vector256.MinNative(targetN, _electricBrakeN / _motors.Length * speedMps / _fadeMps), targetN);
            }

            motors.TargetN = targetN;
            totalW = Lanes.AddInOrder(totalW, Vector256.AndNot(targetN * speedMps, motors.Runaway));
        }

        double limitW = _braking ? _electricBrakeW : _powerW;
        double scale = totalW > limitW ? limitW / totalW : 1;
        Vector256<double> sums = Vector256<double>.Zero;
        foreach (MotorLanes motors in _lanes)
        {
            WheelLanes wheels = motors.Wheels;
            var targetN = Vector256.ConditionalSelect(motors.Runaway, motors.CommandN, motors.TargetN * scale);
            Vector256<double> speedMps = wheels.MotorSpeedMps;
            if (_braking)
            {
                targetN = Vector256.ConditionalSelect(Vector256.GreaterThan(speedMps, Vector256<double>.Zero), -targetN, targetN);
            }

            Vector256<double> forceN = wheels.NominalMotorN + ((targetN - wheels.NominalMotorN) * _lagGain);

            // A decay that is left to run reaches the denormal numbers, which are slow.
            wheels.NominalMotorN = forceN = Vector256.AndNot(forceN, Vector256.LessThan(Vector256.Abs(forceN), Vector256.Create(1e-6)));
            Vector256<double> motorN = wheels.MotorN = forceN * motors.RimGain;
            sums = Lanes.AddInOrder(sums, motorN * speedMps, motorN, forceN * forceN, Vector256<double>.Zero);
        }

        (double rimW, double totalN, double squaresN2) = (sums[0], sums[1], sums[2]);
        double supplyW = (rimW > 0 ? rimW / _efficiency : rimW * _efficiency) + _idleLossW + (_copperLossWPerN2 * squaresN2);
        ForceN = totalN;
        _rimSumW += rimW;
        _generatedSumW -= double.MinNative(0, supplyW);

        // While braking, the motors' losses come out of the train's motion and nothing is drawn.
        _drawnSumW += _braking && rimW <= 0 ? 0 : double.MaxNative(0, supplyW);
    }

    private void Obey(double[] commands)
    {
        _braking = commands[^1] > 0;
        _idleLossW = 0;
        for (int i = 0; i < _motors.Length; i++)
        {
            int axles = _motors[i].Wheelset.AxleIndices.Length;
            _motors[i].CommandN = Math.Max(0, commands[i]) * _axleForceN * axles;
            _idleLossW += commands[i] >= 0 ? _axleIdleLossW * axles : 0;
        }

        Ration();
    }

    private void Ration()
    {
        double askedN = 0;
        double takenN = 0;
        foreach (Motor motor in _motors)
        {
            askedN += motor.Runaway ? 0 : motor.CommandN;
            takenN += motor.Runaway ? 0 : motor.CommandN * motor.Constant;
        }

        // The converters know the ratings by current, but the supply feels what the motors really take.
        double ratedN = _braking ? _electricBrakeN : _effortN.At(SpeedMps);
        _tractionScale = Math.Min(askedN > ratedN ? ratedN / askedN : 1, takenN > SupplyLimitN ? SupplyLimitN / takenN : 1);
    }

    /// <summary>The motors of four axles. A lane that has none is never commanded.</summary>
    private sealed class MotorLanes(WheelLanes wheels)
    {
        public readonly WheelLanes Wheels = wheels;

        /// <summary>The force at the rim for each newton that is commanded.</summary>
        public Vector256<double> RimGain;
        public Vector256<double> PowerW;
        public Vector256<double> CommandN;
        public Vector256<double> Runaway;
        public Vector256<double> TargetN;
    }

    private sealed class Motor
    {
        private readonly MotorLanes _lanes;
        private readonly int _lane;

        public Motor(Wheelset wheelset, MotorLanes[] lanes, double constant, double powerW)
        {
            (Wheelset, Constant) = (wheelset, constant);
            (_lanes, _lane) = (lanes[wheelset.AxleIndices[0] / Lanes.Count], wheelset.AxleIndices[0] % Lanes.Count);
            _lanes.RimGain.Lane(_lane) = constant * wheelset.RadiusRatio;
            _lanes.PowerW.Lane(_lane) = powerW;
        }

        public Wheelset Wheelset { get; }

        /// <summary>Its force for a current, divided by the declared one.</summary>
        public double Constant { get; }

        public ref double CommandN => ref _lanes.CommandN.Lane(_lane);

        /// <summary>Its converter has failed, and no rating holds it.</summary>
        public bool Runaway
        {
            get;
            set => (field, _lanes.Runaway.Lane(_lane)) = (value, value ? Lanes.Chosen : 0);
        }
    }
}
