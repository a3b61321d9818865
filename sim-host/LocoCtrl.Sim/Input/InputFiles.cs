using System.Collections.Concurrent;

namespace LocoCtrl.Sim.Input;

/// <summary>The files that the present command has read, on any of its threads, so that none of its results can replace one.</summary>
internal static class InputFiles
{
    private static readonly AsyncLocal<ConcurrentDictionary<string, bool>?> Read = new();

    /// <summary>Starts the list of a new command.</summary>
    public static void Begin() => Read.Value = [];

    public static void Note(string path) => Read.Value?.TryAdd(Path.GetFullPath(path), true);

    /// <param name="realPath">From <see cref="RealPath.Of"/>.</param>
    public static bool Include(string realPath) => Read.Value?.Keys.Select(RealPath.Of).Contains(realPath, RealPath.Comparer) ?? false;
}
