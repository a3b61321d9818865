using System.CommandLine;

namespace LocoCtrl.Cli.Shell;

/// <summary>A command that does something. Add its arguments and options with a collection initialiser.</summary>
internal sealed class ToolCommand(string name, string description, Func<Invocation, ExitCode> handle) : Command(name, description)
{
    public Func<Invocation, ExitCode> Handle => handle;
}
