using System.Globalization;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>Finds a trace's columns by name.</summary>
/// <param name="unitOfAxle">For each axle in order, its unit counted from 1. Empty where that is not known.</param>
internal sealed class TraceLayout(IReadOnlyList<string> names, IReadOnlyList<int> unitOfAxle)
{
    private const string Axle = "axle#";

    private readonly Dictionary<string, int> _indexes = names.Index().DistinctBy(column => column.Item).ToDictionary(column => column.Item, column => column.Index);

    public static TraceLayout Of(TraceTable table) => new([.. table.All.Select(column => column.Name)], table.UnitOfAxle);

    /// <summary>A column's name, or that of a <see cref="TraceColumn.Family"/>, as <see cref="Find"/> takes it.</summary>
    public static string PatternOf(string name) => name.Split('_', 2) is [("axleN" or "unitN") and var owner, var signal] ? $"{owner[..^1]}#_{signal}" : name;

    public static string Fill(string pattern, int number) => pattern.Replace("#", number.ToString(CultureInfo.InvariantCulture));

    public int? IndexOf(string name) => _indexes.TryGetValue(name, out int index) ? index : null;

    /// <summary>The columns that a name with a `#` stands for, or the one column of any other name.</summary>
    public IEnumerable<Member> Find(string pattern)
    {
        bool isGrouped = pattern.StartsWith(Axle, StringComparison.Ordinal) && unitOfAxle is [.., > 1];
        foreach (int number in pattern.Contains('#') ? Enumerable.Range(1, Hal.Signals.MaxUnits * Hal.Signals.MaxAxles) : [0])
        {
            if (IndexOf(Fill(pattern, number)) is { } index)
            {
                yield return new Member(index, number, isGrouped ? $"Unit {unitOfAxle[number - 1]}" : null);
            }
        }
    }

    /// <param name="Number">What stands for the `#`, or 0.</param>
    /// <param name="Group">An axle's unit, in a train of several: the axles of all would be too many for one plot.</param>
    public sealed record Member(int Index, int Number, string? Group);
}
