using LocoCtrl.Hal;

namespace LocoCtrl.Tests.Board.Chips;

/// <summary>A board's wiring logic with its whole circuit: the vehicle's signals go in at the terminals, and its commands come out there.</summary>
internal sealed class BenchCircuit : IClock
{
    /// <summary>A 16:1 multiplexer's inputs.</summary>
    private readonly int[] _analog = new int[16];
    private readonly int[] _drivePins = new int[Channels.Axles];
    private readonly int[] _edges = new int[Channels.Axles];
    private readonly int[] _lastPulses = new int[Channels.Axles];
    private readonly Watchdog _watchdog = new();
    private readonly Build _build;
    private long _nowUs;
    private int _lastTimeUs;

    public BenchCircuit(Build build, int seed = 1, Action<BenchCircuit> latched = null)
    {
        _build = build;
        Chips = new SpiChips(build, new Random(seed));
        FeedWatchdog();
        Chips.Latched += FeedWatchdog;
        Chips.Latched += () => latched?.Invoke(this);
        Board = build.HasCounterChips
            ? new CounterChipCircuit(SetDrives, Timed(Chips.Lines), SpiChips.ChainSelect, Channels.Axles, [.. Enumerable.Range(0, Channels.Axles)])
            : new MultiplexedCircuit(SetDrives, Chips.Lines, SpiChips.ChainSelect);
    }

    public SpiChips Chips { get; }

    public IBoard Board { get; }

    public bool IsAlive => _watchdog.IsAlive(_nowUs);

    /// <summary>Whether the microsecond counter moves during an exchange. Once started, it moves only with the plant's time.</summary>
    public bool HasOscillator { get; set; } = true;

    public IClock StartInputs()
    {
        if (Board is MultiplexedCircuit multiplexed)
        {
            multiplexed.StartInputs(counts => _edges.CopyTo(counts, 0), () => _analog[Chips.Control.Outputs & 0xF]);
            return this;
        }

        IClock clock = ((CounterChipCircuit)Board).StartInputs([.. Enumerable.Range(0, Channels.AnalogInputs).Select(AnalogInput (pin) => () => _analog[pin])]);
        HasOscillator = false;
        return clock;
    }

    /// <summary>Moves the time and the wheels on to this frame, and puts its other signals on the terminals.</summary>
    public void Sense(InputFrame sensors)
    {
        int elapsedUs = sensors.TimeUs - _lastTimeUs;
        _lastTimeUs = sensors.TimeUs;
        _nowUs += elapsedUs;
        Chips.Counters[Channels.Axles].Pulses(elapsedUs);
        for (int axle = 0; axle < Channels.Axles; axle++)
        {
            int edges = (short)(sensors.Pulses[axle] - _lastPulses[axle]);
            _lastPulses[axle] = sensors.Pulses[axle];
            Chips.Counters[axle].QuadratureEdges(edges);
            _edges[axle] += Math.Abs(edges);
            Chips.Directions = edges == 0 ? Chips.Directions : (Chips.Directions & ~(1 << axle)) | (edges < 0 ? 1 << axle : 0);
        }

        ((int[])[.. sensors.Currents[..Channels.Axles], sensors.LeverA, sensors.LeverB, sensors.StoreLevel, sensors.EngineSpeed]).CopyTo(_analog, 0);
        Chips.Switches = sensors.Digital;
    }

    /// <summary>The next read of this axle's counter races its interrupt, or the one after that is right again.</summary>
    public void OffsetCounter(int axle, int counts) => _edges[axle] += counts;

    /// <summary>Sets those fields of the frame that have terminals.</summary>
    public void Command(OutputFrame vehicle)
    {
        int[] duties = [.. Chips.Dac.Codes.Select(code => (int)Math.Round((double)code * Signals.DutyFull / Ltc1660.FullCode))];
        for (int axle = 0; axle < Channels.Axles; axle++)
        {
            vehicle.DriveDuty[axle] = IsAlive ? _drivePins[axle] : 0;
            vehicle.BrakeDuty[axle] = duties[axle];
        }

        (vehicle.EngineDuty, vehicle.AssistDuty) = IsAlive ? (duties[6], duties[7]) : (0, 0);
        vehicle.Digital = IsAlive ? (Chips.High.Outputs << 8) | Chips.Low.Outputs : 0;
    }

    public int NowUs() => (int)_nowUs;

    public void WaitUntil(int timeUs) => Assert.True(timeUs - NowUs() <= 0, "The loop waits for a time that the plant has not reached.");

    private void FeedWatchdog() => _watchdog.Heartbeat(Chips.Control.Outputs >= 0x80, _nowUs);

    private void SetDrives(int[] duties)
    {
        int dutyPerStep = Signals.DutyFull / _build.PwmSteps;
        for (int axle = 0; axle < Channels.Axles; axle++)
        {
            _drivePins[axle] = duties[axle] / dutyPerStep * dutyPerStep;
        }
    }

    private SpiLines Timed(SpiLines lines) => new(lines.Exchange + ((_, _) => Chips.Counters[Channels.Axles].Pulses(HasOscillator ? 16 : 0)), lines.OpenOutput, lines.LowByteFirst);
}
