using System.Collections.Concurrent;
using System.Text;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Results;

/// <summary>
/// Files on their way into a folder. They are written in a hidden folder inside it and renamed into place by
/// <see cref="Commit"/>, so work that fails or is interrupted leaves earlier results as they were.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    private const string DraftPrefix = ".unfinished-";
    private const string LockName = ".lock";
    private const int BufferBytes = 1 << 16;

    private static readonly TimeSpan TimeToTakeLock = TimeSpan.FromSeconds(10);
    private static readonly ConcurrentDictionary<ResultFolder, bool> Open = [];

    private readonly string _draft;
    private readonly FileStream _lock;
    private readonly List<(string Name, Stream Stream)> _files = [];

    /// <exception cref="InputException">The folder cannot be written. This is found now, before the work.</exception>
    public ResultFolder(string folder)
    {
        Folder = folder;
        _draft = Path.Combine(folder, DraftPrefix + Path.GetRandomFileName());
        try
        {
            Directory.CreateDirectory(File.Exists(folder) ? throw new IOException("It is a file.") : _draft);
            _lock = Lock(_draft, FileMode.CreateNew);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Results cannot be written to the folder '{Wording.OneLine(folder)}'. {failure.Message}", failure);
        }

        Open[this] = true;
        RemoveAbandonedDrafts();
    }

    public string Folder { get; }

    /// <summary>Whether <see cref="Commit"/> would replace anything.</summary>
    public bool HasEarlierResults => _files.Any(file => Path.Exists(Path.Combine(Folder, file.Name)));

    /// <summary>Writes one file whole, or not at all.</summary>
    public static void Save(string path, Action<Stream> write)
    {
        using ResultFolder folder = Around(path, out string name);
        write(folder.Create(name));
        folder.Commit();
    }

    /// <summary>Refuses now a path that <see cref="Save"/> would refuse after the work.</summary>
    public static void CheckSave(string path)
    {
        using ResultFolder folder = Around(path, out string name);
        folder.Create(name);
    }

    /// <summary>For a process that is about to end with its work unfinished.</summary>
    public static void DiscardAllDrafts()
    {
        foreach (ResultFolder folder in Open.Keys)
        {
            folder.DeleteDraft();
        }
    }

    /// <summary>Refuses now a name that <see cref="Create"/> would refuse after the work.</summary>
    public void Check(string name) => OutputPath.Resolve(Path.Combine(Folder, name));

    /// <summary>The stream is closed for the caller.</summary>
    public Stream Create(string name)
    {
        Check(name);
        var file = new FileStream(Path.Combine(_draft, name), FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete, BufferBytes);
        _files.Add((name, new OutputStream(file, $"'{Wording.OneLine(Path.Combine(Folder, name))}'")));
        return _files[^1].Stream;
    }

    public void Write(string name, string text) => Create(name).Write(Encoding.UTF8.GetBytes(text));

    /// <param name="elsewhere">A folder on the same disk to put the files in instead.</param>
    public void Commit(string? elsewhere = null)
    {
        // A full disk shows itself here, before anything is replaced.
        _files.ForEach(file => file.Stream.Dispose());
        string folder = Directory.CreateDirectory(elsewhere ?? Folder).FullName;
        string[] targets = [.. _files.Select(file => OutputPath.Resolve(Path.Combine(folder, file.Name)))];
        foreach (var (file, target) in _files.Zip(targets))
        {
            File.Move(Path.Combine(_draft, file.Name), target, overwrite: true);
        }
    }

    public void Dispose()
    {
        foreach (var (_, stream) in _files)
        {
            Try(stream.Dispose);
        }

        DeleteDraft();
    }

    /// <summary>The draft goes beside the file that is really written, and only once that is known to be allowed.</summary>
    private static ResultFolder Around(string file, out string name)
    {
        string real = Path.GetFileName(file).Trim() == "" ? throw new InputException($"{Wording.Quote(file)} is not the name of a file.") : OutputPath.Resolve(file);
        name = Path.GetFileName(real);
        return new ResultFolder(Path.GetDirectoryName(real)!);
    }

    private static FileStream Lock(string draft, FileMode mode) => new(Path.Combine(draft, LockName), mode, FileAccess.Write, FileShare.None);

    /// <summary>For tidying up, whose failure must not hide the outcome of the work.</summary>
    private static void Try(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A later run removes what is left.
        }
    }

    private void DeleteDraft()
    {
        Open.TryRemove(this, out _);
        _lock.Dispose();
        Try(() => Directory.Delete(_draft, recursive: true));
    }

    /// <summary>A draft whose lock is free was left by a process that was killed.</summary>
    private void RemoveAbandonedDrafts()
    {
        foreach (string draft in Directory.GetDirectories(Folder, DraftPrefix + "*").Where(draft => DateTime.UtcNow - Directory.GetLastWriteTimeUtc(draft) > TimeToTakeLock))
        {
            Try(() =>
            {
                Lock(draft, FileMode.Open).Dispose();
                Directory.Delete(draft, recursive: true);
            });
        }
    }
}
