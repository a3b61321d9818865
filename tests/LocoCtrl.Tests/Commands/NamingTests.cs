using System.CommandLine;
using LocoCtrl.Cli;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Commands;

/// <summary>What the tool says is what ran, in the user's own words.</summary>
public sealed class NamingTests : CommandTest
{
    [Fact]
    public void The_help_gives_every_command_a_task_and_an_example_that_parses()
    {
        RootCommand root = Tool.Commands();
        string overview = ToolRun.Of("--help").Exits(0).Out;

        Assert.All(root.Subcommands, command =>
        {
            string example = HelpText.Example(command);
            Assert.True(example is not null, $"Give '{command.Name}' an example in {nameof(HelpText)}.");
            Assert.Empty(root.Parse(example).Errors);
            Assert.All([overview, ToolRun.Of(command.Name, "--help").Exits(0).Out], help => Assert.Contains($"lococtrl {example}", help));
        });
    }

    [Fact]
    public void Another_vehicle_goes_by_its_own_name()
    {
        string vehicle = Write("yard-pilot.yaml", "based_on: chme3\nmass_t: 110");

        ToolRun run = ToolRun.Of("run", "--set", $"vehicle={vehicle}", "--set", "duration_s=1", "--set", "expect=null", "--out", Out).Exits(0);

        Assert.StartsWith("yard-pilot in scenario chme3-wet-start", run.Out);
        Assert.All([run.Out, File.ReadAllText(In("out", "report.html"))], text => Assert.DoesNotContain("ChME3", text));
    }

    [Fact]
    public void A_users_controller_is_named_and_runs_every_variant_that_chooses_no_other()
    {
        const string Variants = "variants: [{ name: Same, set: [description=x] }, { name: Rival, set: [controller.slip=threshold] }]";
        Rig own = UserSlipControl.Load(typeof(Example.SlipTarget).Assembly.Location).Rig;

        RunResult result = new ReportedRun(ScenarioLoader.Parse(ShortStart + Variants), own, null, default).Save(Out);

        Assert.Equal("SlipTarget", SummaryFile.Of(result)["controller"]);
        Assert.Equal(result.Summary.Values, result.Variants[0].Summary.Values);
        Assert.Equal(new Simulator(ScenarioLoader.Parse(ShortStart, ["controller.slip=threshold"])).Run().Values, result.Variants[1].Summary.Values);
        string report = File.ReadAllText(In("out", "report.html"));
        Assert.Contains("slip controller SlipTarget", report);
        Assert.DoesNotContain("controller.slip=adaptive", report);
    }

    [Fact]
    public void A_run_is_measured_against_its_variants_and_a_change_to_it_against_the_run()
    {
        string file = Write("coast.yaml", "vehicle: chme3\nduration_s: 1\nvariants: [{ name: Longer, set: [duration_s=2] }]");
        static string Row(ToolRun run) => run.Exits(0).Out.Split('\n').First(line => line.Contains("duration_s  "));

        Assert.Contains("-50.0 %", Row(ToolRun.Of("run", file, "--out", Out)));
        Assert.Contains($"({RunReport.ThisRun}: -50.0 %)", File.ReadAllText(In("out", "report.html")));
        Assert.Contains("-50.0 %", Row(ToolRun.Of("compare", file, "--out", Out)));
        Assert.Contains("+100.0 %", Row(ToolRun.Of("compare", file, "--variant", "duration_s=2", "--out", Out)));
    }

    [Fact]
    public void A_run_that_was_saved_before_a_figure_existed_still_compares_equal()
    {
        string file = Write("start.yaml", ShortStart);
        ToolRun.Of("run", file, "--out", Out).Exits(0);
        string summary = In("out", SummaryFile.Name);
        File.WriteAllLines(summary, [.. File.ReadLines(summary).Where(line => !line.Contains("\"violation_count\"") && !line.Contains("\"warnings\""))]);

        ToolRun.Of("compare", Out, file, "--tolerance", "0", "--out", In("compared")).Exits(0);
    }

    [Theory]
    [InlineData("pulses_per_motor_rev")]
    [InlineData("pulses_per_wheel_rev")]
    public void Too_many_pulses_name_the_users_key_and_the_most_that_the_firmware_takes(string key)
    {
        Scenario With(int pulses) =>
            ScenarioLoader.Parse($"vehicle: bobo\nvehicle_overrides: {{ max_speed_kmh: 400 }}\ncontroller: {{ step_ms: 50 }}\nsensors: {{ {key}: {pulses} }}");

        string message = Assert.Throws<Sim.Input.InputException>(() => new Simulator(With(8192))).Message;

        Assert.Contains($"sensors.{key}: 8192 is too many", message);
        int most = int.Parse(message.Split(' ')[^1].TrimEnd('.'), System.Globalization.CultureInfo.InvariantCulture);
        Assert.Null(new Simulator(With(most)).End);
        Assert.Throws<Sim.Input.InputException>(() => FirmwareParameters.For(With(most + 1), 0));
    }

    [Fact]
    public void An_emergency_step_needs_no_demand()
    {
        Summary Stop(string step) => new Simulator(ScenarioLoader.Parse($"vehicle: chme3\nstart_speed_kmh: 20\ndriver: [{{ at_s: 0, {step} }}]")).Run();

        Assert.InRange(Stop("emergency: true")[SummaryKeys.StopDistance], 5, Stop("demand: -1")[SummaryKeys.StopDistance]);
    }

    [Fact]
    public void The_manuals_first_change_of_a_key_shows_something()
    {
        string line = File.ReadLines(Path.Combine(Repository.Root, "docs", "running.md")).First(text => text.StartsWith("lococtrl run start.yaml --set", StringComparison.Ordinal));
        string[] sets = [.. line.Split("--set ").Skip(1).Select(rest => rest.Split(' ')[0])];
        static double ForceKn(string[] sets) => new Simulator(ScenarioLoader.Load("chme3-wet-start", [.. sets, "duration_s=8"])).Run()[SummaryKeys.MeanRailForce];

        Assert.InRange(ForceKn(sets) / ForceKn([]), 0.2, 0.8);
    }
}
