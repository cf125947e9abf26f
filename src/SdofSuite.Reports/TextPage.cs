namespace SdofSuite.Reports;

/// <summary>A result as plain text, for a terminal, a log or a notebook.</summary>
internal sealed class TextPage(TextWriter output)
{
    public TextWriter Output => output;

    /// <summary>Text from a user's file must not be able to steer a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public void Line(string text = "") => output.WriteLine(Printable(text));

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
}
