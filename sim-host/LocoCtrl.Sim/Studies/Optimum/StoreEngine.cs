using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>
/// The plant's diesel and transmission as a source. The engine takes any speed at once, and the better converter is always full.
/// Both can only lower the fuel, so no run can do better.
/// </summary>
internal sealed class StoreEngine : StoreSource
{
    private const int AssistSteps = 8;
    private const int ChargeSteps = 5;
    private const int SpeedSteps = 24;
    private const int Bisections = 12;

    private readonly TorqueConverters? _converters;
    private readonly int _fineness;
    private readonly double _netW;
    private readonly double _idleSpeed;
    private readonly double _assistSpeed;
    private readonly double _idleKgPerS;

    public StoreEngine(VehicleSpec vehicle, int fineness)
        : base(vehicle.Store!)
    {
        _converters = vehicle.Converters is null ? null : new TorqueConverters(vehicle, stepS: 1);
        _fineness = fineness;
        _netW = vehicle.NetEngineW();
        _idleSpeed = vehicle.Engine!.IdleSpeed;
        _assistSpeed = vehicle.AssistSpeed();

        // The fuel line is read off the plant's engine: a second with no load, and one with.
        var engine = new DieselEngine(vehicle, stepS: 1);
        engine.Burn(0);
        _idleKgPerS = engine.FuelKg;
        engine.Burn(_netW);
        CostPerJ = (engine.FuelKg - (2 * _idleKgPerS)) / _netW;
        StartCost = _idleKgPerS * vehicle.Engine.StartFuelS;
    }

    public override double CostPerJ { get; }

    public override double StartCost { get; }

    public override StoreChoices Running(in StoreStage stage)
    {
        double topSpeed = stage.TopSpeed;
        double recoveredW = Math.Min(stage.OfferedW, ChargeW);
        double topDriveW = DriveW(stage, topSpeed);
        double spareW = (_netW * topSpeed * topSpeed * topSpeed) - topDriveW;

        // The flywheel carries a run through a moment's overload, and so it may the optimum.
        double leastGivenW = Math.Clamp(-spareW, 0, stage.GivenW);
        double ratedW = _converters is null ? AssistW : AssistW * Math.Min(1, topSpeed / _assistSpeed);
        double mostGivenW = Math.Max(leastGivenW, Math.Min(ratedW, Math.Max(DriveW(stage, _idleSpeed), topDriveW)));
        List<(double, double, double)> points = [(0, mostGivenW, KgPerS(stage, mostGivenW))];
        for (int steps = AssistSteps * _fineness, i = mostGivenW > leastGivenW ? steps : 0; i >= 0; i--)
        {
            double givenW = i == steps ? mostGivenW : double.Lerp(leastGivenW, mostGivenW, (double)i / steps);
            points.Add((recoveredW, givenW, KgPerS(stage, givenW)));
        }

        double mostSurplusW = Math.Min(ChargeW - recoveredW, spareW);
        for (int steps = ChargeSteps * _fineness, i = 1; i <= steps && mostSurplusW > 0; i++)
        {
            double surplusW = mostSurplusW * i / steps;
            points.Add((recoveredW + surplusW, 0, KgPerS(stage, -surplusW)));
        }

        return Choices(stage.DurationS, points);
    }

    public override StoreChoices Stopped(in StoreStage stage)
    {
        double driveW = DriveW(stage, _assistSpeed);
        double givenW = driveW + stage.AuxiliaryW;
        return driveW > AssistW && givenW > stage.GivenW + 1 ? StoreChoices.None
            : Choices(stage.DurationS, [(0, givenW, 0), (Math.Min(stage.OfferedW, ChargeW), givenW, 0)]) with { DrawnJ = givenW / Efficiency * stage.DurationS };
    }

    /// <summary>A converter at any speed is the one at rated speed, scaled.</summary>
    private double DriveW(in StoreStage stage, double pumpSpeed) =>
        _converters is null ? stage.TractionW : stage.ForceN * pumpSpeed * _netW / _converters.RatedN(stage.SpeedMps / pumpSpeed);

    /// <summary>At the best engine speed.</summary>
    /// <param name="givenW">From the store; negative where the engine charges it.</param>
    private double KgPerS(StoreStage stage, double givenW)
    {
        double LoadW(double speed) => Math.Max(0, DriveW(stage, speed) - givenW);
        double At(double speed) => (_idleKgPerS * speed * speed / (_idleSpeed * _idleSpeed)) + (CostPerJ * (stage.AuxiliaryW + LoadW(speed)));
        bool IsEnough(double speed) => LoadW(speed) <= _netW * speed * speed * speed && givenW * _assistSpeed <= AssistW * speed;

        if (_converters is null || (stage.ForceN == 0 && givenW <= 0))
        {
            return At(Math.Clamp(Math.Cbrt(LoadW(1) / _netW), _idleSpeed, stage.TopSpeed));
        }

        double least = At(stage.TopSpeed);
        double? tooSlow = null;
        for (int steps = SpeedSteps * _fineness, i = 0; i <= steps; i++)
        {
            double speed = double.Lerp(_idleSpeed, stage.TopSpeed, (double)i / steps);
            bool enough = IsEnough(speed);
            if (enough)
            {
                least = Math.Min(least, At(speed));
                least = tooSlow is double low ? Math.Min(least, At(Bisection.Narrow(low, speed, Bisections, middle => !IsEnough(middle)).High)) : least;
            }

            tooSlow = enough ? null : speed;
        }

        return least;
    }
}
