using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Adhesion;
using LocoCtrl.Sim.Studies.Envelope;

namespace LocoCtrl.Sim.Studies.Calibrating;

/// <summary>What every controller is tuned on, and for. Each batch is drawn afresh from the tuning seeds, so that no case is learnt by heart.</summary>
internal static class TuningCases
{
    /// <summary>Utilisation under this counts twice, so that the worst cases matter.</summary>
    private const double PoorUtilisation = 0.88;

    /// <summary>What a run costs, in utilisation, if it breaks a safety rule.</summary>
    private const double ViolationCost = 0.1;
    private const double LongestS = 30;
    private const int SeedsPerBatch = 1000;
    private const string Ideal = "plant.realism=ideal";

    private static readonly AdhesionCase[] Traction = [.. StandardCases.Traction.Where(each => each.Rail != AdhesionCase.TabulatedRail)];
    private static readonly AdhesionCase[] MainLine = [.. StandardCases.Braking.Where(each => each.Rail != AdhesionCase.TabulatedRail && !each.IsMine)];
    private static readonly AdhesionCase[] Mine = [.. StandardCases.Braking.Where(each => each.IsMine)];
    private static readonly AdhesionCase[] MineStarts = [.. Mine.Select(each => each with { Demand = 1, StartKmh = 0, GradePermille = 12, TrailingT = 30, DurationS = 15 })];

    public static IReadOnlyList<Scenario> Batch(int index)
    {
        int seed = Scoreboard.FirstTuningSeed + (index * SeedsPerBatch);
        var dice = Dice.Seeded(seed);
        IEnumerable<Scenario> Some(int count, IEnumerable<AdhesionCase> cases, params string[] sets) =>
            [.. cases.OrderBy(_ => dice.Between(0, 1)).Take(count).Select(each => (each with { Seed = ++seed, DurationS = Math.Min(each.DurationS, LongestS) }).Load(sets))];
        return
        [
            .. Some(12, Traction), .. Some(4, MainLine), .. Some(8, Mine),
            .. Some(4, Traction, Ideal), .. Some(2, MainLine, Ideal),
            .. Some(4, [.. Traction, .. MainLine], "controller.step_ms=50"),
            .. Some(4, [.. Traction, .. MainLine], "sensors.pulses_per_wheel_rev=100"),
            .. Some(4, [.. Traction, .. MainLine], "plant.realism=harsh"), .. Some(3, MineStarts),
            .. Some(3, StandardCases.Drops), .. Some(4, StandardCases.GoodRail),
            .. Enumerable.Range(++seed, 16).Select(each => RandomCases.Draw(each).Load([])),
        ];
    }

    /// <summary>Higher is better, and 1 is perfect.</summary>
    public static double Merit(Entrant entrant, IReadOnlyList<Scenario> batch, CancellationToken cancel) => batch.Average(scenario =>
    {
        Simulator run = entrant.Start(scenario);
        double utilisation = run.Run(cancel: cancel).Values[SummaryKeys.AdhesionUtilisation.Name] ?? 1;
        return utilisation - Math.Max(0, PoorUtilisation - utilisation) - (run.Safety.Violations.Count > 0 ? ViolationCost : 0);
    });
}
