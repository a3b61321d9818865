using System.Text.Json;

namespace LocoCtrl.Tests.Commands;

public sealed class LimitsCommandTests
{
    [Theory]
    [InlineData("per-axle", "published", 372.8)]
    [InlineData("per-axle", "conserving", 362.0)]
    [InlineData("all", "conserving", 298.3)]
    [InlineData("bogie", "conserving", 308.1)]
    [InlineData("1+2,3+4,5+6", "conserving", 339.0)]
    [InlineData("1+2+4,3+5+6", "conserving", 349.1)]
    public void The_total_is_that_of_the_equations(string allocation, string model, double totalKn)
    {
        JsonElement limit = Limits("--allocation", allocation, "--model", model);

        Assert.Equal(totalKn, limit.GetProperty("total_kn").GetDouble(), 0.1);
        Assert.Equal(totalKn, Forces(limit).Sum(), 0.1);
        Assert.Equal(totalKn / (6 * 0.3 * 201.1), limit.GetProperty("weight_utilisation").GetDouble(), 0.001);
    }

    [Fact]
    public void Reversing_or_braking_mirrors_a_symmetric_unit_and_both_together_do_not()
    {
        double[] forward = Forces(Limits());

        Assert.NotEqual(forward[0], forward[^1]);
        Assert.Equal(Enumerable.Reverse(forward), Forces(Limits("--reverse")));
        Assert.Equal(Enumerable.Reverse(forward), Forces(Limits("--braking")));
        Assert.Equal(forward, Forces(Limits("--reverse", "--braking")));
    }

    [SkippableFact]
    public void Axles_with_no_motor_work_only_in_braking()
    {
        string[] args = ["limits", Repository.ReferenceData("trainruns/trains/local.yaml"), "--adhesion", "0.2", "--json"];

        Assert.Contains(0, Forces(ToolRun.Of(args).Exits(0).Json));
        Assert.Equal(0.2 * 88 * 9.80665, Forces(ToolRun.Of([.. args, "--braking"]).Exits(0).Json).Sum(), 0.01);
    }

    [Theory]
    [InlineData("--adhesion", "chme3")]
    [InlineData("allowed: 0.01 to 0.8", "chme3", "--adhesion", "30")]
    [InlineData("--adhesion", "chme3", "--adhesion", "NaN")]
    [InlineData("named twice", "chme3", "--adhesion", "0.3", "--allocation", "1+2,2+3")]
    [InlineData("published", "chme3", "--adhesion", "0.3", "--model", "other")]
    [InlineData("chme3", "chme4", "--adhesion", "0.3")]
    public void Bad_input_is_refused(string message, params string[] args) => Assert.Contains(message, ToolRun.Of(["limits", .. args]).Exits(2).Error);

    private static JsonElement Limits(params string[] args) => ToolRun.Of(["limits", "chme3", "--adhesion", "0.3", "--json", .. args]).Exits(0).Json;

    private static double[] Forces(JsonElement limit) => [.. limit.GetProperty("axle_force_kn").EnumerateArray().Select(force => Math.Round(force.GetDouble(), 4))];
}
