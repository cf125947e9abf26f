namespace SdofSuite.Fragility;

/// <summary>Whether the data define a curve. Only the first two have one.</summary>
public enum FitStatus
{
    /// <summary>The maximum-likelihood curve.</summary>
    Fitted,

    /// <summary>
    /// Survivals and exceedances do not overlap, so the likelihood has no maximum and Firth's penalty was added.
    /// Beta then reflects the spacing of the intensities more than the structure.
    /// </summary>
    Penalized,

    /// <summary>Nothing exceeded the limit.</summary>
    NoExceedances,

    /// <summary>Everything exceeded the limit.</summary>
    AllExceeded,

    /// <summary>There is only one intensity.</summary>
    SingleIntensity,

    /// <summary>Exceedance does not become more likely with intensity.</summary>
    NotIncreasing,

    /// <summary>The states do not overlap, and no penalised fit applies.</summary>
    Separated,

    /// <summary>The search for the maximum failed.</summary>
    NotConverged,

    /// <summary>Too few values to give a dispersion: one failure among capacities, or under three demands in a cloud.</summary>
    TooFew,
}

/// <summary>The weighted share of analyses that exceeded a limit at one intensity, or in one bin of intensities.</summary>
/// <param name="Intensity">For a bin, its geometric mean.</param>
/// <param name="Fraction">From 0 to 1.</param>
/// <param name="Analyses">Unweighted.</param>
public readonly record struct ObservedFraction(double Intensity, double Fraction, double Analyses);

/// <summary>The result of fitting one limit state, with or without a curve.</summary>
public sealed record FragilityFit
{
    internal FragilityFit()
    {
    }

    /// <summary>Check this before using the curve.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>Null where no curve exists. Its beta holds any <see cref="AddedUncertainty"/>.</summary>
    public FragilityCurve? Curve { get; internal init; }

    /// <summary>The curve as it was fitted, without any <see cref="AddedUncertainty"/>. The tests of the fit are of this one.</summary>
    public FragilityCurve? SampleCurve { get => field ?? Curve; internal init; }

    /// <summary>A dispersion that the data do not hold, added to beta as a root sum of squares; 0 unless one was asked for.</summary>
    public double AddedUncertainty { get; internal init; }

    /// <summary>At the fitted curve, without binomial coefficients or penalty. With a common beta it covers all states.</summary>
    public double? LogLikelihood { get; internal init; }

    /// <summary>Unweighted.</summary>
    public double Analyses { get; internal init; }

    /// <summary>Unweighted.</summary>
    public double Exceedances { get; internal init; }

    /// <summary>The lowest and highest intensity analysed.</summary>
    public (double Lowest, double Highest) Range { get; internal init; }

    /// <summary>The median lies outside <see cref="Range"/>, so it rests on the lognormal shape and not on data.</summary>
    public bool MedianExtrapolated => Curve is { } curve && (curve.Median < Range.Lowest || curve.Median > Range.Highest);

    /// <summary>
    /// A curve exists, but says little: fewer than five analyses fall on one side of the limit (or give a capacity or a demand), its rise with
    /// intensity is not significant at 5%, or the 90% interval of its median reaches ten times further.
    /// </summary>
    public bool PoorlyDetermined => SampleCurve is { Covariance: { } v } curve
        && ((Evidence ?? Math.Min(Exceedances, Analyses - Exceedances)) < 5
            || 1.645 * Math.Sqrt(v.BetaVariance) > curve.Beta || curve.MedianInterval(0.9)?.Upper > 10 * curve.Median);

    /// <summary>With no exceedances: at 95% confidence, the probability is below this up to this intensity.</summary>
    public (double Intensity, double Probability)? UpperBound { get; internal init; }

    /// <summary>When everything exceeded: at 95% confidence, the probability is above this from this intensity on.</summary>
    public (double Intensity, double Probability)? LowerBound { get; internal init; }

    /// <summary>For a maximum-likelihood fit of one limit; null otherwise.</summary>
    public GoodnessOfFit? GoodnessOfFit { get; internal init; }

    /// <summary>The data, by rising intensity.</summary>
    public IReadOnlyList<ObservedFraction> Observed { get; internal init; } = [];

    /// <summary>How many measured values the curve rests on; null for a fit to outcomes, which rests on the rarer of the two.</summary>
    internal double? Evidence { get; init; }

    /// <summary>How far the curve lies from the shares that were observed; null where that cannot be tested.</summary>
    internal Misfit? Misfit { get; init; }

    /// <summary>The largest gap from probabilities of unknown sample size, which no test can tell from chance.</summary>
    internal Gap? UntestedGap { get; init; }

    /// <summary>Null when the covariance is the one that the design calls for.</summary>
    internal CovarianceFallback? Fallback { get; init; }

    /// <summary>The method that was asked for gave no curve, and the counts of exceedances stood in.</summary>
    internal bool FittedByCounts { get; init; }

    /// <summary>Whether an observed share lies outside the band, and further from the curve than chance explains.</summary>
    internal bool BandExcludesData(double confidence) => (Misfit?.Gaps ?? []).Any(gap =>
        SampleCurve?.Band(gap.Intensity, confidence) is var (lower, upper) && (gap.Observed < lower || gap.Observed > upper));
}
