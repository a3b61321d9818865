using System.Text.Json;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Adhesion;
using LocoCtrl.Sim.Studies.Calibrating;

namespace LocoCtrl.Tests.Commands;

public class ScoreAndTuneTests : CommandTest
{
    private static readonly string[] Short = ["--set", "duration_s=5"];

    [Fact]
    public void The_random_set_gives_every_entrant_a_mean_a_fifth_percentile_and_a_worst_and_depends_on_its_seed_alone()
    {
        JsonElement[] Standings(string seed) => [.. ToolRun.Of(["score", "random", "--runs", "6", "--seed", seed, "--json", .. Short]).Exits(0).Json.GetProperty("standings").EnumerateArray()];
        JsonElement[] standings = Standings("3");

        Assert.Equal(["adaptive", "threshold", "off", "creep-pi", "observer", "informed"], standings.Select(each => each.GetProperty("name").GetString()).Distinct());
        Assert.All(standings, each => Assert.InRange(each.GetProperty("fifth_percentile").GetDouble(), each.GetProperty("worst").GetDouble(), each.GetProperty("mean").GetDouble()));
        Assert.Equal(standings.Select(each => each.GetRawText()), Standings("3").Select(each => each.GetRawText()));
        Assert.NotEqual(standings[0].GetRawText(), Standings("30")[0].GetRawText());
    }

    [Fact]
    public void A_random_case_can_be_printed_and_run()
    {
        string yaml = ToolRun.Of("score", "--show", "12").Exits(0).Out;

        Assert.Equal(RandomCases.Draw(12).Load([]).ToYaml(), ScenarioLoader.Parse(yaml).ToYaml());
    }

    [Fact]
    public void Wear_writes_its_plot_and_no_other_set_takes_a_folder()
    {
        ToolRun.Of(["score", "wear", "--runs", "2", "--out", Out, .. Short]).Exits(0);

        Assert.Contains("Mean slip energy, kJ", File.ReadAllText(In("out", "report.html")));
        Assert.Contains("--out is for 'score wear'", ToolRun.Of("score", "traction", "--out", Out).Exits(2).Error);
    }

    [Fact]
    public void No_score_can_be_asked_for_on_the_tuning_seeds()
    {
        Assert.All(TuningCases.Batch(0), scenario => Assert.True(scenario.Spec.Seed >= Scoreboard.FirstTuningSeed));
        ToolRun.Of("score", "--seed", $"{Scoreboard.FirstTuningSeed}").Exits(2);
    }

    [Fact]
    public void The_search_tells_good_constants_from_bad_ones()
    {
        Tunable rival = Tunable.All.Single(each => each.Name == "creep-pi");
        Scenario[] batch = [.. TuningCases.Batch(0).Take(6)];
        double Merit(double factor) => TuningCases.Merit(rival.With([.. rival.Present.Select(value => value * factor)]), batch, default);

        Assert.True(Merit(1) > Merit(0.1) + 0.05);
    }

    [Fact]
    public void Tune_prints_a_new_value_for_every_constant()
    {
        string text = ToolRun.Of("tune", "creep-pi", "--rounds", "1", "--pairs", "1").Exits(0).Out;

        Assert.All(Tunable.All.Single(each => each.Name == "creep-pi").Names, name => Assert.Contains(name, text));
    }
}
