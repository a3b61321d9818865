using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Cli.Commands;

internal static class ImportCommand
{
    public static Command Create() => new ToolCommand("import", "Turn a measured log into a recording.", _ => throw new InputException("This command is not built yet."));
}
