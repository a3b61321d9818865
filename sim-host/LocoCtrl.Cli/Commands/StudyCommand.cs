using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Studies.Energy;

namespace LocoCtrl.Cli.Commands;

internal static class StudyCommand
{
    private const string ReportName = "study.html";

    public static Command Create()
    {
        var distances = new Option<string[]>("--distance-m")
        {
            Description = $"How far the train is to run on the store. May be repeated. Default: {string.Join(", ", DepartureStudy.UsualDistancesM)}.",
            HelpName = "M",
        };
        Command departure = Study(
            "departure", "The accumulator that an engine-off departure needs.", (call, request) => DepartureStudy.Run(Distances(call.Get(distances)), request));
        departure.Add(distances);
        return new Command("study", "Run a built-in study of the hybrid train or the metro.")
        {
            Study("assist", "The DR1A's acceleration against speed with 0 to 300 kW of assist, and the adhesion limit.", (_, request) => AssistStudy.Run(request)),
            departure,
            Study("fuel", "The hybrid DR1A's saving, split into recovered energy and engine-off time.", (_, request) => FuelStudy.Run(request)),
            Study("metro", "Metro energy against the acceleration limit and the gear ratio.", (_, request) => MetroStudy.Run(request)),
        };
    }

    private static ToolCommand Study(string name, string description, Func<Invocation, StudyRequest, StudyReport> study)
    {
        var set = CommonOptions.Set();
        var output = CommonOptions.Out($"out/{name}-study");
        return new ToolCommand(name, description, Run) { set, output, CommonOptions.Json() };

        ExitCode Run(Invocation call)
        {
            using var files = new ResultFolder(CommonOptions.Folder(call.Get(output), $"{name}-study"));
            Stream page = files.Create(ReportName);
            StudyReport report;
            using (ProgressLine progress = call.Progress(name))
            {
                report = study(call, new StudyRequest(call.Get(set), progress, call.Cancel));
            }

            report.ToPage().Write(page);
            files.Commit();
            Print(call, report, Path.Combine(files.Folder, ReportName));
            return ExitCode.Done;
        }
    }

    private static IReadOnlyList<double> Distances(string[] texts) => texts.Length == 0 ? DepartureStudy.UsualDistancesM :
        [.. texts.Select(text => NumberOption.Parse("--distance-m", text, DepartureStudy.DistancesM)).Order()];

    private static void Print(Invocation call, StudyReport report, string path)
    {
        foreach (StudyTable table in report.Tables)
        {
            call.Text.WriteLine(table.Title);
            call.Text.WriteLine(table.ToText());
        }

        foreach (string line in report.Notes.Append($"Report: {path}"))
        {
            call.Text.WriteLine(line);
        }

        call.WriteJson(new { Tables = report.Tables.ToDictionary(table => table.Name, table => table.ToRecords()), report.Notes });
    }
}
