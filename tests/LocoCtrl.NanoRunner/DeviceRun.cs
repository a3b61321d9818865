using System.Collections.Concurrent;
using Mono.Cecil;

namespace LocoCtrl.NanoRunner;

/// <summary>Builds every device project, and runs the tests and each application's self-test.</summary>
internal sealed class DeviceRun(string root, Toolchain tools, string scratch)
{
    /// <summary>nanoCLR loads no more than 64, and the tests need six.</summary>
    private const int TraceAssembliesPerRun = 58;
    private const string TestProject = "LocoCtrl.DeviceTests.nfproj";

    private readonly ConcurrentDictionary<string, Lazy<string[]>> _built = new();
    private readonly string _vehicleFile = Path.Combine(scratch, "VehicleBlock.cs");

    public void Run()
    {
        Shell.Run("dotnet", Path.Combine(AppContext.BaseDirectory, "lococtrl.dll"), "export", "chme3", "--out", _vehicleFile);
        string[] projects = [.. ((string[])["hal", "firmware", "tests"])
            .SelectMany(folder => Directory.EnumerateFiles(Path.GetFullPath(folder, root), "*.nfproj", SearchOption.AllDirectories))
            .Order()];
        projects.AsParallel().ForAll(project => Build(project));
        RunTests(Build(projects.Single(project => Path.GetFileName(project) == TestProject)));
        foreach (string[] application in projects.Select(Build).Where(assemblies => assemblies[^1].EndsWith(".exe", StringComparison.Ordinal)))
        {
            RunSelfTest(application);
        }
    }

    private string[] Build(string path) => _built.GetOrAdd(path, _ => new Lazy<string[]>(() =>
    {
        var project = DeviceProject.Read(path, _vehicleFile);
        string[] assemblies = tools.Build(project, project.Projects.SelectMany(Build));
        Console.WriteLine($"Compiled {Path.GetRelativePath(root, path)}");
        return assemblies;
    })).Value;

    private void RunTests(string[] assemblies)
    {
        TraceSet closedLoop = TraceSet.ClosedLoop();
        TraceSet[] sets = [closedLoop, TraceSet.Arbitrary(closedLoop)];
        DeviceProject[] parts = [.. sets.SelectMany(set => set.WriteProjects(scratch))];
        if (parts.Length > TraceAssembliesPerRun)
        {
            throw new RunFailure($"The traces need {parts.Length} assemblies, and {TraceAssembliesPerRun} fit. Shorten the runs in Budget/scenarios.yaml.");
        }

        string[] lines = tools.Run([.. assemblies, .. parts.AsParallel().Select(part => tools.Build(part, [])[^1])]);
        string[] results = [.. lines.Where(line => line.StartsWith("Test ", StringComparison.Ordinal) || line.StartsWith("Same bits", StringComparison.Ordinal))];
        Array.ForEach(results.Length > 0 ? results : lines, Console.WriteLine);

        // An exception in the launcher, or an assembly that does not link, ends the run in silence.
        int passed = results.Count(line => line.StartsWith("Test passed,", StringComparison.Ordinal));
        int expected = CountTests(assemblies[^1]);
        if (passed != expected || results.Any(line => line.StartsWith("Test failed,", StringComparison.Ordinal)))
        {
            throw new RunFailure($"{passed} of the {expected} device tests passed.");
        }

        if (sets.FirstOrDefault(set => !results.Contains($"Same bits: {set.Name}, {set.Steps} steps")) is { } incomplete)
        {
            throw new RunFailure($"Not all {incomplete.Steps} recorded steps of the set {incomplete.Name} were compared.");
        }
    }

    private void RunSelfTest(string[] assemblies)
    {
        string name = Path.GetFileNameWithoutExtension(assemblies[^1]);
        string[] lines = tools.Run(assemblies);
        string result = lines.FirstOrDefault(line => line.StartsWith("Self-test passed", StringComparison.Ordinal))
            ?? throw new RunFailure($"{name} did not pass its self-test, which Settings.cs must select. It ended with:\n{string.Join('\n', lines.TakeLast(5))}");
        Console.WriteLine($"{name}: {result}");
    }

    private static int CountTests(string assembly)
    {
        using var module = ModuleDefinition.ReadModule(assembly);
        return module.GetTypes().SelectMany(type => type.Methods).Sum(method => Math.Max(Count(method, "TestMethodAttribute"), Count(method, "DataRowAttribute")));

        static int Count(MethodDefinition method, string attribute) => method.CustomAttributes.Count(each => each.AttributeType.Name == attribute);
    }
}
