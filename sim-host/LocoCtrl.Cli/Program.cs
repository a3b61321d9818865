using System.Text;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Results;

namespace LocoCtrl.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        var terminal = new Terminal(Console.IsOutputRedirected ? RedirectedOutput() : Console.Out, Console.Error, IsLive: !Console.IsErrorRedirected);

        // Standard output is the command's alone. What a user's slip controller prints must not get into a JSON document.
        Console.SetOut(Console.Error);
        using var interruption = new Interruption(terminal.Error, () => Tool.Abandon(args, terminal));
        return (int)Tool.Run(args, terminal, interruption.Token);
    }

    private static TextWriter RedirectedOutput()
    {
        Encoding encoding = Console.Out.Encoding;
        return TextWriter.Synchronized(new StreamWriter(new OutputStream(Console.OpenStandardOutput(), "Standard output"), encoding) { AutoFlush = true });
    }
}
