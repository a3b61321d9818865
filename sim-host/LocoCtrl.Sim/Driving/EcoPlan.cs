using LocoCtrl.Sim.Driving.Planning;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Driving;

/// <summary>The eco driver's plan for a trip: the dynamic programme on a coarse grid, with the driver's own margins and only what a driver knows.</summary>
internal sealed class EcoPlan
{
    public const int CostSpeeds = 160;

    /// <summary>The driver aims this far inside a window, or at the middle of a narrower one.</summary>
    private const double StopMarginS = 0.4;
    private const double PassMarginS = 1;

    private static readonly Grid Coarse = new(StepM: 40, LeastSteps: 80, MostSteps: 2500, Taper: 0.5, LeastStepM: 0.1, Speeds: 240);

    /// <param name="legs">Those of the trip.</param>
    public EcoPlan(Train train, Handling handling, RunningCost cost, IReadOnlyList<Leg> legs, in TrainState start, IReadOnlyList<TimingPoint> points)
    {
        Stretch[] stretches = [.. legs.SelectMany(leg => leg.Stretches)];
        double[] startsM = [.. stretches.Select(stretch => stretch.FromM)];
        Allowance Between(double fromM, double toM)
        {
            int found = Array.BinarySearch(startsM, 0.5 * (fromM + toM));
            Stretch stretch = stretches[Math.Max(0, found < 0 ? ~found - 1 : found)];
            return new Allowance(stretch.LimitMps, handling.GripN(stretch.Adhesion), Math.Max(0, (stretch.BrakingMps2 * handling.MassKg) - stretch.LineN), stretch.BrakingMps2);
        }

        IEnumerable<double> cutsM = stretches.Skip(1).Where((stretch, i) => stretch.LimitMps != stretches[i].LimitMps).Select(stretch => stretch.FromM);
        var rules = new Rules(cutsM, Between, handling.AccelerationMps2, handling.TractionJerkMps3, handling.BrakeJerkMps3);
        Course = new Course(train, cost, rules, Coarse, start.PositionM, Math.Max(0, start.SpeedMps), [.. points.Select(Narrowed)]);
        Schedule = new Schedule(Course);
    }

    public Course Course { get; }

    public Schedule Schedule { get; }

    private static TimingPoint Narrowed(TimingPoint point)
    {
        NumberRange windowS = point.ArrivalS;
        double marginS = Math.Min(point.IsStop ? StopMarginS : PassMarginS, 0.5 * (windowS.Max - windowS.Min));
        return point with { ArrivalS = new NumberRange(windowS.Min + marginS, Math.Max(windowS.Min + marginS, windowS.Max - marginS)) };
    }
}
