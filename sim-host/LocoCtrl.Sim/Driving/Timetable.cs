using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Driving;

/// <summary>How the train reached a timing point. Times count from the start of its trip.</summary>
internal readonly record struct Passing(double TimeS, double SpeedMps);

/// <summary>
/// What an automatic driver is to keep, and how it has been kept. It is made of trips, each timed from its own departure:
/// a journey is one trip, and otherwise each leg is one.
/// </summary>
internal sealed class Timetable
{
    private const double ToleranceS = 0.5;
    private const double EcoToleranceS = 1;
    private const int MostMissesTold = 3;

    private readonly List<Passing> _passings = [];
    private readonly List<string> _misses = [];
    private readonly double _toleranceS;

    public Timetable(Scenario scenario)
    {
        DriverSpec driver = scenario.Spec.Driver;
        Line line = scenario.Line;
        IsJourney = line.Journey.Count > 0;
        _toleranceS = driver.IsEco ? EcoToleranceS : ToleranceS;
        Points = IsJourney ? line.Journey : [.. line.StopsM.Append(line.LengthM).Select((stopM, leg) => new TimingPoint(
            stopM,
            driver.RunTimeOf(leg) is double runTimeS && double.IsFinite(stopM) ? new NumberRange(runTimeS, runTimeS) : NumberRange.Any,
            new NumberRange(0, 0),
            NumberRange.Any,
            driver.DwellAfter(leg)))];
    }

    public bool IsJourney { get; }

    /// <summary>Every stop is one, and the last is the end of the line, which may be at infinity.</summary>
    public IReadOnlyList<TimingPoint> Points { get; }

    /// <summary>One for each point that has been reached.</summary>
    public IReadOnlyList<Passing> Passings => _passings;

    public TimingPoint Next => Points[_passings.Count];

    /// <summary>The windows that have been missed, in words, or null.</summary>
    public string? Misses => _misses.Count == 0 ? null
        : string.Join(' ', _misses.Take(MostMissesTold)) + (_misses.Count > MostMissesTold ? $" {_misses.Count - MostMissesTold} more windows were missed." : "");

    /// <summary>Notes that the next point has been reached.</summary>
    public void Reach(Passing passing)
    {
        TimingPoint point = Next;
        _passings.Add(passing);
        double lateS = passing.TimeS - Math.Clamp(passing.TimeS, point.ArrivalS.Min, point.ArrivalS.Max);
        if (Math.Abs(lateS) > _toleranceS)
        {
            string remedy = lateS > 0 ? "`driver: fastest` gives the least time" : "the train cannot be driven so slowly";
            _misses.Add(IsJourney
                ? Invariant($"The time window at {point.PositionM:0} m was missed: the train was there at {passing.TimeS:0.0} s, {Math.Abs(lateS):0.0} s {(lateS > 0 ? "late" : "early")}.")
                : Invariant($"The run_time_s of {point.ArrivalS.Max:0.##} s cannot be met: the run to the stop at {point.PositionM:0} m took {passing.TimeS:0.0} s, and {remedy}."));
        }

        double fastMps = passing.SpeedMps - Math.Clamp(passing.SpeedMps, point.SpeedMps.Min, point.SpeedMps.Max);
        if (Math.Abs(fastMps) > LimitWatch.ToleranceMps)
        {
            _misses.Add(Invariant($"The speed window at {point.PositionM:0} m was missed: the train passed at {passing.SpeedMps * Si.KmhPerMps:0.0} km/h, ")
                + Invariant($"{Math.Abs(fastMps) * Si.KmhPerMps:0.0} km/h too {(fastMps > 0 ? "fast" : "slow")}."));
        }
    }
}
