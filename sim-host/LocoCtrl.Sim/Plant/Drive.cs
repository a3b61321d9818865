using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>A unit's motors: they follow their commands with a lag, within their ratings, and lose energy doing so.</summary>
internal sealed class Drive
{
    private readonly Motor[] _motors;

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

    public Drive(VehicleSpec vehicle, ScenarioSpec scenario, IEnumerable<Wheelset> wheelsets, int firstAxle)
    {
        DriveSpec drive = vehicle.Drive;
        double stepS = scenario.Plant.StepMs / Si.Kilo;
        var roughness = new Roughness(scenario.Plant);
        var constants = new Scatter(scenario.Seed, Chance.MotorConstant);
        _motors = [.. wheelsets.Where(wheelset => wheelset.Driven).Select(wheelset => new Motor(
            wheelset, 1 + (constants.Sign(firstAxle + wheelset.AxleIndices[0]) * roughness.MotorConstantError), vehicle.AxlePowerW() * wheelset.AxleIndices.Length))];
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
    public void Step()
    {
        if (_commands.Step())
        {
            Obey(_commands.Acting);
        }

        double totalW = 0;
        foreach (Motor motor in _motors)
        {
            double speedMps = Math.Abs(motor.Wheelset.MotorSpeedMps);
            double targetN = motor.CommandN * _tractionScale;
            if (targetN * speedMps > motor.PowerW)
            {
                targetN = motor.PowerW / speedMps;
            }

            if (_braking && speedMps < _fadeMps)
            {
                // A slow motor cannot excite itself: its greatest braking force falls with its speed.
                targetN = Math.Min(targetN, _electricBrakeN / _motors.Length * speedMps / _fadeMps);
            }

            motor.TargetN = targetN;
            totalW += motor.Runaway ? 0 : targetN * speedMps;
        }

        double limitW = _braking ? _electricBrakeW : _powerW;
        double scale = totalW > limitW ? limitW / totalW : 1;
        double rimW = 0;
        double totalN = 0;
        double squaresN2 = 0;
        foreach (Motor motor in _motors)
        {
            Wheelset wheelset = motor.Wheelset;
            double targetN = motor.Runaway ? motor.CommandN : motor.TargetN * scale;
            double speedMps = wheelset.MotorSpeedMps;
            double forceN = wheelset.NominalMotorN + (((_braking && speedMps > 0 ? -targetN : targetN) - wheelset.NominalMotorN) * _lagGain);

            // A decay that is left to run reaches the denormal numbers, which are slow.
            wheelset.NominalMotorN = forceN = Math.Abs(forceN) < 1e-6 ? 0 : forceN;
            wheelset.MotorN = forceN * motor.RimGain;
            rimW += wheelset.MotorN * speedMps;
            totalN += wheelset.MotorN;
            squaresN2 += forceN * forceN;
        }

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

    /// <param name="constant">Its force for a current, divided by the declared one.</param>
    private sealed class Motor(Wheelset wheelset, double constant, double powerW)
    {
        public Wheelset Wheelset { get; } = wheelset;

        public double Constant { get; } = constant;

        /// <summary>Its force at the rim for each newton that is commanded.</summary>
        public double RimGain { get; } = constant * wheelset.RadiusRatio;

        public double PowerW { get; } = powerW;

        public double CommandN { get; set; }

        /// <summary>Its converter has failed, and no rating holds it.</summary>
        public bool Runaway { get; set; }

        public double TargetN { get; set; }
    }
}
