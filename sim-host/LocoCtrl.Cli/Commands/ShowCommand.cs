using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Cli.Commands;

internal static class ShowCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("NAME") { Description = "A name that `list` prints." };
        return new ToolCommand("show", "Print a built-in scenario or vehicle as a file to edit.", Run) { name };

        ExitCode Run(Invocation call)
        {
            call.Text.Write(BuiltIns.Show(call.Get(name)));
            return ExitCode.Done;
        }
    }
}
