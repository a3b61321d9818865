using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using LocoCtrl.Cli;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace LocoCtrl.Tests.Manual;

/// <summary>Reads the manual's pages. `tests/run-manual.py` goes further with their commands, and runs them.</summary>
public partial class ManualTests
{
    private static readonly MarkdownPipeline AsOnGitHub = new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private static readonly Dictionary<string, MarkdownDocument> Pages = new[] { "", "docs", "hardware-notes" }
        .SelectMany(folder => Directory.GetFiles(Path.Combine(Repository.Root, folder), "*.md"))
        .ToDictionary(Path.GetFullPath, path => Markdown.Parse(File.ReadAllText(path), AsOnGitHub));

    [Fact]
    public void Every_command_parses()
    {
        var commands = Pages.SelectMany(page => CommandsOf(page.Value).Select(command => (Page: Path.GetFileName(page.Key), command.Text, command.InProse))).ToList();

        Assert.True(commands.Count(command => command.InProse) > 30 && commands.Count(command => !command.InProse) > 50);
        AssertNone(commands.SelectMany(command => Faults(command.Text, command.InProse).Select(fault => $"{command.Page}: lococtrl {command.Text}: {fault}")));
    }

    [Theory]
    [InlineData("rnu")]
    [InlineData("run --sumary-only")]
    [InlineData("run a.yaml b.yaml")]
    [InlineData("hil chme3-wet-start")]
    [InlineData("soak --hours many")]
    public void A_wrong_command_is_found(string command) => Assert.NotEmpty(Faults(command, inProse: false));

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = Pages.SelectMany(page => page.Value.Descendants<LinkInline>().Where(link => !link.Url.Contains("://")).Select(link => (Page: page.Key, link.Url))).ToList();

        Assert.True(links.Count > 100);
        AssertNone(links.Where(link => !Resolves(link.Page, link.Url)).Select(link => $"{Path.GetFileName(link.Page)}: {link.Url}"));
    }

    [Fact]
    public void A_reader_can_reach_every_page_from_the_readme()
    {
        List<string> reached = [Path.Combine(Repository.Root, "README.md")];
        for (int i = 0; i < reached.Count; i++)
        {
            reached.AddRange([.. Pages[reached[i]].Descendants<LinkInline>().Select(link => Target(reached[i], link.Url)).Where(Pages.ContainsKey).Except(reached)]);
        }

        AssertNone(Pages.Keys.Except(reached));
    }

    /// <summary>Names every fault in full, which <see cref="Assert.Empty"/> does not.</summary>
    private static void AssertNone(IEnumerable<string> faults) => Assert.False(faults.Any(), string.Join('\n', faults));

    /// <summary>The words after each `lococtrl`, up to a comment, a redirection or an ampersand.</summary>
    private static IEnumerable<(string Text, bool InProse)> CommandsOf(MarkdownDocument page) =>
        from code in page.Descendants<CodeInline>().Select(code => (Text: code.Content, InProse: true))
            .Concat(page.Descendants<FencedCodeBlock>().Where(block => block.Info == "sh").Select(block => (Text: block.Lines.ToString().Replace("\\\n", ""), InProse: false)))
        from command in CommandLine().Matches(code.Text)
        select (command.Groups[1].Value.Trim(), code.InProse);

    /// <param name="inProse">There, a command may be named with nothing after it, an option may be in brackets, and a word in capitals stands for the reader's own.</param>
    private static IEnumerable<string> Faults(string command, bool inProse)
    {
        string text = inProse ? command.Replace("[--", "--").TrimEnd(']') : command;
        string[] words = [.. Word().Matches(text).Select(word => word.Value.Trim('\'', '"'))];
        RootCommand root = Tool.Commands(words[0]);
        if (inProse && words is [var name] && root.Subcommands.Any(known => known.Name == name))
        {
            return [];
        }

        // The library takes an unknown option for an argument where there is room for one.
        ParseResult parsed = root.Parse(words);
        return parsed.Errors.Select(error => error.Message).Where(message => !(inProse && RefusedPlaceholder().IsMatch(message)))
            .Concat(parsed.Tokens.Where(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal)).Select(token => $"{token.Value} is no option."));
    }

    private static string Target(string page, string url) => url.Split('#')[0] is { Length: > 0 } path ? Path.GetFullPath(path, Path.GetDirectoryName(page)) : page;

    private static bool Resolves(string page, string url) => url.Split('#') is [_, var anchor]
        ? Pages.TryGetValue(Target(page, url), out MarkdownDocument target) && target.Descendants<HeadingBlock>().Any(heading => heading.GetAttributes().Id == anchor)
        : Path.Exists(Target(page, url));

    [GeneratedRegex(@"^\s*lococtrl ([^#>&\n]+)", RegexOptions.Multiline)]
    private static partial Regex CommandLine();

    [GeneratedRegex("""'[^']*'|"[^"]*"|\S+""")]
    private static partial Regex Word();

    [GeneratedRegex("^(Argument|Cannot parse argument|--[a-z-]+:) '[A-Z]+'")]
    private static partial Regex RefusedPlaceholder();
}
