using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Running.Warnings;

/// <summary>
/// Finds where a brake vents too slowly for any controller to keep the rules. Everything is taken in the controller's favour: it brakes
/// with the half that the `brake` rule demands, electrically as far as it can, and vents in the very step in which the adhesion drops.
/// </summary>
internal static class BrakeLimits
{
    private const double StepS = 0.005;

    public static IEnumerable<string> Of(Scenario scenario)
    {
        DriverSpec driver = scenario.Spec.Driver;
        double share = driver.Steps.Concat(driver.TakeOver).Select(step => BrakeShare(step, scenario)).DefaultIfEmpty().Max();
        return share == 0 ? [] : scenario.Units.Select(vehicle => OfDrop(scenario, vehicle, share)).Append(OfStart(scenario)).OfType<string>().Distinct();
    }

    private static double BrakeShare(DriverStep step, Scenario scenario) =>
        step.Emergency ? 1 : Math.Clamp(-(step.Demand ?? (step.ForceKn / scenario.Units.Sum(unit => unit.Brake.MaxForceKn)) ?? 0), 0, 1);

    /// <summary>The wagons' brakes follow the master controller directly, so no controller can hurry them.</summary>
    private static string? OfStart(Scenario scenario)
    {
        IEnumerable<DriverStep> steps = scenario.Spec.Driver.Steps.Concat(scenario.Spec.Driver.TakeOver);
        bool pullsAfterBraking = steps.SkipWhile(step => BrakeShare(step, scenario) == 0).Any(step => !step.Emergency && (step.Demand ?? step.ForceKn) > 0);
        TrainSpec train = scenario.Spec.Train;
        (_, double ventLagS, double deadS) = scenario.WagonBrakeTiming();
        double dragKn = train.TrailingMassT * train.BrakeMps2 * Math.Exp(-(StartRule.AllowedS - deadS) / ventLagS);
        return pullsAfterBraking && dragKn > (StartRule.InHand - 1) * scenario.Units.Sum(unit => unit.Drive.MaxForceKn)
            ? Invariant($"No controller can be sure to keep the safety rule 'start': 15 s after a full application is released, the wagons' brakes still give {dragKn:0} kN. ")
                + "Shorten train.brake_release_s."
            : null;
    }

    private static string? OfDrop(Scenario scenario, VehicleSpec vehicle, double share)
    {
        RailSpec rail = scenario.Spec.Rail;
        double loadN = vehicle.MassT * Si.Kilo * Si.GravityMps2 / vehicle.Axles.Count;
        double plain = rail.PeakAdhesion ?? scenario.CreepTable?.Max(point => point.Coefficient) ?? CreepCurve.Of(scenario).Peak(WheelRules.FastLockMps, loadN / 2);
        (_, double ventLagS, double deadS) = vehicle.BrakeTiming();
        foreach (PatchSpec patch in rail.Patches)
        {
            double own = patch.PeakAdhesion ?? PeakOf(patch.Condition!.Value);
            double peak = patch.Side == RailSide.Both ? own : 0.5 * (own + plain);
            (double high, double low) = (Math.Max(peak, plain), Math.Min(peak, plain));

            // Where the patch is the better rail, the drop comes at its end.
            double poorM = peak < plain ? patch.ToM - patch.FromM : (patch.EveryM ?? double.PositiveInfinity) - (patch.ToM - patch.FromM);
            double electricN = vehicle.Brake.ElectricForceKn * Si.Kilo * Math.Min(1, WheelRules.FastLockMps * Si.KmhPerMps / vehicle.Brake.ElectricFadeKmh);
            double brakeN = ((BrakeRule.LeastShare * Math.Min(share * vehicle.Brake.MaxForceKn * Si.Kilo, high * loadN * vehicle.Axles.Count)) - electricN) / vehicle.Axles.Count;
            bool Locks(double lagS) =>
                LockedS(brakeN, low * loadN, vehicle.RotatingMassKg, deadS + scenario.Spec.Controller.StepS, lagS, poorM / WheelRules.FastLockMps) > WheelRules.FastLockS;

            if (Locks(ventLagS))
            {
                double releaseS = vehicle.Brake.ReleaseS ?? vehicle.Brake.BuildUpS;
                double? enoughS = Enumerable.Range(1, (int)(10 * releaseS)).Select(tenths => (double?)tenths / 10).TakeWhile(s => !Locks(ventLagS * s!.Value / releaseS)).LastOrDefault();
                return Invariant($"No controller can keep both the safety rules 'lock' and 'brake' where the adhesion drops from {high:0.###} to {low:0.###} at low speed: ")
                    + Invariant($"the brake vents in {releaseS} s after a dead time of {deadS} s, with {vehicle.RotatingMassKg:0} kg of rotating mass to slow. ")
                    + (enoughS is null ? "It needs a shorter brake.dead_time_s and brake.release_s." : Invariant($"It needs a brake.release_s of {enoughS} or less."));
            }
        }

        return null;

        double PeakOf(RailCondition condition) => CreepCurve.Of(condition).Peak(WheelRules.FastLockMps, loadN / 2);
    }

    /// <summary>How long a wheel stays locked at the lowest speed of the 0.4 s rule, where it has the least speed to lose.</summary>
    /// <param name="poorS">How long the poor rail lasts.</param>
    private static double LockedS(double brakeN, double railN, double massKg, double delayS, double ventLagS, double poorS)
    {
        double wheelMps = WheelRules.FastLockMps;
        double lockedS = 0;
        for (double timeS = 0; timeS < poorS && (brakeN > railN || wheelMps < WheelRules.LockedShare * WheelRules.FastLockMps); timeS += StepS)
        {
            brakeN *= timeS < delayS ? 1 : Math.Exp(-StepS / ventLagS);
            wheelMps = Math.Max(0, wheelMps + ((railN - brakeN) / massKg * StepS));
            lockedS += wheelMps < WheelRules.LockedShare * WheelRules.FastLockMps ? StepS : 0;
        }

        return lockedS;
    }
}
