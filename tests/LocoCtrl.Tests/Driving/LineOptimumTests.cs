using System.Text.Json;
using LocoCtrl.Sim;
using LocoCtrl.Sim.Driving.Planning;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies;
using LocoCtrl.Sim.Studies.Optimum;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Driving;

public sealed class LineOptimumTests : CommandTest
{
    private const string Short = "{ vehicle: bobo, track: { length_m: 400 }, driver: { run_time_s: 60 } }";

    /// <summary>100 t with its wheels, a steady 100 kN and 0.8 efficiency, a steady resistance, and no limit of power, jerk or adhesion that counts.</summary>
    private const string Textbook = """
        vehicle: bobo
        vehicle_overrides:
          mass_t: 96
          rotating_mass_kg: 1000
          max_jerk_mps3: 20
          drive: { max_force_kn: 100, efficiency: 0.8, motor_idle_loss: 0, motor_copper_loss: 0 }
          brake: { electric_fade_kmh: 0.5 }
          resistance: { base_n_per_kn: 10, per_kmh: 0, per_kmh2: 0, starting_n_per_kn: 0 }
        train: { service_braking_mps2: 0.8 }
        controller: { sanding: true }
        track: { length_m: 2000 }
        driver: fastest
        """;

    /// <summary>With a resistance that does not grow with speed, the best run is full power, coasting and full braking, each at a steady rate.</summary>
    [Theory]
    [InlineData(105, 0)]
    [InlineData(150, 0)]
    [InlineData(120, 1)]
    public void It_is_the_closed_form_of_power_coasting_and_braking(double timeS, int receptivity)
    {
        const double MassKg = 100e3;
        const double ResistanceN = 96 * Si.GravityMps2 * 10;
        (double pull, double coast, double brake) = ((100e3 - ResistanceN) / MassKg, ResistanceN / MassKg, 0.8);
        double BrakedFromMps(double topMps) => Math.Sqrt(Math.Max(0, ((topMps * topMps * ((1 / pull) + (1 / coast))) - (2 * 2000)) / ((1 / coast) - (1 / brake))));
        double TookS(double topMps) => (topMps / pull) + ((topMps - BrakedFromMps(topMps)) / coast) + (BrakedFromMps(topMps) / brake);

        double topMps = Bisection.Narrow(18.5, 41, 40, topMps => TookS(topMps) > timeS).High;
        double drawnJ = 100e3 * topMps * topMps / (2 * pull) / 0.8;
        double returnedJ = receptivity * 0.8 * ((MassKg * brake) - ResistanceN) * Math.Pow(BrakedFromMps(topMps), 2) / (2 * brake);

        Assert.Equal(1, Least(ScenarioLoader.Parse(Textbook, [$"supply.receptivity={receptivity}"]), timeS) / (drawnJ - returnedJ), 0.003);
    }

    /// <summary>With no loss in braking, only the air is paid for, and that is least at one steady speed.</summary>
    [Fact]
    public void It_holds_a_steady_speed_against_the_air()
    {
        Scenario scenario = ScenarioLoader.Parse(
            Textbook,
            ["vehicle_overrides.drive.efficiency=1", "vehicle_overrides.resistance.base_n_per_kn=0", "vehicle_overrides.resistance.per_kmh2=0.0002", "track.length_m=8000"]);
        double airNs2PerM2 = new Train(scenario).Resistance.SquareNs2PerM2;
        double rampsS2PerM = (1 / 1.0) + (1 / 0.8);
        double holdMps = (500 - Math.Sqrt((500 * 500) - (2 * rampsS2PerM * 8000))) / rampsS2PerM;

        Assert.Equal(1, Least(scenario, 500) / (airNs2PerM2 * holdMps * holdMps * (8000 - (rampsS2PerM * holdMps * holdMps / 4))), 0.003);
    }

    [Fact]
    public void A_finer_grid_moves_it_by_little()
    {
        Scenario scenario = ScenarioLoader.Parse("{ vehicle: chme3, train: { trailing_mass_t: 300 }, track: { length_m: 900, changes: [{ from_m: 400, grade_permille: 8 }] }, driver: fastest }");

        Assert.Equal(1, Least(scenario, 130, fineness: 2) / Least(scenario, 130), 0.002);
    }

    [Fact]
    public void The_command_gives_fuel_for_a_diesel_and_writes_its_page()
    {
        JsonElement json = ToolRun.Of("optimum", Write("short.yaml", Short), "--set", "vehicle=d1", "--set", "driver.run_time_s=90", "--out", Out, "--json").Exits(0).Json;

        Assert.Equal("kg", json.GetProperty("unit").GetString());
        Assert.InRange(json.GetProperty("optimum").GetDouble() / json.GetProperty("achieved").GetDouble(), 0.7, 1);
        Assert.Contains("Fuel so far", File.ReadAllText(In("out", "optimum.html")));
    }

    [Fact]
    public void A_trip_that_cannot_be_made_has_no_optimum()
    {
        ToolRun run = ToolRun.Of("optimum", Repository.Case("lines/limit-missed"), "--summary-only", "--json").Exits(1);

        Assert.Equal(JsonValueKind.Null, run.Json.GetProperty("optimum").ValueKind);
        Assert.Contains("There is no optimum", run.Error);
    }

    [Theory]
    [InlineData("driver=[{ at_s: 0, demand: 1 }]", "needs an automatic driver")]
    [InlineData("track={ length_m: null, stops_m: [100] }", "needs a line with an end")]
    [InlineData("duration_s=2", "before the end of the line")]
    public void A_scenario_that_is_no_whole_trip_is_refused_and_nothing_is_written(string set, string cause)
    {
        Assert.Contains(cause, ToolRun.Of("optimum", Write("short.yaml", Short), "--set", set, "--out", Out).Exits(2).Error);
        Assert.Empty(Contents(Out));
    }

    private static double Least(Scenario scenario, double timeS, int fineness = 1)
    {
        var bound = new LineBound(scenario, fineness);
        Course course = bound.CourseOf(0, [new TimingPoint(scenario.Line.LengthM, new NumberRange(timeS, timeS), new NumberRange(0, 0), NumberRange.Any)]);
        return bound.Solve(course, default).Cost();
    }
}
