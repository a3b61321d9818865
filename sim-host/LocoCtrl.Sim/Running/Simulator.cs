using LocoCtrl.Firmware;
using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Running.Warnings;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Running;

/// <summary>One run of a scenario: the plant, a controller for each unit and the driver, in closed loop.</summary>
internal sealed class Simulator
{
    /// <summary>An automatic run that has no duration and has not reached the end of its line in a week has failed.</summary>
    private const double WholeLineS = 7 * 86400;

    private readonly UnitWiring[] _units;
    private readonly ScriptedDriver _scripted;
    private readonly TrainBus _bus;
    private readonly Metrics _metrics;
    private readonly int _stepMs;
    private readonly int _plantStepsPerStep;
    private readonly long _lastStep;
    private IDriver _driver;
    private long _step;

    // Plant steps, counted within the control step.
    private int _plantStep;
    private int? _lateAt;

    /// <param name="scenario">What to run.</param>
    /// <param name="controllers">Default: the firmware, in this process.</param>
    /// <exception cref="Input.InputException">The scenario asks for something that its train cannot have.</exception>
    public Simulator(Scenario scenario, ControllerFactory? controllers = null)
    {
        ScenarioSpec spec = scenario.Spec;
        Scenario = scenario;
        SettingsWatch.Note(scenario);
        Train = new Train(scenario);
        _stepMs = spec.Controller.StepMs;
        _plantStepsPerStep = (int)Math.Round(_stepMs / spec.Plant.StepMs);
        DurationS = spec.DurationS ?? (spec.Driver.TakeOver is [.., var last] ? last.AtS + ScenarioSpec.DefaultDurationS
            : spec.Driver.IsAutomatic && double.IsFinite(scenario.Line.LengthM) ? WholeLineS
            : ScenarioSpec.DefaultDurationS);
        _lastStep = (long)Math.Round(DurationS * Si.Kilo / _stepMs);
        controllers ??= (_, parameters) => new LocalController(parameters);
        Parameters = [.. scenario.Units.Select((_, i) => FirmwareParameters.For(scenario, i))];
        _units = [.. Train.Units.ToArray().Select((unit, i) => new UnitWiring(unit, i, spec, controllers(i, Parameters[i])))];
        Limits = new SpeedLimits(scenario, Train);
        _scripted = new ScriptedDriver(spec.Driver.IsAutomatic ? spec.Driver.TakeOver : spec.Driver.Steps, Train, scenario.Line, StepS);
        _driver = spec.Driver.IsAutomatic ? new AutomaticDriver(scenario, Train, Limits, DurationS) : _scripted;
        RailChanges = new Timeline<RailChange>(spec.Rail.Changes, change => change.AtS);
        _bus = new TrainBus(_units, spec);
        _metrics = new Metrics(this);
    }

    /// <summary>Raised by <see cref="Run"/> before each step.</summary>
    public event Action? Stepping;

    public Scenario Scenario { get; }

    public Train Train { get; }

    /// <summary>What each unit's controller was told.</summary>
    public IReadOnlyList<ControllerParameters> Parameters { get; }

    public SpeedLimits Limits { get; }

    public AdhesionMeter Adhesion => _metrics.Adhesion;

    public SafetyWatch Safety => _metrics.Safety;

    public IReadOnlyList<ReportedFault> Reports => _metrics.Faults.Reported;

    /// <summary>Null in a scripted run, and once the train has been taken over.</summary>
    public AutomaticDriver? Automatic => _driver as AutomaticDriver;

    /// <summary>The steps of the master controller. Under an automatic driver, the first takes the train over.</summary>
    public Timeline<DriverStep> DriverSteps => _scripted.Steps;

    public Timeline<RailChange> RailChanges { get; }

    /// <summary>Set it, and the run ends with its present step.</summary>
    public RunEnd? Stop { get; set; }

    public ReadOnlySpan<UnitWiring> Units => _units;

