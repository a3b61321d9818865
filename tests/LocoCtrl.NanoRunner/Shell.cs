using System.Diagnostics;

namespace LocoCtrl.NanoRunner;

/// <summary>Ends the run with a message and an exit code.</summary>
internal sealed class RunFailure(string message, int exitCode = 1) : Exception(message)
{
    /// <summary>The code that test harnesses take for a skip.</summary>
    public const int ToolMissing = 77;

    public int ExitCode => exitCode;
}

internal static class Shell
{
    /// <summary>nanoCLR hangs on some code that it cannot run.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Returns what a command prints. Anything on standard error is a failure, since the metadata processor exits 0 after some.</summary>
    /// <param name="command">A program, perhaps with arguments of its own.</param>
    public static string Run(string command, params IEnumerable<string> arguments)
    {
        string[] words = File.Exists(command) ? [command] : command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var start = new ProcessStartInfo(words[0], [.. words[1..], .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new RunFailure($"{command} did not end within {Patience.TotalMinutes} minutes.\n{output.Result}");
        }

        return process.ExitCode == 0 && error.Result.Length == 0
            ? output.Result
            : throw new RunFailure($"{command} failed with exit code {process.ExitCode}.\n{output.Result}{error.Result}");
    }
}
