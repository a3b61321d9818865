using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Budget;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Tests.Link;

/// <summary>The board's stream and the PC's monitor, joined in memory.</summary>
public class MonitorTests
{
    private const int Baud = 460800;
    private const int Steps = 201;
    private const int StepUs = 20_000;

    private static readonly byte[][] Frames = Stream();

    [Fact]
    public void Heard_from_the_start_every_step_is_checked_and_recorded_as_a_run_would_be()
    {
        Heard heard = Listen(Frames);

        Assert.Equal((Steps, 0, 0), (heard.Check.CheckedSteps, heard.Check.DifferingSteps, heard.Check.Gaps));
        Assert.True(heard.Replay is { Equal: true, Steps: Steps, CutShort: false, UncheckedSteps: 0 });
        Assert.Contains("equal", heard.Log);
    }

    [Fact]
    public void A_follower_in_the_longest_consist_is_checked_too()
    {
        Heard heard = Listen(Stream(unit: 7, "units=8", "duration_s=1"));

        Assert.True(heard.Replay is { Equal: true, Steps: 51, Units: 1 });
    }

    [Fact]
    public void A_gap_is_marked_and_ends_the_check_but_not_the_record()
    {
        Heard heard = Listen(Frames.Where(frame => StepOf(frame) is not (50 or 51 or 52 or 120)));

        Assert.Contains("3 step(s) before step 53", heard.Log);
        Assert.True(heard.Replay is { Equal: true, Steps: Steps - 4, Gaps: 2, MissingSteps: 4, UncheckedSteps: Steps - 54, DurationS: 4 });
    }

    [Fact]
    public void A_late_listener_records_all_that_it_hears_and_checks_from_the_next_reset()
    {
        byte[][] late = [.. Frames.SkipWhile(frame => StepOf(frame) != 30)];

        Assert.True(Listen(late).Replay is { Equal: false, Steps: Steps - 30, UncheckedSteps: Steps - 30 });
        Heard heard = Listen([.. late, .. Frames, .. Stream(unit: 0, "vehicle=bobo", "duration_s=1")]);
        Assert.Equal(3, heard.Check.Starts);
        Assert.True(heard.Replay is { Equal: true, Steps: (2 * Steps) - 30 + 51, UncheckedSteps: Steps - 30 });
    }

    [Fact]
    public void A_board_that_computes_otherwise_is_caught_at_its_first_wrong_output()
    {
        byte[][] blockFrames = [.. Frames.TakeWhile(frame => StepOf(frame) is null)];
        byte[][] otherSteps = [.. Stream(unit: 0, "duration_s=4", "controller.slip=off").Where(frame => StepOf(frame) is not null)];

        Heard heard = Listen([.. blockFrames, .. otherSteps.Select(frame => Bytes.Sealed([.. frame[..3], blockFrames[0][3], .. frame[4..^4]]))]);

        Assert.Contains($"DIFFERS: at step {heard.Replay.FirstDifference.Step} the board's {heard.Replay.FirstDifference.Signal}", heard.Log);
        Assert.Equal(heard.Check.FirstDifference, heard.Replay.FirstDifference);
    }

    [Fact]
    public void Noise_costs_steps_and_never_passes_for_a_wrong_output()
    {
        var random = new Random(1);
        Heard heard = Listen(Frames.Select(frame => frame.Select(value => random.Next(3000) == 0 ? (byte)~value : value).ToArray()));

        Assert.Equal(0, heard.Check.DifferingSteps);
        Assert.InRange(heard.Replay.MissingSteps, 1, 20);
        Assert.InRange(heard.Replay.Steps + heard.Replay.MissingSteps, Steps - 1, Steps);
    }

    /// <summary>The line takes its time over each write, as an STM32's does.</summary>
    [Fact]
    public void The_stream_never_delays_a_step_and_leaves_out_those_with_no_time_left()
    {
        var clock = new ManualClock();
        var board = new SlowBoard(clock);
        ControllerParameters parameters = Bench.Parameters();
        var line = new Tap(bytes => clock.Advance(bytes * 22));
        var loop = new PinLoop(board, clock, parameters, null, new MonitorStream(line, Baud, clock, ParameterBlock.Write(parameters), parameters.AxleCount));
        long startUs = clock.ElapsedUs;
        for (int step = 0; step <= 200; step++)
        {
            board.WorkUs = step * 100;
            loop.Step();
            Assert.Equal(step * StepUs, board.ReadAtUs - startUs);
        }

        Assert.InRange(line.Writes.Count(frame => StepOf(frame) is not null), 100, 150);
        Assert.All(line.Writes, bytes => Assert.InRange(bytes.Length, 1, 128));
    }

