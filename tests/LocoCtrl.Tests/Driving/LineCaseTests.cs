using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Driving;

public sealed class LineCaseTests
{
    [Theory]
    [InlineData]
    [InlineData("duration_s=9")]
    [InlineData("driver.take_over=[{ at_s: 9, demand: -1 }]")]
    public void A_missed_limit_fails_the_run_and_says_where(params string[] sets)
    {
        ToolRun run = ToolRun.Of(["run", Repository.Case("lines/limit-missed"), "--summary-only", .. sets.SelectMany(set => new[] { "--set", set })]).Exits(1);

        Assert.Matches(@"missed the speed limit of 30 km/h at 20\d m: it was (69|70)\.\d km/h above it", run.Error);
    }

    [Theory]
    [InlineData]
    [InlineData("driver.style=eco")]
    public void A_timed_driver_takes_a_run_at_a_climb_that_is_too_steep_to_start_on(params string[] sets) =>
        Repository.AssertMeetsExpectations("lines/stalls-on-a-climb", ["controller.step_ms=50", .. sets]);

    [Fact]
    public void Each_leg_may_have_its_own_times()
    {
        const string Legs = "{ vehicle: bobo, track: { length_m: 900, stops_m: [300, 600] }, driver: { run_time_s: 50, dwell_s: 4, legs: [{ dwell_s: 9 }, { run_time_s: 70 }] } }";
        var simulator = new Simulator(ScenarioLoader.Parse(Legs));
        Summary run = simulator.Run();

        Assert.Equal([50, 70, 50], simulator.Automatic.Timetable.Passings.Select(passing => Math.Round(passing.TimeS)));
        Assert.Equal(13, run[SummaryKeys.Duration] - run[SummaryKeys.RunningTime], 0.05);
    }

    [Theory]
    [InlineData("ideal")]
    [InlineData("field")]
    public void A_tunnel_adds_its_share_of_the_air_resistance(string realism)
    {
        const string Coasting = """
            vehicle: bobo
            vehicle_overrides: { resistance: &air { base_n_per_kn: 0, per_kmh: 0, per_kmh2: 0.0005 } }
            train: { trailing_mass_t: 160, resistance: *air, tunnel_drag: [[20, 2], [40, 1]] }
            start_speed_kmh: 144
            driver: [{ at_s: 0, demand: 0 }]
            duration_s: 20
            """;
        Summary Run(string tunnels) => new Simulator(ScenarioLoader.Parse(Coasting, [$"plant.realism={realism}", $"track.tunnels={tunnels}"])).Run();

        // Against air alone, the speed falls by the same factor in each metre.
        static double Decay(Summary run) => Math.Log(144 / run[SummaryKeys.FinalSpeed]);
        (Summary open, Summary through) = (Run("[]"), Run("[{ from_m: 100, to_m: 500, cross_section_m2: 30 }]"));

        Assert.Equal(1.5 * 400, (Decay(through) / Decay(open) * open[SummaryKeys.Distance]) - through[SummaryKeys.Distance], 15.0);
    }
}
