using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Cli.Commands;

internal static class FmuCommand
{
    public static Command Create() => new ToolCommand("fmu", "Build an FMI co-simulation unit.", _ => throw new InputException("This command is not built yet."));
}
