using SdofSuite.Numerics;

namespace SdofSuite.Fragility.Capacities;

/// <summary>The choices of a capacity fit.</summary>
/// <param name="Confidence">Of intervals and bands.</param>
/// <param name="Significance">Of the tests.</param>
/// <param name="AddedUncertainty">A dispersion that the tests do not hold, added to beta as a root sum of squares.</param>
/// <param name="Upper">The top of the beta distribution's range, above every value; null for twice the largest.</param>
internal sealed record CapacityOptions(double Confidence = 0.9, double Significance = 0.05, double AddedUncertainty = 0, double? Upper = null);

/// <summary>A family's fit. The test is null for a censored sample, to which it does not apply.</summary>
internal sealed record RankedDistribution(int Rank, CapacityDistribution Distribution, double LogLikelihood, GapTest? KolmogorovSmirnov);

/// <summary>The fit to one damage state or repair method of one group; the group is null when the table is not split.</summary>
internal sealed record NamedCapacities(string? Group, string Name, CapacityFit Fit);

/// <summary>What a sample of capacities, or only its summary, says of a fragility curve. What cannot be found from it is null or empty.</summary>
internal sealed record CapacityFit(FitStatus Status, int Count, CapacityOptions Options)
{
    private const double QualitySignificance = 0.05;
    private const double QualityBeta = 0.6;

    public int Censored { get; private init; }

    /// <summary>Beta has the divisor n - 1 for a complete sample, and is the maximum-likelihood value for a censored one.</summary>
    public FragilityCurve? Curve { get; private init; }

    /// <summary>With the added uncertainty.</summary>
    public double? TotalBeta => Curve is null ? null : double.Hypot(Curve.Beta, Options.AddedUncertainty);

    /// <summary>Null for a censored sample.</summary>
    public LognormalSummary? Summary { get; private init; }

    public LognormalIntervals? Intervals { get; private init; }

    /// <summary>By falling likelihood; all have two fitted parameters.</summary>
    public IReadOnlyList<RankedDistribution> Ranking { get; private init; } = [];

    public GapTest? Lilliefors { get; private init; }

    /// <summary>A censored sample has no test, so this is its largest gap from the Kaplan-Meier estimate that is beyond any doubt.</summary>
    public Gap? CensoredGap { get; private init; }

    /// <summary>It needs only the size of a complete sample.</summary>
    public double? LillieforsCritical =>
        Summary is { Count: >= Capacities.Lilliefors.LeastCount } ? Capacities.Lilliefors.Critical(Count, Options.Significance) : null;

    /// <summary>Blom's positions (i - 3/8) / (n + 1/4) or, with censoring, the Kaplan-Meier estimate after each failure.</summary>
    public IReadOnlyList<(double Value, double Probability)> Positions { get; private init; } = [];

    /// <summary>The rule that Gulec et al. (2009) take from ATC-58: the curve passes Lilliefors's test at 5%, and its beta is below 0.6.</summary>
    public bool? HighQuality => TotalBeta >= QualityBeta ? false : Lilliefors is { } test ? test.P >= QualitySignificance : null;

    /// <summary>
    /// The value furthest from the median, if a lognormal sample would hold one so far out less than once in a hundred times
    /// (Grubbs's test).
    /// </summary>
    public double? Outlier
    {
        get
        {
            if (Summary is not { Count: > 3 } summary || Positions.Count == 0)
            {
                return null;
            }

            double value = Positions.MaxBy(point => Math.Abs(Curve!.Probit(point.Value))).Value, n = summary.Count;
            double share = Math.Min(1, Math.Pow(Curve!.Probit(value) / (n - 1), 2) * n);
            return n * new StudentTest(Math.Sqrt((n - 2) * share / (1 - share)), n - 2).P < 0.01 ? value : null;
        }
    }

    public static CapacityFit Of(LognormalSummary summary, CapacityOptions options) => new(FitStatus.Fitted, summary.Count, options)
    {
        Curve = new FragilityCurve(summary.Median, summary.Beta),
        Summary = summary,
        Intervals = summary.Intervals(options.Confidence),
    };

