using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Adhesion;

namespace LocoCtrl.Tests.Control;

public class BrakingTests
{
    [Theory]
    [InlineData("plant.realism=field", 0.96, 0.85)]
    [InlineData("plant.realism=ideal", 0.98, 0.85)]
    [InlineData("controller.step_ms=50", 0.92, null)]
    [InlineData("sensors.pulses_per_wheel_rev=100", 0.92, null)]
    public void Slide_protection_uses_the_rail_and_locks_no_wheel(string set, double mainLine, double? mine)
    {
        // One seed of the eight mine stops scatters by 0.02, so they get the three that the manual's figure has.
        var mainLineCases = Scoreboard.Seeded(StandardCases.Braking.Where(each => !each.IsMine));
        var mineCases = Scoreboard.Seeded(StandardCases.Braking.Where(each => each.IsMine), times: 3);
        IReadOnlyList<ScoredCase> rows = Scoreboard.Run([.. mainLineCases, .. mine is null ? [] : mineCases], [Entrant.BuiltIn[0]], [set]);

        Assert.True(rows.Count >= 14);
        Assert.All(rows.GroupBy(row => row.Case.IsMine), kind => Assert.InRange(kind.Average(row => row.Scores[0].Utilisation.Value), kind.Key ? mine.Value : mainLine, 1));
        Assert.All(rows.Select(row => row.Scores[0]), score =>
        {
            Assert.InRange(score.LongestLockS, 0, 0.4);
            Assert.NotNull(score.StopDistanceM);
            Assert.Equal(0, score.Faults);
        });
    }

