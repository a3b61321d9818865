using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Logs;

/// <summary>Watches a log go by, and says what had to be resampled or assumed, and what looks like a mistake in its map.</summary>
internal sealed class ImportNotes(LogMap map, double maxGapS)
{
    private const int GapsListed = 5;

    /// <summary>A wheel spins up or locks in a few tenths of a second.</summary>
    private const double SlowIntervalS = 0.15;

    // Beyond these, a unit or a sign is likely to be wrong.
    private const double MovingMps = 1;
    private const double ClearOfSlipMps = 10;
    private const double SpeedRatio = 1.3;
    private const double ForceOverRating = 1.1;
    private const double TellingShare = 0.01;
    private const double ContraryS = 5;

    private readonly List<LogGap> _firstGaps = [];
    private readonly double _ratedN = map.Vehicle.AxleForceN();
    private readonly double _stepS = map.Scenario.Spec.Controller.StepS;
    private double _gapsS;
    private int _longGaps;
    private double _lastRowS = double.NaN;
    private long _repeatedTimes;

    // Of the times between rows that have a wheel speed, gaps apart.
    private double _lastSpeedS = double.NaN;
    private double _shortestS = double.PositiveInfinity;
    private double _longestS;
    private double _sumS;
    private long _intervals;

    private double _wheelMps = double.NaN;
    private double _forceN = double.NaN;
    private double _fastestMps;
    private double _greatestN;
    private double _greatestDemand;
    private double _wheelSumMps;
    private double _groundSumMps;
    private long _groundRows;
    private double _backwardsS;
    private double _againstDemandS;
    private double _withDemandS;

    public int Gaps { get; private set; }

    public void Add(LogGap gap)
    {
        (Gaps, _gapsS, _longGaps) = (Gaps + 1, _gapsS + gap.LengthS, _longGaps + (gap.LengthS > LogImport.LongestGapS ? 1 : 0));
        if (Gaps <= GapsListed)
        {
            _firstGaps.Add(gap);
        }
    }

    public void Add(in LogSample sample)
    {
        double wheelMps = Mean(sample.WheelSpeedMps, ref _fastestMps);
        if (!double.IsNaN(wheelMps))
        {
            double intervalS = sample.TimeS - _lastSpeedS;
            _repeatedTimes += intervalS <= Channel.SameS ? 1 : 0;
            if (intervalS > Channel.SameS && intervalS <= maxGapS + Channel.SameS)
            {
                (_shortestS, _longestS, _sumS, _intervals) = (Math.Min(_shortestS, intervalS), Math.Max(_longestS, intervalS), _sumS + intervalS, _intervals + 1);
            }

            (_lastSpeedS, _wheelMps) = (sample.TimeS, wheelMps);
        }

        double forceN = Mean(sample.MotorForceN, ref _greatestN);
        _forceN = double.IsNaN(forceN) ? _forceN : forceN;
        _greatestDemand = double.MaxNumber(_greatestDemand, Math.Abs(sample.Demand));
        _groundRows += double.IsNaN(sample.GroundSpeedMps) ? 0 : 1;
        if (Math.Abs(sample.GroundSpeedMps) + Math.Abs(_wheelMps) > ClearOfSlipMps)
        {
            (_wheelSumMps, _groundSumMps) = (_wheelSumMps + Math.Abs(_wheelMps), _groundSumMps + Math.Abs(sample.GroundSpeedMps));
        }

        double rowS = sample.TimeS - _lastRowS <= maxGapS ? sample.TimeS - _lastRowS : 0;
        _lastRowS = sample.TimeS;
        _backwardsS += _wheelMps < -MovingMps ? rowS : 0;
        if (sample.Demand < 0 && Math.Abs(_forceN) > TellingShare * _ratedN)
        {
            (_againstDemandS, _withDemandS) = _forceN > 0 ? (_againstDemandS + rowS, _withDemandS) : (_againstDemandS, _withDemandS + rowS);
        }
    }

    public IEnumerable<string> Notes(LogReader reader, LoggedSensors sensors, long steps) => new[]
    {
        Sampling(),
        _sumS / _intervals > SlowIntervalS ? "At this rate a slip can begin and end between two rows, so what slip control does in a replay is only a rough guide." : null,
        Gaps == 0 ? null : GapsNote(),
        _repeatedTimes == 0 ? null : $"{_repeatedTimes} row(s) repeat the time of the row before. Of each signal, the first value at a time was taken.",
        reader.RowsWithoutTime == 0 ? null : $"{reader.RowsWithoutTime} row(s) with no time were left out.",
        reader.BrokenRows == 0 ? null : $"{reader.BrokenRows} row(s) that break off before their last cell were left out.",
        Missing(sensors.StepsWithoutSpeed, steps, "speed", "The nearest axle that had one stood in, so a slip of that axle alone cannot show."),
        Missing(sensors.StepsWithoutForce, steps, "force", "The nearest driven axle that had one stood in, and with none the force is 0."),
        map.Spec.WheelSpeed.Column is null ? null : "All axles were given the one wheel speed that was logged.",
        (map.Spec.MotorForce ?? map.Spec.MotorCurrent)!.Column is null ? null : "All driven axles were given the same force.",
        map.Spec.MotorCurrent is null ? null : $"Force was found from current with the vehicle's drive.field_knee of {map.Vehicle.Drive.FieldKnee}; field weakening is not allowed for.",
        map.Demand is null ? "The map has no demand, so it was taken to follow the motors' force." : null,
        "The friction brakes were not logged. Their force is the replayed controller's own model of them, and their pressure switches follow the brake demand.",
        map.Vehicle.GovernsEngine() && map.EngineSpeed is null ? "The engine was assumed to run at its rated speed." : null,
        map.Vehicle.Store is not null && map.StoreLevel is null ? $"The store was assumed to stand at {LoggedSensors.AssumedStoreLevel * 100} % of its voltage or pressure." : null,
        "A replay is open loop: the wheels do what they did in the log, whatever the controller commands. So drives and brakes are not checked, "
            + "and while all axles slip the reference speed is off by about their creep, because none can be released to measure it.",
    }.OfType<string>();

