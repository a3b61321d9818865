using System.Globalization;
using System.Text.Unicode;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Logs;

/// <summary>A stretch of a log with no wheel speed at all.</summary>
/// <param name="AtS">On the recording's clock.</param>
internal readonly record struct LogGap(double AtS, double LengthS);

/// <param name="DurationS">On the recording's clock, gaps included.</param>
/// <param name="Notes">What was resampled or assumed.</param>
/// <param name="Warnings">What looks like a mistake in the map.</param>
internal sealed record ImportResult(
    string Vehicle, long Rows, long Steps, int StepMs, double DurationS, int Gaps, long GroundSpeedRows, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings)
{
    public bool OpenLoop { get; } = true;
}

/// <summary>Turns a log into a recording of inputs, holding no more of it than the longest hole that is bridged.</summary>
internal sealed class LogImport
{
    public const string RecordingName = "inputs.rec";
    public const string GroundSpeedName = "ground-speed.csv";
    public const string ResultName = "import.json";

    /// <summary>A recording's clock has 32 bits of microseconds, and cannot tell a much longer gap from a short one.</summary>
    public const double LongestGapS = 1800;

    /// <summary>Of two ground speeds, whose times are written to the microsecond and must rise.</summary>
    private const double LeastApartS = 2e-6;

    private const double DefaultMaxGapS = 2.5;
    private const double IntervalsBridged = 3;

    /// <summary>Rows that lie further apart than this are more likely in the wrong unit than a log of wheel slip.</summary>
    private const double SlowestIntervalS = 10;

    private readonly ResultFolder _files;
    private readonly RecordingWriter _writer;
    private readonly ControllerParameters _parameters;
    private readonly LoggedSensors _sensors;
    private readonly CancellationToken _cancel;
    private readonly double _stepS;
    private readonly double _maxGapS;
    private readonly InputFrame _input = new();
    private readonly OutputFrame _noOutput = new();
    private readonly Queue<(double TimeS, double SpeedMps)> _ground = [];
    private readonly ImportNotes _notes;
    private Stream? _groundFile;
    private long _groundRows;
    private double _lastGroundS = double.NegativeInfinity;

    // The present stretch: the log's times of its first and its latest wheel speed, and its steps so far.
    private double _fromS = double.NaN;
    private double _untilS = double.NegativeInfinity;
    private long _steps;

    /// <summary>The recording's time at the stretch's first step.</summary>
    private long _startUs;

    private LogImport(LogMap map, ResultFolder files, RecordingWriter writer, double maxGapS, CancellationToken cancel)
    {
        (_files, _writer, _maxGapS, _cancel) = (files, writer, maxGapS, cancel);
        _parameters = FirmwareParameters.For(map.Scenario, 0);
        _stepS = map.Scenario.Spec.Controller.StepS;
        _sensors = new LoggedSensors(map, maxGapS);
        _notes = new ImportNotes(map, maxGapS);
    }

    /// <summary>The recording's time at its latest step.</summary>
    private long LatestUs => _startUs + ((_steps - 1) * _parameters.StepUs);

    /// <exception cref="InputException">The log is refused. Whatever the folder held is then as it was.</exception>
    public static ImportResult Run(LogMap map, string log, string folder, CancellationToken cancel = default)
    {
        using var reader = new LogReader(map, log);
        if (reader.UsualIntervalS > SlowestIntervalS && map.Spec.MaxGapS is null)
        {
            throw map.Time.Key.Error($"the rows would be {reader.UsualIntervalS:G6} s apart. Check the unit; if it is right, give max_gap_s.");
        }

        using var files = new ResultFolder(folder);
        files.Check(ResultName);
        string ground = Path.Combine(folder, GroundSpeedName);
        if (map.GroundSpeed is not null || Path.Exists(ground))
        {
            files.Check(GroundSpeedName);
        }

        using var writer = new RecordingWriter(files.Create(RecordingName), withOutputs: false);
        var import = new LogImport(map, files, writer, map.Spec.MaxGapS ?? Math.Max(DefaultMaxGapS, IntervalsBridged * reader.UsualIntervalS), cancel);
        while (reader.Next() is { } sample)
        {
            import.Add(sample);
        }

        import.StepUntil(import._untilS);
        ImportResult result = writer.Steps > 1
            ? import.Finish(map, reader)
            : throw new Origin(log).Error($"the wheel speeds do not span even one step of {map.Scenario.Spec.Controller.StepMs} ms. Check their columns, and the unit of the time.");
        files.Write(ResultName, JsonText.Of(result));
        files.Commit();

        // That of an earlier log would be taken for this one's.
        if (result.GroundSpeedRows == 0)
        {
            File.Delete(ground);
        }

        return result;
    }

