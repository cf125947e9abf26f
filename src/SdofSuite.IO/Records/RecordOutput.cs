using System.Globalization;
using System.Text.RegularExpressions;
using SdofSuite.Signals;

namespace SdofSuite.IO.Records;

internal enum OutputFormat
{
    Csv,
    At2,

    /// <summary>One value on each line and nothing else, as OpenSees reads with a Path time series.</summary>
    Column,
}

/// <summary>Writes single channels in a format and a unit of acceleration that other programs read.</summary>
internal sealed partial class RecordOutput
{
    private const int At2ValuesPerLine = 5;

    private readonly OutputFormat format;
    private readonly double size;

    /// <summary>Without a <paramref name="unit"/>, AT2 is in g and the others are in m/s². Faults are argument exceptions.</summary>
    public RecordOutput(OutputFormat format, string? unit)
    {
        this.format = format;
        size = Dimension.Acceleration.RequireSize(unit ?? (format == OutputFormat.At2 ? "g" : "m/s2"));
        Unit = Dimension.Acceleration.Units.First(known => known.Size == size).Symbol;
        if (format == OutputFormat.At2 && Unit != "g")
        {
            throw new ArgumentException("an AT2 file is always in g, and other programs take it so. Drop this flag, or choose another format.");
        }
    }

    public string Unit { get; }

    /// <summary>A bare column cannot state its time step or its unit, so its name does.</summary>
    public string FileName(string source, RecordChannel channel)
    {
        string stem = Unsafe().Replace(Path.GetFileNameWithoutExtension(source), "_"), label = Label(channel);
        string name = $"{stem[..Math.Min(stem.Length, 120)]}-{label}";
        return format switch
        {
            OutputFormat.At2 => $"{name}.AT2",
            OutputFormat.Csv => $"{name}.csv",
            _ => $"{name}-dt{Numbers.Exact(channel.Motion.TimeStep)}s-{Unit.Replace("%", "pct").Replace('/', '_')}.txt",
        };
    }

    /// <summary><paramref name="steps"/> say what was done to the motion since it was read from <paramref name="source"/>.</summary>
    public void Write(TextWriter destination, string source, RecordChannel channel, IReadOnlyList<string> steps)
    {
        Accelerogram motion = channel.Motion;
        string origin = Unsafe().Replace(Path.GetFileName(source), "_"), history = steps.Count == 0 ? "as read" : string.Join("; ", steps);
        if (channel.Sensor is { InBorehole: true } sensor)
        {
            history += $". {sensor.Statement}";
        }

        IEnumerable<double> values = motion.Values.Select(value => size == 1 ? value : Numbers.Tidy(value / size));
        if (format == OutputFormat.Csv)
        {
            destination.Write($"# {origin}, {Label(channel)}: {history}\n");
            CsvOutput.Write(destination, $"time [s],acceleration {Label(channel)} [{Unit}]",
                values.Select((value, i) => new object?[] { CsvOutput.TimeOf(i, motion.TimeStep), value }));
            return;
        }

        if (format == OutputFormat.At2)
        {
            // OpenSees's ReadSMDFile.tcl finds the step only if a single space stands before it.
            string step = motion.TimeStep.ToString("0.0000###########", CultureInfo.InvariantCulture);
            destination.Write($"SdofSuite: {history}\n{origin}, {Label(channel)}\nACCELERATION TIME SERIES IN UNITS OF G\n");
            destination.Write($"NPTS= {motion.Count,6}, DT= {step} SEC\n");
        }

        IEnumerable<string> lines = format == OutputFormat.Column
            ? values.Select(Numbers.Exact)
            : values.Select(At2Field).Chunk(At2ValuesPerLine).Select(fields => string.Concat(fields));
        foreach (string line in lines)
        {
            destination.Write($"{line}\n");
        }
    }

    /// <summary>A third digit in the exponent would make the fields touch.</summary>
    private static string At2Field(double value) => (Math.Abs(value) < 1e-99 ? 0 : value).ToString("0.0000000E+00", CultureInfo.InvariantCulture).PadLeft(15);

    /// <summary>Short enough for an AT2 header, and such that a vertical channel is still read as one.</summary>
    private static string Label(RecordChannel channel)
    {
        string name = string.Concat(channel.Name.Where(char.IsAsciiLetterOrDigit));
        return channel.Vertical && !(Components.IsVertical(name) && name.Length <= 8) ? "UP" : name.Length is 0 or > 8 ? $"CH{channel.Number}" : name;
    }

    [GeneratedRegex(@"[^\p{L}0-9._-]")]
    private static partial Regex Unsafe();
}