    public IEnumerable<string> Warnings()
    {
        string force = map.Spec.MotorCurrent is null ? "motor_force" : "motor_current";
        double ratio = _wheelSumMps / _groundSumMps;
        return new[]
        {
            _fastestMps > SpeedRatio * map.Vehicle.MaxSpeedKmh / Si.KmhPerMps
                ? $"A wheel reaches {_fastestMps * Si.KmhPerMps:0} km/h, and the vehicle's top speed is {map.Vehicle.MaxSpeedKmh:0} km/h. Check the unit of wheel_speed." : null,
            ratio is > SpeedRatio or < 1 / SpeedRatio ? $"On average the wheels run at {ratio:0.00} times the ground speed. Check the units of wheel_speed and ground_speed." : null,
            map.GroundSpeed is not null && _groundRows == 0 ? "The column of ground_speed is empty, so a replay cannot be scored." : null,
            _greatestN > ForceOverRating * _ratedN
                ? $"An axle reaches {_greatestN / Si.Kilo:0.#} kN, and its rating is {_ratedN / Si.Kilo:0.#} kN, so a replay may report an overcurrent. Check {force}, and the vehicle." : null,
            _greatestN < TellingShare * _ratedN ? $"No axle gives over {_greatestN / Si.Kilo:0.###} kN, of a rating of {_ratedN / Si.Kilo:0.#} kN. Check {force}." : null,
            _greatestDemand > 1 + TellingShare ? $"The demand reaches {_greatestDemand:0.##} times its full_scale, and was capped there." : null,
            _backwardsS > ContraryS ? $"The wheels turn backwards for {_backwardsS:0} s, which a replay takes for rolling back. If end 2 led, map the reverser, or give wheel_speed a scale of -1." : null,
            _againstDemandS > Math.Max(ContraryS, _withDemandS) ? $"The motors pull for {_againstDemandS:0} s against a brake demand. If {force} is a magnitude, set unsigned_force." : null,
        }.OfType<string>();
    }

    /// <summary>Of the values that are there, or NaN.</summary>
    private static double Mean(double[] values, ref double greatest)
    {
        (double sum, int count) = (0, 0);
        foreach (double value in values)
        {
            if (!double.IsNaN(value))
            {
                (sum, count, greatest) = (sum + value, count + 1, Math.Max(greatest, Math.Abs(value)));
            }
        }

        return sum / count;
    }

    private string Sampling()
    {
        string rate = _intervals == 0 ? $"No two wheel speeds are within {maxGapS:0.###} s of each other"
            : _longestS - _shortestS < 0.01 * _longestS ? $"The wheel speeds come every {_sumS / _intervals * Si.Kilo:0.###} ms"
            : $"The wheel speeds come unevenly, every {_shortestS * Si.Kilo:0.###} to {_longestS * Si.Kilo:0.###} ms and on average every {_sumS / _intervals * Si.Kilo:0.###} ms";
        return $"{rate}. All was resampled to the controller's step of {_stepS * Si.Kilo:0} ms: speeds and forces along straight lines, and the demand held from row to row.";
    }

    private string GapsNote() =>
        $"The log has {Gaps} gap(s) of over {maxGapS:0.###} s, {_gapsS:0.#} s in all: {string.Join(", ", _firstGaps.Select(gap => $"{gap.LengthS:0.#} s at {gap.AtS:0.#} s"))}"
        + $"{(Gaps > GapsListed ? ", and more" : "")}. The controller starts afresh after each."
        + (_longGaps == 0 ? "" : $" On the recording's clock, {_longGaps} of them were cut to {LogImport.LongestGapS} s.");

    private string? Missing(long[] stepsWithout, long steps, string signal, string remedy)
    {
        string[] axles = [.. stepsWithout.Index().Where(axle => axle.Item > 0).Select(axle => $"axle {axle.Index + 1} {(axle.Item == steps ? "throughout" : $"for {axle.Item * _stepS:0.##} s")}")];
        return axles is [] ? null : $"The {signal} is missing on {string.Join(", ", axles)}. {remedy}";
    }
}
