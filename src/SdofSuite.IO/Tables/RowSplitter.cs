using System.Text.RegularExpressions;
using CsvHelper;

namespace SdofSuite.IO.Tables;

/// <summary>The trimmed cells of one line, which counts from 1, without any empty ones at its end.</summary>
internal sealed record Row(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The row with another text in one of its cells.</summary>
    public Row With(int column, string cell) => this with { Cells = [.. Cells[..column], cell, .. Cells[(column + 1)..]] };
}

/// <summary>Finds a table's separator and cuts it into cells. Empty rows and comments are left out.</summary>
internal static partial class RowSplitter
{
    /// <summary>The separator is judged on this many characters of each of this many lines.</summary>
    private const int SampleLength = 2000;
    private const int SampleLines = 50;

    // The least that reading takes: the text as a whole, as lines and as cells, and the objects that hold them.
    private const int BytesPerCharacter = 6;
    private const int BytesPerCell = 32;
    private const int BytesPerLine = 110;

    public static (List<Row> Rows, char Separator) Split(TextFile file)
    {
        file.OnSplit?.Invoke();
        string[] sample = Sample(LinesFromTheEnd(file.Text).Select(WithoutComment));
        char separator = (char?)file.Tables.Separator ?? Declared(file.Text) ?? Detect(sample, file.Tables.Decimal);
        CheckSize(file, separator);
        string[] lines = Array.ConvertAll(file.Lines(), WithoutComment);
        return (Cut(file, lines, separator, separator == ' ' ? AlignedWidth(sample) : null), separator);
    }

    public static bool IsComment(string line) => Comment().IsMatch(line);

    /// <summary>The cells of a comment, since NumPy and others write their headings as one. Empty for any other line.</summary>
    public static string[] CommentCells(TextFile file, string line, char separator) =>
        IsComment(line) && line.AsSpan().Count('"') % 2 == 0 && Cut(file, [line.TrimStart(' ', '\t', '#', '%', '/')], separator, null) is [Row row]
            ? row.Cells
            : [];

    /// <summary>The cells of one line under each separator in turn.</summary>
    public static IEnumerable<string[]> OtherReadings(TextFile file, string line) =>
        from separator in line.AsSpan().Count('"') % 2 == 0 ? "\t;,| " : ""
        where separator == ' ' || !line.Contains('"')
        from row in Cut(file, [line], separator, null)
        select row.Cells;

    /// <summary>Before any line or cell is made.</summary>
    private static void CheckSize(TextFile file, char separator)
    {
        int lines = file.Text.AsSpan().Count('\n');
        int marks = separator == ' ' ? CountWords(file.Text) : file.Text.AsSpan().Count(separator);
        if (marks > Limits.Cells)
        {
            throw Limits.Exceeded(file.Name, "cells", Limits.Cells);
        }

        double cells = separator == ' ' ? marks : marks + lines;
        double bytes = (double)BytesPerCharacter * file.Text.Length + BytesPerCell * cells + (double)BytesPerLine * lines;
        MemoryBudget.Require(file.Name, "reading this table", bytes, "Remove the columns that are not needed, or split it.");
    }

    private static IEnumerable<string> LinesFromTheEnd(string text)
    {
        for (int end = text.Length; end > 0;)
        {
            int start = text.LastIndexOf('\n', end - 1) + 1;
            yield return text[start..end];
            end = start - 1;
        }
    }

    private static int CountWords(string text)
    {
        int words = 0;
        for (int i = 0; i < text.Length; i++)
        {
            words += !char.IsWhiteSpace(text[i]) && (i == 0 || char.IsWhiteSpace(text[i - 1])) ? 1 : 0;
        }

        return words;
    }

    private static string WithoutComment(string line) =>
        !line.AsSpan().ContainsAny('#', '%', '/')
            ? line
            : IsComment(line) ? "" : Remark().Match(line) is { Success: true } remark ? remark.Groups[1].Value.TrimEnd() : line;

    /// <summary>The last lines that hold digits, where titles cannot mislead.</summary>
    private static string[] Sample(IEnumerable<string> lastFirst) =>
    [
        .. lastFirst.Where(line => line.Any(char.IsAsciiDigit)).Take(SampleLines)
            .Select(line => Quoted().Replace(line[..Math.Min(line.Length, SampleLength)], "\"\"").Trim(' ')),
    ];

    /// <summary>Excel's first line "sep=;".</summary>
    private static char? Declared(string text)
    {
        ReadOnlySpan<char> firstLine = text.AsSpan(0, text.IndexOf('\n') is >= 0 and int end ? end : text.Length);
        return firstLine.Trim('"') is ['s', 'e', 'p', '=', char mark] && Enum.IsDefined((Separator)mark) ? mark : null;
    }

