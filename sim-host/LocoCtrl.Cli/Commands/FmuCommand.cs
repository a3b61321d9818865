using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Fmi.Models;
using LocoCtrl.Sim.Fmi.Packing;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running.Warnings;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Cli.Commands;

internal static class FmuCommand
{
    private const string Controller = "controller";
    private const string Plant = "plant";

    public static Command Create()
    {
        var kind = new Argument<string>("KIND") { Description = $"{Controller}: the firmware of the train's units. {Plant}: all else of the scenario." };
        var scenario = new Argument<string>("SCENARIO") { Description = "A built-in scenario or a scenario file." };
        var file = new Option<string>("--out") { Description = $"The {FmuFile.Extension} file to write.", HelpName = "FILE", Required = true };
        Option<string?> own = CommonOptions.Controller();
        Option<string[]> sets = CommonOptions.Set();
        return new ToolCommand("fmu", "Build an FMI 2.0 co-simulation unit.", Run) { kind, scenario, file, own, sets, CommonOptions.Json() };

        ExitCode Run(Invocation call)
        {
            string path = call.Get(file);
            string given = call.Get(kind);
            if (given is not (Controller or Plant))
            {
                throw new InputException($"{Wording.Quote(given)} is not a kind of FMU. {Wording.Suggest(given, [Controller, Plant])}");
            }

            if (!path.EndsWith(FmuFile.Extension, StringComparison.OrdinalIgnoreCase))
            {
                throw new InputException($"--out {Wording.Quote(path)}: the name must end in {FmuFile.Extension}.");
            }

            if (given == Plant && call.Get(own) is not null)
            {
                throw new InputException($"The plant has no controller in it. Give {own.Name} to `fmu {Controller}`.");
            }

            Scenario loaded = ScenarioLoader.Load(call.Get(scenario), call.Get(sets));
            UserSlipControl? slipControl = CommonOptions.Own(call, own);
            call.Warn(RunWarnings.Of(loaded, ownController: slipControl?.Name));
            Build(call, given == Plant ? FmuContent.Plant(loaded) : FmuContent.Controller(loaded, slipControl), path);
            return ExitCode.Done;
        }
    }

    private static void Build(Invocation call, FmuContent content, string path)
    {
        // Whatever can be refused is refused before the long wait.
        IReadOnlyList<FmuVariable> variables = content.Create().Variables;
        ResultFolder.CheckSave(path);
        call.Error.WriteLine("Compiling to native code. The first time, the SDK fetches its compiler.");
        byte[] library = new NativeCompiler().Compile(content, call.Cancel);

        // An archive that is written to a stream that cannot seek has its sizes after its data, which some importers do not read.
        string identifier = FmuFile.IdentifierOf(path);
        using var archive = new MemoryStream();
        FmuFile.Write(archive, content, identifier, library);
        ResultFolder.Save(path, archive.WriteTo);

        int inputs = variables.Count(variable => variable.Causality == Causality.Input);
        int outputs = variables.Count(variable => variable.Causality == Causality.Output);
        call.Text.WriteLine($"Wrote {path} for {NativeCompiler.Platform}: {inputs} inputs and {outputs} outputs, best stepped every {Wording.Number(content.StepS)} s.");
        call.WriteJson(new { File = path, ModelIdentifier = identifier, content.Guid, NativeCompiler.Platform, content.StepS, Inputs = inputs, Outputs = outputs, LibraryBytes = library.Length });
    }
}
