namespace LocoCtrl.Sim.Input;

/// <summary>Where a value was written.</summary>
/// <param name="Source">A file as the user would name it, or a command-line option.</param>
/// <param name="Line">From 1, or 0 where the source has no lines.</param>
/// <param name="Folder">What a path written here is relative to. Empty for the working directory.</param>
internal readonly record struct Origin(string Source, int Line = 0, string Folder = "")
{
    public static Origin OfFile(string path) => new(path, 0, Path.GetDirectoryName(Path.GetFullPath(path)) ?? "");

    public Origin AtLine(long line) => this with { Line = (int)line };

    public InputException Error(string message, Exception? cause = null) => new($"{this}: {message}", cause);

    public override string ToString() => Line > 0 ? $"{Source}:{Line}" : Source;
}
