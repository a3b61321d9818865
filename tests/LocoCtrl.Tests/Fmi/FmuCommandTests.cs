using System.IO.Compression;
using LocoCtrl.Sim.Fmi.Packing;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Fmi;

/// <summary>All that comes before and after the native compiler, which only tests/installed/fmu runs.</summary>
public class FmuCommandTests : CommandTest
{
    private static FmuContent Content => FmuContent.Controller(ScenarioLoader.Parse(ShortStart));

    [Theory]
    [InlineData("plan", "a.fmu", "Did you mean 'plant'?")]
    [InlineData("plant", "a.zip", "must end in .fmu")]
    [InlineData("plant", "folder.fmu", "it is a folder")]
    [InlineData("plant", "a.fmu", "The plant has no controller", "--controller", "mine")]
    [InlineData("controller", "a.fmu", "step_ms", "--set", "controller.step_ms=1")]
    public void Bad_input_is_refused_before_anything_is_compiled(string kind, string file, string message, params string[] more)
    {
        Directory.CreateDirectory(In("folder.fmu"));

        Assert.Contains(message, ToolRun.Of(["fmu", kind, "chme3-wet-start", "--out", In(file), .. more]).Exits(2).Error);
        Assert.Equal(["folder.fmu folder"], Contents(Folder));
    }

    [Fact]
    public void A_missing_SDK_is_named() => AssertRefused(() => new NativeCompiler(In("dotnet")).Compile(Content, default), "needs the .NET 10 SDK");

    [Theory]
    [InlineData("error : Platform linker ('clang' or 'gcc') not found in PATH. Ensure you have all the required prerequisites", "needs the platform's linker")]
    [InlineData("error NU1101: Unable to find package Microsoft.DotNet.ILCompiler.", "fetches from NuGet")]
    [InlineData("No .NET SDKs were found.", "The runtime alone is not enough")]
    public void A_missing_part_of_the_tool_chain_is_named_above_the_compilers_own_words(string output, string advice)
    {
        string[] lines = NativeCompiler.Explain(output).Split(Environment.NewLine);

        Assert.Contains(advice, lines[0]);
        Assert.Equal(output, lines[1]);
    }

    [Theory]
    [InlineData("out/wet start-2.fmu", "wet_start_2")]
    [InlineData("2te10.fmu", "lococtrl_2te10")]
    public void The_library_is_named_after_the_file(string path, string identifier)
    {
        using var file = new MemoryStream();

        FmuFile.Write(file, Content, FmuFile.IdentifierOf(path), [1, 2, 3]);

        using var archive = new ZipArchive(file);
        using var description = new StreamReader(archive.GetEntry("modelDescription.xml").Open());
        Assert.Contains($"modelIdentifier=\"{identifier}\"", description.ReadToEnd());
        Assert.Equal(3, archive.GetEntry($"binaries/{NativeCompiler.Platform}/{identifier}{NativeCompiler.Extension}").Length);
    }

    [Fact]
    public void The_GUID_changes_with_the_content_and_with_nothing_else()
    {
        Assert.Equal(Content.Guid, Content.Guid);
        Assert.NotEqual(Content.Guid, FmuContent.Controller(ScenarioLoader.Parse(ShortStart, ["controller.sanding=true"])).Guid);
    }
}
