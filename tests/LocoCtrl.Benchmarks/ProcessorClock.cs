using Perfolizer.Horology;

namespace LocoCtrl.Benchmarks;

/// <summary>Counts this process's user and system time, which a wait for a busy processor does not add to.</summary>
internal sealed class ProcessorClock : IClock
{
    public string Title => "Processor time";

    public bool IsAvailable => true;

    public Frequency Frequency => new(TimeSpan.TicksPerSecond);

    public long GetTimestamp() => Environment.CpuUsage.TotalTime.Ticks;
}
