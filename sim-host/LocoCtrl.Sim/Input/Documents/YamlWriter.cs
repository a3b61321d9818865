using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace LocoCtrl.Sim.Input.Documents;

/// <summary>Writes nodes as YAML that reads back the same.</summary>
internal static class YamlWriter
{
    public static string Write(Node document) => Write(document, isFlow: false);

    /// <summary>The value on one line, as `--set` takes it.</summary>
    public static string WriteInline(Node value) => value is ScalarNode scalar ? scalar.Text : Write(value, isFlow: true).TrimEnd();

    private static string Write(Node node, bool isFlow)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var emitter = new Emitter(text, EmitterSettings.Default.WithIndentedSequences().WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, node, isFlow);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Emit(Emitter emitter, Node node, bool isFlow)
    {
        switch (node)
        {
            case ScalarNode scalar:
                var style = scalar.IsPlain ? ScalarStyle.Any : ScalarStyle.DoubleQuoted;
                emitter.Emit(new Scalar(default, default, scalar.IsNull ? "null" : scalar.Text, style, true, true));
                break;

            case ListNode list:
                bool isShort = isFlow || list.Items.All(item => item is ScalarNode);
                emitter.Emit(new SequenceStart(default, default, true, isShort ? SequenceStyle.Flow : SequenceStyle.Block));
                foreach (Node item in list.Items)
                {
                    Emit(emitter, item, isFlow: true);
                }

                emitter.Emit(new SequenceEnd());
                break;

            case MapNode map:
                emitter.Emit(new MappingStart(default, default, true, isFlow ? MappingStyle.Flow : MappingStyle.Block));
                foreach (var (key, value) in map.Entries.Where(entry => !entry.Value.IsBlank))
                {
                    emitter.Emit(new Scalar(key));
                    Emit(emitter, value, isFlow);
                }

                emitter.Emit(new MappingEnd());
                break;
        }
    }
}
