namespace LocoCtrl.Sim.Input;

/// <summary>
/// A table with a header row, as a spreadsheet or a script saves it. The header is the first row that has the
/// columns asked for: finding it also finds the separator and passes over any title.
/// </summary>
internal sealed class CsvTable
{
    private static readonly string[] TotalWords = ["total", "totals", "sum", "grand_total", "итого", "всего", "разом", "усього", "всього"];

    private readonly Origin _file;
    private readonly char _separator;
    private readonly CsvRow _header;
    private readonly CsvRow[] _rows;

    private CsvTable(Origin file, char separator, CsvRow header, CsvRow[] rows) => (_file, _separator, _header, _rows) = (file, separator, header, rows);

    /// <summary>Reads a file that has these columns, and at least one row under them.</summary>
    public static CsvTable Read(string path, params string[] columns) => Parse(TextFile.Read(path), new Origin(path), columns);

    /// <summary>The same for text held in memory.</summary>
    public static CsvTable Parse(string text, Origin file, params string[] columns)
    {
        var tops = CsvRow.Separators.Select(separator => (Separator: separator, Rows: CsvRow.Split(text, separator).Take(CsvRow.SearchedForHeader).ToArray())).ToArray();
        var (separator, header) = tops
            .Select(top => (top.Separator, Header: Array.Find(top.Rows, row => columns.All(row.Names.Contains))))
            .MaxBy(found => found.Header?.Width ?? 0);
        if (header is null)
        {
            throw NoHeader(file, [.. tops.SelectMany(top => top.Rows)], columns);
        }

        // Files that were joined end to end repeat their header.
        CsvRow[] rows = [.. CsvRow.Split(text, separator).Where(row => row.Line > header.Line && !row.IsComment && !row.Cells.SequenceEqual(header.Cells))];
        var table = new CsvTable(file, separator, header, rows);
        table.CheckRows();
        return table;
    }

    /// <summary>Whether <see cref="Parse"/> would find a header with these columns.</summary>
    public static bool HasHeader(string text, params string[] columns) =>
        CsvRow.Separators.Any(separator => CsvRow.Split(text, separator).Take(CsvRow.SearchedForHeader).Any(row => columns.All(row.Names.Contains)));

    public bool Has(string column) => _header.Names.Contains(column);

    public IReadOnlyList<string> Texts(string column)
    {
        string[] names = [.. _header.Names];
        int index = Array.IndexOf(names, column);
        return index == Array.LastIndexOf(names, column)
            ? Array.ConvertAll(_rows, row => row.Cells.ElementAtOrDefault(index) ?? "")
            : throw _file.AtLine(_header.Line).Error($"{column}: duplicate column.");
    }

    /// <summary>Every cell of the column, each of which must be a number in the range.</summary>
    public double[] Numbers(string column, NumberRange range)
    {
        IReadOnlyList<string> texts = Texts(column);
        char? mark = DecimalMark(texts, range);
        double[] values = new double[texts.Count];
        for (int i = 0; i < values.Length; i++)
        {
            if (!NumberText.TryParse(texts[i], column, range, mark, out values[i], out string problem))
            {
                throw Error(i, column, texts[i] == "" ? $"the cell is empty; allowed: {range}." : problem);
            }
        }

        return values;
    }

    /// <summary>The rows that have this text, in any letter case, in the column.</summary>
    public CsvTable Where(string column, string text)
    {
        IReadOnlyList<string> texts = Texts(column);
        return new CsvTable(_file, _separator, _header, [.. _rows.Where((_, i) => texts[i].Equals(text, StringComparison.OrdinalIgnoreCase))]);
    }

    /// <param name="row">Counted from 0, as the values of <see cref="Numbers"/> are.</param>
    public InputException Error(int row, string column, string message) => _file.AtLine(_rows[row].Line).Error($"{column}: {message}");

    private char? DecimalMark(IReadOnlyList<string> texts, NumberRange range)
    {
        char[] proven = [.. texts.Select(text => NumberText.DecimalMarkOf(text, range)).OfType<char>().Distinct()];
        return proven switch
        {
            [char only] => only,
            [] when _separator == ',' && !texts.Any(text => text.Contains(',')) => '.',
            _ => null,
        };
    }

    private void CheckRows()
    {
        if (_rows.Length == 0)
        {
            throw _file.AtLine(_header.Line).Error("there are no rows under the header.");
        }

        foreach (CsvRow row in _rows)
        {
            row.CheckUnder(_header, _separator, _file);
        }

        if (_rows[^1].Names.Any(TotalWords.Contains))
        {
            throw _file.AtLine(_rows[^1].Line).Error("this row looks like a total, not data. Remove it.");
        }
    }

    private static InputException NoHeader(Origin file, CsvRow[] rows, string[] columns)
    {
        if (rows.Length == 0)
        {
            return file.Error("the file is empty.");
        }

        string? Likeness(string name, string column) =>
            UnitNames.OtherUnitHint(name, [column]) ?? (Wording.Nearest(name, [column]) is null ? null : $"Did you mean '{column}'?");

        CsvRow header = rows.MaxBy(row => (columns.Count(column => row.Names.Any(name => Likeness(name, column) is not null)), row.Cells.Length))!;
        string missing = columns.First(column => !header.Names.Contains(column));
        string? near = header.Names.FirstOrDefault(name => Likeness(name, missing) is not null);
        return file.AtLine(header.Line).Error(near is null
            ? $"there is no column '{missing}'. A header row must name: {string.Join(", ", columns)}."
            : $"there is no column '{missing}', but there is {Wording.Quote(near)}. {Likeness(near, missing)}");
    }
}