    [Fact]
    public void On_good_rail_it_lengthens_no_stop()
    {
        IReadOnlyList<ScoredCase> rows = Scoreboard.Run(StandardCases.GoodRail.Where(each => each.Demand < 0), [Entrant.BuiltIn[0], Entrant.Off], ["plant.realism=ideal"]);

        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.Equal(1, row.Scores[0].StopDistanceM.Value / row.Scores[1].StopDistanceM.Value, 0.01));
    }

    [Fact]
    public void On_muddy_rail_a_steady_torque_slides_away_and_protection_stops_the_train()
    {
        Scenario scenario = ScenarioLoader.Load("e10-muddy-stop");
        var protectedStop = new ClosedLoopRun(scenario);
        var steady = new ClosedLoopRun(ScenarioLoader.Load("e10-muddy-stop", scenario.Spec.Variants[0].Set));
        var steadyWithNoMud = new ClosedLoopRun(ScenarioLoader.Load("e10-muddy-stop", [.. scenario.Spec.Variants[0].Set, "rail.patches=[]"]));

        Assert.InRange(protectedStop[SummaryKeys.StopDistance], 20, 50);
        Assert.True(steady[SummaryKeys.LongestLock] > 20 && steady[SummaryKeys.FinalSpeed] > 10);
        Assert.Equal(0, steadyWithNoMud[SummaryKeys.LongestLock]);
    }

    [Fact]
    public void The_motors_brake_first_and_the_friction_brakes_take_over_as_they_fade()
    {
        var run = new Simulator(ScenarioLoader.Parse("vehicle: chme3\ntrain: { trailing_mass_t: 300 }\nstart_speed_kmh: 20\ndriver: [{ at_s: 0, force_kn: -90 }]"));
        List<(double SpeedMps, double MotorsN, double RailN)> steps = [];

        run.Run(() => steps.Add((run.Train.SpeedMps, run.Train.Units[0].Wheelsets.ToArray().Sum((Wheelset wheelset) => wheelset.MotorN), run.Adhesion.RailForceN)));

        Assert.Equal(-90e3, steps.First(step => step.SpeedMps < 4).MotorsN, 1e3);
        Assert.InRange(steps.First(step => step.SpeedMps < 0.5).MotorsN, -30e3, -15e3);
        Assert.All(steps.Where(step => step.SpeedMps is < 5 and > 0.05), step => Assert.Equal(-88e3, step.RailN, 3e3));
    }

    [Fact]
    public void Braking_takes_traction_off_at_once()
    {
        var run = new ClosedLoopRun("vehicle: chme3\ntrain: { trailing_mass_t: 2000 }\ndriver: [{ at_s: 0, demand: 1 }, { at_s: 8, demand: 1, emergency: true }]\nduration_s: 9");

        Assert.True(run.PerAxleAt(7.98, "command_n").Sum() > 350e3);
        Assert.All(run.PerAxleAt(8, "command_n"), command => Assert.True(command < 0));
    }

    [Fact]
    public void The_creep_of_traction_is_not_taken_for_a_slide_when_the_brake_follows()
    {
        const string Yaml = "vehicle: bobo\ntrain: { trailing_mass_t: 500 }\nrail: { condition: wet }\nstart_speed_kmh: 40\ndriver: [{ at_s: 0, demand: 1 }, { at_s: 8, demand: -0.7 }]";

        Assert.Equal(1, new ClosedLoopRun(Yaml, "duration_s=12").Mean("rail_force_n", 9.5, 12) / -119e3, 0.05);
    }

    [Fact]
    public void A_brake_that_is_released_for_too_long_is_given_back()
    {
        var run = new ClosedLoopRun(
            ScenarioLoader.Parse("vehicle: chme3\nstart_speed_kmh: 80\ndriver: [{ at_s: 0, demand: -1 }]\nduration_s: 12"), _ => new FixedLimit(0));

        Assert.Equal(0, run.At(5, "rail_force_n"), 1e3);
        Assert.True(run.At(8.6, "rail_force_n") < -200e3);
        Assert.Equal([("release-timeout", null)], run.Faults);
    }

    [Fact]
    public void A_train_that_has_stopped_on_poor_rail_gets_its_whole_brake()
    {
        var run = new ClosedLoopRun("vehicle: chme3\nrail: { condition: leaves }\nstart_speed_kmh: 10\ndriver: [{ at_s: 0, demand: -1 }, { at_s: 15, demand: -1 }]");

        Assert.Equal(-240e3, run.PerAxleAt(14, "command_n").Sum(), 5e3);
    }

    [Theory]
    [InlineData("chme3", 1500, 10, 0, "controller.step_ms=20")]
    [InlineData("chme3", 600, 25, 5, "controller.step_ms=20")]
    [InlineData("chme3", 250, 40, 5, "controller.step_ms=20")]
    [InlineData("chme3", 250, 40, 0, "controller.step_ms=50")]
    [InlineData("chme3", 600, 25, 5, "sensors.pulses_per_motor_rev=100")]
    [InlineData("chme3", 1000, 12, 0, "rail={ condition: wet, peak_adhesion: 0.18 }")]
    [InlineData("chme3", 600, 25, 5, "direction=reverse")]
    [InlineData("e10", 20, 35, 3, "controller.step_ms=20")]
    [InlineData("d1", 130, 12, 0, "controller.step_ms=20")]
    public void A_hill_start_rolls_back_under_ten_centimetres(string vehicle, double trailingT, double gradePermille, double waitS, string set)
    {
        var run = new ClosedLoopRun(
            $"vehicle: {vehicle}\ntrain: {{ trailing_mass_t: {trailingT} }}\ntrack: {{ grade_permille: {gradePermille} }}\ndriver: [{{ at_s: {waitS}, demand: 1 }}]\nduration_s: 25", set);

        Assert.InRange(run[SummaryKeys.MaxRollback], 0, 0.1);
        Assert.True(run[SummaryKeys.Distance] > 3);
    }

    [Theory]
    [InlineData(25, 0)]
    [InlineData(-25, 0)]
    [InlineData(25, 0.2)]
    public void A_train_is_held_in_neutral_or_with_too_little_force(double gradePermille, double demand)
    {
        var run = new ClosedLoopRun("vehicle: chme3\ntrain: { trailing_mass_t: 500 }", $"track.grade_permille={gradePermille}", $"driver=[{{ at_s: 0, demand: {demand} }}]");

        // A start that has failed is tried again at growing intervals, and each try gives up a few centimetres.
        Assert.InRange(run[SummaryKeys.Distance], -0.2, 0.1);
        Assert.Equal(run.At(10, "position_m"), run.At(60, "position_m"), demand > 0 ? 0.1 : 0);
    }
}
