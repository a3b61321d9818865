using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Energy;

/// <summary>Energy on the test section against the acceleration limit and the gear ratio. Each train brakes as hard as it starts.</summary>
internal static class MetroStudy
{
    private const double Adhesion = 0.2;

    private static readonly string[] Trains = ["metro-765", "metro-neva"];
    private static readonly double[] LimitsMps2 = [0.8, 0.85, 0.9, 1, 1.1, 1.2];
    private static readonly double[] GearRatios = [4.5, 5, 5.75, 6.5, 7.5, 8.5];

    public static StudyReport Run(StudyRequest request)
    {
        Case[] limits = [.. LimitsMps2.Select(limit => new Case(Trains[0], limit, null))];
        Case[] gears = [.. Trains.SelectMany(train => GearRatios.Select(gear => new Case(train, null, gear)))];
        object?[][] rows = Cores.Map([.. limits, .. gears], run => Simulate(run, request), request.Progress, request.Cancel);
        string[] figures = [SummaryKeys.MaxAcceleration.Name, SummaryKeys.MaxSpeed.Name, SummaryKeys.Energy.Name, SummaryKeys.NetEnergy.Name];
        var byLimit = new StudyTable("limits", "Against the acceleration limit", ["vehicle", "limit_mps2", .. figures], rows[..limits.Length]);
        var byGear = new StudyTable("gears", "Against the gear ratio", ["vehicle", "gear_ratio", .. figures], rows[limits.Length..]);
        return new StudyReport(
            "Metro energy on the test section",
            [ToPlot(byLimit, "Acceleration limit, m/s²"), ToPlot(byGear, "Gear ratio")],
            [byLimit, byGear],
            [
                "A row with no figures cannot keep the running time.",
                Invariant($"With other gears, tractive effort is held to an adhesion of {Adhesion}. The rotors' inertia follows the gear; their top speed is not limited."),
            ]);
    }

    private static Plot ToPlot(StudyTable table, string xLabel) => new(
        table.Title,
        xLabel,
        "Wh/tkm",
        [
            .. table.Rows.GroupBy(row => (string)row[0]!).SelectMany(train =>
            {
                StudyTable own = table with { Rows = [.. train] };
                double[] x = own.Column(table.Columns[1]);
                return new Series[]
                {
                    new($"{train.Key}, drawn", x, own.Column(SummaryKeys.Energy.Name), SeriesStyle.LineAndPoints),
                    new($"{train.Key}, net", x, own.Column(SummaryKeys.NetEnergy.Name), SeriesStyle.LineAndPoints),
                };
            }),
        ])
    { IsHalf = true };

    private static object?[] Simulate(Case run, StudyRequest request)
    {
        string name = $"{run.Vehicle}-section";
        string[] sets = [.. request.Sets, .. run.GearRatio is double gear ? [Invariant($"vehicle_overrides.drive.gear_ratio={gear}")] : Array.Empty<string>()];
        var train = new Train(ScenarioLoader.Load(name, sets));
        double resistanceN = train.Resistance.AtN(0);
        double drivenWeightN = train.Units.ToArray().Sum(unit => unit.Vehicle.MassT) * Si.Kilo * Si.GravityMps2;
        double forceN = Math.Min(train.MaxTractionN, (run.LimitMps2 * train.InertialMassKg) + resistanceN ?? Adhesion * drivenWeightN);
        Summary summary = new Simulator(ScenarioLoader.Load(
            name,
            [
                .. sets,
                Invariant($"vehicle_overrides.drive.max_force_kn={forceN / train.Units.Length / Si.Kilo}"),
                Invariant($"train.service_braking_mps2={(forceN - resistanceN) / train.InertialMassKg}"),
            ])).Run(cancel: request.Cancel);
        SummaryKey[] keys = [SummaryKeys.MaxAcceleration, SummaryKeys.MaxSpeed, SummaryKeys.Energy, SummaryKeys.NetEnergy];
        return [run.Vehicle, run.LimitMps2 ?? run.GearRatio, .. keys.Select(key => summary.End!.Failed ? null : summary.Values[key.Name])];
    }

    private sealed record Case(string Vehicle, double? LimitMps2, double? GearRatio);
}
