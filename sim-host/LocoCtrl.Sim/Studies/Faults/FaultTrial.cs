using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Studies.Faults;

/// <summary>One kind of fault, injected into a ChME3 that is pulling or braking at the limit of adhesion.</summary>
/// <param name="Reports">All that the controller reported.</param>
/// <param name="DetectionS">From the fault to the first report.</param>
/// <param name="ForceKept">Mean rail force from the fault on, over that of the same run without it.</param>
internal sealed record FaultTrial(FaultKind Kind, bool Braking, IReadOnlyList<ReportedFault> Reports, double? DetectionS, double ForceKept, double LongestLockS)
{
    public const int Axle = 3;

    private const double AtS = 5;

    /// <summary>An engine can fail to start only once it has been stopped, so that trial begins with a stand.</summary>
    private const string Restart = """
        train: { trailing_mass_t: 500 }
        controller: { energy: { least_on_s: 5, least_off_s: 1 } }
        driver: [{ at_s: 0, demand: 0 }, { at_s: 10, demand: 1 }, { at_s: 55, demand: 0 }]
        duration_s: 60
        """;

    /// <summary>
    /// From its first changing a force or a reading by a tenth to the report that names it: 0 where the report came first,
    /// and null where none came.
    /// </summary>
    public double? AfterChangeS { get; init; }

    /// <summary>The rules on a single fault that it broke.</summary>
    public IReadOnlyList<Violation> Violations { get; init; } = [];

    /// <summary>The kinds that the leading unit can have, once these keys are set. A store or a second unit adds its own.</summary>
    public static IReadOnlyList<FaultKind> KindsWith(IReadOnlyList<string> sets)
    {
        Scenario scenario = ScenarioLoader.Parse("vehicle: chme3", sets);
        return [.. Enum.GetValues<FaultKind>().Where(kind => FaultKinds.CanAct(kind, scenario, 0))];
    }

    /// <param name="controllers">Default: the firmware as it is.</param>
    public static FaultTrial Run(FaultKind kind, bool braking, IReadOnlyList<string> sets, ControllerFactory? controllers = null, CancellationToken cancel = default)
    {
        // The lever goes to neutral late in the run: a current sensor that sticks at a steady force shows only when the force moves.
        string setting = braking
            ? "train: { trailing_mass_t: 200 }\nrail: { condition: wet, peak_adhesion: 0.12 }\nstart_speed_kmh: 60\ndriver: [{ at_s: 0, demand: -1 }, { at_s: 21, demand: 0 }]"
            : "train: { trailing_mass_t: 500 }\nrail: { condition: wet, peak_adhesion: 0.08 }\nstart_speed_kmh: 10\ndriver: [{ at_s: 0, demand: 1 }, { at_s: 21, demand: 0 }]";
        string axle = FaultKinds.IsOfAnAxle(kind) ? $", axle: {Axle}" : "";
        string bursts = kind == FaultKind.StepMissed ? ", for_s: 0.06, every_s: 0.5" : "";
        string yaml = $"vehicle: chme3\n{(kind == FaultKind.EngineStartFails ? Restart : $"duration_s: 26\n{setting}")}";
        string fault = $"faults=[{{ at_s: {AtS}, kind: {Diagnostics.Name(kind)}{axle}{bursts} }}]";

        (_, double soundNs) = Pull(new Simulator(ScenarioLoader.Parse(yaml, sets), controllers), null, cancel);
        var run = new Simulator(ScenarioLoader.Parse(yaml, [.. sets, fault]), controllers);
        var watch = new FaultWatch(run, run.Scenario.Spec.Faults[0]);
        (Summary summary, double faultyNs) = Pull(run, watch, cancel);
        double? detectionS = summary.Faults is [var first, ..] ? first.DetectedAtS - AtS : null;
        return new FaultTrial(kind, braking, summary.Faults, detectionS, faultyNs / soundNs, summary[SummaryKeys.LongestLock])
        {
            AfterChangeS = watch.NamedAtS - (watch.ChangedAtS ?? watch.NamedAtS),
            Violations = watch.Violations,
        };
    }

    /// <summary>Runs a scenario, and sums the rail force from the time of the fault until the lever goes to neutral.</summary>
    private static (Summary Summary, double ImpulseNs) Pull(Simulator run, FaultWatch? watch, CancellationToken cancel)
    {
        double untilS = run.Scenario.Spec.Driver.Steps[^1].AtS;
        double impulseNs = 0;
        Summary summary = run.Run(AfterControl, cancel);
        return (summary, impulseNs);

        void AfterControl()
        {
            watch?.Observe();
            impulseNs += run.TimeS >= AtS && run.TimeS < untilS ? run.Adhesion.RailForceN * run.StepS : 0;
        }
    }
}
