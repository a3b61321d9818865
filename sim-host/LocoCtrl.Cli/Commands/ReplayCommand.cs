using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Results;

namespace LocoCtrl.Cli.Commands;

internal static class ReplayCommand
{
    private const int StepsPerProgress = 4096;

    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The inputs.rec that `run`, `hil` or `monitor` wrote." };
        Option<string[]> sets = CommonOptions.Set();
        sets.Description = "Change a controller key, as in controller.slip=threshold. May be repeated.";
        Option<string?> folder = CommonOptions.Out("none");
        folder.Description = "Write each unit's signals, and every variable of its controller, as CSV into this folder.";
        return new ToolCommand(
            "replay",
            "Run recorded inputs through today's controller, and name the first output that differs.",
            call => Run(call, call.Get(file), call.Get(sets), call.Get(folder)))
        {
            file, sets, folder, CommonOptions.Json(),
        };
    }

    private static ExitCode Run(Invocation call, string path, string[] sets, string? folder)
    {
        ReplayResult result = Replay(call, path, sets, folder);
        if (result.UncheckedSteps == result.Steps)
        {
            throw new InputException($"{Wording.OneLine(path)}: the recording lacks the board's first steps after its reset, so there is nothing to compare.");
        }

        if (result.Gaps > 0)
        {
            call.Text.WriteLine($"The recording has {result.Gaps} gap(s), of {result.MissingSteps} step(s) in all. The {result.UncheckedSteps} steps that follow one cannot be compared.");
        }

        if (result.CutShort)
        {
            call.Text.WriteLine($"The recording was cut short: it ends at {result.DurationS:0.00} s with no end mark, and was replayed as far as it goes.");
        }

        if (result.SignalsNotRecorded.Count > 0)
        {
            call.Text.WriteLine($"The recording is from an earlier release, and lacks: {string.Join(", ", result.SignalsNotRecorded)}.");
        }

        string extent = $"{result.Steps - result.UncheckedSteps} steps of {result.Units} unit(s) over {result.DurationS:0.00} s";
        call.Text.WriteLine(result.FirstDifference is null ? $"Outputs are equal in all {extent}." : $"Outputs differ in {result.DifferingSteps} of {extent}.");
        if (result.FirstDifference is { } first)
        {
            string values = $"{first.Signal} was {first.Recorded} and is now {first.Replayed}";
            call.Text.WriteLine($"First difference: step {first.Step} at {first.TimeS:0.00} s, unit {first.Unit}: {values}.");
        }

        call.WriteJson(result);
        return result.Equal ? ExitCode.Done : ExitCode.Failed;
    }

    private static ReplayResult Replay(Invocation call, string path, string[] sets, string? folder)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{Wording.OneLine(path)}: {(Directory.Exists(path) ? "this is a folder. Name the inputs.rec in it." : "there is no such file.")}");
        }

        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using ResultFolder? files = folder is null ? null : new ResultFolder(CommonOptions.Folder(folder, "replay"));
        SignalTables? tables = files is null ? null : new SignalTables(files);
        using ProgressLine progress = call.Progress("Replaying");
        long steps = 0;
        ReplayResult result = Sim.Recording.Replay.Run(stream, path, sets, (unit, row) =>
        {
            tables?.Add(unit, row);
            call.Cancel.ThrowIfCancellationRequested();
            if (++steps % StepsPerProgress == 0 && stream.CanSeek)
            {
                progress.Report((double)stream.Position / stream.Length);
            }
        });
        if (tables is not null)
        {
            tables.Commit();
            call.Text.WriteLine($"The signals are in {folder}.");
        }

        return result;
    }
}
