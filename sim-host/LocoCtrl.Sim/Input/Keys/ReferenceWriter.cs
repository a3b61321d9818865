using System.Text;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Input.Keys;

/// <summary>Writes the keys of a declared file as Markdown, with a table for each section.</summary>
internal static class ReferenceWriter
{
    public static string Write(SectionShape file, string title)
    {
        var text = new StringBuilder($"## {title}\n");
        WriteSection(text, file, "");
        return text.ToString();
    }

    private static void WriteSection(StringBuilder text, SectionShape section, string path)
    {
        string heading = path == "" ? "" : $"\n### `{path}`\n";
        text.Append(heading).Append("\n| Key | Allowed | Default | Meaning |\n|---|---|---|---|\n");
        foreach (DeclaredKey key in section.Keys)
        {
            string[] cells = [$"`{key.Name}`", Allowed(key.Shape, key.Range), DefaultOf(key), key.Declaration.Help];
            text.Append("| ").AppendJoin(" | ", cells.Select(cell => cell.Replace("|", "\\|"))).Append(" |\n");
        }

        if (section.ListForm is { } list)
        {
            WriteNested(text, list, path);
        }

        foreach (DeclaredKey key in section.Keys)
        {
            WriteNested(text, key.Shape, path == "" ? key.Name : $"{path}.{key.Name}");
        }
    }

    private static void WriteNested(StringBuilder text, Shape shape, string path)
    {
        switch (shape)
        {
            case SectionShape section:
                WriteSection(text, section, path);
                break;

            case ListShape list:
                WriteNested(text, list.Item, $"{path}.N");
                break;

            case NamedShape named:
                WriteNested(text, named.Value, $"{path}.NAME");
                break;
        }
    }

    private static string Allowed(Shape shape, NumberRange range) => shape switch
    {
        NumberShape { IsWhole: true } when range.Min < range.Max => $"{range}, whole",
        NumberShape => range.ToString(),
        FlagShape => "`true`, `false`",
        TextShape => "text",
        ChoiceShape choice => string.Join(", ", choice.Words.Select(word => $"`{word}`")),
        ListShape { Item: SectionShape } => "list of sections",
        ListShape list => $"list, each {Allowed(list.Item, range)}",
        NamedShape named => $"{Allowed(named.Value, range)} for each name",
        OverlayShape => "keys of the other file",
        SectionShape { Word: { } word } => $"list, `{word}` or section",
        _ => "section",
    };

    private static string DefaultOf(DeclaredKey key) =>
        key.IsRequired ? "required" : key.StatedDefault is { } value ? $"`{YamlWriter.WriteInline(value)}`" : "";
}
