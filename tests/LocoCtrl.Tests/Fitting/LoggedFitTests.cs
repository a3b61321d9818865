using System.Text.Json;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Fitting;

public class LoggedFitTests : CommandTest
{
    private const string Map = """
        vehicle: bobo
        time: { column: t, unit: s }
        wheel_speed: { columns: [v1, v2, v3, v4], unit: m/s }
        motor_force: { columns: [f1, f2, f3, f4], unit: N }

        """;

    private const string Ground = "ground_speed: { column: gnss, unit: m/s }\n";
    private const string Demand = "demand: { column: lever, full_scale: 1 }\n";

    private static readonly PolachSpec Wet = new() { StaticFriction = 0.2, DecaySPerM = 0.35, AdhesionFactor = 0.3, SlipFactor = 0.1 };

    /// <summary>A coast, a pull with many slips, and a slide under the friction brake, which the log does not show.</summary>
    private static readonly Lazy<string[][]> Rows = new(() =>
    {
        Scenario scenario = ScenarioLoader.Parse("""
            vehicle: bobo
            train: { trailing_mass_t: 500 }
            rail: { polach: { mu0: 0.2, b_s_per_m: 0.35, k_a: 0.3, k_s: 0.1 } }
            controller: { slip: threshold }
            start_speed_kmh: 20
            driver: [{ at_s: 0, demand: 0 }, { at_s: 3, demand: 1 }, { at_s: 30, demand: -1 }]
            duration_s: 36
            """);
        var run = new Sim.Running.Simulator(scenario);
        List<double[]> rows = [];
        run.Run(() => rows.Add(
        [
            run.TimeS, run.Train.SpeedMps, run.Driver.Lever,
            .. run.Units[0].Unit.Wheelsets.ToArray().Select((wheelset, axle) => wheelset.SpeedMps * (axle == 1 ? 1.01 : 1)),
            .. run.Units[0].Unit.Wheelsets.ToArray().Select(wheelset => wheelset.MotorN),
        ]));
        return [.. rows.Select(row => Array.ConvertAll(row, Sim.Input.Wording.Number))];
    });

    [Fact]
    public void The_law_of_a_logged_run_comes_back_and_so_does_a_worn_wheel()
    {
        JsonElement fit = Fit(Rows.Value, Map + Ground + Demand).Exits(0).Json;

        AssertHasThePeak(fit);
        Assert.Equal(Wet.StaticFriction, fit.GetProperty("polach").GetProperty("mu0").GetDouble(), 0.01);
        Assert.InRange(fit.GetProperty("rms_error").GetDouble(), 0, 0.005);
        Assert.Equal(0.01, fit.GetProperty("creepage_offsets")[1].GetDouble(), 0.001);
    }

    [Theory]
    [InlineData(50, Demand)]
    [InlineData(5, "")]
    public void A_log_at_10_Hz_with_rare_fixes_or_no_demand_still_gives_the_peak(int fixEvery, string demand)
    {
        IEnumerable<string[]> rows = Rows.Value.Select((row, i) => i % fixEvery == 0 ? row : [row[0], "", .. row[2..]]).Where((_, i) => i % 5 == 0);

        AssertHasThePeak(Fit(rows, Map + Ground + demand).Exits(0).Json);
    }

    [Fact]
    public void A_hole_of_a_year_and_a_missing_axle_spoil_nothing()
    {
        string[][] rows = [.. Rows.Value.Where((_, i) => i % 5 == 0).Select(row => (string[])[.. row[..5], "", .. row[6..]])];
        IEnumerable<string[]> later = rows.Select((row, i) => (string[])[Sim.Input.Wording.Number(3e7 + (i / 10.0)), .. row[1..]]);

        AssertHasThePeak(Fit([.. rows[..200], .. later], Map + Ground + Demand).Exits(0).Json);
    }

    [Fact]
    public void An_axle_with_no_motor_gives_the_ground_speed()
    {
        const string Trailing = "vehicle_overrides: { axles: [{ position_m: 5, bogie: 1 }, { position_m: 3, bogie: 1 }, { position_m: -3, bogie: 2 }, { position_m: -5, bogie: 2, motor: 0 }] }\n";

        JsonElement fit = Fit(Rows.Value.Where((_, i) => i % 5 == 0).Select(row => (string[])[.. row[..6], row[1], .. row[7..]]), Map + Demand + Trailing).Exits(0).Json;

        Assert.Contains("no motor give the ground speed", fit.GetProperty("notes")[1].GetString());
        Assert.Equal(Peak(fit), fit.GetProperty("peak_adhesion").GetDouble(), 0.015);
    }

    [Fact]
    public void A_log_that_cannot_show_creep_is_refused()
    {
        Assert.Contains("needs the speed over the ground", Fit(Rows.Value, Map + Demand).Exits(2).Error);
        Assert.Contains("too little of this log", Fit(Rows.Value[1550..], Map + Ground + Demand).Exits(2).Error);
        Assert.Contains("Leave out --load-kn", Fit(Rows.Value, Map + Ground, "--load-kn", "100").Exits(2).Error);
    }

    private static double Peak(JsonElement fit) =>
        new CreepCurve(CreepLaws.Polach(Wet)).Peak(fit.GetProperty("speed_kmh").GetDouble() / 3.6, fit.GetProperty("load_kn").GetDouble() * 1000);

    private static void AssertHasThePeak(JsonElement fit) => Assert.Equal(Peak(fit), fit.GetProperty("peak_adhesion").GetDouble(), 0.004);

    private ToolRun Fit(IEnumerable<string[]> rows, string map, params string[] more) => ToolRun.Of(
    [
        "fit", Write("log.csv", $"t,gnss,lever,v1,v2,v3,v4,f1,f2,f3,f4\n{string.Join('\n', rows.Select(row => string.Join(',', row)))}"),
        "--map", Write("map.yaml", map), "--summary-only", "--json", .. more,
    ]);
}
