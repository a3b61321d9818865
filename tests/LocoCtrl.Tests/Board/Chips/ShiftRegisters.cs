namespace LocoCtrl.Tests.Board.Chips;

// Each method is one edge at the chip's own pin. A caller reads every chip's serial output before it gives any of them
// that edge, as their propagation delay allows.

/// <summary>Shifts on the clock's rise, selected or not, and copies to its outputs on the latch's rise.</summary>
internal sealed class Hc595(Random powerUp)
{
    private int _shift = powerUp.Next(256);

    public int Outputs { get; private set; } = powerUp.Next(256);

    public int SerialOut => _shift >> 7;

    public void ClockRises(int serialIn) => _shift = (byte)((_shift << 1) | serialIn);

    public void LatchRises() => Outputs = _shift;
}

/// <summary>Follows its inputs until the load line rises, and then shifts on each rise of its clock, input H first.</summary>
internal sealed class Hc165
{
    private int _shift;

    public int SerialOut => _shift >> 7;

    public void LoadRises(int inputs) => _shift = (byte)inputs;

    public void ClockRises(int serialIn) => _shift = (byte)((_shift << 1) | serialIn);
}
