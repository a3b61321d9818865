using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Optimum;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Energy;

/// <summary>How much of the optimum's saving the firmware gets, on timetables drawn from seeds.</summary>
internal static class TimetableStudy
{
    public const int UsualCount = 20;

    private const string NoStore = "vehicle_overrides.store=null";
    private const string Share = "share_of_optimum_percent";

    public static StudyReport Run(IReadOnlyList<DrawnTimetable> services, int firstSeed, int count, int? threads, StudyRequest request)
    {
        Outcome[] outcomes = Cores.Map(
            [.. services.SelectMany(service => Enumerable.Range(firstSeed, count), (service, seed) => (Service: service, Seed: seed))],
            trial => Compare(trial.Service, trial.Seed, request),
            request.Progress,
            request.Cancel,
            threads);
        IGrouping<string, Outcome>[] vehicles = [.. outcomes.GroupBy(outcome => outcome.Vehicle)];
        var shares = new StudyTable(
            "shares",
            "The share of the optimum's saving",
            ["vehicle", "timetables", "mean_share_percent", "worst_share_percent", "worst_seed", "mean_saving_percent", "mean_optimum_saving_percent"],
            [.. vehicles.Select(Summarise)]);
        var each = new StudyTable(
            "timetables",
            "Each timetable",
            ["vehicle", "seed", "unit", "no_store", "run", "optimum", "saving_percent", "optimum_saving_percent", Share],
            [.. outcomes.Select(run => new object?[] { run.Vehicle, (double)run.Seed, run.Unit, run.Bare, run.Achieved, run.Optimum, run.SavingPercent, run.MostPercent, run.SharePercent })]);
        Series Points(IGrouping<string, Outcome> runs) =>
            new(runs.Key, [.. runs.Select(run => run.MostPercent ?? double.NaN)], [.. runs.Select(run => run.SharePercent ?? double.NaN)], SeriesStyle.Points);
        return new StudyReport(
            "The energy manager against the optimum",
            [new Plot("Share of the optimum's saving", "The optimum's saving, %", "%", [.. vehicles.Select(Points)])],
            [each, shares],
            [
                "Savings are against the same unit with no store on the same timetable. What a store gains or loses over a run counts at the engine's rated consumption.",
                .. outcomes.Where(run => run.Failure is not null).Select(run => Invariant($"{run.Vehicle}, seed {run.Seed}, is not counted: {run.Failure}")),
                .. outcomes.SelectMany(run => run.Faults, (run, code) => Invariant($"{run.Vehicle}, seed {run.Seed}, reported {code}.")),
            ]);
    }

    private static object?[] Summarise(IGrouping<string, Outcome> runs)
    {
        Outcome[] counted = [.. runs.Where(run => run.SharePercent is not null)];
        Outcome? worst = counted.MinBy(run => run.SharePercent);
        return
        [
            runs.Key, (double)counted.Length, counted.Average(run => run.SharePercent), worst?.SharePercent, (double?)worst?.Seed,
            counted.Average(run => run.SavingPercent), counted.Average(run => run.MostPercent),
        ];
    }

    private static Outcome Compare(DrawnTimetable service, int seed, StudyRequest request)
    {
        string file = service.Draw(seed);
        Scenario scenario = ScenarioLoader.Parse(file, request.Sets);
        if (scenario.Units.Any(unit => unit.Store is null))
        {
            throw scenario.Error("vehicle", "this study needs a store on every unit.");
        }

        var yardstick = new StoreOptimum(new OptimumRequest(scenario, Cancel: request.Cancel));
        var bare = new Simulator(ScenarioLoader.Parse(file, [.. request.Sets, NoStore]));
        RunEnd[] ends = [yardstick.Summary.End!, bare.Run(cancel: request.Cancel).End!];
        return new Outcome(
            service.Vehicle,
            seed,
            yardstick.Measure.Unit,
            StoreOptimum.Of(bare.Train.Supplies, yardstick.Measure),
            yardstick.Achieved - yardstick.StoredWorth,
            yardstick.Optimum - yardstick.StoredWorth,
            ends.FirstOrDefault(end => end.Failed)?.Message,
            [.. yardstick.Summary.Faults.Select(fault => fault.Code)]);
    }

    /// <param name="Bare">What the unit takes with no store.</param>
    /// <param name="Failure">Why one of the two runs did not keep the timetable.</param>
    private sealed record Outcome(string Vehicle, int Seed, string Unit, double Bare, double Achieved, double Optimum, string? Failure, string[] Faults)
    {
        public double? SavingPercent => Failure is null ? 100 * (1 - (Achieved / Bare)) : null;

        public double? MostPercent => Failure is null ? 100 * (1 - (Optimum / Bare)) : null;

        /// <summary>Null where not even the optimum saves anything.</summary>
        public double? SharePercent => MostPercent > 0 ? 100 * SavingPercent / MostPercent : null;
    }
}
