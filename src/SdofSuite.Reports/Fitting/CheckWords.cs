using SdofSuite.Fragility;

namespace SdofSuite.Reports.Fitting;

/// <summary>What tables and figures say of a curve that misses its data, or that rests on a fallback.</summary>
internal static class CheckWords
{
    public const string TestsKey =
        "The deviance test compares a curve with the share observed at each stripe, or in ten bins of intensity, allowing for weights and shared "
        + "motions, and rejects at 5%. Shinozuka's test and its corrected form, at 10%, look at one sum of squares, in which opposite gaps can cancel.";

    /// <summary>As <see cref="Format.Curve"/>, with any remarks in brackets.</summary>
    public static string Curve(FragilityFit fit, double unitSize) =>
        Format.Curve(fit, unitSize) + (Remarks(fit, points => $"{points} off") is string remarks ? $" ({remarks})" : "");

    /// <summary>A figure may be seen without its caption, so its legend spells the remarks out.</summary>
    public static string Legend(string label, FragilityFit fit) => FitReport.Join(label, Remarks(fit, points => $"misses its data by {points}"));

    public static string Deviance(FragilityFit fit) => fit.Misfit is { } test
        ? $"{Format.Number(test.Deviance)} on {test.Freedom} df, p {(test.P < 0.001 ? "" : "= ")}{FitWords.P(test.P)}, {(test.Rejects ? "rejects" : "passes")}"
        : "";

    public static string LargestGap(FragilityFit fit, Func<double, string> intensityText) => fit.Misfit?.Largest?.Describe(intensityText) ?? "";

    public static string Fallback(FragilityFit fit) => FitReport.Join(
        fit.FittedByCounts ? "fitted by counts" : null,
        fit.Fallback switch
        {
            null => null,
            CovarianceFallback.FewMotions => "band: few motions",
            CovarianceFallback.UniformOutcomes => "band: few mixed outcomes",
            _ => "band: no overlap",
        });

    public static string Shinozuka(FragilityFit fit) => BesideDeviance(Format.Shinozuka(fit), fit);

    public static string Corrected(FragilityFit fit) => BesideDeviance(Format.Corrected(fit), fit);

    /// <summary>The sentences that a figure's caption needs for its curves, each after a space.</summary>
    public static string Caption(IReadOnlyList<FragilityFit> fits)
    {
        string misfit = fits.Any(fit => fit is { Misfit.Largest: not null, PoorlyDetermined: false })
            ? " Where a curve misses its data, that is by percentage points that chance does not explain, and that no band covers."
            : "";
        string fallback = fits.Any(fit => fit is { Fallback: not null, PoorlyDetermined: false }) ? $" {Fallbacks.Consequence}" : "";
        string added = fits.Any(fit => fit.AddedUncertainty > 0) ? " The betas hold an added uncertainty, which the markers do not." : "";
        return added + misfit + fallback;
    }

    /// <summary>Null if there are none. A poorly determined curve is neither printed nor drawn, and needs none.</summary>
    private static string? Remarks(FragilityFit fit, Func<string, string> ofMisfit)
    {
        string remarks = FitReport.Join(
            fit.Misfit?.Largest is { } gap ? ofMisfit(Format.Counted(gap.Points, "point")) : null,
            fit.FittedByCounts ? "by counts" : null,
            fit.Fallback is null ? null : "fallback band");
        return remarks == "" || fit.PoorlyDetermined ? null : remarks;
    }

    /// <summary>A test that is blind to a misfit has not cleared the curve.</summary>
    private static string BesideDeviance(string verdict, FragilityFit fit) =>
        fit.Misfit is { Rejects: true } ? verdict.Replace("passes", "inconclusive", StringComparison.Ordinal) : verdict;
}
