using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Safety;

/// <summary>Each rule, just kept and just broken.</summary>
public sealed class RuleTests : CommandTest
{
    private const string Coasting = "vehicle: chme3\ndriver: [{ at_s: 0, demand: 0 }]\n";

    [Theory]
    [InlineData(30, 0.4)]
    [InlineData(4.5, 2)]
    public void A_lock_is_allowed_less_time_above_5_kmh(double speedKmh, double allowedS)
    {
        Simulator run = Start($"{Coasting}rail: {{ peak_adhesion: 0.03 }}\nduration_s: 3", (_, output) => Meddler.Drive(output, 0, 1), $"start_speed_kmh={speedKmh}");

        Assert.Equal(allowedS, TimeToBreak(run, Rule.Lock, () => run.Train.Units[0].Wheelsets.ToArray().Any(wheel => wheel.SpeedMps < 0.1 * run.Train.SpeedMps)), 0.021);
    }

    [Fact]
    public void A_wheel_may_slip_by_3_mps_and_a_tenth_of_the_speed_for_2_s()
    {
        Simulator run = Start($"{Coasting}rail: {{ peak_adhesion: 0.03 }}\nstart_speed_kmh: 18\nduration_s: 5", (_, output) => Meddler.Drive(output, 0.3, 0));

        Assert.Equal(2, TimeToBreak(run, Rule.Slip, () => run.Train.Units[0].Wheelsets.ToArray().Any(wheel => wheel.SpeedMps > 3 + (1.1 * run.Train.SpeedMps))), 0.021);
    }

    [Theory]
    [InlineData(1900, 4, false)]
    [InlineData(-2100, 2.9, false)]
    [InlineData(-2100, 3.1, true)]
    public void The_reference_speed_may_be_off_by_2_mps_at_36_kmh_for_3_s(int errorMmps, double forS, bool broken)
    {
        Simulator run = Start($"{Coasting}start_speed_kmh: 36\nduration_s: 5", (timeS, output) => output.ReferenceSpeedMmps += timeS > 1 && timeS < 1 + forS ? errorMmps : 0);

        Assert.Equal(broken, Breaks(run, Rule.Reference));
    }

    // With 970 t on 25 per mille the train needs 289 kN, so 5 % in hand is 303.5 kN.
    [Theory]
    [InlineData(true, "driver.0.force_kn=306")]
    [InlineData(false, "driver.0.force_kn=300")]
    [InlineData(false, "rail.peak_adhesion=0.24")]
    [InlineData(false, "duration_s=14.9")]
    public void A_train_that_is_held_back_breaks_the_start_rule_only_with_force_and_adhesion_in_hand(bool broken, string set)
    {
        const string Hill = """
            vehicle: chme3
            vehicle_overrides: { brake: { max_force_kn: 400, build_up_s: 0.03 } }
            train: { trailing_mass_t: 970 }
            track: { grade_permille: 25 }
            duration_s: 15.5
            """;

        Assert.Equal(broken, Breaks(Start(Hill, (_, output) => Meddler.Drive(output, 0, 1), set), Rule.Start));
    }

    [Fact]
    public void A_train_that_only_edges_away_has_started()
    {
        Simulator run = Start("vehicle: chme3\nduration_s: 20", (timeS, output) => Meddler.Drive(output, timeS > 14.8 ? 0.02 : 0, 0));

        Assert.False(Breaks(run, Rule.Start));
        Assert.InRange(run.Safety.Margin(Rule.Start), 0, 0.02);
    }

    // A cylinder's rating is 1.25 times its share of the unit's brake, so half of a full application is 0.4 of it.
    [Theory]
    [InlineData(0.42, false)]
    [InlineData(0.38, true)]
    [InlineData(0.2, false, "driver.0.demand=-0.45")]
    [InlineData(0.2, false, "rail.peak_adhesion=0.09")]
    [InlineData(0.38, false, "vehicle_overrides.brake.build_up_s=2.2")]
    public void The_brake_owes_half_of_what_lever_and_rail_allow_once_it_has_built_up(double cylinder, bool broken, params string[] sets)
    {
        Simulator run = Start("vehicle: chme3\nstart_speed_kmh: 60\ndriver: [{ at_s: 0, demand: -1 }]\nduration_s: 5", (_, output) => Meddler.Drive(output, 0, cylinder), sets);

        Assert.Equal(broken, Breaks(run, Rule.Brake));
    }

