namespace LocoCtrl.Sim.Driving;

/// <summary>Things that are to happen, in order of time.</summary>
internal sealed class Timeline<T>(IEnumerable<T> items, Func<T, double> timeOf)
    where T : class
{
    /// <summary>A time that is meant to fall on a step may miss it by a rounding error.</summary>
    private const double SlackS = 1e-9;

    private readonly List<T> _items = [.. items];
    private int _next;

    /// <summary>Those that have happened, and those to come.</summary>
    public IReadOnlyList<T> Items => _items;

    /// <summary>A person has taken it over, and may add more at any time.</summary>
    public bool IsOpen { get; private set; }

    public bool IsOver => _next == _items.Count && !IsOpen;

    public bool IsDue(double timeS) => _next < _items.Count && timeOf(_items[_next]) <= timeS + SlackS;

    /// <summary>Takes the next one, if it is due.</summary>
    public T? Next(double timeS) => IsDue(timeS) ? _items[_next++] : null;

    /// <summary>Puts this in place of all that were still to come.</summary>
    public void Override(T item)
    {
        _items.RemoveRange(_next, _items.Count - _next);
        _items.Add(item);
        IsOpen = true;
    }
}
