using System.Buffers;
using System.Globalization;

namespace SdofSuite.IO.Records.Plain;

/// <summary>Counts and reads the numbers of a long text without making a string for each.</summary>
/// <param name="Separator">Between cells, beside any spaces and tabs.</param>
/// <param name="DecimalComma">Whether decimals are marked by a comma, and never by a point.</param>
internal sealed record NumberScanner(char Separator, bool DecimalComma)
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789+-\u2212.,;|eEdD \t\"");

    private static readonly NumberFormatInfo WithComma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    /// <summary>For lines that have not been through a table: commas mark decimals only where something else separates the numbers.</summary>
    public static NumberScanner For(ReadOnlySpan<char> line)
    {
        if (line.IndexOfAny(';', '|') is >= 0 and int mark)
        {
            return new NumberScanner(line[mark], DecimalComma: !line.Contains('.'));
        }

        bool decimalComma = !line.Contains('.') && line.Trim().ContainsAny(' ', '\t') && !line.Contains(", ", StringComparison.Ordinal);
        return new NumberScanner(decimalComma ? ' ' : ',', decimalComma);
    }

    /// <summary>Whether a line has a digit, and nothing that does not belong among numbers.</summary>
    public static bool IsNumeric(ReadOnlySpan<char> line) => !line.ContainsAnyExcept(NumberCharacters) && line.ContainsAnyInRange('0', '9');

    /// <summary>The lines that start with a number.</summary>
    public static int CountRows(ReadOnlySpan<char> text)
    {
        int rows = 0;
        foreach (Range line in text.Split('\n'))
        {
            rows += StartsWithNumber(text[line]) ? 1 : 0;
        }

        return rows;
    }

    /// <summary>The lines that start with a number, and their cells. Counting stops once the cells are more than <paramref name="most"/>.</summary>
    public (int Rows, int Cells) Count(ReadOnlySpan<char> text, int most)
    {
        (int rows, int cells) = (0, 0);
        foreach (Range range in text.Split('\n'))
        {
            ReadOnlySpan<char> line = text[range];
            if (!StartsWithNumber(line))
            {
                continue;
            }

            rows++;
            while (cells <= most && !NextCell(ref line).IsEmpty)
            {
                cells++;
            }

            if (cells > most)
            {
                break;
            }
        }

        return (rows, cells);
    }

    /// <summary>Takes the next cell off a line; empty at its end. Fortran's negative numbers may touch the one before.</summary>
    public ReadOnlySpan<char> NextCell(ref ReadOnlySpan<char> line)
    {
        int start = 0;
        while (start < line.Length && IsGap(line[start]))
        {
            start++;
        }

        int end = Math.Min(start + 1, line.Length);
        while (end < line.Length && !IsGap(line[end]) && !(line[end] == '-' && char.IsAsciiDigit(line[end - 1])))
        {
            end++;
        }

        ReadOnlySpan<char> cell = line[start..end];
        line = line[end..];
        return cell;
    }

    public bool TryParse(ReadOnlySpan<char> cell, out double value) => DecimalComma
        ? double.TryParse(cell, NumberStyles.Float, WithComma, out value) && double.IsFinite(value)
        : Text.Numbers.TryParse(cell, out value);

    /// <summary>The numbers of one line; null if any of its cells is something else.</summary>
    public List<double>? Parse(ReadOnlySpan<char> line)
    {
        List<double> values = [];
        for (ReadOnlySpan<char> cell = NextCell(ref line); !cell.IsEmpty; cell = NextCell(ref line))
        {
            if (!TryParse(cell, out double value))
            {
                return null;
            }

            values.Add(value);
        }

        return values;
    }

    private static bool StartsWithNumber(ReadOnlySpan<char> line) => line.TrimStart() is [char first, ..] && NumberCharacters.Contains(first);

    private bool IsGap(char letter) => letter is ' ' or '\t' or '"' || letter == Separator;
}
