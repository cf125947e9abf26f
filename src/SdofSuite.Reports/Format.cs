using System.Globalization;
using SdofSuite.Fragility;
using SdofSuite.Signals;

namespace SdofSuite.Reports;

/// <summary>The words and rounded numbers that people read, shared by the terminal, the figures and the report.</summary>
internal static class Format
{
    /// <summary>Rounded to significant digits, with no exponent in the range that engineers write out.</summary>
    public static string Number(double value, int digits = 3)
    {
        string rounded = (value + 0.0).ToString($"G{digits}", CultureInfo.InvariantCulture);
        return Math.Abs(value) is >= 1e-5 and < 1e7
            ? double.Parse(rounded, CultureInfo.InvariantCulture).ToString("0.############", CultureInfo.InvariantCulture)
            : rounded;
    }

    public static string Fixed(double value, int decimals) => value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    public static string Count(double value) => value.ToString("#,0.##", CultureInfo.InvariantCulture);

    public static string Millimetres(double metres) => $"{Number(metres * 1000)} mm";

    /// <summary>An acceleration as a number of g.</summary>
    public static string InG(double acceleration) => Number(acceleration / Accelerogram.StandardGravity, 4);

    public static string Percent(double fraction, int digits = 3) => $"{Number(100 * fraction, digits)}%";

    public static string Counted(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Duration(double seconds) => seconds switch
    {
        < 90 => $"{Math.Max(1, Math.Round(seconds))} s",
        < 5400 => $"{Math.Round(seconds / 60)} min",
        _ => $"{Fixed(seconds / 3600, 1)} h",
    };

    public static string Status(FitStatus status) => status switch
    {
        FitStatus.Fitted => "fitted",
        FitStatus.Penalized => "penalised fit",
        FitStatus.NoExceedances => "no exceedances",
        FitStatus.AllExceeded => "all exceeded",
        FitStatus.SingleIntensity => "only one intensity",
        FitStatus.NotIncreasing => "does not rise with intensity",
        FitStatus.Separated => "outcomes do not overlap",
        FitStatus.TooFew => "too few values",
        _ => "fit did not converge",
    };

    /// <summary>A fit in a few words.</summary>
    public static string Curve(FragilityFit fit, double unitSize) => fit switch
    {
        { PoorlyDetermined: true } => $"poorly determined ({Count(Math.Round(fit.Exceedances))} of {Count(fit.Analyses)})",
        { Curve: { } curve } => $"median {Number(curve.Median / unitSize)}{(fit.MedianExtrapolated ? " (extrapolated)" : "")}, beta {Fixed(curve.Beta, 2)}"
            + (fit.Status == FitStatus.Penalized ? " (penalised fit)" : ""),
        { UpperBound: { } bound } => $"no curve, P < {Number(100 * bound.Probability, 2)}%",
        { LowerBound: { } bound } => $"no curve, P > {Number(100 * bound.Probability, 3)}%",
        _ => $"no curve: {Status(fit.Status)}",
    };

    public static string Interval(FragilityFit fit, double confidence, double unitSize) =>
        fit.Curve?.MedianInterval(confidence) is var (lower, upper) ? $"{Number(lower / unitSize)} to {Number(upper / unitSize)}" : "";

    public static string Shinozuka(FragilityFit fit) =>
        fit.GoodnessOfFit is { } test ? $"z = {Fixed(test.ShinozukaZ, 2)}, {(test.ShinozukaRejects ? "rejects" : "passes")}" : "";

    public static string Corrected(FragilityFit fit) => fit.GoodnessOfFit is not { } test ? ""
        : test.CorrectedP is double p ? $"p {(p < 0.001 ? "< 0.001" : $"= {Fixed(p, 3)}")}, {(test.CorrectedRejects ? "rejects" : "passes")}"
        : "not testable";
}
