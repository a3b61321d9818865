namespace LocoCtrl.Tests.Board.Chips;

/// <summary>The two halves of a 74HC123. The heartbeat's rise triggers the first, and its fall the second, which the first holds clear.</summary>
internal sealed class Watchdog
{
    private const int PulseUs = 200_000;

    private bool _heartbeat;
    private long _firstUntilUs;
    private long _secondUntilUs;

    public bool IsAlive(long nowUs) => nowUs < _firstUntilUs && nowUs < _secondUntilUs;

    public void Heartbeat(bool level, long nowUs)
    {
        _secondUntilUs = nowUs < _firstUntilUs ? _secondUntilUs : 0;
        if (level && !_heartbeat)
        {
            _firstUntilUs = nowUs + PulseUs;
        }
        else if (!level && _heartbeat && nowUs < _firstUntilUs)
        {
            _secondUntilUs = nowUs + PulseUs;
        }

        _heartbeat = level;
    }
}
