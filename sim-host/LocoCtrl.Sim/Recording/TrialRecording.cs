using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Recording;

/// <summary>
/// The recording of a trial, which cannot be run again. So it is written under its final name from the start, where it
/// outlasts a crash or a power cut, and it replaces nothing.
/// </summary>
internal sealed class TrialRecording : IDisposable
{
    private const string FileName = "inputs.rec";

    private readonly FileStream _file;

    /// <param name="folder">Where that has a recording already, this one goes into trial-2 inside it, or the next that is free.</param>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public TrialRecording(string folder)
    {
        string place = !Path.Exists(Path.Combine(folder, FileName)) ? folder
            : Enumerable.InfiniteSequence(2, 1).Select(number => Path.Combine(folder, $"trial-{number}")).First(each => !Path.Exists(each));
        FilePath = Path.Combine(place, FileName);
        try
        {
            Directory.CreateDirectory(place);
            _file = new FileStream(FilePath, FileMode.CreateNew, FileAccess.Write, FileShare.Read);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"The recording cannot be written to the folder '{Wording.OneLine(folder)}'. {failure.Message}", failure);
        }

        Writer = new RecordingWriter(_file);
    }

    public string FilePath { get; }

    public RecordingWriter Writer { get; }

    /// <summary>A recording with no step is removed.</summary>
    public void Dispose()
    {
        using (_file)
        {
            Writer.Dispose();
        }

        if (Writer.Steps == 0)
        {
            File.Delete(FilePath);
        }
    }
}