    [Fact]
    public void The_reason_for_a_stop_reaches_the_monitor()
    {
        var line = new Tap();
        MonitorStream.SendStop(line, "the counter does not answer");

        Assert.Contains("The board has stopped: the counter does not answer.", Listen(line.Writes).Log);
    }

    [Fact]
    public void A_replays_trace_has_the_recorded_signals_after_a_gap_and_the_controllers_again_after_a_reset()
    {
        byte[][] frames = [.. Frames.Where(frame => StepOf(frame) is not (>= 150 and < 160)), .. Stream(0, "vehicle=bobo")];
        using var replay = new Replay(new MemoryStream(Listen(frames).File), "inputs.rec", []);
        var trace = new ReplayTrace(replay.Units, replay.HasOutputs, score: null, []);
        List<Dictionary<string, double>> rows = [];
        void Take(double[] row) => rows.Add(trace.Table.Written.Select(column => column.Name).Zip(row).ToDictionary());

        replay.Run((unit, _) => trace.Add(unit, Take));
        trace.Finish(Take);

        string[] columns = ["axle1_recorded_command_n", "axle1_pulse_speed_mps", "axle1_command_n", "axle1_limit_n", "axle6_limit_n"];
        bool[] Known(int row) => [.. columns.Select(column => double.IsFinite(rows[row][column]))];
        Assert.Equal((2 * Steps) - 10, rows.Count);
        Assert.Equal([[true, true, true, true, true], [true, true, false, false, false], [true, true, true, true, false]], [Known(149), Known(170), Known(rows.Count - 1)]);
        Assert.Equal(3.2, rows[150]["time_s"], 1e-6);
    }

    /// <summary>What a board streams in a start of four seconds.</summary>
    internal static byte[][] Stream(int unit = 0, params string[] sets)
    {
        var line = new Tap();
        new Simulator(
            Bench.WetStart(["duration_s=4", .. sets]),
            (index, parameters) => index == unit ? new EmulatedPinBoard(parameters, line, Baud) : new LocalController(parameters)).Run();
        return [.. line.Writes];
    }

    private static int? StepOf(byte[] frame) => (frame[1] & 0xF) == (int)MessageKind.Step ? BitConverter.ToInt32(frame.AsSpan()[^8..]) : null;

    private static Heard Listen(IEnumerable<byte[]> frames)
    {
        var bytes = new Queue<byte>(frames.SelectMany(frame => frame));
        using var file = new MemoryStream();
        using var log = new StringWriter();
        using var recording = new RecordingWriter(file);
        var monitor = new BoardMonitor(new DirectLine(bytes, []), new ManualClock(), recording, new BoardView(log));
        for (int idlePolls = 0; idlePolls < LinkFormat.MaxFrameBytes; idlePolls += bytes.Count == 0 ? 1 : 0)
        {
            monitor.Poll();
        }

        recording.Finish();
        return new Heard(monitor.Steps.Check, log.ToString(), file.ToArray());
    }

    private sealed record Heard(OutputCheck Check, string Log, byte[] File)
    {
        public ReplayResult Replay => Sim.Recording.Replay.Run(new MemoryStream(File), "inputs.rec");
    }

    private sealed class Tap(Action<int> written = null) : IByteLink
    {
        public List<byte[]> Writes { get; } = [];

        public int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public void Write(byte[] buffer, int offset, int count)
        {
            Writes.Add(buffer[offset..(offset + count)]);
            written?.Invoke(count);
        }
    }

    private sealed class SlowBoard(ManualClock clock) : IBoard
    {
        public int WorkUs { get; set; }

        public long ReadAtUs { get; private set; }

        public void Read(InputFrame input) => ReadAtUs = clock.ElapsedUs;

        public void Write(OutputFrame output)
        {
        }

        public void ToggleHeartbeat() => clock.Advance(WorkUs);
    }
}
