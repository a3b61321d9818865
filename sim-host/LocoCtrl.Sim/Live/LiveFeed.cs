namespace LocoCtrl.Sim.Live;

/// <param name="Number">Counted from 0, so that a reader can ask for those that it lacks.</param>
/// <param name="IsAlarm">A fault or a broken rule.</param>
internal sealed record LiveEvent(long Number, string Text, bool IsAlarm);

/// <summary>All that a live page shows. The thread of the steps writes it, and never waits for those that read.</summary>
internal sealed class LiveFeed(string title)
{
    private const int MostEvents = 200;

    private volatile LiveEvent[] _events = [];
    private volatile Numbered? _table;
    private volatile string? _ending;
    private volatile bool _isWatched;

    public string Title => title;

    /// <summary>Null until there are columns. A board that is reset brings a new table, with the next number.</summary>
    public Numbered? Table => _table;

    /// <summary>The latest of them.</summary>
    public IReadOnlyList<LiveEvent> Events => _events;

    /// <summary>Why there is no more to come, once that is so.</summary>
    public string? Ending => _ending;

    /// <summary>A page has asked for rows.</summary>
    public bool IsWatched
    {
        get => _isWatched;
        set => _isWatched = value;
    }

    public LiveTable Begin(LiveTable table) => (_table = new Numbered((_table?.Number ?? 0) + 1, table)).Rows;

    public void Say(string text, bool isAlarm = false) =>
        _events = [.. _events.TakeLast(MostEvents - 1), new LiveEvent(_events is [.., var last] ? last.Number + 1 : 0, text, isAlarm)];

    /// <summary>The first reason stands.</summary>
    public void End(string reason) => _ending ??= reason;

    public sealed record Numbered(int Number, LiveTable Rows);
}
