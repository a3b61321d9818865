using LocoCtrl.Sim.Results;

namespace LocoCtrl.Tests;

/// <summary>The trace.csv in a folder, by its columns.</summary>
internal sealed class SavedTrace
{
    private readonly List<double[]> _rows = [];

    public SavedTrace(string folder)
    {
        using var reader = new TraceReader(Path.Combine(folder, TraceWriter.FileName), ["time_s"], "a trace");
        Names = [.. reader.Names];
        reader.ReadRows(row => _rows.Add([.. row]), CancellationToken.None);
    }

    public List<string> Names { get; }

    public double[] this[string column] => Names.IndexOf(column) is >= 0 and var index ? [.. _rows.Select(row => row[index])] : throw new KeyNotFoundException(column);

    public double At(double timeS, string column) => this[column][_rows.FindIndex(row => row[0] >= timeS)];
}
