using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Logs;

namespace LocoCtrl.Cli.Commands;

internal static class ImportCommand
{
    public static Command Create()
    {
        var log = new Argument<string>("LOG") { Description = "A logger's CSV file." };
        var map = new Option<string?>("--map") { Description = "Names the vehicle, and the log's columns and units. Without it, a map to edit is printed.", HelpName = "FILE" };
        Option<string[]> set = CommonOptions.Set();
        set.Description = "Change a key of the map, as in controller.step_ms=50. May be repeated.";
        Option<string?> output = CommonOptions.Out("out/NAME, after the log");
        return new ToolCommand("import", "Turn a measured log into a recording, for `replay`.", Run) { log, map, set, output, CommonOptions.Json() };

        ExitCode Run(Invocation call)
        {
            string path = call.Get(log);
            if (call.Get(map) is not { } mapPath)
            {
                string yaml = call.Get(set).Length == 0 ? MapDraft.For(path) : throw new InputException("--set changes a map, and there is no --map.");
                call.Text.Write(yaml);
                call.Error.WriteLine("Nothing was imported. Save this map, correct it, and name it with --map.");
                call.WriteJson(new { Yaml = yaml });
                return ExitCode.Done;
            }

            string folder = CommonOptions.Folder(call.Get(output), Path.GetFileNameWithoutExtension(path));
            ImportResult result = LogImport.Run(LogMap.Load(mapPath, call.Get(set)), path, folder, call.Cancel);
            string recording = Path.Combine(folder, LogImport.RecordingName);
            call.Text.WriteLine($"Wrote {recording}: {result.Steps} steps over {result.DurationS:0.##} s, from {result.Rows} rows.");
            foreach (string note in result.Notes)
            {
                call.Text.WriteLine($"- {note}");
            }

            call.Warn(result.Warnings);
            call.Text.WriteLine($"`lococtrl replay` runs it{(result.GroundSpeedRows > 0 ? ", and scores the reference speed against the ground speed" : "")}.");
            call.WriteJson(result);
            return ExitCode.Done;
        }
    }
}
