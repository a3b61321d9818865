using LocoCtrl.Sim.Studies.Verification;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Fleet;

/// <summary>The savings that the study of modular traction reports, and its formula for excess energy against the closed loop.</summary>
internal sealed class ModularTractionStudy : IStudy
{
    private const double PrintedFleetPercent = 8;
    private const double PrintedEnergyPercent = 3;
    private const double Percent = 100;

    /// <summary>The fixed locomotive is taken to be made of this many modules, as a two-section one is of four bogies.</summary>
    private const int ModulesPerLocomotive = 4;

    private static readonly ExtraModuleTrial Trial = new("chme3", Modules: 2, TrailingT: 4000, SpeedKmh: 40);

    public string Name => "modular";

    public string Source => "Determining the effectiveness of modular traction";

    public Findings Compare(CancellationToken cancel)
    {
        var sizing = new FleetSizing(TrainMasses.Example(), new Duty());
        FleetRow modules = sizing.With(sizing.Fixed.ModuleT / ModulesPerLocomotive);
        var (formula, measured) = Trial.Run(cancel);
        return new Findings(
            [
                new("Traction to buy saved, %", PrintedFleetPercent, Percent * modules.FleetSaving, Tolerance.Factor(10), Basis.OrderOfMagnitude),
                new("Traction energy saved, %", PrintedEnergyPercent, Percent * modules.EnergySaving, Tolerance.Factor(10), Basis.OrderOfMagnitude),
                new("Excess energy with one module too many, %", Percent * formula, Percent * measured, Tolerance.Percent(10)),
            ],
            [
                Invariant($"The study's savings are upper figures, and it gives neither its train masses nor its modules. Ours are for the made-up examples/train-masses.csv, with modules of {modules.ModuleT:0} t in place of a {sizing.Fixed.ModuleT:0} t locomotive."),
                "Other masses or modules give quite other savings, so a close match is chance.",
                Invariant($"The last row sets the study's formula beside closed-loop runs of {Trial.TrailingT:0} t at {Trial.SpeedKmh:0} km/h on level line, behind {Trial.Modules} and {Trial.Modules + 1} staged {Trial.Vehicle} units."),
            ]);
    }
}
