using System.Globalization;
using LocoCtrl.Firmware;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Tests.Input;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.Recording;

public class ReplayCommandTests : InputTest
{
    private static readonly byte[] Threshold = RecordingTests.Record("controller.slip=threshold");

    [Fact]
    public void Equal_outputs_exit_0() => Assert.Contains("equal in all 401 steps", Replay(Threshold).Exits(0).Out);

    [Fact]
    public void A_changed_setting_exits_1_with_the_step_and_the_signal()
    {
        ToolRun run = Replay(Threshold, "--set", "controller.slip=adaptive", "--json").Exits(1);

        var first = run.Json.GetProperty("first_difference");
        Assert.Contains(first.GetProperty("signal").GetString(), FrameSignals.Names);
        Assert.Contains($"First difference: step {first.GetProperty("step").GetInt32()} at", run.Error);
        Replay(Threshold, "--set", "controller.slip=threshold").Exits(0);
    }

    [Fact]
    public void A_recording_cut_short_says_so() => Assert.Contains("cut short", Replay(Threshold[..(Threshold.Length / 2)]).Exits(0).Out);

    [Fact]
    public void An_empty_damaged_or_missing_recording_exits_2()
    {
        Assert.Contains("is empty", Replay([]).Exits(2).Error);
        Assert.Contains("damaged from byte", Replay([.. Threshold[..9000], .. Threshold[9001..]]).Exits(2).Error);
        Assert.Contains("no such file", ToolRun.Of("replay", Path.Combine(Folder, "other.rec")).Exits(2).Error);
    }

    [Fact]
    public void A_chunk_that_was_cut_out_is_named_as_a_gap()
    {
        List<int> chunks = [];
        for (int at = RecordingFormat.FileHeaderBytes; at < Threshold.Length; at += RecordingFormat.ChunkHeaderBytes + BitConverter.ToUInt16(Threshold, at) + 4)
        {
            chunks.Add(at);
        }

        long stepsBefore = Replay(Threshold[..chunks[3]], "--json").Json.GetProperty("steps").GetInt64();
        long stepsCut = Replay(Threshold[..chunks[4]], "--json").Json.GetProperty("steps").GetInt64() - stepsBefore;

        string error = Replay([.. Threshold[..chunks[3]], .. Threshold[chunks[4]..]]).Exits(2).Error;

        Assert.Contains($"has a gap: {stepsCut} of its 401 steps are missing", error);
        Assert.Contains($"at byte {chunks[3]}, after", error);
        Assert.Contains($"In the {stepsBefore} steps before that, the outputs are equal.", error);
    }

    [Fact]
    public void Variables_gives_each_step_with_the_controllers_variables()
    {
        Replay(Threshold, "--out", Folder, "--variables").Exits(0);

        string[][] rows = [.. File.ReadLines(Path.Combine(Folder, "unit1.csv")).Select(line => line.Split(','))];
        double speedMps = double.Parse(rows[^1][Array.IndexOf(rows[0], "reference_speed_mmps")], CultureInfo.InvariantCulture) / 1000;
        Assert.Equal(1 + 401, rows.Length);
        Assert.All(rows, row => Assert.Equal(rows[0].Distinct().Count(), row.Length));
        Assert.True(speedMps > 0.1);
        Assert.Contains(rows[0].Zip(rows[^1]), cell =>
            cell.First.StartsWith("controller.", StringComparison.Ordinal) && double.TryParse(cell.Second, CultureInfo.InvariantCulture, out double value) && Math.Abs(value - speedMps) < 0.002);
    }

    [Theory]
    [InlineData("rail.condition=dry", "only the controller's keys")]
    [InlineData("controller.slp=off", "Did you mean")]
    [InlineData("controller.step_ms=5", "10 to 50")]
    [InlineData("controller.staging=null", "give a value")]
    [InlineData("controller.allocation=1+7", "axles 1 to 6")]
    public void A_setting_that_cannot_be_applied_exits_2(string set, string reason) =>
        Assert.Contains(reason, Replay(Threshold, "--set", set).Exits(2).Error);

    [Theory]
    [InlineData("controller.step_ms=50")]
    [InlineData("controller.allocation=bogie")]
    [InlineData("controller.allocation=1+2+4,3+5+6")]
    [InlineData("controller.slip=off")]
    [InlineData("controller.sanding=true")]
    [InlineData("controller.hold=false")]
    [InlineData("controller.staging=true")]
    [InlineData("controller.rotation_s=100")]
    [InlineData("controller.release_timeout_s=2.5")]
    [InlineData("controller.energy.engine_off=false", "dr1a")]
    [InlineData("controller.energy.departure_m=120", "dr1a")]
    [InlineData("controller.energy.reserve_percent=50", "dr1a")]
    [InlineData("controller.energy.assist_adhesion=0.25", "dr1a")]
    [InlineData("controller.energy.line_base_kw=77", "metro-765-capacitor")]
    public void A_setting_gives_the_parameters_that_it_gives_a_run(string set, string vehicle = "chme3")
    {
        string[] recorded = [$"vehicle={vehicle}", "controller.energy={least_on_s: 7, least_off_s: 9, top_up_percent: 33, assist_adhesion: 0.4}"];
        ControllerParameters parameters = Bench.Parameters(recorded);

        new ParameterOverrides([set]).ApplyTo(parameters);

        Assert.Equal(ParameterBlock.Write(Bench.Parameters([.. recorded, set])), ParameterBlock.Write(parameters));
        Assert.NotEqual(ParameterBlock.Write(Bench.Parameters(recorded)), ParameterBlock.Write(parameters));
    }

    private ToolRun Replay(byte[] recording, params string[] options)
    {
        string path = Path.Combine(Folder, "inputs.rec");
        File.WriteAllBytes(path, recording);
        return ToolRun.Of(["replay", path, .. options]);
    }
}
