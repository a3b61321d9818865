using System.Diagnostics;

namespace LocoCtrl.Tests;

/// <summary>`lococtrl` as a process of its own, for what only a process has: signals, limits and a console.</summary>
internal sealed class ToolProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Process _process;
    private readonly Task<string> _out;
    private readonly Task<string> _error;

    /// <param name="setUp">Shell commands that run first, in the same process.</param>
    public ToolProcess(string setUp, params string[] args)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "This needs Linux's signals and limits.");
        string tool = Path.Combine(AppContext.BaseDirectory, "lococtrl.dll");

        // Tests that run in the background of a shell inherit an ignored Ctrl-C.
        _process = Process.Start(new ProcessStartInfo("sh", ["-c", $"{setUp}\nexec env --default-signal dotnet \"$@\"", "sh", tool, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        (_out, _error) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
    }

    public void Signal(string name, Func<bool> when)
    {
        var waited = Stopwatch.StartNew();
        while (!when())
        {
            Assert.True(waited.Elapsed < Patience && !_process.HasExited, "The tool never came to the point at which it was to get the signal.");
            Thread.Sleep(20);
        }

        using var kill = Process.Start("sh", ["-c", $"kill -s {name} {_process.Id}"]);
        kill.WaitForExit();
    }

    public ToolRun Finish()
    {
        Assert.True(_process.WaitForExit(Patience), "The tool did not end.");
        return new ToolRun(_process.ExitCode, _out.Result, _error.Result);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
