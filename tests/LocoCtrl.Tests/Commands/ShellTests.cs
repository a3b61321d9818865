using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Commands;

public class ShellTests
{
    [Theory]
    [InlineData("Did you mean 'list'?", "lsit")]
    [InlineData("Did you mean '--json'?", "list", "--jsno")]
    [InlineData("'--verbose' is not an option of 'show'", "show", "--verbose")]
    [InlineData("lococtrl show --help", "show")]
    [InlineData("Did you mean 'chme3'?", "show", "chme4")]
    public void A_usage_error_exits_2_and_says_what_to_type(string advice, params string[] args)
    {
        ToolRun run = ToolRun.Of(args).Exits(2);

        Assert.Contains(advice, run.Error);
        Assert.Empty(run.Out);
    }

    [Fact]
    public void An_error_is_a_json_document_too() => Assert.Equal(2, ToolRun.Of("list", "extra", "--json").Exits(2).Json.GetProperty("exit_code").GetInt32());

    [Fact]
    public void With_no_command_it_prints_the_help() => Assert.Contains("Run a scenario:", ToolRun.Of().Exits(0).Out);

    [Fact]
    public void List_names_every_built_in()
    {
        ToolRun run = ToolRun.Of("list", "--json").Exits(0);

        Assert.Equal(BuiltIns.Scenarios.Names, run.Json.GetProperty("scenarios").EnumerateArray().Select(entry => entry.GetProperty("name").GetString()));
        Assert.All(BuiltIns.Vehicles.Names, name => Assert.Contains($"| {name} ", run.Error));
    }

    [Theory]
    [InlineData("scenario", "duration_s")]
    [InlineData("vehicle", "axles")]
    public void Schema_describes_the_kind_of_file(string kind, string key) =>
        Assert.True(ToolRun.Of("schema", kind).Exits(0).Json.GetProperty("properties").TryGetProperty(key, out _));
}
