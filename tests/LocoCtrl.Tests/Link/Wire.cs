using LocoCtrl.Hal;

namespace LocoCtrl.Tests.Link;

/// <summary>One direction of a serial line: what is written can be read. Half of the damaged bytes are changed, and half dropped.</summary>
internal sealed class Wire(ManualClock clock = null, double damagedShare = 0, int seed = 1) : IByteLink
{
    private readonly Queue<(long DueUs, byte Value)> _bytes = new(LinkFormat.MaxFrameBytes);
    private readonly Random _random = new(seed);

    public bool IsCut { get; set; }

    /// <summary>Gets a copy of all that is written.</summary>
    public Wire Tap { get; set; }

    public int DelayUs { get; set; }

    public int LongestRead { get; set; } = int.MaxValue;

    public int Damaged { get; private set; }

    public int Count => _bytes.Count;

    private long NowUs => clock?.ElapsedUs ?? 0;

    public int Read(byte[] buffer, int offset, int count)
    {
        int read = 0;
        while (read < Math.Min(count, LongestRead) && _bytes.TryPeek(out var next) && next.DueUs <= NowUs)
        {
            buffer[offset + read++] = _bytes.Dequeue().Value;
        }

        return read;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        Tap?.Write(buffer, offset, count);
        foreach (byte value in buffer.AsSpan(offset, IsCut ? 0 : count))
        {
            double luck = _random.NextDouble();
            Damaged += luck < damagedShare ? 1 : 0;
            if (luck >= damagedShare / 2)
            {
                _bytes.Enqueue((NowUs + DelayUs, luck < damagedShare ? (byte)(value ^ _random.Next(1, 256)) : value));
            }
        }
    }

    public void Write(byte[] bytes) => Write(bytes, 0, bytes.Length);

    public byte[] Drain()
    {
        var bytes = new byte[Count];
        return bytes[..Read(bytes, 0, bytes.Length)];
    }
}
