namespace LocoCtrl.Sim.Recording;

/// <summary>
/// Stores a row as its difference from the unit's row before: a bit for each signal that says whether it changed,
/// then each change as a zigzag number of seven bits to the byte.
/// </summary>
internal static class StepCoder
{
    private const int MaxChangeBytes = 5;
    private const int More = 0x80;
    private const int BitsPerByte = 7;

    /// <summary>Brings <paramref name="last"/> up to <paramref name="row"/>, and returns how many bytes it wrote.</summary>
    public static int Encode(ReadOnlySpan<int> row, Span<int> last, Span<byte> bytes)
    {
        int at = MaskBytes(row.Length);
        bytes[..at].Clear();
        for (int i = 0; i < row.Length; i++)
        {
            int change = row[i] - last[i];
            if (change == 0)
            {
                continue;
            }

            last[i] = row[i];
            bytes[i >> 3] |= (byte)(1 << (i & 7));
            uint zigzag = (uint)((change << 1) ^ (change >> 31));
            for (; zigzag >= More; zigzag >>= BitsPerByte)
            {
                bytes[at++] = (byte)(zigzag | More);
            }

            bytes[at++] = (byte)zigzag;
        }

        return at;
    }

    /// <summary>Applies one step's changes to <paramref name="row"/>.</summary>
    /// <returns>How many bytes it read; 0 where they do not hold a whole step.</returns>
    public static int Decode(ReadOnlySpan<byte> bytes, Span<int> row)
    {
        int at = MaskBytes(row.Length);
        if (at > bytes.Length)
        {
            return 0;
        }

        for (int i = 0; i < row.Length; i++)
        {
            uint zigzag = 0;
            bool more = (bytes[i >> 3] & (1 << (i & 7))) != 0;
            for (int count = 0; more; count++)
            {
                if (at == bytes.Length || count == MaxChangeBytes)
                {
                    return 0;
                }

                more = bytes[at] >= More;
                zigzag |= (uint)(bytes[at++] & ~More) << (count * BitsPerByte);
            }

            row[i] += (int)(zigzag >> 1) ^ -(int)(zigzag & 1);
        }

        return at;
    }

    private static int MaskBytes(int signals) => (signals + 7) / 8;
}
