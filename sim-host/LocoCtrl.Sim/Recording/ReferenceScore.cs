using LocoCtrl.Firmware;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Recording;

/// <summary>Holds a replay's reference speed against the ground speed of the log that was imported, a row of that file at a time.</summary>
internal sealed class ReferenceScore : IDisposable
{
    public const string FileName = "ground-speed.csv";

    /// <summary>A receiver that gives one fix a second may miss one. Across a longer hole, a straight line is no measurement.</summary>
    private const double LongestHoleS = 2.5;

    private static readonly string[] Columns = ["time_s", "ground_speed_mps"];

    private readonly CsvStream _file;
    private readonly int[] _places;
    private (double TimeS, double SpeedMps) _before = (double.NegativeInfinity, double.NaN);
    private (double TimeS, double SpeedMps) _after = (double.NegativeInfinity, double.NaN);
    private long _steps;
    private double _sumMps;
    private double _sumOfSquares;
    private double _greatestMps;

    private ReferenceScore(string path)
    {
        _file = CsvStream.Open(path, (header, _) => Columns.Count(header.Names.Contains));
        string[] names = [.. _file.Header.Names];
        _places = [.. Columns.Select(column => Array.IndexOf(names, column))];
        if (_places.Contains(-1))
        {
            _file.Dispose();
            throw new Origin(path).Error($"expected the columns {string.Join(" and ", Columns)}, as `import` writes them.");
        }
    }

    /// <summary>In the present step, as is <see cref="ErrorMps"/>. NaN where there is none.</summary>
    public double GroundMps { get; private set; } = double.NaN;

    public double ErrorMps { get; private set; } = double.NaN;

    public double ScoredS { get; private set; }

    public double? MaxErrorMps => _steps > 0 ? _greatestMps : null;

    public double? MeanErrorMps => _steps > 0 ? _sumMps / _steps : null;

    public double? RmsErrorMps => _steps > 0 ? Math.Sqrt(_sumOfSquares / _steps) : null;

    /// <summary>Null where no ground speed lies beside the recording.</summary>
    public static ReferenceScore? Beside(string recording) =>
        Path.Combine(Path.GetDirectoryName(recording) ?? "", FileName) is var path && File.Exists(path) ? new ReferenceScore(path) : null;

    public void Observe(OutputCheck lead)
    {
        GroundMps = At(lead.TimeS);
        bool hasSpeed = lead.Controller is not null && (CutReason)Diagnostics.OfAxle(lead.Output.CutReasons, 0) != CutReason.Boot;

        // A satellite receiver gives no sign, so magnitudes are compared.
        ErrorMps = hasSpeed ? Math.Abs(lead.Output.ReferenceSpeedMmps / Si.Kilo) - Math.Abs(GroundMps) : double.NaN;
        if (!double.IsNaN(ErrorMps))
        {
            _steps++;
            _sumMps += ErrorMps;
            _sumOfSquares += ErrorMps * ErrorMps;
            _greatestMps = Math.Max(_greatestMps, Math.Abs(ErrorMps));
            ScoredS = Math.Round(ScoredS + (lead.Parameters!.StepUs / Si.Mega), 3);
        }
    }

    public void Dispose() => _file.Dispose();

    private double At(double timeS)
    {
        while (_after.TimeS < timeS)
        {
            _before = _after;
            _after = ReadSample();
        }

        double holeS = _after.TimeS - _before.TimeS;
        return timeS == _after.TimeS ? _after.SpeedMps
            : holeS <= LongestHoleS ? double.Lerp(_before.SpeedMps, _after.SpeedMps, (timeS - _before.TimeS) / holeS)
            : double.NaN;
    }

    private (double, double) ReadSample()
    {
        if (!_file.Read())
        {
            return (double.PositiveInfinity, double.NaN);
        }

        double timeS = _file.Number(_places[0]);
        return timeS >= _before.TimeS ? (timeS, _file.Number(_places[1])) : throw _file.Error(_places[0], "every row needs a time, and the times must rise.");
    }
}
