using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace LocoCtrl.Sim.Input.Documents;

/// <summary>Turns YAML into nodes. It works on the parser's events, so the limits hold before anything large is built.</summary>
internal sealed class YamlReader
{
    private const string MergeKey = "<<";

    private readonly string _text;
    private readonly Origin _source;
    private readonly bool _hasLines;
    private readonly Parser _parser;
    private readonly Dictionary<AnchorName, (Node Node, long Values, int Height)> _anchors = [];
    private long _values;
    private int _deepest;

    private YamlReader(string text, Origin source, bool hasLines)
    {
        // Text pasted from a web page or a word processor has no-break spaces, which YAML takes for letters.
        _text = text.Replace('\u00A0', ' ');
        _source = source;
        _hasLines = hasLines;
        _parser = new Parser(new StringReader(_text));
    }

    /// <param name="hasLines">False for a value on the command line.</param>
    public static Node Read(string text, Origin source, bool hasLines = true) => new YamlReader(text, source, hasLines).ReadStream();

    private Node ReadStream()
    {
        try
        {
            Node root = new ScalarNode(_source, "");
            _parser.Consume<StreamStart>();
            while (_parser.TryConsume<DocumentStart>(out _))
            {
                Node next = ReadValue(0);
                if (!next.IsBlank)
                {
                    root = root.IsBlank ? next : throw next.Origin.Error("a second document begins here; a file holds one.");
                }

                _parser.Consume<DocumentEnd>();
            }

            return root;
        }
        catch (YamlException cause)
        {
            throw SyntaxError(cause.Start.Line, cause.Message, cause);
        }
        catch (Exception cause) when (cause is InvalidOperationException or ArgumentException or FormatException or OverflowException)
        {
            // The scanner reports some faults, such as an unclosed bracket, with no position.
            throw SyntaxError(_parser.Current?.End.Line ?? 1, "a bracket, quote or escape here or just after is incomplete.", cause);
        }
    }

    private InputException SyntaxError(long line, string message, Exception cause)
    {
        string[] lines = _text.Split('\n');
        int tabbed = Array.FindIndex(lines, text => text.TrimStart(' ').StartsWith('\t') && !string.IsNullOrWhiteSpace(text));
        if (tabbed >= 0 && (message.Contains(" tab", StringComparison.Ordinal) || Math.Abs(tabbed + 1 - line) <= 1))
        {
            return At(tabbed + 1).Error("not valid YAML: this line is indented with a tab. Use spaces.", cause);
        }

        string content = lines.ElementAtOrDefault((int)line - 1)?.Trim() ?? "";
        return At(line).Error($"not valid YAML{(content == "" ? "" : $" near {Wording.Quote(content)}")}: {message}", cause);
    }

    private Origin At(long line) => _hasLines ? _source.AtLine(line) : _source;

    private Node ReadValue(int depth, Origin? keyOrigin = null)
    {
        var start = _parser.Consume<ParsingEvent>();
        Origin origin = keyOrigin ?? At(start.Start.Line);
        if (start is AnchorAlias alias)
        {
            if (!_anchors.TryGetValue(alias.Value, out var anchor))
            {
                throw origin.Error($"the alias *{Wording.Printable(alias.Value.Value)} has no complete anchor before it.");
            }

            Count(depth + anchor.Height, anchor.Values, origin);
            return anchor.Node with { Origin = origin };
        }

        (long valuesBefore, int deepestBefore) = (_values, _deepest);
        _deepest = 0;
        Count(depth, 1, origin);
        Node node = start switch
        {
            Scalar scalar => new ScalarNode(origin, scalar.Value, scalar.Style == ScalarStyle.Plain),
            SequenceStart list => ReadList(origin, depth, list.Style == SequenceStyle.Flow),
            MappingStart => ReadMap(origin, depth),
            _ => throw new YamlException(start.Start, start.End, "a value is missing."),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor] = (node, _values - valuesBefore, _deepest - depth);
        }

        _deepest = Math.Max(_deepest, deepestBefore);
        return node;
    }

    private void Count(int depth, long values, Origin origin)
    {
        _values += values;
        _deepest = Math.Max(_deepest, depth);
        Document.CheckLimits(depth, _values, origin);
    }

    private ListNode ReadList(Origin origin, int depth, bool isFlow)
    {
        var items = new List<Node>();
        (string? tight, bool spaced) = (null, false);
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            var item = _parser.Current as Scalar;
            items.Add(ReadValue(depth + 1));
            if (isFlow && item is not null && _parser.Accept<Scalar>(out var next))
            {
                tight ??= IsSplitAtComma(item, next) ? $"{item.Value},{next.Value}" : null;
                spaced |= next.Start.Index > item.End.Index + 1;
            }
        }

        return tight is not null && spaced
            ? throw origin.Error($"{Wording.Quote(tight)} in a list is ambiguous: write a decimal point, or a space after the comma.")
            : new ListNode(origin, items);
    }

    private MapNode ReadMap(Origin origin, int depth)
    {
        var entries = new List<(string Key, Node Value)>();
        var merged = new List<Node>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            if (!_parser.TryConsume<Scalar>(out var key))
            {
                throw At(_parser.Current!.Start.Line).Error("a key must be a plain word.");
            }

            Node value = ReadEntryValue(depth, At(key.Start.Line));
            if (key.Value == MergeKey)
            {
                merged.AddRange(value is ListNode list ? list.Items : [value]);
            }
            else
            {
                entries.Add((key.Value.Trim(), value));
            }
        }

        MapNode own = Document.Map(origin, entries);
        if (merged.Count == 0)
        {
            return own;
        }

        var inherited = merged.SelectMany(node => new Field(node, MergeKey, node.Origin).Map().Entries);
        return own with { Entries = [.. entries.Concat(inherited).DistinctBy(entry => entry.Key, MapNode.Keys)] };
    }

    // In { demand: 0,5 } YAML sees the value 0 and then a key 5 with no value. No key is a number, so this is a decimal comma.
    private Node ReadEntryValue(int depth, Origin origin)
    {
        var last = _parser.Current as Scalar;
        Node value = ReadValue(depth + 1, origin);
        while (last is not null && _parser.Accept<Scalar>(out var next) && IsSplitAtComma(last, next))
        {
            _parser.MoveNext();
            if (!ReadValue(depth + 1).IsBlank)
            {
                throw origin.Error($"{Wording.Quote(next.Value)} cannot be a key.");
            }

            value = new ScalarNode(origin, $"{((ScalarNode)value).Text},{next.Value}");
            last = next;
        }

        return value;
    }

    private static bool IsSplitAtComma(Scalar before, Scalar after) =>
        before is { Style: ScalarStyle.Plain, Value: [.., >= '0' and <= '9'] }
        && after is { Style: ScalarStyle.Plain, Value: [>= '0' and <= '9', ..] }
        && after.Start.Line == before.End.Line
        && after.Start.Index == before.End.Index + 1;
}