    private static char Detect(string[] sample, DecimalMark? decimalMark)
    {
        // A short table may have more titles than rows, so a last line of numbers decides by itself.
        bool Most(Func<string, bool> test) =>
            2 * sample.Count(test) > sample.Length || (sample.Length is > 0 and < 10 && test(sample[0]) && NumbersOnly().IsMatch(sample[0]));
        if (Most(line => line.Contains(';')) || Most(line => line.Contains('|')))
        {
            char mark = Most(line => line.Contains(';')) ? ';' : '|';

            // It may belong to a text cell of a table that has commas between its numbers.
            return Most(line => CommaBetweenPoints().IsMatch(line)) ? ',' : mark;
        }

        // Tabs that only align numbers come in runs, or beside spaces; those of a spreadsheet keep the header's count.
        if (Most(line => line.Contains('\t') && !line.Contains(",\t", StringComparison.Ordinal)))
        {
            bool even = sample.Where(line => line.Contains('\t')).Select(line => line.AsSpan().Count('\t')).Distinct().Count() == 1;
            return even && !Most(line => line.StartsWith('\t') || SpacedNumbers().IsMatch(line)) ? '\t' : ' ';
        }

        bool spaced = sample.Take(2).Any(SpacedNumbers().IsMatch) || Most(line => SpacedNumbers().IsMatch(line) || (!line.Contains(',') && line.Contains(' ')));
        if (spaced && !IsOneColumn(sample))
        {
            return ' ';
        }

        // With decimal commas outside quotes, a comma cannot be the separator.
        return decimalMark == DecimalMark.Comma && !Most(line => line.Contains('"')) ? Most(line => line.Contains(' ')) ? ' ' : ';' : ',';
    }

    private static bool IsOneColumn(string[] sample) => sample.Length > 1 && sample.Take(2).All(TableLayout.LooksNumeric);

    /// <summary>The number of columns if runs of spaces set them all apart, so that a single space can be part of a cell.</summary>
    private static int? AlignedWidth(string[] sample) =>
        sample.Length > 0 && Run().Split(sample[0]).Length is > 1 and int width && !sample.Any(line => Run().Split(line).Any(SpacedNumbers().IsMatch))
            ? width
            : null;

    private static List<Row> Cut(TextFile file, string[] lines, char separator, int? alignedWidth)
    {
        List<Row> rows = [];
        IEnumerable<Row> all = separator == ' '
            ? lines.Select((line, i) => new Row(i + 1, Words(line, alignedWidth)))
            : Parse(file, string.Join('\n', lines), separator);
        foreach (Row row in all)
        {
            int length = Array.FindLastIndex(row.Cells, cell => cell != "") + 1;
            if (length > 0)
            {
                rows.Add(length == row.Cells.Length ? row : row with { Cells = row.Cells[..length] });
            }
        }

        return rows;
    }

    private static string[] Words(string line, int? alignedWidth)
    {
        string[] words = line.AsSpan().ContainsAny('"', '(', '[')
            ? [.. Word().Matches(line).Select(word => word.Value.Trim('"'))]
            : line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return words.Length > alignedWidth && !words.All(TableLayout.LooksNumeric) && Run().Split(line.Trim()) is var aligned && aligned.Length == alignedWidth
            ? aligned
            : words;
    }

    private static List<Row> Parse(TextFile file, string text, char separator)
    {
        List<Row> rows = [];
        using CsvReader reader = CsvReader.FromText(text, new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrimInsideQuotes = true,
            WhitespaceCharacters = separator == '\t' ? " " : " \t",
            TrackLineNumbers = true,
        });
        try
        {
            while (reader.Read())
            {
                string[] cells = new string[reader.FieldCount];
                for (int i = 0; i < cells.Length; i++)
                {
                    cells[i] = reader.GetString(i);
                }

                rows.Add(new Row((int)reader.LineNumber, cells));
            }
        }
        catch (CsvFormatException)
        {
            throw new InputException(
                file.Place(rows.Count == 0 ? 1 : rows[^1].Line + 1), "the table cannot be split into cells from here on. Look for an unclosed quote.");
        }

        return rows;
    }

    /// <summary>A spreadsheet's error value also starts with #, but is a damaged row and must not vanish; a row of units may start with %.</summary>
    [GeneratedRegex(@"^[\s""]*(#(?!N/A|NAME\?|[A-Z/0]+!)|//|%+ ?[A-Za-z]{4})")]
    private static partial Regex Comment();

    /// <summary>A comment after a line of numbers.</summary>
    [GeneratedRegex(@"^((?>[-+\u2212.,;0-9eEdD\s]*))(?<=[0-9]\s+)#\s")]
    private static partial Regex Remark();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^[-+\u2212.,;|0-9eEdD\s]*$")]
    private static partial Regex NumbersOnly();

    [GeneratedRegex(@"(^|,)\s?-?[0-9]*\.[0-9]+,\s?-?[0-9]")]
    private static partial Regex CommaBetweenPoints();

    /// <summary>Two numbers with only spaces between them, in a line of nothing but numbers.</summary>
    [GeneratedRegex(@"^(?=[-+\u2212.,0-9eEdD\s]*$).*?[0-9]\.? +[-+\u2212.]{0,2}[0-9]")]
    private static partial Regex SpacedNumbers();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex Run();

    /// <summary>A quoted or bare word; a name keeps the bracketed unit after it.</summary>
    [GeneratedRegex(@"""[^""]*""|[^\s(\[]+ ?[(\[][^)\]]{0,40}[)\]]|\S+")]
    private static partial Regex Word();
}
