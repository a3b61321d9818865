using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>What a stage costs against the energy that goes into the store, in rising order of that. Any mix of two neighbours can be had.</summary>
/// <param name="DrawnJ">What leaves the store even while it is charged, and so does not count towards its flow limit.</param>
internal sealed record StoreChoices(double[] InwardJ, double[] Cost, double DrawnJ = 0)
{
    public static StoreChoices None { get; } = new([], []);
}

/// <summary>What feeds a unit beside its store, and what that costs: fuel in kg, or joules from the line.</summary>
internal abstract class StoreSource(StoreSpec store)
{
    /// <summary>The cost of one more joule from it, with nothing else changed.</summary>
    public abstract double CostPerJ { get; }

    public virtual double StartCost => 0;

    protected double Efficiency { get; } = store.Efficiency;

    protected double AssistW { get; } = store.AssistKw * Si.Kilo;

    protected double ChargeW { get; } = store.ChargeKw * Si.Kilo;

    public static StoreSource Of(VehicleSpec vehicle, SupplySpec supply, int fineness) =>
        vehicle.Engine is null ? new Line(vehicle.Store!, supply.Receptivity) : new StoreEngine(vehicle, fineness);

    public abstract StoreChoices Running(in StoreStage stage);

    public virtual StoreChoices Stopped(in StoreStage stage) => StoreChoices.None;

    /// <param name="points">Each is a power into the store, one out of it, and a cost per second.</param>
    protected StoreChoices Choices(double durationS, IReadOnlyList<(double TakenW, double GivenW, double CostPerS)> points)
    {
        var distinct = points.Select(point => (InwardJ: ((point.TakenW * Efficiency) - (point.GivenW / Efficiency)) * durationS, Cost: point.CostPerS * durationS))
            .DistinctBy(point => point.InwardJ)
            .ToArray();
        return new StoreChoices([.. distinct.Select(point => point.InwardJ)], [.. distinct.Select(point => point.Cost)]);
    }

    /// <summary>As in the plant, a line does not charge the store.</summary>
    private sealed class Line(StoreSpec store, double receptivity) : StoreSource(store)
    {
        public override double CostPerJ => 1;

        public override StoreChoices Running(in StoreStage stage)
        {
            double mostGivenW = Math.Min(stage.TractionW, AssistW);
            double mostTakenW = Math.Min(stage.OfferedW, ChargeW);
            double bareW = stage.TractionW - (receptivity * stage.OfferedW);
            (double, double, double) Point(double takenW, double givenW) => (takenW, givenW, bareW - givenW + (receptivity * takenW));

            // Of taking more and giving less, the cheaper comes first.
            var between = receptivity < Efficiency * Efficiency ? Point(mostTakenW, mostGivenW) : Point(0, 0);
            return Choices(stage.DurationS, [Point(0, mostGivenW), between, Point(mostTakenW, 0)]);
        }
    }
}
