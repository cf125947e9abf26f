using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records;

/// <summary>The words for time, acceleration, velocity and displacement in the languages that records come in.</summary>
internal static partial class ColumnNames
{
    public static bool IsTime(string name) => Time().IsMatch(name.Trim());

    public static bool IsAcceleration(string name) => Acceleration().IsMatch(name);

    public static bool IsVelocityOrDisplacement(string name) => VelocityOrDisplacement().IsMatch(name) && !IsAcceleration(name);

    /// <summary>The names by which release 0.2.0 passed a column over.</summary>
    public static bool IsEnglishVelocityOrDisplacement(string name) => EnglishVelocityOrDisplacement().IsMatch(name);

    [GeneratedRegex("^(ground[ _])?(vel|dis)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex EnglishVelocityOrDisplacement();

    [GeneratedRegex(
        "^(t|time|tiempo|tempo|temps|timp|zeit|tijd|tid|czas|zaman|waktu|время|χρόνος|时间|時間|時刻|시간|زمان)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Time();

    [GeneratedRegex(
        @"(?<!\p{L})(acc|ac[eé]l|beschl|versnel|[iİ]vme|przysp|percepat|ускор|επιτ[αά]χ|شتاب)|加速度|가속도",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Acceleration();

    [GeneratedRegex(
        @"^(ground[ _]?|boden)?(vel|dis|speed|vite[sz]|geschw|snelh|h[ıiý]z(?!\p{L})|pr[eę]dk|kecepat|скор|ταχ[υύ]τ|سرعت"
            + @"|desp|desl|d[eé]pl|spost|versch|weg(?!\p{L})|auslenk|verplaat|yer[ _]?de|przemie|perpind"
            + "|перемещ|смещ|μετα[κτ]|جابج|تغییر)"
            + @"|(?<!\p{L})(veloc|displ)\p{L}*$|速度|位移|変位|變位|속도|변위",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex VelocityOrDisplacement();
}
