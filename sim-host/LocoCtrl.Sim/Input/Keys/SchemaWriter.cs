using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Input.Keys;

/// <summary>Writes the JSON Schema of a declared file. It describes the clean form: the reader forgives more.</summary>
internal static class SchemaWriter
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <param name="baseKey">A key that names another file, which may supply the required keys.</param>
    public static string Write(SectionShape file, string title, string? baseKey = null)
    {
        JsonObject schema = DescribeKeys(file, isOverlay: false, isPartial: false);
        if (baseKey is not null)
        {
            schema["else"] = TakeRequired(schema);
            schema["if"] = new JsonObject { ["required"] = new JsonArray(baseKey) };
        }

        schema["properties"]!.AsObject().Insert(0, Binder.SchemaKey, new JsonObject { ["type"] = "string" });
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", title);
        return schema.ToJsonString(Layout) + "\n";
    }

    /// <summary>The node as JSON, in which plain text that reads as a number, a truth value or null is one.</summary>
    public static JsonNode? ToJson(Node node) => node switch
    {
        MapNode map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value)))),
        ListNode list => new JsonArray([.. list.Items.Select(ToJson)]),
        { IsNull: true } => null,
        ScalarNode { IsPlain: true, Text: "true" or "false" } flag => flag.Text == "true",
        ScalarNode { IsPlain: true } plain when double.TryParse(plain.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) => number,
        _ => ((ScalarNode)node).Text,
    };

    /// <param name="isPartial">A layer underneath may supply the required keys. It does not hold in a list, which is replaced whole.</param>
    private static JsonObject Describe(Shape shape, NumberRange range, bool isPartial) => shape switch
    {
        NumberShape number => DescribeNumber(number, range),
        FlagShape => new() { ["type"] = "boolean" },
        TextShape => new() { ["type"] = "string" },
        ChoiceShape choice => new() { ["enum"] = new JsonArray([.. choice.Words]) },
        ListShape list => new() { ["type"] = "array", ["items"] = Describe(list.Item, range, isPartial: false) },
        NamedShape named => new() { ["type"] = "object", ["additionalProperties"] = Describe(named.Value, range, isPartial) },
        OverlayShape overlay => DescribeKeys(overlay.Target, isOverlay: true, isPartial: true),
        SectionShape { ListForm: not null } section => DescribeShortForms(section, isPartial),
        _ => DescribeKeys((SectionShape)shape, isOverlay: false, isPartial),
    };

    /// <summary>Moves a section's required keys, and those of the sections in it, to a schema of their own.</summary>
    private static JsonObject TakeRequired(JsonObject section)
    {
        var taken = new JsonObject();
        if (section.Remove("required", out JsonNode? required))
        {
            taken["required"] = required;
        }

        var inner = new JsonObject((section["properties"]?.AsObject() ?? [])
            .Select(key => KeyValuePair.Create<string, JsonNode?>(key.Key, TakeRequired(key.Value!.AsObject())))
            .Where(key => key.Value!.AsObject().Count > 0));
        if (inner.Count > 0)
        {
            taken["properties"] = inner;
        }

        return taken;
    }

    private static JsonObject DescribeNumber(NumberShape shape, NumberRange range)
    {
        var schema = new JsonObject { ["type"] = shape.IsWhole ? "integer" : "number" };
        if (double.IsFinite(range.Min))
        {
            schema["minimum"] = range.Min;
        }

        if (double.IsFinite(range.Max))
        {
            schema["maximum"] = range.Max;
        }

        return schema;
    }

    private static JsonObject DescribeShortForms(SectionShape section, bool isPartial)
    {
        JsonObject list = Describe(section.ListForm!, NumberRange.Any, isPartial: false);
        list["minItems"] = 1;
        return new() { ["anyOf"] = new JsonArray(list, new JsonObject { ["const"] = section.Word }, DescribeKeys(section, isOverlay: false, isPartial)) };
    }

    private static JsonObject DescribeKeys(SectionShape section, bool isOverlay, bool isPartial)
    {
        // Scenario and vehicle each have an overlay of the other, so one inside another is not followed.
        DeclaredKey[] keys = [.. section.Keys.Where(key => !(isOverlay && key.Shape is OverlayShape))];
        var properties = new JsonObject(keys.Select(key => KeyValuePair.Create<string, JsonNode?>(key.Name, DescribeKey(key, isPartial))));
        var schema = new JsonObject { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = properties };

        string[] required = [.. keys.Where(key => key.IsRequired && !isPartial).Select(key => key.Name)];
        if (required.Length > 0)
        {
            schema["required"] = new JsonArray([.. required]);
        }

        JsonNode[] clashes = [.. keys.SelectMany(key => key.Declaration.Replaces.Select(other => new JsonObject { ["required"] = new JsonArray(key.Name, other) }))];
        if (clashes.Length > 0)
        {
            schema["not"] = new JsonObject { ["type"] = "object", ["anyOf"] = new JsonArray(clashes) };
        }

        return schema;
    }

    private static JsonObject DescribeKey(DeclaredKey key, bool isPartial)
    {
        JsonObject schema = Describe(key.Shape, key.Range, isPartial);
        schema.Insert(0, "description", key.Declaration.Help);
        if (key is { Shape: SectionShape, IsRequired: false, Default: null })
        {
            // Null takes away a section that a lower layer gives.
            schema["type"] = new JsonArray("object", "null");
        }

        if (!isPartial && key.StatedDefault is { } value)
        {
            schema["default"] = ToJson(value);
        }

        return schema;
    }
}
