using System.Security;
using System.Text;
using System.Text.Json;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;

namespace LocoCtrl.Sim.OwnCode;

/// <summary>Writes a slip controller's project, which needs nothing but the .NET SDK wherever it is taken.</summary>
internal static class ControllerProject
{
    public const string ScenarioName = "trial.yaml";

    private const string Example = "SlipTarget";
    private const string Namespace = "Own";
    private const string Suffix = "SlipControl";
    private const int LongestName = 60;

    /// <summary>The class's name, which is the assembly's too: the folder's, where that can be and clashes with nothing.</summary>
    public static string NameFor(string folder)
    {
        string words = string.Concat(Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).Take(LongestName).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '));
        string name = string.Concat(words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        IEnumerable<string> taken = typeof(ISlipControl).Assembly.GetExportedTypes().Select(type => type.Name)
            .Concat(typeof(ISlipControl).GetMethods().Select(method => method.Name))
            .Concat((AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "").Split(Path.PathSeparator).Select(path => Path.GetFileNameWithoutExtension(path)))
            .Concat(Enum.GetNames<SlipMode>());
        return name is not [> '9', ..] ? Namespace + name + Suffix : taken.Contains(name, StringComparer.OrdinalIgnoreCase) ? name + Suffix : name;
    }

    /// <param name="tool">The program, or the assembly, by which this tool is started.</param>
    /// <returns>The files, relative to the folder.</returns>
    /// <exception cref="InputException">The folder is in use, or cannot be written.</exception>
    public static IReadOnlyList<string> Write(string folder, string tool)
    {
        (string Path, byte[] Bytes)[] files = [.. Files(NameFor(folder), tool)];
        string? inTheWay = !Directory.Exists(folder) ? null : Directory.EnumerateFileSystemEntries(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)
            .FirstOrDefault(entry => entry![0] != '.' || files.Any(file => file.Path.Split('/')[0] == entry));
        if (inTheWay is not null)
        {
            throw new InputException($"The folder '{Wording.OneLine(folder)}' already holds {Wording.Quote(inTheWay)}. Name a new or an empty folder.");
        }

        List<ResultFolder> drafts = [];
        try
        {
            foreach (var inOne in files.GroupBy(file => Path.GetDirectoryName(file.Path)!))
            {
                drafts.Add(new ResultFolder(Path.Combine(folder, inOne.Key)));
                foreach (var (path, bytes) in inOne)
                {
                    drafts[^1].Create(Path.GetFileName(path)).Write(bytes);
                }
            }

            drafts.ForEach(draft => draft.Commit());
        }
        finally
        {
            drafts.ForEach(draft => draft.Dispose());

            // After a failure, an empty `lib` would be in the way of the next try.
            foreach (ResultFolder draft in drafts.Where(draft => draft.Folder != folder && !Directory.EnumerateFileSystemEntries(draft.Folder).Any()))
            {
                Directory.Delete(draft.Folder);
            }
        }

        return [.. files.Select(file => file.Path)];
    }

    /// <summary>The text as the value of a property, with nothing in it that MSBuild would act on.</summary>
    public static string ForMsBuild(string text) => string.Concat(text.Select(letter => "%$@;,?*'\"".Contains(letter) ? $"%{(int)letter:X2}" : $"{letter}"));

    private static IEnumerable<(string, byte[])> Files(string name, string tool)
    {
        const string Arguments = $"run {ScenarioName} --controller . --summary-only";
        bool needsHost = tool.EndsWith(".dll", StringComparison.OrdinalIgnoreCase);
        (string, string)[] texts =
        [
            ($"{name}.cs", Template($"{Example}.cs").Replace(Example, name).Replace("namespace Example", $"namespace {Namespace}")),
            ($"{name}.csproj", Template("project.txt").Replace("__TOOL_XML__", SecurityElement.Escape(ForMsBuild(tool)))),
            (ScenarioName, Template(ScenarioName)),
            (".gitignore", "bin/\nobj/\nout/\n"),
            (".vscode/launch.json", Template("launch.txt").Replace("__TOOL_JSON__", JsonSerializer.Serialize(tool))),
            ("Properties/launchSettings.json", Template("launchSettings.txt")
                .Replace("__HOST_JSON__", JsonSerializer.Serialize(needsHost ? "dotnet" : tool))
                .Replace("__ARGUMENTS_JSON__", JsonSerializer.Serialize(needsHost ? $"\"{tool}\" {Arguments}" : Arguments))),
        ];
        return texts.Select(file => (file.Item1, Encoding.UTF8.GetBytes(file.Item2))).Concat(
            new[] { typeof(ISlipControl), typeof(InputFrame) }.Select(type => type.Assembly.Location).Select(path => ($"lib/{Path.GetFileName(path)}", File.ReadAllBytes(path))));
    }

    private static string Template(string name)
    {
        using var reader = new StreamReader(typeof(ControllerProject).Assembly.GetManifestResourceStream($"controller/{name}")!);
        return reader.ReadToEnd();
    }
}
