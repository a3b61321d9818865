using System.Text.Json;
using LocoCtrl.Firmware;
using LocoCtrl.Sim.Budget;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Budget;

public class BudgetTests
{
    private static readonly Lazy<ToolRun> Whole = new(() => ToolRun.Of("budget", "--json"));

    [Fact]
    public void The_runs_reach_every_method_of_the_step_and_nearly_all_its_code()
    {
        JsonElement result = Whole.Value.Json;

        Assert.Empty(result.GetProperty("unreached_methods").EnumerateArray().Select(name => name.GetString()));
        Assert.InRange(result.GetProperty("reached_share").GetDouble(), 0.9, 1);
    }

    [Fact]
    public void The_worst_step_is_within_the_budget_and_the_stages_add_up_to_it()
    {
        JsonElement result = Whole.Value.Exits(0).Json;
        long il = result.GetProperty("max_il_per_step").GetInt64();

        Assert.InRange(il, 1000, 5500);
        Assert.InRange(result.GetProperty("max_calls_per_step").GetInt64(), 5, 60);
        Assert.Equal(0, result.GetProperty("allocations_per_step").GetInt64());
        Assert.Equal(il, result.GetProperty("stages").EnumerateArray().Sum(stage => stage.GetProperty("in_worst_step").GetProperty("il").GetInt64()));
        Assert.InRange(result.GetProperty("arbitrary_frames").GetProperty("il").GetInt64(), 1000, il);
        Assert.InRange(result.GetProperty("over_six_axles").GetProperty("il").GetInt64(), 1000, 7000);
    }

    [Fact]
    public void The_link_is_counted_apart_and_allocates_nothing()
    {
        JsonElement link = Whole.Value.Json.GetProperty("link");

        Assert.InRange(link.GetProperty("il").GetInt64(), 500, 4000);
        Assert.Equal(0, link.GetProperty("allocations").GetInt64());
    }

    [Fact]
    public void The_controllers_heap_is_within_its_budget() => Assert.InRange(Whole.Value.Json.GetProperty("controller_heap_bytes").GetInt32(), 2000, 20_000);

    [Fact]
    public void Each_boards_IO_is_within_its_budget() =>
        Assert.All(["esp32", "stm32"], board => Assert.InRange(Whole.Value.Json.GetProperty("pin_io").GetProperty(board).GetInt64(), 2000, 3700));

    [Fact]
    public void One_run_can_be_counted_by_method_and_leaves_methods_unreached()
    {
        JsonElement result = ToolRun.Of("budget", "--scenario", "slip-threshold", "--methods", "--json").Json;

        Assert.Equal("slip-threshold", result.GetProperty("worst_step").GetProperty("scenario").GetString());
        Assert.Contains("ThresholdSlipControl.Limit", result.GetProperty("stages").EnumerateArray().Select(stage => stage.GetProperty("name").GetString()));
        Assert.Contains("AdaptiveSlipControl.Limit", result.GetProperty("unreached_methods").EnumerateArray().Select(name => name.GetString()));
    }

    [Fact]
    public void An_unknown_run_is_bad_input() => Assert.Contains("Did you mean 'slide'?", ToolRun.Of("budget", "--scenario", "sllide").Exits(2).Error);

    [Fact]
    public void The_runs_have_every_fault_and_slip_mode_in_traction_and_in_braking()
    {
        var byBraking = FirmwareScenarios.All.Select(run => ScenarioLoader.Parse(run.Yaml).Spec).ToLookup(spec => spec.Driver.Steps is [{ Demand: < 0 }, ..]);

        Assert.All([byBraking[false], byBraking[true]], specs =>
        {
            Assert.Empty(Enum.GetValues<FaultKind>().Except(specs.SelectMany(spec => spec.Faults).Select(fault => fault.Kind)));
            Assert.Empty(Enum.GetValues<SlipMode>().Except(specs.Select(spec => spec.Controller.Slip)));
        });
    }
}
