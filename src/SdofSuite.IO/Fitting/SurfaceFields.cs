using System.Text.Json.Nodes;
using SdofSuite.Fragility.Capacities;
using SdofSuite.IO.Results;

namespace SdofSuite.IO.Fitting;

/// <summary>The fields of fragility surfaces, for CSV and JSON.</summary>
internal static class SurfaceFields
{
    public static FieldList Row(FragilitySurface surface) =>
        [.. Identity(surface), .. Of(surface.Regression).Prefixed(surface.Regression.Method), .. Of(surface.Likelihood).Prefixed(surface.Likelihood.Method)];

    public static IEnumerable<FieldList> Windows(FragilitySurface surface) =>
        surface.Regression.Windows.Select(window => new FieldList([("name", surface.Set.Name), ("group", surface.Set.Group), .. Of(window)]));

    /// <summary>The group tells the sections and methods apart, so that each group holds one curve for each damage state.</summary>
    public static IEnumerable<FieldList> Curves(FragilitySurface surface, string covariate) =>
        from method in surface.Methods
        from value in surface.Sections
        select Curve(surface, covariate, method, value);

    public static JsonObject ToJson(FragilitySurface surface)
    {
        JsonObject json = Identity(surface).ToJson(), regression = Of(surface.Regression).ToJson();
        regression["windows"] = JsonOutput.List(surface.Regression.Windows, window => Of(window).ToJson());
        json[surface.Regression.Method] = regression;
        json[surface.Likelihood.Method] = Of(surface.Likelihood).ToJson();
        return json;
    }

    private static FieldList Curve(FragilitySurface surface, string covariate, IFragilitySurface method, double value) =>
    [
        ("name", surface.Set.Name),
        ("group", $"{(surface.Set.Group is null ? "" : $"{surface.Set.Group} / ")}{covariate} {Numbers.Exact(Numbers.Tidy(value))} / {method.Method}"),
        ("status", Names.Of(FragilitySurface.StatusAt(method, value))),
        ("median", method.At(value)?.Median),
        ("beta", surface.CurveAt(method, value)?.Beta),
        ("method", method.Method),
        ("covariate", value),
        ("extrapolated", surface.Extrapolates(value)),
        ("beta_sample", method.At(value)?.Beta),
        ("added_uncertainty", surface.AddedUncertainty),
    ];

    private static FieldList Identity(FragilitySurface surface) =>
    [
        ("name", surface.Set.Name),
        ("group", surface.Set.Group),
        ("n", surface.Set.Specimens.Count),
        ("covariate_lowest", surface.Set.Specimens.Count == 0 ? null : surface.Range.Lowest),
        ("covariate_highest", surface.Set.Specimens.Count == 0 ? null : surface.Range.Highest),
    ];

    private static FieldList Of(DispersionWindow window) => [("centre", window.Centre), ("n", window.Count), ("beta", window.Beta)];

    private static FieldList Of(RegressionSurface surface) =>
    [
        ("status", Names.Of(surface.Status)),
        ("ln_median_intercept", surface.LnMedian?.Intercept),
        ("ln_median_slope", surface.LnMedian?.Slope),
        ("ln_median_slope_error", surface.SlopeError),
        ("ln_median_slope_p", surface.SlopeTest?.P),
        ("ln_median_r_squared", surface.LnMedian?.RSquared),
        ("residual_beta", surface.LnMedian?.Sigma),
        ("window", surface.Width),
        ("step", surface.Step),
        ("beta_intercept", surface.Beta?.Intercept),
        ("beta_slope", surface.Beta?.Slope),
        ("beta_r_squared", surface.Beta?.RSquared),
    ];

    private static FieldList Of(LikelihoodSurface surface) =>
    [
        ("status", Names.Of(surface.Status)),
        .. Of(surface.LnMedian).Prefixed("ln_median"),
        .. Of(surface.LnBeta).Prefixed("ln_beta"),
        ("log_likelihood", surface.LogLikelihood),
    ];

    private static FieldList Of(Trend? trend) =>
        [("intercept", trend?.Intercept), ("slope", trend?.Slope), ("slope_error", trend?.SlopeError), ("slope_p", trend?.P)];
}
