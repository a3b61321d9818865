using System.Globalization;

namespace LocoCtrl.Tests;

/// <summary>The trace.csv in a folder, by its columns.</summary>
internal sealed class SavedTrace
{
    private readonly List<double[]> _rows;

    public SavedTrace(string folder)
    {
        string[] lines = File.ReadAllLines(Path.Combine(folder, "trace.csv"));
        Names = [.. lines[0].Split(',')];
        _rows = [.. lines.Skip(1).Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))];
    }

    public List<string> Names { get; }

    public double[] this[string column] => Names.IndexOf(column) is >= 0 and var index ? [.. _rows.Select(row => row[index])] : throw new KeyNotFoundException(column);

    public double At(double timeS, string column) => this[column][_rows.FindIndex(row => row[0] >= timeS)];
}