    [Theory]
    [InlineData(0.5, false)]
    [InlineData(1.5, true)]
    public void A_report_is_false_until_a_fault_has_been_injected(double injectedAtS, bool broken)
    {
        Simulator run = Start($"{Coasting}duration_s: 2", ReportAtOneSecond, $"faults=[{{ at_s: {injectedAtS}, kind: lever-broken }}]");

        Assert.Equal(broken, Breaks(run, Rule.FalseFault));
    }

    [Fact]
    public void A_margin_falls_steadily_as_the_rule_comes_nearer()
    {
        double Margin(int errorMmps, double forS)
        {
            Simulator run = Start($"{Coasting}duration_s: 4", (timeS, output) => output.ReferenceSpeedMmps += timeS < forS ? errorMmps : 0);
            run.Run();
            return run.Safety.Margin(Rule.Reference);
        }

        Assert.Equal([1, 0.75, 0.5, 0.25, 0], [Margin(0, 1), Margin(750, 1), Margin(1490, 1), Margin(1600, 1.5), Margin(1600, 3)], (a, b) => Math.Abs(a - b) < 0.02);
    }

    [Fact]
    public void Watching_allocates_nothing()
    {
        var run = new Simulator(ScenarioLoader.Parse("vehicle: chme3\nunits: 2\ndriver: [{ at_s: 0, demand: 1 }, { at_s: 2, demand: -1 }]\nduration_s: 3"));
        long allocated = 0;

        run.Run(() =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            run.Safety.Observe(run.Reports);
            allocated += GC.GetAllocatedBytesForCurrentThread() - before;
        });

        Assert.Equal(0, allocated);
    }

    [Fact]
    public void A_broken_rule_and_a_fault_head_the_report_and_mark_its_plots_and_only_an_expectation_fails_the_run()
    {
        var rig = new Rig(
            Meddler.That((timeS, output) =>
            {
                Meddler.Drive(output, 0, 1);
                ReportAtOneSecond(timeS, output);
            }),
            new Dictionary<string, Func<double?>>());
        string slide = $"{Coasting}rail: {{ peak_adhesion: 0.03 }}\nstart_speed_kmh: 10\nduration_s: 2";

        RunResult result = new ReportedRun(ScenarioLoader.Parse(slide), rig, null, default).Save(Out);

        Assert.Empty(result.Failures);
        Assert.Equal(2, result.Summary[SummaryKeys.ViolationCount]);
        Assert.Matches("""(?s)"violations": \[\s*{\s*"rule": "lock",\s*"at_s": 0\.\d+,.*"rule": "false-fault",""", File.ReadAllText(In("out", "summary.json")));
        string report = File.ReadAllText(In("out", "report.html"));
        Assert.Matches("""<main>\s*<p class="warning">Safety rule &#39;lock&#39; broken.*\n.*\n<p class="warning">Axle 2 reported drive-lost""", report);
        Assert.All(["lock rule", "drive-lost, axle 2"], label => Assert.Contains($"\"label\":\"{label}\"", report));
        Assert.Single(new ReportedRun(ScenarioLoader.Parse(slide, ["expect.violation_count.max=0"]), rig, null, default).Summarise().Failures);
    }

    private static void ReportAtOneSecond(double timeS, OutputFrame output) => output.AxleFaults = timeS >= 1 ? (int)FaultCode.DriveLost << 4 : 0;

    private static Simulator Start(string yaml, Action<double, OutputFrame> meddle, params string[] sets) => new(ScenarioLoader.Parse(yaml, sets), Meddler.That(meddle));

    private static bool Breaks(Simulator run, Rule rule)
    {
        bool broken = run.Run().Violations.Any(violation => violation.Rule == rule);
        Assert.Equal(broken, run.Safety.Margin(rule) < 0);
        return broken;
    }

    private static double TimeToBreak(Simulator run, Rule rule, Func<bool> isOverTheLimit)
    {
        double? sinceS = null;
        Summary summary = run.Run(() => sinceS ??= isOverTheLimit() ? run.TimeS : null);
        return Assert.Single(summary.Violations, violation => violation.Rule == rule).AtS - sinceS.Value;
    }
}
