using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;

namespace LocoCtrl.Cli.Commands;

internal static class ReplayCommand
{
    private const int StepsPerProgress = 4096;
    private const string BesideRun = "replay";

    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The inputs.rec that `run`, `hil`, `monitor` or `import` wrote." };
        Option<string[]> sets = CommonOptions.Set();
        sets.Description = "Change a controller key, as in controller.slip=threshold. May be repeated.";
        Option<string?> controller = CommonOptions.Controller();
        Option<string?> folder = CommonOptions.Out("none");
        folder.Description = "Write a trace with every signal, a report and a summary into this folder.";
        Option<string[]> plots = RunOptions.Plot();
        var variables = new Option<bool>("--variables") { Description = "Also write each unit's raw frames, and every variable of its firmware, as CSV." };
        return new ToolCommand("replay", "Run recorded inputs through today's controller, and name the first output that differs.", Run)
        {
            file, sets, controller, folder, plots, variables, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            string path = call.Get(file);
            if (!File.Exists(path))
            {
                throw new InputException($"{Wording.OneLine(path)}: {(Directory.Exists(path) ? "this is a folder. Name the inputs.rec in it." : "there is no such file.")}");
            }

            Output? output = call.Get(folder) is { } given ? new Output(FolderFor(path, CommonOptions.Folder(given, "replay")), call.Get(plots), call.Get(variables))
                : call.Get(plots).Length > 0 || call.Get(variables) ? throw new InputException("--plot and --variables need a folder to write in. Give --out DIR.")
                : null;
            UserSlipControl? own = CommonOptions.Own(call, controller);
            return Print(call, path, Replay(call, path, call.Get(sets), own, output), output);
        }
    }

    /// <summary>The results of the run that made the recording hold plant truth and a board's timing, which no replay can give back.</summary>
    private static string FolderFor(string recording, string folder)
    {
        string trace = Path.Combine(folder, TraceWriter.FileName);
        bool isItsOwn = RealPath.Comparer.Equals(RealPath.Of(recording), RealPath.Of(Path.Combine(folder, Path.GetFileName(recording))));
        return isItsOwn && TraceReader.IsOfARun(trace) ? Path.Combine(folder, BesideRun) : folder;
    }

    private static ReplayResult Replay(Invocation call, string path, string[] sets, UserSlipControl? own, Output? output)
    {
        List<string> warnings = [];
        Rig? rig = own is null ? null : own.Rig with { Controllers = own.ForReplay(sets, warnings.Add) };
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        InputFiles.Note(path);
        using var replay = new Replay(stream, path, sets, rig);
        using ResultFolder? folder = output is null ? null : new ResultFolder(output.Folder);
        ReplayFiles? files = folder is null ? null : new ReplayFiles(folder, replay, output!.Plots);
        SignalTables? tables = output is { Variables: true } ? new SignalTables(folder!) : null;
        using ProgressLine progress = call.Progress("Replaying");
        long steps = 0;
        ReplayResult result = replay.Run((unit, row) =>
        {
            files?.Add(unit);
            tables?.Add(unit, row);
            call.Cancel.ThrowIfCancellationRequested();
            if (++steps % StepsPerProgress == 0 && stream.CanSeek)
            {
                progress.Report((double)stream.Position / stream.Length);
            }
        });
        result = result with { Warnings = [.. result.Warnings, .. warnings] };
        result = files?.Finish(path, result) ?? result;
        tables?.Flush();
        folder?.Commit();
        return result;
    }

    private static ExitCode Print(Invocation call, string path, ReplayResult result, Output? output)
    {
        string? report = output is null ? null : $"Report: {Path.Combine(output.Folder, RunReport.FileName)}";
        if (result.UncheckedSteps == result.Steps)
        {
            throw new InputException($"{Wording.OneLine(path)}: the recording lacks the board's first steps after its reset, so there is nothing to compare. {report}".TrimEnd());
        }

        string?[] lines = [.. ReplayText.Shortfalls(result), .. ReplayText.Findings(result), .. SummaryText.Faults(result.Faults), ReplayText.OpenLoop(result), report];
        foreach (string line in lines.OfType<string>())
        {
            call.Text.WriteLine(line);
        }

        call.Warn(result.Warnings);
        call.WriteJson(result);
        return result.Equal == false ? ExitCode.Failed : ExitCode.Done;
    }

    private sealed record Output(string Folder, string[] Plots, bool Variables);
}
