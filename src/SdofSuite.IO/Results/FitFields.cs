using System.Text.Json.Nodes;
using SdofSuite.Fragility;

namespace SdofSuite.IO.Results;

/// <summary>The fields of a fit, named once for CSV and JSON. What does not exist is null.</summary>
internal static class FitFields
{
    public static string Headings { get; } = string.Join(',', Of(new FragilityFit(), 0.9).Select(entry => entry.Name));

    /// <summary>Of <see cref="Checks"/>, which end a row of CSV.</summary>
    public static IReadOnlyList<string> CheckNames { get; } = [.. Checks(new FragilityFit(), 0.9).Select(entry => entry.Name)];

    public static IEnumerable<object?> Cells(FragilityFit fit, double confidence) => Of(fit, confidence).Select(field => field.Value);

    /// <summary>Adds the fields after those that <paramref name="curve"/> already has.</summary>
    public static JsonObject AddTo(JsonObject curve, FragilityFit fit, double confidence) =>
        Checks(fit, confidence).AddTo(Of(fit, confidence).AddTo(curve));

    /// <summary>Whether the curve follows its data, whether anything stood in for the estimator that was asked for, and what was added to its beta.</summary>
    public static FieldList Checks(FragilityFit fit, double confidence) =>
    [
        ("deviance", fit.Misfit?.Deviance),
        ("deviance_df", fit.Misfit?.Freedom),
        ("deviance_p", fit.Misfit?.P),
        ("deviance_rejects", fit.Misfit?.Rejects),
        ("misfit", fit.Misfit?.IsLarge),
        ("misfit_gap", fit.Misfit?.Largest?.Size),
        ("misfit_im", fit.Misfit?.Largest?.Intensity),
        ("band_excludes_data", fit.Misfit is null ? null : fit.BandExcludesData(confidence)),
        ("covariance_fallback", fit.Fallback is { } fallback ? Names.Of(fallback) : null),
        ("fitted_by_counts", fit.Curve is null ? null : fit.FittedByCounts),
        ("beta_sample", fit.SampleCurve?.Beta),
        ("added_uncertainty", fit.AddedUncertainty),
    ];

    public static FieldList Of(FragilityFit fit, double confidence)
    {
        CurveCovariance? covariance = fit.Curve?.Covariance;
        return
        [
            ("status", Names.Of(fit.Status)),
            ("median", fit.Curve?.Median),
            ("beta", fit.Curve?.Beta),
            ("median_extrapolated", fit.Curve is null ? null : fit.MedianExtrapolated),
            ("poorly_determined", fit.Curve is null ? null : fit.PoorlyDetermined),
            ("confidence", confidence),
            ("median_lower", fit.Curve?.MedianInterval(confidence)?.Lower),
            ("median_upper", fit.Curve?.MedianInterval(confidence)?.Upper),
            ("var_ln_median", covariance?.LnMedianVariance),
            ("cov_ln_median_beta", covariance?.Covariance),
            ("var_beta", covariance?.BetaVariance),
            ("covariance_method", covariance is null ? null : Names.Of(covariance.Method)),
            ("analyses", fit.Analyses),
            ("exceedances", fit.Exceedances),
            ("im_lowest", fit.Range.Lowest),
            ("im_highest", fit.Range.Highest),
            ("upper_bound", fit.UpperBound?.Probability),
            ("lower_bound", fit.LowerBound?.Probability),
            ("bound_im", (fit.UpperBound ?? fit.LowerBound)?.Intensity),
            ("log_likelihood", fit.LogLikelihood),
            ("shinozuka_z", fit.GoodnessOfFit?.ShinozukaZ),
            ("shinozuka_rejects", fit.GoodnessOfFit?.ShinozukaRejects),
            ("corrected_z", fit.GoodnessOfFit?.CorrectedZ),
            ("corrected_p", fit.GoodnessOfFit?.CorrectedP),
        ];
    }
}
