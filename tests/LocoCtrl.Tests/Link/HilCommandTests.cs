using LocoCtrl.Hal;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Tests.Input;

namespace LocoCtrl.Tests.Link;

/// <summary>`hil` against `emulate`, through real pseudo-terminals. How fast this machine is decides none of them.</summary>
public class HilCommandTests : InputTest
{
    private const string Scenario = "short.yaml";

    public HilCommandTests() => Write(Scenario, "{ vehicle: chme3, rail: { condition: wet }, train: { trailing_mass_t: 1500 }, duration_s: 3 }");

    [SkippableFact]
    public void Sessions_in_a_row_give_the_in_process_files_byte_for_byte()
    {
        using var cable = new PtyPair(Folder, "cable");
        using var board = Emulate(cable.B);
        string[] twoUnits = ["--set", "extra_units=[bobo]", "--set", "controller.step_ms=50"];

        ToolRun first = Run("hil", "first", "--port", cable.A, "--timeout", "30").Exits(0);
        Run("hil", "second", ["--port", cable.A, "--timeout", "30", "--unit", "2", .. twoUnits]).Exits(0);

        AssertSameAsInProcess("first");
        AssertSameAsInProcess("second", twoUnits);
        ToolRun.Of("compare", Path.Combine(Folder, "in-process"), Path.Combine(Folder, "second"), "--tolerance", "0", "--out", Path.Combine(Folder, "same")).Exits(0);
        ToolRun.Of("compare", Path.Combine(Folder, "in-process"), Path.Combine(Folder, "first"), "--tolerance", "1", "--out", Path.Combine(Folder, "other")).Exits(1);
        Assert.Equal(151, Figure(first, "link_steps"));
        Assert.InRange(Figure(first, "latency_mean_ms"), Figure(first, "latency_min_ms"), Figure(first, "latency_max_ms"));
        Assert.Contains("Session ended after 61 steps", board.Stop().Exits(0).Out);
    }

    [SkippableFact]
    public void One_damaged_byte_in_a_hundred_still_gives_those_files()
    {
        using var hostCable = new PtyPair(Folder, "host");
        using var boardCable = new PtyPair(Folder, "board");
        using var board = Emulate(boardCable.B);
        var (toBoard, toHost) = (new Wire(damagedShare: 0.01, seed: 1), new Wire(damagedShare: 0.01, seed: 2));
        using var relay = Relay(hostCable.B, boardCable.A, toBoard, toHost);

        ToolRun run = Run("hil", "noisy", "--port", hostCable.A, "--timeout", "30", "--set", "duration_s=1").Exits(0);

        AssertSameAsInProcess("noisy", "--set", "duration_s=1");
        Assert.True(toBoard.Damaged > 20 && toHost.Damaged > 20 && Figure(run, "link_retries") > 20);
    }

    [SkippableFact]
    public void A_real_time_run_leaves_a_recording_that_replays()
    {
        using var cable = new PtyPair(Folder, "cable");
        using var board = Emulate(cable.B);

        ToolRun run = Run("hil", "paced", "--port", cable.A, "--timeout", "30", "--realtime", "--set", "duration_s=1").Exits(0);

        Assert.InRange(51 - Figure(run, "link_steps"), 0, Figure(run, "missed_deadlines"));
        Assert.Equal(Figure(run, "link_steps"), Figure(Replay("paced"), "steps"));
    }

