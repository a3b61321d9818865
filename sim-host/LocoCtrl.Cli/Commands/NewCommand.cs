using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Cli.Commands;

internal static class NewCommand
{
    public static Command Create() => new ToolCommand("new", "Write a slip controller project.", _ => throw new InputException("This command is not built yet."));
}
