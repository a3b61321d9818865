using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Cli.Commands;

internal static class HilCommand
{
    private const double DefaultTimeoutS = 3;

    // The link's microsecond clock tells apart times that are up to 35 minutes from each other.
    private static readonly NumberRange TimeoutsS = new(0.1, 1800);

    public static Command Create()
    {
        var name = new Argument<string>("SCENARIO") { Description = "A built-in name or a scenario file." };
        var port = new PortOptions();
        var realTime = new Option<bool>("--realtime") { Description = "Keep to the wall clock. Default: lockstep, where the plant waits for each answer." };
        Option<int> unit = CommonOptions.Unit("The unit that is on the board");
        var timeout = new Option<double>("--timeout")
        {
            Description = "How long the board may stay silent before the link counts as lost.",
            HelpName = "SECONDS",
            DefaultValueFactory = _ => DefaultTimeoutS,
        };
        var options = new RunOptions();
        return options.AddTo(new ToolCommand("hil", "Run a scenario with the controller on a board, over a serial port.", Run)
        {
            name, port.Port, port.Baud, realTime, unit, timeout,
        });

        ExitCode Run(Invocation call)
        {
            double timeoutS = call.Get(timeout);
            if (!TimeoutsS.Contains(timeoutS))
            {
                throw new InputException($"--timeout is {timeoutS}; allowed: {TimeoutsS}.");
            }

            Scenario scenario = options.Load(call, call.Get(name));
            options.Check(call);
            int units = scenario.Units.Count;
            var settings = new BoardSettings(call.Get(port.Port), port.BaudOf(call), CommonOptions.UnitIndex(call.Get(unit), units), call.Get(realTime), timeoutS);
            using var board = new BoardRig(settings, units, call.Cancel) { NeedsSignals = options.NeedsSignals(call) };
            return options.Run(call, scenario, board.Rig, keepsResults: true);
        }
    }
}
