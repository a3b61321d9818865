using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Driving.Planning;

/// <summary>One unit in the steady state, at one speed: its ratings, and what it draws, burns or gives back beyond coasting.</summary>
internal sealed class UnitCost
{
    private readonly TractionUnit _unit;
    private readonly VehicleSpec _vehicle;
    private readonly RailLoss? _rail;
    private readonly DieselEngine? _engine;
    private readonly StoreSpec? _store;
    private readonly double _drivenWeightN;
    private readonly double _idleLossW;
    private readonly double _copperLossWPerN2;
    private readonly double _receptivity;
    private readonly double _ratePerW = 1;
    private PiecewiseLinear? _slipMps;
    private double _speedMps;
    private double _electricN;

    /// <param name="mayRest">It may go on standby when it is not needed.</param>
    public UnitCost(TractionUnit unit, ScenarioSpec scenario, bool countsFuel, bool mayRest, RailLoss? rail)
    {
        _unit = unit;
        _vehicle = unit.Vehicle;
        _rail = rail;
        _drivenWeightN = _vehicle.DrivenWeightN();
        _idleLossW = _vehicle.IdleLossW();
        _copperLossWPerN2 = _vehicle.CopperLossWPerN2();
        _receptivity = _vehicle.Engine is null ? scenario.Supply.Receptivity : 0;

        // A store that any usual stop fills gains nothing from braking more gently.
        double usualMps = 0.5 * _vehicle.MaxSpeedKmh / Si.KmhPerMps;
        _store = _vehicle.Store?.CapacityJ() >= 0.5 * (_vehicle.MassT + _vehicle.FixedLoadT) * Si.Kilo * usualMps * usualMps ? _vehicle.Store : null;
        if (countsFuel)
        {
            DriveSpec drive = _vehicle.Drive;
            _engine = new DieselEngine(_vehicle, stepS: 1);
            _ratePerW = Burn(0, 1) - Burn(0, 0);
            CoastingRate = Burn(0, Si.Kilo * (mayRest ? Math.Min(drive.StandbyKw, drive.AuxiliaryKw) : drive.AuxiliaryKw));
        }
    }

    public double CoastingRate { get; }

    public double MostN { get; private set; }

    /// <summary>The share of full brake from which its electric brake gives no more; 0 where nothing takes that energy.</summary>
    public double ElectricShare => _receptivity > 0 || _store is not null ? Math.Min(1, _electricN / (_vehicle.Brake.MaxForceKn * Si.Kilo)) : 0;

    public void SetSpeed(double speedMps)
    {
        _speedMps = speedMps;
        double peak = double.PositiveInfinity;
        _slipMps = _rail?.SlipByAdhesion(speedMps, _drivenWeightN / (2 * _vehicle.DrivenAxles()), out peak);
        MostN = Math.Min(Math.Min(_unit.Drive.AvailableN(speedMps), _unit.Supply.Converters?.RatedN(speedMps) ?? double.PositiveInfinity), peak * _drivenWeightN);
        double fadedN = _vehicle.Brake.ElectricForceKn * Si.Kilo * Math.Min(1, speedMps * Si.KmhPerMps / _vehicle.Brake.ElectricFadeKmh);
        _electricN = Math.Min(Math.Min(fadedN, _vehicle.ElectricBrakePowerW() / speedMps), peak * _drivenWeightN);
    }

    /// <summary>With its motors energised, even at no force.</summary>
    public double PullingRate(double forceN)
    {
        double wheelMps = _speedMps + SlipMps(forceN);
        double drawnW = (forceN * wheelMps / _vehicle.Drive.Efficiency) + LossW(forceN);
        return _unit.Supply.Converters is { } converters ? ThroughConverters(converters, forceN, wheelMps) : RateOf(drawnW, drawnW);
    }

    /// <param name="share">Of full brake.</param>
    public double BrakingRate(double share)
    {
        double forceN = Math.Min(share * _vehicle.Brake.MaxForceKn * Si.Kilo, _electricN);
        double generatedW = (forceN * (_speedMps - SlipMps(forceN)) * _vehicle.Drive.Efficiency) - LossW(forceN);

        // A store loses its share on the way in and again on the way out.
        double storedW = _store is { } store ? Math.Min(generatedW, store.ChargeKw * Si.Kilo) * store.Efficiency * store.Efficiency : 0;
        return generatedW > 0 ? -_ratePerW * Math.Max(_receptivity * generatedW, storedW) : 0;
    }

    private double SlipMps(double forceN) => _slipMps?.At(forceN / _drivenWeightN) ?? 0;

    private double LossW(double forceN) => _idleLossW + (_copperLossWPerN2 * forceN * forceN);

    /// <summary>At the cheapest notch that gives the force. A converter's force goes with the square of its pump's speed, and its power with the cube.</summary>
    private double ThroughConverters(TorqueConverters converters, double forceN, double wheelMps)
    {
        EngineSpec engine = _vehicle.Engine!;
        double least = double.PositiveInfinity;
        for (int notch = 0; notch <= engine.Notches; notch++)
        {
            double pumpSpeed = PiecewiseLinear.Between(engine.IdleSpeed, 1, (double)notch / engine.Notches);
            double mostN = pumpSpeed * pumpSpeed * converters.RatedN(wheelMps / pumpSpeed);
            double mostW = pumpSpeed * pumpSpeed * pumpSpeed * _vehicle.NetEngineW();
            least = forceN <= mostN || notch == engine.Notches ? Math.Min(least, RateOf(mostW, mostW * forceN / mostN)) : least;
        }

        return least;
    }

    private double RateOf(double couldGiveW, double drawnW) => _engine is null ? drawnW : Burn(couldGiveW, drawnW + (_vehicle.Drive.AuxiliaryKw * Si.Kilo)) - CoastingRate;

    /// <summary>Asks the plant's own engine, for one second.</summary>
    /// <param name="couldGiveW">Sets its speed.</param>
    private double Burn(double couldGiveW, double shaftW)
    {
        double beforeKg = _engine!.FuelKg;
        _engine.Follow(couldGiveW);
        _engine.Burn(shaftW);
        return _engine.FuelKg - beforeKg;
    }
}
