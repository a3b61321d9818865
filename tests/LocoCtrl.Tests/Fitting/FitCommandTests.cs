using System.Globalization;
using System.Text.Json;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Fitting;

public class FitCommandTests : CommandTest
{
    private const double LoadN = 100_000;
    private const double SpeedMps = 20;

    private static readonly PolachSpec Damp = new() { StaticFriction = 0.25, SlidingShare = 0.55, DecaySPerM = 0.9, AdhesionFactor = 0.45, SlipFactor = 0.12 };

    [Fact]
    public void All_five_constants_come_back_from_exact_points()
    {
        JsonElement fit = Fit(Points(0.002, 0.3)).Json;

        Assert.InRange(fit.GetProperty("rms_error").GetDouble(), 0, 1e-4);
        Assert.Equal([0.25, 0.55, 0.9, 0.45, 0.12], fit.GetProperty("polach").EnumerateObject().Select(key => Math.Round(key.Value.GetDouble(), 2)));
        Assert.Empty(fit.GetProperty("assumed").EnumerateArray());
        Assert.Empty(fit.GetProperty("warnings").EnumerateArray());
        Assert.Contains("Adhesion against creep", File.ReadAllText(In("out", "fit.html")));
    }

    [Fact]
    public void The_printed_keys_give_the_plant_the_law_that_was_measured()
    {
        string printed = ToolRun.Of("fit", Points(0.002, 0.3), "--load-kn", "100", "--speed-kmh", "72", "--summary-only").Exits(0).Out;
        Write("own.yaml", "based_on: bobo\ndefaults: { rail: { condition: leaves, peak_adhesion: 0.05 } }");
        string file = Write("run.yaml", $"vehicle: own.yaml\ntrain: {{ trailing_mass_t: 20000 }}\ncontroller: {{ slip: off }}\nstart_speed_kmh: 10\nduration_s: 5\n{printed[printed.IndexOf("# Scenario keys", StringComparison.Ordinal)..]}");

        var run = new ClosedLoopRun(ScenarioLoader.Load(file));

        double SlipMps(int row) => run["axle1_speed_mps"][row] - run["speed_mps"][row];
        Assert.True(run.Rows.Max(SlipMps) > 3, "The wheel must pass the peak.");
        Assert.All(run.Rows, row => Assert.Equal(
            CreepLaws.Polach(Damp).Coefficient(Math.Abs(SlipMps(row)), run["speed_mps"][row], run["axle1_load_n"][row] / 2),
            run["axle1_rail_force_n"][row] / run["axle1_load_n"][row],
            0.002));
    }

    [Fact]
    public void Points_that_end_on_the_rise_claim_no_more_than_that()
    {
        ToolRun run = Fit(Points(0.0002, 0.001, noise: 0.002));

        Assert.Subset(run.Json.GetProperty("assumed").EnumerateArray().Select(key => key.GetString()).ToHashSet(), new HashSet<string> { "a", "b_s_per_m" });
        Assert.Contains("end before the law's peak", run.Error);
    }

    [Theory]
    [InlineData]
    [InlineData("--creepage-offset", "0.003")]
    public void A_zero_error_is_found_or_given_and_braking_points_count(params string[] more)
    {
        IEnumerable<string> rows = Enumerable.Range(-60, 121).Select(i => Math.Pow(i / 120.0, 3))
            .Select(creepage => FormattableString.Invariant($"{100 * (creepage + 0.003)};{Math.Sign(creepage) * Coefficient(Math.Abs(creepage)) * LoadN / 1000}"));

        JsonElement fit = Fit(Write("rig.csv", $"Rig 2\nCreepage (%);Creep force (kN)\n{string.Join('\n', rows)}"), more).Json;

        Assert.Equal(0.003, fit.GetProperty("creepage_offsets")[0].GetDouble(), 1e-6);
        Assert.InRange(fit.GetProperty("rms_error").GetDouble(), 0, 2e-4);
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("slip,mu\n1,2", "must name the creepage")]
    [InlineData("creepage,traction_coefficient\n0.01,0.2\n0.02,0.3", "there are 2")]
    [InlineData("creepage,traction_coefficient\n0.01,0.2\n12,0.3", "Is it in percent?")]
    [InlineData("creepage_percent,traction_coefficient\n1,-.1\n2,-.2\n3,-.2\n4,-.2\n5,-.2\n6,-.2\n7,-.2\n8,-.2", "does not go with the creepage")]
    [InlineData("creepage_percent,traction_coefficient\n1,0\n2,0\n3,0\n4,0\n5,0\n6,0\n7,0\n8,0", "does not go with the creepage")]
    public void Points_that_give_no_law_are_refused(string text, string message)
    {
        Assert.Contains(message, ToolRun.Of("fit", Write("bad.csv", text), "--load-kn", "100", "--speed-kmh", "72", "--out", Out).Exits(2).Error);
        Assert.False(Path.Exists(Out));
    }

    [Fact]
    public void Points_need_their_load() => Assert.Contains("need --load-kn", ToolRun.Of("fit", Points(0.01, 0.1), "--speed-kmh", "72", "--out", Out).Exits(2).Error);

    [SkippableFact]
    public void The_Eurosprinter_points_are_met_within_their_scatter()
    {
        JsonElement fit = Measured("eurosprinter/measured_points.csv", "106.7");

        Assert.InRange(fit.GetProperty("rms_error").GetDouble(), 0.02, 0.025);
        Assert.Equal(0.31, fit.GetProperty("peak_adhesion").GetDouble(), 0.01);
    }

    [SkippableFact]
    public void The_roller_rigs_force_is_met_within_a_tenth_of_its_peak()
    {
        JsonElement fit = Measured("roller-rig/ramp_20kN.csv", "20");

        Assert.InRange(fit.GetProperty("rms_error").GetDouble() / fit.GetProperty("greatest_measured").GetDouble(), 0.05, 0.1);
        Assert.Equal(0.0005, fit.GetProperty("creepage_offsets")[0].GetDouble(), 0.0001);
        Assert.Contains("end before the law's peak", fit.GetProperty("warnings")[0].GetString());
    }

    private static JsonElement Measured(string file, string loadKn) =>
        ToolRun.Of("fit", Repository.ReferenceData(file), "--load-kn", loadKn, "--speed-kmh", "36", "--summary-only", "--json").Exits(0).Json;

    private static double Coefficient(double creepage) => CreepLaws.Polach(Damp).Coefficient(creepage * SpeedMps, SpeedMps, LoadN);

    private ToolRun Fit(string file, params string[] more) => ToolRun.Of(["fit", file, "--load-kn", "100", "--speed-kmh", "72", "--out", Out, "--json", .. more]).Exits(0);

    private string Points(double from, double to, double noise = 0)
    {
        var random = new Random(1);
        IEnumerable<string> rows = Enumerable.Range(0, 60).Select(i => from * Math.Pow(to / from, i / 59.0))
            .Select(creepage => string.Create(CultureInfo.InvariantCulture, $"{creepage},{Coefficient(creepage) + (noise * (random.NextDouble() - 0.5))}"));
        return Write("points.csv", $"creepage,traction_coefficient\n{string.Join('\n', rows)}");
    }
}
