using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Running.Safety;

/// <summary>Judges a run by the safety rules. They are for a sound train, so judging ends when an injected fault first acts.</summary>
internal sealed class SafetyWatch(Simulator simulator)
{
    private const int Timed = (int)Rule.FalseFault;

    private readonly StartRule _start = new(simulator.Train, simulator.StepS);
    private readonly BrakeRule _brake = new(simulator.Train, simulator.StepS);
    private readonly double[] _least = [.. Enumerable.Repeat(1.0, Timed)];
    private readonly bool[] _broken = new bool[Timed];
    private readonly List<Violation> _violations = [];
    private int _falseReports;
    private bool _faultHasActed;

    public WheelRules Wheels { get; } = new(simulator.Train, simulator.StepS);

    /// <summary>One for each time that a rule went from kept to broken.</summary>
    public IReadOnlyList<Violation> Violations => _violations;

    /// <summary>
    /// The least so far: 1 is far from breaking the rule, and below 0 is broken. How near the firmware is to a false report cannot be
    /// seen from outside, so that margin is the mean of those on lock, slip and reference speed, which are what looks like a fault.
    /// </summary>
    public double Margin(Rule rule) => rule != Rule.FalseFault ? _least[(int)rule]
        : _falseReports > 0 ? -_falseReports
        : _least[..(int)Rule.Start].Average(margin => Math.Max(0, margin));

    public void Observe(IReadOnlyList<ReportedFault> reports)
    {
        Wheels.Observe(simulator.Units);
        foreach (UnitWiring unit in simulator.Units)
        {
            _faultHasActed |= unit.Faults.AnyActing;
        }

        if (_faultHasActed)
        {
            return;
        }

        Judge(Rule.Lock, Wheels.Lock);
        Judge(Rule.Slip, Wheels.Slip);
        Judge(Rule.Reference, Wheels.Reference);
        Judge(Rule.Start, new Closest(_start.Observe(simulator.Driver), 0));
        Judge(Rule.Brake, new Closest(_brake.Observe(simulator.Driver), 0));
        while (_falseReports < reports.Count)
        {
            ReportedFault report = reports[_falseReports++];
            _violations.Add(new Violation(Rule.FalseFault, report.DetectedAtS, $"{report.Place} reported {report.Code}, and no fault had been injected."));
        }
    }

    private static string Describe(Rule rule, int place) => rule switch
    {
        Rule.Lock => $"Axle {place} stayed locked.",
        Rule.Slip => $"Axle {place} went on slipping or sliding.",
        Rule.Reference => $"Unit {place} lost its reference speed.",
        Rule.Start => "The train had the force and the adhesion to start, and did not.",
        _ => "The brake gave less than half of what the master controller and the rail allowed.",
    };

    private void Judge(Rule rule, Closest closest)
    {
        int i = (int)rule;
        _least[i] = double.MinNative(_least[i], closest.Margin);
        if (closest.Margin < 0 && !_broken[i])
        {
            _violations.Add(new Violation(rule, simulator.TimeS, Describe(rule, closest.Place)));
        }

        // A margin of exactly 0 is a train that edges forward for a moment, which does not end its failure to start.
        _broken[i] = closest.Margin < 0 || (_broken[i] && closest.Margin == 0);
    }
}
