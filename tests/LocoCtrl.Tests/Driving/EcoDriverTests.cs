using System.Text.Json;
using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Driving;

public sealed class EcoDriverTests : CommandTest
{
    private const string Hilly = """
        vehicle: bobo
        vehicle_overrides: { drive: { motor_idle_loss: 0 } }
        controller: { step_ms: 50 }
        train: { trailing_mass_t: 200, brake_mps2: 0.8, service_braking_mps2: 0.7 }
        track:
          length_m: 3000
          speed_limit_kmh: 90
          changes: [{ from_m: 600, grade_permille: -15 }, { from_m: 1400, grade_permille: 12, speed_limit_kmh: 60 }, { from_m: 2200, grade_permille: 0 }]
        driver: { style: eco, run_time_s: 230 }
        """;

    [Fact]
    public void It_is_on_time_within_its_limits_and_near_the_optimum_where_coasting_alone_is_not()
    {
        JsonElement eco = ToolRun.Of("optimum", Write("hilly.yaml", Hilly), "--summary-only", "--json").Exits(0).Json;
        var coasting = new Simulator(ScenarioLoader.Parse(Hilly, ["driver.style=coast"]));
        coasting.Run();

        Assert.InRange(eco.GetProperty("excess_percent").GetDouble(), 0, 3);
        Assert.InRange(eco.GetProperty("max_time_error_s").GetDouble(), 0, 0.5);
        Assert.Equal(0, eco.GetProperty("max_overspeed_kmh").GetDouble());
        Assert.True(coasting.Train.Supplies.NetTractionJ / 3.6e6 > 1.05 * eco.GetProperty("optimum").GetDouble());
    }

    [Fact]
    public void It_holds_a_speed_by_pulses_where_energised_motors_lose_power()
    {
        var simulator = new Simulator(ScenarioLoader.Parse(
            Hilly, ["vehicle_overrides.drive.motor_idle_loss=0.03", "track={ length_m: 4000, grade_permille: 12 }", "driver.run_time_s=380"]));
        List<(double Lever, double SpeedMps)> held = [];
        Summary run = simulator.Run(() => held.AddRange(simulator.Train.PositionM is > 600 and < 2400 ? [(simulator.Driver.Lever, simulator.Train.SpeedMps)] : []));

        Assert.False(run.End.Failed, run.End.Message);
        Assert.InRange((double)held.Count(step => step.Lever == 0) / held.Count, 0.5, 0.95);
        Assert.InRange(held.Max(step => step.SpeedMps) - held.Min(step => step.SpeedMps), 0.3, 1.5);
    }

    [Fact]
    public void It_keeps_a_journeys_windows_of_time_and_speed()
    {
        var (simulator, run) = Follow("[200, 5, 5, 0, 0], [700, 75, 85, 50, null], [1200, null, 150, 0, 0], [1200, 175, 180, 0, 0], [1900, null, null, null, 25], [2400, 300, 320, 0, 0]");

        IReadOnlyList<Passing> passed = simulator.Automatic.Timetable.Passings;
        Assert.False(run.End.Failed, run.End.Message);
        Assert.InRange(passed[0].TimeS, 70, 80);
        Assert.InRange(passed[0].SpeedMps * 3.6, 50, 60);
        Assert.InRange(passed[1].TimeS, 100, 145);
        Assert.InRange(passed[2].SpeedMps * 3.6, 20, 25);
        Assert.InRange(passed[3].TimeS, 313, 315);
        Assert.InRange(passed[1].TimeS + run[SummaryKeys.Duration] - run[SummaryKeys.RunningTime], 169.9, 175);
        Assert.Equal(2200, run[SummaryKeys.Distance], 0.5);
    }

    [Fact]
    public void A_window_that_cannot_be_kept_fails_the_run_at_its_end()
    {
        var (_, run) = Follow("[0, 0, 0, 0, 0], [300, null, 10, 100, null], [800, null, 100, 0, 0]");

        Assert.True(run.End.Failed);
        Assert.Matches(@"time window at 300 m was missed: .* s late\. The speed window at 300 m was missed: .* too slow\.$", run.End.Message);
        Assert.Equal(800, run[SummaryKeys.Distance], 0.5);
    }

    [Fact]
    public void It_keeps_to_the_greatest_acceleration()
    {
        Summary run = new Simulator(ScenarioLoader.Parse(
            "{ vehicle: bobo, train: { max_acceleration_mps2: 0.5, service_braking_mps2: 0.3 }, track: { length_m: 400 }, driver: { style: eco, run_time_s: 75 } }")).Run();

        Assert.False(run.End.Failed, run.End.Message);
        Assert.Equal(0.5, run[SummaryKeys.MaxAcceleration], 0.02);
    }

    private (Simulator Simulator, Summary Run) Follow(string rows)
    {
        var simulator = new Simulator(ScenarioLoader.Parse(Hilly, [$"driver.journey={Write("journey.json", Input.TtoBenchTests.Journey(rows))}"]));
        return (simulator, simulator.Run());
    }
}
