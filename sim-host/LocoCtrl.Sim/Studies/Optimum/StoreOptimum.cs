using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>The yardstick for a train with stores: runs it, and finds the least with which each unit could have done the same work.</summary>
internal sealed class StoreOptimum
{
    private const double JoulesPerKwh = Si.Kilo * Si.JoulesPerWh;
    private const int MostPlotPoints = 4000;

    /// <summary>The part of the progress that stands for the run.</summary>
    private const double RunShare = 0.5;

    private readonly RunResult _run;
    private readonly Solved[] _units;

    /// <summary>Turns what a <see cref="StorePoint"/> has spent into the measure's unit.</summary>
    private readonly double _scale;

    public StoreOptimum(OptimumRequest request)
    {
        Scenario scenario = request.Scenario;
        var simulator = new Simulator(scenario);
        TractionUnit[] stored = [.. simulator.Train.Units.ToArray().Where(unit => unit.Supply.Store is not null)];
        bool burns = stored.Any(unit => unit.Supply.Engine is not null);
        StoreDuty[] duties = [.. stored.Where(unit => !burns || unit.Supply.Engine is not null).Select(unit => new StoreDuty(unit, simulator.StepS, request.Fineness))];
        _run = new RunResult(scenario, simulator.Run(Observe, request.Cancel));
        _units = [.. duties.Select(SolveUnit)];
        _scale = burns ? 1 : 1 / JoulesPerKwh;
        Measure = burns ? Measure.Fuel : Measure.NetEnergy;
        Achieved = Of(simulator.Train.Supplies, Measure);
        Optimum = Achieved - (_scale * _units.Sum(unit => unit.Duty.Run[^1].Spent - unit.Best[^1].Spent));

        // Net energy already counts what the stores gain.
        StoredWorth = !burns ? 0 : _units.Sum(unit => (unit.Duty.Run[^1].UsableJ - unit.Duty.Run[0].UsableJ) * WorthKgPerJ(unit.Duty.Vehicle));

        void Observe()
        {
            Array.ForEach(duties, duty => duty.Observe());
            request.Progress?.Report(RunShare * simulator.Progress);
        }

        Solved SolveUnit(StoreDuty duty, int index)
        {
            duty.Close();
            var program = new StoreProgram(duty.Vehicle, scenario.Spec.Supply, duty.Stages, duty.Run[^1].UsableJ, duty.HighestSignal, request.Fineness);
            return new Solved(duty, program.Solve(share => request.Progress?.Report(double.Lerp(RunShare, 1, (index + share) / duties.Length)), request.Cancel));
        }
    }

    public Measure Measure { get; }

    public double Achieved { get; }

    public double Optimum { get; }

    /// <summary>The fuel that the stores' gain over the run stands for; negative for a loss.</summary>
    public double StoredWorth { get; }

    public Summary Summary => _run.Summary;

    /// <summary>The first unit that was solved.</summary>
    public Solved Lead => _units[0];

    public static OptimumResult Solve(OptimumRequest request) => new StoreOptimum(request).ToResult();

    /// <summary>The measure, of any train.</summary>
    public static double Of(SupplyTotals supplies, Measure measure) =>
        measure == Measure.Fuel ? supplies.OfEngines(engine => engine.FuelKg) ?? 0 : supplies.NetTractionJ / JoulesPerKwh;

    /// <summary>A stored joule is taken to be worth what the engine burns for one at its rated power.</summary>
    private static double WorthKgPerJ(VehicleSpec vehicle) => vehicle.Engine!.RatedFuelGPerKwh / Si.Kilo / JoulesPerKwh;

    private static double Starts(IReadOnlyList<StorePoint> points) => points.Zip(points.Skip(1)).Count(pair => !pair.First.Running && pair.Second.Running);

    private static double StoppedS(IReadOnlyList<StorePoint> points) => points.Zip(points.Skip(1)).Sum(pair => pair.Second.Running ? 0 : pair.Second.TimeS - pair.First.TimeS);

    private OptimumResult ToResult()
    {
        bool burns = Measure == Measure.Fuel;
        (string, double?)[] engines =
        [
            ("run_engine_starts", _units.Sum(unit => Starts(unit.Duty.Run))),
            ("optimum_engine_starts", _units.Sum(unit => Starts(unit.Best))),
            ("run_engine_off_s", _units.Sum(unit => StoppedS(unit.Duty.Run))),
            ("optimum_engine_off_s", _units.Sum(unit => StoppedS(unit.Best))),
        ];
        return new OptimumResult(_run, Measure, Optimum, Achieved, $"The least {Measure.Name} for the same speed trace and the same final charge.")
        {
            Details =
            [
                ("run_final_charge_kwh", _units.Sum(unit => unit.Duty.Run[^1].UsableJ) / JoulesPerKwh),
                ("optimum_final_charge_kwh", _units.Sum(unit => unit.Best[^1].UsableJ) / JoulesPerKwh),
                .. burns ? engines : [],
            ],
            Plots = [.. Plots(burns)],
            Notes =
            [
                "Each unit gives the same effort at its rims as in the run, and the wagons brake as they did. The optimum knows the whole trip, and keeps no reserve.",
                burns ? "Its engine takes any speed at once, and may be stopped for any time. Each start costs its fuel." : "It does not hold down the line's current.",
            ],
        };
    }

    private IEnumerable<Plot> Plots(bool burns)
    {
        int stride = 1 + (Lead.Best.Length / MostPlotPoints);
        double[] Pick(IReadOnlyList<StorePoint> points, Func<StorePoint, double> figure) =>
            [.. points.Where((_, i) => i % stride == 0 || i == points.Count - 1).Select(figure)];
        double[] timesS = Pick(Lead.Best, point => point.TimeS);
        Plot Both(string title, string unit, Func<StorePoint, double> figure) =>
            new(title, "Time, s", unit, [OptimumResult.OfRun(timesS, Pick(Lead.Duty.Run, figure)), OptimumResult.OfOptimum(timesS, Pick(Lead.Best, figure))])
            {
                Link = "time",
                Note = _units.Length > 1 ? "Of the first unit with a store." : "",
            };

        double capacityJ = Lead.Duty.Vehicle.Store!.CapacityJ();
        yield return Both("Charge of the store", "%", point => 100 * point.UsableJ / capacityJ) with { ShowsZero = true };
        if (burns)
        {
            Plot engine = Both("Engine running", "", point => point.Running ? 0 : double.NaN);
            yield return engine with
            {
                Lanes = [.. engine.Series.Select(series => series.Name)],
                Series = [.. engine.Series.Select((series, lane) => series with { Y = [.. series.Y.Select(y => y + lane)], Style = SeriesStyle.Spans })],
            };
        }

        yield return Both(burns ? "Fuel burnt" : "Energy from the line", Measure.Unit, point => _scale * point.Spent);
    }

    /// <param name="Best">The optimum's way, point for point beside the run's.</param>
    internal sealed record Solved(StoreDuty Duty, StorePoint[] Best);
}
