using SdofSuite.Fragility;
using SdofSuite.IO.Results;

namespace SdofSuite.IO.Fitting;

/// <summary>The fields of fits to analyses and surveys, for CSV and JSON.</summary>
internal static class CurveFields
{
    public static FieldList Of(NamedFit curve, double confidence) =>
    [
        ("name", curve.Name),
        .. FitFields.Of(curve.Fit, confidence),
        ("group", curve.Group),
        ("bootstrap_replicates", curve.Bootstrap?.Replicates),
        ("bootstrap_fitted", curve.Bootstrap?.Curves.Count),
        ("bootstrap_median_lower", curve.Bootstrap?.MedianInterval(confidence)?.Lower),
        ("bootstrap_median_upper", curve.Bootstrap?.MedianInterval(confidence)?.Upper),
        ("bootstrap_beta_lower", curve.Bootstrap?.BetaInterval(confidence)?.Lower),
        ("bootstrap_beta_upper", curve.Bootstrap?.BetaInterval(confidence)?.Upper),
        .. FitFields.Checks(curve.Fit, confidence),
    ];

    public static FieldList Of(NamedCloud cloud)
    {
        CloudModel model = cloud.Model;
        return
        [
            ("group", cloud.Group),
            ("status", Names.Of(model.Status)),
            ("analyses", model.Analyses),
            ("collapses", model.Collapses),
            ("zeros", model.Zeros),
            ("ln_a", model.LnA),
            ("b", model.B),
            ("sigma", model.Sigma),
            ("r_squared", model.RSquared),
            ("var_ln_a", model.LineCovariance?[0, 0]),
            ("cov_ln_a_b", model.LineCovariance?[0, 1]),
            ("var_b", model.LineCovariance?[1, 1]),
            .. Of(model.Collapse).Prefixed("collapse"),
            ("collapse_log_likelihood", model.CollapseLogLikelihood),
            ("collapse_var_intercept", model.CollapseCovariance?[0, 0]),
            ("collapse_cov_intercept_slope", model.CollapseCovariance?[0, 1]),
            ("collapse_var_slope", model.CollapseCovariance?[1, 1]),
            .. Of(model.Nonzero).Prefixed("nonzero"),
        ];
    }

    /// <summary>A limit's own fields: the lognormal curve of the regression alone, as if nothing collapsed and no demand were zero.</summary>
    public static FieldList Of(CloudModel model, DemandLimit limit)
    {
        bool rises = model.Status == FitStatus.Fitted && Math.Abs((Math.Log(limit.Value) - model.LnA!.Value) / model.B!.Value) < 600;
        return
        [
            Of(limit),
            ("median_given_no_collapse", rises ? Math.Exp((Math.Log(limit.Value) - model.LnA!.Value) / model.B!.Value) : null),
            ("beta_given_no_collapse", rises ? model.Sigma / model.B : null),
        ];
    }

    /// <summary>Collapse has no value.</summary>
    public static (string Name, object? Value) Of(DemandLimit limit) => ("limit", double.IsFinite(limit.Value) ? limit.Value : null);

    /// <summary>A row for each record, under the names that `fit capacities` reads.</summary>
    public static IEnumerable<FieldList> Capacities(IdaGroup analyses, DemandLimit limit) =>
        from record in analyses.Records
        let capacity = record.CapacityAt(limit)
        select new FieldList(
        [
            ("state", limit.Name),
            ("group", analyses.Group),
            ("specimen", record.Name),
            ("capacity", capacity.Middle),
            ("censored", capacity.IsSurvival),
            ("lower", capacity.Lower),
            ("upper", capacity.IsSurvival ? null : capacity.Upper),
            ("collapse_assumed", record.CollapseIsAssumed),
        ]);

    private static FieldList Of(LogisticCurve? curve) =>
        [("method", curve is null ? null : Names.Of(curve.Method)), ("intercept", curve?.Intercept), ("slope", curve?.Slope)];
}
