using System.Text.Json;
using LocoCtrl.Firmware;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Sweeps;
using LocoCtrl.Tests.Commands;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.OwnCode;

public class ControllerOptionTests : CommandTest
{
    private static readonly string Example = typeof(Example.SlipTarget).Assembly.Location;

    // An assembly of one name can be loaded only once in a process.
    private static readonly Lazy<string> Thrower = new(() => UnrulyController.ThatThrows(AppContext.BaseDirectory));
    private static readonly Lazy<string> Desktop = new(() => UnrulyController.ThatIsForThePc(AppContext.BaseDirectory));

    private string Start => Write("start.yaml", ShortStart);

    [Theory]
    [InlineData("sweep chme3-wet-start --grid seed=1,2 --out OUT")]
    [InlineData("compare chme3-wet-start --set duration_s=1 --out OUT")]
    [InlineData("stop e10-muddy-stop")]
    [InlineData("faults")]
    [InlineData("soak --hours 1")]
    [InlineData("falsify --cases 4 --out OUT")]
    [InlineData("budget --scenario chme3-wet-start --set duration_s=1")]
    public void Each_command_really_runs_the_controller_and_blames_it_for_what_it_throws(string command)
    {
        ToolRun run = ToolRun.Of([.. command.Split(' ').Select(word => word == "OUT" ? Out : word), "--controller", Thrower.Value]).Exits(2);

        Assert.Contains("Thrower", run.Error);
        Assert.Contains(nameof(DivideByZeroException), run.Error);
    }

    [Fact]
    public void A_sweep_varies_a_gain_and_refuses_a_wrong_one_before_it_runs()
    {
        ToolRun Sweep(string grid) => ToolRun.Of("sweep", Start, "--controller", Example, "--grid", grid, "--highest", "slip_energy_kj", "--out", Out, "--json");

        Assert.Contains("allowed: 0.02 to 3. This is case 2", Sweep("controller.gains.target_mps=1,9").Exits(2).Error);
        ToolRun run = Sweep("controller.gains.target_mps=0.5,1,0.1").Exits(0);

        Assert.Equal([2, 1, 3], run.Json.GetProperty("worst").EnumerateArray().Select(worst => worst.GetProperty("case").GetInt32()));
        Assert.Empty(run.Json.GetProperty("warnings").EnumerateArray());
    }

    [Fact]
    public void Sweeps_of_different_code_are_never_mixed()
    {
        string Of(string assembly) => Fingerprint.OfSweep(
            new SweepPlan(ScenarioLoader.Load(Start), [SweptKey.OfList("--grid", "seed=1,2")], [], null, 1, assembly is null ? null : UserSlipControl.Load(assembly)));

        Assert.Equal(3, new[] { null, Example, Example, Thrower.Value }.Select(Of).Distinct().Count());
        Assert.NotEqual(CodeDigest.Of(UnrulyController.ThatPrints(Folder, "one")), CodeDigest.Of(UnrulyController.ThatPrints(Folder, "two")));
    }

    [Fact]
    public void Compare_sets_it_beside_the_controller_that_it_replaces()
    {
        double Alone(params string[] more) => ToolRun.Of(["run", Start, "--summary-only", "--json", .. more]).Exits(0).Json.GetProperty("slip_energy_kj").GetDouble();
        string[] own = ["--controller", Example, "--set", "controller.gains.target_mps=1"];

        ToolRun run = ToolRun.Of(["compare", Start, "--out", Out, "--json", .. own]).Exits(0);

        JsonElement[] runs = [.. run.Json.GetProperty("runs").EnumerateArray()];
        Assert.Equal(["SlipTarget", "adaptive"], runs.Select(each => each.GetProperty("name").GetString()));
        Assert.Equal([Alone(own), Alone()], runs.Select(each => each.GetProperty("figures").GetProperty("slip_energy_kj").GetDouble()));
        Assert.DoesNotContain("WARNING", run.Error);
        Assert.Contains("would never run", ToolRun.Of(["compare", Start, "--out", Out, "--vary", "controller.slip=off,threshold", .. own]).Exits(2).Error);
    }

    [Fact]
    public void Budget_counts_its_instructions_and_its_allocations()
    {
        JsonElement sound = ToolRun.Of("budget", "--scenario", Start, "--controller", Example, "--set", "controller.gains.target_mps=0.2", "--json").Json;
        JsonElement unsound = ToolRun.Of("budget", "--scenario", Start, "--controller", Desktop.Value, "--json").Exits(1).Json;

        JsonElement stage = sound.GetProperty("stages").EnumerateArray().Single(each => each.GetProperty("name").GetString() == "SlipTarget");
        Assert.InRange(stage.GetProperty("own_worst").GetProperty("il").GetInt32(), 6 * 50, 6 * 90);
        Assert.Equal(0, sound.GetProperty("allocations_per_step").GetInt32());
        Assert.Contains("A step allocates, in: Desktop.Limit", unsound.GetProperty("excesses").ToString());
        Assert.Contains("The board lacks System.MathF.Sqrt", unsound.GetProperty("excesses").ToString());
    }

    [Fact]
    public void What_the_board_lacks_is_named_and_does_not_stop_a_run_on_the_PC()
    {
        Assert.Equal(
            ["generics, such as System.Collections.Generic.List", "System.MathF.Sqrt(Single)", "System.Single.IsSubnormal(Single)"],
            BoardCheck.Of(Desktop.Value).Select(lack => lack.What));
        Assert.Contains("WARNING: Desktop.Limit: The board lacks generics", ToolRun.Of("sweep", Start, "--grid", "duration_s=0.2", "--out", Out, "--controller", Desktop.Value).Exits(0).Error);
        Assert.Contains("warning LOCO1", ToolRun.Of("budget", "--code-only", "--controller", Desktop.Value).Exits(1).Out);
        ToolRun.Of("budget", "--code-only", "--controller", Example).Exits(0);
    }

    [Fact]
    public void The_check_passes_the_firmware_itself_which_is_known_to_compile_for_the_board() =>
        Assert.Empty(BoardCheck.Of(typeof(ISlipControl).Assembly.Location).Concat(BoardCheck.Of(typeof(Hal.InputFrame).Assembly.Location)));

    [Fact]
    public void Export_checks_the_gains_that_it_writes()
    {
        ToolRun Export(string gain) => ToolRun.Of("export", "chme3", "--out", In("block.bin"), "--controller", Example, "--set", $"controller.gains.{gain}");

        Export("target_mps=0.25").Exits(0);
        Export("target=0.5").Exits(2);

        Assert.Equal(0.25f, ParameterBlock.Read(File.ReadAllBytes(In("block.bin"))).Gain("target_mps", 1, 0, 2));
    }

    [SkippableFact]
    public void The_emulator_runs_it_as_a_board_would()
    {
        using var cable = new PtyPair(Folder, "cable");
        using var board = new Background(cancel => ToolRun.Until(cancel, "emulate", "--port", cable.B, "--controller", Example));
        double Slip(params string[] command) =>
            ToolRun.Of([.. command, Start, "--set", "controller.gains.target_mps=0.8", "--summary-only", "--json"]).Exits(0).Json.GetProperty("slip_energy_kj").GetDouble();

        Assert.Equal(Slip("run", "--controller", Example), Slip("hil", "--port", cable.A, "--timeout", "30"));
    }
}
