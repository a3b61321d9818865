using System.Runtime.Intrinsics;
using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>One locomotive or motor car. Speeds and forces are positive in the direction of travel.</summary>
internal sealed class TractionUnit
{
    /// <summary>The transfer model is linear, and does not hold for a wheel that is lifting off.</summary>
    private const double LeastLoadN = 500;

    private readonly AxleContact[] _axles;
    private readonly Wheelset[] _wheelsets;
    private readonly Wheelset[] _wheelsetOfAxle;
    private readonly AirBrake _brake;

    /// <summary>Each axle's force at full pressure, with its pads as they are.</summary>
    private readonly double[] _brakeRatingN;
    private readonly double[] _loadsN = new double[Hal.Signals.MaxAxles];

    /// <summary>The static loads and then each axle's column of the transfer, as two vectors of four axles each.</summary>
    private readonly Vector256<double>[] _transfer;
    private readonly FrictionScatter? _friction;
    private readonly double _behindM;
    private readonly double _stepS;
    private double _validFromM;
    private double _validToM;

    /// <param name="behindM">Distance of this unit's leading axle behind the train's.</param>
    /// <param name="firstAxle">How many axles the units ahead of it have.</param>
    public TractionUnit(VehicleSpec vehicle, ScenarioSpec scenario, RailMap rails, double behindM, int firstAxle)
    {
        Vehicle = vehicle;
        FirstAxle = firstAxle;
        SpeedMps = scenario.StartSpeedKmh / Si.KmhPerMps;
        _behindM = behindM;
        _stepS = scenario.Plant.StepMs / Si.Kilo;
        var roughness = new Roughness(scenario.Plant);
        int count = vehicle.Axles.Count;
        int direction = scenario.Direction == Direction.Reverse ? -1 : 1;
        var transfer = new WeightTransfer(vehicle);
        double leadingM = vehicle.Axles.Max(axle => direction * axle.PositionM);
        _axles = [.. vehicle.Axles.Select((axle, i) => new AxleContact(rails, behindM + leadingM - (direction * axle.PositionM), transfer.StaticLoadsN[i]))];
        _transfer =
        [
            .. Vectors(count, i => transfer.StaticLoadsN[i]),
            .. Enumerable.Range(0, count).SelectMany(j => Vectors(count, i => direction * transfer.Gain(i, j))),
        ];
        _wheelsets = [.. Enumerable.Range(0, count).GroupBy(i => vehicle.MotorOf(i) == 0 ? -i - 1 : vehicle.MotorOf(i)).Select(group => Couple([.. group], scenario))];
        _wheelsetOfAxle = [.. Enumerable.Range(0, count).Select(i => _wheelsets.Single(wheelset => wheelset.AxleIndices.Contains(i)))];

        var pads = new Scatter(scenario.Seed, Chance.BrakePad);
        _brake = new AirBrake(count, vehicle.BrakeTiming(), _stepS, scenario.Controller.StepS);
        _brakeRatingN = [.. Enumerable.Range(firstAxle, count)
            .Select(axle => vehicle.AxleBrakeForceN() * scenario.Plant.BrakeForceFactor * (1 + (pads.Sign(axle) * roughness.BrakePadError)))];
        _friction = roughness.FrictionScatter > 0 ? new FrictionScatter(roughness, scenario.Seed, _axles.Max(axle => axle.BehindM) - behindM) : null;
        Vibration = Vibration.IsNeeded(roughness) ? new Vibration(roughness, scenario.Seed, firstAxle, [.. _axles.Select(axle => axle.BehindM)], SpeedMps) : null;
        Drive = new Drive(vehicle, scenario, _wheelsets, firstAxle);
        Supply = new PowerSupply(vehicle, scenario, Drive);
        Sand = new SandBox(vehicle.Sand);
    }

    public VehicleSpec Vehicle { get; }

    /// <summary>Index of its first axle, counted along the whole train.</summary>
    public int FirstAxle { get; }

    public Drive Drive { get; }

    public PowerSupply Supply { get; }

    public SandBox Sand { get; }

    /// <summary>Null on perfect track.</summary>
    public Vibration? Vibration { get; }

    /// <summary>Its own speed over the ground.</summary>
    public double SpeedMps { get; private set; }

    public ReadOnlySpan<AxleContact> Axles => _axles;

    public ReadOnlySpan<Wheelset> Wheelsets => _wheelsets;

    public double WheelsEnergyJ => _wheelsets.Sum(wheelset => wheelset.EnergyJ);

    public double RailForceN
    {
        get
        {
            double totalN = 0;
            foreach (Wheelset wheelset in _wheelsets)
            {
                totalN += wheelset.RailForceN;
            }

            return totalN;
        }
    }

    public Wheelset WheelsetOf(int axle) => _wheelsetOfAxle[axle];

    /// <summary>The pressure in an axle's brake cylinder, as a share of its rating.</summary>
    public double BrakeShare(int axle) => _brake[axle];

    /// <summary>Takes the commands that hold for the next control step.</summary>
    public void Command(Actuators actuators, double controlStepS)
    {
        Supply.Command(actuators, (actuators.Standby ? Vehicle.Drive.StandbyKw : Vehicle.Drive.AuxiliaryKw) * Si.Kilo);
        Drive.Command(actuators);
        Sand.Step(actuators.Sand, controlStepS);
        _brake.Command(actuators.BrakeShare);
    }

