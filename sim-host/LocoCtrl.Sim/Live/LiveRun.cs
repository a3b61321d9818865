using System.Collections.Concurrent;
using System.Diagnostics;
using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;
using static System.FormattableString;

namespace LocoCtrl.Sim.Live;

/// <summary>Holds a run to the wall clock, shows it on a feed, and lets a person act on it between its steps.</summary>
/// <param name="cancel">Stops the run as the page does. What a person did cannot be done again, so it is kept.</param>
internal sealed class LiveRun(Scenario scenario, CancellationToken cancel)
{
    public const string FileName = "live.yaml";

    /// <summary>A short run would be over before its page was open. One that nobody watches must still end.</summary>
    public static readonly TimeSpan WaitForPage = TimeSpan.FromSeconds(15);

    private const int MostWaitingActions = 100;

    /// <summary>A run that has fallen further behind the wall clock than this goes on from there, and does not race to catch up.</summary>
    private const double MostDelayS = 0.25;

    private readonly ConcurrentQueue<LiveAction> _actions = [];
    private readonly List<FaultSpec> _injected = [];
    private readonly Stopwatch _wall = new();
    private Simulator _run = null!;
    private LiveTable _table = null!;
    private bool _keepsTime;
    private bool _isToStop;
    private double _wallLessRunS;
    private double _delayS;
    private int _faultsShown;
    private int _violationsShown;

    public Scenario Scenario => scenario;

    public bool HasActed { get; private set; }

    public LiveFeed Feed { get; } = new(scenario.Title);

    /// <summary>Any thread may call it. The action is taken at the start of a step, one to a step.</summary>
    /// <exception cref="InputException">It cannot be taken.</exception>
    public void Take(string json)
    {
        LiveAction action = LiveAction.Parse(json, scenario);
        if (Feed.Ending is not null || _actions.Count >= MostWaitingActions)
        {
            throw new InputException(Feed.Ending is null ? "too many actions are waiting." : "the run has ended.");
        }

        // Its tables are built here, and not in a step.
        _ = action.Rail?.Condition is { } condition ? CreepCurve.Of(condition) : null;
        _actions.Enqueue(action);
    }

    public void Attach(Simulator run, Rig? rig)
    {
        _run = run;
        _keepsTime = rig is not { KeepsRealTime: true };
        TraceTable table = TraceColumns.Table(run, new TraceRequest(Signals: true, []));
        TraceColumn[] delay = _keepsTime ? [new("step_delay_ms", 1, "How far the step began behind the wall clock.", () => _delayS * Si.Kilo)] : [];
        TraceColumn[] figures = [.. rig?.Figures.Select(figure => new TraceColumn(figure.Key, 2, "", () => figure.Value() ?? double.NaN)) ?? []];
        _table = Feed.Begin(new LiveTable(table with { Written = [.. table.Written, .. rig?.Timing ?? [], .. delay] }, figures, run.StepS));

        // Each reader is compiled now, and not in a first step that a board is waiting on.
        _ = _table.Columns.Sum(column => column.Read());
        run.Stepping += BeforeStep;
    }

    /// <summary>Call it in each step, when the controllers have answered.</summary>
    public void Show()
    {
        _table.Add();
        while (_faultsShown < _run.Reports.Count)
        {
            Feed.Say(_run.Reports[_faultsShown++].ToString(), isAlarm: true);
        }

        while (_violationsShown < _run.Safety.Violations.Count)
        {
            Feed.Say(_run.Safety.Violations[_violationsShown++].ToString(), isAlarm: true);
        }
    }

    /// <param name="failure">Why the run did not reach its end, if it did not.</param>
    /// <returns>The scenario that repeats the run.</returns>
    public Scenario Finish(string? failure)
    {
        Feed.End(failure ?? _run.End!.Message);
        return HasActed || _run.End is null || _run.End == _run.Stop ? LiveScenario.Of(_run, _injected) : scenario;
    }

    private void BeforeStep()
    {
        double timeS = _run.TimeS;
        if (!_wall.IsRunning)
        {
            SpinWait.SpinUntil(() => Feed.IsWatched || cancel.IsCancellationRequested, WaitForPage);
            _wall.Start();
        }

        if (_keepsTime)
        {
            KeepTime(timeS);
        }

        if (_actions.TryDequeue(out LiveAction? action))
        {
            Apply(action.At(timeS), timeS);
        }

        // A scenario must be able to say how long the run took.
        if (((_isToStop || cancel.IsCancellationRequested) && timeS >= LiveScenario.Durations.Min) || timeS + _run.StepS >= LiveScenario.Durations.Max)
        {
            _run.Stop = new RunEnd(Invariant($"The run was stopped at {timeS:0.00} s."));
        }
    }

    private void KeepTime(double timeS)
    {
        double DelayS() => _wall.Elapsed.TotalSeconds - _wallLessRunS - timeS;

        Thread.Sleep(TimeSpan.FromSeconds(Math.Max(0, -DelayS())));
        _delayS = Math.Max(0, DelayS());
        _wallLessRunS += _delayS > MostDelayS ? _delayS : 0;
    }

    private void Apply(LiveAction action, double timeS)
    {
        _isToStop |= action.Stop;
        HasActed |= action is not { Driver: null, Rail: null, Fault: null };
        if (action.Driver is { } step)
        {
            if (!_run.DriverSteps.IsOpen)
            {
                Feed.Say(Invariant($"You took the master controller at {timeS:0.00} s."));
            }

            _run.DriverSteps.Override(step);
        }

        if (action.Rail is { } change)
        {
            string curve = change.Condition is { } condition ? Diagnostics.Name(condition) : "as it began";
            Feed.Say(Invariant($"From {timeS:0.00} s the rail is {curve}") + (change.PeakAdhesion is { } peak ? $", with a peak of {Wording.Number(peak)}." : "."));
            _run.RailChanges.Override(change);
        }

        if (action.Fault is { } fault)
        {
            Feed.Say(Invariant($"You injected {Diagnostics.Name(fault.Kind)} in {(fault.Axle is { } axle ? $"axle {axle}" : $"unit {fault.Unit ?? 1}")} at {timeS:0.00} s."));
            _injected.Add(fault);
            foreach (UnitWiring unit in _run.Units)
            {
                unit.Faults.Add(fault);
            }
        }
    }
}
