using System.Globalization;
using SdofSuite.Loss;

namespace SdofSuite.Reports.Risk;

/// <summary>Annual rates as people read them. Two digits are all that a rate deserves.</summary>
internal static class RiskWords
{
    private const double RarestRate = 1e-9;

    public static string Rate(double rate) => rate is > 0 and < 0.0995 ? rate.ToString("0.0e0", CultureInfo.InvariantCulture) : Format.Number(rate, 2);

    /// <summary>The return period alone. One that is a whole number was typed, as 475 is, and keeps its digits.</summary>
    public static string Years(double rate) => rate < RarestRate ? "over 1e9"
        : Math.Abs(Math.Round(1 / rate) * rate - 1) < 1e-14 ? Format.Count(Math.Round(1 / rate))
        : Rounded(1 / rate);

    /// <summary>Such as "once in 770 years".</summary>
    public static string Once(double rate) => rate > 0.5 ? $"{Rounded(rate)} times a year" : $"once in {Years(rate)} years";

    public static string Chance(double rate, double years) => Poisson.Probability(rate, years) switch
    {
        > 0 and < 1e-5 => "<0.001%",
        > 0.99 => ">99%",
        double probability => Format.Percent(probability, 2),
    };

    /// <summary>The rate, or the bound that stands for it.</summary>
    public static string RateOrBound(RiskEstimate estimate) => estimate switch
    {
        { Rate: double rate } => Rate(rate),
        { Upper: double upper } => $"under {Rate(upper)}",
        { Lower: double lower } => $"over {Rate(lower)}",
        _ => "no curve",
    };

    public static string Interval(RiskEstimate estimate) =>
        estimate is { Rate: not null, Lower: double lower, Upper: double upper } ? $"{Rate(lower)} to {Rate(upper)}" : "";

    public static string Share(double share) => share < 0.005 ? "<1%" : $"{Format.Fixed(100 * share, 0)}%";

    /// <summary>Such as "2.7 times".</summary>
    public static string Times(double ratio) => ratio >= 1e4 ? "over 10,000 times" : $"{Rounded(ratio)} times";

    public static string Of(Verdict? verdict) => verdict?.ToString().ToLowerInvariant() ?? "";

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IReadOnlyList<string> names) =>
        names.Count == 1 ? names[0] : $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}";

    private static string Rounded(double value) =>
        value >= 1000 ? Format.Count(Numerics.Rounding.ToDigits(value, 2)) : Format.Number(value, 2);
}
