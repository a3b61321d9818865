namespace LocoCtrl.Tests;

/// <summary>Finds files of the checkout, and the public reference data that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>A reference data file. Skips the calling test, which must be skippable, where it is absent.</summary>
    public static string ReferenceData(string relativePath)
    {
        string folder = Environment.GetEnvironmentVariable("LOCOCTRL_DATA") ?? Path.Combine(Root, "..", "shared", "data");
        string path = Path.GetFullPath(Path.Combine(folder, relativePath));
        Skip.IfNot(Path.Exists(path), $"The public reference data is not here ({relativePath}); set LOCOCTRL_DATA to its folder.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "LocoCtrl.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
