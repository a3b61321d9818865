namespace LocoCtrl.Tests.Link;

/// <summary>Work on a thread of its own, until it is stopped.</summary>
internal sealed class Background : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Task<ToolRun> _work;

    public Background(Func<CancellationToken, ToolRun> work) => _work = Task.Factory.StartNew(() => work(_stop.Token), TaskCreationOptions.LongRunning);

    /// <summary>As Ctrl-C does.</summary>
    public ToolRun Stop()
    {
        _stop.Cancel();
        return Wait();
    }

    public ToolRun Wait() => _work.GetAwaiter().GetResult();

    public void Dispose()
    {
        Stop();
        _stop.Dispose();
    }
}
