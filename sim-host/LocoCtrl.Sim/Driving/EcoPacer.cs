using LocoCtrl.Sim.Driving.Planning;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Driving;

/// <summary>
/// Follows the eco plan to one timing point. Again and again it thinks the rest of the way through, ramps and all, and moves
/// the price of time until that arrives when it is due. The prices form a ladder, whose rungs are solved as they are needed.
/// </summary>
internal sealed class EcoPacer : IPacer
{
    /// <summary>From one rung to the next. Below the lowest, the cruising speed falls by the same ratio.</summary>
    private const double RungRatio = 1.25;

    /// <summary>A forecast further off than this is acted on: little under power, where that is cheap, and more otherwise.</summary>
    private const double PullingSlackS = 0.04;
    private const double CoastingSlackS = 0.25;
    private const double PassingSlackS = 0.5;

    /// <summary>A forecast is itself no surer than this share of the time that is left.</summary>
    private const double SlackShare = 0.0005;

    /// <summary>Between reviews there passes this share of the time that is left.</summary>
    private const double PullingReviewShare = 0.008;
    private const double ReviewShare = 0.03;
    private const double LeastReviewS = 0.4;

    /// <summary>So near the point, nothing can be changed any more.</summary>
    private const double SettledS = 4;

    /// <summary>The train is kept above this share of its mean speed, as on a crest or before a stop.</summary>
    private const double LeastSpeedShare = 0.15;
    private const double LeastCruiseMps = 0.1;
    private const double LeastHorizonS = 30;

    private readonly Leg _leg;
    private readonly Handling _handling;
    private readonly EcoPlan _plan;
    private readonly Pulsing? _pulsing;
    private readonly Dictionary<int, Advice> _rungs = [];
    private readonly int _point;
    private readonly double _dueS;
    private readonly double _leastMps;
    private readonly int _lowestRung;
    private readonly NumberRange _heights;

    /// <summary>The place on the ladder, in rungs above the plan's own price.</summary>
    private double _height;
    private double _reviewAtS = double.NegativeInfinity;
    private Pace _pace;

    /// <param name="tripStartS">The plan's times count from this.</param>
    public EcoPacer(Leg leg, Handling handling, EcoPlan plan, int point, in TrainState start, double tripStartS)
    {
        (_leg, _handling, _plan, _point) = (leg, handling, plan, point);
        _dueS = tripStartS + Math.Clamp(plan.Schedule.ArrivalS(point), Point.ArrivalS.Min, Point.ArrivalS.Max);
        _leastMps = Math.Max(LeastCruiseMps, LeastSpeedShare * Math.Min(leg.TopMps, (Point.PositionM - start.PositionM) / Math.Max(1, _dueS - start.TimeS)));
        _pulsing = handling.MayPulse ? new Pulsing(leg, handling) : null;
        double RungsTo(double price) => Math.Log(price / plan.Schedule.Price(point), RungRatio);

        _lowestRung = (int)Math.Floor(RungsTo(plan.Schedule.PriceRange.Min));
        _heights = new NumberRange(_lowestRung + Math.Log(LeastCruiseMps / leg.TopMps, RungRatio), Math.Ceiling(RungsTo(plan.Schedule.PriceRange.Max)) + 1);
    }

    private TimingPoint Point => _plan.Course.Points[_point];

    public Pace PaceAt(in TrainState now)
    {
        if (now.TimeS >= _reviewAtS)
        {
            Review(now);
        }

        return _pace with { PulseN = _pulsing?.ForceN(now, _pace, PriceAt(_height), Point.PositionM) };
    }

    private double PriceAt(double height) => _plan.Schedule.Price(_point) * Math.Pow(RungRatio, height);

    private void Review(TrainState now)
    {
        double leftS = Math.Max(0, _dueS - now.TimeS);
        double LateS(double height) =>
            Forecast.ArrivalS(_leg, _handling, now, _pace = PaceOf(height, now.PositionM), Point.PositionM, _dueS + Math.Max(leftS, LeastHorizonS), _leastMps) - _dueS;

        bool isPulling = now.ForceN > 0 || now.SpeedMps <= 0;
        double slackS = (SlackShare * leftS) + (!Point.IsStop ? PassingSlackS : isPulling ? PullingSlackS : CoastingSlackS);
        if (Math.Abs(LateS(_height)) > slackS)
        {
            const double FirstStride = 0.25;
            const double NearRungs = 0.002;
            _height = FallingRoot.Find(LateS, _height, _heights, FirstStride, 0.5 * slackS, NearRungs);
        }

        double waitS = Math.Max(LeastReviewS, (isPulling ? PullingReviewShare : ReviewShare) * leftS);
        _reviewAtS = leftS - waitS > SettledS ? now.TimeS + waitS : double.PositiveInfinity;
    }

    private Pace PaceOf(double height, double positionM)
    {
        if (height >= _heights.Max)
        {
            return Pace.Fastest;
        }

        if (height <= _lowestRung)
        {
            return new Pace(_leg.TopMps * Math.Pow(RungRatio, height - _lowestRung), _leastMps, Rung(_lowestRung, positionM));
        }

        int below = (int)Math.Floor(height);
        Advice low = Rung(below, positionM);
        return new Pace(double.PositiveInfinity, _leastMps, height == below ? low : Advice.Between(low, Rung(below + 1, positionM), height - below));
    }

    private Advice Rung(int rung, double positionM)
    {
        if (!_rungs.TryGetValue(rung, out Advice? advice))
        {
            Course course = _plan.Course;
            int lastNode = course.PointNodes[_point];
            int found = Array.BinarySearch(course.NodesM, positionM);
            int firstNode = Math.Clamp(found < 0 ? ~found - 1 : found, course.NodeBefore(_point), lastNode - 1);
            _plan.Schedule.Values.Solve(firstNode, lastNode, PriceAt(rung));
            _rungs[rung] = advice = new Advice(course, _plan.Schedule.Values, firstNode, lastNode);
        }

        return advice;
    }
}
