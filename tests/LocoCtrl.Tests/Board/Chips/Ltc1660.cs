namespace LocoCtrl.Tests.Board.Chips;

/// <summary>Shifts on the clock's rise while it is selected. As the select rises, it takes four bits of address and ten of code.</summary>
internal sealed class Ltc1660(Random powerUp)
{
    public const int FullCode = 1023;

    /// <summary>A reset of the board alone leaves the chip with whatever it had.</summary>
    private int _shift = powerUp.Next(0x9000);

    public int[] Codes { get; } = [.. Enumerable.Range(0, 8).Select(_ => powerUp.Next(FullCode))];

    public int SerialOut => _shift >> 15;

    public void ClockRises(int serialIn) => _shift = (ushort)((_shift << 1) | serialIn);

    public void SelectRises()
    {
        if (_shift >> 12 is >= 1 and <= 8 and var address)
        {
            Codes[address - 1] = (_shift >> 2) & FullCode;
        }
    }
}
