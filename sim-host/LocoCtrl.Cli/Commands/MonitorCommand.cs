using System.CommandLine;
using LocoCtrl.Cli.Live;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Live;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Cli.Commands;

internal static class MonitorCommand
{
    private const double WeekS = 7 * 86400;

    public static Command Create()
    {
        var port = new PortOptions();
        Option<string?> folder = CommonOptions.Out("out/monitor");
        var duration = new NumberOption("--duration-s", "Stop after this many seconds. Default: at Ctrl-C.", new NumberRange(0.1, WeekS));
        var output = new Option<string?>("--output")
        {
            Description = "In the wiring check, hold this one output, as in brake3=25 or sand.",
            HelpName = "NAME[=PERCENT]",
        };
        var live = new LiveOptions("Serve a page on this PC with the board's signals, faults and timing.");
        return new ToolCommand("monitor", "Show, record and check a board that runs from its pins, until Ctrl-C.", Run)
        {
            port.Port, port.Baud, folder, duration, output, live.Live, live.Port, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            int? request = call.Get(output) is { } name ? OutputNames.Parse(name) : null;
            string place = CommonOptions.Folder(call.Get(folder), "monitor");
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(call.Cancel);
            if (duration.Value(call) is { } durationS)
            {
                stop.CancelAfter(TimeSpan.FromSeconds(durationS));
            }

            LiveFeed? feed = live.IsOn(call) ? new LiveFeed($"The board on {call.Get(port.Port)}") : null;
            using LivePage? page = feed is null ? null : live.Serve(call, feed);
            using SerialLink link = port.Open(call);
            using var trial = new TrialRecording(place);
            var view = new BoardView(call.Text);
            var monitor = new BoardMonitor(link, new SystemClock(), trial.Writer, view, request);
            if (feed is not null)
            {
                LiveBoard.Show(monitor, view, feed);
            }

            call.Text.WriteLine($"Listening on {call.Get(port.Port)} at {port.BaudOf(call)} baud. Reset the board, to have its outputs checked. Ctrl-C stops.");
            string? linkFailure = Listen(monitor, stop.Token);
            trial.Writer.Finish();
            feed?.End(linkFailure ?? "The monitor has stopped.");
            return Report(call, monitor, trial, linkFailure);
        }
    }

    /// <returns>Why the link broke, if it did.</returns>
    private static string? Listen(BoardMonitor monitor, CancellationToken stop)
    {
        try
        {
            while (!stop.IsCancellationRequested)
            {
                monitor.Poll();
            }

            monitor.Release();
            return null;
        }
        catch (LinkException failure)
        {
            return failure.Message;
        }
    }

    private static ExitCode Report(Invocation call, BoardMonitor monitor, TrialRecording trial, string? linkFailure)
    {
        OutputCheck check = monitor.Steps.Check;
        long steps = trial.Writer.Steps;
        if (steps == 0 && monitor.Readings == 0 && monitor.Stop is null)
        {
            throw new LinkException(linkFailure ?? $"No board was heard. {monitor.SilenceHint}");
        }

        if (steps > 0)
        {
            call.Text.WriteLine($"Recorded {steps} steps over {check.TimeS:0.00} s in {trial.FilePath}, with {check.Gaps} gap(s) of {check.MissingSteps} step(s) in all.");
            call.Text.WriteLine(
                check.CheckedSteps == 0 ? "No output was checked: that needs every step from a reset of the board."
                : check.DifferingSteps == 0 ? $"Outputs are equal in all {check.CheckedSteps} steps that were checked."
                : $"Outputs differ in {check.DifferingSteps} of {check.CheckedSteps} checked steps. Is the board built from this release, with the built-in slip control?");
        }

        if (linkFailure is not null)
        {
            call.Error.WriteLine($"FAILED: {linkFailure}");
        }

        call.WriteJson(new
        {
            Recording = steps > 0 ? trial.FilePath : null,
            Steps = steps,
            DurationS = check.TimeS,
            Equal = check.CheckedSteps > 0 ? check.DifferingSteps == 0 : (bool?)null,
            check.CheckedSteps,
            check.DifferingSteps,
            check.FirstDifference,
            check.Gaps,
            check.MissingSteps,
            check.Starts,
            monitor.Readings,
            monitor.SkippedBytes,
            BoardStopped = monitor.Stop,
            LinkFailure = linkFailure,
        });
        return linkFailure is not null ? ExitCode.LinkFailure : check.DifferingSteps > 0 || monitor.Stop is not null ? ExitCode.Failed : ExitCode.Done;
    }
}
