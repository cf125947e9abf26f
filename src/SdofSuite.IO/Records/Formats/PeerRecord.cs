using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records.Formats;

/// <summary>PEER's AT2: a few lines of text, one with NPTS and DT, then any number of values on each line.</summary>
internal static partial class PeerRecord
{
    private const int LongestHeader = 20;
    private const int UsualCountLine = 3;

    /// <summary>In its usual place the line is claimed even if it is damaged.</summary>
    public static bool Recognises(RecordText text) => text.IndexOf(CountAndStep(), 0, LongestHeader) >= 0 || BothNames().IsMatch(text[UsualCountLine]);

    public static IReadOnlyList<RawChannel> Read(RecordText text)
    {
        const string Expected = "a sample count and a time step, as in 'NPTS= 4000, DT= 0.01 SEC'";
        int last = text.IndexOf(CountAndStep(), 0, LongestHeader) is >= 0 and int found ? found : throw text.Damaged(UsualCountLine, Expected);
        Match header = CountAndStep().Match(text[last]);
        double count = text.Number(last, header.Groups["count"].Value, Expected), step = text.Number(last, header.Groups["step"].Value, Expected);
        string[] titles = text.Lines(0, last);
        string? unit = RecordHeader.UnitIn(text.File, [.. titles, text[last]]);
        string name = last > 1 ? Component().Match(text[1]).Groups["name"].Value : "";

        // An azimuth settles the direction; any other name may still be a vertical's.
        bool? vertical = name.Length > 0 && name.All(char.IsAsciiDigit) ? false : null;
        return [new RawChannel(name, text.Samples(last + 1, text.End, null, count, last), unit, step, vertical) { Sensor = Sensor.In(titles) }];
    }

    /// <summary>The first NGA files put the numbers before their names. A comment belongs to plain text.</summary>
    [GeneratedRegex(
        @"^[^#%]*?(NPTS\s*[=:]\s*(?<count>[0-9]+)[\s,;]*DT\s*[=:]\s*(?<step>[-+.0-9ed]+)"
            + @"|DT\s*[=:]\s*(?<step>[-+.0-9ed]+)[\s,;a-z]*NPTS\s*[=:]\s*(?<count>[0-9]+))"
            + @"|^\s*(?<count>[0-9]+)[\s,]+(?<step>[-+.0-9ed]+)[\s,]+NPTS[\s,]+DT",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CountAndStep();

    [GeneratedRegex(@"^[^#%]*\bNPTS\b.*\bDT\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BothNames();

    /// <summary>The last field of the second line, before any note in brackets.</summary>
    [GeneratedRegex(@",\s*(?<name>[-A-Za-z0-9]{1,8})\s*(\(.*)?$")]
    private static partial Regex Component();
}
