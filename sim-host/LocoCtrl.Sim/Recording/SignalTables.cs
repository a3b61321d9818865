using System.Globalization;
using LocoCtrl.Sim.Results;

namespace LocoCtrl.Sim.Recording;

/// <summary>Writes a replay as CSV: the recorded signals, then the controller's recomputed variables. Each unit has a file for each time that it started.</summary>
internal sealed class SignalTables(ResultFolder folder)
{
    private readonly Dictionary<(int Unit, int Start), (StreamWriter Csv, Func<object?>[] Variables)> _tables = [];

    public void Add(OutputCheck unit, ReadOnlySpan<int> row)
    {
        if (!_tables.TryGetValue((unit.Unit, unit.Starts), out var table))
        {
            table = _tables[(unit.Unit, unit.Starts)] = Begin(unit);
        }

        IEnumerable<object?> variables = table.Variables.Select(read => unit.Controller is null ? null : read());
        table.Csv.WriteLine(string.Join(',', [Cell(unit.TimeS), Cell(unit.Step), .. row.ToArray().Select(signal => Cell(signal)), .. variables.Select(Cell)]));
    }

    /// <summary>Call it before the folder is committed.</summary>
    public void Flush()
    {
        foreach (var (csv, _) in _tables.Values)
        {
            csv.Flush();
        }
    }

    private static string? Cell(object? value) => value switch
    {
        bool flag => flag ? "1" : "0",
        Enum code => code.ToString().Replace(", ", "+", StringComparison.Ordinal),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    private (StreamWriter, Func<object?>[]) Begin(OutputCheck unit)
    {
        string name = $"unit{unit.Unit + 1}{(unit.Starts > 1 ? $"-start{unit.Starts}" : "")}.csv";
        var csv = new StreamWriter(folder.Create(name)) { NewLine = "\n" };
        var variables = unit.Controller is null ? [] : ControllerState.Of(unit.Controller);
        csv.WriteLine(string.Join(',', ["time_s", "step", .. FrameSignals.Names, .. variables.Select(variable => variable.Name)]));
        return (csv, [.. variables.Select(variable => variable.Read)]);
    }
}
