using LocoCtrl.Firmware;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Adhesion;

namespace LocoCtrl.Tests.Control;

public class SlipControlTests
{
    private const string Ideal = "plant.realism=ideal";

    public static TheoryData<string> Mismatches => ["plant.wheel_inertia_factor=1", "plant.wheel_inertia_factor=0.7", "plant.wheel_inertia_factor=1.3"];

    [Theory]
    [InlineData("plant.realism=field", 0.95, 0.85)]
    [InlineData("plant.realism=ideal", 0.98, 0.9)]
    [InlineData("direction=reverse", 0.95, 0.85)]
    [InlineData("sensors.pulses_per_motor_rev=100", 0.94, 0.8)]
    [InlineData("controller.step_ms=50", 0.92, 0.7)]
    [InlineData("sensors.pulses_per_wheel_rev=100", 0.89, 0.5)]
    public void Traction_uses_nearly_all_the_adhesion(string set, double mean, double least)
    {
        CaseScore[] scores = Score(StandardCases.Traction, [set]);

        Assert.True(scores.Length >= 30);
        Assert.InRange(scores.Average(score => score.Utilisation.Value), mean, 1);
        Assert.All(scores, score => Assert.InRange(score.Utilisation.Value, least, 1));
        Assert.All(scores, score => Assert.Equal(0, score.Faults));
    }

    [SkippableTheory]
    [InlineData("plant.realism=ideal", 0.94)]
    [InlineData("plant.realism=field", 0.9)]
    public void It_does_so_on_the_contact_curve_too(string set, double mean)
    {
        string curve = $"{{ file: '{Repository.ReferenceData("contact/creep_curves.csv")}', series: contact_falling_friction_layer, speed_kmh: 36 }}";

        CaseScore[] scores = Score(StandardCases.Traction.Concat(StandardCases.Braking).Where(each => each.Rail == AdhesionCase.TabulatedRail), [set], curve);

        Assert.Equal(8, scores.Length);
        Assert.InRange(scores.Average(score => score.Utilisation.Value), mean, 1);
        Assert.All(scores, score => Assert.InRange(score.Utilisation.Value, 0.8, 1));
    }

    [Fact]
    public void The_standard_cases_are_limited_by_adhesion_and_not_by_the_drive()
    {
        foreach (AdhesionCase each in StandardCases.Traction.Where(each => each.Rail != AdhesionCase.TabulatedRail))
        {
            var run = new ClosedLoopRun(each.Load([Ideal]));
            int[] rows = [.. run.Rows.Skip(run.RowAt(3))];

            Assert.True(rows.Sum(row => run["ceiling_force_n"][row]) > 0.995 * rows.Sum(row => run.PerAxle(row, "peak_force_n").Sum()), $"{each}");
        }
    }

    [Fact]
    public void Adaptive_beats_each_rival_and_each_rival_beats_no_control()
    {
        IReadOnlyList<ScoredCase> rows = Scoreboard.Run(Scoreboard.Seeded(StandardCases.Traction.Where((_, i) => i % 3 == 0)), Entrant.BuiltIn, []);

        Dictionary<string, double> means = Standing.Of(rows, Entrant.BuiltIn, _ => "").ToDictionary(each => each.Name, each => each.Mean);

        Assert.All(Entrant.Rivals, rival => Assert.InRange(means[rival.Name], 0.87, means["adaptive"] - 0.005));
        Assert.InRange(means["off"], 0, 0.7);
    }

    [Fact]
    public void On_the_ideal_plant_a_leaf_fall_is_caught_within_two_and_a_half_metres_a_second()
    {
        var run = new ClosedLoopRun(ScenarioLoader.Load("chme3-leaf-fall", [Ideal]));

        Assert.InRange(run[SummaryKeys.MaxSlip], 1, 2.5);
    }

    [Fact]
    public void On_the_harsh_plant_nothing_runs_away_or_stays_locked()
    {
        CaseScore[] scores = Score([.. StandardCases.Traction, .. StandardCases.Braking.Where((_, i) => i % 2 == 0)], ["plant.realism=harsh"]);

        Assert.All(scores, score => Assert.InRange(score.MaxSlipMps, 0, 8));
        Assert.All(scores, score => Assert.InRange(score.LongestLockS, 0, 1));
    }

