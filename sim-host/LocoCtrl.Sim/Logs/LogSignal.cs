using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Logs;

/// <summary>One column that a map names, and how its numbers become SI or a share.</summary>
/// <param name="Key">Where the map names it.</param>
/// <param name="Most">A greater magnitude, once converted, is no reading.</param>
internal sealed record LogSignal(string Column, Field Key, double Zero, double Factor, double Most)
{
    /// <summary>The name as the map has it, in any letter case; failing that, with any spacing and punctuation.</summary>
    public int[] PlacesIn(CsvRow header)
    {
        int[] Where(Func<string, bool> matches) => [.. header.Cells.Index().Where(cell => matches(cell.Item)).Select(cell => cell.Index)];

        string loose = CsvRow.NameOf(Column);
        return Where(cell => cell == Column) is { Length: > 0 } same ? same
            : Where(cell => cell.Equals(Column, StringComparison.OrdinalIgnoreCase)) is { Length: > 0 } alike ? alike
            : Where(cell => loose != "" && CsvRow.NameOf(cell) == loose);
    }

    public int PlaceIn(CsvRow header, string log) => PlacesIn(header) switch
    {
        [int only] => only,
        [] => throw Key.Error($"{Wording.OneLine(log)} has no column {Wording.Quote(Column)} in line {header.Line}. {Wording.Suggest(Column, header.Cells.Select(Wording.Printable))}"),
        _ => throw new Origin(log).AtLine(header.Line).Error($"{Wording.Printable(Column)}: duplicate column."),
    };
}
