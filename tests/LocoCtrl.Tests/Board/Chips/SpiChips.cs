using LocoCtrl.Hal;

namespace LocoCtrl.Tests.Board.Chips;

/// <summary>The chips on the SPI bus, wired as hardware-notes/signals.md has them, and the board's end of that bus, edge by edge.</summary>
internal sealed class SpiChips
{
    /// <summary>The other select pins are the counters' numbers, with the time's after the axles'.</summary>
    public const int ChainSelect = 99;

    /// <summary>Inputs H and F of the high 74HC165 are tied high, and G and E low.</summary>
    private const int TiedHigh = 0b1010_0000;

    private readonly Build _build;
    private readonly Hc165[] _inputs = [new(), new(), new()];
    private readonly HashSet<int> _low = [];

    public SpiChips(Build build, Random powerUp)
    {
        _build = build;
        Dac = new Ltc1660(powerUp);
        (Low, High, Control) = (new Hc595(powerUp), new Hc595(powerUp), new Hc595(powerUp));
    }

    public event Action Latched;

    public Ltc1660 Dac { get; }

    public Hc595 Low { get; }

    public Hc595 High { get; }

    public Hc595 Control { get; }

    public Ls7366R[] Counters { get; } = [.. Enumerable.Range(0, Channels.Axles + 1).Select(_ => new Ls7366R())];

    public int Switches { get; set; }

    public int Directions { get; set; }

    /// <summary>Holds the line into the board at one level.</summary>
    public int? StuckInput { get; set; }

    public SpiLines Lines => new(Exchange, OpenOutput, _build.TellsLowByteFirst);

    private PinToggle OpenOutput(int pin)
    {
        Toggle(pin);
        return () => Toggle(pin);
    }

    private void Toggle(int pin)
    {
        bool falls = _low.Add(pin) || !_low.Remove(pin);
        if (pin != ChainSelect)
        {
            Counters[pin].SelectFalls();
        }
        else if (falls)
        {
            _inputs[0].LoadRises((Switches >> 8) | TiedHigh);
            _inputs[1].LoadRises(Switches);
            _inputs[2].LoadRises(Directions);
        }
        else
        {
            Dac.SelectRises();
            Array.ForEach([Low, High, Control], chip => chip.LatchRises());
            Latched?.Invoke();
        }
    }

    private void Exchange(ushort[] sent, ushort[] received)
    {
        Assert.True(!_build.HasCounterChips || (sent == received && sent.Length <= 2), "An STM32F7's cache would lose data in this exchange.");
        int selected = Assert.Single(_low);
        for (int i = 0; i < sent.Length; i++)
        {
            int word = InOrder(sent[i]);
            int answer = 0;
            for (int bit = 15; bit >= 0; bit--)
            {
                answer = (answer << 1) | Cycle(selected, (word >> bit) & 1);
            }

            received[i] = InOrder(answer);
        }
    }

    private ushort InOrder(int word) => _build.SendsLowByteFirst ? System.Buffers.Binary.BinaryPrimitives.ReverseEndianness((ushort)word) : (ushort)word;

    /// <returns>The bit that the board samples.</returns>
    private int Cycle(int selected, int sent)
    {
        Ls7366R counter = selected == ChainSelect ? null : Counters[selected];
        int beforeRise = counter?.SerialOut ?? _inputs[0].SerialOut;
        Control.ClockRises(High.SerialOut);
        High.ClockRises(Low.SerialOut);
        Low.ClockRises(Dac.SerialOut);
        counter?.ClockRises(sent);
        if (counter is null)
        {
            Dac.ClockRises(sent);
        }

        ShiftInputs(counter is null && !_build.InvertsInputClock);
        int beforeFall = counter?.SerialOut ?? _inputs[0].SerialOut;
        counter?.ClockFalls();
        ShiftInputs(counter is null && _build.InvertsInputClock);
        return StuckInput ?? (_build.SamplesLate ? beforeFall : beforeRise);
    }

    private void ShiftInputs(bool theirClockRises)
    {
        if (theirClockRises)
        {
            _inputs[0].ClockRises(_inputs[1].SerialOut);
            _inputs[1].ClockRises(_inputs[2].SerialOut);
            _inputs[2].ClockRises(0);
        }
    }
}
