using System.Text;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Pages;

/// <summary>A table that lines up on a terminal and pastes into Markdown. Columns of numbers are set to the right.</summary>
internal sealed class TextTable(params IReadOnlyList<string> headings)
{
    /// <summary>The cell for a figure that has no value.</summary>
    public const string Missing = "-";

    private readonly List<IReadOnlyList<string>> _rows = [];

    public IReadOnlyList<string> Headings => headings;

    public IReadOnlyList<IReadOnlyList<string>> Rows => _rows;

    public TextTable Add(params IReadOnlyList<string> cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Count, headings.Count);
        _rows.Add(cells);
        return this;
    }

    public bool IsNumeric(int column) =>
        _rows.Select(row => row[column]).Where(cell => cell is not ("" or Missing)).ToArray() is { Length: > 0 } cells
        && cells.All(cell => cell.TrimStart('+', '-') is [>= '0' and <= '9', ..]);

    /// <summary>The lines of the table, each with its line end.</summary>
    public override string ToString()
    {
        string[][] lines = [.. _rows.Prepend(headings).Select(row => row.Select(Escape).ToArray())];
        (int Width, bool IsNumeric)[] columns = [.. headings.Select((_, i) => (lines.Max(line => Math.Max(1, line[i].Length)), IsNumeric(i)))];
        var text = new StringBuilder();
        foreach (string[] line in lines)
        {
            IEnumerable<string> cells = line.Zip(columns, (cell, column) => column.IsNumeric ? cell.PadLeft(column.Width) : cell.PadRight(column.Width));
            text.Append("| ").AppendJoin(" | ", cells).AppendLine(" |");
            if (line == lines[0])
            {
                text.Append('|').AppendJoin('|', columns.Select(column => new string('-', column.Width + 1) + (column.IsNumeric ? ':' : '-'))).AppendLine("|");
            }
        }

        return text.ToString();
    }

    private static string Escape(string cell) => Wording.OneLine(cell).Replace("|", "\\|");
}
