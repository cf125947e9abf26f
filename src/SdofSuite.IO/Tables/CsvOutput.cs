using CsvHelper;

namespace SdofSuite.IO.Tables;

/// <summary>Writes CSV with exact numbers, empty cells for null, and text that a spreadsheet will not run as a formula.</summary>
internal static class CsvOutput
{
    public static void Write(TextWriter destination, string headings, IEnumerable<object?[]> rows)
    {
        using CsvWriter writer = CsvWriter.Create(destination, new CsvWriterOptions { NewLine = "\n", Injection = CsvInjection.Escape }, leaveOpen: true);
        foreach (object?[] row in rows.Prepend([.. headings.Split(',')]))
        {
            foreach (object? cell in row)
            {
                switch (cell)
                {
                    case double number: writer.WriteField(number + 0.0); break;
                    case int whole: writer.WriteField(whole); break;
                    case bool flag: writer.WriteField(flag ? "true" : "false"); break;
                    default: writer.WriteField((string?)cell ?? ""); break;
                }
            }

            writer.EndRecord();
        }
    }

    /// <summary>The time of a sample, free of binary noise.</summary>
    public static double TimeOf(int sample, double timeStep) => Numbers.Tidy(sample * timeStep, 12);
}
