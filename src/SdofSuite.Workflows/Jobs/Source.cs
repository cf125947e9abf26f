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

    private Source(string name, Accelerogram motion) : this(name, text: null) => Motion = motion;

    /// <summary>The path, or the name by which messages and results know content in memory.</summary>
    public string Name { get; }

    /// <summary>Null for a file on disk.</summary>
    public string? Text { get => field ??= Motion is null ? null : ArrayRecord.Write(Motion); private init; }

    /// <summary>Of a record that was given as an array. Most jobs take it as it is, so its text is made only on demand.</summary>
    internal Accelerogram? Motion { get; }

    internal bool IsOnDisk => Motion is null && Text is null;

    /// <summary>Of a table that this library wrote; null for the user's own text.</summary>
    internal TableOptions? KnownLayout { get; private init; }

    /// <summary>The study whose curves this table holds, for the rates that must come from its analyses.</summary>
    internal IFinishedRun? Run { get; private init; }

    /// <summary>A file or a folder. It is read when the job runs.</summary>
    [return: NotNullIfNotNull(nameof(path))]
    public static implicit operator Source?(string? path) => path is null ? null : new Source(path, text: null);

    /// <summary>What a file called <paramref name="name"/> would hold, such as TOML or CSV.</summary>
    public static Source FromText(string name, string text) => new(name, text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>A table with commas between its cells and points in its numbers, whatever a job says of the user's files.</summary>
    public static Source FromCsv(string name, string text) => OurTable(name, text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>One channel of an acceleration record, kept to the last bit. It counts as horizontal, whatever its name.</summary>
    public static Source FromRecord(string name, Accelerogram motion) => new(name, motion ?? throw new ArgumentNullException(nameof(motion)));

    /// <summary>The same from bare samples, which are copied.</summary>
    /// <param name="name">By which messages and results know it.</param>
    /// <param name="samples">At least two accelerations.</param>
    /// <param name="timeStep">Between them.</param>
    /// <param name="units">Of the samples: "g", "m/s2", "cm/s2" and so on.</param>
    /// <exception cref="InputException">A sample is not finite, or the time step or the unit is wrong.</exception>
    public static Source FromSamples(string name, ReadOnlySpan<double> samples, Amount timeStep, string units) =>
        new(name, ArrayRecord.Convert(name, samples, timeStep.Text, units));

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

    internal static Source OurTable(string name, string text, IFinishedRun? run = null) => new(name, text) { KnownLayout = TableOptions.Ours, Run = run };
}
