using System.Text.Json;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Sweeps;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Sweeps;

public class SweepCommandTests : CommandTest
{
    private const string Grid = "controller.slip=adaptive,off";
    private const string Random = "rail.peak_adhesion=uniform:0.05:0.2";

    public SweepCommandTests()
    {
        Write("loco.yaml", BuiltIns.Show("chme3"));
        Write("start.yaml", ShortStart.Replace("chme3", "loco.yaml"));
    }

    private string Scenario => In("start.yaml");

    [Fact]
    public void A_grid_runs_every_combination_in_order()
    {
        ToolRun.Of("sweep", Scenario, "--grid", "track.grade_permille=-0.1:0.1:0.1", "--grid", "controller.allocation=all;1+2+4,3+5+6", "--out", Out).Exits(0);

        var table = CsvTable.Read(In("out", "sweep.csv"), "case");
        Assert.Equal(["-0.1", "-0.1", "0", "0", "0.1", "0.1"], table.Texts("track_grade_permille"));
        Assert.Equal(["all", "1+2+4,3+5+6"], table.Texts("controller_allocation").Take(2));
        Assert.Equal(6, table.Texts("distance_m").Distinct().Count());
    }

    [Fact]
    public void Threads_and_shards_change_no_byte()
    {
        Sweep("one", "--threads", "1").Exits(0);
        Sweep("five", "--threads", "5").Exits(0);
        Sweep("parts/a", "--shard", "1/3").Exits(0);
        Sweep("parts/a", "--shard", "3/3").Exits(0);
        Assert.Contains("missing: 2", ToolRun.Of("merge", In("parts"), "--out", In("merged")).Exits(2).Error);
        Sweep("parts/b", "--shard", "2/3").Exits(0);

        ToolRun.Of("merge", In("parts"), "--out", In("merged")).Exits(0);

        Assert.Equal(2 + 5, Contents(In("one")).Length);
        Assert.Equal(Contents(In("one")), Contents(In("five")));
        Assert.Equal(Contents(In("one")), Contents(In("merged")));
    }

    [Fact]
    public void Shards_of_different_sweeps_and_damaged_ones_do_not_merge()
    {
        Sweep("parts", "--shard", "1/2").Exits(0);
        MakeTheVehicleSlower();
        Sweep("parts", "--shard", "2/2").Exits(0);
        Assert.Contains("not a shard of the same sweep", ToolRun.Of("merge", In("parts"), "--out", Out).Exits(2).Error);

        Write("parts/shard-2-of-2.json", "{ \"format\": 1 }");
        Assert.Contains("damaged", ToolRun.Of("merge", In("parts"), "--out", Out).Exits(2).Error);
    }

    [Fact]
    public void An_interrupted_sweep_resumes_even_after_a_torn_line()
    {
        Sweep("whole").Exits(0);
        InterruptAtHalf();
        File.AppendAllText(Directory.GetFiles(Out).Single(), "{\"number\":4,\"val");

        Assert.Contains("Resuming with 3 of 6", Sweep("out").Exits(0).Error);

        Assert.Equal(Contents(In("whole")), Contents(Out));
    }

    [Fact]
    public void A_sweep_whose_vehicle_has_changed_starts_anew()
    {
        InterruptAtHalf();
        MakeTheVehicleSlower();

        Assert.DoesNotContain("Resuming", Sweep("out").Exits(0).Error);
    }

    [Fact]
    public void The_worst_case_runs_again_to_the_same_figure()
    {
        Sweep("out").Exits(0);
        JsonElement sweep = Sweep("out", "--highest", "max_slip_mps", "--worst", "1", "--json").Exits(0).Json;

        JsonElement again = ToolRun.Of("run", In("out", "worst-1.yaml"), "--summary-only", "--json").Exits(0).Json;

        Assert.Equal(sweep.GetProperty("spread").GetProperty("max_slip_mps").GetProperty("max").GetDouble(), again.GetProperty("max_slip_mps").GetDouble());
        Assert.False(File.Exists(In("out", "worst-2.yaml")));
    }

    [Fact]
    public void A_missed_expectation_fails_the_sweep_and_text_is_not_a_formula()
    {
        ToolRun.Of("sweep", Scenario, "--grid", "description==1+1", "--grid", "duration_s=1,2", "--set", "expect.duration_s.min=2", "--out", Out).Exits(1);

        var table = CsvTable.Read(In("out", "sweep.csv"), "case");
        Assert.Equal(["false", "true"], table.Texts("passed"));
        Assert.Equal("'=1+1", table.Texts("description")[0]);
    }

    [Theory]
    [InlineData("nothing to sweep")]
    [InlineData("the limit is 100000", "--grid", "seed=1:1000:1", "--grid", "duration_s=1:101:1")]
    [InlineData("limit of 100000", "--grid", "seed=0:1e11:1e-9")]
    [InlineData("never gets there", "--grid", "seed=5:1:1")]
    [InlineData("This is case 3", "--grid", "controller.step_ms=10,20,99")]
    [InlineData("This is case 2", "--grid", "controller.allocation=all,1+9")]
    [InlineData("peak_adhesion", "--grid", "rail.peak_adhesoin=0.1,0.2")]
    [InlineData("swept twice", "--grid", "seed=1,2", "--random", "SEED=1,2")]
    [InlineData("allowed: 0.01 to 0.8", "--random", "rail.peak_adhesion=uniform:5:30")]
    [InlineData("uniform:LOW:HIGH", "--random", "rail.peak_adhesion=uniform(0.1,0.3)")]
    [InlineData("not a number", "--random", "rail.condition=normal:1:2")]
    [InlineData("from 1 to N", "--samples", "4", "--shard", "0/2")]
    [InlineData("from 1 to 100000", "--samples", "0")]
    [InlineData("Did you mean 'max_slip_mps'?", "--samples", "2", "--highest", "max_slip")]
    public void A_bad_sweep_is_refused_before_anything_runs(string message, params string[] args)
    {
        Assert.Contains(message, ToolRun.Of(["sweep", Scenario, "--out", Out, .. args]).Exits(2).Error);
        Assert.False(Path.Exists(Out));
    }

    private ToolRun Sweep(string folder, params string[] args) =>
        ToolRun.Of(["sweep", Scenario, "--grid", Grid, "--random", Random, "--samples", "3", "--out", In(folder), .. args]);

    private void MakeTheVehicleSlower() => Write("loco.yaml", BuiltIns.Show("chme3").Replace("max_speed_kmh: 95", "max_speed_kmh: 90"));

    private void InterruptAtHalf()
    {
        using var stop = new CancellationTokenSource();
        var plan = new SweepPlan(ScenarioLoader.Load(Scenario), [SweptKey.OfList("--grid", Grid)], [SweptKey.OfRandom(Random)], samples: 3, seed: 1);
        using var run = new SweepRun(plan, Shard.Whole, Out, threads: 1, stop.Token);
        Assert.Throws<OperationCanceledException>(() => run.Run(Ranking.Of(null, null, 1), new StopAtHalf(stop), stop.Token));
    }

    private sealed class StopAtHalf(CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value)
        {
            if (value >= 0.5)
            {
                stop.Cancel();
            }
        }
    }
}
