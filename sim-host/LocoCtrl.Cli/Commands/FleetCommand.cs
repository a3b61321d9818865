using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Studies.Fleet;

namespace LocoCtrl.Cli.Commands;

internal static class FleetCommand
{
    private const string ReportName = "fleet.html";

    private static readonly NumberRange TractionMasses = new(0.1, 10000);

    public static Command Create()
    {
        var defaults = new Duty();
        var masses = new Argument<string>("MASSES") { Description = "A CSV file with the column mass_t, and optionally count: how many trains have that mass." };
        var modules = new Option<string>("--module-t") { Description = "The candidate masses of a module.", HelpName = "A,B,...", Required = true };
        var fixedT = new NumberOption("--fixed-t", "Mass of the fixed locomotive. Default: just enough for the heaviest train.", TractionMasses);
        var trains = new NumberOption("--trains", "How many trains run at once, for the fleet's size. Default: all in the file.", new(1, 1e6));
        var grade = new NumberOption("--grade-permille", $"The ruling grade. Default: {defaults.GradePermille}.", new(0, 120));
        var acceleration = new NumberOption("--acceleration-mps2", $"The acceleration asked for on it. Default: {defaults.AccelerationMps2}.", new(0, 2));
        var adhesion = new NumberOption("--adhesion", $"The adhesion coefficient to design for. Default: {defaults.Adhesion}.", new(0.01, 0.8));
        var speed = new NumberOption("--speed-kmh", $"The speed at rated power. Default: {defaults.SpeedKmh}.", new(1, 400));
        var coupling = new NumberOption("--coupling-ratio", "Traction mass needed, divided by train mass, in place of the grade and acceleration.", new(1e-4, 10));
        var resistance = new NumberOption("--resistance-ratio", "Specific resistance of traction, divided by that of wagons. Default: from the speed.", new(0.01, 100));
        var output = CommonOptions.Out("out/fleet");
        var summaryOnly = new Option<bool>("--summary-only") { Description = "Write no page of plots." };
        return new ToolCommand("fleet", "Size traction modules for trains of many masses, against one fixed locomotive.", Run)
        {
            masses, modules, fixedT, trains, grade, acceleration, adhesion, speed, coupling, resistance, output, summaryOnly, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            if (coupling.Value(call) is not null && (grade.Value(call) ?? acceleration.Value(call)) is not null)
            {
                throw new InputException($"{coupling.Name} takes the place of {grade.Name} and {acceleration.Name}. Give one or the others.");
            }

            var duty = new Duty
            {
                GradePermille = grade.Value(call) ?? defaults.GradePermille,
                AccelerationMps2 = acceleration.Value(call) ?? defaults.AccelerationMps2,
                Adhesion = adhesion.Value(call) ?? defaults.Adhesion,
                SpeedKmh = speed.Value(call) ?? defaults.SpeedKmh,
                GivenCouplingRatio = coupling.Value(call),
                GivenResistanceRatio = resistance.Value(call),
            };
            double[] modulesT = [.. call.Get(modules).Split(',').Select(text => NumberOption.Parse(modules.Name, text, TractionMasses, '.'))];
            var sizing = new FleetSizing(TrainMasses.Read(call.Get(masses)), duty, fixedT.Value(call), trains.Value(call));
            string? page = call.Get(summaryOnly) ? null : Path.Combine(CommonOptions.Folder(call.Get(output), "fleet"), ReportName);
            Report(call, sizing, Array.ConvertAll(modulesT, sizing.With), page);
            return ExitCode.Done;
        }
    }

    private static void Report(Invocation call, FleetSizing sizing, FleetRow[] candidates, string? page)
    {
        var report = new FleetReport(sizing, candidates);
        call.Text.WriteLine(report.Table());
        call.Text.WriteLine(report.Premises);
        if (page is not null)
        {
            ResultFolder.Save(page, report.ToPage().Write);
            call.Text.WriteLine($"Plots: {page}");
        }

        call.WriteJson(new
        {
            sizing.Masses.Trains,
            sizing.TrainsAtOnce,
            sizing.Duty.CouplingRatio,
            sizing.Duty.ResistanceRatio,
            sizing.MeanNeededT,
            sizing.Fixed,
            Modules = candidates,
        });
    }
}
