using System.Text.Json;
using System.Xml.Linq;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.OwnCode;

/// <summary>tests/installed/own-controller builds what is written here.</summary>
public class NewCommandTests : CommandTest
{
    [Theory]
    [InlineData("my-controller", "MyController")]
    [InlineData("work/creep pi 2/", "CreepPi2")]
    [InlineData("axle", "AxleSlipControl")]
    [InlineData("limit", "LimitSlipControl")]
    [InlineData("system", "SystemSlipControl")]
    [InlineData("adaptive", "AdaptiveSlipControl")]
    [InlineData("2nd", "Own2ndSlipControl")]
    [InlineData("регулятор", "OwnSlipControl")]
    public void The_class_is_named_after_the_folder_where_that_can_be(string folder, string name) => Assert.Equal(name, ControllerProject.NameFor(In(folder)));

    [Fact]
    public void Its_scenario_runs_with_the_example_that_it_copies()
    {
        ToolRun.Of("new", "controller", In("mine")).Exits(0);

        ToolRun run = ToolRun.Of("run", In("mine", "trial.yaml"), "--controller", typeof(Example.SlipTarget).Assembly.Location, "--set", "duration_s=20", "--summary-only", "--json").Exits(0);

        Assert.Empty(run.Json.GetProperty("warnings").EnumerateArray());
        Assert.Contains("public sealed class Mine : ISlipControl", File.ReadAllText(In("mine", "Mine.cs")));
    }

    [Fact]
    public void Any_path_of_the_tool_is_quoted_in_each_file()
    {
        const string Tool = @"C:\R&D's $tools\lococtrl.exe";

        ControllerProject.Write(In("mine"), Tool);

        Assert.Equal(Tool, Uri.UnescapeDataString(XDocument.Load(In("mine", "Mine.csproj")).Descendants("LocoCtrlTool").First().Value));
        Assert.Equal(Tool, Json(".vscode/launch.json").GetProperty("configurations")[0].GetProperty("program").GetString());
        Assert.Equal(Tool, Json("Properties/launchSettings.json").GetProperty("profiles").GetProperty("trial.yaml").GetProperty("executablePath").GetString());

        JsonElement Json(string file) => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(In("mine", file)));
    }

    [Theory]
    [InlineData("notes.txt", 2)]
    [InlineData(".gitignore", 2)]
    [InlineData(".git/HEAD", 0)]
    public void Nothing_of_the_users_is_replaced(string file, int exitCode)
    {
        string path = Write($"mine/{file}", "kept");

        ToolRun.Of("new", "controller", In("mine")).Exits(exitCode);

        Assert.Equal("kept", File.ReadAllText(path));
        Assert.Equal(exitCode == 0, File.Exists(In("mine", "Mine.cs")));
    }

    [Fact]
    public void A_wrong_kind_or_a_file_for_a_folder_is_refused()
    {
        Assert.Contains("Did you mean 'controller'?", ToolRun.Of("new", "controler", Out).Exits(2).Error);
        Assert.Contains("this is a source file", ToolRun.Of("score", "--controller", Write("Mine.cs", "")).Exits(2).Error);
        Assert.Contains("It is a file", ToolRun.Of("new", "controller", Write("file", "")).Exits(2).Error);
    }
}
