using SdofSuite.Loss;

namespace SdofSuite.Workflows;

/// <summary>The annual rate of reaching one limit state, over a hazard curve with its tails. It is a row of risk.csv.</summary>
public sealed class AnnualRate
{
    internal AnnualRate(LimitRisk risk)
    {
        LimitState = risk.Limit;
        (Rate, Lower, Upper) = (risk.Estimate.Rate, risk.Estimate.Lower, risk.Estimate.Upper);
        Target = risk.Target;
        MeetsTarget = risk.Verdict switch { Verdict.Meets => true, Verdict.Exceeds => false, _ => null };
        IsFromData = risk.Estimate.Basis is not (RateBasis.Curve or RateBasis.None);
        TailShare = risk.Estimate.Integral?.TailShare;
    }

    /// <summary>The name of the limit state.</summary>
    public string LimitState { get; }

    /// <summary>Per year. Null where there is only a bound, or no curve.</summary>
    public double? Rate { get; }

    /// <summary>The lower end of its interval; null if there is none.</summary>
    public double? Lower { get; }

    /// <summary>The upper end of its interval; null if there is none.</summary>
    public double? Upper { get; }

    /// <summary>The acceptable rate; null if none was given.</summary>
    public double? Target { get; }

    /// <summary>Null without a target, and where the interval holds it.</summary>
    public bool? MeetsTarget { get; }

    /// <summary>Whether it comes from the analyses themselves, because no lognormal curve fits them well enough.</summary>
    public bool IsFromData { get; }

    /// <summary>The share of the rate that comes from beyond the hazard's own points.</summary>
    public double? TailShare { get; }
}