    [Theory]
    [MemberData(nameof(Mismatches))]
    public void A_drop_of_two_thirds_is_caught_and_the_force_comes_back(string inertia)
    {
        CaseScore[] scores = Score(StandardCases.Drops, [Ideal, inertia, "plant.wheel_wear_percent=[0, 0, 2]"]);

        Assert.All(scores, score => Assert.InRange(score.MaxSlipMps, 0.3, 4));
        Assert.All(scores, score => Assert.InRange(score.ForceBackS ?? double.PositiveInfinity, 0, 3));
    }

    [Theory]
    [InlineData("plant.realism=field")]
    [InlineData(Ideal)]
    [InlineData("plant.wheel_wear_percent=[0, 0, 2]")]
    public void Where_the_wheels_would_hold_it_costs_under_one_percent(string set)
    {
        Entrant[] entrants = [Entrant.BuiltIn[0], Entrant.Off];

        var (_, cases, meanPercent, _) = ScoreTables.Costs(Scoreboard.Run(Scoreboard.Seeded(StandardCases.GoodRail), entrants, [set]), entrants)[0];

        Assert.InRange(cases, 10, 20);
        Assert.InRange(meanPercent, -0.5, 1);
    }

    [Fact]
    public void A_limit_on_slip_saves_wear_and_costs_a_little_force()
    {
        AdhesionCase[] wet = [.. StandardCases.Traction.Where(each => each is { Rail: "wet", StartKmh: > 0 })];
        CaseScore[] free = Score(wet, []);
        CaseScore[] limited = Score(wet, ["controller.max_slip_mps=0.25"]);

        Assert.InRange(limited.Sum(score => score.SlipEnergyKj) / free.Sum(score => score.SlipEnergyKj), 0.2, 0.7);
        Assert.InRange(limited.Sum(score => score.Utilisation.Value) / free.Sum(score => score.Utilisation.Value), 0.7, 0.99);
    }

    [Fact]
    public void A_sharp_change_of_grade_is_not_taken_for_slip()
    {
        var run = new ClosedLoopRun("""
            vehicle: bobo
            train: { trailing_mass_t: 200 }
            track: { grade_permille: 20, changes: [{ from_m: 200, grade_permille: -20 }, { from_m: 400, grade_permille: 20 }] }
            start_speed_kmh: 50
            driver: [{ at_s: 0, demand: 0.5 }]
            duration_s: 30
            """);

        Assert.True(run[SummaryKeys.Distance] > 450);
        Assert.DoesNotContain(run.Rows, row => run.PerAxle(row, "cut_reason").Contains((int)CutReason.Slip));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2000, 30)]
    public void The_reference_speed_holds_while_all_six_axles_slip(double trailingT, double startKmh)
    {
        var run = new ClosedLoopRun(
            "vehicle: chme3\nrail: { condition: wet, peak_adhesion: 0.05 }\nduration_s: 20", $"train.trailing_mass_t={trailingT}", $"start_speed_kmh={startKmh}");
        int[] rows = [.. run.Rows.Skip(run.RowAt(8))];

        Assert.True(rows.Count(row => run.PerAxle(row, "cut_reason").All(reason => reason == (int)CutReason.Slip)) > 0.5 * rows.Length);
        Assert.All(rows, row => Assert.Equal(run["speed_mps"][row], run["reference_speed_mps"][row], 1.0));
    }

    [Fact]
    public void Wheel_diameters_are_learnt_while_coasting()
    {
        var run = new ClosedLoopRun("vehicle: chme3\nstart_speed_kmh: 60\ndriver: [{ at_s: 0, demand: 0 }]\nplant: { wheel_wear_percent: [0, 2, 0, 1, 3, 0] }\nduration_s: 30");

        double[] wear = [.. run.Firmware.Axles.Select(axle => 100 * (1.0 - (axle.Calibration.MpsPerPulse / run.Firmware.Axles[0].Calibration.MpsPerPulse)))];

        Assert.All(wear.Zip([0, 2, 0, 1, 3, 0]), pair => Assert.Equal(pair.Second, pair.First, 0.1));
    }

    internal static CaseScore[] Score(IEnumerable<AdhesionCase> cases, string[] sets, string curve = null) =>
        [.. Scoreboard.Run(Scoreboard.Seeded(cases), [Entrant.BuiltIn[0]], sets, curve).Select(row => row.Scores[0])];
}
