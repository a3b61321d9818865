using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Tests.Commands;

public class RunCommandTests : CommandTest
{
    [Fact]
    public void A_run_writes_four_files_that_agree()
    {
        ToolRun run = ToolRun.Of("run", Write("start.yaml", ShortStart), "--out", Out, "--json").Exits(0);

        Assert.Equal(["inputs.rec", "report.html", "summary.json", "trace.csv"], Directory.GetFileSystemEntries(Out).Select(Path.GetFileName).Order());
        Assert.Equal(run.Out, File.ReadAllText(In("out", "summary.json")));
        Assert.Equal(1, run.Json.GetProperty("format").GetInt32());
        Assert.All(SummaryKeys.All, key => Assert.True(run.Json.TryGetProperty(key.Name, out _), key.Name));
        string[][] trace = [.. File.ReadLines(In("out", "trace.csv")).Select(line => line.Split(','))];
        Assert.Equal(1 + 201, trace.Length);
        Assert.Equal(["time_s", "position_m", "speed_mps"], trace[0][..3]);
        Assert.Contains("axle6_command_n", trace[0]);
        Assert.Equal(run.Json.GetProperty("distance_m").GetDouble(), double.Parse(trace[^1][1], CultureInfo.InvariantCulture), 1e-4);
    }

    [Fact]
    public void The_files_do_not_depend_on_the_locale()
    {
        string scenario = Write("start.yaml", ShortStart);
        ToolRun.Of("run", scenario, "--out", In("plain")).Exits(0);
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };

        ToolRun.Of("run", scenario, "--out", In("comma")).Exits(0);

