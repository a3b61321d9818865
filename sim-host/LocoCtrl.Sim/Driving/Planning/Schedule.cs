using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Driving.Planning;

/// <summary>
/// The cheapest run of a course within its windows of time. Time has one price as long as no window binds. The window that is
/// missed by most is made to bind, and the runs before and after it get prices of their own, until none is missed.
/// </summary>
internal sealed class Schedule
{
    /// <summary>The range of the price, in what full power costs: from where time is worth nothing to where energy is.</summary>
    private const double LeastPriceShare = 1e-6;
    private const double GreatestPriceShare = 300;
    private const double FirstPriceShare = 0.4;
    private const double FirstStride = 0.4;

    /// <summary>The search for a price ends this near to the time, or with the price known this well.</summary>
    private const double NearS = 0.02;
    private const double NearPriceShare = 0.03;

    /// <summary>Runs that meet at speed depend on each other, and are solved in turn so many times.</summary>
    private const int CoupledRounds = 3;

    private readonly Course _course;
    private readonly Event[] _events;
    private readonly double[] _prices;
    private readonly double[] _runS;
    private readonly bool _hasRough;

    /// <param name="rough">The same trip on a coarser grid. Its binding windows are kept, and its prices are the first to be tried.</param>
    public Schedule(Course course, Schedule? rough = null, CancellationToken cancel = default)
    {
        _course = course;
        _hasRough = rough is not null;
        Values = new CostToGo(course, cancel);
        double middleMps = 0.5 * course.HighMps.Max();
        double fullRate = Math.Max(course.Cost.Rate(course.Cost.MostN(middleMps), middleMps), course.Cost.Rate(course.Cost.MostN(0), middleMps) * LeastPriceShare);
        PriceRange = new NumberRange(LeastPriceShare * fullRate, GreatestPriceShare * fullRate);
        _prices = [.. course.Points.Select((_, point) => rough?.Price(point) ?? (FirstPriceShare * fullRate))];
        _runS = new double[_prices.Length];
        _events = [.. course.Points.SelectMany(EventsAt)];
        for (int i = 0; i < _events.Length; i++)
        {
            _events[i].PinS = i == _events.Length - 1 ? _events[i].WindowS.Max : rough?._events[i].PinS;
        }

        SpeedsMps = new double[course.NodesM.Length];
        SpeedsMps[0] = course.StartMps;
        foreach (var (point, node) in course.PointNodes.Index())
        {
            SpeedsMps[node] = Math.Clamp(rough?.SpeedsMps[rough._course.PointNodes[point]] ?? (0.5 * course.HighMps[node]), course.LowMps[node], course.HighMps[node]);
        }

        do
        {
            Solve();
        }
        while (PinWorstMiss());
    }

    public CostToGo Values { get; }

    public NumberRange PriceRange { get; }

    /// <summary>At each node.</summary>
    public double[] SpeedsMps { get; }

    /// <summary>The first timing point that cannot be reached in time, or null.</summary>
    public int? FirstLate => Array.Find(_events, own => own.TimeS > own.WindowS.Max + NearS)?.Point;

    /// <summary>The time that is left unused, since running more slowly would save nothing.</summary>
    public double SpareS => Groups().Where(group => _prices[group.Last] <= PriceRange.Min).Sum(group => Math.Max(0, group.AllowedS - RunS(group)));

    /// <summary>The price of a second on the run to a timing point.</summary>
    public double Price(int point) => _prices[point];

    public double ArrivalS(int point) => Array.Find(_events, own => own.Point == point)!.TimeS;

    /// <summary>How long the train stands at a timing point.</summary>
    public double StandsS(int point) => Array.FindLast(_events, own => own.Point == point)!.TimeS - ArrivalS(point);

    public double StepCost(int step) =>
        _course.Cost.Rate(_course.ForceN(step, SpeedsMps[step], SpeedsMps[step + 1]), 0.5 * (SpeedsMps[step] + SpeedsMps[step + 1])) * StepS(step);

    public double StepS(int step) => _course.TimeS(step, SpeedsMps[step], SpeedsMps[step + 1]);

    /// <summary>The cost of the whole trip. A grid cannot meet a time exactly, so each second that it is out by counts at its price.</summary>
    public double Cost() => Enumerable.Range(0, SpeedsMps.Length - 1).Sum(StepCost) + (_course.Cost.CoastingRate * _events[^1].TimeS)
        + Groups().Sum(group => _prices[group.Last] * (RunS(group) - group.AllowedS));

