using System.Globalization;
using System.Text.RegularExpressions;
using LocoCtrl.Sim;
using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Driving;

public sealed class ShortfallTests
{
    /// <summary>2,000 t in all with no resistance, so that the shortfall is the grade's force less a rating.</summary>
    private const string Frictionless = """
        vehicle: chme3
        vehicle_overrides: { mass_t: 125, resistance: { base_n_per_kn: 0, per_kmh: 0, per_kmh2: 0, starting_n_per_kn: 0 } }
        train: { trailing_mass_t: 1875, resistance: { starting_n_per_kn: 0 } }
        track: { length_m: 5000, speed_limit_kmh: 20 }
        rail: { peak_adhesion: 0.6 }
        driver: fastest
        """;

    private const double GradeForceKn = 2000 * Si.GravityMps2 * 0.025;

    [Theory]
    [InlineData("at 0 m", "track.grade_permille=25")]
    [InlineData(@"at 4\d\d m", "track.changes=[{ from_m: 100, grade_permille: 25 }]")]
    public void A_stall_fails_the_run_with_its_place_and_the_missing_force(string place, string set)
    {
        RunEnd end = EndOf(set);

        Assert.True(end.Failed);
        Assert.Matches($"stalled.* {place}, on 25 per mille", end.Message);

        // A train that stands on its holding brake gives up an axle now and then, to see that it does not slide.
        Assert.InRange(ShortfallKn(end) - (GradeForceKn - 362), -5, 10);
    }

    [Fact]
    public void On_poor_rail_the_shortfall_is_that_of_adhesion()
    {
        const double GripKn = 0.1 * 125 * Si.GravityMps2;
        const double NeededKn = 2000 * Si.GravityMps2 * 0.008;

        Assert.InRange(ShortfallKn(EndOf("track.grade_permille=8", "rail.peak_adhesion=0.1")), NeededKn - GripKn - 2, NeededKn - (0.5 * GripKn));
    }

    [Fact]
    public void A_runaway_fails_the_run_with_the_missing_brake_force()
    {
        RunEnd end = EndOf("track.grade_permille=-25");

        Assert.True(end.Failed);
        Assert.Contains("cannot hold its speed downhill", end.Message);
        Assert.Equal(GradeForceKn - 240, ShortfallKn(end), 5.0);
    }

    [Fact]
    public void A_descent_that_takes_nearly_all_the_brake_is_not_a_runaway()
    {
        RunEnd end = EndOf("track.grade_permille=-11", "track.length_m=1200", "track.changes=[{ from_m: 1000, grade_permille: 0 }]");

        Assert.False(end.Failed, end.Message);
    }

    [Theory]
    [InlineData(25, 1, 362)]
    [InlineData(-25, -1, 240)]
    public void A_scripted_run_goes_on_and_names_the_shortfall_at_its_end(int gradePermille, int demand, double ratingKn)
    {
        RunEnd end = EndOf($"track.grade_permille={gradePermille}", $"driver=[{{ at_s: 0, demand: {demand} }}]", "duration_s=30");

        Assert.False(end.Failed);
        Assert.StartsWith("The run reached its duration.", end.Message);
        Assert.Equal(GradeForceKn - ratingKn, ShortfallKn(end), 5.0);
    }

    private static RunEnd EndOf(params string[] sets) => new Simulator(ScenarioLoader.Parse(Frictionless, sets)).Run().End;

    private static double ShortfallKn(RunEnd end)
    {
        Match match = Regex.Match(end.Message, @"([\d.]+) kN short");
        Assert.True(match.Success, end.Message);
        return double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
    }
}
