namespace LocoCtrl.Tests.Commands;

/// <summary>Signals, limits and a user's code that misbehaves.</summary>
public sealed class ProcessTests : CommandTest
{
    [SkippableFact]
    public void A_file_size_limit_gives_one_message_and_keeps_earlier_results()
    {
        string file = Write("start.yaml", ShortStart);
        ToolRun.Of("run", file, "--out", Out).Exits(0);
        string[] before = Contents(Out);

        // The runtime's double mapping of code needs a large file of its own.
        using var tool = new ToolProcess("ulimit -f 200; export DOTNET_EnableWriteXorExecute=0", "run", file, "--set", "seed=2", "--out", Out);

        Assert.Matches(@"^lococtrl: '.*report\.html' cannot be written: .*limit.*\n$", tool.Finish().Exits(2).Error);
        Assert.Equal(before, Contents(Out));
    }

    [SkippableFact]
    public void A_project_that_could_not_be_written_is_not_in_the_way_of_the_next_try()
    {
        using var tool = new ToolProcess("ulimit -f 20; export DOTNET_EnableWriteXorExecute=0", "new", "controller", Out);

        Assert.Contains("cannot be written", tool.Finish().Exits(2).Error);
        ToolRun.Of("new", "controller", Out).Exits(0);
    }

    [SkippableFact]
    public void A_closed_terminal_leaves_no_hidden_folder()
    {
        using var tool = new ToolProcess("", "run", Write("long.yaml", ShortStart), "--set", "duration_s=80000", "--out", Out);

        tool.Signal("HUP", () => Directory.Exists(Out) && Directory.GetDirectories(Out).Length > 0);

        tool.Finish().Exits(130);
        Assert.Empty(Contents(Out));
    }

    [SkippableFact]
    public void Ctrl_C_ends_a_controller_that_never_returns()
    {
        string controller = UnrulyController.ThatNeverReturns(Folder, In("looping"));
        using var tool = new ToolProcess("", "run", Write("start.yaml", ShortStart), "--controller", controller, "--out", Out, "--json");

        tool.Signal("INT", () => File.Exists(In("looping")));

        Assert.Contains("did not return", tool.Finish().Exits(130).Json.GetProperty("error").GetString());
        Assert.Empty(Contents(Out));
    }

    [SkippableFact]
    public void What_a_controller_prints_goes_to_standard_error()
    {
        using var tool = new ToolProcess("", "run", Write("start.yaml", ShortStart), "--controller", UnrulyController.ThatPrints(Folder, "hello"), "--summary-only", "--json");

        ToolRun run = tool.Finish().Exits(0);

        Assert.Equal("Chatty", run.Json.GetProperty("controller").GetString());
        Assert.Contains("hello", run.Error);
    }
}
