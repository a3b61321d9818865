using System.Text.Json;

namespace LocoCtrl.Tests.Commands;

public class CompareCommandTests : CommandTest
{
    private string Scenario => Write("start.yaml", ShortStart);

    [Fact]
    public void Saved_runs_compare_as_the_variants_that_made_them()
    {
        ToolRun.Of("run", Scenario, "--out", In("a")).Exits(0);
        ToolRun.Of("run", Scenario, "--out", In("b"), "--set", "controller.slip=off", "--set", "controller.allocation=1+2+4,3+5+6").Exits(0);

        JsonElement[] saved = Runs(In("a"), In("b", "summary.json"));
        JsonElement[] fresh = Runs(Scenario, "--variant", "No control: controller.slip=off; controller.allocation=1+2+4,3+5+6");

        Assert.Equal("No control", fresh[1].GetProperty("name").GetString());
        Assert.Equal(fresh.Select(Figures), saved.Select(Figures));
        Assert.NotEqual(Figures(fresh[0]), Figures(fresh[1]));
        Assert.True(File.Exists(In("out", "compare.html")));
    }

    [Fact]
    public void A_lone_scenario_is_compared_with_its_own_variants() => Assert.Equal(
        ["chme3-wet-start", "Per axle, threshold control", "Group drive, adaptive control", "Group drive, threshold control"],
        Runs("chme3-wet-start", "--set", "duration_s=1").Select(run => run.GetProperty("name").GetString()));

    [Fact]
    public void The_table_gives_each_change_from_the_first_run() =>
        Assert.Matches(@"\| duration_s +\| +2 \| +3 \| +\+50\.0 % \| +1 \| +-50\.0 % \|", ToolRun.Of("compare", Scenario, "--vary", "duration_s=2,3,1", "--out", Out).Exits(0).Out);

    [Theory]
    [InlineData("description=Same", 0)]
    [InlineData("controller.slip=off", 1)]
    public void A_tolerance_makes_a_difference_a_failure(string variant, int code) => ToolRun.Of("compare", Scenario, "--variant", variant, "--tolerance", "1", "--out", Out).Exits(code);

    [Theory]
    [InlineData("only one run")]
    [InlineData("at most 12 runs", "--vary", "seed=1:13:1")]
    [InlineData("not both", "--vary", "seed=1,2", "--variant", "seed=3")]
    [InlineData("--variant controler.slip=off", "--variant", "controler.slip=off")]
    public void A_comparison_that_makes_no_sense_is_refused(string message, params string[] args) =>
        Assert.Contains(message, ToolRun.Of(["compare", Scenario, "--out", Out, .. args]).Exits(2).Error);

    [Fact]
    public void A_damaged_trace_is_refused_with_its_line()
    {
        ToolRun.Of("run", Scenario, "--out", In("a")).Exits(0);
        File.AppendAllText(In("a", "trace.csv"), "4.02,1");

        Assert.Contains("trace.csv:203", ToolRun.Of("compare", In("a"), Scenario, "--out", Out).Exits(2).Error);
    }

    private static string Figures(JsonElement run) => run.GetProperty("figures").ToString();

    private JsonElement[] Runs(params string[] args) => [.. ToolRun.Of(["compare", "--out", Out, "--json", .. args]).Exits(0).Json.GetProperty("runs").EnumerateArray()];
}
