using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;

namespace LocoCtrl.Sim.Scenarios.Published;

/// <summary>What the readers of other projects' formats share.</summary>
internal static class PublishedFields
{
    // A published line is held to the same bounds as one that a scenario describes.
    public static NumberRange GradesPermille => Shape.RangeOf<TrackSpec>("grade_permille");

    public static NumberRange SpeedsKmh => Shape.RangeOf<TrackSpec>("speed_limit_kmh");

    public static NumberRange LengthsM => Shape.RangeOf<TrackSpec>("length_m");

    public static NumberRange CrossSectionsM2 => Shape.RangeOf<TunnelSpec>("cross_section_m2");

    /// <summary>These formats allow keys of one's own, so only a near miss of an optional key that is absent is refused.</summary>
    public static void RefuseMisspelt(Field section, params string[] optionalKeys)
    {
        string[] absent = [.. optionalKeys.Where(key => section[key].Node is null)];
        foreach (var (name, value) in section.Map().Entries)
        {
            if (!optionalKeys.Contains(name, MapNode.Keys) && Wording.Misspelt(name, absent) is { } meant)
            {
                throw section.Below(name, value).Error($"unknown key. Did you mean '{meant}'?");
            }
        }
    }

    public static void CheckRailtoolkitVersion(Field document, params string[] known)
    {
        Field version = document["schema_version"];
        if (version.HasValue && !known.Contains(version.Text()))
        {
            throw version.Error($"{Wording.Quote(version.Text())} is not a version that LocoCtrl reads; allowed: {string.Join(", ", known)}.");
        }
    }

    /// <summary>The items of a list, each of which has an id of its own.</summary>
    public static OrderedDictionary<string, Field> ById(Field list)
    {
        var items = new OrderedDictionary<string, Field>();
        foreach (Field item in list.Items())
        {
            item.Map();
            if (!items.TryAdd(item["id"].Text("an id"), item))
            {
                throw item["id"].Error($"duplicate id {Wording.Quote(item["id"].Text())}.");
            }
        }

        return items;
    }

    /// <summary>The item that a `#id` picks, or the only one.</summary>
    public static Field Pick(OrderedDictionary<string, Field> items, string? id, Field list)
    {
        if (items.Count == 0)
        {
            throw list.Error("the list is empty.");
        }

        if (id is null && items.Count == 1)
        {
            return items.GetAt(0).Value;
        }

        string ids = string.Join(", ", items.Keys.Select(Wording.Printable));
        return id is null ? throw list.Error($"there are {items.Count} to choose from. Put #id after the file's name; allowed: {ids}.")
            : items.TryGetValue(id, out Field item) ? item
            : throw list.Error($"nothing has the id {Wording.Quote(id)}; allowed: {ids}.");
    }

    /// <summary>Refuses a value that is not greater than the one before it in its column.</summary>
    public static double Rising(Field cell, NumberRange range, ref double previous)
    {
        double value = cell.Number(range);
        previous = value > previous ? value : throw cell.Error($"the rows must be in rising order; allowed: above {Wording.Number(previous)}.");
        return value;
    }
}
