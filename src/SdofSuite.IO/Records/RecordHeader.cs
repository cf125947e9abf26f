using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records;

/// <summary>What the free text above a record's numbers says of them.</summary>
internal static partial class RecordHeader
{
    /// <summary>What may stand between a key and its value. SHAKE's files and spreadsheets put quotes and separators there.</summary>
    private const string Gap = @"[\s:=,;|""]+";

    private const string Value = @"(?<value>([0-9]*[.,])?[0-9]+\.?(e[-+]?[0-9]+)?)";

    /// <summary>The unit of acceleration that they state; null if there is none. A velocity or displacement file is refused.</summary>
    public static string? UnitIn(TextFile file, IReadOnlyList<string> lines)
    {
        string? found = null, captioned = null;
        foreach ((int index, string line) in lines.Select(RecordText.Clip).Index())
        {
            string unit = Respell(StatedUnit.In(file, index + 1, UnitKey().Replace(line, " units ")));
            string caption = Respell(Caption().Match(line).Groups["unit"].Value);
            if (OtherSeries().IsMatch(line) || (found is null && IsVelocityOrLength(unit))
                || (found is null && captioned is null && IsVelocityOrLength(caption)))
            {
                throw NotAcceleration(file, index + 1, line);
            }

            found ??= Dimension.Acceleration.SizeOf(unit) is null ? null : unit;
            captioned ??= Dimension.Acceleration.SizeOf(caption) is null ? null : caption;
        }

        return found ?? captioned;
    }

    /// <summary>The word of a line such as "Units: counts", which is none of our units; null if there is no such line.</summary>
    public static string? StrangeUnitIn(IReadOnlyList<string> lines) => lines
        .Select(line => UnitStatement().Match(UnitKey().Replace(RecordText.Clip(line), " units: ")).Groups["unit"].Value)
        .FirstOrDefault(unit => unit != "" && !Dimension.IsAnyUnit(Respell(unit)));

    /// <summary>A unit without the full stop after it, and with the spellings of providers mended: "g.", "m/seg/seg", "gals".</summary>
    public static string Respell(string unit) => Plural().Replace(ForeignSecond().Replace(unit.Trim().TrimEnd('.'), "s"), "");

    /// <summary>From "dt = 0.01", "Time step (ms): 5" or "Sampling rate: 200 Hz", in s; null if no line gives it.</summary>
    public static double? StepIn(IReadOnlyList<string> lines)
    {
        if (First(Step(), lines) is var (step, unit))
        {
            return InSeconds(step, unit);
        }

        if (First(Rate(), lines) is not var (rate, rateUnit))
        {
            return null;
        }

        // A step is sometimes called a rate, as in "Sampling rate: 0.01 s".
        return rateUnit.ToUpperInvariant() switch
        {
            "" or "HZ" => 1 / rate,
            "KHZ" => 1 / (1000 * rate),
            _ => InSeconds(rate, rateUnit),
        };
    }

    /// <summary>From "NPTS = 4000" or "Number of points: 4000"; null if no line gives it.</summary>
    public static double? CountIn(IReadOnlyList<string> lines) => First(Count(), lines)?.Value;

    /// <summary>From "RecordLength(sec): 120" or "Record Duration  65.4 Sec.", in s; null if no line gives it.</summary>
    public static double? DurationIn(IReadOnlyList<string> lines) => First(Duration(), lines)?.Value;

    /// <summary>From "Scale factor: 0.1"; null if no line gives one.</summary>
    public static double? ScaleFactorIn(IReadOnlyList<string> lines) => First(ScaleFactor(), lines)?.Value;

    public static bool IsVelocityOrLength(string unit) => (Dimension.Velocity.SizeOf(unit) ?? Dimension.Length.SizeOf(unit)) is not null;

    public static InputException NotAcceleration(TextFile file, int lineNumber, string line) =>
        new(file.Place(lineNumber), $"{Names.Quote(line.Trim())} is not an acceleration record. Use the acceleration file of this recording.");

    private static double InSeconds(double time, string unit) => unit.StartsWith("ms", StringComparison.OrdinalIgnoreCase) ? time / 1000 : time;

