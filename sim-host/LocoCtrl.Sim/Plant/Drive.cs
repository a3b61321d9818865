using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>A unit's motors: they follow their commands with a lag, within their ratings, and lose energy doing so.</summary>
internal sealed class Drive
{
    private readonly Motor[] _motors;
    private readonly PiecewiseLinear _effortN;
    private readonly double _stepS;
    private readonly double _lagGain;
    private readonly double _powerW;
    private readonly double _electricBrakeN;
    private readonly double _electricBrakeW;
    private readonly double _fadeMps;
    private readonly double _efficiency;
    private readonly double _axleForceN;
    private readonly double _axlePowerW;
    private readonly double _axleIdleLossW;
    private readonly double _copperLossWPerN2;
    private double _idleLossW;
    private double _tractionScale = 1;
    private bool _braking;
    private double _drawnSumW;
    private double _generatedSumW;
    private double _rimSumW;

    public Drive(VehicleSpec vehicle, IEnumerable<Wheelset> wheelsets, double stepS)
    {
        DriveSpec drive = vehicle.Drive;
        _motors = [.. wheelsets.Where(wheelset => wheelset.Driven).Select(wheelset => new Motor(wheelset))];
        _effortN = vehicle.EffortN();
        _stepS = stepS;
        _lagGain = 1 - Math.Exp(-stepS / drive.LagS);
        _powerW = drive.PowerKw * Si.Kilo;
        _electricBrakeN = vehicle.Brake.ElectricForceKn * Si.Kilo;
        _electricBrakeW = vehicle.ElectricBrakePowerW();
        _fadeMps = vehicle.Brake.ElectricFadeKmh / Si.KmhPerMps;
        _efficiency = drive.Efficiency;
        _axleForceN = vehicle.AxleForceN();
        _axlePowerW = vehicle.AxlePowerW();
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

    /// <summary>Takes the commands that hold until the next control step.</summary>
    public void Command(Actuators actuators)
    {
        _braking = actuators.ElectricBrake;
        _idleLossW = 0;
        double askedN = 0;
        foreach (Motor motor in _motors)
        {
            int[] axles = motor.Wheelset.AxleIndices;
            bool energised = actuators.Energised[axles[0]];
            motor.CommandN = energised ? actuators.DriveShare[axles[0]] * _axleForceN * axles.Length : 0;
            motor.PowerW = _axlePowerW * axles.Length;
            motor.Runaway = actuators.Runaway[axles[0]];
            _idleLossW += energised ? _axleIdleLossW * axles.Length : 0;
            askedN += motor.Runaway ? 0 : motor.CommandN;
        }

        double ratedN = Math.Min(SupplyLimitN, _braking ? _electricBrakeN : _effortN.At(SpeedMps));
        _tractionScale = askedN > ratedN ? ratedN / askedN : 1;
    }

    /// <summary>Sets each wheelset's motor force for the coming plant step.</summary>
    public void Step()
    {
        double totalW = 0;
        foreach (Motor motor in _motors)
        {
            double speedMps = Math.Abs(motor.Wheelset.SpeedMps);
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
            double forceN = motor.ForceN + (((_braking && wheelset.SpeedMps > 0 ? -targetN : targetN) - motor.ForceN) * _lagGain);

            // A decay that is left to run reaches the denormal numbers, which are slow.
            motor.ForceN = forceN = Math.Abs(forceN) < 1e-6 ? 0 : forceN;
            wheelset.MotorN = forceN * wheelset.RadiusRatio;
            rimW += wheelset.MotorN * wheelset.SpeedMps;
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

    private sealed class Motor(Wheelset wheelset)
    {
        public Wheelset Wheelset { get; } = wheelset;

        public double CommandN { get; set; }

        public double PowerW { get; set; }

        /// <summary>Its converter has failed, and no rating holds it.</summary>
        public bool Runaway { get; set; }

        public double TargetN { get; set; }

        /// <summary>As at a new wheel's rim.</summary>
        public double ForceN { get; set; }
    }
}
