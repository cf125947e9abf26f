using static System.FormattableString;

namespace SdofSuite.Fragility;

/// <summary>The curve's probability and the observed share at one stripe, or in one bin of intensities.</summary>
internal sealed record Gap(double Intensity, double Fitted, double Observed, double Analyses)
{
    private const int FewAnalyses = 30;

    /// <summary>Positive where the curve is above the data.</summary>
    public double Size => Fitted - Observed;

    /// <summary>In whole percentage points, without a sign.</summary>
    public int Points => (int)Math.Round(100 * Math.Abs(Size));

    /// <summary>The two probabilities. A share of few analyses is itself rough, so their number is given with it.</summary>
    public string Shares =>
        Invariant($"{100 * Fitted:F0}% against {100 * Observed:F0}%") + (Analyses < FewAnalyses ? Invariant($" of only {Analyses} analyses") : "");

    /// <summary><paramref name="intensityText"/> writes an intensity with its unit.</summary>
    public string Describe(Func<double, string> intensityText) =>
        Invariant($"{Points} point{(Points == 1 ? "" : "s")} {(Size > 0 ? "above" : "below")} the data at {intensityText(Intensity)}");
}

/// <summary>The deviance test of a curve against the shares observed at its stripes, and the gaps that chance does not explain.</summary>
/// <param name="Deviance">The binomial deviance, divided by the design effect of any weights and shared motions.</param>
/// <param name="Freedom">The stripes, less the parameters fitted to them.</param>
/// <param name="P">The chance of so large a deviance if the curve were right.</param>
/// <param name="Gaps">The largest on each side of the data, the larger first. Empty unless the test rejects.</param>
internal sealed record Misfit(double Deviance, int Freedom, double P, IReadOnlyList<Gap> Gaps)
{
    public const double Significance = 0.05;

    /// <summary>With enough analyses every curve fails a test, so only a gap of this many percentage points draws a warning.</summary>
    public const int LargePoints = 5;

    public bool Rejects => P < Significance;

    public Gap? Largest => Gaps.Count > 0 ? Gaps[0] : null;

    public bool IsLarge => Largest?.Points >= LargePoints;

    /// <summary>
    /// For a curve of which <paramref name="fittedTerms"/> were fitted to these very outcomes: both, only the median, or neither.
    /// Null when that leaves nothing to test.
    /// </summary>
    public static Misfit? Of(Sample sample, int limit, FragilityCurve curve, int fittedTerms)
    {
        if (!sample.Design.SizeIsKnown || sample.Design.Freedom < 1)
        {
            return null;
        }

        var residuals = new StripeResiduals(sample, limit, curve, fittedTerms);
        if (residuals.Test() is not var (deviance, freedom, p))
        {
            return null;
        }

        return new Misfit(deviance, freedom, p, p < Significance ? LargestOnEachSide(residuals.GapsBeyondChance()) : []);
    }

    /// <summary>
    /// For a curve that was fitted to more than these outcomes: to demands, capacities or other limits. Where motions are shared, such a curve moves
    /// with the outcomes, and the direct test, which cannot allow for that, seldom rejects. So the outcomes' own fit is tested too: if no lognormal
    /// follows them, this one does not. The stronger evidence counts.
    /// </summary>
    public static Misfit? OfOther(Sample sample, int limit, FragilityCurve curve, int fittedTerms = 0)
    {
        Misfit? direct = Of(sample, limit, curve, fittedTerms);
        if (!sample.Design.HasSharedMotions || FragilityFitter.CurveOf(sample, limit) is not { } own
            || Of(sample, limit, own, fittedTerms: 2) is not { } shape || direct?.P <= shape.P)
        {
            return direct;
        }

        return shape with { Gaps = shape.Rejects ? LargestOnEachSide(new StripeResiduals(sample, limit, curve, 2).GapsBeyondChance()) : [] };
    }

    /// <summary>For a misfit with gaps, as in "the curve is 10 points above the data at 400 mm/s (92% against 82%)".</summary>
    public string Describe(Func<double, string> intensityText) => "the curve is " + string.Join(", and ", Gaps
        .Where(gap => gap == Largest || gap.Points >= LargePoints)
        .Select(gap => $"{gap.Describe(intensityText)} ({gap.Shares})"));

    private static Gap[] LargestOnEachSide(IEnumerable<Gap> gaps) =>
        [.. gaps.Where(gap => gap.Points > 0).OrderByDescending(gap => Math.Abs(gap.Size)).DistinctBy(gap => gap.Size > 0)];
}
