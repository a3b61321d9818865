using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>
/// The dynamic program for one unit. It works the cost to go backwards over the store's states, with the engine running and stopped, and then
/// follows it forwards from the true start. The figure is that of this forward pass, so the grid affects only how well it chooses.
/// </summary>
internal sealed class StoreProgram
{
    // Energy that the store lacks is bought at these multiples of the source's price. A wall would spread through the interpolation,
    // and a price can only lower the optimum.
    private const double LackingOnTheWay = 20;
    private const double LackingAtTheEnd = 2.5;

    /// <summary>Beyond this many values, only some stages' costs are kept and the rest are worked out again.</summary>
    private const long UsualKeptValues = 40_000_000;

    private readonly IReadOnlyList<StoreStage> _stages;
    private readonly StoreSource _source;
    private readonly StoreGrid _grid;
    private readonly double _startJ;
    private readonly double _endJ;
    private readonly int _row;
    private readonly int _states;
    private readonly StoreReach[] _reaches;
    private double _reachesForS;

    /// <param name="endJ">The usable energy to end with, or more.</param>
    /// <param name="highestSignal">A run that went past full lets the optimum do so.</param>
    public StoreProgram(VehicleSpec vehicle, SupplySpec supply, IReadOnlyList<StoreStage> stages, double endJ, double highestSignal = 1, int fineness = 1)
    {
        StoreSpec store = vehicle.Store!;
        _stages = stages;
        _source = StoreSource.Of(vehicle, supply, fineness);
        _startJ = store.CapacityJ() * store.StartPercent / 100;
        _endJ = endJ;
        double usedJ = stages.Sum(stage => (stage.TractionW + stage.AuxiliaryW) * stage.DurationS) / store.Efficiency;
        _grid = StoreGrid.Of(store, Math.Max(1, highestSignal), usedJ + Math.Abs(endJ - _startJ) + Si.Kilo, fineness);

        // A spare node at the end of each row, and a spare row, save the interpolation a test at the edges.
        _row = _grid.ChargeCells + 2;
        _states = _row * (_grid.HeatCells + (_grid.HeatCells > 0 ? 2 : 1));
        _reaches = new StoreReach[_states];
    }

    public long KeptValues { get; init; } = UsualKeptValues;

    /// <summary>The start, and the end of each stage.</summary>
    public StorePoint[] Solve(Action<double>? progress = null, CancellationToken cancel = default)
    {
        int count = _stages.Count;
        int block = (int)Math.Max(Math.Sqrt(count) + 1, KeptValues / (2 * _states));
        var toGo = new float[]?[count + 1];
        float[] later = toGo[count] = AtTheEnd();
        for (int i = count - 1; i > 0; i--)
        {
            cancel.ThrowIfCancellationRequested();
            progress?.Invoke(1 - ((double)i / count));
            later = StepBack(_stages[i], later);
            toGo[i] = i < block || i % block == 0 ? later : null;
        }

        var points = new StorePoint[count + 1];
        points[0] = new StorePoint(0, _startJ, true, 0);
        double charge = _grid.ChargeOf(_startJ);
        double heat = _grid.SettledHeat(charge);
        for (int i = 0; i < count; i++)
        {
            for (int back = toGo[i + 1] is null ? Math.Min(count, i + block) - 1 : i; back > i; back--)
            {
                cancel.ThrowIfCancellationRequested();
                toGo[back] = StepBack(_stages[back], toGo[back + 1]!);
            }

            points[i + 1] = StepOn(_stages[i], toGo[i + 1]!, points[i], ref charge, ref heat);
            toGo[i + 1] = null;
        }

        // The grid leaves the end a little short or over. The first is made up at the plain price, which errs low.
        points[count] = points[count] with { Spent = points[count].Spent + (EndCost(charge) / LackingAtTheEnd) };
        return points;
    }

    private double EndCost(double charge) => LackingAtTheEnd * _source.CostPerJ * Math.Max(0, _endJ - _grid.UsableJ(charge));

    /// <summary>A table of costs to go has the states with the engine running, and then those with it stopped.</summary>
    private float[] AtTheEnd() => [.. Enumerable.Range(0, 2 * _states).Select(state => (float)EndCost(state % _row))];

