using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Hil;

namespace LocoCtrl.Cli.Commands;

internal static class EmulateCommand
{
    public static Command Create()
    {
        var port = new PortOptions();
        return new ToolCommand("emulate", "Stand in for a board: run the firmware's link loop on this PC, until Ctrl-C.", Run) { port.Port, port.Baud };

        ExitCode Run(Invocation call)
        {
            using SerialLink link = port.Open(call);
            var emulator = new Emulator(link, new SystemClock(), call.Text);
            call.Text.WriteLine($"Listening on {call.Get(port.Port)} at {port.BaudOf(call)} baud. Ctrl-C stops.");
            while (!call.Cancel.IsCancellationRequested)
            {
                emulator.Poll();
            }

            return ExitCode.Done;
        }
    }
}
