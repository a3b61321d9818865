using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Faults;

/// <summary>Judges what follows a single injected fault: it is reported in time, it is named as what it is, and no wheel stays locked.</summary>
internal sealed class FaultWatch
{
    private const double DeadSensorS = 0.2;
    private const double OtherFaultS = 2;
    private const double SlackS = 1e-9;

    private readonly Simulator _run;
    private readonly FaultSpec _fault;
    private readonly UnitWiring _unit;
    private readonly int _axle;
    private readonly FaultEffect _effect;
    private readonly double[] _least = [1, 1, 1];
    private readonly List<Violation> _violations = [];
    private int _reportsSeen;
    private bool _hasActed;
    private double? _deadAtSpeedS;

    public FaultWatch(Simulator run, FaultSpec fault)
    {
        (_run, _fault) = (run, fault);
        _unit = fault.Axle is int axle ? run.Units.ToArray().Last(unit => unit.Unit.FirstAxle < axle) : run.Units[(fault.Unit ?? 1) - 1];
        _axle = (fault.Axle - 1 - _unit.Unit.FirstAxle) ?? 0;
        _effect = new FaultEffect(run, fault.Kind, _unit, _axle);
    }

    /// <summary>When it first changed a force or a reading by a tenth, if it did so before it was reported.</summary>
    public double? ChangedAtS { get; private set; }

    /// <summary>When it was first reported as what it is.</summary>
    public double? NamedAtS { get; private set; }

    /// <summary>At most one for each rule.</summary>
    public IReadOnlyList<Violation> Violations => _violations;

    /// <summary>The least so far; below 0 the rule is broken. A fault that stays unnamed for long has the most time to be misnamed.</summary>
    public double Margin(Rule rule) => rule == Rule.FaultMisnamed ? Math.Min(Least(rule), Math.Max(0, Least(Rule.FaultLate))) : Least(rule);

    /// <summary>Call it in every step, when the controllers have answered.</summary>
    public void Observe()
    {
        bool changes = NamedAtS is null && _effect.Observe();
        _hasActed |= _unit.Faults.AnyActing;
        if (!_hasActed)
        {
            _reportsSeen = _run.Reports.Count;
            return;
        }

        if (NamedAtS is null)
        {
            WatchClock(changes);
        }

        while (_reportsSeen < _run.Reports.Count)
        {
            Take(_run.Reports[_reportsSeen++]);
        }

        Closest locked = _run.Safety.Wheels.LongLock;
        if (_fault.Kind != FaultKind.BrakeStuckOn && Breaks(Rule.FaultLock, locked.Margin))
        {
            Add(Rule.FaultLock, $"left axle {locked.Place} locked for more than 2 s.");
        }
    }

    private ref double Least(Rule rule) => ref _least[rule - Rule.FaultLate];

    private void WatchClock(bool changes)
    {
        double nowS = _run.TimeS;
        ChangedAtS ??= changes && _unit.Faults.AnyActing ? nowS : null;
        double slowerMps = Math.Min(Math.Abs(_unit.Unit.SpeedMps), Math.Abs(_unit.Unit.WheelsetOf(_axle).SpeedMps));
        _deadAtSpeedS = _fault.Kind == FaultKind.SpeedSensorDead && _unit.Faults.AnyActing && slowerMps > WheelRules.FastLockMps ? _deadAtSpeedS ?? nowS : null;
        if (_deadAtSpeedS is double deadS && Breaks(Rule.FaultLate, 1 - ((nowS - deadS - SlackS) / DeadSensorS)))
        {
            Add(Rule.FaultLate, "was not reported within 0.2 s above 5 km/h.");
        }

        if (ChangedAtS is double changedS && Breaks(Rule.FaultLate, 1 - ((nowS - changedS - SlackS) / OtherFaultS)))
        {
            Add(Rule.FaultLate, Invariant($"changed a force or a reading by a tenth at {changedS:0.00} s, and was not reported within 2 s."));
        }
    }

    private void Take(ReportedFault report)
    {
        if (FaultNames.Fits(_fault.Kind, report.Code) && IsAtItsPlace(report))
        {
            NamedAtS ??= report.DetectedAtS;
        }
        else if (FaultNames.IsDiagnosis(report.Code) && Breaks(Rule.FaultMisnamed, -1))
        {
            Add(Rule.FaultMisnamed, $"was reported as {report.Code} of {report.Place.ToLowerInvariant()}.");
        }
    }

    /// <summary>Axles that share a motor share its faults.</summary>
    private bool IsAtItsPlace(ReportedFault report) => _fault.Axle is null || report.Axle == _fault.Axle
        || (FaultKinds.NeedsAMotor(_fault.Kind) && _unit.Unit.WheelsetOf(_axle).AxleIndices.Contains((report.Axle ?? 0) - 1 - _unit.Unit.FirstAxle));

    /// <summary>True only the first time.</summary>
    private bool Breaks(Rule rule, double margin)
    {
        bool wasKept = Least(rule) >= 0;
        Least(rule) = Math.Min(Least(rule), margin);
        return wasKept && margin < 0;
    }

    private void Add(Rule rule, string outcome)
    {
        string place = _fault.Axle is int axle ? $"axle {axle}" : $"unit {_fault.Unit ?? 1}";
        _violations.Add(new Violation(rule, _run.TimeS, $"The fault {Diagnostics.Name(_fault.Kind)} of {place} {outcome}"));
    }
}
