using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace LocoCtrl.Sim.Results;

/// <summary>One scenario of a batch: its result, or why it could not be run.</summary>
internal sealed record BatchEntry(string Name, TimeSpan Took, RunResult? Result, string? Error = null);

/// <summary>The JUnit XML that CI services show, with a test case for each scenario.</summary>
internal static class JUnitFile
{
    private const int TimeDecimals = 3;

    public static void Write(Stream file, string suite, IReadOnlyList<BatchEntry> entries)
    {
        XElement[] cases = [.. entries.Select(entry => new XElement(
            "testcase", Text("name", entry.Name), Text("classname", suite), Seconds(entry.Took.TotalSeconds), Outcome(entry), Output(entry.Result)))];
        XAttribute[] totals =
        [
            new("tests", cases.Length),
            new("failures", cases.Elements("failure").Count()),
            new("errors", cases.Elements("error").Count()),
            Seconds(entries.Sum(entry => entry.Took.TotalSeconds)),
        ];
        using var writer = XmlWriter.Create(file, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) });
        new XElement("testsuites", totals, new XElement("testsuite", Text("name", suite), totals, cases)).Save(writer);
    }

    private static XElement? Outcome(BatchEntry entry) => (entry.Error ?? entry.Result!.LinkFailure) is { } error ? Problem("error", [error])
        : entry.Result!.Failures is { Count: > 0 } failures ? Problem("failure", failures)
        : null;

    private static XElement Problem(string kind, IReadOnlyList<string> sentences) => new(kind, Text("message", sentences[0]), Legal(string.Join('\n', sentences)));

    private static XElement? Output(RunResult? result) => result is null ? null : new XElement("system-out", JsonText.Of(result.Summary.Values));

    private static XAttribute Seconds(double seconds) => new("time", Math.Round(seconds, TimeDecimals));

    private static XAttribute Text(string name, string text) => new(name, Legal(text));

    /// <summary>XML has no way to write most control characters.</summary>
    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));
}
