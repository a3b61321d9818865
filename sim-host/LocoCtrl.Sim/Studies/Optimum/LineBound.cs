using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Driving.Planning;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>The dynamic programme with none of a driver's margins: the whole of the ratings, the limits and the brakes, and no lag.</summary>
internal sealed class LineBound
{
    private const int CostSpeeds = 500;

    private static readonly Grid Usual = new(StepM: 20, LeastSteps: 300, MostSteps: 2500, Taper: 0.15, LeastStepM: 0.001, Speeds: 300);

    private static readonly Grid Rough = Usual with { StepM = 60, LeastSteps = 60, MostSteps = 1000, Taper = 0.4, Speeds = 80 };

    private readonly Train _train;
    private readonly Rules _rules;
    private readonly Grid _grid;
    private readonly double _startMps;

    public LineBound(Scenario scenario, int fineness)
    {
        ScenarioSpec spec = scenario.Spec;
        _train = new Train(scenario);
        _grid = Usual.Finer(fineness);
        _startMps = spec.StartSpeedKmh / Si.KmhPerMps;
        Cost = new RunningCost(scenario, _train, CostSpeeds * fineness, RailLoss.Of(scenario));
        var limits = new SpeedLimits(scenario, _train);
        double brakeN = (_train.MaxUnitBrakeN * Math.Max(1, spec.Plant.BrakeForceFactor)) + _train.MaxWagonBrakeN;
        _rules = new Rules(
            limits.ChangesM,
            (fromM, toM) => new Allowance(limits.AtMps(0.5 * (fromM + toM)), double.PositiveInfinity, brakeN, spec.Train.ServiceBrakingMps2 ?? double.PositiveInfinity),
            spec.Train.MaxAccelerationMps2 ?? double.PositiveInfinity,
            StartJerkMps3: scenario.Units.Sum(unit => unit.ForceRateNps()) / _train.InertialMassKg,
            StopJerkMps3: scenario.Units.Min(unit => unit.MaxJerkMps3));
    }

    public RunningCost Cost { get; }

    /// <summary>For one trip, whose times count from its start.</summary>
    public Course CourseOf(double startM, IReadOnlyList<TimingPoint> points) => CourseOf(startM, points, _grid);

    /// <summary>Most of the search for the prices of time is done on a coarser grid.</summary>
    public Schedule Solve(Course course, CancellationToken cancel) => new(course, new Schedule(CourseOf(course.NodesM[0], course.Points, Rough), cancel: cancel), cancel);

    private Course CourseOf(double startM, IReadOnlyList<TimingPoint> points, Grid grid) => new(_train, Cost, _rules, grid, startM, startM == 0 ? _startMps : 0, points);
}
