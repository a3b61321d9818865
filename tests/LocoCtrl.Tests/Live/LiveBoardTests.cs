using System.Net;
using LocoCtrl.Tests.Commands;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.Live;

/// <summary>`hil --live` and `monitor --live` against `emulate`, through real pseudo-terminals.</summary>
public class LiveBoardTests : CommandTest
{
    [SkippableFact]
    public void A_board_is_driven_with_its_link_timing_and_signals_in_view_and_the_run_repeats_on_the_PC()
    {
        using var cable = new PtyPair(Folder, "cable");
        using var board = new Background(stop => ToolRun.Until(stop, "emulate", "--port", cable.B));
        using var tool = new LiveTool("hil", Write("start.yaml", ShortStart), "--set", "duration_s=600", "--port", cable.A, "--timeout", "30", "--out", Out);

        tool.Do("""{ "driver": { "at_s": 0, "emergency": true } }""");
        Dictionary<string, float> seen = tool.Until("axle1_allocated_n", forceN => forceN < 0);
        tool.Do("""{ "stop": true }""");

        tool.Wait().Exits(0);
        Assert.InRange(seen["latency_ms"], seen["latency_min_ms"], seen["latency_max_ms"]);
        LiveTool.AssertRepeats(Out, In("again"));
    }

    [SkippableFact]
    public void A_monitored_board_is_shown_in_either_mode_and_takes_no_action()
    {
        using var cable = new PtyPair(Folder, "cable");
        using var tool = new LiveTool("monitor", "--port", cable.A, "--out", Out);
        Assert.True(SpinWait.SpinUntil(() => File.Exists(In("out", "inputs.rec")), TimeSpan.FromSeconds(30)));

        string scenario = Write("trial.yaml", ShortStart + "faults: [{ at_s: 0.2, kind: current-sensor-out-of-range, axle: 4 }]");
        ToolRun.Of("emulate", "--port", cable.B, "--pins", scenario, "--set", "duration_s=1").Exits(0);

        Dictionary<string, float> seen = tool.Until("checked_steps", steps => steps == 51);
        Assert.Equal((20, 0, 3), (seen["step_interval_ms"], seen["differing_steps"], seen["axle4_fault"]));
        Assert.True(seen["axle1_allocated_n"] > 0);
        Assert.Contains("Axle 4 reported current-sensor-out-of-range", tool.Ask("state").Body);
        Assert.Equal(HttpStatusCode.NotFound, tool.Ask("action", """{ "stop": true }""").Status);

        using var board = new Background(stop => ToolRun.Until(stop, "emulate", "--port", cable.B, "--wiring-check"));
        Assert.Contains("axle6_pulses", tool.Until("readings", readings => readings > 2).Keys);
        tool.Stop().Exits(0);
    }
}
