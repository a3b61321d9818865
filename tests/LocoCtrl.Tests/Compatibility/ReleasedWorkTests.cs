using System.CommandLine;
using System.Reflection;
using System.Text.Json;
using LocoCtrl.Cli;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Compatibility;

/// <summary>The files, scripts and programs that a user made with release 0.1.0.</summary>
public class ReleasedWorkTests : CommandTest
{
    public static TheoryData<string> Scenarios => Release.NamesIn("scenarios");

    public static TheoryData<string> Vehicles => Release.NamesIn("vehicles");

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void A_scenario_opens_and_runs(string name)
    {
        var run = new Simulator(ScenarioLoader.Load(Release.File($"scenarios/{name}.yaml"), []));

        Summary summary = run.Run(() => run.Stop = run.TimeS < 3 ? null : new RunEnd("Enough.", Failed: false));

        Assert.Equal(("Enough.", false), (summary.End.Message, summary.End.Failed));
        Assert.Empty(summary.Faults);
    }

    [Theory]
    [MemberData(nameof(Vehicles))]
    public void A_vehicle_opens_and_moves_off(string name)
    {
        Scenario scenario = ScenarioLoader.Parse("duration_s: 10", [$"vehicle={Release.File($"vehicles/{name}.yaml")}"]);

        var run = new Simulator(scenario);

        Assert.Empty(run.Run().Faults);
        Assert.InRange(run.Train.SpeedMps, 1, 30);
    }

    [Fact]
    public void A_recording_replays_to_its_end()
    {
        ToolRun replay = ToolRun.Of("replay", Release.File("results/inputs.rec"), "--out", Out, "--json");

        Assert.InRange(replay.ExitCode, 0, 1);
        Assert.Equal((0.5, false), (replay.Json.GetProperty("duration_s").GetDouble(), replay.Json.GetProperty("cut_short").GetBoolean()));
    }

    [Fact]
    public void Saved_results_compare_with_todays_which_have_all_their_keys_and_columns()
    {
        static string[] Keys(string folder) => [.. JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(File.ReadAllText(Path.Combine(folder, "summary.json"))).Keys];
        static string[] Columns(string folder) => File.ReadLines(Path.Combine(folder, "trace.csv")).First().Split(',');
        string released = Release.File("results");

        ToolRun.Of("run", "dr1a-hybrid", "--set", "duration_s=0.5", "--set", "expect=null", "--set", "variants=[]", "--out", Out).Exits(0);

        Assert.Empty(Keys(released).Except(Keys(Out)));
        Assert.Empty(Columns(released).Except(Columns(Out)));
        Assert.Contains("duration_s", ToolRun.Of("compare", released, Out, "--out", In("compared")).Exits(0).Out);
    }

    [Fact]
    public void A_slip_controller_that_was_compiled_then_holds_the_wheels()
    {
        string scenario = Write("start.yaml", ShortStart.Replace("duration_s: 4", "duration_s: 15"));
        JsonElement Run(params string[] more) => ToolRun.Of(["run", scenario, "--summary-only", "--json", .. more]).Exits(0).Json;

        JsonElement own = Run("--controller", Release.File("assemblies/SlipTarget.dll"));

        Assert.InRange(own.GetProperty("adhesion_utilisation").GetDouble(), 0.9, 1);
        Assert.NotEqual(Run().GetProperty("max_slip_mps").GetDouble(), own.GetProperty("max_slip_mps").GetDouble());
        Assert.InRange(own.GetProperty("max_slip_mps").GetDouble(), 0.3, 2);
    }

    [Fact]
    public void Every_command_still_has_its_options() => Assert.All(File.ReadLines(Release.File("commands.txt")), line =>
    {
        ILookup<bool, string> words = line.Split(' ').ToLookup(word => word.StartsWith('-'));

        Command command = words[false].Aggregate<string, Command>(Tool.Commands(words[false].First()), (parent, name) => parent.Subcommands.Single(child => child.Name == name));

        Assert.Empty(words[true].Except(command.Options.SelectMany(option => option.Aliases.Prepend(option.Name))));
    });

    /// <summary>A constant is compiled into the program that uses it, so its value counts too.</summary>
    [Fact]
    public void Every_public_member_and_constant_is_still_there()
    {
        static IEnumerable<string> Members(Assembly assembly) =>
            from type in assembly.GetExportedTypes()
            from member in type.GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
            select $"{type.FullName}: {member} {(member is FieldInfo { IsLiteral: true } constant ? constant.GetRawConstantValue() : null)}";

        string[] released = [.. Members(Release.Hal), .. Members(Release.Firmware)];

        Assert.True(released.Length > 50);
        Assert.Empty(released.Except([.. Members(typeof(IBoard).Assembly), .. Members(typeof(ISlipControl).Assembly)]));
    }
}
