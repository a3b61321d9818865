using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Studies.Adhesion;

namespace LocoCtrl.Tests.Control;

public class SlipControlTests
{
    public static TheoryData<string> Mismatches => ["plant.wheel_inertia_factor=1", "plant.wheel_inertia_factor=0.7", "plant.wheel_inertia_factor=1.3"];

    [Theory]
    [InlineData("seed=1", 0.97, 0.93)]
    [InlineData("controller.step_ms=50", 0.88, 0.88)]
    [InlineData("sensors.pulses_per_motor_rev=100", 0.88, 0.88)]
    [InlineData("direction=reverse", 0.97, 0.93)]
    public void Traction_uses_nearly_all_the_adhesion(string set, double mean, double least)
    {
        CaseScore[] scores = Score(StandardCases.Traction, [set]);

        Assert.True(scores.Length >= 30);
        Assert.InRange(scores.Average(score => score.Utilisation.Value), mean, 1);
        Assert.All(scores, score => Assert.InRange(score.Utilisation.Value, least, 1));
        Assert.All(scores, score => Assert.Equal(0, score.Faults));
    }

    [SkippableTheory]
    [InlineData("seed=1", 0.93)]
    [InlineData("controller.step_ms=50", 0.88)]
    [InlineData("sensors.pulses_per_motor_rev=100", 0.88)]
    public void It_does_so_on_the_contact_curve_too(string set, double least)
    {
        string curve = $"{{ file: '{Repository.ReferenceData("contact/creep_curves.csv")}', series: contact_falling_friction_layer, speed_kmh: 36 }}";

        CaseScore[] scores = Score(StandardCases.Traction.Concat(StandardCases.Braking).Where(each => each.Rail == AdhesionCase.TabulatedRail), [set], curve);

        Assert.Equal(8, scores.Length);
        Assert.All(scores, score => Assert.InRange(score.Utilisation.Value, least, 1));
    }

    [Fact]
    public void The_standard_cases_are_limited_by_adhesion_and_not_by_the_drive()
    {
        foreach (AdhesionCase each in StandardCases.Traction.Where(each => each.Rail != AdhesionCase.TabulatedRail))
        {
            var run = new ClosedLoopRun(each.Load([]));
            int[] rows = [.. run.Rows.Skip(run.RowAt(3))];

            Assert.True(rows.Sum(row => run["ceiling_force_n"][row]) > 0.995 * rows.Sum(row => run.PerAxle(row, "peak_force_n").Sum()), $"{each}");
        }
    }

    [Fact]
    public void Adaptive_beats_threshold_which_beats_none()
    {
        IReadOnlyList<ScoredCase> rows = Scoreboard.Run(StandardCases.Traction.Where((_, i) => i % 3 == 0), Entrant.BuiltIn, []);

        double[] means = [.. Entrant.BuiltIn.Select((_, i) => rows.Average(row => row.Scores[i].Utilisation.Value))];

        Assert.True(means[0] > means[1] + 0.015 && means[1] > means[2] + 0.2, string.Join(", ", means));
        Assert.True(means[1] > 0.9, "The baseline must be a fair one.");
    }

    [Theory]
    [MemberData(nameof(Mismatches))]
    public void A_drop_of_two_thirds_is_caught_and_the_force_comes_back(string inertia)
    {
        CaseScore[] scores = Score(StandardCases.Drops, [inertia, "plant.wheel_wear_percent=[0, 0, 2]"]);

        Assert.All(scores, score => Assert.InRange(score.MaxSlipMps, 0.3, 2.5));
        Assert.All(scores, score => Assert.InRange(score.ForceBackS ?? double.PositiveInfinity, 0, 2));
    }

    [Theory]
    [InlineData("seed=1")]
    [InlineData("controller.step_ms=50")]
    [InlineData("controller.step_ms=10")]
    [InlineData("sensors.pulses_per_motor_rev=100")]
    [InlineData("plant.wheel_wear_percent=[0, 0, 2]")]
    public void Good_rail_under_the_limit_is_never_cut(string set) => Assert.All(Score(StandardCases.GoodRail, [set]), score => Assert.Equal(0, score.CutS));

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

        double[] wear = [.. run.State.Axles.Select(axle => 100 * (1.0 - (axle.MpsPerPulse / run.State.FirstAxle.MpsPerPulse)))];

        Assert.All(wear.Zip([0, 2, 0, 1, 3, 0]), pair => Assert.Equal(pair.Second, pair.First, 0.1));
    }

    internal static CaseScore[] Score(IEnumerable<AdhesionCase> cases, string[] sets, string curve = null) =>
        [.. Scoreboard.Run(cases, [Entrant.BuiltIn[0]], sets, curve).Select(row => row.Scores[0])];
}
