using System.Diagnostics;
using LocoCtrl.Sim.Results;

namespace LocoCtrl.Tests.Commands;

/// <summary>No output replaces an input, a link or anything else that is not an ordinary file.</summary>
public sealed class OutputPathTests : CommandTest
{
    [SkippableFact]
    public void A_symbolic_link_is_written_through()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making a link needs a privilege there.");
        Directory.CreateDirectory(Out);
        File.CreateSymbolicLink(In("results.xml"), Write("kept/old.xml", ""));
        File.CreateSymbolicLink(In("out", "summary.json"), "../kept/new.json");

        ToolRun.Of("run", Write("start.yaml", ShortStart), "--junit", In("results.xml"), "--out", Out).Exits(0);

        Assert.All([In("results.xml"), In("out", "summary.json")], link => Assert.NotNull(new FileInfo(link).LinkTarget));
        Assert.Contains("<testsuites", File.ReadAllText(In("kept", "old.xml")));
        Assert.Contains("max_slip_mps", File.ReadAllText(In("kept", "new.json")));
    }

    [SkippableTheory]
    [InlineData("pipe.xml", "run", "chme3-wet-start", "--summary-only", "--junit", "{file}")]
    [InlineData("pipe.bin", "export", "chme3", "--out", "{file}")]
    [InlineData("trace.csv", "run", "chme3-wet-start", "--out", "{folder}")]
    [InlineData("compare.html", "compare", "chme3-wet-start", "--out", "{folder}")]
    [InlineData("sweep.csv", "sweep", "chme3-wet-start", "--samples", "2", "--out", "{folder}")]
    [InlineData("finds.csv", "falsify", "--cases", "1", "--out", "{folder}")]
    public void A_named_pipe_is_refused_and_stays(string name, params string[] args)
    {
        Skip.If(OperatingSystem.IsWindows(), "There are no named pipes in its folders.");
        using (var make = Process.Start("mkfifo", [In(name)]))
        {
            make.WaitForExit();
        }

        ToolRun run = ToolRun.Of([.. args.Select(word => word.Replace("{file}", In(name)).Replace("{folder}", Folder))]).Exits(2);

        Assert.Contains("a pipe", run.Error);
        Assert.Equal(0, new FileInfo(In(name)).Length);
    }

    [Fact]
    public void The_scenario_and_the_files_that_it_names_are_never_replaced()
    {
        string vehicle = Write("vehicle.yaml", "based_on: chme3");
        string scenario = Write("summary.json", """{ "vehicle": "vehicle.yaml", "duration_s": 1 }""");
        string[] before = Contents(Folder);

        Assert.All(
            [["--summary-only", "--junit", scenario], ["--summary-only", "--junit", vehicle], (string[])["--out", Folder]],
            more => Assert.Contains("is an input", ToolRun.Of(["run", scenario, .. more]).Exits(2).Error));
        Assert.Equal(before, Contents(Folder));
    }

    [SkippableFact]
    public void An_input_is_known_behind_a_link_to_it_or_to_its_folder()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making a link needs a privilege there.");
        string scenario = Write("files/start.yaml", ShortStart);
        File.CreateSymbolicLink(In("results.xml"), scenario);
        Directory.CreateSymbolicLink(In("same"), "files");

        Assert.All([In("results.xml"), In("same", "start.yaml")], path => ToolRun.Of("run", scenario, "--summary-only", "--junit", path).Exits(2));
        Assert.Equal(ShortStart, File.ReadAllText(scenario));
    }

    [Fact]
    public void A_sweep_of_an_earlier_worst_case_neither_replaces_nor_tidies_it_away()
    {
        string scenario = Write("out/worst-2.yaml", ShortStart);

        Assert.Contains("is an input", ToolRun.Of("sweep", scenario, "--samples", "2", "--out", Out).Exits(2).Error);
        ToolRun.Of("sweep", scenario, "--samples", "2", "--worst", "1", "--out", Out).Exits(0);

        Assert.Equal(ShortStart, File.ReadAllText(scenario));
    }

    [Fact]
    public void A_full_disk_is_reported_by_the_name_that_the_user_knows()
    {
        using var file = new OutputStream(new FullDisk(), "'out/trace.csv'");

        Assert.Equal("'out/trace.csv' cannot be written: No space left on device.", Assert.Throws<IOException>(() => file.WriteByte(1)).Message);
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left on device : 'out/.unfinished-x/trace.csv'");
    }
}
