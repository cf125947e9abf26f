using System.Globalization;
using CsvHelper;

namespace SdofSuite.IO.Tables;

/// <summary>Writes CSV with exact numbers, empty cells for null, and text that a spreadsheet will not run as a formula.</summary>
internal static class CsvOutput
{
    private static readonly CsvWriterOptions Options = new() { NewLine = "\n", Injection = CsvInjection.Escape };

    /// <summary>A row is finished with before the next is asked for, so one array may serve for all.</summary>
    public static void Write(TextWriter destination, string headings, IEnumerable<object?[]> rows)
    {
        var line = new Line();
        destination.Write(line.Of([.. headings.Split(',')]));
        foreach (object?[] row in rows)
        {
            destination.Write(line.Of(row));
        }
    }

    /// <summary>The time of a sample, free of binary noise.</summary>
    public static double TimeOf(int sample, double timeStep) => Numbers.Tidy(sample * timeStep, 12);

    /// <summary>Most cells of a long table repeat the one above, whose characters are then copied and not worked out again.</summary>
    private sealed class Line
    {
        private const int LongestNumber = 32;
        private const int MostTexts = 1024;

        private readonly Dictionary<string, string> quoted = [];
        private (object? Value, int Start, int Length)[] cellsAbove = [];
        private char[] above = new char[256];
        private char[] characters = new char[256];
        private int length;

        public ReadOnlySpan<char> Of(object?[] row)
        {
            (above, characters, length) = (characters, above, 0);
            if (cellsAbove.Length != row.Length)
            {
                cellsAbove = new (object?, int, int)[row.Length];
            }

            for (int i = 0; i < row.Length; i++)
            {
                (object? value, int start, int count) = cellsAbove[i];
                int from = length;
                if (Equals(row[i], value))
                {
                    Append(above.AsSpan(start, count));
                }
                else
                {
                    AppendCell(row[i]);
                }

                cellsAbove[i] = (row[i], from, length - from);
                Append(i + 1 < row.Length ? "," : "");
            }

            // A lone empty cell is quoted, so that its line is not taken for a blank one.
            Append(length == 0 ? "\"\"\n" : "\n");
            return characters.AsSpan(0, length);
        }

        private void AppendCell(object? cell)
        {
            int written = 0;
            switch (cell)
            {
                case double number: (number + 0.0).TryFormat(Room(LongestNumber), out written, default, CultureInfo.InvariantCulture); break;
                case int whole: whole.TryFormat(Room(LongestNumber), out written, default, CultureInfo.InvariantCulture); break;
                case bool flag: Append(flag ? "true" : "false"); break;
                case null or "": break;
                default: Append(Quoted((string)cell)); break;
            }

            length += written;
        }

        private void Append(ReadOnlySpan<char> text)
        {
            text.CopyTo(Room(text.Length));
            length += text.Length;
        }

        private Span<char> Room(int needed)
        {
            if (length + needed > characters.Length)
            {
                Array.Resize(ref characters, 2 * (length + needed));
            }

            return characters.AsSpan(length);
        }

        private string Quoted(string text)
        {
            if (quoted.TryGetValue(text, out string? known))
            {
                return known;
            }

            if (quoted.Count == MostTexts)
            {
                quoted.Clear();
            }

            using var record = new StringWriter(CultureInfo.InvariantCulture);
            using (CsvWriter writer = CsvWriter.Create(record, Options, leaveOpen: true))
            {
                writer.WriteField(text);
                writer.EndRecord();
            }

            return quoted[text] = record.ToString()[..^1];
        }
    }
}
