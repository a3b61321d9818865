using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>What one unit had to do in one stage of a run. Powers and the force are means over the stage.</summary>
/// <param name="TractionW">What the drive drew. Behind a torque converter that depends on the engine's speed, and the force and speed count.</param>
/// <param name="OfferedW">What the dynamic brake could have made of all the unit's braking.</param>
/// <param name="GivenW">What the store gave in the run.</param>
/// <param name="TopSpeed">The engine's greatest speed: the rated one, unless a changeover of converters disturbs it.</param>
internal readonly record struct StoreStage(
    double DurationS, double TractionW, double ForceN, double SpeedMps, double OfferedW, double AuxiliaryW, double GivenW = 0, double TopSpeed = 1);

/// <summary>Where a unit stands at the end of a stage.</summary>
/// <param name="Spent">So far: fuel in kg, or joules from the line less those returned to it.</param>
internal readonly record struct StorePoint(double TimeS, double UsableJ, bool Running, double Spent);

/// <summary>Watches one unit with a store through a run, and cuts its work into stages.</summary>
internal sealed class StoreDuty
{
    private const double UsualStageS = 1;

    /// <summary>A stage is short beside the time in which the store fills, empties or cools.</summary>
    private const double StagesInATimeConstant = 10;

    private readonly TractionUnit _unit;
    private readonly double _stepS;
    private readonly int _stepsInStage;
    private readonly List<StoreStage> _stages = [];
    private readonly List<StorePoint> _run = [];
    private StoreStage _sums;
    private int _steps;
    private double _topSpeed = 1;
    private double _wattsPerN = double.PositiveInfinity;

    public StoreDuty(TractionUnit unit, double stepS, int fineness)
    {
        _unit = unit;
        _stepS = stepS;
        StoreSpec store = unit.Vehicle.Store!;
        double quickestS = Math.Min(store.CapacityJ() / (Math.Max(store.AssistKw, store.ChargeKw) * Si.Kilo), store.Accumulator?.ThermalTimeS ?? double.PositiveInfinity);
        _stepsInStage = Math.Max(1, (int)Math.Round(Math.Min(UsualStageS, quickestS / StagesInATimeConstant) / fineness / stepS));
        HighestSignal = unit.Supply.Store!.Signal;
    }

    public VehicleSpec Vehicle => _unit.Vehicle;

    public IReadOnlyList<StoreStage> Stages => _stages;

    /// <summary>The run's own way: its start, and the end of each stage.</summary>
    public IReadOnlyList<StorePoint> Run => _run;

    /// <summary>The store's highest pressure or voltage, as a share of that when full.</summary>
    public double HighestSignal { get; private set; }

    /// <summary>Call it in every control step, once the supply has paid for the step before.</summary>
    public void Observe()
    {
        PowerSupply supply = _unit.Supply;
        if (_run.Count == 0)
        {
            Mark(0);
        }
        else
        {
            PowerFlows flows = supply.LastW;
            double speedMps = _unit.Drive.SpeedMps;
            double forceN = flows.Traction / _wattsPerN;
            _sums = new StoreStage(
                0,
                _sums.TractionW + flows.Traction,
                _sums.ForceN + forceN,
                _sums.SpeedMps + (forceN * speedMps),
                _sums.OfferedW + Math.Max(OfferedW(speedMps), flows.Recovered + flows.ToLine + flows.Resistor),
                _sums.AuxiliaryW + flows.Auxiliary,
                _sums.GivenW + flows.FromStore,
                _sums.TopSpeed + (_topSpeed * _topSpeed * _topSpeed));
            HighestSignal = Math.Max(HighestSignal, supply.Store!.Signal);
            if (++_steps == _stepsInStage)
            {
                Close();
            }
        }

        _wattsPerN = supply.Converters?.WattsPerN ?? double.PositiveInfinity;
        if (supply.Engine is { } engine)
        {
            // At the top notch every plan meets the changeover where the run did. At a lower one, another might avoid it.
            double factor = engine.Notch == Vehicle.Engine!.Notches ? supply.Converters?.PowerFactor ?? 1 : 1;
            _topSpeed = Math.Max(Math.Max(Math.Cbrt(factor), Vehicle.Engine.IdleSpeed), engine.Speed);
        }
    }

    /// <summary>Ends the stage under way. Call it when the run is over.</summary>
    public void Close()
    {
        if (_steps == 0)
        {
            return;
        }

        StoreStage sums = _sums;
        _stages.Add(new StoreStage(
            _steps * _stepS,
            sums.TractionW / _steps,
            sums.ForceN / _steps,
            sums.ForceN > 0 ? sums.SpeedMps / sums.ForceN : 0,
            sums.OfferedW / _steps,
            sums.AuxiliaryW / _steps,
            sums.GivenW / _steps,
            Math.Cbrt(sums.TopSpeed / _steps)));
        Mark(_run[^1].TimeS + (_steps * _stepS));
        (_sums, _steps) = (default, 0);
    }

    private void Mark(double timeS)
    {
        PowerSupply supply = _unit.Supply;
        PowerFlows flowsJ = supply.TotalJ;
        _run.Add(new StorePoint(timeS, supply.Store!.UsableJ, supply.Engine?.Running ?? true, supply.Engine?.FuelKg ?? (flowsJ.FromLine - flowsJ.Auxiliary - flowsJ.ToLine)));
    }

    /// <summary>The friction brakes' share counts too, as far as the dynamic brake's ratings would have let it take that over.</summary>
    private double OfferedW(double speedMps)
    {
        double brakingW = 0;
        foreach (Wheelset wheelset in _unit.Wheelsets)
        {
            brakingW += (wheelset.BrakingN - wheelset.MotorN) * wheelset.SpeedMps;
        }

        if (brakingW <= 0 || speedMps <= 0)
        {
            return 0;
        }

        VehicleSpec vehicle = Vehicle;
        double ratedN = vehicle.Brake.ElectricForceKn * Si.Kilo * Math.Min(1, speedMps * Si.KmhPerMps / vehicle.Brake.ElectricFadeKmh);
        double copperWPerN2 = vehicle.CopperLossWPerN2();
        double wattsPerN = speedMps * vehicle.Drive.Efficiency;

        // Beyond the last of these, more force only heats the windings.
        double forceN = Math.Min(Math.Min(Math.Min(brakingW, vehicle.ElectricBrakePowerW()) / speedMps, ratedN), wattsPerN / (2 * copperWPerN2));
        return Math.Max(0, (forceN * (wattsPerN - (copperWPerN2 * forceN))) - vehicle.IdleLossW());
    }
}
