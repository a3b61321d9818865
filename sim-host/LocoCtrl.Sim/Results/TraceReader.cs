using System.Globalization;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Results;

/// <summary>Reads a saved trace.csv a row at a time, since it can be far larger than any file that people write.</summary>
internal sealed class TraceReader : IDisposable
{
    private static readonly string[] NeededColumns = ["time_s", "position_m", "speed_mps"];

    private readonly StreamReader _file;
    private readonly Origin _origin;

    public TraceReader(string path)
    {
        _origin = new Origin(path);
        _file = File.Exists(path) ? new StreamReader(path) : throw new InputException(FileReference.NotFound(path, ""));
        InputFiles.Note(path);
        Names = (_file.ReadLine() ?? "").Split(',');
        if (NeededColumns.FirstOrDefault(column => !Names.Contains(column)) is { } missing)
        {
            _file.Dispose();
            throw _origin.AtLine(1).Error($"there is no column '{missing}'. This must be a trace as `run` wrote it.");
        }
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>Whether the file is a trace with a plant's columns. A pipe has no length, and is not opened.</summary>
    public static bool IsOfARun(string path) =>
        new FileInfo(RealPath.Of(path)) is { Exists: true, Length: > 0 } && !NeededColumns.Except(File.ReadLines(path).FirstOrDefault("").Split(',')).Any();

    /// <param name="takeRow">Gets the same array each time.</param>
    public void ReadRows(Action<double[]> takeRow, CancellationToken cancel)
    {
        double[] row = new double[Names.Count];
        for (long number = 2; _file.ReadLine() is { } line; number++)
        {
            cancel.ThrowIfCancellationRequested();
            if (line != "")
            {
                takeRow(TryParse(line, row) ? row : throw _origin.AtLine(number).Error($"expected {row.Length} numbers with commas between them."));
            }
        }
    }

    public void Dispose() => _file.Dispose();

    private static bool TryParse(ReadOnlySpan<char> line, double[] row)
    {
        int count = 0;
        foreach (Range cell in line.Split(','))
        {
            if (count == row.Length || !double.TryParse(line[cell], NumberStyles.Float, CultureInfo.InvariantCulture, out row[count++]))
            {
                return false;
            }
        }

        return count == row.Length;
    }
}
