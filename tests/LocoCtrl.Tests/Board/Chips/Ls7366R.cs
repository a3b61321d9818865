namespace LocoCtrl.Tests.Board.Chips;

/// <summary>Takes a bit on the clock's rise and gives one on its fall. The first byte is an operation and a register.</summary>
internal sealed class Ls7366R
{
    private const int Read = 1;
    private const int Write = 2;
    private const int Mode0 = 1;
    private const int Mode1 = 2;
    private const int Counter = 4;

    private readonly int[] _registers = new int[8];
    private int _bits;
    private int _taken;
    private uint _toGive;

    public int SerialOut { get; private set; }

    private int CounterBits => 8 * (4 - (_registers[Mode1] & 3));

    /// <summary>Four edges make a cycle of the two lines. Only the mode for four counts a cycle follows them all.</summary>
    public void QuadratureEdges(int edges) => _registers[Counter] += (_registers[Mode0] & 3) == 3 ? edges : edges / 4;

    /// <summary>On input A, with B high.</summary>
    public void Pulses(int pulses) => _registers[Counter] += (_registers[Mode0] & 3) == 0 ? pulses : 0;

    public void SelectFalls() => (_bits, _taken, _toGive, SerialOut) = (0, 0, 0, 0);

    public void ClockRises(int serialIn)
    {
        _taken = (_taken << 1) | serialIn;
        if (++_bits == 8 && _taken >> 6 == Read)
        {
            int register = (_taken >> 3) & 7;
            _toGive = (uint)_registers[register] << (32 - (register == Counter ? CounterBits : 8));
        }
        else if (_bits == 16 && _taken >> 14 == Write)
        {
            _registers[(_taken >> 11) & 7] = (byte)_taken;
        }
    }

    public void ClockFalls() => (SerialOut, _toGive) = ((int)(_toGive >> 31), _toGive << 1);
}
