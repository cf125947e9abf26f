using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records.Formats;

/// <summary>USGS SMC: 11 lines of text, 48 integers, 50 reals, comments, then one channel in cm/s2.</summary>
internal static partial class SmcRecord
{
    private const int IntegerLine = 11;
    private const int RealLine = 17;
    private const int CommentLine = 27;
    private const int UnknownInteger = -32768;
    private const double UnknownReal = 1e38;

    public static bool Recognises(RecordText text) => DataType().IsMatch(text[0]);

    /// <summary>The format numbers its header values from 1.</summary>
    public static IReadOnlyList<RawChannel> Read(RecordText text)
    {
        if (!text[0].Contains("ACCELEROGRAM", StringComparison.OrdinalIgnoreCase))
        {
            throw text.NotAcceleration(0);
        }

        double[] integers = text.HeaderBlock(IntegerLine, 6, 10, 48, "integers"), reals = text.HeaderBlock(RealLine, 10, 15, 50, "reals");
        double fromVertical = integers[13 - 1], count = integers[17 - 1], rate = reals[2 - 1];
        if (rate is <= 0 or > UnknownReal)
        {
            throw text.Error(RealLine, "the header gives no sampling rate, so the samples are at uneven times. Use the corrected file of this recording.");
        }

        int first = CommentLine;
        while (text[first].StartsWith('|'))
        {
            first++;
        }

        double[] values = text.Samples(first, text.End, 10, count, IntegerLine + 2);
        double[] peaks = [.. new[] { reals[30 - 1], reals[32 - 1] }.Select(Math.Abs).Where(peak => peak < UnknownReal)];
        text.CheckPeak(RealLine + 5, peaks.Length == 2 ? peaks.Max() : null, values);
        string name = Component().Match(text[5]).Groups[1].Value;
        bool? vertical = fromVertical == UnknownInteger ? null : fromVertical is 0 or 180;
        bool uncorrected = text[0].Contains("UNCORRECTED", StringComparison.OrdinalIgnoreCase);
        return [new RawChannel(name, values, "cm/s2", 1 / rate, vertical) { Uncorrected = uncorrected, Sensor = Sensor.In(text.Lines(0, first)) }];
    }

    [GeneratedRegex(
        @"^\s*[0-9]\s+((UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA|FOURIER AMPLITUDE)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DataType();

    [GeneratedRegex(@"component\s*=\s*(\S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Component();
}