    private static (double Value, string Unit)? First(Regex pattern, IReadOnlyList<string> lines)
    {
        Match? found = lines.Select(line => pattern.Match(RecordText.Clip(line))).FirstOrDefault(match => match.Success);
        if (found is null || !Numbers.TryParse(found.Groups["value"].Value.Replace(',', '.'), out double value))
        {
            return null;
        }

        return (Numbers.TryParse(found.Groups["divisor"].Value, out double divisor) ? value / divisor : value, found.Groups["unit"].Value);
    }

    [GeneratedRegex(@"^\W*(velocity|displacement)\s+(time|data)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherSeries();

    /// <summary>The word for units in other languages, within a key such as "AmplitudeUnit", or in a cell before its value.</summary>
    [GeneratedRegex(
        @"(\b(amplitude|acc(el(eration)?)?|data)[ _]?units?|\b(unidad(es?)?|unit[éeà]s?|einheit(en)?|birimi?)|单位|単位|單位)"
            + @"( de los datos)?\b([\s""]*[:=,;：])?"
            + @"|\bunits?[\s"":=]*[,;][\s""]*",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitKey();

    [GeneratedRegex(@"^\W*units?\s*[:=]\s*(?<unit>\p{L}[^\s,;(""]*)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitStatement();

    [GeneratedRegex("(?<=/)(seg(undos?)?|sek|sn)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ForeignSecond();

    [GeneratedRegex("(?<=^(gal|cm))s|(?<=^gal)es|(?<=^g)'s$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Plural();

    /// <summary>A line such as "Acceleration in g", "Velocity (cm/s)" or "acc: m/s2", with no value after it.</summary>
    [GeneratedRegex(
        @"^\W*(ground\s)?((acc|acel|veloc|displ)[\p{L} ]*?(\s[ie]n\s|[(\[])|acc(el(eration)?)?\s*:\s*)(?<unit>[%a-z][a-z0-9/^²*]*)[)\]]?[\s.,;""]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Caption();

    [GeneratedRegex(
        @"\b(dt|delta[ _]?t|time[ _]?(step|increment|interval)|sampl(e|ing)[ _]?(interval|period)|(intervalo|periodo|paso) de (muestreo|tiempo)"
            + @"|intervalo de amostragem|pas de temps|passo (temporale|di campionamento)|zeitschritt|abtastintervall"
            + @"|(?<=at )(equal(ly[- ]spaced)? )?(time )?intervals of|spaced at|delta(?=\s*[:=]\s*0?\.0))"
            + @"\s?([(\[_](?<unit>m?s)[a-z]*\.?[)\]]?)?" + Gap + Value + @"(/(?<divisor>[1-9][0-9]*))?\s*(?<unit>ms)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Step();

    [GeneratedRegex(
        @"\b(sampl(e|ing)[ _]?(rate|freq[a-z]*)|samples per sec(ond)?|fs(?=\s*[:=]\s*[0-9]{2})|(tasa|frecuencia) de muestreo"
            + "|taxa de amostragem|abtast(rate|frequenz)"
            + @"|fr[eé]quence d'[eé]chantillonnage|frequenza di campionamento)\s?([(\[_]((?<unit>k?hz|m?s(ec)?)|sps|[a-z0-9]+/s[a-z]*)[)\]]?)?"
            + Gap + Value + @"\s*((?<unit>khz|m?s(ec(onds?)?)?)\b(?!/))?|\b" + Value + @"\s*(sps|samples/s(ec)?)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Rate();

    [GeneratedRegex(
        @"\b(npts|ndata|n(umber|o\.?) of (points|samples|data( points)?)|n[uú]mero (total )?de (muestras|puntos|datos))" + Gap + "(?<value>[0-9]+)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Count();

    [GeneratedRegex(@"\b((scal(e|ing)|calibration|conversion)[ _]?factor|multiplier)" + Gap + Value, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ScaleFactor();

    [GeneratedRegex(@"\brecord[ _]?(length|duration)\s?(\(s(ec)?\))?" + Gap + Value, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Duration();
}
