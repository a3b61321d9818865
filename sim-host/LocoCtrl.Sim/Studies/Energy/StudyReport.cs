using LocoCtrl.Sim.Pages;

namespace LocoCtrl.Sim.Studies.Energy;

/// <summary>What a study is given.</summary>
/// <param name="Sets">Each `KEY=VALUE`, laid over the study's scenario and under the keys that it varies.</param>
internal sealed record StudyRequest(IReadOnlyList<string> Sets, IProgress<double>? Progress = null, CancellationToken Cancel = default);

/// <summary>What a study found.</summary>
internal sealed record StudyReport(string Title, IReadOnlyList<Plot> Plots, IReadOnlyList<StudyTable> Tables, IReadOnlyList<string> Notes)
{
    public Page ToPage()
    {
        Page page = new Page(Title).Plots(Plots);
        foreach (StudyTable table in Tables)
        {
            page.Heading(table.Title).Table(table.ToText());
        }

        return Notes.Aggregate(page, (sum, note) => sum.Text(note));
    }
}

/// <param name="Name">Its key in JSON.</param>
/// <param name="Columns">Names that end in their unit, as summary keys do.</param>
/// <param name="Rows">Each cell is a text, a number, or null where there is no value.</param>
internal sealed record StudyTable(string Name, string Title, IReadOnlyList<string> Columns, IReadOnlyList<object?[]> Rows)
{
    public IEnumerable<Dictionary<string, object?>> ToRecords() => Rows.Select(row => Columns.Zip(row).ToDictionary());

    public TextTable ToText() => Rows.Aggregate(
        new TextTable([.. Columns.Select(Figures.Label)]),
        (table, row) => table.Add([.. row.Select(cell => cell as string ?? Figures.Number((double?)cell))]));

    /// <summary>A missing value is NaN.</summary>
    public double[] Column(string name) => [.. ToRecords().Select(row => (double?)row[name] ?? double.NaN)];
}
