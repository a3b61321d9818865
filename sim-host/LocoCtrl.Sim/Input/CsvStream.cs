using System.Globalization;
using System.Text;
using CsvHelper;

namespace LocoCtrl.Sim.Input;

/// <summary>A table of any length, read a row at a time. It takes the forms that <see cref="CsvTable"/> does, and cells may be empty.</summary>
internal sealed class CsvStream : IDisposable
{
    private const int LongestRowBytes = 1 << 20;
    private const int ExactDigits = 15;
    private const int RowsSearchedForMark = 500;
    private const byte DosEndOfFile = 0x1A;

    private static readonly HashSet<string> NoValueWords = new(["nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "---"], StringComparer.OrdinalIgnoreCase);

    private readonly string _path;
    private readonly Stream _stream;
    private readonly CsvReader _reader;
    private readonly char _separator;
    private readonly string _firstName;

    /// <summary>The decimal mark of each column, once something has shown it.</summary>
    private readonly char?[] _marks;

    private CsvStream(string path, Stream stream, char separator, CsvRow header, CsvRow[] firstRows, char? mark)
    {
        (_path, _stream, _separator, Header, FirstRows) = (path, stream, separator, header, firstRows);
        _firstName = header.Cells[0];
        _reader = CsvReader.Create(stream, CsvRow.Options(separator) with { MaxRecordSize = LongestRowBytes }, true);
        char?[] own = [.. header.Cells.Select((_, column) => MarkOf(firstRows.Select(row => row.Cells.ElementAtOrDefault(column) ?? "")))];
        char? shared = own.OfType<char>().Distinct().ToArray() is [char only] ? only
            : separator == ',' && !firstRows.Any(row => row.Cells.Any(cell => cell.Contains(','))) ? '.'
            : null;
        _marks = [.. own.Select(proven => mark ?? proven ?? shared)];
    }

    public CsvRow Header { get; }

    /// <summary>Some of the rows under the header, to look at before reading them all.</summary>
    public IReadOnlyList<CsvRow> FirstRows { get; }

    /// <summary>The line of the present row.</summary>
    public long Line => _reader.LineNumber;

    /// <summary>The present row has fewer cells than the header, empty ones included.</summary>
    public bool IsShort => _reader.FieldCount < Header.Cells.Length;

    /// <param name="fitness">How well a row, with those after it, would do as the header. The first of the best is taken.</param>
    /// <param name="mark">The decimal mark, where the user has named it.</param>
    public static CsvStream Open(string path, Func<CsvRow, IEnumerable<CsvRow>, int> fitness, char? mark = null)
    {
        (Stream stream, string start) = TextFile.Open(path);
        var found = CsvRow.Separators
            .Select(separator => (Separator: separator, Rows: CsvRow.Split(start, separator).Take(RowsSearchedForMark).ToArray()))
            .SelectMany(top => top.Rows.Take(CsvRow.SearchedForHeader).Select((row, i) => (top.Separator, Header: row, Under: top.Rows.Skip(i + 1).Where(under => !under.IsComment))))
            .ToArray();
        if (found.Length == 0)
        {
            stream.Dispose();
            throw new Origin(path).Error("the file is empty.");
        }

        var best = found.MaxBy(each => (fitness(each.Header, each.Under), each.Header.Cells.Length));
        return new CsvStream(path, stream, best.Separator, best.Header, [.. best.Under], mark);
    }

    /// <summary>Moves to the next row of data.</summary>
    public bool Read()
    {
        try
        {
            while (_reader.Read())
            {
                if (Line > Header.Line && IsData())
                {
                    return true;
                }
            }

            return false;
        }
        catch (CsvFormatException failure)
        {
            throw new Origin(_path).AtLine(Line).Error($"a row near here is longer than {LongestRowBytes} bytes. Is a quote not closed?", failure);
        }
        catch (Exception cause) when (cause is IOException or DecoderFallbackException)
        {
            throw TextFile.Unreadable(_path, cause);
        }
    }

    public string Text(int column) => _reader.GetString(column).TrimEnd((char)DosEndOfFile).Trim();

    /// <summary>NaN for a cell that is empty, or says that it has no value.</summary>
    public double Number(int column)
    {
        ReadOnlySpan<byte> cell = _reader.GetSpan(column);
        return cell.IsEmpty ? double.NaN
            : TryPlain(cell, _marks[column], out double value) || TryNumber(Text(column), column, out value, out string problem) ? value
            : throw Error(column, problem);
    }

    /// <summary>The same for a text of that column, such as one of <see cref="FirstRows"/>.</summary>
    public bool TryNumber(string text, int column, out double value, out string problem)
    {
        if (text == "" || NoValueWords.Contains(text))
        {
            (value, problem) = (double.NaN, "");
            return true;
        }

        _marks[column] ??= MarkOf([text]);
        bool isNumber = NumberText.TryParse(text, "", NumberRange.Any, _marks[column], out value, out problem);
        problem = problem.Replace($"; allowed: {NumberRange.Any}", "");
        return isNumber;
    }

    public InputException Error(int column, string message) => new Origin(_path).AtLine(Line).Error($"{Wording.Printable(Header.Cells[column])}: {message}");

    public void Dispose()
    {
        _reader.Dispose();
        _stream.Dispose();
    }

    /// <summary>A date such as 01.02.2026 proves nothing.</summary>
    private static char? MarkOf(IEnumerable<string> texts) => texts
        .Where(text => text.AsSpan().ContainsAny('.', ',') && NumberText.TryParse(text, "", NumberRange.Any, null, out _, out _))
        .Select(text => NumberText.DecimalMarkOf(text, NumberRange.Any))
        .FirstOrDefault(mark => mark is not null);

    /// <summary>
    /// Nearly every cell is a few digits with a sign and a mark. Those digits and the power of ten are then exact as doubles,
    /// so one division rounds as the library's parser does, in a fraction of its time.
    /// </summary>
    private static bool TryPlain(ReadOnlySpan<byte> cell, char? mark, out double value)
    {
        ReadOnlySpan<byte> unsigned = cell[0] == '-' ? cell[1..] : cell;
        (long whole, long divisor, int digits) = (0, 0, 0);
        foreach (byte letter in unsigned)
        {
            if (char.IsAsciiDigit((char)letter) && ++digits <= ExactDigits)
            {
                (whole, divisor) = ((10 * whole) + (letter - '0'), 10 * divisor);
            }
            else if (letter == mark && divisor == 0)
            {
                divisor = 1;
            }
            else
            {
                value = 0;
                return mark == '.' && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
            }
        }

        value = (double)(cell[0] == '-' ? -whole : whole) / Math.Max(1, divisor);
        return digits > 0;
    }

    private bool IsData()
    {
        ReadOnlySpan<byte> raw = _reader.RawRecord;
        if (raw.StartsWith("# "u8) || raw.IndexOfAnyExcept([(byte)_separator, (byte)' ', (byte)'\t', (byte)'"', DosEndOfFile]) < 0)
        {
            return false;
        }

        bool mayBeHeader = _reader.GetSpan(0) is not [>= (byte)'0' and <= (byte)'9', ..] && Text(0).TrimStart('\uFEFF') == _firstName;
        if (!mayBeHeader && _reader.GetSpan(Header.Cells.Length).IsEmpty && _reader.FieldCount <= Header.Width + 1 && !raw.Contains((byte)'\n'))
        {
            return true;
        }

        CsvRow row = CsvRow.Of(_reader);
        row.CheckUnder(Header, _separator, new Origin(_path));

        // Files that were joined end to end repeat their header.
        return !(mayBeHeader && row.Cells.Skip(1).SequenceEqual(Header.Cells.Skip(1)));
    }
}
