using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Faults;

namespace LocoCtrl.Sim.Studies.Falsification;

/// <summary>One case, run and judged.</summary>
/// <param name="Violations">The first of each rule that was broken.</param>
/// <param name="Margins">The least margin to each rule, in the order of <see cref="Rule"/>.</param>
internal sealed record Trial(IReadOnlyList<Violation> Violations, IReadOnlyList<double> Margins, IReadOnlyList<ReportedFault> Reports, double LongestLockS, double DurationS)
{
    /// <summary>A train that has run away to this much more than its top speed is no longer one that the vehicle file describes.</summary>
    private const double RunawayShare = 1.2;

    /// <param name="until">Ends the run as soon as this rule is broken.</param>
    public static Trial Of(Simulator run, Rule? until, CancellationToken cancel)
    {
        Scenario scenario = run.Scenario;
        FaultWatch? fault = scenario.Spec.Faults is [var only] ? new FaultWatch(run, only) : null;
        Action? afterControl = fault is null ? null : fault.Observe;
        double runawayMps = RunawayShare * scenario.Units.Min(unit => unit.MaxSpeedKmh) / Si.KmhPerMps;
        int seen = 0;
        while (run.End is null && Math.Abs(run.Train.SpeedMps) < runawayMps)
        {
            cancel.ThrowIfCancellationRequested();
            run.Step(afterControl);
            int count = run.Safety.Violations.Count + (fault?.Violations.Count ?? 0);
            if (count > seen && Broken().Any(violation => violation.Rule == until))
            {
                break;
            }

            seen = count;
        }

        double[] margins = [.. Enum.GetValues<Rule>().Select(rule => rule <= Rule.FalseFault ? run.Safety.Margin(rule) : fault?.Margin(rule) ?? 1)];
        return new Trial([.. Broken().DistinctBy(violation => violation.Rule)], margins, run.Reports, run.Adhesion.LongestLockS, run.TimeS);

        IEnumerable<Violation> Broken() => run.Safety.Violations.Concat(fault?.Violations ?? []);
    }

    public Violation? Breaks(Rule rule) => Violations.FirstOrDefault(violation => violation.Rule == rule);
}
