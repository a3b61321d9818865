using System.Text.Json;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;
using LocoCtrl.Tests.Commands;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.Reporting;

/// <summary>The controllers' signals in the trace, from a run and from a replay.</summary>
public class SignalTests : CommandTest
{
    private const string BlendedStop = """
        vehicle: bobo
        start_speed_kmh: 60
        rail: { condition: wet, peak_adhesion: 0.06 }
        driver: [{ at_s: 0, demand: -1 }]
        duration_s: 4

        """;

    private string Recording => In("out", "inputs.rec");

    [Fact]
    public void Signals_are_added_on_request_and_change_nothing_else()
    {
        SavedTrace usual = Run(ShortStart);
        SavedTrace whole = Run(ShortStart, "--signals");

        Assert.DoesNotContain("axle1_limit_n", usual.Names);
        Assert.Equal(usual.Names, whole.Names.Take(usual.Names.Count));
        Assert.All(usual.Names, name => Assert.Equal(usual[name], whole[name]));
        Assert.Equal(whole.Names.Distinct(), whole.Names);
        Assert.Equal(whole.Names, Run(ShortStart, "--plot", "axleN_heat_percent").Names);
    }

    [Theory]
    [InlineData(ShortStart, 1)]
    [InlineData(ShortStart + "direction: reverse\ncontroller: { allocation: bogie }", 1)]
    [InlineData(BlendedStop, -1)]
    public void What_was_measured_agrees_with_the_plant_and_what_was_decided_with_the_limits(string scenario, int sign)
    {
        SavedTrace trace = Run(scenario, "--signals");
        double Mean(string column) => trace[column][^50..].Average();
        void Near(string truth, string signal, double tolerance) => Assert.Equal(Mean(truth), Mean(signal), tolerance);

        Near("axle2_speed_mps", "axle2_measured_speed_mps", 0.03);
        Near("axle2_speed_mps", "axle2_pulse_speed_mps", 0.03);
        Near("axle2_load_n", "axle2_estimated_load_n", 5000);
        Near("axle2_adhesion", "axle2_estimated_adhesion", 0.01);
        Near("axle2_motor_command_n", "axle2_measured_force_n", 1500);
        Assert.All(["axle2_adhesion", "axle2_current_percent", "axle2_slip_mps", "axle2_allocated_n", "axle2_rating_limit_n", "unit1_demand_n"], column => Assert.Equal(sign, Math.Sign(Mean(column))));
        Assert.Contains((int)ContactState.Slipping, trace["axle1_contact_state"]);
        Assert.InRange(Mean("unit1_reference_sigma_mps"), 1e-4, 1);
        Assert.Equal(sign < 0, Mean("unit1_electric_share") is > 0 and <= 1);

        // The slow tasks run last, so a limit is now and then one step ahead of the command.
        int[] limited = [.. trace["axle1_cut_reason"].Index().Where(row => (CutReason)row.Item is CutReason.Slip or CutReason.Slide).Select(row => row.Index)];
        (double[] allocatedN, double[] limitN) = (trace["axle1_allocated_n"], trace["axle1_limit_n"]);
        Assert.InRange(limited.Length, 20, int.MaxValue);
        Assert.InRange(limited.Count(row => allocatedN[row] == limitN[row]), 0.8 * limited.Length, limited.Length);
        Assert.All(limited, row => Assert.True(Math.Abs(trace["axle1_wanted_n"][row]) > Math.Abs(allocatedN[row])));
    }

    [Fact]
    public void A_plot_of_an_unknown_column_or_with_no_results_is_refused()
    {
        string scenario = Write("start.yaml", ShortStart);

        Assert.Contains("Did you mean 'axleN_slip_limit_n'?", ToolRun.Of("run", scenario, "--out", Out, "--plot", "lever,axleN_slip_limt_n").Exits(2).Error);
        Assert.Contains("no column 'axle7_load_n'", ToolRun.Of("run", scenario, "--out", Out, "--plot", "axle7_load_n").Exits(2).Error);
        Assert.Contains("--summary-only", ToolRun.Of("run", scenario, "--summary-only", "--signals").Exits(2).Error);
        Assert.Empty(Contents(Out));
    }