    [SkippableTheory]
    [InlineData("silence", 3, "The link is lost")]
    [InlineData("unplugging", 3, "The link is lost")]
    [InlineData("Ctrl-C", 130, "Interrupted")]
    public void A_run_that_is_broken_off_keeps_what_was_recorded(string cause, int exitCode, string message)
    {
        using var ctrlC = new CancellationTokenSource();
        const int StepsBeforeLoss = 40;
        using var cable = new PtyPair(Folder, "cable");
        using var link = new SerialLink(cable.B, SerialLink.DefaultBaud);
        var pins = new PinsInMemory();
        using var board = new Background(_ =>
        {
            var loop = new Firmware.LinkLoop(pins, new SystemClock(), link);
            Assert.True(SpinWait.SpinUntil(() => Polled(loop, pins) == StepsBeforeLoss, TimeSpan.FromSeconds(30)));
            if (cause == "unplugging")
            {
                cable.Unplug();
            }
            else if (cause == "Ctrl-C")
            {
                ctrlC.Cancel();
            }

            return null;
        });

        ToolRun run = ToolRun.Until(ctrlC.Token, "hil", Path.Combine(Folder, Scenario), "--out", Path.Combine(Folder, "lost"), "--port", cable.A, "--timeout", "2");

        Assert.Contains(message, run.Exits(exitCode).Error);
        ToolRun replay = Replay("lost");
        Assert.InRange(Figure(replay, "steps"), StepsBeforeLoss - 1, StepsBeforeLoss);
        Assert.Contains("cut short", replay.Error);
        Assert.Equal(1 + Figure(replay, "steps"), File.ReadAllLines(Path.Combine(Folder, "lost", "trace.csv")).Length);

        static long Polled(Firmware.LinkLoop loop, PinsInMemory pins)
        {
            loop.Poll();
            return pins.Heartbeats;
        }
    }

    [SkippableFact]
    public void A_port_with_no_board_exits_3()
    {
        using var cable = new PtyPair(Folder, "cable");

        Assert.Contains("No board was found", Run("hil", "none", "--port", cable.A, "--timeout", "0.1").Exits(3).Error);
    }

    [Theory]
    [InlineData(3, "Cannot open the serial port")]
    [InlineData(2, "does not fit a 20 ms step", "--realtime", "--baud", "38400")]
    [InlineData(2, "--baud is 5", "--baud", "5")]
    [InlineData(2, "--timeout is 0", "--timeout", "0")]
    [InlineData(2, "--unit is 2", "--unit", "2")]
    public void What_cannot_run_says_why(int exitCode, string reason, params string[] options) =>
        Assert.Contains(reason, Run("hil", "none", ["--port", Path.Combine(Folder, "no-port"), .. options]).Exits(exitCode).Error);

    [Fact]
    public void The_largest_frames_fit_a_20_ms_step_at_115200_baud()
    {
        Assert.Equal(108 * 10 / 460.8, BoardRig.WireTimeMs(axles: 6, units: 1, SerialLink.DefaultBaud), 1e-9);
        Assert.Equal(156 * 10 / 115.2, BoardRig.WireTimeMs(Signals.MaxAxles, Signals.MaxUnits, 115200), 1e-9);
    }

    private static double Figure(ToolRun run, string key) => run.Json.GetProperty(key).GetDouble();

    private static Background Emulate(string port) => new(stop => ToolRun.Until(stop, "emulate", "--port", port));

    /// <summary>Carries bytes between two ports, through a wire for each direction.</summary>
    private static Background Relay(string hostPort, string boardPort, Wire toBoard, Wire toHost) => new(stop =>
    {
        using var host = new SerialLink(hostPort, SerialLink.DefaultBaud);
        using var board = new SerialLink(boardPort, SerialLink.DefaultBaud);
        var bytes = new byte[LinkFormat.MaxFrameBytes];
        while (!stop.IsCancellationRequested)
        {
            foreach (var (from, to) in new (IByteLink, IByteLink)[] { (host, toBoard), (toBoard, board), (board, toHost), (toHost, host) })
            {
                to.Write(bytes, 0, from.Read(bytes, 0, bytes.Length));
            }
        }

        return null;
    });

    private ToolRun Run(string command, string results, params string[] options) =>
        ToolRun.Of([command, Path.Combine(Folder, Scenario), "--out", Path.Combine(Folder, results), "--json", .. options]);

    private ToolRun Replay(string results) => ToolRun.Of("replay", Path.Combine(Folder, results, "inputs.rec"), "--json").Exits(0);

    private void AssertSameAsInProcess(string results, params string[] options)
    {
        Run("run", "in-process", options).Exits(0);
        Assert.All(["trace.csv", "inputs.rec"], file =>
            Assert.Equal(File.ReadAllBytes(Path.Combine(Folder, "in-process", file)), File.ReadAllBytes(Path.Combine(Folder, results, file))));
    }
}
