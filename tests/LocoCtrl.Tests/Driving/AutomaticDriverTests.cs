using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Driving;

public sealed class AutomaticDriverTests
{
    /// <summary>A train whose firmware limits the whole of it to a jerk of 0.6 m/s³.</summary>
    private const string TwoLegs = """
        vehicle: bobo
        vehicle_overrides: { max_jerk_mps3: 0.6, fixed_load_t: 206 }
        train: { trailing_mass_t: 200, length_m: 150, brake_mps2: 1.3, service_braking_mps2: 1 }
        track: { length_m: 3400, stops_m: [1700], speed_limit_kmh: 90 }
        driver: { dwell_s: 10 }
        """;

    [Theory]
    [InlineData(110)]
    [InlineData(110, "controller.step_ms=50")]
    [InlineData(400)]
    [InlineData(200, "track.grade_permille=-15")]
    [InlineData(150, "track.grade_permille=12")]
    [InlineData(170, "track.changes=[{ from_m: 900, speed_limit_kmh: 30 }, { from_m: 1000, speed_limit_kmh: 90 }]")]
    [InlineData(135, "faults=[{ at_s: 2, kind: drive-lost, axle: 1 }, { at_s: 2, kind: drive-lost, axle: 2 }]")]
    public void Each_leg_takes_the_running_time(double runTimeS, params string[] sets)
    {
        var (run, steps) = Drive([$"driver.run_time_s={runTimeS}", .. sets]);

        AssertArrived(run);
        Assert.Equal(runTimeS, steps.First(step => step is { PositionM: > 1699, SpeedMps: <= 0 }).TimeS, 0.5);
        Assert.Equal(2 * runTimeS, run[SummaryKeys.RunningTime], 1.0);
        Assert.Equal(run[SummaryKeys.RunningTime] + 10, run[SummaryKeys.Duration], 0.05);
    }

    [Fact]
    public void A_timed_leg_is_power_then_coasting_then_the_service_brake_within_the_jerk_limit()
    {
        var (run, steps) = Drive("driver.run_time_s=110");

        int[] signs = [.. steps.Where(step => step.TimeS is > 1 and < 108).Select(step => Math.Sign(step.Lever))];
        Assert.Equal([1, 0, -1], signs.Where((sign, i) => i == 0 || sign != signs[i - 1]));
        Assert.Equal(1, steps.Last(step => step.TimeS <= 100).SpeedMps - steps.Last(step => step.TimeS <= 101).SpeedMps, 0.02);
        Assert.InRange(run[SummaryKeys.MaxJerk], 0.4, 0.6);
    }

    [Fact]
    public void The_stop_is_signalled_from_its_distance_until_the_notice_of_departure_and_the_brake_is_held()
    {
        var (_, steps) = Drive("driver.stop_ahead_m=600", "driver.departure_notice_s=4", "track.grade_permille=-10");

        Step[] signalled = [.. steps.SkipWhile(step => !step.StopAhead).TakeWhile(step => step.StopAhead)];
        Step[] atRest = [.. signalled.SkipWhile(step => step.SpeedMps > 0)];
        Assert.Equal(1100, signalled[0].PositionM, 1.0);
        Assert.Equal(10 - 4, atRest[^1].TimeS - atRest[0].TimeS, 0.1);
        Assert.Equal(atRest[0].PositionM, atRest[^1].PositionM, 0.01);
        Assert.All(atRest, step => Assert.True(step.Lever < 0));
    }

    [Fact]
    public void A_limit_holds_from_the_front_reaching_it_to_the_rear_leaving_it()
    {
        const double LimitMps = 10;
        const double ClearM = 900 + 150 + 19.5;
        var (_, steps) = Drive("track.changes=[{ from_m: 800, speed_limit_kmh: 36 }, { from_m: 900, speed_limit_kmh: 90 }]");

        Assert.InRange(steps.Where(step => step.PositionM is >= 800 and <= ClearM).Max(step => step.SpeedMps), LimitMps - 0.1, LimitMps + 0.1);
        Assert.True(steps.First(step => step.PositionM > ClearM + 40).SpeedMps > LimitMps + 1);
    }

