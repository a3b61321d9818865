using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Fleet;

/// <summary>Runs a train along level line at a steady speed, with the modules that it needs and with one too many.</summary>
/// <param name="Staging">Without it the extra module's motors add losses that the formula knows nothing of.</param>
internal sealed record ExtraModuleTrial(string Vehicle, int Modules, double TrailingT, double SpeedKmh, bool Staging = true)
{
    /// <summary>Time for the driver to find the speed and the lead to stage its units, and then the time that is measured.</summary>
    private const double SettleS = 120;
    private const double MeasureS = 180;

    /// <summary>The excess of traction energy by the formula, and as the two runs give it.</summary>
    public (double Formula, double Measured) Run(CancellationToken cancel = default)
    {
        VehicleSpec vehicle = VehicleLoader.Load(Vehicle);
        var duty = new Duty
        {
            GivenCouplingRatio = Modules * vehicle.MassT / TrailingT,
            GivenResistanceRatio = vehicle.Resistance.NPerKnAt(SpeedKmh) / new Duty { SpeedKmh = SpeedKmh }.WagonNPerKn,
        };
        return (duty.EnergyExcessRatio(1.0 / Modules), (KwhPerMetre(Modules + 1, cancel) / KwhPerMetre(Modules, cancel)) - 1);
    }

    private double KwhPerMetre(int units, CancellationToken cancel)
    {
        var run = new Simulator(ScenarioLoader.Parse(Invariant($$"""
            vehicle: {{Vehicle}}
            units: {{units}}
            train: { trailing_mass_t: {{TrailingT}} }
            track: { speed_limit_kmh: {{SpeedKmh}} }
            start_speed_kmh: {{SpeedKmh}}
            driver: fastest
            controller: { staging: {{Staging}} }
            duration_s: {{SettleS + MeasureS}}
            """)));
        while (run.TimeS < SettleS && run.End is null)
        {
            cancel.ThrowIfCancellationRequested();
            run.Step();
        }

        Summary start = run.Summarise();
        Summary end = run.Run(cancel: cancel);
        return (end[SummaryKeys.TractionEnergy] - start[SummaryKeys.TractionEnergy]) / (end[SummaryKeys.Distance] - start[SummaryKeys.Distance]);
    }
}
