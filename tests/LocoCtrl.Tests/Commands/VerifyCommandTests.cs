using System.CommandLine;
using System.Text.Json;
using LocoCtrl.Cli.Commands;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Studies.Verification;

namespace LocoCtrl.Tests.Commands;

public sealed class VerifyCommandTests
{
    [Fact]
    public void The_axle_load_study_is_reproduced_and_each_misprint_would_miss_as_printed()
    {
        JsonElement[] rows = Rows("chme3");
        JsonElement[] misprints = [.. rows.Where(row => Basis(row) == "misprint")];

        Assert.Equal(5, misprints.Length);
        Assert.All(misprints, row => Assert.True(Math.Abs(Number(row, "ours") - Number(row, "published")) > Number(row, "tolerance")));
        Assert.Equal(20, rows.Count(row => Number(row, "tolerance") == 0.001));
        Assert.Equal(36, rows.Count(row => Number(row, "tolerance") == 0.15));
    }

    [Fact]
    public void Two_mine_stops_are_calibrated_and_two_are_predicted()
    {
        IEnumerable<JsonElement> stops = Rows("e10").Where(row => row.GetProperty("figure").GetString().EndsWith(", m", StringComparison.Ordinal));

        Assert.Equal(["calibrated", "predicted", "predicted", "calibrated"], stops.Select(Basis));
    }

    [Theory]
    [InlineData(10.9, 0)]
    [InlineData(11.1, 1)]
    [InlineData(8.9, 1)]
    [InlineData(double.NaN, 1)]
    public void A_miss_is_marked_and_exits_with_1(double ours, int exitCode)
    {
        using var text = new StringWriter();
        var call = new Invocation(new RootCommand().Parse(""), new Terminal(text, TextWriter.Null), CancellationToken.None);

        Assert.Equal(exitCode, (int)VerifyCommand.Run(call, [new OneFigure(ours)]));
        Assert.Equal(exitCode == 1, text.ToString().Contains("MISSED"));
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(23, true)]
    [InlineData(2, false)]
    [InlineData(25, false)]
    [InlineData(-8, false)]
    public void A_factor_bounds_both_ways(double ours, bool allowed) => Assert.Equal(allowed, Tolerance.Factor(3).Allows(8, ours));

    [Fact]
    public void An_unknown_study_is_refused() => Assert.Contains("Did you mean 'chme3'?", ToolRun.Of("verify", "chme4").Exits(2).Error);

    private static JsonElement[] Rows(string study) => [.. ToolRun.Of("verify", study, "--json").Exits(0).Json.GetProperty("rows").EnumerateArray()];

    private static string Basis(JsonElement row) => row.GetProperty("basis").GetString();

    private static double Number(JsonElement row, string name) => row.GetProperty(name).GetDouble();

    private sealed class OneFigure(double ours) : IStudy
    {
        public string Name => "made-up";

        public string Source => "none";

        public Findings Compare(CancellationToken cancel) => new([new CheckedFigure("Length, m", 10, ours, Tolerance.Percent(10))], []);
    }
}
