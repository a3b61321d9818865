using System.ComponentModel;
using System.Diagnostics;

namespace LocoCtrl.Tests.Link;

/// <summary>Two pseudo-terminals that socat joins as a cable would. Without socat it skips the test, or under CI fails it.</summary>
internal sealed class PtyPair : IDisposable
{
    private static readonly TimeSpan TimeToStart = TimeSpan.FromSeconds(20);

    private readonly Process _socat;

    public PtyPair(string folder, string name)
    {
        A = Path.Combine(folder, $"{name}-a");
        B = Path.Combine(folder, $"{name}-b");
        try
        {
            _socat = Process.Start("socat", [$"pty,raw,echo=0,link={A}", $"pty,raw,echo=0,link={B}"]);
        }
        catch (Win32Exception) when (Environment.GetEnvironmentVariable("CI") is null)
        {
            throw new SkipException("socat is not installed, so there is no pair of pseudo-terminals to test through.");
        }

        Assert.True(SpinWait.SpinUntil(() => File.Exists(A) && File.Exists(B), TimeToStart), "socat made no pseudo-terminals.");
    }

    public string A { get; }

    public string B { get; }

    public void Unplug()
    {
        _socat.Kill();
        _socat.WaitForExit();
    }

    public void Dispose()
    {
        Unplug();
        _socat.Dispose();
    }
}
