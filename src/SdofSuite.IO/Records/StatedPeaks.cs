using System.Text.RegularExpressions;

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
            // A number is in the unit that follows it, or else in the first on the line.
            string statement = Key().Match(line).Groups["rest"].Value;
            string? first = Word().Matches(statement).Select(word => UnitOf(word.Value)).FirstOrDefault(unit => unit is not null);
            IEnumerable<StatedPeaks> byUnit =
                from number in Number().Matches(statement)
                let unit = UnitOf(number.Groups["unit"].Value) ?? first
                let peak = Parse(number)
                where unit is not null && peak.Value > 0
                group peak by unit into peaks
                select new StatedPeaks(index + 1, peaks.Key, [.. peaks]);
            foreach (StatedPeaks stated in byUnit)
            {
                yield return stated;
            }
        }
    }

    /// <summary><paramref name="peak"/> is in this line's unit.</summary>
    public bool Include(double peak) => Peaks.Any(stated => Math.Abs(stated.Value - peak) <= Tolerance * peak + stated.Rounding);

    private static string? UnitOf(string word) => Dimension.Acceleration.SizeOf(RecordHeader.Respell(word)) is null ? null : RecordHeader.Respell(word);

    private static (double Value, double Rounding) Parse(Match number)
    {
        double lastPlace = number.Groups["exponent"].Success ? 0 : Math.Pow(10, -number.Groups["decimals"].Length);
        return Numbers.TryParse(number.Value.Replace(',', '.'), out double value) ? (value, Math.Min(lastPlace / 2, value / 5)) : default;
    }

    /// <summary>The statement ends where the peak's time or another measure begins.</summary>
    [GeneratedRegex(
        @"\b(pga|(peak|max(imum)?\.?) (ground )?acc(el(eration)?)?|acel(eraci[oó]n)?\.? m[aá]x(ima)?)(?![a-z])"
            + @"(?<rest>.*?)(\b(at|time|pg[vd]|dt|by)\b|@|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Key();

    [GeneratedRegex(@"[%a-z][a-z0-9/^²*]*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Word();

    [GeneratedRegex(
        @"(?<![a-z0-9/^*.])([0-9]*\.(?<decimals>[0-9]+)|[0-9]+(,(?<decimals>[0-9]+)(?![.0-9]))?)(?<exponent>e[-+]?[0-9]+)?"
            + @"(?=\s*(?<unit>[%a-z][a-z0-9/^²*]*)|)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Number();
}
