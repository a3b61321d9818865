using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Logs;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Fitting;

/// <summary>
/// Finds points of the creep curve in a log, in flat memory. Over each short interval, a driven axle's rail force is its motor's
/// less what turned the wheel faster, and its load is the vehicle file's with the weight transfer of those forces.
/// </summary>
internal sealed class LoggedCreep
{
    /// <summary>Longer than the swing of a drivetrain, and shorter than a slip.</summary>
    private const double ShortestIntervalS = 0.1;

    /// <summary>Unless the map says otherwise, a signal is not interpolated over a longer hole. It lets a satellite receiver miss one fix.</summary>
    private const double UsualLongestHoleS = 2.5;

    /// <summary>Slower than this, slip over speed is mostly noise.</summary>
    private const double LeastSpeedMps = 1;

    /// <summary>With no demand in the log, this share of the greatest tractive effort shows that the brake is off.</summary>
    private const double PullingShare = 0.02;

    /// <summary>Most of a log has next to no slip. Points are drawn for each doubling of slip speed apart, so that the rare slips stay.</summary>
    private const int PointsPerBand = 300;
    private const double FirstBandMps = 0.01;

    private readonly VehicleSpec _vehicle;
    private readonly WeightTransfer _transfer;
    private readonly bool _hasGroundSpeed;
    private readonly double _intervalS;
    private readonly double _longestHoleS;
    private readonly double _releaseS;
    private readonly int[] _driven;
    private readonly int[] _trailing;
    private readonly Channel[] _speeds;
    private readonly Channel[] _forces;
    private readonly Channel _ground;
    private readonly Channel _braking;
    private readonly Channel _reverse;
    private readonly SortedDictionary<int, Band> _bands = [];
    private readonly Random _draws = new(1);
    private long _interval;
    private double _brakedS = double.NegativeInfinity;

    private LoggedCreep(LogMap map, double usualIntervalS)
    {
        _vehicle = map.Vehicle;
        _transfer = new WeightTransfer(_vehicle);
        _hasGroundSpeed = map.GroundSpeed is not null;
        _intervalS = Math.Max(usualIntervalS, ShortestIntervalS);
        _longestHoleS = map.Spec.MaxGapS ?? Math.Max(UsualLongestHoleS, 3 * usualIntervalS);
        (_ground, _braking, _reverse) = (new(_longestHoleS), new(_longestHoleS), new(_longestHoleS));
        _releaseS = _vehicle.Brake.DeadTimeS + (_vehicle.Brake.ReleaseS ?? _vehicle.Brake.BuildUpS);
        int[] axles = [.. Enumerable.Range(0, _vehicle.Axles.Count)];
        _driven = [.. axles.Where(axle => _vehicle.MotorOf(axle) != 0)];
        _trailing = [.. axles.Except(_driven).Where(axle => map.WheelSpeed[axle] is not null)];
        _speeds = [.. axles.Select(_ => new Channel(_longestHoleS))];
        _forces = [.. axles.Select(_ => new Channel(_longestHoleS))];
    }

    /// <returns>The points, and sentences on how they were come by.</returns>
    public static (IReadOnlyList<CreepSample> Samples, IReadOnlyList<string> Notes) Read(LogMap map, string path, CancellationToken cancel)
    {
        using var reader = new LogReader(map, path);
        var log = new LoggedCreep(map, reader.UsualIntervalS);
        if (!log._hasGroundSpeed && log._trailing.Length == 0)
        {
            throw new InputException("Creepage needs the speed over the ground. Give the map a ground_speed, or the wheel speed of an axle with no motor.");
        }

        double latestS = 0;
        while (reader.Next() is { } row)
        {
            cancel.ThrowIfCancellationRequested();
            log.CloseUpTo(Math.Min(latestS, row.TimeS - log._longestHoleS - log._intervalS));
            if (row.TimeS - latestS > log._longestHoleS + log._intervalS)
            {
                log.SkipTo(row.TimeS);
            }

            log.Add(row);
            latestS = row.TimeS;
        }

        log.CloseUpTo(latestS);
        CreepSample[] samples = [.. log._bands.Values.SelectMany(band => band.Kept)];
        return samples.Length >= CreepFit.FewestSamples
            ? (samples, log.Notes(samples.Length, hasDemand: (map.Demand ?? map.BrakeDemand) is not null))
            : throw new Origin(path).Error(
                $"too little of this log can be used. A point needs a wheel speed, a motor force and a ground speed of {LeastSpeedMps} m/s or more, with the brake off.");
    }

