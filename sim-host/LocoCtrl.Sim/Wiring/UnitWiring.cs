using LocoCtrl.Hal;
using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Wiring;

/// <summary>Joins one unit of the plant to its controller. Only the two raw frames cross.</summary>
internal sealed class UnitWiring
{
    /// <summary>The external watchdog drops every output when the steps stop for this long. Assumed.</summary>
    private const double WatchdogS = 0.2;

    /// <summary>The force, over the rating, that a failed converter drives its motor to.</summary>
    private const double RunawayShare = 1.22;

    private readonly Actuators _actuators;
    private readonly SupplySensors _gauges;
    private readonly double _controlStepS;
    private double _lastStepS;

    public UnitWiring(TractionUnit unit, int index, ScenarioSpec scenario, IUnitController controller)
    {
        Unit = unit;
        Controller = controller;
        _actuators = new Actuators(unit.Axles.Length);
        _controlStepS = scenario.Controller.StepS;
        Faults = new FaultSchedule(scenario.Faults, index, unit.FirstAxle, unit.Axles.Length);
        Sensors = new UnitSensors(unit, scenario, Faults, new Noise(scenario.Seed, index));
        _gauges = new SupplySensors(unit.Supply, unit.Vehicle.GovernsEngine(), Faults, Sensors);
    }

    public TractionUnit Unit { get; }

    public IUnitController Controller { get; }

    public FaultSchedule Faults { get; }

    public UnitSensors Sensors { get; }

    public InputFrame Input { get; } = new();

    /// <summary>The controller's latest outputs. A run starts with the brake already in its charge, and released.</summary>
    public OutputFrame Output { get; } = new() { Digital = OutputBits.BrakeByWire };

    /// <summary>Reads the sensors and runs the controller, unless this step is missed.</summary>
    public void Control(double timeS, in DriverCommand driver)
    {
        Sensors.Read(timeS, driver, Input);
        _gauges.Read(Input);
        if (!Faults.Acts(FaultKind.StepMissed))
        {
            Controller.Step(Input, Output);
            _lastStepS = timeS;
        }
    }

    /// <summary>Hands the plant the outputs of the step before. Call it ahead of <see cref="Control"/>.</summary>
    public void Actuate(double timeS, in DriverCommand driver)
    {
        bool dropped = timeS - _lastStepS > WatchdogS;
        int digital = dropped ? 0 : Output.Digital;
        Actuators actuators = _actuators;
        actuators.ElectricBrake = (digital & OutputBits.ElectricBrake) != 0;
        actuators.Sand = (digital & OutputBits.Sand) != 0;
        actuators.Standby = (digital & OutputBits.Standby) != 0;
        actuators.EngineStop = (digital & OutputBits.EngineStop) != 0;
        actuators.EngineWillNotFire = Faults.Acts(FaultKind.EngineStartFails);
        actuators.EngineShare = dropped ? 0 : Share(Output.EngineDuty);
        actuators.AssistShare = dropped ? 0 : Share(Output.AssistDuty);
        actuators.Charge = (digital & OutputBits.Charge) != 0;
        for (int i = 0; i < actuators.DriveShare.Length; i++)
        {
            actuators.Energised[i] = (digital & (1 << i)) != 0;
            actuators.Runaway[i] = false;
            actuators.DriveShare[i] = Share(Output.DriveDuty[i]);
            actuators.BrakeShare[i] = (digital & OutputBits.BrakeByWire) != 0 ? Share(Output.BrakeDuty[i]) : driver.BrakeShare / Unit.Vehicle.Brake.Reserve;
        }

        if (Faults.AnyActing)
        {
            InjectFaults(actuators);
        }

        Unit.Command(actuators, _controlStepS);
    }

    private static double Share(int duty) => Math.Clamp(duty, 0, Signals.DutyFull) * (1.0 / Signals.DutyFull);

    private void InjectFaults(Actuators actuators)
    {
        for (int i = 0; i < actuators.DriveShare.Length; i++)
        {
            int motor = Unit.WheelsetOf(i).AxleIndices[0];
            if (Faults.Acts(FaultKind.DriveLost, i) || Faults.Acts(FaultKind.UnitLost))
            {
                actuators.Energised[motor] = false;
            }

            if (Faults.Acts(FaultKind.DriveOvercurrent, i))
            {
                actuators.Runaway[motor] = true;
                actuators.DriveShare[motor] = RunawayShare;
            }

            if (Faults.Acts(FaultKind.BrakeStuckOn, i, out double share))
            {
                actuators.BrakeShare[i] = Math.Max(actuators.BrakeShare[i], share);
            }

            if (Faults.Acts(FaultKind.BrakeStuckOff, i))
            {
                actuators.BrakeShare[i] = 0;
            }
        }
    }
}
