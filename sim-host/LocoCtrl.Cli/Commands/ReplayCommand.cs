using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Recording;

namespace LocoCtrl.Cli.Commands;

internal static class ReplayCommand
{
    private const int StepsPerProgress = 4096;

    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The inputs.rec that `run` or `hil` wrote." };
        Option<string[]> sets = CommonOptions.Set();
        sets.Description = "Change a controller key, as in controller.slip=threshold. May be repeated.";
        return new ToolCommand(
            "replay",
            "Run recorded inputs through today's controller, and name the first output that differs.",
            call => Run(call, call.Get(file), call.Get(sets)))
        {
            file, sets, CommonOptions.Json(),
        };
    }

    private static ExitCode Run(Invocation call, string path, string[] sets)
    {
        ReplayResult result = Replay(call, path, sets);
        if (result.CutShort)
        {
            call.Text.WriteLine($"The recording was cut short: it ends at {result.DurationS:0.00} s with no end mark, and was replayed as far as it goes.");
        }

        if (result.SignalsNotRecorded.Count > 0)
        {
            call.Text.WriteLine($"The recording is from an earlier release, and lacks: {string.Join(", ", result.SignalsNotRecorded)}.");
        }

        string extent = $"{result.Steps} steps of {result.Units} unit(s) over {result.DurationS:0.00} s";
        call.Text.WriteLine(result.FirstDifference is null ? $"Outputs are equal in all {extent}." : $"Outputs differ in {result.DifferingSteps} of {extent}.");
        if (result.FirstDifference is { } first)
        {
            string values = $"{first.Signal} was {first.Recorded} and is now {first.Replayed}";
            call.Text.WriteLine($"First difference: step {first.Step} at {first.TimeS:0.00} s, unit {first.Unit}: {values}.");
        }

        call.WriteJson(result);
        return result.Equal ? ExitCode.Done : ExitCode.Failed;
    }

    private static ReplayResult Replay(Invocation call, string path, string[] sets)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{Wording.OneLine(path)}: {(Directory.Exists(path) ? "this is a folder. Name the inputs.rec in it." : "there is no such file.")}");
        }

        using FileStream stream = File.OpenRead(path);
        using ProgressLine progress = call.Progress("Replaying");
        long steps = 0;
        return Sim.Recording.Replay.Run(stream, path, sets, () =>
        {
            call.Cancel.ThrowIfCancellationRequested();
            if (++steps % StepsPerProgress == 0 && stream.CanSeek)
            {
                progress.Report((double)stream.Position / stream.Length);
            }
        });
    }
}
