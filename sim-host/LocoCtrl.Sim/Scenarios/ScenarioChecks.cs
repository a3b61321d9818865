using LocoCtrl.Firmware;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>Refuses a scenario whose keys are each in range but do not fit together.</summary>
internal static class ScenarioChecks
{
    private const double RoundingTolerance = 1e-9;

    public static void Check(Scenario scenario)
    {
        CheckPatches(scenario);
        CheckRailChanges(scenario);
        CheckDriverSteps(scenario, scenario.Spec.Driver.Steps, "driver");
        CheckDriverSteps(scenario, scenario.Spec.Driver.TakeOver, "driver.take_over");
        CheckGains(scenario);
        CheckAutomaticDriver(scenario);
        CheckPlant(scenario);
        CheckStartSpeed(scenario);
        CheckExpectations(scenario);
        FaultChecks.Check(scenario);
    }

    private static void CheckPatches(Scenario scenario)
    {
        foreach (var (i, patch) in scenario.Spec.Rail.Patches.Index())
        {
            string key = $"rail.patches.{i}";
            double lengthM = patch.ToM - patch.FromM;
            if (lengthM <= 0)
            {
                throw scenario.Error($"{key}.to_m", $"a patch must end after its from_m; allowed: above {Wording.Number(patch.FromM)}.");
            }

            if (patch.EveryM < lengthM - RoundingTolerance)
            {
                throw scenario.Error($"{key}.every_m", $"the period is shorter than the patch; allowed: {Wording.Number(lengthM)} or more.");
            }

            if (patch is { Condition: null, PeakAdhesion: null })
            {
                throw scenario.Error(key, "this patch would change nothing. Give it a condition or a peak_adhesion.");
            }
        }
    }

    private static void CheckRailChanges(Scenario scenario)
    {
        IReadOnlyList<RailChange> changes = scenario.Spec.Rail.Changes;
        for (int i = 1; i < changes.Count; i++)
        {
            if (changes[i].AtS <= changes[i - 1].AtS)
            {
                throw scenario.Error($"rail.changes.{i}.at_s", $"changes must be in order of time; allowed: above {Wording.Number(changes[i - 1].AtS)}.");
            }
        }
    }

    private static void CheckGains(Scenario scenario)
    {
        IReadOnlyDictionary<string, double> gains = scenario.Spec.Controller.Gains;
        if (gains.Keys.FirstOrDefault(name => !OwnNames.IsName(name)) is { } refused)
        {
            throw scenario.Error("controller.gains", $"{Wording.Quote(refused)} cannot be a gain: {OwnNames.NameRule}.");
        }

        if (gains.Count > OwnNames.MaxCount)
        {
            throw scenario.Error("controller.gains", $"there are {gains.Count} gains; allowed: {OwnNames.MaxCount}.");
        }
    }

    private static void CheckDriverSteps(Scenario scenario, IReadOnlyList<DriverStep> steps, string key)
    {
        foreach (var (i, step) in steps.Index())
        {
            if (step is { Demand: null, ForceKn: null, Emergency: false })
            {
                throw scenario.Error($"{key}.{i}", "a step needs a demand or a force_kn, or emergency: true.");
            }

            if (i > 0 && step.AtS <= steps[i - 1].AtS)
            {
                throw scenario.Error($"{key}.{i}.at_s", $"steps must be in order of time; allowed: above {Wording.Number(steps[i - 1].AtS)}.");
            }
        }
    }

    private static void CheckAutomaticDriver(Scenario scenario)
    {
        if (scenario.Spec.Driver.RunTimeS is not null && !double.IsFinite(scenario.Line.LengthM) && scenario.Line.StopsM.Count == 0)
        {
            throw scenario.Error("driver", "a run_time_s needs a stop or a line with an end. Give track.length_m or track.file.");
        }

        int legs = scenario.Line.StopsM.Count + (double.IsFinite(scenario.Line.LengthM) ? 1 : 0);
        if (scenario.Spec.Driver.Legs.Count > legs)
        {
            throw scenario.Error("driver.legs", $"there are {scenario.Spec.Driver.Legs.Count} of them, and the line has {legs} that end at a stop.");
        }

        if (scenario.Spec.Driver is { Journey: not null, Style: DrivingStyle.Coast })
        {
            throw scenario.Error("driver.style", "only the eco driver follows a journey; allowed: eco.");
        }
    }

    private static void CheckPlant(Scenario scenario)
    {
        ScenarioSpec spec = scenario.Spec;
        double plantSteps = spec.Controller.StepMs / spec.Plant.StepMs;
        if (Math.Abs(plantSteps - Math.Round(plantSteps)) > RoundingTolerance)
        {
            throw scenario.Error(
                "plant.step_ms",
                $"{Wording.Number(spec.Plant.StepMs)} does not divide controller.step_ms, which is {spec.Controller.StepMs}. 1, 0.5 and 0.25 always do.");
        }

        int axles = scenario.Units.Sum(unit => unit.Axles.Count);
        if (spec.Plant.WheelWearPercent.Count > axles)
        {
            throw scenario.Error("plant.wheel_wear_percent", $"there are {spec.Plant.WheelWearPercent.Count} values for the {axles} axles of the units.");
        }
    }

    private static void CheckStartSpeed(Scenario scenario)
    {
        var allowed = new NumberRange(0, scenario.Units.Min(unit => unit.MaxSpeedKmh));
        if (!allowed.Contains(scenario.Spec.StartSpeedKmh))
        {
            throw scenario.Error("start_speed_kmh", $"{Wording.Number(scenario.Spec.StartSpeedKmh)} is above the vehicle's max_speed_kmh; allowed: {allowed}.");
        }
    }

    private static void CheckExpectations(Scenario scenario)
    {
        foreach (var (name, bounds) in scenario.Spec.Expect)
        {
            if (bounds is { Min: null, Max: null })
            {
                throw scenario.Error($"expect.{name}", "this expectation could not fail. Give it a min or a max.");
            }

            if (bounds is { Min: { } min, Max: { } max } && min > max)
            {
                throw scenario.Error($"expect.{name}.min", $"{Wording.Number(min)} is above the max; allowed: {Wording.Number(max)} or less.");
            }
        }
    }
}
