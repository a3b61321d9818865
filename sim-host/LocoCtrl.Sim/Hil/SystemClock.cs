using System.Diagnostics;
using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Hil;

/// <summary>This PC's steady clock.</summary>
internal sealed class SystemClock : IClock
{
    /// <summary>A sleep may overrun by this much, so the rest of a wait is spent spinning. Windows wakes threads every 15.6 ms.</summary>
    private static readonly int SleepSlackUs = OperatingSystem.IsWindows() ? 17000 : 2000;

    private readonly long _start = Stopwatch.GetTimestamp();

    public int NowUs() => unchecked((int)(Stopwatch.GetElapsedTime(_start).Ticks / TimeSpan.TicksPerMicrosecond));

    public void WaitUntil(int timeUs)
    {
        for (int leftUs; (leftUs = timeUs - NowUs()) > 0;)
        {
            if (leftUs > SleepSlackUs)
            {
                Thread.Sleep(1);
            }
        }
    }
}
