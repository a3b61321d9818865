using System.Text.RegularExpressions;
using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Input;

namespace LocoCtrl.Tests.Link;

public class ExportTests : InputTest
{
    [Fact]
    public void Both_forms_hold_the_block_that_a_run_uses()
    {
        string vehicle = Write("my loco.yaml", BuiltIns.Show("bobo"));
        byte[] block = ParameterBlock.Write(FirmwareParameters.For(ScenarioLoader.Parse("vehicle: bobo", ["controller.step_ms=50"]), 0));
        string binary = Path.Combine(Folder, "new", "block.bin");
        string source = Path.Combine(Folder, "Block.cs");

        ToolRun.Of("export", vehicle, "--set", "controller.step_ms=50", "--out", binary).Exits(0);
        ToolRun.Of("export", vehicle, "--set", "controller.step_ms=50", "--out", source).Exits(0);

        Assert.Equal(block, File.ReadAllBytes(binary));
        Assert.Equal(block, Regex.Matches(File.ReadAllText(source).Split("SelfTestTrace")[0], "0x(..),").Select(match => Convert.ToByte(match.Groups[1].Value, 16)));
    }

    [Theory]
    [InlineData("chme3", "old.yaml", "1", "must end in .bin or .cs")]
    [InlineData("chme4", "old.bin", "1", "chme3")]
    [InlineData("chme3", "old.bin", "2", "allowed: 1 to 1")]
    public void Bad_input_exits_2_and_leaves_the_file_alone(string vehicle, string name, string unit, string reason)
    {
        string path = Write(name, "earlier");

        Assert.Contains(reason, ToolRun.Of("export", vehicle, "--out", path, "--unit", unit).Exits(2).Error);
        Assert.Equal("earlier", File.ReadAllText(path));
    }
}