    [Theory]
    [InlineData("rail.condition=leaves")]
    [InlineData("rail.patches=[{ from_m: 1550, to_m: 1720, condition: oil }]", "train.brake_mps2=0")]
    [InlineData("rail.peak_adhesion=0.1", "controller.slip=off")]
    [InlineData("plant.brake_force_factor=0.6", "train.brake_mps2=0")]
    [InlineData("vehicle_overrides.brake.build_up_s=3")]
    [InlineData("vehicle_overrides.max_jerk_mps3=0.1")]
    [InlineData("train.max_speed_kmh=40", "direction=reverse")]
    public void Limits_and_stops_are_kept_with_poor_rail_or_brakes(params string[] sets) => AssertArrived(Drive(sets).Run);

    [Fact]
    public void A_time_that_is_too_short_fails_with_the_least_one()
    {
        double fastestS = Drive("track.length_m=1700").Run[SummaryKeys.Duration];
        var (run, _) = Drive("driver.run_time_s=80");

        Assert.True(run.End.Failed);
        Assert.Contains(FormattableString.Invariant($"80 s cannot be met: the run to the stop at 1700 m took {fastestS:0.0} s"), run.End.Message);
    }

    [Fact]
    public void A_stop_that_cannot_be_made_fails()
    {
        var (run, _) = Drive("start_speed_kmh=90", "track.stops_m=[100]");

        Assert.True(run.End.Failed);
        Assert.Contains("overran its stop at 100 m", run.End.Message);
        Assert.True(run[SummaryKeys.MaxStopError] > 50);
    }

    [Fact]
    public void A_line_with_no_end_is_driven_at_its_limit_for_the_default_time()
    {
        Summary run = new Simulator(ScenarioLoader.Parse("{ vehicle: bobo, driver: fastest, track: { speed_limit_kmh: 70 } }")).Run();

        Assert.False(run.End.Failed);
        Assert.Equal(60, run[SummaryKeys.Duration]);
        Assert.Equal(70, run[SummaryKeys.FinalSpeed], 0.2);
    }

    [Fact]
    public void Overspeed_is_measured_in_a_scripted_run_too()
    {
        Summary run = new Simulator(ScenarioLoader.Parse("{ vehicle: bobo, duration_s: 10, track: { speed_limit_kmh: 20 } }")).Run();

        Assert.Equal(run[SummaryKeys.MaxSpeed] - 20, run[SummaryKeys.MaxOverspeed], 1e-9);
        Assert.Null(run.Values[SummaryKeys.MaxStopError.Name]);
    }

    [Fact]
    public void The_built_in_line_meets_its_expectations() => ToolRun.Of("run", "branch-line", "--summary-only").Exits(0);

    private static void AssertArrived(Summary run)
    {
        Assert.False(run.End.Failed, run.End.Message);
        Assert.Equal(3400, run[SummaryKeys.Distance], 1.0);
        Assert.InRange(run[SummaryKeys.MaxStopError], 0, 1);
        Assert.InRange(run[SummaryKeys.MaxOverspeed], 0, 1);
    }

    private static (Summary Run, List<Step> Steps) Drive(params string[] sets)
    {
        var simulator = new Simulator(ScenarioLoader.Parse(TwoLegs, sets));
        List<Step> steps = [];
        Summary run = simulator.Run(() =>
            steps.Add(new Step(simulator.TimeS, simulator.Train.PositionM, simulator.Train.SpeedMps, simulator.Driver.Lever, simulator.Driver.StopAhead)));
        return (run, steps);
    }

    private readonly record struct Step(double TimeS, double PositionM, double SpeedMps, double Lever, bool StopAhead);
}
