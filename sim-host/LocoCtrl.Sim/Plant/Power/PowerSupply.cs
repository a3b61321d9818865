using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant.Power;

/// <summary>
/// Whatever feeds a unit's drive: a line or an engine, and perhaps torque converters and a store. It is slow, so it
/// steps at the control rate: it limits the drive's force for the coming step, and afterwards pays for what was used.
/// </summary>
internal sealed class PowerSupply
{
    /// <summary>The drive trails its limit by its lag. The engine's flywheel covers that, up to this share of its power.</summary>
    private const double FlywheelOverload = 1.3;

    private readonly Drive _drive;
    private readonly double _stepS;
    private readonly double _receptivity;
    private readonly double _gearEfficiency;
    private readonly bool _governed;
    private bool _commanded;
    private bool _charging;
    private double _auxiliaryW;
    private double _assistW;
    private double _earlierForceN;

    public PowerSupply(VehicleSpec vehicle, ScenarioSpec scenario, Drive drive)
    {
        _drive = drive;
        _stepS = scenario.Controller.StepS;
        _receptivity = vehicle.Engine is null ? scenario.Supply.Receptivity : 0;
        _gearEfficiency = vehicle.Drive.Efficiency;
        _governed = vehicle.GovernsEngine();
        Engine = vehicle.Engine is null ? null : new DieselEngine(vehicle, _stepS);
        Converters = vehicle.Converters is null ? null : new TorqueConverters(vehicle, _stepS);
        Store = vehicle.Store is null ? null : Store.Of(vehicle.Store, _stepS);
        StartUsableJ = Store?.UsableJ ?? 0;
        StartInternalJ = Store?.InternalJ ?? 0;
    }

    public DieselEngine? Engine { get; }

    public TorqueConverters? Converters { get; }

    public Store? Store { get; }

    public double StartUsableJ { get; }

    public double StartInternalJ { get; }

    public PowerFlows LastW { get; private set; }

    public PowerFlows TotalJ { get; private set; }

    /// <summary>What the engine has for the drive and the store.</summary>
    private double EngineW => Converters?.EngineEngaged == false ? 0 : Engine!.NetW;

    /// <summary>With the engine stopped the store carries the auxiliaries; they are shed if it cannot.</summary>
    private double AuxiliaryFromStoreW => Engine?.Running == false && Store is not null ? Math.Min(_auxiliaryW, Store.CanGiveW) : 0;

    /// <summary>Pays for the step that has ended, and sets the drive's limits for the next. Call it before the drive takes its commands.</summary>
    public void Command(Actuators actuators, double auxiliaryW)
    {
        if (_commanded)
        {
            Settle();
        }

        _commanded = true;
        _auxiliaryW = auxiliaryW;
        _charging = actuators.Charge;
        if (_governed)
        {
            Engine!.Govern(actuators, Converters?.PowerFactor ?? 1);
            Converters?.Step(Engine, _drive.SpeedMps, actuators.AsksTraction, actuators.AssistShare > 0);
        }

        if (Store is not null)
        {
            double askedW = Math.Min(actuators.AssistShare, Converters?.AssistShare ?? 1) * Store.RatedAssistW;
            _assistW = Math.Min(askedW, Store.CanGiveW - AuxiliaryFromStoreW);
        }

        if (Converters is not null)
        {
            // Such a unit has no resistor: its pump is its only dynamic brake.
            double pumpW = _charging && Store is not null ? Store.CanTakeW / _gearEfficiency : 0;
            double absorbedW = Converters.Fill * (EngineW + (actuators.AssistShare > 0 && Store is not null ? Converters.AssistShare * Store.RatedAssistW : 0));
            _drive.SupplyLimitN = actuators.ElectricBrake
                ? pumpW / Math.Max(_drive.SpeedMps, double.Epsilon)
                : Math.Min(absorbedW, EngineW + _assistW) / Converters.WattsPerN;
        }
        else if (_governed)
        {
            _drive.SupplyLimitN = actuators.ElectricBrake ? double.PositiveInfinity : _drive.ForceFor(EngineW + _assistW);
        }
    }

    private void Settle()
    {
        var (drawnJ, generatedJ, lostJ) = _drive.TakeEnergy();
        double tractionW = drawnJ / _stepS;
        double driveLossW = lostJ / _stepS;
        if (Converters is not null)
        {
            // A stalled converter takes power and gives none, so its input has to come from the force.
            double forceN = Math.Max(0, _drive.ForceN);
            tractionW = 0.5 * (_earlierForceN + forceN) * Converters.WattsPerN;
            driveLossW += tractionW * (1 - Converters.Efficiency);
            _earlierForceN = forceN;
        }

        double generatedW = generatedJ / _stepS;
        var flows = new PowerFlows { Traction = tractionW, DriveLoss = driveLossW, Auxiliary = Engine?.Running == false ? AuxiliaryFromStoreW : _auxiliaryW };
        if (Store is not null)
        {
            flows = TradeWithStore(Store, flows, generatedW);
        }

        double spareW = generatedW - flows.Recovered;
        double neededW = tractionW + flows.Auxiliary + flows.Surplus - flows.FromStore;
        LastW = flows with
        {
            Engine = Engine is null ? 0 : Burn(Engine, neededW),
            FromLine = Engine is null ? neededW : 0,
            ToLine = spareW * _receptivity,
            Resistor = spareW * (1 - _receptivity),
        };
        TotalJ = TotalJ.Plus(LastW, _stepS);
    }

    private PowerFlows TradeWithStore(Store store, PowerFlows flows, double generatedW)
    {
        // With no engine on the shaft, all that the drive took came from the store.
        bool alone = Engine is not null && EngineW == 0;
        double givenW = Math.Min(store.CanGiveW, AuxiliaryFromStoreW + (alone ? flows.Traction : Math.Min(_assistW, flows.Traction)));
        double roomW = _charging ? store.CanTakeW : 0;
        double recoveredW = Math.Min(generatedW, roomW);

        // An idling engine does not charge, so that the open valve takes only what braking gives.
        double surplusW = Engine?.Notch > 0 ? Math.Clamp(EngineW - flows.Traction, 0, roomW - recoveredW) : 0;
        store.Step(recoveredW + surplusW, givenW);
        return flows with { FromStore = givenW, Recovered = recoveredW, Surplus = surplusW };
    }

    /// <summary>Returns what the engine gave. Anything that it could not give is left out of the books, and shows in their balance.</summary>
    private double Burn(DieselEngine engine, double neededW)
    {
        if (!_governed)
        {
            engine.Follow(neededW - _auxiliaryW);
        }

        double shaftW = !engine.Running ? 0 : _governed ? Math.Min(neededW, _auxiliaryW + (FlywheelOverload * engine.NetW)) : neededW;
        engine.Burn(shaftW);
        return shaftW;
    }
}