        Assert.Equal(Contents(In("plain")), Contents(In("comma")));
    }

    [Fact]
    public void Summary_only_writes_nothing_and_gives_the_same_figures()
    {
        string scenario = Write("start.yaml", ShortStart + "faults: [{ at_s: 3, kind: speed-sensor-dead, axle: 3 }]\nstart_speed_kmh: 20");

        ToolRun brief = ToolRun.Of("run", scenario, "--out", Out, "--json", "--summary-only").Exits(0);

        Assert.False(Path.Exists(Out));
        Assert.Equal(ToolRun.Of("run", scenario, "--out", Out, "--json").Out, brief.Out);
        JsonElement fault = Assert.Single(brief.Json.GetProperty("faults").EnumerateArray());
        Assert.Equal(("speed-sensor-dead", 3), (fault.GetProperty("code").GetString(), fault.GetProperty("axle").GetInt32()));
        Assert.InRange(fault.GetProperty("detected_at_s").GetDouble(), 3, 4);
    }

    [Fact]
    public void The_default_run_sets_conventional_control_beside_ours()
    {
        ToolRun run = ToolRun.Of("run", "--set", "duration_s=6", "--set", "expect=null", "--out", Out).Exits(0);

        Assert.All(["Per axle, threshold control", "Group drive, adaptive control", "Group drive, threshold control"], name => Assert.Contains(name, run.Out));
        Assert.Contains("controller.slip=adaptive, controller.allocation=per-axle", File.ReadAllText(In("out", "report.html")));
    }

    [Theory]
    [InlineData("expect.duration_s.min=4", 0, "")]
    [InlineData("expect.duration_s.max=3.9", 1, "duration_s is 4; expected 3.9 or less")]
    [InlineData("expect.stop_distance_m.max=40", 1, "stop_distance_m has no value")]
    [InlineData("expect.max_slip.max=1", 2, "Did you mean 'max_slip_mps'?")]
    public void Expectations_set_the_exit_code(string set, int code, string message)
    {
        Assert.Contains(message, ToolRun.Of("run", Write("start.yaml", ShortStart), "--set", set, "--out", Out).Exits(code).Error);
        Assert.Equal(code != 2, Path.Exists(Out));
    }

    [Fact]
    public void A_train_that_stalls_fails_the_run()
    {
        string scenario = Write("stall.yaml", "vehicle: chme3\ntrain: { trailing_mass_t: 5000 }\ntrack: { grade_permille: 20, length_m: 2000 }\ndriver: fastest");

        ToolRun run = ToolRun.Of("run", scenario, "--summary-only", "--json").Exits(1);

        Assert.True(run.Json.GetProperty("end").GetProperty("failed").GetBoolean());
        Assert.Contains(run.Json.GetProperty("end").GetProperty("message").GetString(), run.Error);
    }

    [Fact]
    public void A_refused_or_interrupted_run_leaves_earlier_results_as_they_were()
    {
        string scenario = Write("start.yaml", ShortStart);
        ToolRun.Of("run", scenario, "--out", Out).Exits(0);
        string[] before = Contents(Out);
        using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));

        ToolRun.Of("run", scenario, "--out", Out, "--set", "controller.allocation=1+9").Exits(2);
        ToolRun.Until(soon.Token, "run", scenario, "--out", Out, "--set", "duration_s=86400").Exits(130);

        Assert.Equal(before, Contents(Out));
    }

    [Fact]
    public void A_broken_link_keeps_what_was_recorded_and_what_was_there()
    {
        Scenario scenario = ScenarioLoader.Parse(ShortStart + "expect: { lost_frames: { max: 0 } }");
        var rig = new Rig((_, parameters) => new Unplugged(new LocalController(parameters)), new Dictionary<string, Func<double?>> { ["lost_frames"] = () => 7 });

        RunResult first = new ReportedRun(scenario, rig, null, CancellationToken.None).Save(Out);
        string[] before = Contents(Out);
        RunResult second = new ReportedRun(scenario, rig, null, CancellationToken.None).Save(Out);

        Assert.Equal(["Unplugged."], first.Failures);
        Assert.Equal(7, first.Summary.Values["lost_frames"]);
        Assert.Equal(1 + Unplugged.Steps, File.ReadLines(In("out", "trace.csv")).Count());
        Assert.Equal(before, Contents(second.Folder));
        Assert.Equal(["partial-1 folder"], Contents(Out).Except(before));
    }

    [Fact]
    public void A_draft_that_a_killed_run_left_is_removed()
    {
        string draft = Path.GetDirectoryName(Write("out/.unfinished-old/.lock", ""));
        Directory.SetLastWriteTimeUtc(draft, DateTime.UtcNow.AddHours(-1));

        ToolRun.Of("run", Write("start.yaml", ShortStart), "--out", Out).Exits(0);

        Assert.False(Path.Exists(draft));
    }

    [Fact]
    public void A_file_in_place_of_the_folder_is_refused() =>
        Assert.Contains("It is a file", ToolRun.Of("run", "--out", Write("notes.txt", "mine")).Exits(2).Error);

    [Fact]
    public void A_junit_path_that_cannot_be_written_is_refused_before_the_run()
    {
        ToolRun.Of("run", "--out", Out, "--junit", "").Exits(2);
        ToolRun.Of("run", "--out", Out, "--junit", Directory.CreateDirectory(In("ci")).FullName).Exits(2);

        Assert.False(Path.Exists(Out));
    }

    [Fact]
    public void A_path_in_a_variant_is_relative_to_its_file_and_an_error_has_its_line()
    {
        Write("cases/loco.yaml", BuiltIns.Show("bobo"));
        string variants = ShortStart + "variants:\n  - { name: Electric, set: [vehicle=loco.yaml] }\n";

        Assert.Contains("Electric", ToolRun.Of("run", Write("cases/good.yaml", variants), "--out", Out).Exits(0).Out);
        Assert.Contains("bad.yaml:7", ToolRun.Of("run", Write("cases/bad.yaml", variants + "  - { name: Slow, set: [controller.step_ms=99] }"), "--out", Out).Exits(2).Error);
    }

    [Fact]
    public void A_folder_runs_every_scenario_and_reports_each_in_junit()
    {
        Write("cases/a&b.yaml", ShortStart);
        Write("cases/loco.yaml", BuiltIns.Show("bobo"));
        Write("cases/missed.yml", ShortStart + "expect: { distance_m: { min: 1000 } }");
        ToolRun.Of("run", In("cases"), "--summary-only").Exits(1);
        Write("cases/typo.yaml", ShortStart + "\"<sede\\uFFFE>\": 1");

        ToolRun run = ToolRun.Of("run", In("cases"), "--out", Out, "--junit", In("ci", "junit.xml"), "--json").Exits(2);

        Assert.Equal([true, false, false], run.Json.GetProperty("runs").EnumerateArray().Select(entry => entry.GetProperty("passed").GetBoolean()));
        Assert.True(File.Exists(In("out", "a&b", "report.html")));
        XElement suite = XDocument.Load(In("ci", "junit.xml")).Descendants("testsuite").Single();
        Assert.Equal((3, 1, 1), ((int)suite.Attribute("tests"), (int)suite.Attribute("failures"), (int)suite.Attribute("errors")));
        Assert.Equal(["a&b", "missed", "typo"], suite.Elements("testcase").Select(test => (string)test.Attribute("name")));
        Assert.Contains("<sede", suite.Descendants("error").Single().Value);
    }

    [Fact]
    public void A_folder_with_no_scenario_does_not_pass() => Assert.Contains("no scenario file", ToolRun.Of("run", Folder).Exits(2).Error);

    private sealed class Unplugged(IUnitController controller) : IUnitController
    {
        public const int Steps = 50;

        private int _steps;

        public void Step(InputFrame input, OutputFrame output) => controller.Step(_steps++ < Steps ? input : throw new LinkException("Unplugged."), output);
    }
}
