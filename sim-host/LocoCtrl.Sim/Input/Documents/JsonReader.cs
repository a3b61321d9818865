using System.Text;
using System.Text.Json;

namespace LocoCtrl.Sim.Input.Documents;

/// <summary>Turns JSON into nodes. It allows the comments and trailing commas that editors do.</summary>
internal ref struct JsonReader
{
    private readonly ReadOnlySpan<byte> _utf8;
    private readonly Origin _file;
    private Utf8JsonReader _reader;
    private int _line = 1;
    private int _countedTo;
    private int _values;

    private JsonReader(string text, Origin file)
    {
        _utf8 = Encoding.UTF8.GetBytes(text);
        _file = file;
        _reader = new Utf8JsonReader(_utf8, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
    }

    public static Node Read(string text, Origin file)
    {
        var json = new JsonReader(text, file);
        try
        {
            Node root = json.ReadValue(json.Next());

            // Throws where anything follows the document.
            json._reader.Read();
            return root;
        }
        catch (Exception cause) when (cause is JsonException or InvalidOperationException)
        {
            // JSON has no NaN, bare word or decimal comma. Quoting the line names the key that holds one.
            int line = (int?)(cause as JsonException)?.LineNumber + 1 ?? json._line;
            string content = text.Split('\n').ElementAtOrDefault(line - 1) ?? "";
            int column = (int?)(cause as JsonException)?.BytePositionInLine ?? 0;
            const int LeadIn = 40;
            string near = content[Math.Clamp(column - LeadIn, 0, content.Length)..].Trim();
            throw file.AtLine(line).Error($"not valid JSON near {Wording.Quote(near)}: {cause.Message.Split(" LineNumber:")[0]}", cause);
        }
    }

    private Origin Next()
    {
        _reader.Read();
        int start = (int)_reader.TokenStartIndex;
        _line += _utf8[_countedTo..start].Count((byte)'\n');
        _countedTo = start;
        return _file.AtLine(_line);
    }

    private Node ReadValue(Origin origin)
    {
        Document.CheckLimits(_reader.CurrentDepth, ++_values, origin);
        return _reader.TokenType switch
        {
            JsonTokenType.StartObject => ReadObject(origin),
            JsonTokenType.StartArray => ReadArray(origin),
            JsonTokenType.String => new ScalarNode(origin, _reader.GetString()!, IsPlain: false),
            _ => new ScalarNode(origin, Encoding.UTF8.GetString(_reader.ValueSpan)),
        };
    }

    private MapNode ReadObject(Origin origin)
    {
        var entries = new List<(string, Node)>();
        for (Origin at = Next(); _reader.TokenType != JsonTokenType.EndObject; at = Next())
        {
            string key = _reader.GetString()!.Trim();
            Next();
            entries.Add((key, ReadValue(at)));
        }

        return Document.Map(origin, entries);
    }

    private ListNode ReadArray(Origin origin)
    {
        var items = new List<Node>();
        for (Origin at = Next(); _reader.TokenType != JsonTokenType.EndArray; at = Next())
        {
            items.Add(ReadValue(at));
        }

        return new ListNode(origin, items);
    }
}
