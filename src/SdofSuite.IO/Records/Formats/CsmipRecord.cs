using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records.Formats;

/// <summary>
/// CSMIP V2: channels that each end in "/&amp;", with blocks of acceleration, velocity and displacement that state their own count and step.
/// One kind of V1 differs only in the line that starts its one block; the other, which RENADIC writes too, has a time for each sample.
/// </summary>
internal static partial class CsmipRecord
{
    private const int TextLines = 25;

    /// <summary>A channel that some of RENADIC's recorders add, which holds no motion.</summary>
    private const string AuxiliaryChannel = "INTC";

    public static bool Recognises(RecordText text) => Title().IsMatch(text[0]) && text.IndexOf(Channel(), 0, 12) >= 0;

    public static IReadOnlyList<RawChannel> Read(RecordText text)
    {
        if (!text[0].Contains("accelerogram", StringComparison.OrdinalIgnoreCase))
        {
            throw text.NotAcceleration(0);
        }

        List<RawChannel> channels = [];
        for (int from = 0, end = text.End; from < end;)
        {
            int to = text.Find(ChannelEnd(), from, end, "the '/&' that ends this channel").Index;
            channels.Add(ReadChannel(text, from, to) with { Sensor = Sensor.In(text.Lines(from, Math.Min(to, from + TextLines))) });
            from = to + 1;
        }

        // The channels of a recording also come as a file each, so only a file that starts with the first is expected to hold them all.
        if (text.IndexOf(ChannelCount(), 0, 12) is >= 0 and int line && Channel().Match(text[text.IndexOf(Channel(), 0, 12)]).Groups["number"].Value == "1")
        {
            // A recorder's fourth channel is an auxiliary one, which RENADIC counts even where it has left it out.
            int stated = (int)text.Number(line, ChannelCount().Match(text[line]).Groups[1].Value, "a count of channels");
            text.CheckChannelCount(channels.Count, stated == 4 && channels[0].Uncorrected ? 3 : stated);
        }

        if (channels.Count > 1 && channels[^1].Name == AuxiliaryChannel)
        {
            text.File.Notes.Add($"{text.File.Name}: passed over the channel {AuxiliaryChannel}, which is no component of the motion.");
            channels.RemoveAt(channels.Count - 1);
        }

        return channels;
    }

    private static RawChannel ReadChannel(RecordText text, int from, int to)
    {
        bool uncorrected = text[from].TrimStart().StartsWith("un", StringComparison.OrdinalIgnoreCase);
        string name = Spaces().Replace(text.Find(Channel(), from, to, "the line 'Chan ...'").Match.Groups["name"].Value.Trim(), " ");
        if (uncorrected && text.IndexOf(Block(), from, to) < 0)
        {
            return TimedChannel.Read(text, name, from, to);
        }

        (int start, Match block) = text.Find(Block(), from, to, "the line that starts the acceleration data");
        double[] values = ReadBlock(text, start, to, out int next);
        while (next < to)
        {
            ReadBlock(text, next, to, out next);
        }

        if (text.IndexOf(Block(), start + 1, to) is >= 0 and int second)
        {
            throw text.Damaged(second, "a '/&' before the next channel");
        }

        string unit = Unit().Match(text[start]) is { Success: true } stated
            ? stated.Groups[1].Value
            : throw text.Damaged(start, "the units of the acceleration");
        if (text.IndexOf(Peak(), from, start) is >= 0 and int line && Numbers.TryParse(Peak().Match(text[line]).Groups[1].Value, out double peak))
        {
            text.CheckPeak(line, peak, values);
        }

        double step = block.Groups["rate"].Success
            ? 1 / text.Number(start, block.Groups["rate"].Value, "a sampling rate")
            : text.Number(start, block.Groups["step"].Value, "a time step");
        return new RawChannel(name, values, unit, step, Components.IsVertical(name)) { Uncorrected = uncorrected };
    }

    private static double[] ReadBlock(RecordText text, int start, int channelEnd, out int next)
    {
        next = text.IndexOf(AnyBlock(), start + 1, channelEnd) is >= 0 and int found ? found : channelEnd;
        double count = text.Number(start, AnyBlock().Match(text[start]).Groups["count"].Value, "a sample count");
        return text.Samples(start + 1, next, FortranFormat.WidthIn(text[start]) ?? 10, count, start);
    }

    [GeneratedRegex(@"^\s*((un)?corrected accelerogram|response and fourier)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Title();

    [GeneratedRegex(@"^\s*chan(nel)?\s*(?<number>[0-9]+)\s*:(?<name>[^(]{0,12})", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Channel();

    [GeneratedRegex(@"\(\s*([0-9]{1,3})\s+chns of", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ChannelCount();

    [GeneratedRegex(@"^\s*/&")]
    private static partial Regex ChannelEnd();

    [GeneratedRegex(
        @"^\s*[0-9]+ (points of accel data equally spaced at\s*(?<step>[.0-9]+)|accelerogram points at\s*(?<rate>[.0-9]+))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Block();

    [GeneratedRegex(@"^\s*(?<count>[0-9]+) (points of \w+ data|accelerogram points)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AnyBlock();

    [GeneratedRegex(@"(?:units:|units of|, in)\s*([a-z][a-z0-9/]*)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unit();

    [GeneratedRegex(@"^\s*peak acceleration\s*=\s*(\S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Peak();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