    [Fact]
    public void The_manual_names_every_signal()
    {
        var run = new Simulator(ScenarioLoader.Load("dr1a-hybrid"));
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "trace.md"));

        Assert.All(TraceColumns.Table(run, new TraceRequest(Signals: true, [])).Written.Select(column => column.Family).Distinct(), family => Assert.Contains($"`{family}`", manual));
    }

    [Fact]
    public void Published_signals_are_always_written_and_numbered_along_the_train()
    {
        var rig = new Rig((unit, parameters) => new Publisher(new LocalController(parameters), unit), new Dictionary<string, Func<double?>>());

        new ReportedRun(ScenarioLoader.Parse(ShortStart, ["units=2", "duration_s=0.2"]), rig, null, default).Save(Out);

        var trace = new SavedTrace(Out);
        Assert.Equal((0, 1, 10, 11), (trace.At(0, "unit1_own_mode"), trace.At(0, "unit2_own_mode"), trace.At(0, "axle2_own_target_mps"), trace.At(0, "axle8_own_target_mps")));
        Assert.Contains("<b>axleN_own_target_mps</b>", File.ReadAllText(In("out", "report.html")));
    }

    [Theory]
    [InlineData("controller.slip=adaptive", true)]
    [InlineData("controller.slip=off", false)]
    public void A_boards_signals_are_those_of_its_twin_for_as_long_as_they_agree(string twinSetting, bool agrees)
    {
        SavedTrace run = Run(ShortStart, "--signals");
        Scenario scenario = ScenarioLoader.Parse(ShortStart);
        var twin = new OutputCheck(0);
        twin.Start(FirmwareParameters.For(ScenarioLoader.Parse(ShortStart, [twinSetting]), 0));
        BoardSession session = new Bench().Session();
        session.Open(FirmwareParameters.For(scenario, 0));
        var rig = new Rig((_, parameters) => new LockstepController(session, parameters.StepUs) { Check = twin }, new Dictionary<string, Func<double?>>());

        new ReportedRun(scenario, rig, null, default) { Request = new TraceRequest(Signals: true, []) }.Save(In("board"));

        var board = new SavedTrace(In("board"));
        Assert.Equal(run["axle1_command_n"], board["axle1_command_n"]);
        Assert.Equal(run.At(0.5, "axle1_allocated_n"), board.At(0.5, "axle1_allocated_n"));
        Assert.Equal(agrees ? run.At(4, "axle1_allocated_n") : double.NaN, board.At(4, "axle1_allocated_n"));
    }

    [Fact]
    public void A_replay_gives_the_signals_of_the_run_row_for_row_and_leaves_its_results()
    {
        const string Faults = "faults: [{ at_s: 1, kind: step-late, unit: 2, for_s: 0.5 }, { at_s: 2, kind: step-missed, for_s: 0.1 }]";
        SavedTrace run = Run(ShortStart + "units: 2\n" + Faults, "--signals");
        string[] before = Contents(Out);

        ToolRun.Of("replay", Recording, "--out", Out).Exits(0);

        var replay = new SavedTrace(In("out", "replay"));
        string[] ofInputs = ["lever", "pulse_speed_mps", "current_percent"];
        string[] shared = [.. run.Names.Intersect(replay.Names).Where(name => !ofInputs.Any(name.EndsWith))];
        Assert.Equal(before, Contents(Out).Where(entry => !entry.StartsWith("replay", StringComparison.Ordinal)));
        Assert.Contains("axle12_limit_n", shared);

        // The run reads a late unit before its step, and the replay after it.
        int[] onTime = [.. run["time_s"].Index().Where(row => row.Item is < 1 or >= 1.5).Select(row => row.Index)];
        Assert.All(shared, name => Assert.Equal(Array.ConvertAll(onTime, run[name].ElementAt), Array.ConvertAll(onTime, replay[name].ElementAt)));
        Assert.Equal(replay["axle7_command_n"], replay["axle7_recorded_command_n"]);
        Assert.Equal(1, replay.At(3, "lever"), 0.01);
    }

    [Fact]
    public void A_changed_controller_is_laid_over_the_recorded_one_and_fails_no_part_for_not_obeying()
    {
        SavedTrace run = Run(ShortStart + "faults: [{ at_s: 8, kind: drive-lost, axle: 2 }]", "--set", "duration_s=12");

        ToolRun changed = ToolRun.Of("replay", Recording, "--set", "controller.slip=off", "--out", In("changed"), "--json").Exits(1);

        var replay = new SavedTrace(In("changed"));
        Assert.Equal(run["axle1_command_n"], replay["axle1_recorded_command_n"]);
        Assert.True(replay.At(12, "axle1_command_n") > 1.5 * run.At(12, "axle1_command_n"));
        JsonElement fault = Assert.Single(changed.Json.GetProperty("faults").EnumerateArray());
        Assert.Equal(("drive-lost", 2), (fault.GetProperty("code").GetString(), fault.GetProperty("axle").GetInt32()));
        Assert.Equal(0, replay.At(12, "axle2_command_n"));
        Assert.Equal(changed.Out, File.ReadAllText(In("changed", "summary.json")));
        Assert.Contains("open loop", File.ReadAllText(In("changed", "report.html")));
    }

    [Fact]
    public void A_users_controller_replays_its_own_run_equal()
    {
        string controller = typeof(Example.SlipTarget).Assembly.Location;
        Run(ShortStart, "--controller", controller);

        Assert.Equal("SlipTarget", ToolRun.Of("replay", Recording, "--controller", controller, "--json").Exits(0).Json.GetProperty("controller").GetString());
        ToolRun.Of("replay", Recording).Exits(1);
        Assert.Contains("--controller", ToolRun.Of("replay", Recording, "--set", "controller.gains.k=1").Exits(2).Error);
    }

    [Fact]
    public void A_log_with_no_outputs_is_scored_against_its_ground_speed_where_it_has_one()
    {
        SavedTrace run = Run("vehicle: chme3\nstart_speed_kmh: 36\ndriver: [{ at_s: 0, demand: 0 }]\nduration_s: 10");
        string log = WithoutOutputs(Recording);
        Assert.Equal(JsonValueKind.Null, ToolRun.Of("replay", log, "--json").Exits(0).Json.GetProperty("max_reference_error_mps").ValueKind);
        int[] timesS = [1, 2, 3, 7, 8];
        Write("log/ground-speed.csv", string.Join('\n', ["time_s,ground_speed_mps", .. timesS.Select(timeS => FormattableString.Invariant($"{timeS},{run.At(timeS, "speed_mps") + 0.5}"))]));

        ToolRun replay = ToolRun.Of("replay", log, "--out", In("log"), "--json").Exits(0);

        Assert.Equal(JsonValueKind.Null, replay.Json.GetProperty("equal").ValueKind);
        Assert.Equal(-0.5, replay.Json.GetProperty("mean_reference_error_mps").GetDouble(), 0.02);
        Assert.Equal(0.5, replay.Json.GetProperty("max_reference_error_mps").GetDouble(), 0.02);
        Assert.Equal(3, replay.Json.GetProperty("reference_scored_s").GetDouble(), 0.05);
        Assert.Equal(double.NaN, new SavedTrace(In("log")).At(5, "ground_speed_mps"));
        Assert.Contains("open loop", replay.Error);
        Write("log/ground-speed.csv", "time_s,ground_speed_mps\n2,1\n1,1");
        Assert.Contains("ground-speed.csv:3", ToolRun.Of("replay", log).Exits(2).Error);
    }

    private SavedTrace Run(string scenario, params string[] options)
    {
        ToolRun.Of(["run", Write("scenario.yaml", scenario), "--out", Out, .. options]).Exits(0);
        return new SavedTrace(Out);
    }

    private string WithoutOutputs(string recording)
    {
        string path = Path.Combine(Directory.CreateDirectory(In("log")).FullName, "inputs.rec");
        using FileStream from = File.OpenRead(recording), to = File.Create(path);
        using var writer = new RecordingWriter(to, withOutputs: false);
        var reader = new RecordingReader(from, recording);
        for (var (input, output) = (new InputFrame(), new OutputFrame()); reader.Next(input, output); writer.Record(0, input, output))
        {
            if (reader.IsStart)
            {
                writer.Start(0, reader.Units[0]);
            }
        }

        writer.Finish();
        return path;
    }

    private sealed class Publisher(LocalController controller, int unit) : IUnitController
    {
        public IReadOnlyList<(string Name, Func<double> Read)> Published => [("own_mode", () => unit), ("axle2_own_target_mps", () => 10 + unit)];

        public void Step(InputFrame input, OutputFrame output) => controller.Step(input, output);
    }
}
