using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Driving.Planning;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>The yardstick for a train with no store: the least fuel or net energy with which it could keep its timetable on its line.</summary>
internal sealed class LineOptimum
{
    private const double JoulesPerKwh = Si.JoulesPerWh * Si.Kilo;

    /// <summary>The run is sampled this often, or on a long line, so many times in all.</summary>
    private const double SampleS = 0.4;
    private const int MostSamples = 20000;

    /// <summary>A run that is later than this is set beside the optimum for the time that it took.</summary>
    private const double LateS = 1;

    private readonly OptimumRequest _request;
    private readonly Simulator _simulator;
    private readonly Timetable _timetable;
    private readonly LineBound _bound;
    private readonly LineTrace _run = new();
    private readonly LineTrace _best = new();
    private readonly List<string> _notes = [];

    private LineOptimum(OptimumRequest request)
    {
        _request = request;
        _simulator = new Simulator(request.Scenario);
        _timetable = _simulator.Automatic!.Timetable;
        _bound = new LineBound(request.Scenario, request.Fineness);
    }

    private double PerUnit => _bound.Cost.CountsFuel ? 1 : JoulesPerKwh;

    private double Used => _simulator.Train.Supplies is var supplies && _bound.Cost.CountsFuel ? supplies.OfEngines(engine => engine.FuelKg)!.Value : supplies.NetTractionJ / JoulesPerKwh;

    public static OptimumResult Solve(OptimumRequest request)
    {
        Scenario scenario = request.Scenario;
        if (!scenario.Spec.Driver.IsAutomatic || scenario.Spec.Driver.TakeOver.Count > 0)
        {
            throw scenario.Error("driver", "the optimum of a train with no store is that of a timetable, so it needs an automatic driver all the way, such as { run_time_s: 120 }.");
        }

        return double.IsFinite(scenario.Line.LengthM) ? new LineOptimum(request).Solve() : throw scenario.Error("track", "the optimum needs a line with an end. Give track.length_m or track.file.");
    }

    private OptimumResult Solve()
    {
        Summary summary = Run();
        bool isWhole = _timetable.Passings.Count == _timetable.Points.Count;
        if (!isWhole && !summary.End!.Failed)
        {
            throw _request.Scenario.Error("duration_s", Invariant($"the run ends at {summary[SummaryKeys.Distance]:0} m, before the end of the line. Leave it out for the optimum."));
        }

        Measure measure = _bound.Cost.CountsFuel ? Measure.Fuel : Measure.NetEnergy;
        double optimum = Least();
        _notes.Add(_bound.Cost.CountsFuel
            ? "Fuel includes idling and the auxiliaries."
            : "Net energy is what the drives draw, less what braking gives to the line. It leaves out the auxiliaries, which the timetable alone decides.");
        Mark[] marks = [.. _timetable.Points.SkipLast(1).Select(point => new Mark(point.PositionM / Si.Kilo, point.IsStop ? "Stop" : "Timing point"))];
        string question = $"The least {measure.Name} with which this train could run this line in {(_request.Scenario.Spec.Driver.IsTimed ? "its timetable" : "the time that it took")}.";
        return new OptimumResult(new RunResult(_request.Scenario, summary), measure, optimum, isWhole ? Used : double.NaN, question)
        {
            Details =
            [
                (SummaryKeys.RunningTime.Name, summary[SummaryKeys.RunningTime]),
                ("max_time_error_s", _timetable.Passings.Zip(_timetable.Points, (passing, point) => (double?)Math.Abs(LatenessS(point, passing))).Max()),
                (SummaryKeys.MaxOverspeed.Name, summary[SummaryKeys.MaxOverspeed]),
            ],
            Plots = LineTrace.Plots(_run, _best, _simulator, measure, marks),
            Notes = _notes,
        };
    }

    private static double LatenessS(TimingPoint point, Passing passing) => passing.TimeS - Math.Clamp(passing.TimeS, point.ArrivalS.Min, point.ArrivalS.Max);

