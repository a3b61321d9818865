using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Tests.Control;

public class AllocationTests
{
    /// <summary>So heavy that it stays under the speed at which power takes over.</summary>
    private const string Drawbar = """
        vehicle: chme3
        train: { trailing_mass_t: 8000 }
        rail: { condition: dry, peak_adhesion: 0.3 }
        controller: { slip: off }
        duration_s: 30
        """;

    [Theory]
    [InlineData("forward", "dry")]
    [InlineData("forward", "wet")]
    [InlineData("reverse", "dry")]
    public void Per_axle_feed_holds_350_kn_where_equal_feed_cannot_hold_305(string direction, string rail)
    {
        string[] sets = [$"direction={direction}", $"rail.condition={rail}"];
        var perAxle = new ClosedLoopRun(Drawbar, [.. sets, "driver=[{ at_s: 0, force_kn: 350 }]"]);
        var equal = new ClosedLoopRun(Drawbar, [.. sets, "driver=[{ at_s: 0, force_kn: 305 }]", "controller.allocation=all"]);

        Assert.Equal(350e3, perAxle.Mean("rail_force_n", 5, 30), 1e3);
        Assert.InRange(perAxle[SummaryKeys.MaxSlip], 0, 0.3);
        Assert.True(equal[SummaryKeys.MaxSlip] > 2);

        // Past its peak a wet rail gives almost as much, so only on dry rail does the runaway cost force.
        if (rail == "dry")
        {
            Assert.True(equal.Mean("rail_force_n", 10, 30) < 250e3);
        }
    }

    [Theory]
    [InlineData("all", "1+2+3+4+5+6")]
    [InlineData("bogie", "1+2+3,4+5+6")]
    [InlineData("1+2+4,3+5+6", "1+2+4,3+5+6")]
    [InlineData("1+6", "1+6,2,3,4,5")]
    public void Axles_of_a_group_get_one_force_set_by_its_lightest(string allocation, string groups)
    {
        var run = new ClosedLoopRun(Drawbar, "driver=[{ at_s: 0, force_kn: 240 }]", $"controller.allocation='{allocation}'", "duration_s=8");
        double[] commands = run.PerAxleAt(8, "command_n");
        double[] loads = run.PerAxleAt(8, "load_n");

        int[][] members = [.. groups.Split(',').Select(group => group.Split('+').Select(axle => int.Parse(axle, null) - 1).ToArray())];
        double[] adhesions = [.. members.Select(group => commands[group[0]] / group.Min(axle => loads[axle]))];

        Assert.All(members, group => Assert.Single(group.Select(axle => commands[axle]).Distinct()));
        Assert.All(adhesions, adhesion => Assert.Equal(adhesions[0], adhesion, 0.002));
        Assert.Equal(240e3, commands.Sum(), 1.5e3);
    }

    [Fact]
    public void What_one_axle_cannot_use_goes_to_the_others()
    {
        var run = new ClosedLoopRun("""
            vehicle: chme3
            train: { trailing_mass_t: 20000 }
            rail: { patches: [{ from_m: -1, to_m: 50, condition: oil, peak_adhesion: 0.05 }] }
            driver: [{ at_s: 0, force_kn: 200 }]
            duration_s: 15
            """);

        Assert.InRange(run.Mean("axle1_rail_force_n", 8, 15), 8e3, 10e3);
        Assert.Equal(200e3, run.Mean("rail_force_n", 8, 15), 2e3);
    }

    [Fact]
    public void Force_starts_from_zero_and_keeps_within_jerk_force_and_power_with_a_reason_for_each()
    {
        var run = new ClosedLoopRun("vehicle: chme3\ntrain: { trailing_mass_t: 1000 }\nduration_s: 20");
        double[] totals = [.. run.Rows.Select(row => run.PerAxle(row, "command_n").Sum())];

        Assert.Equal(0, totals[0]);
        Assert.InRange(totals.Max(), 360e3, 362e3);
        Assert.All(run.Rows, row => Assert.True(totals[row] <= run["time_s"][row] * 132_040));

        // The sum dips under the ramp for a step when an axle's load is estimated anew, and then catches up.
        Assert.All(run.Rows.Skip(10), row => Assert.True(totals[row] - totals[row - 10] < 1.1 * 0.2 * 132_040));
        Assert.All(run.Rows, row => Assert.True(totals[row] * run["speed_mps"][row] < 1.01 * 714e3));
        Assert.Equal([CutReason.Boot, CutReason.Jerk, CutReason.None, CutReason.Power], new[] { 0, 1, 4, 19 }.Select(timeS => run.ReasonsAt(timeS)[0]));
    }

    [Fact]
    public void A_light_engine_keeps_to_its_jerk_limit_up_and_down()
    {
        var run = new ClosedLoopRun("vehicle: bobo\nstart_speed_kmh: 20\ndriver: [{ at_s: 0, demand: 1 }, { at_s: 4, demand: 0 }, { at_s: 8, demand: -1 }]\nduration_s: 12");

        Assert.InRange(run[SummaryKeys.MaxJerk], 1.1, 1.25);
    }

    [Fact]
    public void Hot_motors_are_derated_to_their_continuous_force()
    {
        var run = new ClosedLoopRun("vehicle: chme3\nvehicle_overrides: { drive: { thermal_time_s: 20 } }\ntrain: { trailing_mass_t: 20000 }\nduration_s: 90");

        Assert.True(run.Mean("rail_force_n", 3, 5) > 355e3);
        Assert.InRange(run.Mean("rail_force_n", 80, 90), 220e3, 232e3);
        Assert.All(run.ReasonsAt(90), reason => Assert.Equal(CutReason.Thermal, reason));
    }

    [Fact]
    public void Traction_fades_out_above_the_greatest_speed()
    {
        var run = new ClosedLoopRun("vehicle: chme3\nstart_speed_kmh: 93\nduration_s: 60");

        Assert.InRange(run[SummaryKeys.MaxSpeed], 95, 97);
        Assert.Equal(CutReason.Overspeed, run.ReasonsAt(60)[0]);
    }

    [Fact]
    public void A_spinning_wheel_is_cut_before_its_motor_overspeeds_even_with_slip_control_off()
    {
        var run = new ClosedLoopRun("vehicle: bobo\nrail: { condition: oil }\nstart_speed_kmh: 100\ncontroller: { slip: off }\nduration_s: 15");

        Assert.InRange(run["axle1_speed_mps"].Max() * 3.6, 220, 200 * 1.3);
    }
}
