using CsCheck;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Reporting.Traces;

namespace LocoCtrl.Tests.Reporting;

public class SamplingTests
{
    [Fact]
    public void Thinning_keeps_real_samples_in_order_with_the_ends_and_the_extremes() => Gen.Int[-1000, 1000].Array[1, 700].Sample(signal =>
    {
        var sampler = new PeakSampler(buckets: 16);
        foreach (var (i, value) in signal.Index())
        {
            sampler.Add(i, value);
        }

        var (x, y) = sampler.Points();

        Assert.InRange(x.Length, Math.Min(signal.Length, 8), (2 * 16) + 2);
        Assert.Equal(x.Order().Distinct(), x);
        Assert.Equal(x.Select(at => (double)signal[(int)at]), y);
        Assert.Equal((0, signal.Length - 1, signal.Min(), signal.Max()), ((int)x[0], (int)x[^1], (int)y.Min(), (int)y.Max()));
    });

    [Fact]
    public void Every_lone_spike_and_lone_state_of_three_hours_is_kept()
    {
        const int Steps = 540_000;
        const int Every = 9973;
        var peaks = new PeakSampler(TraceSampler.MostBuckets);
        var states = new StateSampler(TraceSampler.MostBuckets);
        for (int step = 0; step < Steps; step++)
        {
            peaks.Add(step, step % Every == 0 ? 5 : Math.Sin(step));
            states.Add(step, step % Every == 0 ? 4 : 0);
        }

        var (x, y) = peaks.Points();

        double[] spikes = [.. Enumerable.Range(0, (Steps / Every) + 1).Select(i => (double)(i * Every))];
        Assert.Equal(spikes, x.Where((_, i) => y[i] == 5));
        Assert.Equal(spikes.Length, states.SpansOf(4).Count());
        Assert.All(states.SpansOf(4).Zip(spikes), found => Assert.InRange(found.Second, found.First.From, found.First.To));
    }

    [Fact]
    public void A_stretch_with_no_value_breaks_the_line_and_hides_no_peak_beside_it()
    {
        var sampler = new PeakSampler(16);
        for (int step = 0; step < 1000; step++)
        {
            sampler.Add(step, step is >= 300 and < 700 ? double.NaN : step is 299 or 700 ? 9 : 1);
        }

        var (x, y) = sampler.Points();

        Assert.Equal([299, 700], x.Where((_, i) => y[i] == 9));
        Assert.InRange(Assert.Single(x.Where((_, i) => double.IsNaN(y[i]))), 300, 699);
    }

    [Fact]
    public void A_thinned_path_keeps_its_extremes_and_only_pairs_that_were_true_together()
    {
        var plot = new TracePlot("Path", "") { Path = new TracePath("Axle #", "axle#_x", "X", "axle#_y") };
        var sampler = new TraceSampler(new TraceLayout(["time_s", "axle1_x", "axle1_y"], []), [plot]);
        double[] RowAt(double step) => [step, step == 7777 ? -50 : step % 7, step == 12_345 ? 60 : step % 11];
        for (int step = 0; step < 50_000; step++)
        {
            sampler.Add(RowAt(step));
        }

        Series path = Assert.Single(sampler[plot].Series);

        Assert.InRange(path.X.Count, 1000, 2 * TraceSampler.MostBuckets);
        Assert.Equal((-50, 60, SeriesStyle.Dots), (path.X.Min(), path.Y.Max(), path.Style));
        Assert.Equal(path.T.Select(RowAt), path.T.Select((step, i) => new[] { step, path.X[i], path.Y[i] }));
    }

    [Fact]
    public void The_plots_of_64_noisy_axles_stay_under_10_megabytes()
    {
        string[] perAxle = ["speed_mps", "load_n", "rail_force_n", "peak_force_n", "cut_reason"];
        string[] names = ["time_s", "position_m", "speed_mps", "lever", .. Enumerable.Range(1, 64).SelectMany(axle => perAxle.Select(name => $"axle{axle}_{name}"))];
        var sampler = new TraceSampler(new TraceLayout(names, [.. Enumerable.Range(0, 64).Select(axle => (axle / 8) + 1)]), TracePlots.OfRun);
        var random = new Random(1);
        int largest = 0;

        // The page is largest just before buckets are joined, so it is measured all through one doubling.
        for (int step = 1; step <= 4400; step++)
        {
            sampler.Add([step, .. names.Skip(1).Select(name => name.EndsWith("reason", StringComparison.Ordinal) ? random.Next(5) : random.NextDouble())]);
            if (step >= 2200 && step % 550 == 0)
            {
                using var file = new MemoryStream();
                new Page("Long").Plots(TracePlots.OfRun.Select(plot => sampler[plot])).Write(file);
                largest = Math.Max(largest, (int)file.Length);
            }
        }

        Assert.InRange(largest, 3_000_000, 10_000_000);
    }

    [Theory]
    [InlineData(3001, 2, "^$")]
    [InlineData(540_001, 256, "every 256 control steps")]
    public void The_reader_is_told_how_far_a_plot_is_thinned(int rows, double thirdX, string words)
    {
        var plot = new TracePlot("Time", "s", new Curve("Time", "time_s"));
        var sampler = new TraceSampler(new TraceLayout(["time_s"], []), [plot]);
        for (int row = 0; row < rows; row++)
        {
            sampler.Add([row]);
        }

        // A rising line keeps the first and last row of each bucket.
        Assert.Equal(thirdX, sampler[plot].Series[0].X[2]);
        Assert.Matches(words, sampler.Thinning ?? "");
    }

    [Fact]
    public void A_declared_plot_finds_its_columns_and_leaves_out_the_rest()
    {
        var plot = new TracePlot(
            "Stores",
            "kJ",
            new Curve("Unit #", "unit#_store_j", 0.001),
            new Curve("All", "unit#_store_j", 0.001) { Fold = (sum, next) => sum + next },
            new Curve("Absent", "fuel_kg"));
        var sampler = new TraceSampler(new TraceLayout(["time_s", "unit1_store_j", "unit3_store_j"], []), [plot]);

        sampler.Add([0, 2000, 5000]);

        Assert.Equal([("Unit 1", 2), ("Unit 3", 5), ("All", 7)], sampler[plot].Series.Select(series => (series.Name, series.Y.Single())));
    }
}
