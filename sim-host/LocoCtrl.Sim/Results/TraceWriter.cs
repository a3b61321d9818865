using System.Globalization;
using System.Text;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Results;

/// <summary>
/// Writes trace.csv a row at a time. It makes the digits itself, from whole numbers, because the library's
/// formatting of a double would take longer than the simulation.
/// </summary>
internal sealed class TraceWriter
{
    public const string FileName = "trace.csv";

    // A sign, the 17 digits and exponent of the longest double, and a comma, with room to spare.
    private const int MostBytesPerCell = 32;
    private const double LargestScaled = 1e15;

    private readonly Stream _file;
    private readonly int[] _decimals;
    private readonly double[] _scales;
    private readonly byte[] _line;

    public TraceWriter(Stream file, IReadOnlyList<TraceColumn> columns)
    {
        _file = file;
        _decimals = [.. columns.Select(column => column.Decimals)];
        _scales = [.. _decimals.Select(decimals => Math.Pow(10, decimals))];
        _line = new byte[columns.Count * MostBytesPerCell];
        file.Write(Encoding.UTF8.GetBytes(string.Join(',', columns.Select(column => column.Name)) + "\n"));
    }

    /// <param name="row">Values beyond the file's columns are left out.</param>
    public void Add(double[] row)
    {
        // Digits come lowest first, so the line is filled from its end.
        Span<byte> line = _line;
        int start = line.Length;
        for (int i = _decimals.Length - 1; i >= 0; i--)
        {
            line[--start] = (byte)(i == _decimals.Length - 1 ? '\n' : ',');
            double scaled = Math.Round(row[i] * _scales[i]);
            start = Math.Abs(scaled) < LargestScaled ? PrependFixed(line, start, (long)scaled, _decimals[i]) : PrependAny(line, start, row[i]);
        }

        _file.Write(line[start..]);
    }

    private static int PrependFixed(Span<byte> line, int start, long scaled, int decimals)
    {
        ulong rest = (ulong)Math.Abs(scaled);
        for (int place = 0; place <= decimals || rest > 0; place++)
        {
            if (place == decimals && place > 0)
            {
                line[--start] = (byte)'.';
            }

            (rest, ulong digit) = Math.DivRem(rest, 10);
            line[--start] = (byte)('0' + digit);
        }

        if (scaled < 0)
        {
            line[--start] = (byte)'-';
        }

        return start;
    }

    private static int PrependAny(Span<byte> line, int start, double value)
    {
        string text = value.ToString(CultureInfo.InvariantCulture);
        Encoding.ASCII.GetBytes(text, line[(start - text.Length)..]);
        return start - text.Length;
    }
}
