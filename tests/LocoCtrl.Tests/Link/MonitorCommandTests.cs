using LocoCtrl.Hal;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Running;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Link;

/// <summary>`monitor` against `emulate`, through real pseudo-terminals.</summary>
public class MonitorCommandTests : CommandTest
{
    private const int Steps = 51;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_trial_is_kept_after_Ctrl_C_or_a_pulled_lead_and_replays_equal_beside_the_earlier_one(bool unplugged)
    {
        using var cable = new PtyPair(Folder, "cable");
        Directory.CreateDirectory(Out);
        File.WriteAllText(In("out", "inputs.rec"), "earlier");
        string recording = In("out", "trial-2", "inputs.rec");
        using var monitor = new Background(stop => ToolRun.Until(stop, "monitor", "--port", cable.A, "--out", Out, "--json"));
        Assert.True(SpinWait.SpinUntil(() => File.Exists(recording), Patience));

        ToolRun.Of("emulate", "--port", cable.B, "--pins", Write("trial.yaml", ShortStart), "--set", "duration_s=1").Exits(0);

        // The steps are on the disk while the monitor still runs.
        Assert.True(SpinWait.SpinUntil(() => ToolRun.Of("replay", recording).Out.Contains($"equal in all {Steps} steps"), Patience));
        if (unplugged)
        {
            cable.Unplug();
        }

        ToolRun heard = unplugged ? monitor.Wait().Exits(3) : monitor.Stop().Exits(0);
        Assert.Equal((Steps, true), (heard.Json.GetProperty("checked_steps").GetInt32(), heard.Json.GetProperty("equal").GetBoolean()));
        Assert.DoesNotContain("cut short", ToolRun.Of("replay", recording).Exits(0).Out);
        Assert.Equal("earlier", File.ReadAllText(In("out", "inputs.rec")));
    }

    [SkippableFact]
    public void The_wiring_check_moves_the_named_output_and_leaves_no_recording()
    {
        using var cable = new PtyPair(Folder, "cable");
        using var board = new Background(stop => ToolRun.Until(stop, "emulate", "--port", cable.B, "--wiring-check"));
        ToolRun heard = null;

        Assert.True(SpinWait.SpinUntil(
            () => (heard = ToolRun.Of("monitor", "--port", cable.A, "--out", Out, "--output", "brake3=25", "--duration-s", "0.5")).Out.Contains("output brake3=25"), Patience));

        heard.Exits(0);
        Assert.Contains("Output: axle3_brake_duty = 2500.", board.Stop().Exits(0).Out);
        Assert.Empty(Contents(Out));
    }

    [SkippableFact]
    public void A_port_with_no_board_exits_3()
    {
        using var cable = new PtyPair(Folder, "cable");

        Assert.Contains("No board was heard", ToolRun.Of("monitor", "--port", cable.A, "--out", Out, "--duration-s", "0.1").Exits(3).Error);
    }

    [Fact]
    public void An_emulated_board_does_not_wait_for_a_listener()
    {
        using var stuck = new StuckLine();
        using var line = new UnheardLine(stuck);

        Summary run = new Simulator(Bench.WetStart(), (_, parameters) => new EmulatedPinBoard(parameters, line, SerialLink.DefaultBaud)).Run();

        Assert.Equal((8, 0), (run[SummaryKeys.Duration], stuck.Writes));
        stuck.Set();
    }

    [Theory]
    [InlineData("is not an output", "monitor", "--output", "horn")]
    [InlineData("--duration-s", "monitor", "--duration-s", "0")]
    [InlineData("not both", "emulate", "--pins", "chme3-wet-start", "--wiring-check")]
    [InlineData("are for the scenario of --pins", "emulate", "--set", "units=2")]
    public void Bad_input_exits_2_before_the_port_is_opened(string reason, params string[] args) =>
        Assert.Contains(reason, ToolRun.Of([.. args, "--port", In("no-port")]).Exits(2).Error);

    private sealed class StuckLine : ManualResetEventSlim, IByteLink
    {
        public int Writes { get; private set; }

        public int Read(byte[] buffer, int offset, int count) => 0;

        public void Write(byte[] buffer, int offset, int count)
        {
            Wait(Patience);
            Writes++;
        }
    }
}
