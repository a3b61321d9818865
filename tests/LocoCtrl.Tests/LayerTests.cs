using System.Text.RegularExpressions;

namespace LocoCtrl.Tests;

/// <summary>A folder of the host may use only those before it. A folder is a namespace, so every use names it in the source.</summary>
public partial class LayerTests
{
    private static readonly string[] Order =
    [
        "Input", "Pages",
        "Scenarios",
        "Plant",
        "Driving", "Wiring", "Running",
        "Results", "Recording", "OwnCode", "Logs", "Hil", "Live",
        "Sweeps", "Studies", "Fmi",
        "Reporting",

        // The instruction counter is for the `budget` command alone.
        "Budget",
    ];

    private static readonly string Host = Path.Combine(Repository.Root, "sim-host", "LocoCtrl.Sim");

    [Fact]
    public void Each_folder_uses_only_those_before_it()
    {
        var uses = Sources().SelectMany(source => Mention().Matches(File.ReadAllText(source.Path)), (source, mention) => (source.Path, source.Folder, Used: mention.Groups[1].Value)).ToArray();

        Assert.Contains(uses, use => use is (_, "Running", "Plant"));
        Assert.DoesNotContain(uses, use => Array.IndexOf(Order, use.Used) > Array.IndexOf(Order, use.Folder));
    }

    [Fact]
    public void Every_folder_has_its_place_and_is_its_namespace() => Assert.All(Sources(), source =>
    {
        Assert.Contains(source.Folder, Order);
        Assert.Matches($@"(?m)^namespace LocoCtrl\.Sim\.{source.Folder}\b", File.ReadAllText(source.Path));
    });

    /// <summary>In a using, or as a qualified name, which inside the host needs no prefix.</summary>
    [GeneratedRegex(@"(?:Sim\.|(?<![\w.""`/])(?=(?:Input|Scenarios|Running|Results|Studies|Reporting|Sweeps)\.[A-Z]\w+[. ]))(\w+)")]
    private static partial Regex Mention();

    private static IEnumerable<(string Path, string Folder)> Sources() => Directory.GetFiles(Host, "*.cs", SearchOption.AllDirectories)
        .Select(path => (Path: path, Parts: Path.GetRelativePath(Host, path).Split(Path.DirectorySeparatorChar)))
        .Where(file => file.Parts is [not ("bin" or "obj"), _, ..] && !file.Parts.Contains("Template"))
        .Select(file => (file.Path, file.Parts[0]));
}
