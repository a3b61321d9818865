using LocoCtrl.Hal;
using LocoCtrl.Tests.Board.Chips;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.Board;

/// <summary>The wiring logic against models of its chips.</summary>
public class CircuitTests
{
    private const int StepUs = 20_000;

    public static TheoryData<string> Boards => [nameof(Build.Esp32), nameof(Build.Stm32)];

    [Theory]
    [MemberData(nameof(Boards))]
    public void Every_signal_reaches_its_own_terminal(string board)
    {
        var bench = new BenchCircuit(Build.Of(board));
        IClock clock = bench.StartInputs();
        var random = new Random(1);
        var (sensors, read, written, terminals) = (new InputFrame(), new InputFrame(), new OutputFrame(), new OutputFrame());
        int startUs = clock.NowUs();
        Wake(bench);

        // Long enough for the 24-bit time to wrap.
        for (int step = 0; step < 400; step++)
        {
            Scramble(random, sensors, written);
            bench.Sense(sensors);
            bench.Board.ToggleHeartbeat();
            if (step % 4 > 0)
            {
                bench.Board.Write(written);
                bench.Command(terminals);
                Assert.All(Bytes.FieldsOf(written).Zip(Bytes.FieldsOf(terminals)), pair => Assert.InRange(pair.Second - pair.First, -10, 10));
                Assert.Equal(written.Digital, terminals.Digital);
            }

            bench.Board.Read(read);
            read.TimeUs = clock.NowUs() - startUs;
            Assert.Equal(sensors.Pulses.Select(count => (ushort)count), read.Pulses.Select(count => (ushort)count));
            sensors.Pulses.CopyTo(read.Pulses, 0);
            Assert.Equal(Bytes.FieldsOf(sensors), Bytes.FieldsOf(read));
        }
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void Whatever_the_chips_hold_at_power_up_no_latch_passes_it_on(string board)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            int latches = 0;
            var bench = new BenchCircuit(Build.Of(board), seed, latched: circuit =>
            {
                latches++;
                Assert.Equal((0, 0, 0), (circuit.Chips.Low.Outputs, circuit.Chips.High.Outputs, circuit.Chips.Control.Outputs));
            });

            Assert.True(latches > 0);
            Assert.All(bench.Chips.Dac.Codes, code => Assert.Equal(0, code));
        }
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void The_outputs_come_on_after_a_whole_heartbeat_and_go_off_when_it_stops(string board)
    {
        var bench = new BenchCircuit(Build.Of(board));
        bench.Sense(new InputFrame { TimeUs = 1_000_000 });
        bench.Board.ToggleHeartbeat();
        bench.Board.Write(new OutputFrame());
        Assert.False(bench.IsAlive);

        bench.Board.ToggleHeartbeat();
        bench.Board.Write(new OutputFrame());
        Assert.True(bench.IsAlive);

        bench.Sense(new InputFrame { TimeUs = 1_200_000 });
        bench.Board.Write(new OutputFrame());
        Assert.False(bench.IsAlive);
    }

    [Theory]
    [InlineData(nameof(Build.Esp32), 0)]
    [InlineData(nameof(Build.Stm32), 1)]
    public void A_dead_chain_keeps_the_last_switches_for_two_steps_and_then_stops_the_board(string board, int level)
    {
        var bench = new BenchCircuit(Build.Of(board));
        var read = new InputFrame();
        bench.Sense(new InputFrame { Digital = InputBits.EmergencyBrake });
        bench.StartInputs();
        bench.Chips.StuckInput = level;

        for (int step = 0; step < 2; step++)
        {
            bench.Board.Read(read);
            Assert.Equal(InputBits.EmergencyBrake, read.Digital);
        }

        Assert.Contains("74HC165", Assert.Throws<InvalidOperationException>(() => bench.Board.Read(read)).Message);
    }

    [Fact]
    public void A_missing_counter_or_oscillator_is_named()
    {
        var noCounter = new BenchCircuit(Build.Stm32);
        noCounter.Chips.StuckInput = 0;

        Assert.Contains("select pin 0 does not answer", Assert.Throws<InvalidOperationException>(noCounter.StartInputs).Message);
        Assert.Contains("oscillator", Assert.Throws<InvalidOperationException>(new BenchCircuit(Build.Stm32) { HasOscillator = false }.StartInputs).Message);
    }

    [Fact]
    public void A_count_that_races_the_ESP32s_interrupt_does_no_harm()
    {
        var bench = new BenchCircuit(Build.Esp32);
        var (sensors, read) = (new InputFrame(), new InputFrame());
        bench.StartInputs();
        foreach (int offset in (int[])[0, -MultiplexedCircuit.HardwareWrap, MultiplexedCircuit.HardwareWrap, 0])
        {
            sensors.Pulses[2] += 100;
            bench.Sense(sensors);
            bench.OffsetCounter(2, offset);
            bench.Board.Read(read);
            Assert.Equal(sensors.Pulses, read.Pulses);
        }
    }

    private static void Wake(BenchCircuit bench)
    {
        for (int edge = 0; edge < 2; edge++)
        {
            bench.Board.ToggleHeartbeat();
            bench.Board.Write(new OutputFrame());
        }

        bench.Board.Read(new InputFrame());
    }

    private static void Scramble(Random random, InputFrame sensors, OutputFrame output)
    {
        int Reading() => random.Next(Signals.AdcMax + 1);
        int Duty() => Math.Clamp(random.Next(-1000, 11_000), 0, Signals.DutyFull);

        sensors.TimeUs += random.Next(2 * StepUs, 3 * StepUs);
        (sensors.LeverA, sensors.LeverB, sensors.StoreLevel, sensors.EngineSpeed, sensors.Digital) = (Reading(), Reading(), Reading(), Reading(), Reading());
        (output.EngineDuty, output.AssistDuty, output.Digital) = (Duty(), Duty(), random.Next(ushort.MaxValue + 1));
        for (int axle = 0; axle < Channels.Axles; axle++)
        {
            sensors.Pulses[axle] += random.Next(-8000, 8000);
            (sensors.Currents[axle], output.DriveDuty[axle], output.BrakeDuty[axle]) = (Reading(), Duty(), Duty());
        }
    }
}
