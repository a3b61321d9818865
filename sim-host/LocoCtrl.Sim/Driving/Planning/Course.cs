using System.Runtime.CompilerServices;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Driving.Planning;

/// <summary>What the train may do on one step of a course.</summary>
/// <param name="TractionN">A limit beside the ratings.</param>
/// <param name="BrakeN">The greatest braking effort.</param>
/// <param name="BrakingMps2">The greatest deceleration, with grade and resistance.</param>
internal readonly record struct Allowance(double LimitMps, double TractionN, double BrakeN, double BrakingMps2);

/// <summary>What the train may do along a whole course.</summary>
/// <param name="CutsM">Where the limit changes.</param>
/// <param name="Between">For the step between two places.</param>
/// <param name="StartJerkMps3">How fast the tractive effort can build up from a stop.</param>
/// <param name="StopJerkMps3">How fast the deceleration may fade into one.</param>
internal sealed record Rules(IEnumerable<double> CutsM, Func<double, double, Allowance> Between, double AccelerationMps2, double StartJerkMps3, double StopJerkMps3);

/// <summary>How finely a course is cut.</summary>
/// <param name="StepM">The longest step, on a course of usual length.</param>
/// <param name="LeastSteps">A short course has shorter steps.</param>
/// <param name="MostSteps">A very long one has longer steps.</param>
/// <param name="Taper">Near a stop, a step is at most this share of the distance to it.</param>
/// <param name="Speeds">Into how many equal cells the range of speed is cut.</param>
internal sealed record Grid(double StepM, int LeastSteps, int MostSteps, double Taper, double LeastStepM, int Speeds)
{
    public Grid Finer(int times) => new(StepM / times, LeastSteps * times, MostSteps * times, Taper / times, LeastStepM / times, Speeds * times);
}

/// <summary>
/// A run through timing points, cut into steps of steady acceleration, for the train as one mass. At each node it knows the
/// speeds from which the rest can still be done: slow enough to brake for what is ahead, and fast enough to climb it.
/// </summary>
internal sealed class Course
{
    /// <summary>A train between stops never quite stands, so that every step takes a finite time.</summary>
    private const double CrawlMps = 1e-3;

    /// <summary>The jerk limits are applied this near a stop.</summary>
    private const double RampM = 150;

    /// <summary>The first and the last acceleration of a run, as the time in which its jerk builds them up: a control step, and the span over which jerk is measured.</summary>
    private const double FirstS = 0.02;
    private const double LastS = 0.2;

    private readonly TrainResistance _resistance;
    private readonly Rules _rules;
    private readonly Step[] _steps;

    /// <param name="points">The last is a stop.</param>
    public Course(Train train, RunningCost cost, Rules rules, Grid grid, double startM, double startMps, IReadOnlyList<TimingPoint> points)
    {
        _resistance = train.Resistance;
        _rules = rules;
        MassKg = train.InertialMassKg;
        Cost = cost;
        Points = points;
        StartMps = startMps;
        double[] stopsM = [startM, .. points.Where(point => point.IsStop).Select(point => point.PositionM)];
        NodesM = [.. Cut(stopsM, rules.CutsM.Concat(points.Select(point => point.PositionM)), grid)];
        PointNodes = [.. points.Select(point => Array.BinarySearch(NodesM, point.PositionM))];
        _steps = [.. NodesM.Zip(NodesM.Skip(1), (fromM, toM) => StepOf(train, stopsM, fromM, toM))];
        LowMps = new double[NodesM.Length];
        HighMps = new double[NodesM.Length];
        Bound();
        CellMps = HighMps.Max() / grid.Speeds;
    }

    public double MassKg { get; }

    public RunningCost Cost { get; }

    public IReadOnlyList<TimingPoint> Points { get; }

    public double StartMps { get; }

    public double[] NodesM { get; }

    public int[] PointNodes { get; }

    public double[] LowMps { get; }

    public double[] HighMps { get; }

    /// <summary>The spacing of the speeds at each node.</summary>
    public double CellMps { get; }

