using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Cli.Commands;

internal static class EmulateCommand
{
    public static Command Create()
    {
        var port = new PortOptions();
        var pins = new Option<string?>("--pins")
        {
            Description = "Play a board in pin mode instead: run this scenario once, in real time, and stream its steps for `monitor`.",
            HelpName = "SCENARIO",
        };
        var wiring = new Option<bool>("--wiring-check") { Description = "Play a board in the wiring check instead, and log the outputs that `monitor` sets." };
        Option<string[]> sets = CommonOptions.Set();
        Option<int> unit = CommonOptions.Unit("With --pins, the unit that is on the board");
        Option<string?> controller = CommonOptions.Controller();
        return new ToolCommand("emulate", "Stand in for a board: run the firmware's link loop on this PC, until Ctrl-C.", Run)
        {
            port.Port, port.Baud, pins, sets, unit, controller, wiring,
        };

        ExitCode Run(Invocation call)
        {
            if (call.Get(pins) is { } name)
            {
                Scenario scenario = call.Get(wiring) ? throw new InputException("Give --pins or --wiring-check, not both.") : ScenarioLoader.Load(name, call.Get(sets));
                PlayPins(call, port, scenario, CommonOptions.UnitIndex(call.Get(unit), scenario.Units.Count), CommonOptions.Own(call, controller));
            }
            else if (call.Get(sets).Length > 0 || call.Get(unit) != 1)
            {
                throw new InputException("--set and --unit are for the scenario of --pins.");
            }
            else if (call.Get(wiring) && call.Get(controller) is not null)
            {
                throw new InputException("The wiring check runs no controller. Give --wiring-check or --controller, not both.");
            }
            else
            {
                Serve(call, port, call.Get(wiring), CommonOptions.Own(call, controller));
            }

            return ExitCode.Done;
        }
    }

    private static void Serve(Invocation call, PortOptions port, bool checksWiring, UserSlipControl? own)
    {
        using SerialLink link = port.Open(call);
        using UnheardLine? monitorLine = checksWiring ? new UnheardLine(link) : null;
        Action turn = monitorLine is null
            ? new Emulator(link, new SystemClock(), call.Text, own?.Factory).Poll
            : new EmulatedWiringCheck(monitorLine, new SystemClock(), call.Text).Step;
        call.Text.WriteLine($"Listening on {call.Get(port.Port)} at {port.BaudOf(call)} baud. Ctrl-C stops.");
        while (!call.Cancel.IsCancellationRequested)
        {
            turn();
        }
    }

    private static void PlayPins(Invocation call, PortOptions port, Scenario scenario, int boardUnit, UserSlipControl? own)
    {
        own?.Check(scenario);
        using SerialLink link = port.Open(call);
        using var line = new UnheardLine(link);
        var run = new Simulator(
            scenario,
            (unit, parameters) => unit == boardUnit ? new EmulatedPinBoard(parameters, line, port.BaudOf(call), own?.Factory) : own?.Controller(unit, parameters) ?? new LocalController(parameters));
        call.Text.WriteLine($"Streaming {Wording.OneLine(scenario.Name)} on {call.Get(port.Port)} at {port.BaudOf(call)} baud. Ctrl-C stops.");
        var clock = new SystemClock();
        long steps = 0;
        for (; run.End is null && !call.Cancel.IsCancellationRequested; steps++)
        {
            clock.WaitUntil(unchecked((int)(long)(run.TimeS * Si.Mega)));
            run.Step();
        }

        call.Text.WriteLine($"Stopped after {steps} steps.");
    }
}
