using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Input.Keys;

/// <summary>One `--set KEY=VALUE`.</summary>
internal sealed record Assignment(IReadOnlyList<string> Steps, string Text, Origin Origin)
{
    public static Assignment Parse(string set) => Parse(set, new Origin($"--set {Wording.Printable(set)}"));

    public static Assignment Parse(string set, Origin origin)
    {
        string[] sides = set.Split('=', 2, StringSplitOptions.TrimEntries);
        string[] steps = sides[0].Replace('[', '.').Replace("]", "").Split('.', StringSplitOptions.TrimEntries);
        if (sides.Length < 2 || steps.Contains(""))
        {
            throw origin.Error("expected KEY=VALUE, such as controller.step_ms=50.");
        }

        Document.CheckLimits(steps.Length, 0, origin);
        return sides[1] == ""
            ? throw origin.Error("the value is missing. Write null to go back to the default.")
            : new Assignment(steps, sides[1], origin);
    }

    public override string ToString() => $"{PathTo(Steps.Count)}={Text}";

    public bool IsUnder(string key) => MapNode.Keys.Equals(Steps[0], key);

    /// <param name="under">The layer under the document. A list is copied up from it when one of its items is set.</param>
    public MapNode Apply(MapNode document, SectionShape shape, Node? under) => SetKey(document, under, shape, 0);

    private Node Set(Node? node, Node? under, Shape? shape, int depth, DeclaredKey? key)
    {
        if (depth == Steps.Count)
        {
            // Text is taken as typed, since a path or a description may hold characters that mean something in YAML.
            bool isBareText = shape is TextShape && Text[0] is not ('"' or '\'');
            return isBareText ? new ScalarNode(Origin, Text) : YamlReader.Read(Text, Origin, hasLines: false);
        }

        bool isList = shape is ListShape or SectionShape { ListForm: not null };
        if (isList && ListNode.IndexOf(Steps[depth]) is { } index)
        {
            Node? list = node is null or { IsBlank: true } ? under ?? key?.Default : node;
            return SetItem((list as ListNode)?.Items ?? [], index, shape!, depth);
        }

        return shape switch
        {
            ListShape => throw Error(depth, $"this is a list: give an index from 0, as in {PathTo(depth)}.0."),
            NumberShape or FlagShape or TextShape or ChoiceShape => throw Error(depth, "this is a single value, with no keys under it."),
            _ => SetKey(node as MapNode, under, shape, depth),
        };
    }

    private ListNode SetItem(IReadOnlyList<Node> items, int index, Shape shape, int depth)
    {
        if (index > items.Count)
        {
            throw Error(depth, $"the list has {items.Count} items, counted from 0; allowed: 0 to {items.Count}, where {items.Count} adds one.");
        }

        Node item = Set(items.ElementAtOrDefault(index), null, shape.Child(Steps[depth]), depth + 1, null);
        return new ListNode(Origin, [.. items.Take(index), .. item.IsNull ? [] : new[] { item }, .. items.Skip(index + 1)]);
    }

    private MapNode SetKey(MapNode? map, Node? under, Shape? shape, int depth)
    {
        string name = Steps[depth];
        DeclaredKey? key = shape?.Key(name);
        map ??= new MapNode(Origin, []);
        Node value = Set(map.Child(name), under?.Child(name), shape?.Child(name), depth + 1, key);
        return map.Without(value.IsNull ? [] : key?.Declaration.Replaces ?? []).With(name, value);
    }

    private string PathTo(int depth) => string.Join('.', Steps.Take(depth));

    private InputException Error(int depth, string message) => Origin.Error($"{PathTo(depth)}: {message}");
}