    private IEnumerable<Event> EventsAt(TimingPoint point, int index)
    {
        yield return new Event(index, point.ArrivalS, dwellS: null);
        if (point.IsStop && index < _course.Points.Count - 1)
        {
            yield return new Event(index, point.DepartureS, point.DwellS);
        }
    }

    /// <summary>The runs between one binding window and the next.</summary>
    private List<Group> Groups()
    {
        List<Group> groups = [];
        (int first, double fromS) = (0, 0);
        foreach (Event own in _events)
        {
            fromS += own.DwellS ?? 0;
            if (own.PinS is double pinS)
            {
                groups.AddRange(own.Point >= first ? [new Group(first, own.Point, pinS - fromS)] : []);
                (first, fromS) = (own.Point + 1, pinS);
            }
        }

        return groups;
    }

    private void Solve()
    {
        List<Group> groups = Groups();
        bool isCoupled = !groups.TrueForAll(group => _course.Points[group.Last].IsStop);
        for (int round = 0; round < (!isCoupled ? 1 : _hasRough ? CoupledRounds - 1 : CoupledRounds); round++)
        {
            for (int i = groups.Count - 1; i >= 0; i--)
            {
                FindPrice(groups[i], _hasRough || round > 0 ? NearPriceShare : FirstStride);
            }

            groups.ForEach(Run);
        }

        double timeS = 0;
        foreach (Event own in _events)
        {
            timeS += own.DwellS ?? _runS[own.Point];
            bool isFlatOut = _prices[own.Point] >= PriceRange.Max;
            own.TimeS = timeS = own.PinS is not double pinS ? timeS : isFlatOut ? Math.Max(pinS, timeS) : pinS;
        }
    }

    private bool PinWorstMiss()
    {
        static double MissS(Event own) => Math.Max(own.WindowS.Min - own.TimeS, own.TimeS - own.WindowS.Max);

        Event? worst = _events.Where(own => own.PinS is null && MissS(own) > NearS).MaxBy(MissS);
        worst?.PinS = Math.Clamp(worst.TimeS, worst.WindowS.Min, worst.WindowS.Max);
        return worst is not null;
    }

    private void FindPrice(Group group, double stride)
    {
        var range = new NumberRange(Math.Log(PriceRange.Min), Math.Log(PriceRange.Max));
        double Late(double logPrice)
        {
            double price = logPrice >= range.Max ? PriceRange.Max : logPrice <= range.Min ? PriceRange.Min : Math.Exp(logPrice);
            Array.Fill(_prices, price, group.First, group.Last - group.First + 1);
            Values.Solve(_course.NodeBefore(group.First), _course.PointNodes[group.Last], price);
            Run(group);

            // Its logarithm is much nearer to a straight line than the time itself.
            return Math.Log(RunS(group) / Math.Max(NearS, group.AllowedS));
        }

        FallingRoot.Find(Late, Math.Log(_prices[group.Last]), range, stride, NearS / Math.Max(1, group.AllowedS), 1.01 * NearPriceShare);
    }

    private void Run(Group group)
    {
        for (int point = group.First; point <= group.Last; point++)
        {
            _runS[point] = 0;
            for (int node = _course.NodeBefore(point); node < _course.PointNodes[point]; node++)
            {
                SpeedsMps[node + 1] = Values.NextMps(node, SpeedsMps[node], _prices[point]);
                _runS[point] += StepS(node);
            }
        }
    }

    private double RunS(Group group) => _runS[group.First..(group.Last + 1)].Sum();

    /// <param name="First">The timing points that it runs to, from this one to the last.</param>
    /// <param name="AllowedS">Its time, less that at stops.</param>
    private sealed record Group(int First, int Last, double AllowedS);

    /// <summary>An arrival at a timing point, or with a dwell, the departure from it.</summary>
    private sealed class Event(int point, NumberRange windowS, double? dwellS)
    {
        public int Point => point;

        public NumberRange WindowS => windowS;

        public double? DwellS => dwellS;

        /// <summary>The end of its window that binds, if one does.</summary>
        public double? PinS { get; set; }

        public double TimeS { get; set; }
    }
}
