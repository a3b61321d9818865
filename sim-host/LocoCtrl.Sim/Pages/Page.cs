using System.Net;
using System.Text;

namespace LocoCtrl.Sim.Pages;

/// <summary>
/// One HTML file that needs no network: text, tables and plots, in the order in which they are added.
/// Every string is taken as plain text.
/// </summary>
internal sealed class Page(string title, string subtitle = "")
{
    // The browser itself then refuses any request, whatever a text holds.
    private const string Policy = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

    private readonly StringBuilder _body = new();
    private readonly List<Plot> _plots = [];

    /// <summary>The script or style sheet of this name.</summary>
    public static Stream Resource(string name) => typeof(Page).Assembly.GetManifestResourceStream($"page/{name}")!;

    public Page Heading(string text) => Append($"<h2>{Encode(text)}</h2>");

    public Page Text(string text) => Append($"<p>{Encode(text)}</p>");

    public Page Warning(string text) => Append($"<p class=\"warning\">{Encode(text)}</p>");

    /// <summary>Less grave than a <see cref="Warning"/>: something to know about what was asked, and not a failure.</summary>
    public Page Caution(string text) => Append($"<p class=\"caution\">{Encode(text)}</p>");

    /// <summary>A file's text, folded away under its label.</summary>
    public Page Listing(string label, string text) => Append($"<details><summary>{Encode(label)}</summary><pre>{Encode(text)}</pre></details>");

    /// <summary>Says which colour stands for what.</summary>
    public Page Key(IEnumerable<(string Colour, string Name, string Remark)> entries) => Append(
        $"<ul class=\"key\">{string.Concat(entries.Select(entry => $"<li>{Swatch(entry.Colour)}<b>{Encode(entry.Name)}</b> {Encode(entry.Remark)}</li>"))}</ul>");

    public Page Cards(IEnumerable<Card> cards)
    {
        static string Row(CardRow row) => $"<div>{Swatch(row.Colour)}<b>{Encode(row.Value)}</b> {Encode(row.Remark)}</div>";
        static string Section(Card card) => $"<section><h3>{Encode(card.Title)}</h3>{string.Concat(card.Rows.Select(Row))}</section>";

        return Append($"<div class=\"cards\">{string.Concat(cards.Select(Section))}</div>");
    }

    public Page Table(TextTable table)
    {
        string[] classes = [.. table.Headings.Select((_, column) => table.IsNumeric(column) ? " class=\"number\"" : "")];
        string Row(string tag, IReadOnlyList<string> cells) => $"<tr>{string.Concat(cells.Select((cell, column) => $"<{tag}{classes[column]}>{Encode(cell)}</{tag}>"))}</tr>";

        return Append($"<div class=\"table\"><table>{Row("th", table.Headings)}{string.Concat(table.Rows.Select(row => Row("td", row)))}</table></div>");
    }

    public Page Plots(params IEnumerable<Plot> plots)
    {
        foreach (Plot plot in plots)
        {
            _plots.Add(plot);
            string caption = $"<figcaption><b>{Encode(plot.Title)}</b> {Encode(plot.Note)}</figcaption>";
            Append($"<figure{(plot.IsHalf ? " class=\"half\"" : "")}>{caption}<div class=\"plot\"></div></figure>");
        }

        return this;
    }

    public void Write(Stream file)
    {
        void Put(string text) => file.Write(Encoding.UTF8.GetBytes(text));

        void PutResource(string tag, string name)
        {
            using Stream resource = Resource(name);
            Put($"<{tag}>\n");
            resource.CopyTo(file);
            Put($"\n</{tag}>\n");
        }

        Put($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{Encode(title)} · LocoCtrl</title>

            """);
        PutResource("style", "page.css");
        Put($"""
            </head>
            <body>
            <header><span>LocoCtrl</span><h1>{Encode(title)}</h1><p>{Encode(subtitle)}</p></header>
            <main>
            {_body}</main>
            <footer>Drag across a plot to zoom, double-click to zoom out, and click a legend to hide a line. Plots by plotly.js, © Plotly, Inc., MIT licence.</footer>
            <script type="application/json" id="plots">
            """);
        PlotJson.Write(file, _plots);
        Put("</script>\n");
        PutResource("script", "plotly.js");
        PutResource("script", "page.js");
        Put("</body>\n</html>\n");
    }

    private static string Encode(string text) => WebUtility.HtmlEncode(text);

    private static string Swatch(string? colour) => colour is null ? "" : $"<i style=\"background:{Encode(colour)}\"></i>";

    private Page Append(string html)
    {
        _body.Append(html).Append('\n');
        return this;
    }
}
