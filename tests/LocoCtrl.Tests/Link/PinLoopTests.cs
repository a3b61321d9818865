using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Recording;

namespace LocoCtrl.Tests.Link;

public class PinLoopTests
{
    private const int StepUs = 20_000;

    private readonly Board _board = new();

    [Fact]
    public void Outputs_are_safe_before_the_parameters_are_looked_at()
    {
        Assert.Throws<ArgumentException>(() => new PinLoop(_board, _board.Clock, new ControllerParameters()));

        Assert.All(Bytes.FieldsOf(_board.Pins), value => Assert.Equal(0, value));
    }

    [Fact]
    public void Steps_keep_to_the_grid_through_uneven_work_and_a_clock_wrap()
    {
        PinLoop loop = Loop();
        var random = new Random(1);
        for (int step = 0; step < 5000; step++)
        {
            _board.WorkUs = random.Next(StepUs);
            loop.Step();
            Assert.Equal((long)step * StepUs, _board.ReadAtUs);
        }

        Assert.Equal((0, 5000), (loop.Overruns, _board.Heartbeats));
        Assert.InRange(loop.WorstStepUs, StepUs * 0.99, StepUs);
    }

    [Theory]
    [InlineData(20_000, 0, 20_000, 40_000)]
    [InlineData(25_000, 1, 25_000, 40_000)]
    [InlineData(25_001, 1, 40_000, 60_000)]
    [InlineData(130_000, 1, 140_000, 160_000)]
    public void An_overrun_is_counted_and_the_grid_is_kept(int workUs, int overruns, long secondAtUs, long thirdAtUs)
    {
        PinLoop loop = Loop();
        _board.WorkUs = workUs;
        loop.Step();
        _board.WorkUs = 0;

        loop.Step();
        Assert.Equal(secondAtUs, _board.ReadAtUs);
        loop.Step();
        Assert.Equal(thirdAtUs, _board.ReadAtUs);
        Assert.Equal((overruns, workUs), (loop.Overruns, loop.WorstStepUs));
    }

    [Fact]
    public void Outputs_go_out_at_the_start_of_the_next_step()
    {
        PinLoop loop = Loop();
        var twin = new TractionController(Bench.Parameters());
        var expected = new OutputFrame();
        _board.WorkUs = 7000;
        for (int step = 0; step < 10; step++)
        {
            loop.Step();
            Assert.Equal(step * StepUs, _board.WrittenAtUs);
            Assert.Equal(Bytes.FieldsOf(expected), Bytes.FieldsOf(_board.Pins));
            twin.Step(_board.Input, expected);
        }

        Assert.True(_board.Pins.DriveDuty[0] > 0);
    }

    [Fact]
    public void An_exception_leaves_the_outputs_safe_and_stops_the_heartbeat_for_good()
    {
        PinLoop loop = Loop(steps: 10);
        Assert.True(_board.Pins.DriveDuty[0] > 0);

        _board.IsBroken = true;
        Assert.Throws<IOException>(loop.Step);
        _board.IsBroken = false;
        Assert.Throws<InvalidOperationException>(loop.Step);

        Assert.All(Bytes.FieldsOf(_board.Pins), value => Assert.Equal(0, value));
        Assert.Equal(10, _board.Heartbeats);
    }

    private PinLoop Loop(int steps = 0)
    {
        var loop = new PinLoop(_board, _board.Clock, Bench.Parameters());
        for (int step = 0; step < steps; step++)
        {
            loop.Step();
        }

        return loop;
    }

    /// <summary>A unit at rest with its lever at full traction, whose pins wake in any state.</summary>
    private sealed class Board : IBoard
    {
        public ManualClock Clock { get; } = new();

        public OutputFrame Pins { get; } = Bytes.Filled<OutputFrame>();

        public InputFrame Input { get; private set; }

        public int WorkUs { get; set; }

        public bool IsBroken { get; set; }

        public long ReadAtUs { get; private set; }

        public long WrittenAtUs { get; private set; }

        public int Heartbeats { get; private set; }

        public void Read(InputFrame input)
        {
            Input = IsBroken ? throw new IOException() : input;
            input.LeverA = Signals.AdcMid + Signals.LeverSpan;
            input.LeverB = Signals.AdcMid - Signals.LeverSpan;
            Array.Fill(input.Currents, Signals.AdcMid);
            ReadAtUs = Clock.ElapsedUs;
            Clock.Advance(WorkUs);
        }

        public void Write(OutputFrame output)
        {
            FrameSignals.Copy(output, Pins);
            WrittenAtUs = Clock.ElapsedUs;
        }

        public void ToggleHeartbeat() => Heartbeats++;
    }
}
