namespace LocoCtrl.Sim.Input.Documents;

/// <summary>A value of a YAML or JSON document that remembers where it was written. Nodes never change, so threads share them.</summary>
/// <param name="Origin">For the value of a key, the line of that key.</param>
internal abstract record Node(Origin Origin)
{
    /// <summary>Nothing was written after the key.</summary>
    public bool IsBlank => this is ScalarNode { IsPlain: true, Text: "" };

    /// <summary>Blank, or written as null.</summary>
    public bool IsNull => this is ScalarNode { IsPlain: true, Text: "" or "~" or "null" or "Null" or "NULL" };

    /// <summary>The value of a key, in any letter case, or the item that an index counts from 0.</summary>
    public virtual Node? Child(string step) => null;
}

/// <param name="IsPlain">Written without quotes.</param>
internal sealed record ScalarNode(Origin Origin, string Text, bool IsPlain = true) : Node(Origin);

internal sealed record ListNode(Origin Origin, IReadOnlyList<Node> Items) : Node(Origin)
{
    public static int? IndexOf(string step) => step.All(char.IsAsciiDigit) && int.TryParse(step, out int index) ? index : null;

    public override Node? Child(string step) => IndexOf(step) is { } index && index < Items.Count ? Items[index] : null;
}

internal sealed record MapNode(Origin Origin, IReadOnlyList<(string Key, Node Value)> Entries) : Node(Origin)
{
    public static StringComparer Keys => StringComparer.OrdinalIgnoreCase;

    public override Node? Child(string step) => Entries.FirstOrDefault(entry => Keys.Equals(entry.Key, step)).Value;

    /// <summary>A copy in which the key, in its old place if it had one, has this value.</summary>
    public MapNode With(string key, Node value) => this with
    {
        Entries = Child(key) is null
            ? [.. Entries, (key, value)]
            : [.. Entries.Select(entry => Keys.Equals(entry.Key, key) ? (key, value) : entry)],
    };

    public MapNode Without(IReadOnlyList<string> keys) =>
        keys.Count == 0 ? this : this with { Entries = [.. Entries.Where(entry => !keys.Contains(entry.Key, Keys))] };
}
