using System.Text.RegularExpressions;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;

namespace SdofSuite.IO.Records;

/// <summary>
/// A header line such as "Peak Acceleration (g) = .102". Its unit need not be that of the samples, but it is if their peak is the same number.
/// </summary>
/// <param name="Line">Counted from 1.</param>
/// <param name="Unit">Of acceleration.</param>
/// <param name="Peaks">The magnitudes on the line, each with half of its last printed place.</param>
internal sealed partial record StatedPeaks(int Line, string Unit, IReadOnlyList<(double Value, double Rounding)> Peaks)
{
    /// <summary>The provider may have taken its peak before rounding or filtering the samples.</summary>
    private const double Tolerance = 0.02;

    public static IEnumerable<StatedPeaks> In(IReadOnlyList<string> header)
    {
        foreach ((int index, string line) in header.Select(RecordText.Clip).Index())
        {
            string statement = Key().Match(line).Groups["rest"].Value;
            string? unit = Word().Matches(statement)
                .Select(word => RecordHeader.Respell(word.Value))
                .FirstOrDefault(word => Dimension.Acceleration.SizeOf(word) is not null);
            (double, double)[] peaks = [.. Number().Matches(statement).Select(Parse).Where(peak => peak.Value > 0)];
            if (unit is not null && peaks.Length > 0)
            {
                yield return new StatedPeaks(index + 1, unit, peaks);
            }
        }
    }

    /// <summary><paramref name="peak"/> is in this line's unit.</summary>
    public bool Include(double peak) => Peaks.Any(stated => Math.Abs(stated.Value - peak) <= Tolerance * peak + stated.Rounding);

    private static (double Value, double Rounding) Parse(Match number)
    {
        double lastPlace = number.Groups["exponent"].Success ? 0 : Math.Pow(10, -number.Groups["decimals"].Length);
        return Numbers.TryParse(number.Value.Replace(',', '.'), out double value) ? (value, Math.Min(lastPlace / 2, value / 5)) : default;
    }

    [GeneratedRegex(
        @"\b(pga|(peak|max(imum)?\.?) (ground )?acc(el(eration)?)?|acel(eraci[oó]n)?\.? m[aá]x(ima)?)(?![a-z])(?<rest>.*)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Key();

    [GeneratedRegex(@"[%a-z][a-z0-9/^²*]*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Word();

    [GeneratedRegex(
        @"(?<![a-z0-9/^*.])([0-9]*\.(?<decimals>[0-9]+)|[0-9]+(,(?<decimals>[0-9]+)(?![.0-9]))?)(?<exponent>e[-+]?[0-9]+)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Number();
}
