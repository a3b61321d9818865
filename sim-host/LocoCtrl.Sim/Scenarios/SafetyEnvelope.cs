using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>The set-ups in which the safety rules must hold.</summary>
internal static class SafetyEnvelope
{
    public const double LeastAdhesion = 0.03;
    public const double SteepestPermille = 40;
    public const double SteepestAlonePermille = 100;
    public const double LongestBuildUpS = 5;
    public const int LeastPulsesPerWheelTurn = 80;

    /// <summary>A unit whose axles are lighter than the envelope's, such as the E10, is covered only with a quick step and a fine sensor.</summary>
    private const int LightStepMs = 20;
    private const int LightPulsesPerMotorTurn = 100;

    private static readonly NumberRange AxleLoadsT = new(8, 33);
    private static readonly NumberRange RotatingMassesKg = new(500, 5000);

    /// <summary>The lightest axles that are covered at all are the E10's.</summary>
    private static readonly NumberRange CoveredAxleLoadsT = new(2.5, AxleLoadsT.Max);

    /// <summary>For each way in which the scenario is outside it, a sentence that names the key and the value that would do.</summary>
    public static IEnumerable<string> Departures(Scenario scenario) =>
        scenario.Units.SelectMany(vehicle => OfVehicle(vehicle, scenario.Spec)).Concat(OfLine(scenario)).Distinct();

    private static string Outside(string key, string what, string wouldDo) =>
        $"{key}: {what} is outside the envelope in which the safety rules are shown to hold; {wouldDo} would do.";

    private static IEnumerable<string> OfVehicle(VehicleSpec vehicle, ScenarioSpec spec)
    {
        double axleT = Math.Round(vehicle.MassT / vehicle.Axles.Count, 1);
        bool isLight = axleT < AxleLoadsT.Min;
        if (!CoveredAxleLoadsT.Contains(axleT))
        {
            yield return Outside("vehicle", $"a mass_t that gives {Wording.Number(axleT)} t an axle", $"{AxleLoadsT} t an axle");
        }

        if (!RotatingMassesKg.Contains(vehicle.RotatingMassKg))
        {
            yield return Outside("vehicle", $"a rotating_mass_kg of {Wording.Number(vehicle.RotatingMassKg)}", $"{RotatingMassesKg}");
        }

        if (vehicle.Brake.BuildUpS > LongestBuildUpS)
        {
            yield return Outside("vehicle", $"a brake.build_up_s of {Wording.Number(vehicle.Brake.BuildUpS)}", $"{LongestBuildUpS} or less");
        }

        if (isLight && spec.Controller.StepMs > LightStepMs)
        {
            yield return Outside("controller.step_ms", $"with axles this light, {spec.Controller.StepMs}", $"{LightStepMs} or less");
        }

        double leastPerWheelTurn = Math.Max(LeastPulsesPerWheelTurn, isLight ? LightPulsesPerMotorTurn * vehicle.Drive.GearRatio : 0);
        if (spec.Sensors.PulsesPerWheelTurn(vehicle) < leastPerWheelTurn)
        {
            (string key, int given, double least) = spec.Sensors.PulsesPerWheelRev is int onWheel
                ? ("sensors.pulses_per_wheel_rev", onWheel, leastPerWheelTurn)
                : ("sensors.pulses_per_motor_rev", spec.Sensors.PulsesPerMotorRev, leastPerWheelTurn / vehicle.Drive.GearRatio);
            yield return Outside(key, $"on this vehicle, {given}", $"{Wording.Number(Math.Ceiling(Math.Round(least, 6)))} or more");
        }
    }

    private static IEnumerable<string> OfLine(Scenario scenario)
    {
        ScenarioSpec spec = scenario.Spec;
        bool alone = spec.Train.TrailingMassT == 0;
        double allowed = alone ? SteepestAlonePermille : SteepestPermille;
        double steepest = Math.Round(scenario.Line.Sections.Max(section => Math.Abs(section.Grade)) * Si.Kilo, 6);
        if (steepest > allowed)
        {
            yield return Outside("track", $"a grade of {Wording.Number(steepest)} per mille {(alone ? "for units alone" : "under a train")}", $"{allowed} or less");
        }

        for (int i = -1; i < spec.Rail.Patches.Count; i++)
        {
            if ((i < 0 ? spec.Rail.PeakAdhesion : spec.Rail.Patches[i].PeakAdhesion) is double peak and < LeastAdhesion)
            {
                yield return Outside(i < 0 ? "rail.peak_adhesion" : $"rail.patches.{i}.peak_adhesion", Wording.Number(peak), $"{Wording.Number(LeastAdhesion)} or more");
            }
        }

        foreach (var (i, change) in spec.Rail.Changes.Index())
        {
            if (change.PeakAdhesion is double peak and < LeastAdhesion)
            {
                yield return Outside($"rail.changes.{i}.peak_adhesion", Wording.Number(peak), $"{Wording.Number(LeastAdhesion)} or more");
            }
        }

        if (spec.Plant.Realism == Realism.Harsh)
        {
            yield return Outside("plant.realism", "harsh", "field or ideal");
        }
    }
}
