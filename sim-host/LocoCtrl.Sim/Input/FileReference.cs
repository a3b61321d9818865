using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Input;

/// <summary>A file that a key or an argument names, with the `#id` that picks one of the things in it.</summary>
internal sealed record FileReference(string Path, string? Id)
{
    /// <summary>The path made absolute, with its id.</summary>
    public string Absolute => System.IO.Path.GetFullPath(Path) + (Id is null ? "" : $"#{Id}");

    public static FileReference Of(Field field)
    {
        string text = field.Text("the path of a file");
        return Find(text, field.Origin.Folder) ?? throw field.Error(NotFound(text, field.Origin.Folder));
    }

    public static string NotFound(string text, string folder)
    {
        string shown = System.IO.Path.Combine(folder, Wording.OneLine(text));
        return Directory.Exists(shown) ? $"'{shown}' is a folder, not a file." : $"there is no file '{shown}'.";
    }

    /// <summary>Null where there is no such file.</summary>
    public static FileReference? Find(string text, string folder)
    {
        if (Existing(text, folder) is { } whole)
        {
            return new FileReference(whole, null);
        }

        int mark = text.LastIndexOf('#');
        return mark > 0 && Existing(text[..mark], folder) is { } path ? new FileReference(path, text[(mark + 1)..]) : null;
    }

    /// <summary>For a kind of file that holds one thing only.</summary>
    public void RefuseId()
    {
        if (Id is not null)
        {
            throw new Origin(Path).Error($"{Wording.Quote($"#{Id}")} picks a train, vehicle or path of a railtoolkit file, and this is not one.");
        }
    }

    // A file written on Windows may have backslashes in its paths.
    private static string? Existing(string path, string folder) =>
        new[] { path, path.Replace('\\', '/') }.Select(form => System.IO.Path.Combine(folder, form)).FirstOrDefault(File.Exists);
}
