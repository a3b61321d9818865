using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Live;

/// <summary>Turns a run that a person has driven into the scenario that gives the same trace.</summary>
internal static class LiveScenario
{
    public static readonly Input.NumberRange Durations = Shape.RangeOf<ScenarioSpec>("duration_s");

    /// <param name="run">It has ended.</param>
    /// <param name="injected">The faults that the person added.</param>
    public static Scenario Of(Simulator run, IEnumerable<FaultSpec> injected)
    {
        ScenarioSpec spec = run.Scenario.Spec;
        double endS = Math.Max(run.TimeS, Durations.Min);

        // A fault must begin before the duration. A quarter of a step more admits one in the last step, and adds no step.
        double lastS = endS + (run.StepS / 4);
        FaultSpec[] faults = [.. spec.Faults.Concat(injected).Where(fault => fault.AtS < lastS)];
        ScenarioSpec repeat = spec with
        {
            Driver = run.DriverSteps.IsOpen ? DriverOf(spec.Driver, run.DriverSteps.Items, endS) : spec.Driver,
            Rail = spec.Rail with { Changes = run.RailChanges.Items },
            Faults = faults,
            DurationS = faults.Any(fault => fault.AtS >= endS) ? lastS : endS,

            // They were written for another run.
            Expect = new Dictionary<string, Bounds>(),
            Variants = [],
        };
        ScenarioSource source = run.Scenario.Source!;
        MapNode keys = Unbinder.ToDocument(repeat, source.Own.Origin);
        MapNode Rewrite(MapNode document)
        {
            Node Written(Node? node) => node ?? new ListNode(keys.Origin, []);

            document = document.Without(["expect", "variants"]).With("duration_s", keys.Child("duration_s")!);
            document = faults.SequenceEqual(spec.Faults) ? document : document.With("faults", Written(keys.Child("faults")));
            document = run.DriverSteps.IsOpen ? document.With("driver", keys.Child("driver")!) : document;
            MapNode rail = document.Child("rail") as MapNode ?? new MapNode(keys.Origin, []);
            return run.RailChanges.IsOpen ? document.With("rail", rail.With("changes", Written(keys.Child("rail")?.Child("changes")))) : document;
        }

        return run.Scenario with { Spec = repeat, Source = source with { Own = Rewrite(source.Own), Layered = Rewrite(source.Layered) } };
    }

    private static DriverSpec DriverOf(DriverSpec driver, IReadOnlyList<DriverStep> taken, double endS)
    {
        // A list of steps ends at rest after its last braking step, and a person may have stood on for a while.
        DriverStep last = taken[^1];
        DriverStep[] steps = last.AtS < endS && (last.Emergency || (last.Demand ?? last.ForceKn) < 0) ? [.. taken, last with { AtS = endS }] : [.. taken];
        return driver.IsAutomatic ? driver with { TakeOver = steps } : driver with { Steps = steps };
    }
}
