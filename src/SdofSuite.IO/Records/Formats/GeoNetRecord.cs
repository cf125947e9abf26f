using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records.Formats;

/// <summary>
/// GeoNet's V2A, and the uncorrected V1A: three components, each with 16 lines of text, 40 integers and 60 reals. Acceleration in mm/s2,
/// velocity and displacement follow with nothing between them, so only the header's counts tell them apart.
/// </summary>
internal static partial class GeoNetRecord
{
    private const int TextLines = 16;
    private const int HeaderLines = 26;
    private const int Width = 8;
    private const int ValuesPerLine = 10;

    public static bool Recognises(RecordText text) => Title().IsMatch(text[0]) && text[1].StartsWith("Site", StringComparison.OrdinalIgnoreCase);

    public static IReadOnlyList<RawChannel> Read(RecordText text)
    {
        RawChannel[] channels = [.. text.Sections(Title()).Select(section => ReadComponent(text, section.From, section.To))];
        text.CheckChannelCount(channels.Length, 3);
        return channels;
    }

    private static RawChannel ReadComponent(RecordText text, int from, int to)
    {
        (int Line, Match Match) Entry(Regex pattern, string what) => text.Find(pattern, from, from + TextLines, what);
        (int countLine, Match points) = Entry(Points(), "the line 'Number of points'");
        (int stepLine, Match interval) = Entry(Interval(), "the line with the time step");
        string name = Entry(Component(), "the line 'Component'").Match.Groups[1].Value;
        double[] integers = text.HeaderBlock(from + TextLines, 4, Width, 40, "integers"), reals = text.HeaderBlock(from + TextLines + 4, 6, Width, 60, "reals");

        // Integers 34 to 36 count the accelerations, the velocities and the displacements.
        double count = text.Number(countLine, points.Groups[1].Value, "a sample count");
        int dataEnd = (int)Math.Min(to, from + HeaderLines + Math.Ceiling(count / ValuesPerLine));
        double[] values = text.Samples(from + HeaderLines, dataEnd, Width, count, countLine);
        if (integers[34 - 1] != count)
        {
            throw text.Error(countLine,
                $"the header gives {Numbers.Exact(count)} samples here, but {Numbers.Exact(integers[34 - 1])} among its integers. Download the file again.");
        }

        text.Samples(dataEnd, to, Width, integers[35 - 1] + integers[36 - 1], from + TextLines + 3);

        if (text.IndexOf(RawUnit(), from, from + TextLines) is >= 0 and int unitLine
            && text.Number(unitLine, RawUnit().Match(text[unitLine]).Groups[1].Value, "a unit") != 1)
        {
            throw text.Error(unitLine, "the readings are scaled by a factor. Use the corrected file (V2A) of this recording.");
        }

        if (text.IndexOf(Peak(), from, from + TextLines) is >= 0 and int peakLine
            && Numbers.TryParse(Peak().Match(text[peakLine]).Groups[1].Value, out double peak))
        {
            text.CheckPeak(peakLine, peak, values);
        }

        // The text rounds the step to three decimals; real 26 has four.
        double printed = text.Number(stepLine, interval.Groups["step"].Value, "a time step");
        double step = Math.Abs(reals[26 - 1] - printed) < 6e-4 ? reals[26 - 1] : printed;
        bool uncorrected = text[from].StartsWith("un", StringComparison.OrdinalIgnoreCase);
        return new RawChannel(name, values, "mm/s2", step, Components.IsVertical(name)) { Uncorrected = uncorrected };
    }

    [GeneratedRegex("^(un)?corrected accelerogram", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Title();

    [GeneratedRegex(@"^Number of points\s*([0-9]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Points();

    [GeneratedRegex(@"\sat\s+(?<step>[.0-9]+)\s*s(ec)? intervals|intervals of\s*(?<step>[.0-9]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Interval();

    [GeneratedRegex(@"^Component\s+(\S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Component();

    [GeneratedRegex(@"in units of\s*([.0-9]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RawUnit();

    [GeneratedRegex(@"^Acceleration:\s*peak\s*(\S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Peak();
}
