using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Control;

public class LastLineTests
{
    private const string Leaves = "vehicle: chme3\ntrain: { trailing_mass_t: 500 }\nrail: { condition: leaves }\nplant: { realism: field }\nduration_s: 20\n";
    private const string Stop = Leaves + "start_speed_kmh: 50\ndriver: [{ at_s: 0, demand: -1 }]\n";

    [Theory]
    [InlineData(Leaves, UnitState.NoLimitN)]
    [InlineData(Leaves, 30e3f)]
    [InlineData(Stop, UnitState.NoLimitN)]
    public void A_controller_that_ignores_its_wheels_is_overridden_and_reported(string yaml, float limitN)
    {
        var run = new ClosedLoopRun(ScenarioLoader.Parse(yaml), _ => new FixedLimit(limitN));
        var bare = new ClosedLoopRun(yaml, "controller.slip=off");

        Assert.Contains(("slip-control-overridden", null), run.Faults);
        Assert.Contains(run.Rows, row => run.PerAxle(row, "cut_reason").Contains((int)CutReason.LastLine));
        Assert.InRange(run[SummaryKeys.LongestLock], 0, 2);
        Assert.True(run[SummaryKeys.AdhesionUtilisation] > bare[SummaryKeys.AdhesionUtilisation]);
        Assert.InRange(run.Rows.Average(row => run.PerAxle(row, "speed_mps").Average(wheelMps => Math.Abs(wheelMps - run["speed_mps"][row]))), 0, 6);
    }

    [Theory]
    [InlineData(Leaves)]
    [InlineData(Stop)]
    public void It_leaves_a_controller_alone_that_does_its_job(string yaml)
    {
        var run = new ClosedLoopRun(yaml);

        Assert.Empty(run.Faults);
        Assert.DoesNotContain(run.Rows, row => run.PerAxle(row, "cut_reason").Contains((int)CutReason.LastLine));
    }

    [Fact]
    public void A_limit_that_is_no_number_takes_traction_off_and_leaves_the_brake()
    {
        const string Dry = "vehicle: chme3\nstart_speed_kmh: 30\nduration_s: 4\n";
        var pulling = new ClosedLoopRun(ScenarioLoader.Parse(Dry), _ => new FixedLimit(float.NaN));
        var braking = new ClosedLoopRun(ScenarioLoader.Parse(Dry + "driver: [{ at_s: 0, demand: -0.5 }]"), _ => new FixedLimit(float.NaN));

        Assert.Equal(0, pulling.Mean("rail_force_n", 2, 4), 1e3);
        Assert.InRange(braking.Mean("rail_force_n", 2, 4), -125e3, -105e3);
        Assert.All([pulling, braking], run => Assert.Equal([("slip-control-invalid", null)], run.Faults));
    }
}
