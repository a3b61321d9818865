namespace LocoCtrl.Sim.Input.Documents;

/// <summary>Reads a YAML or JSON document whose top level is a mapping.</summary>
internal static class Document
{
    private static readonly FileCache<MapNode> Files = new(Parse);

    public static MapNode Read(string path) => Files.Read(path);

    public static MapNode Parse(string text, Origin origin)
    {
        bool isJson = origin.Source.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && text.AsSpan().TrimStart() is ['{' or '[' or '/', ..];
        Node root = isJson ? JsonReader.Read(text, origin) : YamlReader.Read(text, origin);
        return root.IsNull ? throw origin.Error("the file is empty.") : new Field(root).Map();
    }

    /// <summary>Makes a mapping, and refuses a key that is there twice.</summary>
    public static MapNode Map(Origin origin, List<(string Key, Node Value)> entries)
    {
        var seen = new Dictionary<string, Node>(MapNode.Keys);
        foreach (var (key, value) in entries)
        {
            if (!seen.TryAdd(key, value))
            {
                int first = seen[key].Origin.Line;
                throw value.Origin.Error($"{Wording.Printable(key)}: duplicate key{(first > 0 ? $", first given on line {first}" : "")}.");
            }
        }

        return new MapNode(origin, entries);
    }

    public static void CheckLimits(int depth, long values, Origin origin)
    {
        if (depth > InputLimits.Depth)
        {
            throw origin.Error($"nesting is deeper than the limit of {InputLimits.Depth} levels.");
        }

        if (values > InputLimits.Values)
        {
            throw origin.Error($"the file holds more than the limit of {InputLimits.Values} values, counting each use of an alias in full.");
        }
    }
}
