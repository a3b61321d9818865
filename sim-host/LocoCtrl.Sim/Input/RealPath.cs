namespace LocoCtrl.Sim.Input;

/// <summary>Finds the one name of a file that may be reached through symbolic links.</summary>
internal static class RealPath
{
    /// <summary>As many as Linux follows.</summary>
    private const int MostLinks = 40;

    public static StringComparer Comparer => OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>The file need not exist.</summary>
    /// <exception cref="IOException">The links go round in a circle.</exception>
    public static string Of(string path)
    {
        int links = 0;
        return Resolve(Path.GetFullPath(path));

        string Resolve(string place)
        {
            place = Path.TrimEndingDirectorySeparator(place);
            if (Path.GetDirectoryName(place) is not { } parent)
            {
                return place;
            }

            // A link's `..` starts from where its folder really is.
            parent = Resolve(parent);
            place = Path.GetFullPath(Path.Combine(parent, Path.GetFileName(place)));
            return new FileInfo(place).LinkTarget is not { } target ? place
                : ++links > MostLinks ? throw new IOException($"The symbolic links of '{Wording.OneLine(path)}' go round in a circle.")
                : Resolve(Path.Combine(parent, target));
        }
    }
}
