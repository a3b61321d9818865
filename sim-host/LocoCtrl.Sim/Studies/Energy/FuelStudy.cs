using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Energy;

/// <summary>Where the hybrid DR1A's saving comes from: its measures are added one at a time, on the same line and timetable.</summary>
internal static class FuelStudy
{
    private static readonly Case[] Cases =
    [
        new("Stock", "dr1a-stock", "vehicle_overrides.store=null"),
        new("Recovery alone", "dr1a-hybrid", "controller.energy.engine_off=false"),
        new("Recovery and engine-off", "dr1a-hybrid"),
        new("The same, first 10 m on the store", "dr1a-hybrid", "controller.energy.departure_m=10"),
    ];

    private static readonly SummaryKey[] Keys = [SummaryKeys.Fuel, SummaryKeys.RunningTime, SummaryKeys.EngineOff, SummaryKeys.RecoveredEnergy, SummaryKeys.StoreGain];

    public static StudyReport Run(StudyRequest request)
    {
        Outcome[] runs = Cores.Map(Cases, run => Simulate(run, request), request.Progress, request.Cancel);
        var (stockKg, recoveryKg, bothKg, idlingKg) = (runs[0].FuelKg, runs[1].FuelKg, runs[2].FuelKg, runs[2].IdlingSavedKg);
        object?[] Row(Outcome run) => [run.Name, 100 * (1 - (run.FuelKg / stockKg)), .. Keys.Select(key => run.FuelKg is null ? null : run.Summary.Values[key.Name])];
        object?[] Part(string name, double? savedKg) => [name, savedKg, 100 * savedKg / stockKg];

        var table = new StudyTable(
            "runs",
            "The runs",
            ["case", "saving_percent", .. Keys.Select(key => key.Name)],
            [.. runs.Select(Row)]);
        var split = new StudyTable(
            "split",
            "The saving, split",
            ["from", "saving_kg", "saving_percent"],
            [
                Part("Recovered energy, less the cost of the stores' mass", stockKg - recoveryKg),
                Part("Engine-off: idling avoided, less the starts", idlingKg),
                Part("Engine-off: auxiliaries and departures on the store", recoveryKg - bothKg - idlingKg),
                Part("In all", stockKg - bothKg),
            ]);
        Series fuel = new("Fuel", [.. Cases.Select((_, i) => (double)i)], table.Column(SummaryKeys.Fuel.Name), SeriesStyle.Bars);
        return new StudyReport(
            "Fuel of the DR1A, stock and hybrid",
            [new Plot("Fuel burnt", "", "kg", [fuel]) { XNames = [.. Cases.Select(run => run.Name)] }],
            [table, split],
            [
                .. runs.Where(run => run.Summary.End!.Failed).Select(run => $"{run.Name}: {run.Summary.End!.Message}"),
                .. runs.SelectMany(run => run.Summary.Faults, (run, fault) => $"{run.Name}: unit {fault.Unit} reported {fault.Code}, which may have cost it fuel."),
            ]);
    }

    private static Outcome Simulate(Case run, StudyRequest request)
    {
        var simulator = new Simulator(ScenarioLoader.Load(run.Scenario, [.. request.Sets, .. run.Sets]));
        Summary summary = simulator.Run(cancel: request.Cancel);
        return summary.End!.Failed
            ? new Outcome(run.Name, summary, null, null)
            : new Outcome(run.Name, summary, summary.Values[SummaryKeys.Fuel.Name], simulator.Train.Supplies.OfEngines(engine => engine.IdlingSavedKg));
    }

    private sealed record Case(string Name, string Scenario, params string[] Sets);

    /// <param name="FuelKg">Null for a run that did not finish the line on time.</param>
    private sealed record Outcome(string Name, Summary Summary, double? FuelKg, double? IdlingSavedKg);
}
