using System.Buffers.Binary;
using System.Text.Json;

namespace LocoCtrl.Sim.Pages;

/// <summary>Writes the plots as page.js reads them. The writer's default escaping keeps any text from closing the script element.</summary>
internal static class PlotJson
{
    public static void Write(Stream file, IReadOnlyList<Plot> plots)
    {
        using var json = new Utf8JsonWriter(file);
        WriteList(json, null, plots, plot =>
        {
            json.WriteStartObject();
            json.WriteString("xLabel", plot.XLabel);
            json.WriteString("yLabel", plot.YLabel);
            json.WriteString("link", plot.Link);
            json.WriteBoolean("showsZero", plot.ShowsZero);
            json.WriteString("follows", plot.Follows);
            WriteList(json, "choices", plot.Choices, choice => WriteList(json, null, [choice.Name, choice.Description], json.WriteStringValue));
            WriteList(json, "xNames", plot.XNames, json.WriteStringValue);
            WriteList(json, "lanes", plot.Lanes, json.WriteStringValue);
            WriteList(json, "marks", plot.Marks, mark => Write(json, mark));
            WriteList(json, "series", plot.Series.Index(), series => Write(json, series.Item, series.Index));
            json.WriteEndObject();
            json.Flush();
        });
    }

    private static void Write(Utf8JsonWriter json, Mark mark)
    {
        json.WriteStartObject();
        json.WriteNumber("x", mark.X);
        json.WriteString("label", mark.Label);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, Series series, int index)
    {
        json.WriteStartObject();
        json.WriteString("name", series.Name);
        json.WriteString("legend", series.Legend ?? series.Name);
        json.WriteString("style", series.Style.ToString());
        json.WriteString("colour", series.Colour ?? Palette.Nth(index));
        json.WriteString("group", series.Group);
        json.WriteString("choice", series.Choice);
        json.WriteBase64String("t", Singles(series.T));
        json.WriteBase64String("x", Singles(series.X));
        json.WriteBase64String("y", Singles(series.Y));
        json.WriteEndObject();
    }

    private static void WriteList<T>(Utf8JsonWriter json, string? name, IEnumerable<T> items, Action<T> write)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    private static byte[] Singles(IReadOnlyList<double> values)
    {
        byte[] bytes = new byte[values.Count * sizeof(float)];
        for (int i = 0; i < values.Count; i++)
        {
            BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(i * sizeof(float)), (float)values[i]);
        }

        return bytes;
    }
}
