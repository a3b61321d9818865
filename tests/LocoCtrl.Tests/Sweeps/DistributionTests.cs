using System.Globalization;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Tests.Sweeps;

public class DistributionTests
{
    [Theory]
    [InlineData("track.grade_permille=uniform:-10:10", -9, 0, 9)]
    [InlineData("track.grade_permille=normal:5:2", 1.71, 5, 8.29)]
    [InlineData("train.trailing_mass_t=log-uniform:1:10", 1.12, 3.16, 8.91)]
    [InlineData("start_speed_kmh=normal:0:2", 0.125, 1.35, 3.92)]
    public void Draws_have_the_percentiles_of_their_distribution(string option, double p5, double median, double p95)
    {
        var spread = Spread.Of(Draw(option, seed: 1).Select(text => (double?)double.Parse(text, CultureInfo.InvariantCulture)));

        double tolerance = 0.03 * (p95 - p5);
        Assert.Equal(p5, spread.P5, tolerance);
        Assert.Equal(median, spread.Median, tolerance);
        Assert.Equal(p95, spread.P95, tolerance);
    }

    [Theory]
    [InlineData("units=uniform:1:4", "1 2 3 4")]
    [InlineData("units=2:8:2", "2 4 6 8")]
    [InlineData("rail.condition=dry,leaves,oil,wet", "dry leaves oil wet")]
    public void Whole_numbers_and_listed_values_come_equally_often(string option, string values)
    {
        var counts = Draw(option, seed: 1).CountBy(value => value).OrderBy(count => count.Key).ToArray();

        Assert.Equal(values.Split(' '), counts.Select(count => count.Key));
        Assert.All(counts, count => Assert.InRange(count.Value, 900, 1100));
    }

    [Fact]
    public void Another_seed_gives_other_draws() => Assert.NotEqual(Draw("seed=uniform:0:1000", seed: 1), Draw("seed=uniform:0:1000", seed: 2));

    [Fact]
    public void A_spread_interpolates_and_passes_over_missing_values()
    {
        var spread = Spread.Of([50, null, 0, 10]);

        Assert.Equal(new Spread(3, 0, 1, 10, 20, 46, 50), spread with { P95 = Math.Round(spread.P95, 9) });
    }

    private static string[] Draw(string option, int seed)
    {
        var key = SweptKey.OfRandom(option);
        return [.. Enumerable.Range(0, 4000).Select(sample => key.Draw(new Draws(seed, sample, key.Name)))];
    }
}
