using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>Refuses an injected fault that could have no effect, since a run would then seem to have survived it.</summary>
internal static class FaultChecks
{
    public static void Check(Scenario scenario)
    {
        foreach (var (i, fault) in scenario.Spec.Faults.Index())
        {
            InputException Error(string key, string message) => scenario.Error($"faults.{i}.{key}", message);

            CheckTiming(fault, scenario.Spec, Error);
            CheckSize(fault, Error);
            if (FaultKinds.IsOfAnAxle(fault.Kind))
            {
                CheckAxle(fault, scenario, Error);
            }
            else
            {
                CheckUnit(fault, scenario, Error);
            }
        }
    }

    private static void CheckTiming(FaultSpec fault, ScenarioSpec spec, Func<string, string, InputException> error)
    {
        double stepS = spec.Controller.StepS;
        double? durationS = spec.DurationS ?? (spec.Driver.IsAutomatic ? null : ScenarioSpec.DefaultDurationS);
        if (fault.AtS >= durationS)
        {
            throw error("at_s", $"the run has ended by then; allowed: below {Wording.Number(durationS.Value)}.");
        }

        // Faults are looked at once in a step, and only every second step can be late.
        double leastS = fault.Kind == FaultKind.StepLate ? 2 * stepS : stepS;
        if (fault.ForS < leastS)
        {
            throw error("for_s", $"so short a fault could fall between the controller's steps; allowed: {Wording.Number(leastS)} or more.");
        }

        if (fault.EveryS is not null && !(fault.ForS < fault.EveryS))
        {
            throw error("every_s", "a fault that comes back needs a for_s that is shorter than every_s.");
        }
    }

    private static void CheckSize(FaultSpec fault, Func<string, string, InputException> error)
    {
        if (fault.Size is not double size)
        {
            return;
        }

        FaultSize allowed = FaultKinds.Size(fault.Kind) ?? throw error("size", "this kind of fault has no size.");
        var range = new NumberRange(allowed.Min, allowed.Max);
        if (size == 0 || !range.Contains(size))
        {
            throw error("size", $"here it is {allowed.Meaning}; allowed: {range}, but not 0.");
        }
    }

    private static void CheckAxle(FaultSpec fault, Scenario scenario, Func<string, string, InputException> error)
    {
        AxleSpec[] axles = [.. scenario.Units.SelectMany(unit => unit.Axles)];
        if (fault.Axle is not int axle || axle > axles.Length)
        {
            throw error("axle", $"this kind of fault needs one of the units' axles; allowed: 1 to {axles.Length}.");
        }

        if (fault.Unit is not null)
        {
            throw error("unit", "axles are counted along the whole train, so a fault of an axle takes no unit.");
        }

        if (FaultKinds.NeedsAMotor(fault.Kind) && axles[axle - 1].Motor == 0)
        {
            throw error("axle", $"axle {axle} has no motor, so this fault would have no effect.");
        }
    }

    private static void CheckUnit(FaultSpec fault, Scenario scenario, Func<string, string, InputException> error)
    {
        if (fault.Axle is not null)
        {
            throw error("axle", "this is a fault of a whole unit, so it takes no axle.");
        }

        if (fault.Unit > scenario.Units.Count)
        {
            throw error("unit", $"the train has no such unit; allowed: 1 to {scenario.Units.Count}.");
        }

        if (FaultKinds.WhyNoEffect(fault.Kind, scenario, (fault.Unit ?? 1) - 1) is { } reason)
        {
            throw error("kind", $"this fault could have no effect: {reason}");
        }
    }
}
