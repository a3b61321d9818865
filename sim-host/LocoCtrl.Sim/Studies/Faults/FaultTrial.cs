using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Faults;

/// <summary>One kind of fault, injected into a ChME3 that is pulling or braking at the limit of adhesion.</summary>
/// <param name="Reports">All that the controller reported.</param>
/// <param name="DetectionS">From the fault to the first report.</param>
/// <param name="ForceKept">Mean rail force from the fault on, over that of the same run without it.</param>
internal sealed record FaultTrial(FaultKind Kind, bool Braking, IReadOnlyList<ReportedFault> Reports, double? DetectionS, double ForceKept, double LongestLockS)
{
    public const int Axle = 3;

    private const double AtS = 5;

    /// <summary>The kinds that a single diesel-electric unit can have.</summary>
    public static IReadOnlyList<FaultKind> Kinds { get; } = [.. Enum.GetValues<FaultKind>().Where(kind => kind <= FaultKind.StepMissed)];

    public static FaultTrial Run(FaultKind kind, bool braking, IReadOnlyList<string> sets, CancellationToken cancel = default)
    {
        // The lever goes to neutral late in the run: a current sensor that sticks at a steady force shows only when the force moves.
        string setting = braking
            ? "train: { trailing_mass_t: 200 }\nrail: { condition: wet, peak_adhesion: 0.12 }\nstart_speed_kmh: 60\ndriver: [{ at_s: 0, demand: -1 }, { at_s: 21, demand: 0 }]"
            : "train: { trailing_mass_t: 500 }\nrail: { condition: wet, peak_adhesion: 0.08 }\nstart_speed_kmh: 10\ndriver: [{ at_s: 0, demand: 1 }, { at_s: 21, demand: 0 }]";
        string axle = FaultKinds.IsOfAnAxle(kind) ? $", axle: {Axle}" : "";
        string bursts = kind == FaultKind.StepMissed ? ", for_s: 0.06, every_s: 0.5" : "";
        string yaml = $"vehicle: chme3\nduration_s: 26\n{setting}";
        string fault = $"faults=[{{ at_s: {AtS}, kind: {Diagnostics.Name(kind)}{axle}{bursts} }}]";

        (_, double soundNs) = Pull(ScenarioLoader.Parse(yaml, sets), cancel);
        (Summary summary, double faultyNs) = Pull(ScenarioLoader.Parse(yaml, [.. sets, fault]), cancel);
        double? detectionS = summary.Faults is [var first, ..] ? first.DetectedAtS - AtS : null;
        return new FaultTrial(kind, braking, summary.Faults, detectionS, faultyNs / soundNs, summary[SummaryKeys.LongestLock]);
    }

    /// <summary>Runs a scenario, and sums the rail force from the time of the fault until the lever goes to neutral.</summary>
    private static (Summary Summary, double ImpulseNs) Pull(Scenario scenario, CancellationToken cancel)
    {
        var run = new Simulator(scenario);
        double untilS = scenario.Spec.Driver.Steps[^1].AtS;
        double impulseNs = 0;
        Summary summary = run.Run(() => impulseNs += run.TimeS >= AtS && run.TimeS < untilS ? run.Adhesion.RailForceN * run.StepS : 0, cancel);
        return (summary, impulseNs);
    }
}