    private float[] StepBack(in StoreStage stage, float[] later)
    {
        StoreChoices running = _source.Running(stage);
        StoreChoices stopped = _source.Stopped(stage);
        bool known = _reachesForS == stage.DurationS;
        _reachesForS = stage.DurationS;
        float[] now = new float[2 * _states];
        double startCost = _source.StartCost;

        // Only differences matter, and leaving out the rest keeps them within a float's precision on a long run.
        double offset = later[_grid.ChargeCells];
        for (int heat = 0; heat <= _grid.HeatCells; heat++)
        {
            for (int charge = 0; charge <= _grid.ChargeCells; charge++)
            {
                int state = (heat * _row) + charge;
                ref StoreReach reach = ref _reaches[state];
                if (!known)
                {
                    reach = _grid.Reach(charge, heat, stage.DurationS);
                }

                double on = Best(running, reach, charge, later.AsSpan(0, _states)).Total - offset;
                double off = Best(stopped, reach, charge, later.AsSpan(_states)).Total - offset;
                now[state] = (float)(on < off ? on : off);
                now[_states + state] = (float)(on + startCost < off ? on + startCost : off);
            }
        }

        return now;
    }

    private StorePoint StepOn(in StoreStage stage, float[] later, in StorePoint from, ref double charge, ref double heat)
    {
        StoreReach reach = _grid.Reach(charge, heat, stage.DurationS);
        Move on = Best(_source.Running(stage), reach, charge, later.AsSpan(0, _states));
        Move off = Best(_source.Stopped(stage), reach, charge, later.AsSpan(_states));
        double startCost = from.Running ? 0 : _source.StartCost;
        bool running = on.Total + startCost <= off.Total;
        charge = Math.Clamp(charge + reach.CellsFor((running ? on : off).InwardJ), 0, _grid.ChargeCells);
        heat = reach.Heat;
        return new StorePoint(from.TimeS + stage.DurationS, _grid.UsableJ(charge), running, from.Spent + (running ? on.Cost + startCost : off.Cost));
    }

    /// <summary>Tries each choice that the store can follow, and the mixes at which it reaches a limit.</summary>
    private Move Best(StoreChoices choices, in StoreReach reach, double charge, ReadOnlySpan<float> later)
    {
        double[] inwardJ = choices.InwardJ;
        double[] costs = choices.Cost;
        double leastJ = reach.LeastJ;
        double mostJ = double.MaxNative(leastJ, double.MinNative(reach.RoomJ, reach.FlowJ - choices.DrawnJ));
        double heat = double.MaxNative(0, double.MinNative(reach.Heat, _grid.HeatCells));
        int lower = (int)heat * _row;
        int upper = _grid.HeatCells > 0 ? lower + _row : lower;
        double heatShare = heat - (int)heat;
        var best = new Move(double.PositiveInfinity, 0, 0);
        for (int i = 0; i < inwardJ.Length; i++)
        {
            double joules = inwardJ[i];
            double cost = costs[i];
            if (joules < leastJ)
            {
                bool last = i == inwardJ.Length - 1;
                if (!last && inwardJ[i + 1] <= leastJ)
                {
                    continue;
                }

                cost += (leastJ - joules) * (last ? LackingOnTheWay * _source.CostPerJ : (costs[i + 1] - cost) / (inwardJ[i + 1] - joules));
                joules = leastJ;
            }
            else if (joules > mostJ && i > 0)
            {
                cost = double.Lerp(costs[i - 1], cost, (mostJ - inwardJ[i - 1]) / (joules - inwardJ[i - 1]));
                joules = mostJ;
                i = inwardJ.Length;
            }

            double next = double.MaxNative(0, double.MinNative(charge + reach.CellsFor(joules), _grid.ChargeCells));
            int cell = (int)next;
            double share = next - cell;
            double cooler = later[lower + cell] + ((later[lower + cell + 1] - later[lower + cell]) * share);
            double warmer = later[upper + cell] + ((later[upper + cell + 1] - later[upper + cell]) * share);
            double total = cost + cooler + ((warmer - cooler) * heatShare);
            if (total < best.Total)
            {
                best = new Move(total, cost, joules);
            }
        }

        return best;
    }

    /// <param name="Total">The stage's cost and the cost to go after it.</param>
    private readonly record struct Move(double Total, double Cost, double InwardJ);
}
