using System.Security.Cryptography;
using LocoCtrl.Tests.Input;

namespace LocoCtrl.Tests.Commands;

/// <summary>For tests of commands that write results.</summary>
public abstract class CommandTest : InputTest
{
    /// <summary>A start that is limited by adhesion, and over in a few milliseconds.</summary>
    protected const string ShortStart = """
        vehicle: chme3
        train: { trailing_mass_t: 1000 }
        rail: { condition: wet, peak_adhesion: 0.15 }
        duration_s: 4

        """;

    protected string Out => In("out");

    protected string In(params string[] names) => Path.Combine([Folder, .. names]);

    /// <summary>Everything in a folder, hidden or not, with a hash of each file.</summary>
    protected static string[] Contents(string folder) =>
    [
        .. Directory.GetFileSystemEntries(folder).Order(StringComparer.Ordinal).Select(path =>
            $"{Path.GetFileName(path)} {(File.Exists(path) ? Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path))) : "folder")}"),
    ];
}
