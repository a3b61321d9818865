using System.Globalization;

namespace LocoCtrl.Sim.Input.Documents;

/// <summary>A place in a document, filled or not. It reads the value there, and words errors with its file, line and key.</summary>
/// <param name="Path">The dotted key; empty for the whole document.</param>
/// <param name="Origin">That of the value, or where there is none, of the nearest thing around it.</param>
internal readonly record struct Field(Node? Node, string Path, Origin Origin)
{
    public Field(Node document)
        : this(document, "", document.Origin)
    {
    }

    public bool HasValue => Node is { IsNull: false };

    /// <summary>The last step of the path that is not an index.</summary>
    private string Name => Path.Split('.').LastOrDefault(step => ListNode.IndexOf(step) is null) ?? "";

    public Field this[string key] => Below(key, Node?.Child(key));

    public Field this[int index] => this[index.ToString(CultureInfo.InvariantCulture)];

    public Field Below(string step, Node? child) => new(child, Path == "" ? step : $"{Path}.{step}", child?.Origin ?? Origin);

    public Field At(string dottedKey) => dottedKey.Split('.').Aggregate(this, (field, step) => field[step]);

    public InputException Error(string message) => Origin.Error(Path == "" ? message : $"{Wording.Printable(Path)}: {message}");

    public InputException Expected(string what) => Error(Node switch
    {
        null => $"missing; expected {what}.",
        { IsNull: true } => $"has no value; expected {what}.",
        ScalarNode scalar => $"expected {what}, found {Wording.Quote(scalar.Text)}.",
        ListNode list => $"expected {what}, found a list of {list.Items.Count}.",
        _ => $"expected {what}, found a mapping of keys.",
    });

    public MapNode Map() => Node as MapNode ?? throw Expected("keys with values, as in 'key: value'");

    public IReadOnlyList<Field> Items()
    {
        var list = Node as ListNode ?? throw Expected("a list");
        var items = new Field[list.Items.Count];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = Below(i.ToString(CultureInfo.InvariantCulture), list.Items[i]);
        }

        return items;
    }

    /// <summary>The cells of a table's row, which must be as many as it has columns.</summary>
    public IReadOnlyList<Field> Row(params string[] columns) =>
        Node is ListNode list && list.Items.Count == columns.Length ? Items() : throw Expected($"a row [{string.Join(", ", columns)}]");

    public string Text(string what = "text") => Node is ScalarNode { IsNull: false } scalar ? Wording.OneLine(scalar.Text).Trim() : throw Expected(what);

    /// <param name="unitEnding">Such as `_t`, where the key's own name does not end in its unit.</param>
    public double Number(NumberRange range, string? unitEnding = null)
    {
        if (Node is not ScalarNode { IsNull: false } scalar)
        {
            throw Expected(range == NumberRange.Any ? "a number" : $"a number ({range})");
        }

        // In YAML and JSON a point is always a decimal point.
        char? mark = scalar.Text.Contains(',') ? null : '.';
        return NumberText.TryParse(scalar.Text, unitEnding ?? Name, range, mark, out double value, out string problem) ? value : throw Error(problem);
    }

    public double? OptionalNumber(NumberRange range, string? unitEnding = null) => HasValue ? Number(range, unitEnding) : null;

    /// <summary>Which of the words is written here, in any letter case.</summary>
    public int Choice(IReadOnlyList<string> words)
    {
        string allowed = string.Join(", ", words);
        string text = Text($"one of {allowed}");
        for (int i = 0; i < words.Count; i++)
        {
            if (MapNode.Keys.Equals(words[i], text))
            {
                return i;
            }
        }

        string guess = Wording.Nearest(text, words) is { } nearest ? $" Did you mean '{nearest}'?" : "";
        throw Error($"{Wording.Quote(text)} is not known; allowed: {allowed}.{guess}");
    }
}
