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
    private readonly double[] _brakeN;
    private readonly double[] _brakeTargetN;
    private readonly double[] _loadsN = new double[Hal.Signals.MaxAxles];

    /// <summary>The static loads and then each axle's column of the transfer, as two vectors of four axles each.</summary>
    private readonly Vector256<double>[] _transfer;
    private readonly double _stepS;
    private readonly double _brakeGain;
    private readonly double _brakeRatingN;
    private bool _brakesActive;

    /// <param name="behindM">Distance of this unit's leading axle behind the train's.</param>
    /// <param name="firstAxle">How many axles the units ahead of it have.</param>
    public TractionUnit(VehicleSpec vehicle, ScenarioSpec scenario, RailMap rails, double behindM, int firstAxle)
    {
        Vehicle = vehicle;
        FirstAxle = firstAxle;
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
        _stepS = scenario.Plant.StepMs / Si.Kilo;
        _brakeN = new double[count];
        _brakeTargetN = new double[count];
        _brakeGain = 1 - Math.Exp(-_stepS / vehicle.BrakeLagS());
        _brakeRatingN = vehicle.AxleBrakeForceN() * scenario.Plant.BrakeForceFactor;
        Drive = new Drive(vehicle, _wheelsets, _stepS);
        Supply = new PowerSupply(vehicle, scenario, Drive);
        Sand = new SandBox(vehicle.Sand);
    }

    public VehicleSpec Vehicle { get; }

    /// <summary>Index of its first axle, counted along the whole train.</summary>
    public int FirstAxle { get; }

    public Drive Drive { get; }

    public PowerSupply Supply { get; }

    public SandBox Sand { get; }

    public ReadOnlySpan<AxleContact> Axles => _axles;

    public ReadOnlySpan<Wheelset> Wheelsets => _wheelsets;

    public Wheelset WheelsetOf(int axle) => _wheelsetOfAxle[axle];

    /// <summary>An axle's friction brake force over its rating, which is also its cylinder's pressure.</summary>
    public double BrakeShare(int axle) => _brakeN[axle] / _brakeRatingN;

    /// <summary>Takes the commands that hold for the next control step.</summary>
    public void Command(Actuators actuators, double controlStepS)
    {
        Supply.Command(actuators, (actuators.Standby ? Vehicle.Drive.StandbyKw : Vehicle.Drive.AuxiliaryKw) * Si.Kilo);
        Drive.Command(actuators);
        Sand.Step(actuators.Sand, controlStepS);
        _brakesActive = false;
        for (int i = 0; i < _brakeN.Length; i++)
        {
            _brakeTargetN[i] = actuators.BrakeShare[i] * _brakeRatingN;
            _brakesActive |= _brakeTargetN[i] > 0 || _brakeN[i] > 0;
        }
    }

    /// <summary>Steps the wheels against the train's present speed, and adds what they give it.</summary>
    public void StepWheels(double trainSpeedMps, double flooredSpeedMps, ref double railForceN, ref double holdingN)
    {
        Drive.Step();
        if (_brakesActive)
        {
            StepBrakes();
        }

        foreach (Wheelset wheelset in _wheelsets)
        {
            wheelset.Step(trainSpeedMps, flooredSpeedMps, _stepS);
            railForceN += wheelset.RailForceN;
            holdingN += wheelset.HoldingN;
        }
    }

    /// <summary>Completes the step once the train's own motion is known: books the work done, and shifts the loads.</summary>
    /// <param name="holdShare">The part of their hold that sticking wheels had to give.</param>
    public void Finish(double meanTrainSpeedMps, double holdShare, EnergyLedger ledger)
    {
        double motorW = 0;
        double brakeW = 0;
        double creepW = 0;
        foreach (Wheelset wheelset in _wheelsets)
        {
            if (wheelset.HoldingN > 0)
            {
                wheelset.Hold(holdShare);
            }

            motorW += wheelset.MotorN * wheelset.MeanSpeedMps;
            brakeW += wheelset.BrakingN * wheelset.MeanSpeedMps;
            creepW += wheelset.RailForceN * (wheelset.MeanSpeedMps - meanTrainSpeedMps);
        }

        ledger.TractionJ += double.MaxNative(motorW, 0) * _stepS;
        ledger.ElectricBrakeJ -= double.MinNative(motorW, 0) * _stepS;
        ledger.FrictionBrakeJ += brakeW * _stepS;
        ledger.CreepJ += creepW * _stepS;
        ShiftLoads();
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
        return new Wheelset([.. indices.Select(i => _axles[i])], indices, Vehicle.MotorOf(indices[0]) != 0, massKg, 1 / (1 - wear))
        {
            SpeedMps = scenario.StartSpeedKmh / Si.KmhPerMps,
        };
    }

    private void StepBrakes()
    {
        foreach (Wheelset wheelset in _wheelsets)
        {
            double totalN = 0;
            foreach (int i in wheelset.AxleIndices)
            {
                double forceN = _brakeN[i] + ((_brakeTargetN[i] - _brakeN[i]) * _brakeGain);
                totalN += _brakeN[i] = forceN < 0.01 && _brakeTargetN[i] == 0 ? 0 : forceN;
            }

            wheelset.BrakeN = totalN;
        }
    }

    private void ShiftLoads()
    {
        AxleContact[] axles = _axles;
        Vector256<double>[] transfer = _transfer;
        Vector256<double> front = transfer[0];
        Vector256<double> rear = transfer[1];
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
