using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Running.Warnings;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Stopping;

namespace LocoCtrl.Cli.Commands;

internal static class StopCommand
{
    private static readonly NumberRange LimitsM = new(1, 100_000);

    public static Command Create()
    {
        var scenario = new Argument<string>("SCENARIO") { Description = "Gives the train, grade, rail and start speed. Its driver is replaced by a full brake." };
        Option<string[]> set = CommonOptions.Set();
        Option<string?> controller = CommonOptions.Controller();
        var limit = new Option<string>("--limit-m") { Description = "The permitted stopping distance.", HelpName = "M", DefaultValueFactory = _ => "40" };
        return new ToolCommand("stop", "Find a train's stopping distance, and the highest speed from which it stops within a limit.", Run)
        {
            scenario, set, controller, limit, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            double limitM = NumberOption.Parse("--limit-m", call.Get(limit), LimitsM);
            Scenario loaded = ScenarioLoader.Load(call.Get(scenario), call.Get(set));
            UserSlipControl? own = CommonOptions.Own(call, controller);
            IReadOnlyList<string> warnings = RunWarnings.Of(loaded, ownController: own?.Name);
            call.Warn(warnings);
            var study = new StoppingStudy(loaded, call.Cancel, own?.Rig.Controllers);
            double startKmh = loaded.Spec.StartSpeedKmh;
            Stop? stop = startKmh > 0 ? study.From(startKmh) : null;
            double? highestKmh = study.HighestSpeedKmh(limitM);
            if (startKmh > 0)
            {
                call.Text.WriteLine(stop is null
                    ? $"From {startKmh:0.#} km/h the train does not stop."
                    : $"From {startKmh:0.#} km/h the train stops in {stop.DistanceM:0.0} m and {stop.TimeS:0.0} s.");
            }

            call.Text.WriteLine(highestKmh is null
                ? "The train cannot stop at all on this grade and rail: its brakes give less than the grade pulls with."
                : $"It stops within {limitM:0.#} m from {highestKmh:0.0} km/h at most{(highestKmh >= study.MaxSpeedKmh ? ", its greatest speed" : "")}.");
            call.WriteJson(new
            {
                StartSpeedKmh = startKmh,
                StopDistanceM = stop?.DistanceM,
                StopTimeS = stop?.TimeS,
                LimitM = limitM,
                HighestSpeedKmh = highestKmh,
                CanStop = highestKmh is not null,
                Warnings = warnings,
            });
            return highestKmh is null || (startKmh > 0 && stop is null) ? ExitCode.Failed : ExitCode.Done;
        }
    }
}
