using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using SdofSuite.Reports.Figures;
using SdofSuite.Reports.Risk;

namespace SdofSuite.Reports.Html;

/// <summary>A self-contained HTML page. Every piece of text is encoded here, so none can become markup.</summary>
internal sealed class Page(string title)
{
    private readonly StringBuilder body = new();

    public void Heading(string text) => Element("h2", text);

    public void Subheading(string text) => Element("h3", text);

    public void Paragraph(string text, string style = "") => Element("p", text, style);

    public void Note(string text) => Element("p", text, "note");

    public void Code(string text) => Element("pre", text);

    public void List(IEnumerable<string> items, string style = "") => Within("ul", style, () =>
    {
        foreach (string item in items)
        {
            Element("li", item);
        }
    });

    public void Table(TextTable table) => Within("div", "table", () => Within("table", "", () =>
    {
        Within("thead", "", () => Row("th", table.Headings));
        Within("tbody", "", () =>
        {
            foreach (IReadOnlyList<string> row in table.Rows)
            {
                Row("td", row);
            }
        });
    }));

    public void Sketches(IEnumerable<Sketch> sketches) => Within("div", "sketches", () =>
    {
        foreach (Sketch sketch in sketches)
        {
            Within("figure", "", () =>
            {
                body.Append(sketch.Drawing.ToString(SaveOptions.DisableFormatting));
                Within("figcaption", "", () =>
                {
                    Element("strong", sketch.Name);
                    Element("span", sketch.Caption);
                });
            });
        }
    });

    /// <summary>Content that the style sheet treats as one, such as a page of its own or a part that is not printed.</summary>
    public void Section(string style, Action content) => Within("section", style, content);

    public void Figures(IEnumerable<Figure> figures, string style = "figures") => Within("div", style, () =>
    {
        foreach (Figure figure in figures)
        {
            Within("figure", "", () =>
            {
                body.Append("<img alt=\"").Append(WebUtility.HtmlEncode(figure.Caption));
                body.Append("\" src=\"data:image/png;base64,").Append(Convert.ToBase64String(figure.Png)).Append("\">");
                Element("figcaption", figure.Caption);
            });
        }
    });

    /// <summary>Content that is folded away until the reader asks for it. It is printed too, unless it is long and folded.</summary>
    public void Details(string summary, Action content, bool isLong = false) => Within("details", isLong ? "long" : "", () =>
    {
        Element("summary", summary);
        content();
    });

    /// <summary>An embedded script, with the element that it fills and the data that it reads. The JSON encoder escapes every angle bracket.</summary>
    public void Widget(string name, JsonNode data) => body
        .Append(CultureInfo.InvariantCulture, $"<div id=\"{name}\"><noscript>This part needs JavaScript.</noscript></div>\n")
        .Append(CultureInfo.InvariantCulture, $"<script type=\"application/json\" id=\"{name}-data\">{data.ToJsonString()}</script>\n")
        .Append(CultureInfo.InvariantCulture, $"<script>\n{Asset($"{name}.js")}</script>\n");

    public override string ToString()
    {
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(title)}</title>
            <style>
            {Asset("report.css")}</style>
            </head>
            <body>
            <h1>{WebUtility.HtmlEncode(title)}</h1>
            {body}</body>
            </html>

            """;
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private void Row(string tag, IEnumerable<string> cells) => Within("tr", "", () =>
    {
        foreach (string cell in cells)
        {
            // A browser would break a number such as 2.4e-4 at its minus sign.
            Element(tag, cell, cell is [>= '0' and <= '9', ..] && cell.Contains("e-", StringComparison.Ordinal) ? "number" : "");
        }
    });

    private void Element(string tag, string text, string style = "") => Within(tag, style, () => body.Append(WebUtility.HtmlEncode(text)));

    private void Within(string tag, string style, Action content)
    {
        body.Append(style == "" ? $"<{tag}>" : $"<{tag} class=\"{style}\">");
        content();
        body.Append("</").Append(tag).Append(">\n");
    }
}
