using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Consist;

public class SharingTests
{
    private const string Climb = """
        vehicle: chme3
        units: 3
        train: { trailing_mass_t: 1500 }
        track: { grade_permille: 8 }
        start_speed_kmh: 15
        driver: [{ at_s: 0, force_kn: 180 }]
        duration_s: 18
        """;

    [Fact]
    public void Unlike_units_share_by_what_each_can_give_at_the_speed()
    {
        var moment = new ConsistRun(Climb, "units=1", "extra_units=[bobo]", "start_speed_kmh=60", "duration_s=4").At(4);

        Assert.InRange(moment.TotalKn, 175, 185);
        Assert.Equal(714 / moment.SpeedMps / 300, moment.UnitKn[0] / moment.UnitKn[1], tolerance: 0.01);
    }

    [Fact]
    public void A_unit_that_loses_the_bus_drops_traction_reports_it_and_still_brakes()
    {
        var run = new ConsistRun(Climb, "faults=[{at_s: 5, kind: bus-lost, unit: 2}]", "driver=[{at_s: 0, force_kn: 180}, {at_s: 14, demand: -0.5}]");

        Assert.Equal([("bus-lost", 2), ("unit-dropped", 1)], run.UnitFaults);
        Assert.InRange(run.Summary.Faults[0].DetectedAtS, 5.4, 5.8);
        Assert.InRange(run.At(6.5).UnitKn[1], -2, 2);
        Assert.InRange(run.At(10).TotalKn, 170, 190);
        Assert.All(run.At(16).UnitKn, forceKn => Assert.InRange(forceKn, -125, -110));
    }

    [Fact]
    public void A_unit_pulls_again_when_the_bus_is_back() =>
        Assert.All(new ConsistRun(Climb, "faults=[{at_s: 2, kind: bus-lost, unit: 2, for_s: 4}]", "controller.staging=false").At(18).UnitKn, forceKn => Assert.InRange(forceKn, 55, 65));

    [Theory]
    [InlineData("faults=[{at_s: 2, kind: bus-lost}]")]
    [InlineData("bus.loss=1")]
    public void A_lead_that_nobody_hears_pulls_alone(string setting)
    {
        var run = new ConsistRun(Climb, setting, "driver=[{at_s: 0, force_kn: 120}]", "duration_s=8");

        Assert.Equal([("bus-lost", 2), ("bus-lost", 3), ("unit-dropped", 1)], run.UnitFaults.Order());
        Assert.InRange(run.At(8).UnitKn[0], 114, 126);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_others_make_up_for_a_unit_that_loses_its_power(int unit)
    {
        var run = new ConsistRun(Climb, $"faults=[{{at_s: 5, kind: unit-lost, unit: {unit}}}]");

        Assert.Contains(("unit-lost", unit), run.UnitFaults);
        Assert.All(run.Summary.Faults.Where(fault => fault.Axle is not null), fault => Assert.Equal(unit, fault.Unit));
        Assert.All(run.From(10), moment => Assert.InRange(moment.TotalKn, 170, 190));
    }

    [Fact]
    public void A_unit_on_a_worse_rail_than_the_rest_is_made_up_for()
    {
        // The second unit stands on oil, and the train is too heavy to move.
        var run = new ConsistRun(
            Climb,
            "units=2",
            "train.trailing_mass_t=20000",
            "track.grade_permille=0",
            "start_speed_kmh=0",
            "rail.patches=[{from_m: -40, to_m: -15, condition: oil, peak_adhesion: 0.06}]",
            "driver=[{at_s: 0, force_kn: 220}]",
            "duration_s=40");

        Assert.InRange(run.From(35).Average(moment => moment.UnitKn[0]), 130, 160);
    }

    [Fact]
    public void The_built_in_climb_loses_a_unit_and_keeps_its_time() =>
        Assert.Contains("unit-lost", ToolRun.Of("run", "chme3-unit-lost", "--summary-only").Exits(0).Out);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(40, 3)]
    [InlineData(50, 4)]
    public void A_word_leaves_a_step_late_and_arrives_after_the_delay(int delayMs, int steps)
    {
        var run = new Simulator(ScenarioLoader.Parse(Climb, [$"bus.delay_ms={delayMs}", "bus.loss=0", "duration_s=1"]));
        List<(int Sent, int Heard)> words = [];
        run.Run(() => words.Add((run.Units[0].Output.BusWord, run.Units[2].Input.Bus[0])));

        Assert.Equal(words.SkipLast(steps).Select(word => word.Sent), words.Skip(steps).Select(word => word.Heard));
        Assert.True(words.DistinctBy(word => word.Sent).Count() > 3);
    }
}