    /// <summary>Looks up the rails afresh. Needed each control step; the plant step does it at the edge of every patch.</summary>
    public void Refresh(double positionM, double speedMps)
    {
        double flooredSpeedMps = Math.Max(Math.Abs(speedMps), CreepLaw.SpeedFloorMps);
        (_validFromM, _validToM) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (AxleContact axle in _axles)
        {
            axle.Refresh(positionM, flooredSpeedMps, Sand.OnRail);
            _validFromM = double.MaxNative(_validFromM, axle.ValidFromM);
            _validToM = double.MinNative(_validToM, axle.ValidToM);
        }
    }

    /// <summary>Steps the wheels against the unit's present speed, and adds what they give it.</summary>
    public void StepWheels(double positionM, double speedMps, double flooredSpeedMps, ref double railForceN, ref double holdingN)
    {
        if (positionM < _validFromM || positionM >= _validToM)
        {
            Refresh(positionM, speedMps);
        }

        if (_friction is { } friction)
        {
            friction.Cover(positionM - _behindM);
            foreach (AxleContact axle in _axles)
            {
                axle.FrictionFactor = friction.At(positionM - axle.BehindM);
            }
        }

        ShiftLoads();
        Drive.Step();
        if (_brake.Step())
        {
            PressPads();
        }

        double totalN = 0;
        foreach (Wheelset wheelset in _wheelsets)
        {
            wheelset.Step(speedMps, flooredSpeedMps);
            totalN += wheelset.RailForceN;
            if (wheelset.Sticks)
            {
                holdingN += wheelset.HoldingN;
            }
        }

        railForceN += totalN;
    }

    /// <summary>Completes the step once the unit's own motion is known, and books the work done.</summary>
    /// <param name="holdShare">The part of their hold that sticking wheels had to give.</param>
    public void Finish(double positionM, double speedMps, double meanSpeedMps, double holdShare, EnergyLedger ledger)
    {
        SpeedMps = speedMps;
        double motorW = 0;
        double brakeW = 0;
        double creepW = 0;
        double damperW = 0;
        foreach (Wheelset wheelset in _wheelsets)
        {
            if (wheelset.Sticks)
            {
                wheelset.Hold(holdShare, speedMps);
            }

            double wheelMps = wheelset.MeanSpeedMps;
            double motorMps = wheelMps;
            if (wheelset.Drivetrain is { } drivetrain)
            {
                motorMps = drivetrain.MeanSpeedMps;
                damperW += drivetrain.DamperN * (motorMps - wheelMps);
            }

            motorW += wheelset.MotorN * motorMps;
            brakeW += wheelset.BrakingN * wheelMps;
            creepW += wheelset.RailForceN * (wheelMps - meanSpeedMps);
        }

        ledger.TractionJ += double.MaxNative(motorW, 0) * _stepS;
        ledger.ElectricBrakeJ -= double.MinNative(motorW, 0) * _stepS;
        ledger.FrictionBrakeJ += brakeW * _stepS;
        ledger.CreepJ += creepW * _stepS;
        ledger.DampingJ += damperW * _stepS;
        Vibration?.Step(positionM, speedMps, _stepS);
    }

    private static Vector256<double>[] Vectors(int count, Func<int, double> valueOfAxle)
    {
        double[] values = [.. Enumerable.Range(0, Hal.Signals.MaxAxles).Select(i => i < count ? valueOfAxle(i) : 0)];
        return [Vector256.Create(values), Vector256.Create(values, Vector256<double>.Count)];
    }

    private Wheelset Couple(int[] indices, ScenarioSpec scenario)
    {
        // Coupled wheels turn as one, so they are given their mean wear.
        double wear = indices.Average(i => scenario.Plant.WheelWearPercent.ElementAtOrDefault(FirstAxle + i)) / 100;
        double massKg = indices.Length * Vehicle.RotatingMassKg * scenario.Plant.WheelInertiaFactor;
        bool driven = Vehicle.MotorOf(indices[0]) != 0;
        var roughness = new Roughness(scenario.Plant);
        Drivetrain? drivetrain = driven && roughness.DrivetrainHz > 0 ? new Drivetrain(roughness, roughness.RotorShare * massKg, SpeedMps, _stepS) : null;
        return new Wheelset([.. indices.Select(i => _axles[i])], indices, driven, massKg - (drivetrain?.RotorKg ?? 0), 1 / (1 - wear), _stepS)
        {
            Drivetrain = drivetrain,
            SpeedMps = SpeedMps,
        };
    }

    private void PressPads()
    {
        foreach (Wheelset wheelset in _wheelsets)
        {
            double totalN = 0;
            foreach (int i in wheelset.AxleIndices)
            {
                totalN += _brake[i] * _brakeRatingN[i];
            }

            wheelset.BrakeN = totalN;
        }
    }

    /// <summary>The loads follow the rail forces of the step before.</summary>
    private void ShiftLoads()
    {
        AxleContact[] axles = _axles;
        Vector256<double>[] transfer = _transfer;
        Vector256<double> front = transfer[0];
        Vector256<double> rear = transfer[1];
        if (Vibration is { } vibration)
        {
            (Vector256<double> frontShares, Vector256<double> rearShares) = Vector256.Widen(vibration.LoadShares);
            front += front * frontShares;
            rear += rear * rearShares;
        }

        for (int j = 0; j < axles.Length; j++)
        {
            var forceN = Vector256.Create(axles[j].RailForceN);
            front += transfer[(2 * j) + 2] * forceN;
            rear += transfer[(2 * j) + 3] * forceN;
        }

        Vector256.MaxNative(front, Vector256.Create(LeastLoadN)).CopyTo(_loadsN);
        Vector256.MaxNative(rear, Vector256.Create(LeastLoadN)).CopyTo(_loadsN, Vector256<double>.Count);
        for (int i = 0; i < axles.Length; i++)
        {
            axles[i].LoadN = _loadsN[i];
        }
    }
}
