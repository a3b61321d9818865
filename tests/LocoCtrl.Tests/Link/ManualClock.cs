using LocoCtrl.Hal;

namespace LocoCtrl.Tests.Link;

/// <summary>Moves only when told to. It starts a second short of wrapping, so that every test meets that.</summary>
internal sealed class ManualClock : IClock
{
    private const int StartUs = int.MaxValue - 1_000_000;

    public long ElapsedUs { get; private set; }

    public int NowUs() => unchecked((int)(StartUs + ElapsedUs));

    public void WaitUntil(int timeUs) => Advance(Math.Max(0, timeUs - NowUs()));

    public void Advance(int durationUs) => ElapsedUs += durationUs;
}