    /// <summary>The longest that the run can last.</summary>
    public double DurationS { get; }

    public double StepS => _stepMs / Si.Kilo;

    public double TimeS => _step * _stepMs / Si.Kilo;

    public DriverCommand Driver { get; private set; }

    /// <summary>Null until the run is over.</summary>
    public RunEnd? End { get; private set; }

    /// <summary>From 0 to 1, by time or by distance, whichever is further on.</summary>
    public double Progress => Math.Clamp(Math.Max(TimeS / DurationS, Train.PositionM / Scenario.Line.LengthM), 0, 1);

    /// <summary>Runs to the end.</summary>
    /// <param name="afterControl">Called in each control step, when the controllers have answered and the plant has not yet moved on.</param>
    /// <param name="cancel">Stops the run. <see cref="Summarise"/> still gives what there is, as it does after a controller has thrown.</param>
    public Summary Run(Action? afterControl = null, CancellationToken cancel = default)
    {
        while (End is null)
        {
            cancel.ThrowIfCancellationRequested();
            Stepping?.Invoke();
            Step(afterControl);
        }

        return Summarise();
    }

    public Summary Summarise() => _metrics.Summarise();

    /// <summary>One control step. Outputs act one step late, as on the board, which writes them at the start of the next.</summary>
    public void Step(Action? afterControl = null)
    {
        Decide();
        Actuate();
        Control();
        afterControl?.Invoke();
        if (!CheckEnd())
        {
            Advance(_plantStepsPerStep);
        }
    }

    /// <summary>The first part of <see cref="Step"/>. The parts are for a caller whose controllers answer only after <see cref="Control"/> has returned.</summary>
    public void Decide()
    {
        double timeS = TimeS;
        while (RailChanges.Next(timeS) is { } change)
        {
            Train.Rails.Change(change);
        }

        _driver = DriverSteps.IsDue(timeS) ? _scripted : _driver;
        Driver = _driver.Decide(timeS);
        Train.ApplyWagonBrakes(Driver.BrakeShare);
        _bus.Carry();
        foreach (UnitWiring unit in _units)
        {
            unit.Faults.Update(timeS);
        }
    }

    public void Actuate()
    {
        foreach (UnitWiring unit in _units)
        {
            unit.Actuate(TimeS, Driver);
        }
    }

    public void Control()
    {
        foreach (UnitWiring unit in _units)
        {
            if (IsLate(unit, out double share))
            {
                _lateAt = (int)(share * _plantStepsPerStep);
            }
            else
            {
                unit.Control(TimeS, Driver);
            }
        }

        _metrics.Observe();
    }

    /// <returns>Whether the run is over.</returns>
    public bool CheckEnd()
    {
        End = _driver.End ?? Stop ?? (_step >= _lastStep ? new RunEnd($"The run reached its duration. {_driver.Complaint}".TrimEnd(), Failed: DurationS == WholeLineS) : null);
        return End is not null;
    }

    /// <summary>Moves the plant on, up to the end of this control step at most.</summary>
    public void Advance(int plantSteps)
    {
        if (_plantStep == 0)
        {
            Train.Refresh();
        }

        int to = _plantStep + plantSteps;
        if (_lateAt is int lateAt && lateAt <= to)
        {
            Train.Advance(lateAt - _plantStep);
            (_plantStep, _lateAt) = (lateAt, null);
            foreach (UnitWiring unit in _units)
            {
                if (IsLate(unit, out _))
                {
                    unit.Control(TimeS + (lateAt * Scenario.Spec.Plant.StepMs / Si.Kilo), Driver);
                }
            }
        }

        Train.Advance(to - _plantStep);
        _plantStep = to % _plantStepsPerStep;
        _step += to / _plantStepsPerStep;
    }

    /// <summary>Only every second step is late: if all were, they would be regular again.</summary>
    private bool IsLate(UnitWiring unit, out double share) => unit.Faults.Acts(FaultKind.StepLate, -1, out share) && _step % 2 == 1;
}
