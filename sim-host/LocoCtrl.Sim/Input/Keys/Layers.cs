using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Input.Keys;

/// <summary>Lays one document over another. Mappings join key by key; anything else replaces what is under it.</summary>
internal static class Layers
{
    public static MapNode Merge(MapNode under, MapNode over, Shape? shape)
    {
        foreach (var (name, value) in over.Entries)
        {
            under = value.IsNull ? under : under.Without(shape?.Key(name)?.Declaration.Replaces ?? []);
        }

        var entries = new List<(string, Node)>(under.Entries.Where(entry => over.Child(entry.Key) is null));
        foreach (var (name, value) in over.Entries)
        {
            entries.Add((name, (under.Child(name), value) switch
            {
                (MapNode lower, MapNode upper) => Merge(lower, upper, shape?.Child(name)),
                ({ } lower and not ScalarNode, { IsBlank: true }) => lower,
                _ => value,
            }));
        }

        return over with { Entries = entries };
    }
}
