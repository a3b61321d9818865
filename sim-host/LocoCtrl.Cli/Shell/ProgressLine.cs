using LocoCtrl.Sim.Input;

namespace LocoCtrl.Cli.Shell;

/// <summary>
/// Shows on standard error how far long work has come, and nothing for work that ends soon.
/// It draws over one line on a terminal, and adds a line now and then to a log. Any thread may report.
/// </summary>
internal sealed class ProgressLine(Terminal terminal, string label, TimeProvider clock) : IProgress<double>, IDisposable
{
    private const double FirstAfterS = 1;

    // The first seconds go to compiling, and say little of the rest.
    private const double EstimateAfterS = 4;
    private const double RedrawEveryS = 0.2;
    private const double LogEveryS = 5;

    private readonly Lock _lock = new();
    private readonly long _start = clock.GetTimestamp();
    private double _nextS = FirstAfterS;
    private int _drawnLength;

    /// <param name="value">From 0 to 1.</param>
    public void Report(double value)
    {
        lock (_lock)
        {
            double elapsedS = clock.GetElapsedTime(_start).TotalSeconds;
            if (elapsedS < _nextS || value <= 0)
            {
                return;
            }

            _nextS = elapsedS + (terminal.IsLive ? RedrawEveryS : LogEveryS);
            string line = $"{Wording.OneLine(label)}: {value:P0}" + (elapsedS < EstimateAfterS ? "" : $", about {elapsedS * (1 - value) / value:F0} s left");
            terminal.Error.Write(terminal.IsLive ? $"\r{line.PadRight(_drawnLength)}" : line + Environment.NewLine);
            _drawnLength = terminal.IsLive ? line.Length : 0;
        }
    }

    public void Dispose()
    {
        if (_drawnLength > 0)
        {
            terminal.Error.Write($"\r{new string(' ', _drawnLength)}\r");
        }
    }
}
