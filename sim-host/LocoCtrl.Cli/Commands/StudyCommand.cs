using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Studies.Energy;

namespace LocoCtrl.Cli.Commands;

internal static class StudyCommand
{
    private const string ReportName = "study.html";
    private const int MostTimetables = 10_000;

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
            Timetables(),
        };
    }

    private static ToolCommand Timetables()
    {
        string[] known = [.. DrawnTimetable.All.Select(service => service.Vehicle)];
        var vehicles = new Option<string[]>("--vehicle") { Description = $"{string.Join(", ", known)}. May be repeated. Default: all.", HelpName = "NAME" };
        Option<int?> runs = CommonOptions.Whole("--runs", $"Timetables for each vehicle. Default: {TimetableStudy.UsualCount}.", 1, MostTimetables);
        Option<int?> seed = CommonOptions.Whole("--seed", "The first timetable's seed; the others follow it. Default: 1.", 0, DrawnTimetable.FirstTuningSeed - MostTimetables);
        Option<int?> threads = CommonOptions.Threads();
        ToolCommand command = Study("timetables", "The energy manager's share of the optimum's saving, on timetables drawn from seeds.", (call, request) => TimetableStudy.Run(
            call.Get(vehicles).Length == 0 ? DrawnTimetable.All : [.. call.Get(vehicles).Select(Service).Distinct()],
            call.Get(seed) ?? 1,
            call.Get(runs) ?? TimetableStudy.UsualCount,
            call.Get(threads),
            request));
        Array.ForEach<Option>([vehicles, runs, seed, threads], command.Add);
        return command;

        DrawnTimetable Service(string name) => DrawnTimetable.All.FirstOrDefault(service => service.Vehicle == name)
            ?? throw new InputException($"--vehicle: there are no timetables for '{name}'; allowed: {string.Join(", ", known)}.");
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
