using LocoCtrl.Hal;

namespace LocoCtrl.Tests.Link;

/// <summary>A serial driver's buffer is damaged by a byte that arrives while it is being read.</summary>
public class SerialRaceTests
{
    private const int Baud = 460800;
    private const int StepUs = 20_000;
    private const int FrameBytes = 16;

    [Fact]
    public void A_frame_is_taken_only_when_all_of_it_has_come()
    {
        var uart = new Uart(firstFrameUs: 100, periodUs: StepUs);
        var line = new QuietLine(uart, Baud);
        int count = 0;
        while (count == 0)
        {
            count = line.Read(new byte[100], 0, 100);
        }

        Assert.Equal((FrameBytes, 0, 0), (count, uart.Races, uart.Reopenings));
    }

    [Fact]
    public void A_frame_that_begins_during_a_read_has_the_port_opened_afresh()
    {
        int races = 0;
        for (int readAtUs = StepUs - 200; readAtUs < StepUs; readAtUs++)
        {
            var uart = new Uart(firstFrameUs: 0, periodUs: StepUs);
            uart.WaitUntil(readAtUs);
            new QuietLine(uart, Baud).Read(new byte[100], 0, 100);

            Assert.True(uart.Reopenings >= uart.Races);
            races += uart.Races;
        }

        Assert.True(races > 0);
    }

    [Theory]
    [InlineData(-7, 2000)]
    [InlineData(7, 2000)]
    [InlineData(7, 14_000)]
    public void The_train_bus_meets_no_race_and_loses_no_frame_as_two_clocks_drift_through_every_phase(int driftUs, int workUs)
    {
        const int Steps = 3000;
        var uart = new Uart(firstFrameUs: 5000, periodUs: StepUs + driftUs);
        var bus = new SlackReader(new QuietLine(uart, Baud), uart);
        int bytes = 0;
        for (int step = 0; step < Steps; step++)
        {
            bus.WaitUntil(step * StepUs);
            Assert.InRange(uart.NowUs() - (step * StepUs), 0, Uart.CallUs * 2);
            bytes += bus.Read(new byte[100], 0, 100);
            uart.WaitUntil(uart.NowUs() + workUs);
        }

        Assert.Equal((0, 0), (uart.Races, uart.Reopenings));
        Assert.InRange(bytes / FrameBytes, Steps - 4, Steps + 1);
    }

    /// <summary>Hears a frame in each period. Every call takes time, so bytes can arrive during it.</summary>
    private sealed class Uart(int firstFrameUs, int periodUs) : IUart, IClock
    {
        public const int CallUs = 5;
        private const int ByteUs = 22;

        private int _nowUs;
        private int _taken;

        public int Races { get; private set; }

        public int Reopenings { get; private set; }

        private int Arrived => _nowUs - firstFrameUs is >= 0 and var sinceUs
            ? (sinceUs / periodUs * FrameBytes) + Math.Min(FrameBytes, 1 + (sinceUs % periodUs / ByteUs))
            : 0;

        public int NowUs() => _nowUs;

        public void WaitUntil(int timeUs) => _nowUs = Math.Max(_nowUs, timeUs);

        public int Waiting()
        {
            _nowUs += CallUs;
            return Arrived - _taken;
        }

        public void Take(byte[] buffer, int offset, int count)
        {
            int before = Arrived;
            _nowUs += CallUs;
            Races += Arrived != before ? 1 : 0;
            _taken += count;
        }

        public void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public void Reopen() => (Reopenings, _taken) = (Reopenings + 1, Arrived);
    }
}
