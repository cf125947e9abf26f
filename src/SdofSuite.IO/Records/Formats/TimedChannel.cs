using System.Text.RegularExpressions;
using SdofSuite.Signals;

namespace SdofSuite.IO.Records.Formats;

/// <summary>A channel of the V1 files of RENADIC and early CSMIP: 27 header lines, then pairs of time and acceleration in fields 7 wide.</summary>
internal static partial class TimedChannel
{
    private const int TextLines = 13;
    private const int HeaderLines = 27;
    private const int Width = 7;

    /// <summary>Times are printed to the millisecond.</summary>
    private const double LastPlace = 0.001;

    public static RawChannel Read(RecordText text, string name, int from, int to)
    {
        (int countLine, Match points) = text.Find(Points(), from, from + TextLines, "the line 'NO. OF POINTS'");
        (int unitLine, Match units) = text.Find(Units(), from, from + TextLines, "the line 'UNITS OF UNCOR ACCEL'");
        double count = text.Number(countLine, points.Groups["count"].Value, "a sample count");
        double[] pairs = text.Values(from + HeaderLines, to, Width);
        if (pairs.Length != 2 * count || count < 2)
        {
            throw text.WrongCount(countLine, count, pairs.Length / 2);
        }

        double[] times = [.. pairs.Where((_, i) => i % 2 == 0)], values = [.. pairs.Where((_, i) => i % 2 == 1)];
        int pairsPerLine = text.Values(from + HeaderLines, from + HeaderLines + 1, Width).Length / 2;
        double step = EvenTimes.StepOf(times, LastPlace, (sample, problem) => text.Error(
            from + HeaderLines + sample / Math.Max(1, pairsPerLine),
            $"{problem} This uncorrected record has samples at uneven times. Use the corrected file (V2) of this recording."));

        // The header's peak is in g, whatever the samples are in.
        string unit = RecordHeader.Respell(units.Groups["unit"].Value);
        if (Dimension.Acceleration.SizeOf(unit) is double size && Numbers.TryParse(units.Groups["peak"].Value, out double peak))
        {
            text.CheckPeak(unitLine, peak, Array.ConvertAll(values, value => value * size / Accelerogram.StandardGravity));
        }

        return new RawChannel(name, values, unit, step, Components.IsVertical(name)) { Uncorrected = true };
    }

    [GeneratedRegex(@"^\s*NO\. OF POINTS\s*=\s*(?<count>[0-9]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Points();

    [GeneratedRegex(
        @"^\s*UNITS .*ARE SEC(ONDS)? AND\s+(?<unit>\S+)(\s+MAX\s*=\s*(?<peak>\S+)\s*G\b)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Units();
}
