using LocoCtrl.Sim.Reporting.Pages;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Energy;

/// <summary>Where the hybrid DR1A's saving comes from: its measures are added one at a time, on the same line and timetable.</summary>
internal static class FuelStudy
{
    private static readonly (string Name, string Scenario, string[] Sets)[] Cases =
    [
        ("Stock", "dr1a-stock", []),
        ("Recovery alone", "dr1a-hybrid", ["controller.energy.engine_off=false"]),
        ("Recovery and engine-off", "dr1a-hybrid", []),
        ("The same, leaving 50 m on the store", "dr1a-hybrid", ["controller.energy.departure_m=50"]),
    ];

    public static StudyReport Run(StudyRequest request)
    {
        Summary[] runs = Cores.Map(Cases, run => Simulate(run.Scenario, run.Sets, request), request.Progress, request.Cancel);
        SummaryKey[] keys = [SummaryKeys.Fuel, SummaryKeys.RunningTime, SummaryKeys.EngineOff, SummaryKeys.RecoveredEnergy, SummaryKeys.StoreGain];
        double[] savingsPercent = [.. runs.Select(run => 100 * (1 - (run[SummaryKeys.Fuel] / runs[0][SummaryKeys.Fuel])))];
        var table = new StudyTable(
            "runs",
            "The runs",
            ["case", "saving_percent", .. keys.Select(key => key.Name)],
            [.. runs.Select((run, i) => (object?[])[Cases[i].Name, savingsPercent[i], .. keys.Select(key => run.Values[key.Name])])]);
        var split = new StudyTable(
            "split",
            "The saving, split",
            ["from", "saving_percent"],
            [["Recovered energy, less the cost of the stores' mass", savingsPercent[1]], ["Engine-off time", savingsPercent[2] - savingsPercent[1]]]);
        Series fuel = new("Fuel", [.. Cases.Select((_, i) => (double)i)], table.Column(SummaryKeys.Fuel.Name), SeriesStyle.Bars);
        return new StudyReport(
            "Fuel of the DR1A, stock and hybrid",
            [new Plot("Fuel burnt", "", "kg", [fuel]) { XNames = [.. Cases.Select(run => run.Name)] }],
            [table, split],
            [.. runs.Zip(Cases).Where(pair => pair.First.End!.Failed).Select(pair => $"{pair.Second.Name}: {pair.First.End!.Message}")]);
    }

    private static Summary Simulate(string scenario, string[] sets, StudyRequest request)
    {
        // The stock train stays without a store, whatever is set for the hybrid's.
        string[] last = scenario == Cases[0].Scenario ? ["vehicle_overrides.store=null"] : sets;
        return new Simulator(ScenarioLoader.Load(scenario, [.. request.Sets, .. last])).Run(cancel: request.Cancel);
    }
}
