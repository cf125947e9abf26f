using System.Diagnostics.CodeAnalysis;
using SdofSuite.IO.Records.Formats;
using SdofSuite.Signals;

namespace SdofSuite.Workflows;

/// <summary>
/// An input of a job: a file on disk, or the same content in memory. Both pass through the same readers and checks.
/// A string converts to the file of that path.
/// </summary>
public sealed class Source
{
    private Source(string name, string? text)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        Text = text;
    }

    /// <summary>The path, or the name by which messages and results know content in memory.</summary>
    public string Name { get; }

    /// <summary>Null for a file on disk.</summary>
    public string? Text { get; }

    /// <summary>Of a table that this library wrote; null for the user's own text.</summary>
    internal TableOptions? KnownLayout { get; private init; }

    /// <summary>A file or a folder. It is read when the job runs.</summary>
    [return: NotNullIfNotNull(nameof(path))]
    public static implicit operator Source?(string? path) => path is null ? null : new Source(path, null);

    /// <summary>What a file called <paramref name="name"/> would hold, such as TOML or CSV.</summary>
    public static Source FromText(string name, string text) => new(name, text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>One channel of an acceleration record, kept to the last bit. It counts as horizontal, whatever its name.</summary>
    public static Source FromRecord(string name, Accelerogram motion) => new(name, ArrayRecord.Write(motion));

    /// <summary>A table of numbers, such as a cyclic test. A heading states its unit, as in "force [kN]".</summary>
    public static Source FromColumns(string name, params (string Heading, IReadOnlyList<double> Values)[] columns)
    {
        int[] lengths = [.. columns.Select(column => column.Values.Count).Distinct()];
        if (lengths is not [int rows])
        {
            throw new InputException(name, $"the columns have {string.Join(" and ", lengths.DefaultIfEmpty())} values. Give columns of one length.");
        }

        string Quoted(string heading) => $"\"{heading.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        string Row(int row) => string.Join(',', columns.Select(column => Numbers.Exact(column.Values[row])));
        string headings = string.Join(',', columns.Select(column => Quoted(column.Heading)));
        return OurTable(name, $"{headings}\n{string.Join('\n', Enumerable.Range(0, rows).Select(Row))}\n");
    }

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    internal static Source OurTable(string name, string text) => new(name, text) { KnownLayout = TableOptions.Ours };
}