    private void Add(in LogSample sample)
    {
        _cancel.ThrowIfCancellationRequested();
        double timeS = sample.TimeS;
        bool hasSpeed = Array.Exists(sample.WheelSpeedMps, speed => !double.IsNaN(speed));
        if (timeS > _untilS + _maxGapS + Channel.SameS)
        {
            // In a gap, where only the last value of each signal matters.
            StepUntil(_untilS);
            _sensors.MoveTo(timeS - _maxGapS);
            _ground.Clear();
            if (hasSpeed)
            {
                Begin(timeS);
            }
        }

        _untilS = hasSpeed ? timeS : _untilS;
        _sensors.Add(sample);
        _notes.Add(sample);
        if (!double.IsNaN(sample.GroundSpeedMps) && timeS > _lastGroundS + LeastApartS)
        {
            _ground.Enqueue((_lastGroundS = timeS, sample.GroundSpeedMps));
        }

        StepUntil(Math.Min(_untilS, timeS - _maxGapS - _stepS));
    }

    /// <summary>The controller starts afresh after a gap, since nothing that it knew still holds.</summary>
    private void Begin(double timeS)
    {
        if (_steps > 0)
        {
            double skippedS = timeS - (_fromS + ((_steps - 1) * _stepS));
            _notes.Add(new LogGap(LatestUs / Si.Mega, timeS - _untilS));
            _startUs = LatestUs + (long)Math.Round(Math.Min(skippedS, LongestGapS) * Si.Mega);
        }

        (_fromS, _steps) = (timeS, 0);
        _writer.Start(0, _parameters);
    }

    private void StepUntil(double endS)
    {
        for (double timeS; (timeS = _fromS + (_steps * _stepS)) <= endS + Channel.SameS;)
        {
            _sensors.Read(timeS, _input);
            _steps++;
            _input.TimeUs = unchecked((int)LatestUs);
            _writer.Record(0, _input, _noOutput);
            while (_ground.TryPeek(out var sample) && sample.TimeS <= timeS + Channel.SameS)
            {
                WriteGround(_ground.Dequeue());
            }
        }
    }

    private void WriteGround((double TimeS, double SpeedMps) sample)
    {
        if (_groundFile is null)
        {
            _groundFile = _files.Create(GroundSpeedName);
            _groundFile.Write("time_s,ground_speed_mps\n"u8);
        }

        Span<byte> line = stackalloc byte[64];
        Utf8.TryWrite(line, CultureInfo.InvariantCulture, $"{(_startUs / Si.Mega) + (sample.TimeS - _fromS):F6},{sample.SpeedMps:F4}\n", out int length);
        _groundFile.Write(line[..length]);
        _groundRows++;
    }

    private ImportResult Finish(LogMap map, LogReader reader)
    {
        _writer.Finish();
        return new ImportResult(
            map.Vehicle.Name,
            reader.Rows,
            _writer.Steps,
            map.Scenario.Spec.Controller.StepMs,
            LatestUs / Si.Mega,
            _notes.Gaps,
            _groundRows,
            [.. _notes.Notes(reader, _sensors, _writer.Steps)],
            [.. _notes.Warnings()]);
    }
}
