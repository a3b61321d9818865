using System.Runtime.InteropServices;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Cli.Shell;

/// <summary>Turns the process's signals into a request to stop, and ends a command that cannot heed it. No way out leaves a hidden draft behind.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>SIGXFSZ, which would end the process. Once it is caught, the write fails instead, and can be reported.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Stuck = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan WorthAWord = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource _stop = new();
    private readonly List<PosixSignalRegistration> _signals = [];
    private readonly Lock _looking = new();
    private readonly Timer _timer;
    private readonly TextWriter _error;
    private readonly Func<ExitCode> _abandon;
    private bool _hasSpoken;

    /// <param name="abandon">Says that the command was interrupted.</param>
    public Interruption(TextWriter error, Func<ExitCode> abandon)
    {
        (_error, _abandon) = (error, abandon);
        _signals.AddRange(new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT }.Select(signal => PosixSignalRegistration.Create(signal, Stop)));
        if (!OperatingSystem.IsWindows())
        {
            _signals.Add(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
        }

        _timer = new Timer(_ => LookAtUserCode(), null, LookEvery, LookEvery);
    }

    public CancellationToken Token => _stop.Token;

    public void Dispose()
    {
        _timer.Dispose();
        _signals.ForEach(signal => signal.Dispose());
        _stop.Dispose();
    }

    /// <summary>The first signal lets the command tidy up. A second one ends the process, unless it is a hang-up, which a closing terminal sends twice.</summary>
    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = !_stop.IsCancellationRequested || signal.Signal == PosixSignal.SIGHUP;
        _stop.Cancel();
        if (!signal.Cancel)
        {
            ResultFolder.DiscardAllDrafts();
        }
    }

    private void LookAtUserCode()
    {
        lock (_looking)
        {
            TimeSpan stay = UserCodeWatch.LongestStay;
            if (stay > Stuck && _stop.IsCancellationRequested)
            {
                ResultFolder.DiscardAllDrafts();
                Environment.Exit((int)_abandon());
            }

            if (stay > WorthAWord && !_hasSpoken)
            {
                _hasSpoken = true;
                _error.WriteLine($"WARNING: The slip controller has not returned for {WorthAWord.TotalSeconds} s, and may be in an endless loop. Ctrl-C ends the run.");
            }
        }
    }
}