    public static CapacityFit Of(IReadOnlyList<Capacity> capacities, CapacityOptions options)
    {
        if (capacities.Count == 0)
        {
            return new CapacityFit(FitStatus.TooFew, 0, options);
        }

        double[] sorted = [.. capacities.Select(capacity => capacity.Value).Order()];
        FragilityFit lognormal = CensoredLognormal.Fit([.. capacities.Select(capacity => (capacity.Value, capacity.Censored, 1.0, (int?)null))]);
        int censored = capacities.Count(capacity => capacity.Censored);
        CapacityFit fit = lognormal.Curve is null ? new CapacityFit(lognormal.Status, sorted.Length, options)
            : censored > 0 ? OfCensored(lognormal.Curve, sorted.Length, options)
            : OfComplete(sorted, options);
        return fit with
        {
            Censored = censored,
            CensoredGap = censored > 0 && lognormal.Curve is { } curve ? LargestClearGap(curve, lognormal.Observed, sorted) : null,
            Ranking = lognormal.Curve is null ? [] : Rank(capacities, censored > 0 ? null : sorted, lognormal.Curve, options),
            Positions = censored > 0
                ? [.. lognormal.Observed.Select(step => (step.Intensity, step.Fraction))]
                : [.. sorted.Select((value, i) => (value, (i + 1 - 0.375) / (sorted.Length + 0.25)))],
        };
    }

    /// <summary>The variance of a step is that of a share of n / (1 - P) specimens, where n are still at risk (Peto's formula).</summary>
    private static Gap? LargestClearGap(FragilityCurve curve, IEnumerable<ObservedFraction> steps, double[] sorted)
    {
        const double StandardErrors = 2.5;
        bool IsClear(Gap gap)
        {
            double middle = (gap.Fitted + gap.Observed) / 2;
            return gap.Points >= Misfit.LargePoints && Math.Abs(gap.Size) > StandardErrors * (1 - middle) * Math.Sqrt(middle / gap.Analyses);
        }

        int AtRisk(double value) => sorted.Length - Array.BinarySearch(sorted, value);
        return steps.Select(step => new Gap(step.Intensity, curve.Probability(step.Intensity), step.Fraction, AtRisk(step.Intensity)))
            .Where(IsClear)
            .MaxBy(gap => Math.Abs(gap.Size));
    }

    private static CapacityFit OfComplete(double[] sorted, CapacityOptions options)
    {
        CapacityFit fit = Of(LognormalSummary.Of(sorted), options);
        double d = KolmogorovSmirnov.Statistic(sorted, fit.Curve!.Probability);
        bool testable = sorted.Length >= Capacities.Lilliefors.LeastCount;
        return testable ? fit with { Lilliefors = Capacities.Lilliefors.Test(sorted.Length, d, options.Significance) } : fit;
    }

    /// <summary>The t and chi-square distributions do not hold under censoring, so the intervals are normal in ln median and ln beta.</summary>
    private static CapacityFit OfCensored(FragilityCurve curve, int count, CapacityOptions options)
    {
        double z = StandardNormal.TwoSided(options.Confidence), factor = Math.Exp(z * Math.Sqrt(curve.Covariance!.BetaVariance) / curve.Beta);
        return new CapacityFit(FitStatus.Fitted, count, options)
        {
            Curve = curve,
            Intervals =
                new LognormalIntervals(Math.Log(curve.Median), z * Math.Sqrt(curve.Covariance.LnMedianVariance), (curve.Beta / factor, curve.Beta * factor)),
        };
    }

    private static RankedDistribution[] Rank(IReadOnlyList<Capacity> capacities, double[]? complete, FragilityCurve lognormal, CapacityOptions options)
    {
        double critical = complete is null ? 0 : KolmogorovSmirnov.Critical(complete.Length, options.Significance);
        GapTest? Test(CapacityDistribution distribution) => complete is not null && KolmogorovSmirnov.Statistic(complete, distribution.Probability) is double d
            ? new GapTest(d, critical, KolmogorovSmirnov.P(complete.Length, d))
            : null;
        CapacityDistribution?[] fitted =
        [
            new LognormalCapacity(lognormal.Median, lognormal.Beta), FamilyFitter.Gamma(capacities), FamilyFitter.Weibull(capacities),
            FamilyFitter.Beta(capacities, options.Upper ?? 2 * capacities.Max(capacity => capacity.Value)),
        ];
        return [.. fitted.OfType<CapacityDistribution>()
            .Select(distribution => (Distribution: distribution, Value: distribution.LogLikelihood(capacities)))
            .Where(fit => double.IsFinite(fit.Value))
            .OrderByDescending(fit => fit.Value)
            .Select((fit, i) => new RankedDistribution(i + 1, fit.Distribution, fit.Value, Test(fit.Distribution)))];
    }
}
