using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.OwnCode;

namespace LocoCtrl.Cli.Commands;

internal static class NewCommand
{
    private const string Controller = "controller";

    public static Command Create()
    {
        var kind = new Argument<string>("KIND") { Description = $"What to write: `{Controller}`." };
        var place = new Argument<string>("DIR") { Description = "A new or empty folder, after which the class is named." };
        return new ToolCommand("new", "Write a slip controller's project, which builds anywhere.", Run) { kind, place, CommonOptions.Json() };

        ExitCode Run(Invocation call)
        {
            if (call.Get(kind) != Controller)
            {
                throw new InputException($"{Wording.Quote(call.Get(kind))} is not a kind of project. {Wording.Suggest(call.Get(kind), [Controller])}");
            }

            string folder = call.Get(place).Trim() == "" ? throw new InputException("DIR needs the name of a folder.") : call.Get(place);
            IReadOnlyList<string> files = ControllerProject.Write(folder, ThisTool());
            string name = ControllerProject.NameFor(folder);
            call.Text.WriteLine($"Wrote the slip controller {name} to {Wording.OneLine(folder)}. Edit {name}.cs, and in that folder:");
            call.Text.WriteLine($"  lococtrl run {ControllerProject.ScenarioName} --controller .");
            call.Text.WriteLine($"  lococtrl sweep {ControllerProject.ScenarioName} --controller . --grid controller.gains.target_mps=0.1:0.6:0.1");
            call.Text.WriteLine("  lococtrl falsify --controller .");
            call.WriteJson(new { Folder = folder, Controller = name, Files = files });
            return ExitCode.Done;
        }
    }

    /// <summary>An installed tool is started by a program that stays in its place through updates, which its assembly does not.</summary>
    private static string ThisTool()
    {
        string assembly = typeof(NewCommand).Assembly.Location;
        return Environment.ProcessPath is { } program && Path.GetFileNameWithoutExtension(program) == Path.GetFileNameWithoutExtension(assembly) ? program : assembly;
    }
}
