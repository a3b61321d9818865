using CsvHelper;

namespace LocoCtrl.Sim.Input;

/// <summary>A row of a CSV file that holds anything, without the empty cells at its end.</summary>
/// <param name="Width">The number of cells, with the empty ones at the end.</param>
internal sealed record CsvRow(int Line, string[] Cells, int Width, bool IsComment, bool HasOpenQuote)
{
    public const int SearchedForHeader = 50;

    /// <summary>A header of one column fits every separator. The first is then taken, which leaves decimal commas whole.</summary>
    public static IReadOnlyList<char> Separators { get; } = [';', '\t', ',', '|'];

    /// <summary>The cells as column names.</summary>
    public IEnumerable<string> Names => Cells.Select(NameOf);

    /// <summary>"Mass (t)" is mass_t.</summary>
    public static string NameOf(string cell) => string.Join(
        '_',
        string.Concat(cell.Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public static CsvReaderOptions Options(char separator) => new() { Separator = separator, HasHeader = false, TrimWhitespace = true, TrackLineNumbers = true };

    public static IEnumerable<CsvRow> Split(string text, char separator)
    {
        using var reader = CsvReader.FromText(text, Options(separator));
        while (reader.Read())
        {
            if (Of(reader) is { Cells.Length: > 0 } row)
            {
                yield return row;
            }
        }
    }

    /// <summary>The row at which the reader stands.</summary>
    public static CsvRow Of(CsvReader reader)
    {
        string[] cells = Array.ConvertAll(reader.Current.ToArray(), cell => cell.Trim());

        // A bare # may begin data, such as #N/A or a train's number.
        bool isComment = reader.RawRecord.StartsWith("# "u8);
        bool hasOpenQuote = reader.RawRecord.Contains((byte)'\n') && reader.RawRecord.Count((byte)'"') % 2 == 1;
        return new CsvRow((int)reader.LineNumber, cells[..(Array.FindLastIndex(cells, cell => cell != "") + 1)], reader.FieldCount, isComment, hasOpenQuote);
    }

    /// <summary>Refuses a row whose cells cannot be matched with the header's.</summary>
    public void CheckUnder(CsvRow header, char separator, Origin file)
    {
        if (HasOpenQuote)
        {
            throw file.AtLine(Line).Error("a quote in this row is not closed, and has swallowed the rows after it.");
        }

        if (Cells.Length > header.Cells.Length)
        {
            string cause = separator == ',' ? " With commas between cells, a decimal comma needs quotes; or separate cells with semicolons." : "";
            throw file.AtLine(Line).Error($"this row has {Cells.Length} cells and the header {header.Cells.Length}.{cause}");
        }
    }
}
