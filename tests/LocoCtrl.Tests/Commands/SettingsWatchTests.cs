using System.Text.RegularExpressions;

namespace LocoCtrl.Tests.Commands;

public class SettingsWatchTests : CommandTest
{
    private const string Idle = "controller.energy.engine_off=false";
    private const string Warning = "WARNING: controller.energy cannot act as given: no unit has a store.";

    [Theory]
    [InlineData("export", "chme3", "--out", "block.bin")]
    [InlineData("falsify", "--cases", "1", "--keep", "0", "--set", "vehicle=bobo", "--out", "found")]
    [InlineData("run", "--set", "duration_s=1", "--set", "expect=null", "--out", "run")]
    public void Any_command_warns_once_of_a_setting_that_acts_in_none_of_its_runs(params string[] args) =>
        Assert.Single(Regex.Matches(ToolRun.Of([.. args[..^1], In(args[^1]), "--set", Idle]).Error, Warning));

    [Fact]
    public void A_setting_that_acts_in_one_of_the_runs_is_no_fault_of_the_command()
    {
        string error = ToolRun.Of("compare", Write("start.yaml", ShortStart), "--vary", "vehicle=chme3,chme3-battery", "--set", Idle, "--out", Out).Exits(0).Error;

        Assert.DoesNotContain(Warning, error);
    }
}
