using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records.Formats;

/// <summary>BHRC's uncorrected V1: three components, each with 27 header lines, values 13 wide, and "/&amp;" at its end.</summary>
internal static partial class BhrcRecord
{
    private const int HeaderLines = 27;
    private const int RateLine = 21;
    private const int Width = 13;

    public static bool Recognises(RecordText text) => Title().IsMatch(text[0]);

    public static IReadOnlyList<RawChannel> Read(RecordText text)
    {
        RawChannel[] channels = [.. text.Sections(Title()).Select(section => ReadComponent(text, section.From, section.To))];
        text.CheckChannelCount(channels.Length, 3);
        return channels;
    }

    private static RawChannel ReadComponent(RecordText text, int from, int to)
    {
        (int Line, Match Match) Entry(Regex pattern, string what) => text.Find(pattern, from, from + HeaderLines, what);
        string name = Entry(Component(), "the line 'COMP'").Match.Groups[1].Value;
        string unit = Entry(Unit(), "the line 'UNITS ARE SECONDS AND'").Match.Groups[1].Value;
        (int countLine, Match size) = Entry(Size(), "the line 'NO. OF POINTS'");
        double count = text.Number(countLine, size.Groups["count"].Value, "a sample count");
        double duration = text.Number(countLine, size.Groups["duration"].Value, "a duration");
        int end = text.Find(DataEnd(), from, to, "the '/&' that ends this component").Index;
        if (text.IndexOf(DataEnd(), end + 1, to) >= 0)
        {
            throw text.Damaged(end + 1, "the first line of a component");
        }

        double[] values = text.Samples(from + HeaderLines, end, Width, count, countLine);

        // The duration is rounded, so the sampling rate gives the better step. The two must agree to within a sample.
        double rate = Numbers.TryParse(text[from + RateLine].Trim().Split(' ')[0], out double stated) && stated > 0 ? stated : count / duration;
        return Math.Abs(duration * rate - count) <= 1.5
            ? new RawChannel(name, values, unit, 1 / rate, Components.IsVertical(name)) { Uncorrected = true }.WithoutMean()
            : throw text.Error(countLine, $"this count and duration do not fit the header's {Numbers.Brief(rate)} samples a second. Download the file again.");
    }

    [GeneratedRegex(@"^\W*VOL1DS", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Title();

    [GeneratedRegex(@"^COMP\s+(\S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Component();

    [GeneratedRegex(@"^UNITS ARE SECONDS AND\s+(\S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unit();

    [GeneratedRegex(@"^NO\. OF POINTS\s*=\s*(?<count>[0-9]+)\s+DURATION\s*=\s*(?<duration>\S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Size();

    [GeneratedRegex(@"^\s*/&")]
    private static partial Regex DataEnd();
}
