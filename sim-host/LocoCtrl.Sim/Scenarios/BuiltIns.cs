using System.Collections.Concurrent;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>The vehicle files, or the scenario files, that are embedded in the tool.</summary>
internal sealed class BuiltIns
{
    private const string OriginPrefix = "built-in ";

    private readonly string _kind;
    private readonly string _prefix;
    private readonly ConcurrentDictionary<string, MapNode> _documents = new();

    private BuiltIns(string kind)
    {
        _kind = kind;
        _prefix = $"{kind}s/";
        Names = [.. typeof(BuiltIns).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(_prefix, StringComparison.Ordinal))
            .Select(resource => resource[_prefix.Length..])
            .Order(StringComparer.Ordinal)];
    }

    public static BuiltIns Vehicles { get; } = new("vehicle");

    public static BuiltIns Scenarios { get; } = new("scenario");

    public IReadOnlyList<string> Names { get; }

    /// <summary>The file of a scenario or a vehicle, for a user to edit.</summary>
    public static string Show(string name) =>
        Scenarios.Find(name) is { } scenario ? Scenarios.Text(scenario)
        : Vehicles.Find(name) is { } vehicle ? Vehicles.Text(vehicle)
        : throw new InputException($"{Wording.Quote(name)} is not a built-in scenario or vehicle. {Wording.Suggest(name, [.. Scenarios.Names, .. Vehicles.Names])}");

    /// <summary>Whether what was written there is ours, and not the user's. A file always has a folder.</summary>
    public static bool Holds(Origin origin) => origin.Folder == "" && origin.Source.StartsWith(OriginPrefix, StringComparison.Ordinal);

    /// <summary>The name as <see cref="Names"/> spells it, or null.</summary>
    public string? Find(string name) => Names.FirstOrDefault(known => MapNode.Keys.Equals(known, name));

    public string Text(string name)
    {
        using var reader = new StreamReader(typeof(BuiltIns).Assembly.GetManifestResourceStream(_prefix + name)!);
        return reader.ReadToEnd();
    }

    public string Description(string name) => (Read(name).Child("description") as ScalarNode)?.Text ?? "";

    public MapNode Read(string name) => _documents.GetOrAdd(name, key => Document.Parse(Text(key), new Origin(OriginPrefix + key)));

    /// <summary>What to say of a name that is neither one of these nor a file.</summary>
    public string NotFound(string name, string folder) =>
        $"{Wording.Quote(name)} is not a built-in {_kind}, and {FileReference.NotFound(name, folder)} {Wording.Suggest(name, Names)}";
}
