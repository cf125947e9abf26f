namespace SdofSuite.Reports;

/// <summary>A result as plain text, for a terminal, a log or a notebook.</summary>
internal sealed class TextPage(TextWriter output)
{
    private const int ProseWidth = 118;

    public TextWriter Output => output;

    /// <summary>Text from a user's file must not be able to steer a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public void Line(string text = "") => output.WriteLine(Printable(text));

    /// <summary>Prose, broken between words so that it fits a terminal.</summary>
    public void Paragraph(string text) => Wrap(text, "", "");

    public void List(IEnumerable<string> items)
    {
        foreach (string item in items)
        {
            Wrap(item, "- ", "  ");
        }
    }

    public void Facts(params (string Name, string Value)[] facts)
    {
        foreach ((string name, string value) in facts)
        {
            Line($"{name.PadRight(facts.Max(fact => fact.Name.Length))}  {value}");
        }
    }

    /// <summary>Plain aligned columns that never wrap, so that a log or a pipe gets what the screen does.</summary>
    public void Table(TextTable table)
    {
        IReadOnlyList<string>[] rows = [.. table.Rows];
        int[] widths = [.. table.Headings.Select((_, column) => rows.Append(table.Headings).Max(row => row[column].Length))];
        string[] rule = [.. widths.Select(width => new string('-', width))];
        foreach (IReadOnlyList<string> row in rows.Prepend(rule).Prepend(table.Headings))
        {
            Line(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }
    }

    private void Wrap(string text, string firstIndent, string laterIndent)
    {
        string[] words = text.Split(' ');
        string line = firstIndent + words[0];
        foreach (string word in words.Skip(1))
        {
            if (line.Length + 1 + word.Length > ProseWidth)
            {
                Line(line);
                line = laterIndent + word;
            }
            else
            {
                line += $" {word}";
            }
        }

        Line(line);
    }
}