    private string[] Notes(int kept, bool hasDemand) =>
    [
        $"The log gives {_bands.Values.Sum(band => band.Seen)} points, each one axle's mean over {Wording.Number(Math.Round(_intervalS, 3))} s. {kept} are used, with the rarer slips kept first.",
        $"Loads and wheel inertia are the vehicle file's. {(_hasGroundSpeed ? "" : "The axles with no motor give the ground speed. ")}"
            + $"Left out: speeds under {LeastSpeedMps} m/s, and {(hasDemand ? "braking, whose friction force is not logged" : "all but traction, since the log has no demand to show braking")}.",
    ];

    private void Add(LogSample row)
    {
        for (int axle = 0; axle < _speeds.Length; axle++)
        {
            _speeds[axle].Add(row.TimeS, row.WheelSpeedMps[axle]);
            _forces[axle].Add(row.TimeS, row.MotorForceN[axle]);
        }

        _ground.Add(row.TimeS, _hasGroundSpeed ? row.GroundSpeedMps : _trailing.Average(axle => row.WheelSpeedMps[axle]));
        _braking.Add(row.TimeS, double.IsNaN(row.Demand) ? double.NaN : row.Demand < 0 ? 1 : 0);
        _reverse.Add(row.TimeS, row.Reverse ? 1 : 0);
    }

    /// <summary>Passes over a hole in the whole log, which may be of days. The interval that is closed next then has no start, and gives no point.</summary>
    private void SkipTo(double timeS)
    {
        Close(_interval * _intervalS);
        _interval = (long)Math.Ceiling(timeS / _intervalS);
        _brakedS = _braking.Held > 0 ? timeS : _brakedS;
    }

    private void CloseUpTo(double timeS)
    {
        for (; _interval * _intervalS <= timeS + Channel.SameS; _interval++)
        {
            Close(_interval * _intervalS);
        }
    }

    private void Close(double timeS)
    {
        Array.ForEach([_ground, _braking, _reverse], channel => channel.MoveTo(timeS));
        double[] railN = new double[_speeds.Length];
        for (int axle = 0; axle < railN.Length; axle++)
        {
            double startMps = _speeds[axle].Value;
            _speeds[axle].MoveTo(timeS);
            _forces[axle].MoveTo(timeS);
            railN[axle] = _forces[axle].Mean - (_vehicle.RotatingMassKg * (_speeds[axle].Value - startMps) / _intervalS);
        }

        _brakedS = _braking.Mean > 0 ? timeS : _brakedS;
        int[] known = Array.FindAll(_driven, axle => !double.IsNaN(railN[axle]));
        if (known.Length == 0 || !(_ground.Mean >= LeastSpeedMps) || timeS - _brakedS <= _releaseS)
        {
            return;
        }

        double meanN = known.Average(axle => railN[axle]);
        if (double.IsNaN(_braking.Mean) && known.Average(axle => _forces[axle].Mean) * _driven.Length < PullingShare * _vehicle.Drive.MaxForceKn * Si.Kilo)
        {
            return;
        }

        // An axle that was not logged moves weight too, and is taken to pull like the others.
        int direction = _reverse.Held > 0 ? -1 : 1;
        double[] loadsN = _transfer.LoadsN([.. railN.Select((forceN, axle) => direction * (!double.IsNaN(forceN) ? forceN : _driven.Contains(axle) ? meanN : 0))]);
        foreach (int axle in known.Where(axle => loadsN[axle] > Math.Abs(railN[axle])))
        {
            Draw(new CreepSample((_speeds[axle].Mean / _ground.Mean) - 1, railN[axle] / loadsN[axle], _ground.Mean, 0.5 * loadsN[axle], axle));
        }
    }

    /// <summary>Every point of a band has the same chance to be kept, however long the log is.</summary>
    private void Draw(CreepSample sample)
    {
        int place = Math.ILogB(Math.Max(Math.Abs(sample.Creepage * sample.SpeedMps) / FirstBandMps, 1));
        Band band = _bands.TryGetValue(place, out Band? found) ? found : _bands[place] = new Band();
        if (band.Seen++ < PointsPerBand)
        {
            band.Kept.Add(sample);
        }
        else if (_draws.NextInt64(band.Seen) is var slot and < PointsPerBand)
        {
            band.Kept[(int)slot] = sample;
        }
    }

    private sealed class Band
    {
        public List<CreepSample> Kept { get; } = [];

        public long Seen { get; set; }
    }
}