    /// <summary>A place that the train cannot get past within its ratings and the limits, or null.</summary>
    public double? ImpassableAtM { get; private set; }

    /// <summary>The node at which the run to a timing point begins.</summary>
    public int NodeBefore(int point) => point == 0 ? 0 : PointNodes[point - 1];

    public double LimitMps(int step) => _steps[step].Allowed.LimitMps;

    /// <summary>The force that takes the train from one speed to another in a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ForceN(int step, double fromMps, double toMps)
    {
        ref readonly Step own = ref _steps[step];
        return (0.5 * MassKg * ((toMps * toMps) - (fromMps * fromMps)) / own.LengthM) + DragN(own, 0.5 * (fromMps + toMps));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TimeS(int step, double fromMps, double toMps) => 2 * _steps[step].LengthM / (fromMps + toMps);

    /// <summary>The speed after a step with a steady force.</summary>
    public double AfterMps(int step, double fromMps, double forceN)
    {
        ref readonly Step own = ref _steps[step];
        double perN = 2 * own.LengthM / MassKg;
        double guessMps = Root((fromMps * fromMps) + (perN * (forceN - DragN(own, fromMps))));
        return Root((fromMps * fromMps) + (perN * (forceN - DragN(own, 0.5 * (fromMps + guessMps)))));
    }

    public double FastestAfterMps(int step, double fromMps) => Across(step, fromMps, pulling: true, direction: 1);

    public double SlowestAfterMps(int step, double fromMps) => Across(step, fromMps, pulling: false, direction: 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Root(double squareM2ps2) => Math.Sqrt(double.MaxNative(0, squareM2ps2));

    private static IEnumerable<double> Cut(double[] stopsM, IEnumerable<double> cutsM, Grid grid)
    {
        double lengthM = stopsM[^1] - stopsM[0];
        double atM = stopsM[0];
        int leg = 0;
        yield return atM;
        foreach (double cutM in cutsM.Where(cutM => cutM > stopsM[0] && cutM <= stopsM[^1]).Distinct().Order())
        {
            (double fromM, double toM) = (stopsM[leg], stopsM[leg + 1]);
            double longestM = Math.Min(Math.Max(grid.StepM, lengthM / grid.MostSteps), (toM - fromM) / grid.LeastSteps);
            while (atM < cutM)
            {
                double stepM = Math.Min(longestM, Math.Max(grid.LeastStepM, grid.Taper * Math.Min(atM - fromM, (toM - atM) / (1 + grid.Taper))));
                yield return atM = cutM - atM < 1.5 * stepM ? cutM : atM + stepM;
            }

            leg += cutM == toM ? 1 : 0;
        }
    }

    private Step StepOf(Train train, double[] stopsM, double fromM, double toM)
    {
        const int Samples = 4;
        (double lineN, double tunnelNs2PerM2) = (0, 0);
        for (int i = 0; i < Samples; i++)
        {
            double atM = PiecewiseLinear.Between(fromM, toM, (i + 0.5) / Samples);
            lineN += train.LineForceAtN(atM) / Samples;
            tunnelNs2PerM2 += train.TunnelAtNs2PerM2(atM) / Samples;
        }

        int next = ~Array.BinarySearch(stopsM, 0.5 * (fromM + toM));
        bool isLeaving = toM - stopsM[next - 1] < RampM && (next > 1 || StartMps == 0);
        return new Step(toM - fromM, lineN, tunnelNs2PerM2, _rules.Between(fromM, toM), isLeaving, stopsM[next] - fromM < RampM);
    }

    private void Bound()
    {
        int point = Points.Count - 1;
        for (int node = _steps.Length - 1; node >= 0; node--)
        {
            double highMps = Math.Min(Across(node, HighMps[node + 1], pulling: false, direction: -1), Math.Min(LimitMps(node), LimitMps(Math.Max(0, node - 1))));
            double lowMps = Across(node, LowMps[node + 1], pulling: true, direction: -1);
            bool isStop = false;
            if (point > 0 && node == PointNodes[point - 1])
            {
                TimingPoint own = Points[--point];
                (lowMps, highMps, isStop) = (Math.Max(lowMps, own.SpeedMps.Min), Math.Min(highMps, own.SpeedMps.Max), own.IsStop);
            }

            ImpassableAtM = lowMps > highMps + CrawlMps || (highMps == 0 && !isStop) ? NodesM[node] : ImpassableAtM;
            HighMps[node] = isStop ? 0 : Math.Max(highMps, CrawlMps);
            LowMps[node] = Math.Min(Math.Max(lowMps, node == 0 ? 0 : CrawlMps), HighMps[node]);
        }

        ImpassableAtM = StartMps > HighMps[0] + CrawlMps || StartMps < LowMps[0] - CrawlMps ? NodesM[0] : ImpassableAtM;

        // No cells are spent on speeds that the train cannot reach.
        const double Headroom = 1.1;
        (double speedMps, double topMps) = (StartMps, StartMps);
        for (int step = 0; step < _steps.Length; step++)
        {
            speedMps = Math.Clamp(FastestAfterMps(step, speedMps), LowMps[step + 1], HighMps[step + 1]);
            topMps = Math.Max(topMps, speedMps);
        }

        for (int node = 0; node < HighMps.Length; node++)
        {
            HighMps[node] = Math.Max(LowMps[node], Math.Min(HighMps[node], Headroom * topMps));
        }
    }

    /// <summary>The speed at a step's other end, with all the tractive effort or all the braking that is allowed at its mean speed.</summary>
    private double Across(int step, double knownMps, bool pulling, int direction)
    {
        const double SettledShare = 0.02;
        const int MostRounds = 12;
        ref readonly Step own = ref _steps[step];
        double otherMps = knownMps;
        for (int round = 0; round < MostRounds; round++)
        {
            double meanMps = 0.5 * (knownMps + otherMps);
            double beforeMps = otherMps;
            otherMps = Root((knownMps * knownMps) + (2 * direction * own.LengthM * (pulling ? AccelerationMps2(own, meanMps) : -DecelerationMps2(own, meanMps))));
            if (round > 0 && Math.Abs(otherMps - beforeMps) <= SettledShare * Math.Abs(otherMps - knownMps))
            {
                break;
            }
        }

        return otherMps;
    }

    /// <summary>From rest, a jerk j can have built up an acceleration a only by the speed a² / 2j.</summary>
    private double AccelerationMps2(in Step step, double speedMps)
    {
        double coastingMps2 = -DragN(step, speedMps) / MassKg;
        double mostMps2 = double.MinNative(coastingMps2 + (double.MinNative(Cost.MostN(speedMps), step.Allowed.TractionN) / MassKg), double.MaxNative(coastingMps2, _rules.AccelerationMps2));
        return step.IsLeaving ? Math.Min(mostMps2, Ramped(coastingMps2, _rules.StartJerkMps3, FirstS, speedMps)) : mostMps2;
    }

    private double DecelerationMps2(in Step step, double speedMps)
    {
        double coastingMps2 = DragN(step, speedMps) / MassKg;
        double mostMps2 = double.MinNative(coastingMps2 + (step.Allowed.BrakeN / MassKg), double.MaxNative(coastingMps2, step.Allowed.BrakingMps2));
        return step.IsArriving ? Math.Min(mostMps2, Ramped(coastingMps2, _rules.StopJerkMps3, LastS, speedMps)) : mostMps2;
    }

    private static double Ramped(double coastingMps2, double jerkMps3, double atRestS, double speedMps)
    {
        double atRestMps2 = Math.Max(coastingMps2, jerkMps3 * atRestS);
        return Math.Sqrt((atRestMps2 * atRestMps2) + (2 * jerkMps3 * speedMps));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DragN(in Step step, double speedMps) => step.LineN + _resistance.AtN(speedMps) + (step.TunnelNs2PerM2 * speedMps * speedMps);

    private readonly record struct Step(double LengthM, double LineN, double TunnelNs2PerM2, Allowance Allowed, bool IsLeaving, bool IsArriving);
}
