using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>One locomotive or motor car. Speeds and forces are positive in the direction of travel.</summary>
internal sealed class TractionUnit
{
    private readonly AxleContact[] _axles;
    private readonly Wheelset[] _wheelsets;
    private readonly Wheelset[] _wheelsetOfAxle;
    private readonly AirBrake _brake;

    /// <summary>Each axle's force at full pressure, with its pads as they are.</summary>
    private readonly Vector256<double>[] _brakeRatingN;

    /// <summary>The axles, four at a time.</summary>
    private readonly WheelLanes[] _wheels;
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
        double[] axlesBehindM = [.. vehicle.Axles.Select(axle => behindM + leadingM - (direction * axle.PositionM))];
        _wheels = new WheelLanes[Lanes.VectorsFor(count)];
        for (int i = 0; i < _wheels.Length; i++)
        {
            _wheels[i] = new WheelLanes(new ContactLanes(i * Lanes.Count, axlesBehindM, transfer, direction), roughness, _stepS);
        }

        _axles = [.. axlesBehindM.Select((axleM, i) => new AxleContact(rails, axleM, _wheels[i / Lanes.Count].Contacts, i % Lanes.Count))];
        _wheelsets = [.. Enumerable.Range(0, count).GroupBy(i => vehicle.MotorOf(i) == 0 ? -i - 1 : vehicle.MotorOf(i)).Select(group => Couple([.. group], scenario))];
        _wheelsetOfAxle = [.. Enumerable.Range(0, count).Select(i => _wheelsets.Single(wheelset => wheelset.AxleIndices.Contains(i)))];

        var pads = new Scatter(scenario.Seed, Chance.BrakePad);
        _brake = new AirBrake(count, vehicle.BrakeTiming(), _stepS, scenario.Controller.StepS);
        _brakeRatingN = new Vector256<double>[_wheels.Length];
        for (int i = 0; i < count; i++)
        {
            _brakeRatingN[i / Lanes.Count].Lane(i) = vehicle.AxleBrakeForceN() * scenario.Plant.BrakeForceFactor * (1 + (pads.Sign(firstAxle + i) * roughness.BrakePadError));
        }

        _friction = roughness.FrictionScatter > 0 ? new FrictionScatter(roughness, scenario.Seed, axlesBehindM.Max() - behindM) : null;
        Vibration = Vibration.IsNeeded(roughness) ? new Vibration(roughness, scenario.Seed, firstAxle, axlesBehindM, SpeedMps) : null;
        Drive = new Drive(vehicle, scenario, _wheelsets, _wheels, firstAxle);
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepWheels(double positionM, double speedMps, double flooredSpeedMps, ref double railForceN, ref double holdingN)
    {
        if (positionM < _validFromM || positionM >= _validToM)
        {
            Refresh(positionM, speedMps);
        }

        if (_brake.Step())
        {
            PressPads();
        }

        // Each part is done for all axles before the next, so that the processor has the front and the rear ones in hand at once.
        foreach (WheelLanes wheels in _wheels)
        {
            wheels.Contacts.Slip(wheels.SpeedMps - Vector256.Create(speedMps));
        }

        ContactLanes front = _wheels[0].Contacts;
        ContactLanes? rear = _wheels.Length > 1 ? _wheels[1].Contacts : null;
        (Vector256<double> shares, Vector256<double> rearShares) = Vibration is { } vibration ? Vector256.Widen(vibration.LoadShares) : default;
        foreach (WheelLanes wheels in _wheels)
        {
            wheels.Contacts.Load(shares, front, rear, flooredSpeedMps);
            shares = rearShares;
        }

        Drive.Step();
        if (_friction is not null)
        {
            ScatterFriction(_friction, positionM);
        }

        foreach (WheelLanes wheels in _wheels)
        {
            wheels.Contacts.Grip(flooredSpeedMps);
        }

        double totalN = 0;
        foreach (WheelLanes wheels in _wheels)
        {
            wheels.Step(speedMps, flooredSpeedMps, ref holdingN);
            totalN = Lanes.AddInOrder(totalN, wheels.RailForceN);
        }

        railForceN += totalN;
    }

    /// <summary>Completes the step once the unit's own motion is known, and books the work done.</summary>
    /// <param name="holdShare">The part of their hold that sticking wheels had to give.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(double positionM, double speedMps, double meanSpeedMps, double holdShare, EnergyLedger ledger)
    {
        SpeedMps = speedMps;
        Vector256<double> powersW = Vector256<double>.Zero;
        foreach (WheelLanes wheels in _wheels)
        {
            powersW = wheels.Finish(speedMps, meanSpeedMps, holdShare, powersW);
        }

        (double motorW, double brakeW, double creepW, double damperW) = (powersW[0], powersW[1], powersW[2], powersW[3]);
        ledger.TractionJ += double.MaxNative(motorW, 0) * _stepS;
        ledger.ElectricBrakeJ -= double.MinNative(motorW, 0) * _stepS;
        ledger.FrictionBrakeJ += brakeW * _stepS;
        ledger.CreepJ += creepW * _stepS;
        ledger.DampingJ += damperW * _stepS;
        Vibration?.Step(positionM, speedMps, _stepS);
    }

    private Wheelset Couple(int[] indices, ScenarioSpec scenario)
    {
        // Coupled wheels turn as one, so they are given their mean wear.
        double wear = indices.Average(i => scenario.Plant.WheelWearPercent.ElementAtOrDefault(FirstAxle + i)) / 100;
        double massKg = indices.Length * Vehicle.RotatingMassKg * scenario.Plant.WheelInertiaFactor;
        bool driven = Vehicle.MotorOf(indices[0]) != 0;
        var roughness = new Roughness(scenario.Plant);
        WheelLanes wheels = _wheels[indices[0] / Lanes.Count];
        Drivetrain? drivetrain = driven && wheels.Rotors is { } rotors ? new Drivetrain(rotors, indices[0] % Lanes.Count, roughness, roughness.RotorShare * massKg, SpeedMps, _stepS) : null;
        var wheelset = new Wheelset(wheels, Array.ConvertAll(indices, i => _axles[i]), indices, driven, massKg - (drivetrain?.RotorKg ?? 0), 1 / (1 - wear)) { Drivetrain = drivetrain };
        wheels.Add(wheelset, SpeedMps);
        foreach (int axle in indices.Length > 1 ? indices : [])
        {
            _wheels[axle / Lanes.Count].Couple(axle % Lanes.Count);
        }

        return wheelset;
    }

    private void PressPads()
    {
        if (_wheelsets.Length == _axles.Length)
        {
            for (int i = 0; i < _wheels.Length; i++)
            {
                _wheels[i].BrakeN = _brake.Shares[i] * _brakeRatingN[i];
            }

            return;
        }

        foreach (Wheelset wheelset in _wheelsets)
        {
            double totalN = 0;
            foreach (int i in wheelset.AxleIndices)
            {
                totalN += _brake[i] * _brakeRatingN[i / Lanes.Count].Lane(i);
            }

            wheelset.BrakeN = totalN;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScatterFriction(FrictionScatter friction, double positionM)
    {
        friction.Cover(positionM - _behindM);
        foreach (WheelLanes wheels in _wheels)
        {
            wheels.Contacts.FrictionFactor = friction.At(Vector256.Create(positionM) - wheels.Contacts.BehindM);
        }
    }
}
