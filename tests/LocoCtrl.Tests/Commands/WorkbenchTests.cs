using System.Text.Json;
using System.Text.RegularExpressions;
using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Tests.Commands;

/// <summary>`stop`, `score`, `faults` and `soak`, and the guides that use them.</summary>
public partial class WorkbenchTests : CommandTest
{
    [Fact]
    public void Stop_gives_a_speed_that_just_stops_within_the_limit()
    {
        double highestKmh = ToolRun.Of("stop", "e10-muddy-stop", "--limit-m", "25", "--json").Exits(0).Json.GetProperty("highest_speed_kmh").GetDouble();

        double DistanceM(double speedKmh) =>
            ToolRun.Of("run", "e10-muddy-stop", "--set", $"start_speed_kmh={speedKmh}", "--summary-only", "--json").Json.GetProperty("stop_distance_m").GetDouble();

        Assert.InRange(DistanceM(highestKmh), 21, 25.01);
        Assert.True(DistanceM(highestKmh + 0.5) > 25);
    }

    [Fact]
    public void Stop_says_when_a_train_cannot_stop_at_all()
    {
        ToolRun run = ToolRun.Of("stop", "e10-muddy-stop", "--set", "rail.condition=mine-dirty").Exits(1);

        Assert.Contains("cannot stop at all", run.Out);
        Assert.Contains("--limit-m", ToolRun.Of("stop", "e10-muddy-stop", "--limit-m", "0").Exits(2).Error);
    }

    [Fact]
    public void The_guides_slip_controller_is_scored_beside_ours()
    {
        string assembly = typeof(Example.SlipTarget).Assembly.Location;

        JsonElement[] cases = [.. ToolRun.Of("score", "--controller", assembly, "--json").Exits(0).Json.GetProperty("cases").EnumerateArray()];

        double Mean(string name) => cases.SelectMany(each => each.GetProperty("scores").EnumerateArray())
            .Where(entry => entry.GetProperty("name").GetString() == name).Average(entry => entry.GetProperty("score").GetProperty("utilisation").GetDouble());
        Assert.InRange(Mean("SlipTarget"), Mean("off") + 0.2, Mean("adaptive"));
        Assert.NotEqual(Mean("adaptive"), Mean("SlipTarget"));
    }

    [Fact]
    public void Run_takes_that_controller_too()
    {
        string file = Write("start.yaml", ShortStart);
        double Slip(params string[] more) => ToolRun.Of(["run", file, "--summary-only", "--json", .. more]).Exits(0).Json.GetProperty("max_slip_mps").GetDouble();

        Assert.NotEqual(Slip(), Slip("--controller", typeof(Example.SlipTarget).Assembly.Location));
    }

    [Fact]
    public void What_is_not_a_slip_controller_is_refused()
    {
        Assert.Contains("no such", ToolRun.Of("score", "--controller", In("missing.dll")).Exits(2).Error);
        Assert.Contains("cannot be loaded", ToolRun.Of("score", "--controller", Write("text.dll", "not an assembly")).Exits(2).Error);
        Assert.Contains("ISlipControl", ToolRun.Of("score", "--controller", typeof(Hal.InputFrame).Assembly.Location).Exits(2).Error);
    }

    [Fact]
    public void The_guides_locomotive_runs_with_no_code()
    {
        string vehicle = Path.Combine(Repository.Root, "examples", "my-shunter.yaml");

        JsonElement limits = ToolRun.Of("limits", vehicle, "--adhesion", "0.25", "--json").Exits(0).Json;
        JsonElement run = ToolRun.Of("run", "--set", $"vehicle={vehicle}", "--set", "train.trailing_mass_t=1500", "--summary-only", "--json").Exits(0).Json;

        Assert.Equal(0.25 * 80 * 9.80665, limits.GetProperty("total_kn").GetDouble(), 0.1);
        Assert.InRange(run.GetProperty("adhesion_utilisation").GetDouble(), 0.95, 1);
    }

    [Theory]
    [InlineData("own-controller.md", "examples/slip-target/SlipTarget.cs")]
    [InlineData("own-vehicle.md", "examples/my-shunter.yaml")]
    public void Each_guide_quotes_its_example_as_it_is(string page, string example)
    {
        string[] lines = [.. File.ReadLines(Path.Combine(Repository.Root, example)).Select(line => line.Trim())];

        string quoted = CodeBlock().Match(File.ReadAllText(Path.Combine(Repository.Root, "docs", page))).Groups[1].Value;

        Assert.NotEmpty(quoted);
        Assert.All(quoted.Trim().Split('\n'), line => Assert.Contains(line.Trim(), lines));
    }

    [Fact]
    public void The_manual_lists_every_fault_code_cut_reason_and_summary_key()
    {
        string manual = string.Concat(Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Select(File.ReadAllText));
        Enum[] codes = [.. Enum.GetValues<FaultCode>().Skip(1).Cast<Enum>(), .. Enum.GetValues<CutReason>().Skip(1).Cast<Enum>()];

        Assert.All(codes.Select(Diagnostics.Name).Concat(SummaryKeys.All.Select(key => key.Name)), name => Assert.Contains($"`{name}`", manual));
    }

    [Fact]
    public void Faults_has_a_row_for_each_kind_in_traction_and_in_braking()
    {
        string[] rows = [.. ToolRun.Of("faults").Exits(0).Out.Split('\n').Where(line => line.Contains("traction") || line.Contains("braking"))];

        Assert.Equal(30, rows.Length);
        Assert.Matches(@"speed-sensor-dead +\| traction \| speed-sensor-dead +\| +0\.[01]", rows[0]);
    }

    [Fact]
    public void A_soak_run_can_be_printed_and_run_again()
    {
        string file = Write("soak.yaml", ToolRun.Of("soak", "--show", "3").Exits(0).Out);

        Assert.Equal(300, ToolRun.Of("run", file, "--summary-only", "--json").Exits(0).Json.GetProperty("duration_s").GetDouble());
    }

    [GeneratedRegex("```(?:csharp|yaml)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