    private Summary Run()
    {
        Train train = _simulator.Train;
        (double TimeS, double PositionM, double SpeedMps) last = (0, 0, train.MeanSpeedMps);
        _run.Add(0, train.SpeedMps, 0, 0);
        return _simulator.Run(Sample, _request.Cancel);

        void Sample()
        {
            double tookS = _simulator.TimeS - last.TimeS;
            if (tookS >= SampleS && (train.PositionM - last.PositionM >= _request.Scenario.Line.LengthM / MostSamples || (train.SpeedMps == 0 && last.SpeedMps > 0)))
            {
                // The wagons' brakes act on no simulated rail, so the effort is found from what it does.
                (double meanMps, double middleM) = (0.5 * (train.MeanSpeedMps + last.SpeedMps), 0.5 * (train.PositionM + last.PositionM));
                double dragN = train.LineForceAtN(middleM) + train.Resistance.AtN(Math.Abs(meanMps)) + (train.TunnelAtNs2PerM2(middleM) * meanMps * meanMps);
                _run.Add(train.PositionM, train.SpeedMps, (train.InertialMassKg * (train.MeanSpeedMps - last.SpeedMps) / tookS) + dragN, Used);
                last = (_simulator.TimeS, train.PositionM, train.SpeedMps == 0 ? 0 : train.MeanSpeedMps);
                _request.Progress?.Report(0.5 * _simulator.Progress);
            }
        }
    }

    /// <summary>NaN where the timetable cannot be kept.</summary>
    private double Least()
    {
        TimingPoint[] points = [.. _timetable.Points.Select(Allowed)];
        if (!_timetable.IsJourney && points.Any(point => double.IsInfinity(point.ArrivalS.Max)))
        {
            _notes.Add("There is no optimum, since a leg with no running time was not finished.");
            return double.NaN;
        }

        (double least, double startM, double dwellS) = (0, 0, 0);
        foreach (TimingPoint[] trip in _timetable.IsJourney ? [points] : points.Chunk(1))
        {
            Course course = _bound.CourseOf(startM, trip);
            if (course.ImpassableAtM is double atM)
            {
                _notes.Add(Invariant($"There is no optimum: from {atM:0} m on, no driving keeps the limits and makes the climbs and the stops."));
                return double.NaN;
            }

            Schedule schedule = _bound.Solve(course, _request.Cancel);
            if (schedule.FirstLate is int late)
            {
                _notes.Add(Invariant($"There is no optimum: no driving reaches {trip[late].PositionM:0} m by {trip[late].ArrivalS.Max:0.##} s. The earliest is {schedule.ArrivalS(late):0.0} s."));
                return double.NaN;
            }

            if (schedule.SpareS > LateS)
            {
                _notes.Add(Invariant($"On the way to {trip[^1].PositionM:0} m, the optimum stands for {schedule.SpareS:0} s, since running more slowly would save nothing."));
            }

            _best.Add(course, schedule, PerUnit, dwellS);
            least += schedule.Cost() + (_bound.Cost.CoastingRate * dwellS);
            (startM, dwellS) = (trip[^1].PositionM, trip[^1].DwellS);
            _request.Progress?.Report(0.5 + (0.5 * startM / _request.Scenario.Line.LengthM));
        }

        return least / PerUnit;
    }

    /// <summary>The point with the time that the optimum is given for it.</summary>
    private TimingPoint Allowed(TimingPoint point, int index)
    {
        if (index >= _timetable.Passings.Count)
        {
            return point;
        }

        Passing passing = _timetable.Passings[index];
        bool isLate = LatenessS(point, passing) > LateS;
        if (isLate)
        {
            _notes.Add(Invariant($"The run was late at {point.PositionM:0} m, so the optimum has its {passing.TimeS:0.0} s there, in place of {point.ArrivalS.Max:0.##} s."));
        }

        return isLate || (!_timetable.IsJourney && double.IsInfinity(point.ArrivalS.Max))
            ? point with { ArrivalS = point.ArrivalS with { Max = passing.TimeS }, DepartureS = point.DepartureS with { Max = Math.Max(point.DepartureS.Max, passing.TimeS + point.DwellS) } }
            : point;
    }
}
