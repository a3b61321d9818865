using System.CommandLine;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Cli.Shell;

/// <summary>The options that name a serial port.</summary>
internal sealed class PortOptions
{
    private static readonly NumberRange BaudRates = new(9600, 4_000_000);

    public Option<string> Port { get; } = new("--port") { Description = "The serial port, such as /dev/ttyUSB0 or COM3.", HelpName = "P", Required = true };

    public Option<int> Baud { get; } = new("--baud")
    {
        Description = "The baud rate, which both ends must share.",
        HelpName = "RATE",
        DefaultValueFactory = _ => SerialLink.DefaultBaud,
    };

    public int BaudOf(Invocation call) =>
        call.Get(Baud) is var baud && BaudRates.Contains(baud) ? baud : throw new InputException($"--baud is {baud}; allowed: {BaudRates}.");

    public SerialLink Open(Invocation call) => new(call.Get(Port), BaudOf(call));
}
