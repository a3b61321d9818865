using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Running.Warnings;

/// <summary>
/// Finds the keys of a command's `--set` that could act in none of its runs. A campaign makes its own scenarios, and a key
/// that is idle in some of them is no fault, so only the whole command can tell.
/// </summary>
internal sealed class SettingsWatch : IDisposable
{
    private static readonly AsyncLocal<SettingsWatch?> Current = new();

    private readonly string[] _keys;
    private readonly Lock _noting = new();

    /// <summary>Null until the first scenario.</summary>
    private volatile string[]? _idle;

    /// <summary>Watches the calling thread, and those that it starts.</summary>
    /// <param name="settings">Each is KEY=VALUE.</param>
    public SettingsWatch(IEnumerable<string> settings)
    {
        _keys = [.. settings.Select(setting => setting.Split('=')[0].Trim())];
        Current.Value = _keys.Length > 0 ? this : null;
    }

    public IReadOnlyList<string> Warnings => _idle ?? [];

    public static void Note(Scenario scenario)
    {
        if (Current.Value is { _idle: not [] } watch && scenario.Source is not null)
        {
            watch.Narrow([.. IdleKeys.Of(scenario, run: null, ownController: null, gainsAreUsed: true)]);
        }
    }

    public void Dispose() => Current.Value = null;

    /// <summary>A warning begins with its key.</summary>
    private static string KeyOf(string warning) => warning.Split(' ')[0];

    private static bool IsWithin(string key, string section) => $"{key}.".StartsWith($"{section}.", StringComparison.Ordinal);

    private void Narrow(string[] warnings)
    {
        lock (_noting)
        {
            _idle = _idle is null
                ? Array.FindAll(warnings, warning => _keys.Any(key => IsWithin(key, KeyOf(warning)) || IsWithin(KeyOf(warning), key)))
                : [.. _idle.IntersectBy(warnings.Select(KeyOf), KeyOf)];
        }
    }
}
