using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Plant;

public class CreepTests
{
    private const double WheelLoadN = 100_550;

    // Worked out apart from this code, from Polach's formulas and constants.
    [Theory]
    [InlineData("Dry", 10, 0.478, 0.21)]
    [InlineData("Dry", 40, 0.420, 0.43)]
    [InlineData("Dry", 100, 0.369, 0.66)]
    [InlineData("Wet", 10, 0.264, 0.57)]
    [InlineData("Wet", 40, 0.235, 1.16)]
    [InlineData("Wet", 100, 0.207, 1.84)]
    public void Polachs_curve_peaks_where_it_should(string rail, double speedKmh, double peak, double slipMps)
    {
        var condition = Enum.Parse<RailCondition>(rail);
        CreepLaw law = CreepLaws.Of(condition);

        double bestMps = Enumerable.Range(1, 3000).Select(i => i / 1000.0).MaxBy(slip => law.Coefficient(slip, speedKmh / 3.6, WheelLoadN));

        Assert.Equal(slipMps, bestMps, 0.011);
        Assert.Equal(peak, CreepCurve.Of(condition).Peak(speedKmh / 3.6, WheelLoadN), 0.001);
    }

    [Theory]
    [InlineData(0.00005, 0)]
    [InlineData(0.015, 0.171)]
    [InlineData(1, 0.058)]
    [InlineData(5, 0.058)]
    public void The_mine_curve_gives_the_studys_values(double creepage, double coefficient) =>
        Assert.Equal(coefficient, CreepLaws.Of(RailCondition.MineDry).Coefficient(creepage * 1.65, 1.65, 12_000), 0.0006);

    [Fact]
    public void The_tables_agree_with_the_plain_formulas()
    {
        var random = new Random(1);
        foreach (RailCondition condition in Enum.GetValues<RailCondition>())
        {
            CreepLaw law = CreepLaws.Of(condition);
            for (int i = 0; i < 5000; i++)
            {
                double slipMps = Math.Exp(double.Lerp(-7, 3.5, random.NextDouble()));
                double speedMps = Math.Exp(double.Lerp(-0.69, 4, random.NextDouble()));
                double loadN = double.Lerp(10e3, 130e3, random.NextDouble());

                Assert.Equal(law.Coefficient(slipMps, speedMps, loadN), CreepCurve.Of(condition).Coefficient(slipMps, speedMps, loadN, out _), 2e-4);
            }
        }
    }

    [SkippableFact]
    public void A_tabulated_curve_gives_back_its_rows_at_its_own_speed()
    {
        string file = Repository.ReferenceData("contact/creep_curves.csv");
        Scenario scenario = ScenarioLoader.Parse("vehicle: chme3", [$"rail.curve={{ file: '{file}', series: contact_falling_friction_layer }}"]);
        var curve = new CreepCurve(CreepLaws.Tabulated(scenario.CreepTable, 10));

        Assert.All(scenario.CreepTable, row => Assert.Equal(row.Coefficient, curve.Coefficient(row.Creepage * 10, 10, WheelLoadN, out _), 5e-4));
        Assert.Equal(0.3117, curve.Peak(10, WheelLoadN), 2e-4);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    public void A_peak_adhesion_holds_at_every_speed(double speedKmh)
    {
        var run = new ClosedLoopRun("vehicle: bobo\nrail: { condition: wet, peak_adhesion: 0.15 }\nduration_s: 4\ncontroller: { slip: off }", $"start_speed_kmh={speedKmh}");

        double best = run.Rows.Max(row => run["axle1_rail_force_n"][row] / run["axle1_load_n"][row]);

        Assert.Equal(0.15, best, 0.001);
    }

    [Fact]
    public void Each_axle_meets_a_repeating_patch_on_one_rail_in_its_turn()
    {
        var run = new ClosedLoopRun("""
            vehicle: chme3
            rail:
              peak_adhesion: 0.3
              patches: [{ from_m: 20, to_m: 25, every_m: 30, side: left, peak_adhesion: 0.1 }]
            start_speed_kmh: 36
            driver: [{ at_s: 0, demand: 0 }]
            duration_s: 9
            """);

        foreach (var (axle, behindM) in new[] { (1, 0), (4, 8.66), (6, 12.66) })
        {
            Assert.All(run.Rows, row =>
            {
                double placeM = run["position_m"][row] - behindM;
                double phaseM = (placeM - 20) % 30;
                double peak = run[$"axle{axle}_peak_force_n"][row] / run[$"axle{axle}_load_n"][row];
                Assert.True(Math.Abs(peak - (phaseM is >= 0 and < 5 ? 0.2 : 0.3)) < 1e-9 || phaseM is (>= 0 and < 0.02) or (>= 5 and < 5.02), $"{peak} at {placeM} m");
            });
        }
    }
}
