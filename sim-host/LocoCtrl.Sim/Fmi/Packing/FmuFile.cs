using System.IO.Compression;

namespace LocoCtrl.Sim.Fmi.Packing;

/// <summary>The archive that importers open.</summary>
internal static class FmuFile
{
    public const string Extension = ".fmu";

    /// <summary>The file's own name, as some importers require, made fit to be a name in C.</summary>
    public static string IdentifierOf(string path)
    {
        string name = string.Concat(Path.GetFileNameWithoutExtension(path).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        return name is [var first, ..] && char.IsAsciiLetter(first) ? name : $"lococtrl_{name}";
    }

    public static void Write(Stream file, FmuContent content, string identifier, byte[] library)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);

        // This writer leaves out the byte-order mark, which a small XML parser may not expect.
        using (var entry = new StreamWriter(archive.CreateEntry("modelDescription.xml").Open()))
        {
            ModelDescription.Of(content, identifier).Save(entry);
        }

        using (Stream entry = archive.CreateEntry($"binaries/{NativeCompiler.Platform}/{identifier}{NativeCompiler.Extension}").Open())
        {
            entry.Write(library);
        }
    }
}
