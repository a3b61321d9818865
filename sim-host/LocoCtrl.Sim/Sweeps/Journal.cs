using System.Text.Json;
using LocoCtrl.Sim.Results;

namespace LocoCtrl.Sim.Sweeps;

/// <summary>
/// The cases of an unfinished sweep, a line of JSON each, handed to the system as each ends. Its name holds the fingerprint
/// of the sweep and the build, which stands for a format version too.
/// </summary>
internal sealed class Journal : IDisposable
{
    private readonly FileStream _file;
    private readonly OutputStream _lines;
    private readonly Dictionary<int, CaseResult> _cases = [];

    public Journal(string folder, string fingerprint, Shard shard)
    {
        string path = Path.Combine(folder, $"sweep-{Fingerprint.WithThisBuild(fingerprint)}-{shard}.progress");
        _file = new FileStream(OutputPath.Resolve(path), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        _lines = new OutputStream(_file, $"'{path}'");
        using var reader = new StreamReader(_file, leaveOpen: true);
        while (reader.ReadLine() is { } line)
        {
            if (Parse(line) is { } result)
            {
                _cases[result.Number] = result;
            }
        }

        // Ends a line that was torn when the process was killed.
        _lines.WriteByte((byte)'\n');
    }

    public IReadOnlyDictionary<int, CaseResult> Cases => _cases;

    /// <summary>Any thread may add.</summary>
    public void Add(CaseResult result)
    {
        byte[] line = [.. JsonSerializer.SerializeToUtf8Bytes(result, JsonText.Compact), (byte)'\n'];
        lock (_cases)
        {
            _lines.Write(line);
            _cases[result.Number] = result;
        }
    }

    /// <summary>For when the results are safely written.</summary>
    public void Delete()
    {
        _file.Dispose();
        File.Delete(_file.Name);
    }

    public void Dispose() => _lines.Dispose();

    private static CaseResult? Parse(string line)
    {
        try
        {
            return line == "" ? null : JsonSerializer.Deserialize<CaseResult>(line, JsonText.Compact);
        }
        catch (JsonException)
        {
            // That case runs again.
            return null;
        }
    }
}
