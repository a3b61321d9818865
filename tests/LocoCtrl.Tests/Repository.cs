using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests;

/// <summary>Finds files of the checkout, and the public reference data that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>A reference data file. Skips the calling test, which must be skippable, where it is absent.</summary>
    public static string ReferenceData(string relativePath)
    {
        string folder = Environment.GetEnvironmentVariable("LOCOCTRL_DATA") ?? Path.Combine(Root, "..", "shared", "data");
        string path = Path.GetFullPath(Path.Combine(folder, relativePath));
        Skip.IfNot(Path.Exists(path), $"The public reference data is not here ({relativePath}); set LOCOCTRL_DATA to its folder.");
        return path;
    }

    /// <summary>A scenario file that once gave a wrong result, such as `plant/standstill-force`.</summary>
    public static string Case(string name) => Path.Combine(Root, "tests", "LocoCtrl.Tests", "Cases", $"{name}.yaml");

    public static Summary AssertMeetsExpectations(string name, params string[] sets)
    {
        Scenario scenario = ScenarioLoader.Load(Case(name), sets);
        Summary summary = new Simulator(scenario).Run();

        Assert.NotEmpty(scenario.Spec.Expect);
        Assert.False(summary.End.Failed, summary.End.Message);
        Assert.All(Expectation.Of(scenario, summary), expected => Assert.True(expected.Met, expected.ToString()));
        return summary;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "LocoCtrl.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
