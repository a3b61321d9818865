using System.Collections;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Input.Keys;

/// <summary>Fills declared records from a document, and refuses whatever the declarations do not allow.</summary>
internal static class Binder
{
    /// <summary>Editors find a JSON file's schema by this key.</summary>
    public const string SchemaKey = "$schema";

    private const string FormatKey = "format";

    // Each word for true stands after its word for false.
    private static readonly string[] FlagWords = ["false", "true", "no", "yes", "off", "on"];

    public static T Bind<T>(MapNode document)
    {
        CheckFormat<T>(document);
        return (T)BindSection(new Field(document.Without([SchemaKey])), Shape.Section<T>());
    }

    /// <summary>Comes before any other check, since a newer file will also have keys that are unknown here.</summary>
    public static void CheckFormat<T>(MapNode document)
    {
        Field format = new Field(document)[FormatKey];
        if (format.HasValue && Shape.Section<T>().Key(FormatKey) is { } key && format.Number(NumberRange.Any) > key.Range.Max)
        {
            throw format.Error($"the file has format {format.Text()}, which is newer than this LocoCtrl reads; allowed: {key.Range}. Update LocoCtrl.");
        }
    }

    private static object BindValue(Field field, Shape shape, NumberRange range) => shape switch
    {
        NumberShape { IsWhole: true } => BindWhole(field, range),
        NumberShape => field.Number(range),
        FlagShape => field.Choice(FlagWords) % 2 == 1,
        TextShape => field.Text(),
        ChoiceShape choice => choice.Values.GetValue(field.Choice(choice.Words))!,
        ListShape list => BindList(field, list, range),
        NamedShape named => BindNamed(field, named, range),
        OverlayShape overlay => Activator.CreateInstance(overlay.Type, field.Map())!,
        _ => BindSection(field, (SectionShape)shape),
    };

    private static int BindWhole(Field field, NumberRange range)
    {
        double value = field.Number(new NumberRange(Math.Max(range.Min, int.MinValue), Math.Min(range.Max, int.MaxValue)));
        return double.IsInteger(value) ? (int)value : throw field.Expected($"a whole number ({range})");
    }

    private static Array BindList(Field field, ListShape shape, NumberRange range)
    {
        IReadOnlyList<Field> items = field.Items();
        var values = Array.CreateInstance(shape.ItemType, items.Count);
        for (int i = 0; i < items.Count; i++)
        {
            values.SetValue(BindValue(items[i], shape.Item, range), i);
        }

        return values;
    }

    private static IDictionary BindNamed(Field field, NamedShape shape, NumberRange range)
    {
        var values = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(typeof(string), shape.ValueType))!;
        foreach (var (name, node) in field.Map().Entries.Where(entry => entry.Value.IsBlank || !entry.Value.IsNull))
        {
            values[name.ToLowerInvariant()] = BindValue(field.Below(name, node), shape.Value, range);
        }

        return values;
    }

    private static object BindSection(Field field, SectionShape shape)
    {
        object section = shape.Create();
        switch (field.Node)
        {
            case MapNode map:
                BindKeys(field, map, shape, section);
                return section;

            case ListNode { Items.Count: > 0 } when shape.ListForm is { } list:
                shape.ListProperty!.SetValue(section, BindList(field, list, NumberRange.Any));
                return section;

            case ScalarNode scalar when MapNode.Keys.Equals(scalar.Text.Trim(), shape.Word):
                return section;

            default:
                string forms = shape.Word is null ? "" : $"a list of one or more, the word '{shape.Word}', or ";
                throw field.Expected($"{forms}a mapping with the keys {string.Join(", ", shape.Keys.Select(key => key.Name))}");
        }
    }

    private static void BindKeys(Field field, MapNode map, SectionShape shape, object section)
    {
        foreach (var (name, node) in map.Entries)
        {
            Field child = field.Below(name, node);
            DeclaredKey key = shape.Key(name) ?? throw child.Error($"unknown key. {KeyHints.For(name, shape)}");

            // A blank section is one whose lines are all commented out. A blank number is one that was forgotten.
            bool isForgotten = node.IsBlank && key.Shape is NumberShape or FlagShape or ChoiceShape;
            if (!node.IsNull || isForgotten)
            {
                key.Property.SetValue(section, BindValue(child, key.Shape, key.Range));
                CheckAlone(field, key);
            }
        }

        if (shape.Keys.FirstOrDefault(key => key.IsRequired && map.Child(key.Name) is null or { IsNull: true }) is { } missing)
        {
            string allowed = missing.Shape is NumberShape ? $" Allowed: {missing.Range}." : "";
            throw field[missing.Name].Error($"this key is required. {missing.Declaration.Help}{allowed}");
        }
    }

    private static void CheckAlone(Field section, DeclaredKey key)
    {
        foreach (string name in key.Declaration.Replaces)
        {
            if (section[name].HasValue)
            {
                throw section[name].Error($"cannot stand beside '{key.Name}' ({section[key.Name].Origin}), which takes its place. Remove one, or set it to null.");
            }
        }
    }
}
