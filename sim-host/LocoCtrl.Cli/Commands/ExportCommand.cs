using System.CommandLine;
using System.Text;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running.Warnings;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Cli.Commands;

internal static class ExportCommand
{
    private const string Binary = ".bin";
    private const string Source = ".cs";

    public static Command Create()
    {
        var vehicle = new Argument<string>("VEHICLE") { Description = "A built-in vehicle or a vehicle file." };
        var file = new Option<string>("--out")
        {
            Description = $"The file to write: {Binary} for the block itself, {Source} for source to build into the board's application.",
            HelpName = "FILE",
            Required = true,
        };
        Option<int> unit = CommonOptions.Unit("The unit whose block to write");
        Option<string[]> sets = CommonOptions.Set();
        Option<string?> controller = CommonOptions.Controller();
        controller.Description = "Check the block's gains against your own slip controller: an assembly, or a project or its folder.";
        return new ToolCommand("export", "Write a vehicle's parameter block for a board.", Run) { vehicle, file, unit, sets, controller, CommonOptions.Json() };

        ExitCode Run(Invocation call)
        {
            string path = call.Get(file);
            string extension = Path.GetExtension(path).ToLowerInvariant();
            if (extension is not (Binary or Source))
            {
                throw new InputException($"--out {Wording.Quote(path)}: the name must end in {Binary} or {Source}.");
            }

            Scenario scenario = ScenarioLoader.Parse(BlockExport.SelfTestScenario, [$"vehicle={call.Get(vehicle)}", .. call.Get(sets)], name: "export");
            SettingsWatch.Note(scenario);
            int index = CommonOptions.UnitIndex(call.Get(unit), scenario.Units.Count);
            CommonOptions.Own(call, controller)?.Check(scenario);
            byte[] block = BlockExport.Block(scenario, index);
            string origin = string.Join(" --set ", [Path.GetFileName(call.Get(vehicle)), .. call.Get(sets)]) + (index > 0 ? $" --unit {index + 1}" : "");
            byte[] bytes = extension == Source ? Encoding.UTF8.GetBytes(BlockExport.AsSource(scenario, index, origin)) : block;
            ResultFolder.Save(path, stream => stream.Write(bytes));
            call.Text.WriteLine($"Wrote {path}: the {block.Length}-byte parameter block of unit {index + 1} of {scenario.Units.Count}.");
            call.WriteJson(new { File = path, BlockBytes = block.Length, Unit = index + 1 });
            return ExitCode.Done;
        }
    }
}
