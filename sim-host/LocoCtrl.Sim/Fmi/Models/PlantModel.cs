using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Fmi.Models;

/// <summary>
/// A scenario without its controllers: train, line, driver, sensors and faults. At each control step it shows the sensors' frames,
/// and obeys the commands that it has then. The step of delay that a board has is the controller FMU's.
/// </summary>
internal sealed class PlantModel : IFmuModel
{
    /// <summary>An importer's times are sums of steps, and may fall short of a plant step by this share of it.</summary>
    private const double Slack = 1e-3;

    private readonly Simulator _run;
    private readonly FramePort[] _ports;
    private readonly double _plantStepS;
    private readonly int _plantStepsPerStep;
    private long _plantSteps;
    private bool _hasEnded;

    public PlantModel(Scenario scenario)
    {
        ScenarioSpec spec = scenario.Spec;
        IReadOnlyList<VehicleSpec> units = scenario.Units;
        _ports = [.. units.Select((unit, i) => new FramePort(i, units.Count, units.Take(i).Sum(ahead => ahead.Axles.Count), unit.Axles.Count))];
        _plantStepS = spec.Plant.StepMs / Si.Kilo;
        _plantStepsPerStep = (int)Math.Round(spec.Controller.StepMs / spec.Plant.StepMs);

        // A word spends one step of the bus's delay in crossing from the other FMU.
        BusSpec bus = spec.Bus with { DelayMs = Math.Max(0, spec.Bus.DelayMs - spec.Controller.StepMs) };
        _run = new Simulator(scenario with { Spec = spec with { Bus = bus } }, (unit, _) => new Outside(_ports[unit]));
        Sense();

        // Of two with one name the first stays: the frame's `energy_mode`, which the trace only repeats, and the time to the plant step.
        Variables = [.. _ports.SelectMany(port => port.Variables(isController: false)).Concat(Extras()).Concat(Trace()).DistinctBy(variable => variable.Name)];
    }

    public IReadOnlyList<FmuVariable> Variables { get; }

    public string? Advance(double fromS, double toS)
    {
        long target = (long)Math.Floor((toS / _plantStepS) + Slack);
        while (_plantSteps < target)
        {
            int done = (int)(_plantSteps % _plantStepsPerStep);
            if (done == 0)
            {
                Actuate();
            }

            int steps = (int)Math.Min(target - _plantSteps, _plantStepsPerStep - done);
            _run.Advance(steps);
            _plantSteps += steps;
            if (done + steps == _plantStepsPerStep)
            {
                Sense();
            }
        }

        return (toS / _plantStepS) - target > Slack
            ? $"The communication step is no multiple of the plant's {Wording.Number(_plantStepS)} s, so the outputs are those of its last whole step."
            : null;
    }

    private void Sense()
    {
        _run.Decide();
        _run.Control();
        _hasEnded |= _run.CheckEnd();
    }

    private void Actuate()
    {
        for (int i = 0; i < _ports.Length; i++)
        {
            FrameSignals.Copy(_ports[i].Output, _run.Units[i].Output);
        }

        _run.Actuate();
    }

    private IEnumerable<FmuVariable> Trace() => TraceColumns.Of(_run).Select(column => new FmuVariable(column.Name, FmiType.Real, column.Help, column.Read));

    /// <summary>What the controller's SI face takes and the trace lacks, the scale of the duties, and how the run stands.</summary>
    private List<FmuVariable> Extras()
    {
        static FmuVariable Flag(SiSignal signal, Func<bool> get) => FmuVariable.Flag(signal.Name, signal.Help, get);

        List<FmuVariable> extras =
        [
            Flag(SiSignal.EmergencyBrake, () => _run.Driver.Emergency),
            Flag(SiSignal.FaultReset, () => _run.Driver.ResetFaults),
            Flag(SiSignal.StopAhead, () => _run.Driver.StopAhead),
            Flag(SiSignal.Reverse, () => _run.Scenario.Spec.Direction == Direction.Reverse),
        ];
        foreach (var (i, port) in _ports.Index())
        {
            UnitWiring unit = _run.Units[i];
            VehicleSpec vehicle = unit.Unit.Vehicle;
            extras.Add(new(port.UnitName("motor_rating_n"), FmiType.Real, "The force at an axle's rim that a full drive duty asks for.", vehicle.AxleForceN));
            extras.Add(new(port.UnitName("brake_rating_n"), FmiType.Real, "The force at an axle's rim that a full brake duty asks for.", vehicle.AxleBrakeForceN));
            for (int axle = 0; axle < port.Axles; axle++)
            {
                Wheelset wheelset = unit.Unit.WheelsetOf(axle);
                extras.Add(new(port.AxleName(axle, SiSignal.MotorForce.Name), FmiType.Real, SiSignal.MotorForce.Help, () => wheelset.MotorN / wheelset.AxleIndices.Length));
            }
        }

        return
        [
            .. extras,
            FmuVariable.Flag("ended", "The scenario is over, and `run` would stop here. The plant goes on if it is stepped.", () => _hasEnded),
            new("adhesion_utilisation", FmiType.Real, "The summary's figure of that name for the run so far; 0 until there is one.", () => _run.Adhesion.Utilisation ?? 0),
            new("time_s", FmiType.Real, "Time since the start.", () => _plantSteps * _plantStepS),
        ];
    }

    /// <summary>Stands where a controller would, and shows the frame to the importer. A step that a fault skips leaves the frame before.</summary>
    private sealed class Outside(FramePort port) : IUnitController
    {
        public void Step(InputFrame input, OutputFrame output) => FrameSignals.Copy(input, port.Input);
    }
}
