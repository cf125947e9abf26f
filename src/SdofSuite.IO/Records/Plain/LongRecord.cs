using SdofSuite.IO.Tables;
using SdofSuite.IO.Text;

namespace SdofSuite.IO.Records.Plain;

/// <summary>Reads a plain record of any length in bounded memory. Its samples are counted before they are parsed.</summary>
internal static class LongRecord
{
    /// <summary>A text of up to this many characters is read as a table.</summary>
    private const int ShortText = 1_000_000;

    /// <summary>The characters of numbers by which a longer one is judged.</summary>
    private const int Excerpt = 100_000;

    /// <summary>The samples and the lines above them, if a long record has them all on one line; null for any other record.</summary>
    public static (double[] Values, string[] Header)? ReadOneLine(PlainText plain)
    {
        string text = plain.File.Text;
        if (FirstNumbers(plain) is not var (from, to) || to - from <= ShortText)
        {
            return null;
        }

        NumberScanner scanner = NumberScanner.For(text.AsSpan(from, Excerpt));
        ReadOnlySpan<char> line = text.AsSpan(from..to);
        if (scanner.Count(line, Limits.Samples).Cells > Limits.Samples)
        {
            throw TooManySamples(plain);
        }

        if (scanner.Count(text.AsSpan(to), 0).Cells > 0)
        {
            throw Limits.Exceeded(plain.File.Name, "columns", Limits.Columns);
        }

        string[] header = text[..from].Split('\n')[..^1];
        List<double> values = scanner.Parse(line)
            ?? throw new InputException(plain.File.Place(header.Length + 1), "a value on this line is not a number. Correct it.");
        return ([.. values], header);
    }

    /// <summary><paramref name="isWrapped"/> says whether the values on the lines of an excerpt are all of one channel.</summary>
    public static SampleGrid ReadGrid(PlainText plain, Func<SampleGrid, bool> isWrapped)
    {
        string text = plain.File.Text;
        string[] headings = TimeHeading(plain);
        SampleGrid Whole() => new(new Table(plain.TableUpTo(text.Length), headings));
        if (FirstNumbers(plain) is not var (first, _) || text.Length - first <= ShortText)
        {
            return Whole();
        }

        int headEnd = PlainText.EndOfLine(text, first + Excerpt);
        var grid = new SampleGrid(new Table(plain.TableUpTo(headEnd) with { Notes = [] }, headings));
        ReadOnlySpan<char> rest = text.AsSpan(Math.Min(headEnd + 1, text.Length));
        int headCells = grid.Table.Rows.Sum(row => row.Cells.Length);
        (int rows, int cells) = grid.Scanner.Count(rest, Limits.Samples);
        if (headCells + cells > Limits.Samples)
        {
            if (grid.Width == 1 || isWrapped(WithMiddle(plain, first)))
            {
                throw TooManySamples(plain);
            }

            (rows, cells) = grid.Scanner.Count(rest, Limits.Cells);
        }

        if (grid.Table.Rows.Count + rows > Limits.Samples)
        {
            throw TooManySamples(plain);
        }

        if (headCells + cells > Limits.Cells)
        {
            throw Limits.Exceeded(plain.File.Name, "cells", Limits.Cells);
        }

        return grid.TryAppend(rest, cells) ? grid : Whole();
    }

    private static InputException TooManySamples(PlainText plain) => Limits.Exceeded(plain.File.Name, "samples", Limits.Samples);

    /// <summary>
    /// A table knows its headings by their units or by the word "time", even if its last columns are empty. This gives it that word in any language.
    /// </summary>
    private static string[] TimeHeading(PlainText plain)
    {
        string text = plain.File.Text;
        if (FirstNumbers(plain) is not var (first, _) || first == plain.Start)
        {
            return [];
        }

        string[] cells = text[plain.Start..first].TrimEnd().Split('\n')[^1].Split([',', ';', '|'], StringSplitOptions.TrimEntries);
        return cells.Length > 1 && ColumnNames.IsTime(cells[0]) && !cells.Any(TableLayout.LooksNumeric) ? [cells[0]] : [];
    }

    /// <summary>The first line of numbers; null if there is none near the top.</summary>
    private static (int From, int To)? FirstNumbers(PlainText plain)
    {
        string text = plain.File.Text;
        (int From, int To)[] lines = [.. PlainText.LinesOf(text, plain.Start)];
        int first = Array.FindIndex(lines, line => NumberScanner.IsNumeric(text.AsSpan(line.From, Math.Min(Excerpt, line.To - line.From))));
        return first >= 0 ? lines[first] : null;
    }

    /// <summary>The header above lines from the middle of the record, since one may start with a long stretch of zeros.</summary>
    private static SampleGrid WithMiddle(PlainText plain, int first)
    {
        string text = plain.File.Text;
        int from = Math.Min(text.Length, PlainText.EndOfLine(text, (first + text.Length) / 2) + 1);
        int to = PlainText.EndOfLine(text, Math.Min(text.Length, from + Excerpt));
        return new SampleGrid(new Table(plain.TableUpTo(first, text[from..to]) with { Notes = [], Warnings = [] }));
    }
}
