namespace SdofSuite.IO.Records.Plain;

/// <summary>A plain record, split into the lines that are known to be no part of its table, and the rest.</summary>
internal sealed class PlainText
{
    /// <summary>The first numbers are looked for in this many lines.</summary>
    private const int LongestHeader = 1000;

    /// <summary>A line is judged by this many of its characters.</summary>
    public const int LongestExcerpt = 2000;

    public PlainText(TextFile file, RecordOptions options)
    {
        File = file;
        int skipped = OffsetOfLine(file, options);
        CountLines? amongSkipped = skipped > 0 ? CountLines.Find(file.Text, 0, exact: true) : null;
        CountLines = amongSkipped ?? CountLines.Find(file.Text, skipped, exact: false);
        Start = Math.Max(skipped, CountLines?.End ?? 0);
        Above = file.Text[..Start].Split('\n')[..^1];
        FirstNumbers = LinesOf(file.Text, Start)
            .Where(line => NumberScanner.IsNumeric(file.Text.AsSpan(line.From, Math.Min(LongestExcerpt, line.To - line.From))))
            .Cast<(int, int)?>()
            .FirstOrDefault();
    }

    public TextFile File { get; }

    public CountLines? CountLines { get; }

    /// <summary>The offset at which the table, with any titles and headings, starts.</summary>
    public int Start { get; }

    /// <summary>The lines before <see cref="Start"/>.</summary>
    public IReadOnlyList<string> Above { get; }

    /// <summary>The offsets at which the table's first line of numbers begins and ends; null if there is none near its top.</summary>
    public (int From, int To)? FirstNumbers { get; }

    /// <summary>The offsets at which each of the first lines from <paramref name="start"/> begins and ends.</summary>
    public static IEnumerable<(int From, int To)> LinesOf(string text, int start)
    {
        for (int line = 0; line < LongestHeader && start < text.Length; line++)
        {
            int end = EndOfLine(text, start);
            yield return (start, end);
            start = end + 1;
        }
    }

    /// <summary>Of the line that <paramref name="offset"/> is in.</summary>
    public static int EndOfLine(string text, int offset) => text.IndexOf('\n', offset) is >= 0 and int end ? end : text.Length;

    /// <summary>The file with only its table up to <paramref name="end"/>, on the same lines, and then <paramref name="more"/>.</summary>
    public TextFile TableUpTo(int end, string more = "")
    {
        string table = string.Concat(new string('\n', Above.Count), File.Text.AsSpan(Start, end - Start), more);

        // Only a file with no other separator can be Fortran's, whose negative numbers touch.
        ReadOnlySpan<char> filled = table.AsSpan().TrimEnd();
        bool separated = filled[(filled.LastIndexOf('\n') + 1)..].ContainsAny(",;|");
        return File with { Text = separated ? table : RecordText.Loosen(table) };
    }

    private static int OffsetOfLine(TextFile file, RecordOptions options)
    {
        int offset = 0;
        for (int line = 0; line < options.SkipLines; line++)
        {
            offset = EndOfLine(file.Text, offset) + 1;
            if (offset >= file.Text.Length)
            {
                throw new InputException(
                    file.Name, $"{options.NameOf("skip-lines")} is {options.SkipLines}, but the file has only {line + 1} lines. Give the lines of its header.");
            }
        }

        return offset;
    }
}
