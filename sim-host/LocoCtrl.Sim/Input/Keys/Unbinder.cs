using System.Collections;
using System.Globalization;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Input.Keys;

/// <summary>Turns a declared value back into the nodes that a file would hold for it.</summary>
internal static class Unbinder
{
    public static MapNode ToDocument<T>(T section, Origin origin)
        where T : class => (MapNode)ToNode(section, Shape.Section<T>(), origin);

    public static Node ToNode(object value, Shape shape, Origin origin) => shape switch
    {
        NumberShape => new ScalarNode(origin, Convert.ToString(value, CultureInfo.InvariantCulture)!),
        FlagShape => new ScalarNode(origin, (bool)value ? "true" : "false"),
        TextShape => new ScalarNode(origin, (string)value, IsPlain: false),
        ChoiceShape choice => new ScalarNode(origin, choice.Words[Array.IndexOf(choice.Values, value)]),
        ListShape list => new ListNode(origin, [.. ((IEnumerable)value).Cast<object>().Select(item => ToNode(item, list.Item, origin))]),
        NamedShape named => FromNamed((IDictionary)value, named, origin),
        OverlayShape overlay => (Node)overlay.Type.GetProperty(nameof(Overlay<>.Keys))!.GetValue(value)!,
        _ => FromSection(value, (SectionShape)shape, origin),
    };

    private static MapNode FromNamed(IDictionary values, NamedShape shape, Origin origin) =>
        new(origin, [.. values.Keys.Cast<string>().Select(name => (name, ToNode(values[name]!, shape.Value, origin)))]);

    private static Node FromSection(object section, SectionShape shape, Origin origin)
    {
        if (shape.ListProperty?.GetValue(section) is IEnumerable items && items.Cast<object>().Any())
        {
            return ToNode(items, shape.ListForm!, origin);
        }

        object defaults = shape.Create();
        var entries = new List<(string, Node)>();
        foreach (DeclaredKey key in shape.Keys)
        {
            if (key.Property.GetValue(section) is { } value && (key.IsRequired || !value.Equals(key.Property.GetValue(defaults))))
            {
                entries.Add((key.Name, ToNode(value, key.Shape, origin)));
            }
        }

        return new MapNode(origin, entries);
    }
}
