using System.Runtime.InteropServices;
using LocoCtrl.Cli.Shell;

namespace LocoCtrl.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        return (int)Tool.Run(args, new Terminal(Console.Out, Console.Error, IsLive: !Console.IsErrorRedirected), stop.Token);

        // The first signal lets the command tidy up. A second one ends the process.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }
    }
}
