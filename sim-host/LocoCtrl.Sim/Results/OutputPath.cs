using System.Formats.Tar;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Results;

/// <summary>Decides where a result really goes. It may replace an ordinary file that is no input, and nothing else.</summary>
internal static class OutputPath
{
    /// <summary>The file to write: the path itself, or where it is a symbolic link, what that leads to.</summary>
    /// <exception cref="InputException">Nothing may be written there.</exception>
    public static string Resolve(string path)
    {
        string real = RealPath.Of(path);
        string? reason = Directory.Exists(real) ? "it is a folder"
            : !File.Exists(real) ? WhyNotNew(path, real)
            : !IsOrdinary(real) ? "it is a device, a pipe or a socket, and not a file"
            : InputFiles.Include(real) ? "it is an input of this command"
            : null;
        return reason is null ? real : throw new InputException($"'{Wording.OneLine(path)}' cannot be written: {reason}.");
    }

    /// <summary>Whether an earlier result that is no longer wanted may be deleted.</summary>
    public static bool IsDisposable(string path) => new FileInfo(path) is { Exists: true, LinkTarget: null } && IsOrdinary(path) && !InputFiles.Include(RealPath.Of(path));

    /// <summary>The system's link to an open pipe leads to a name that is not there, in a folder that takes no files.</summary>
    private static string? WhyNotNew(string path, string real) =>
        new FileInfo(path).LinkTarget is not null && (!Directory.Exists(Path.GetDirectoryName(real)) || real.StartsWith("/proc/", StringComparison.Ordinal))
            ? "it is a link that leads to no place for a file"
            : null;

    /// <summary>Of all .NET, only the tar writer tells a file's type without opening it, which would wait for ever on a pipe.</summary>
    private static bool IsOrdinary(string path)
    {
        // The other types have no length.
        if (new FileInfo(path).Length > 0)
        {
            return true;
        }

        try
        {
            using var archive = new MemoryStream();
            using (var writer = new TarWriter(archive, leaveOpen: true))
            {
                writer.WriteEntry(path, "probe");
            }

            archive.Position = 0;
            using var reader = new TarReader(archive);
            return reader.GetNextEntry()?.EntryType == TarEntryType.RegularFile;
        }
        catch (IOException)
        {
            // Tar has no entry for a socket.
            return false;
        }
    }
}
