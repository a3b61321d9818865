using System.CommandLine;

namespace LocoCtrl.Cli.Shell;

/// <summary>The commands as `--help` shows them: by what a user wants to do, each with an example.</summary>
internal static class HelpText
{
    private const string OtherTask = "Other";

    /// <summary>Each example starts with its command's name.</summary>
    private static readonly (string Task, string[] Examples)[] Tasks =
    [
        ("Run a scenario",
        [
            "list",
            "show chme3-wet-start",
            "run chme3-wet-start --set rail.peak_adhesion=0.15",
            "schema vehicle",
        ]),
        ("Compare and explore",
        [
            "compare chme3-leaf-fall --vary controller.step_ms=10,20,50",
            "sweep chme3-wet-start --grid rail.peak_adhesion=0.1:0.3:0.05",
            "merge out/chme3-wet-start-sweep",
            "optimum metro-765-section",
        ]),
        ("Test a controller",
        [
            "new controller my-controller",
            "score --controller my-controller",
            "falsify --cases 2000 --minutes 5",
            "faults --set vehicle=chme3-battery --set units=2",
            "soak --hours 10",
            "tune informed --rounds 5",
        ]),
        ("Size a vehicle or a fleet",
        [
            "limits chme3 --adhesion 0.25",
            "stop e10-muddy-stop",
            "fleet examples/train-masses.csv --module-t 20,30,40",
        ]),
        ("Work with a board",
        [
            "export chme3 --out chme3.bin",
            "budget",
            "hil chme3-wet-start --port COM3",
            "emulate --port COM4",
            "monitor --port COM3 --out out/trial",
            "replay out/chme3-wet-start/inputs.rec --out out/replay",
        ]),
        ("Work with measured data and other tools",
        [
            "import trial.csv --map trial.yaml --out out/trial",
            "fit points.csv --load-kn 110 --speed-kmh 40",
            "fmu controller chme3-wet-start --out controller.fmu",
        ]),
        ("Check against the published studies",
        [
            "verify",
            "study fuel",
        ]),
    ];

    /// <summary>The words after `lococtrl`, or null.</summary>
    public static string? Example(Command command) => Tasks.SelectMany(task => task.Examples).FirstOrDefault(example => NameIn(example) == command.Name);

    public static void WriteOverview(TextWriter text, Command root)
    {
        string[] order = [.. Tasks.SelectMany(task => task.Examples).Select(NameIn)];
        int width = root.Subcommands.Max(command => command.Name.Length);
        text.WriteLine(root.Description);
        text.WriteLine();
        text.WriteLine("Usage: lococtrl COMMAND [options]");
        foreach (var task in root.Subcommands.OrderBy(command => (uint)Array.IndexOf(order, command.Name)).GroupBy(TaskOf))
        {
            text.WriteLine();
            text.WriteLine($"{task.Key}:");
            foreach (Command command in task)
            {
                text.WriteLine($"  {command.Name.PadRight(width)}  {command.Description}");
                text.WriteLine($"  {"".PadRight(width)}    lococtrl {Example(command) ?? $"{command.Name} --help"}");
            }
        }

        text.WriteLine();
        text.WriteLine("'lococtrl COMMAND --help' lists a command's options, and 'lococtrl --version' gives the version.");
    }

    public static void WriteExample(TextWriter text, Command command)
    {
        if (Example(command) is { } example)
        {
            text.WriteLine("Example:");
            text.WriteLine($"  lococtrl {example}");
        }
    }

    private static string NameIn(string example) => example.Split(' ')[0];

    private static string TaskOf(Command command) => Tasks.FirstOrDefault(task => task.Examples.Any(example => NameIn(example) == command.Name)).Task ?? OtherTask;
}
