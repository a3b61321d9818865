using System.Text.Json;
using LocoCtrl.Cli;
using LocoCtrl.Cli.Shell;

namespace LocoCtrl.Tests;

/// <summary>One call of `lococtrl` in this process, with its own streams, so that any number can run at once.</summary>
internal sealed record ToolRun(int ExitCode, string Out, string Error)
{
    /// <summary>Standard output, which must be one JSON document.</summary>
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public static ToolRun Of(params string[] args) => Until(CancellationToken.None, args);

    /// <param name="cancel">Stands for Ctrl-C.</param>
    public static ToolRun Until(CancellationToken cancel, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var code = Tool.Run(args, new Terminal(TextWriter.Synchronized(output), TextWriter.Synchronized(error)), cancel);
        return new ToolRun((int)code, output.ToString(), error.ToString());
    }

    /// <summary>Fails the test, with all that the tool printed, unless it exited with this code.</summary>
    public ToolRun Exits(int code)
    {
        Assert.True(ExitCode == code, $"Exit code {ExitCode}, not {code}.\n{Error}\n{Out}");
        return this;
    }
}
