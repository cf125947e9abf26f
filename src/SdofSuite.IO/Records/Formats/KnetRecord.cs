using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records.Formats;

/// <summary>K-NET and KiK-net: 17 header lines, then counts that carry the instrument's offset. The sample count follows from the duration.</summary>
internal static partial class KnetRecord
{
    private const int HeaderLines = 17;

    /// <summary>KiK-net numbers its directions from 1: the borehole's three, then the surface's.</summary>
    private static readonly string[] KikDirections = ["NS1", "EW1", "UD1", "NS2", "EW2", "UD2"];

    /// <summary>India's PESMOS starts its files in the same way, but they are plain text under other keys.</summary>
    public static bool Recognises(RecordText text) => text[0].StartsWith("Origin Time", StringComparison.OrdinalIgnoreCase)
        && text[1].StartsWith("Lat.", StringComparison.OrdinalIgnoreCase)
        && text.IndexOf(PesmosKey(), 0, 2 * HeaderLines) < 0;

    public static IReadOnlyList<RawChannel> Read(RecordText text)
    {
        (int Line, double Value) Entry(Regex pattern, string key, string group = "value")
        {
            (int line, Match match) = text.Find(pattern, 0, HeaderLines, $"a readable line '{key}'");
            return (line, text.Number(line, match.Groups[group].Value, "a number"));
        }

        double rate = Entry(Rate(), "Sampling Freq(Hz)").Value;
        (int durationLine, double duration) = Entry(Duration(), "Duration Time(s)");
        (int scaleLine, double fullScale) = Entry(Scale(), "Scale Factor");
        double perCount = fullScale / Entry(Scale(), "Scale Factor", "counts").Value;
        if (perCount is not (> 0 and < 1e6))
        {
            throw text.Damaged(scaleLine, "a scale factor above zero");
        }

        string direction = text.Find(Direction(), 0, HeaderLines, "a readable line 'Dir.'").Match.Groups[1].Value;
        string name = direction is [>= '1' and <= '6' and char digit] ? KikDirections[digit - '1'] : direction;
        double[] counts = text.Samples(HeaderLines, text.End, null, Math.Round(duration * rate), durationLine);
        double[] gals = Array.ConvertAll(counts, count => count * perCount);
        RawChannel channel = new RawChannel(name, gals, "cm/s2", 1 / rate, Components.IsVertical(name)).WithoutMean();

        // Whole counts do not show a cut by their shape, but each is 8 wide with a space after it.
        if (!char.IsWhiteSpace(text.File.Text[^1]) && text[text.End - 1].Length % 9 != 8)
        {
            throw text.CutInNumber();
        }

        (int peakLine, double peak) = Entry(Peak(), "Max. Acc. (gal)");
        text.CheckPeak(peakLine, peak, channel.Values);
        bool inBorehole = KikDirections.Take(3).Contains(name.Replace("-", ""));
        return [channel with { Uncorrected = true, Sensor = inBorehole ? Sensor.Borehole : Sensor.Surface }];
    }

    [GeneratedRegex("^(Sampling Rate|Record Duration|Acceleration data)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PesmosKey();

    [GeneratedRegex(@"^Sampling Freq\(Hz\)\s*(?<value>[.0-9]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Rate();

    [GeneratedRegex(@"^Duration Time\(s\)\s*(?<value>[.0-9]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Duration();

    [GeneratedRegex(@"^Scale Factor\s*(?<value>[.0-9]+)\s*\(gal\)\s*/\s*(?<counts>\S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Scale();

    [GeneratedRegex(@"^Dir\.\s*(\S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Direction();

    [GeneratedRegex(@"^Max\. Acc\.\s*\(gal\)\s*(?<value>\S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Peak();
}
