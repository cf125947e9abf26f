using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records.Formats;

/// <summary>COSMOS 1.20: series that each have text, integer, real, comment and data blocks, and each block states its own size and format.</summary>
internal static partial class CosmosRecord
{
    private const int Azimuth = 54;
    private const int StepInMilliseconds = 62;
    private const int Peak = 64;

    public static bool Recognises(RecordText text) => Title().IsMatch(text[0]);

    /// <summary>A file may hold the velocity and displacement of each channel as well.</summary>
    public static IReadOnlyList<RawChannel> Read(RecordText text)
    {
        RawChannel[] channels = [.. text.Sections(Title()).Select(section => ReadSeries(text, section.From, section.To)).OfType<RawChannel>()];
        return channels.Length > 0 ? channels : throw text.NotAcceleration(0);
    }

    /// <summary>Null for a whole series of something other than acceleration.</summary>
    private static RawChannel? ReadSeries(RecordText text, int from, int to)
    {
        double[] integers = HeaderBlock(text, Integers(), from, to, "integers"), reals = HeaderBlock(text, Reals(), from, to, "reals");
        (int start, Match data) = text.Find(Data(), from, to, "the line that starts the data");
        int end = text.IndexOf(DataEnd(), start, to) is >= 0 and int closing ? closing : to;
        if (text.IndexOf(Text(), end + 1, to) is >= 0 and int stray)
        {
            throw text.Damaged(stray, "the first line of a series");
        }

        double[] values = text.Samples(
            start + 1, end, FortranFormat.WidthIn(text[start]), text.Number(start, data.Groups["count"].Value, "a sample count"), start);
        string unit = data.Groups["unit"].Value;
        if (!data.Groups["kind"].Value.Contains("acc", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        if (unit.StartsWith("count", StringComparison.OrdinalIgnoreCase))
        {
            throw text.Error(start, "the data are raw counts (V0), not accelerations. Use the V1 or V2 file of this recording.");
        }

        double step = reals.ElementAtOrDefault(StepInMilliseconds - 1) is > 0 and double milliseconds
            ? milliseconds / 1000
            : throw text.Error(
                from, $"real header value {StepInMilliseconds} gives no time step, so the samples may be uneven. Use the corrected file of this recording.");
        text.CheckPeak(from, reals.ElementAtOrDefault(Peak - 1) is not -999 and double peak ? peak : null, values);

        // Codes 400 to 402 are up, down and vertical. A file that was made from a seismic network's data may name the channel only at its end.
        string direction = text.IndexOf(Direction(), from, start) is >= 0 and int line ? Direction().Match(text[line]).Groups[1].Value.Trim() : "";
        string code = DataEnd().Match(text[end]).Groups["code"].Value;
        string name = code != "" && direction.ToUpperInvariant() is "" or "OTHER" ? code : direction;
        bool vertical = integers.ElementAtOrDefault(Azimuth - 1) is >= 400 and <= 402 || Components.IsVertical(name);
        bool uncorrected = !text[from].TrimStart().StartsWith("corrected", StringComparison.OrdinalIgnoreCase);
        return new RawChannel(name, values, unit, step, vertical) { Uncorrected = uncorrected, Sensor = Sensor.In(text.Lines(from, start)) };
    }

    private static double[] HeaderBlock(RecordText text, Regex start, int from, int to, string what)
    {
        (int line, Match block) = text.Find(start, from, to, $"the line that starts the header's {what}");
        int Whole(string group) => (int)text.Number(line, block.Groups[group].Value, "a count");
        return text.HeaderBlock(
            line + 1, Whole("lines"), FortranFormat.WidthIn(text[line]) ?? throw text.Damaged(line, "a Fortran format"), Whole("count"), what);
    }

    [GeneratedRegex(@"\(\s*Format v[0-9.]+ with\s+[0-9]+ text lines", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Title();

    [GeneratedRegex(
        @"^\s*(?<count>[0-9]{1,4}) Integer.header values follow on\s*(?<lines>[0-9]{1,4})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Integers();

    [GeneratedRegex(@"^\s*(?<count>[0-9]{1,4}) Real.header values follow on\s*(?<lines>[0-9]{1,4})", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Reals();

    [GeneratedRegex(
        @"^\s*(?<count>[0-9]+)\s(?<kind>[a-z. ]+)(pts|points).*units\s*=\s*(?<unit>[^\s(,]+)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Data();

    [GeneratedRegex(
        @"^[\s/&-]*End.of.data(\s+for\s+(Chan)?\s*(\S*?\.)??(?<code>[A-Z]{2}[A-Z0-9])\b)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DataEnd();

    [GeneratedRegex(@"^\s*Sta Cha.{0,6}:([^(:]*)\(", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Direction();

    [GeneratedRegex(@"\S")]
    private static partial Regex Text();
}
