using System.Collections.Concurrent;

namespace LocoCtrl.Sim.Input;

/// <summary>
/// Parses a file once, however many sweep points name it. It compares the bytes, not the time stamp,
/// so a changed file is never missed.
/// </summary>
/// <param name="parse">Takes the text and its origin. What it returns is shared between threads.</param>
internal sealed class FileCache<T>(Func<string, Origin, T> parse)
{
    private readonly ConcurrentDictionary<Origin, (byte[] Bytes, T Parsed)> _files = new();

    public T Read(string path)
    {
        byte[] bytes = TextFile.ReadBytes(path);
        var origin = Origin.OfFile(path);
        if (!_files.TryGetValue(origin, out var file) || !bytes.AsSpan().SequenceEqual(file.Bytes))
        {
            file = (bytes, parse(TextFile.Decode(bytes, path), origin));
            _files[origin] = file;
        }

        return file.Parsed;
    }
}
