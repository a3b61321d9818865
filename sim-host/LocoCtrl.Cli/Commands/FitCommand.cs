using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Cli.Commands;

internal static class FitCommand
{
    public static Command Create() => new ToolCommand("fit", "Fit a creep law to measured points.", _ => throw new InputException("This command is not built yet."));
}
