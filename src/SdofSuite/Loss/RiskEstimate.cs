using SdofSuite.Fragility;
using SdofSuite.Numerics;

namespace SdofSuite.Loss;

/// <summary>What an annual rate was integrated from.</summary>
internal enum RateBasis
{
    /// <summary>There is neither a curve nor data, so there is no rate.</summary>
    None,
    Curve,

    /// <summary>The analyses themselves, because the curve misfits them or is too poor to use.</summary>
    Data,

    /// <summary>No analysis reached the limit, so there is only an upper bound.</summary>
    NeverReached,

    /// <summary>Most analyses reached the limit even at the lowest intensity, so there is only a lower bound.</summary>
    AlwaysReached,
}

/// <summary>How an annual rate stands against its target.</summary>
internal enum Verdict
{
    /// <summary>The whole interval is at or below the target.</summary>
    Meets,

    /// <summary>The whole interval is above it.</summary>
    Exceeds,

    /// <summary>The interval holds the target.</summary>
    Undecided,
}

/// <summary>The annual rate of reaching a limit state, with its confidence interval. What the inputs cannot give is null.</summary>
internal sealed record RiskEstimate(RateBasis Basis)
{
    public static RiskEstimate Unknown { get; } = new(RateBasis.None);

    /// <summary>The rate with its parts.</summary>
    public RiskIntegral? Integral { get; private init; }

    public double? Rate => Integral?.Total;

    public double? Lower { get; private init; }

    public double? Upper { get; private init; }

    /// <summary>What the fitted curve gives, whatever the basis.</summary>
    public double? RateFromCurve { get; private init; }

    /// <summary>What the analyses give, whatever the basis.</summary>
    public double? RateFromData { get; private init; }

    /// <summary>Whether over a quarter of the rate comes from intensities that its curve does not rest on.</summary>
    public bool IsExtrapolated => Integral?.ExtrapolatedShare > 0.25;

    /// <summary>What was integrated.</summary>
    public Consequence? Fragility { get; private init; }

    /// <summary>Of a curve that is taken as exact.</summary>
    public static RiskEstimate Of(Consequence fragility, ExtendedHazard hazard)
    {
        RiskIntegral integral = RiskIntegral.Of(fragility, hazard);
        return new RiskEstimate(RateBasis.Curve) { Integral = integral, RateFromCurve = integral.Total, Fragility = fragility };
    }

    /// <summary>Of a fitted curve. Its interval is symmetric in the logarithm, by the delta method on ln median and beta.</summary>
    public static RiskEstimate Of(FragilityCurve curve, (double, double)? supported, ExtendedHazard hazard, double confidence)
    {
        RiskEstimate estimate = Of(new Consequence(curve.Probability, []) { Supported = supported }, hazard);
        if (curve.Covariance is not { } covariance || estimate.Rate is not (> 0 and double rate))
        {
            return estimate;
        }

        double byLnMedian = 0, byBeta = 0;
        foreach (Occurrence lump in hazard.Curve().Occurrences([]))
        {
            double probit = curve.Probit(lump.Intensity);
            double density = lump.Rate * Math.Exp(StandardNormal.LogPdf(probit)) / curve.Beta / rate;
            byLnMedian -= density;
            byBeta -= density * probit;
        }

        double variance = byLnMedian * byLnMedian * covariance.LnMedianVariance + 2 * byLnMedian * byBeta * covariance.Covariance
            + byBeta * byBeta * covariance.BetaVariance;
        double factor = IntervalFactor(Math.Sqrt(Math.Max(0, variance)), confidence);
        return estimate with { Lower = rate / factor, Upper = rate * factor };
    }

    /// <summary>
    /// Of the analyses themselves. Above their highest intensity the lower end of the interval keeps the last share, and the upper end takes
    /// every earthquake to reach the limit. Below their lowest, the lower end counts nothing.
    /// </summary>
    /// <param name="data">The shares that were observed.</param>
    /// <param name="beta">Of the curve that was fitted to them, if there is one.</param>
    /// <param name="addedUncertainty">A dispersion that they do not hold. It raises the rate and its interval alike.</param>
    /// <param name="hazard">Of the site.</param>
    /// <param name="confidence">Of the interval.</param>
    public static RiskEstimate Of(ObservedCurve data, double? beta, double addedUncertainty, ExtendedHazard hazard, double confidence)
    {
        const double MostAtLowest = 0.5;
        HazardCurve curve = hazard.Curve();
        double RateAt(double intensity) => curve.RateAt(Math.Clamp(intensity, curve.Levels[0], curve.Levels[^1]));
        (double lowest, double highest) = data.Range;
        if (data.IsNeverReached)
        {
            Func<double, double> atMost = ObservedCurve.Through(highest, data.UnseenAtLast, ObservedCurve.AssumedBeta);
            var worst = new Consequence(intensity => intensity > highest ? 1 : atMost(intensity), [highest]);
            return new RiskEstimate(RateBasis.NeverReached) { Lower = 0, Upper = RiskIntegral.Of(worst.WithAdded(addedUncertainty), hazard).Total };
        }

        Consequence fragility = data.WithEnds(beta ?? ObservedCurve.AssumedBeta);
        RiskIntegral integral = RiskIntegral.Of(fragility, hazard);
        double error = integral.Total > 0 ? Math.Sqrt(data.VarianceOfRate(RateAt, integral.Below)) / integral.Total : 0;
        double factor = IntervalFactor(error, confidence);
        double lower = Math.Max(0, integral.Total - integral.Below - integral.Above) / factor;
        if (data.FirstShare > MostAtLowest)
        {
            return new RiskEstimate(RateBasis.AlwaysReached) { Lower = Math.Min(lower, (1 - data.UnseenAtFirst) * RateAt(lowest)) };
        }

        double upper = factor * integral.Total + Math.Max(0, (1 - data.LastShare) * RateAt(highest) - integral.Above);
        Consequence widened = fragility.WithAdded(addedUncertainty);
        RiskIntegral whole = addedUncertainty == 0 ? integral : RiskIntegral.Of(widened, hazard);
        double rise = integral.Total > 0 ? whole.Total / integral.Total : 1;
        return new RiskEstimate(RateBasis.Data)
        {
            Integral = whole,
            Lower = rise * lower,
            Upper = rise * upper,
            RateFromData = whole.Total,
            Fragility = widened,
        };
    }

    /// <summary>The estimate from the curve if that is sound, and otherwise the one from the data. It carries both rates.</summary>
    public static RiskEstimate Choose(RiskEstimate? fromCurve, bool curveIsSound, RiskEstimate? fromData)
    {
        RiskEstimate chosen = (curveIsSound ? fromCurve : null) ?? fromData ?? fromCurve ?? Unknown;
        return chosen with { RateFromCurve = fromCurve?.Rate, RateFromData = fromData?.Rate };
    }

    /// <summary>A rate with no interval is judged by itself.</summary>
    public Verdict Against(double target) => (Upper ?? Rate) <= target ? Verdict.Meets
        : (Lower ?? Rate) > target ? Verdict.Exceeds
        : Verdict.Undecided;

    /// <summary>The cap keeps a hopeless interval finite.</summary>
    private static double IntervalFactor(double relativeError, double confidence) =>
        Math.Exp(Math.Min(100, StandardNormal.TwoSided(confidence) * relativeError));
}
