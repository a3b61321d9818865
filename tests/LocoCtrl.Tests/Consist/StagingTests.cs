using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Consist;

public class StagingTests
{
    // The force just holds the speed, and one unit can give it.
    private const string Cruise = """
        vehicle: chme3
        units: 3
        train: { trailing_mass_t: 2000 }
        track: { grade_permille: 1.8 }
        start_speed_kmh: 10
        driver: [{ at_s: 0, force_kn: 70 }]
        duration_s: 60
        """;

    private static string Then(string step) => $"driver=[{{at_s: 0, force_kn: 70}}, {{at_s: 55, {step}}}]";

    [Fact]
    public void A_steady_light_demand_settles_on_one_unit_and_three_motors_and_stays_there()
    {
        var run = new ConsistRun(Cruise, "duration_s=150");

        Assert.All(run.From(70), moment => Assert.Equal((1, 3), (moment.UnitsRunning, moment.MotorsOn)));
        Assert.Equal(2, run.Summary[SummaryKeys.UnitSwitchings]);
        Assert.Empty(run.Summary.Faults);
    }

    [Theory]
    [InlineData("controller.staging=false", 3, 18)]
    [InlineData("units=1", 1, 6)]
    public void Every_motor_works_with_staging_off_which_is_the_default_for_one_unit(string setting, int units, int motors) =>
        Assert.All(new ConsistRun(Cruise, setting, "duration_s=40").From(1), moment => Assert.Equal((units, motors), (moment.UnitsRunning, moment.MotorsOn)));

    [Theory]
    [InlineData("per-axle", 3)]
    [InlineData("1+2,3+4,5+6", 4)]
    [InlineData("all", 6)]
    public void One_unit_stages_its_motors_feed_by_feed_and_draws_no_more(string allocation, int motors)
    {
        string[] sets = ["units=1", $"controller.allocation={allocation}"];
        var staged = new ConsistRun(Cruise, [.. sets, "controller.staging=true"]);
        double allOnKwh = new ConsistRun(Cruise, sets).Summary[SummaryKeys.TractionEnergy];

        Assert.Equal(motors, staged.At(60).MotorsOn);
        Assert.InRange(staged.Summary[SummaryKeys.TractionEnergy] / allOnKwh, 0.9, motors < 6 ? 0.999 : 1.001);
    }

    [Theory]
    [InlineData("bus.delay_ms=40", 0.05)]
    [InlineData("bus.loss=0.3", 0.05)]
    [InlineData("bus.delay_ms=200", 0.08)]
    [InlineData("extra_units=[bobo]", 0.05)]
    public void Units_take_turns_without_a_dip_in_the_trains_force(string setting, double dip)
    {
        var run = new ConsistRun(Cruise, "units=2", "controller.rotation_s=30", "sensors.adc_noise_counts=0", "duration_s=160", setting);

        Assert.All(run.From(3), moment => Assert.InRange(moment.TotalKn / 70, 1 - dip, 1 + dip));
        Assert.InRange(run.Summary[SummaryKeys.UnitSwitchings], 3, 10);
        Assert.InRange(run.Summary[SummaryKeys.RunningTimeSpread], 0, 45);
        Assert.Empty(run.Summary.Faults);
    }

    [Fact]
    public void Full_lever_from_coasting_gives_the_force_of_all_units_on_as_soon_and_within_the_jerk_limit()
    {
        string[] sets = ["train.trailing_mass_t=0", "track.grade_permille=0", "driver=[{at_s: 35, demand: 1}]", "duration_s=39"];
        var staged = new ConsistRun(Cruise, sets);
        var allOn = new ConsistRun(Cruise, [.. sets, "controller.staging=false"]);

        Assert.Equal(1, staged.At(34.9).UnitsRunning);
        Assert.All(staged.From(35), moment => Assert.True(moment.TotalKn >= allOn.At(moment.TimeS - 0.03).TotalKn - 10, $"Short at {moment.TimeS} s."));
        Assert.InRange(staged.Summary[SummaryKeys.MaxJerk], 0.9, 1.02);
    }

    [Fact]
    public void A_lever_that_outgrows_the_running_unit_calls_the_others_and_the_force_only_rises()
    {
        var run = new ConsistRun(Cruise, Then("force_kn: 400"), "sensors.adc_noise_counts=0");

        Assert.Equal((1, 3), (run.At(54.9).UnitsRunning, run.At(55.1).UnitsRunning));
        Assert.All(run.From(55).Zip(run.From(55).Skip(1)), pair => Assert.True(pair.Second.TotalKn > pair.First.TotalKn - 3, $"A dip at {pair.First.TimeS} s."));
        Assert.InRange(run.At(57).TotalKn, 380, 405);
    }

    [Fact]
    public void The_electric_brake_has_every_motor_whatever_was_staged()
    {
        var run = new ConsistRun(Cruise, Then("force_kn: -100"));

        Assert.InRange(run.At(54.9).MotorsOn, 1, 4);
        Assert.Equal((18, 18), (run.At(55.05).MotorsOn, run.At(55.05).MotorsLoaded));
    }

    [Fact]
    public void A_bad_rail_calls_the_resting_units_back_and_keeps_them()
    {
        var run = new ConsistRun(Cruise, "rail.patches=[{from_m: 170, to_m: 9000, condition: wet, peak_adhesion: 0.04}]", "duration_s=150");

        Assert.Equal(1, run.At(55).UnitsRunning);
        Assert.InRange(run.From(60).Average(moment => moment.TotalKn), 68, 71);
        Assert.All(run.From(72), moment => Assert.InRange(moment.UnitsRunning, 2, 3));
        Assert.InRange(run.Summary[SummaryKeys.UnitSwitchings], 4, 6);
        Assert.Empty(run.Summary.Faults);
    }

    [Fact]
    public void A_start_on_a_hill_has_every_unit_although_they_had_gone_to_rest()
    {
        var run = new ConsistRun(Cruise, "start_speed_kmh=0", "track.grade_permille=15", "driver=[{at_s: 40, demand: 0.5}]");

        Assert.Equal((1, 3), (run.At(39).UnitsRunning, run.At(40.2).UnitsRunning));
        Assert.InRange(run.Summary[SummaryKeys.MaxRollback], 0, 0.1);
        Assert.InRange(run.At(60).SpeedMps, 0.5, 2);
    }

    [Fact]
    public void Staging_saves_a_quarter_of_the_energy_of_its_built_in_scenario_in_the_same_time()
    {
        static Summary Run(string staging) => new Simulator(ScenarioLoader.Load("chme3-staging", ["plant.step_ms=2", staging])).Run();
        Summary staged = Run("controller.staging=true");
        Summary allOn = Run("controller.staging=false");

        Assert.Empty(Expectation.Of(ScenarioLoader.Load("chme3-staging"), staged).Where(bound => !bound.Met).Select(bound => bound.ToString()));
        Assert.Equal(allOn[SummaryKeys.RunningTime], staged[SummaryKeys.RunningTime], tolerance: 1);
        Assert.InRange(staged[SummaryKeys.TotalEnergy] / allOn[SummaryKeys.TotalEnergy], 0.7, 0.78);
    }
}
