using SdofSuite.Loss;

namespace SdofSuite.IO.Results;

/// <summary>The fields of an annual rate, named once for the risk.csv and the JSON of studies and of losses. What does not exist is null.</summary>
internal static class RiskFields
{
    public const string FileName = "risk.csv";

    public static FieldList Of(LimitRisk risk, double confidence)
    {
        RiskEstimate estimate = risk.Estimate;
        return
        [
            ("limit_state", risk.Limit),
            ("annual_rate", estimate.Rate),
            ("annual_rate_lower", estimate.Lower),
            ("annual_rate_upper", estimate.Upper),
            ("confidence", (estimate.Lower ?? estimate.Upper) is null ? null : confidence),
            ("return_period", 1 / estimate.Rate is double years && double.IsFinite(years) ? years : null),
            ("probability_in_50_years", estimate.Rate is double rate ? Poisson.Probability(rate, 50) : null),
            ("target_rate", risk.Target),
            ("verdict", risk.Verdict is { } verdict ? Names.Of(verdict) : null),
            ("basis", Names.Of(estimate.Basis)),
            ("rate_from_curve", estimate.RateFromCurve),
            ("rate_from_data", estimate.RateFromData),
            ("tail_share", estimate.Integral?.TailShare),
            ("upper_tail_share", estimate.Integral?.ShareOf(estimate.Integral.Value.UpperTail)),
            ("extrapolated_share", estimate.Integral?.ExtrapolatedShare),
        ];
    }
}
