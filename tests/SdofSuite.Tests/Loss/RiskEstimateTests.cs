using MathNet.Numerics.Distributions;
using SdofSuite.Fragility;
using SdofSuite.Loss;
using SdofSuite.Numerics;
using SdofSuite.Studies;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Loss;

/// <summary>Under the hazard k0 im^-k, a lognormal curve has the annual rate k0 median^-k exp(k² beta² / 2).</summary>
public sealed class RiskEstimateTests
{
    private const double K0 = 1e-4;

    /// <summary>Ten to a decade, from 0.1 to 10.</summary>
    private static readonly double[] Levels = Interpolation.LogSpaced(0.1, 10, 21);

    [Fact]
    public void OneOrMorePointsOfAPowerLawGiveTheClosedFormWhereverTheyLie() => Property.ForAll(
        CsCheck.Gen.Select(Property.Uniform(1, 4), Property.Uniform(0.05, 0.8), Property.Uniform(0.1, 10)), 30, drawn =>
        {
            (double k, double beta, double median) = drawn;
            var curve = new FragilityCurve(median, beta);
            ExtendedHazard[] hazards = [PowerLaw(k), ExtendedHazard.Of([0.5, 0.7], [K0 * Math.Pow(0.5, -k), K0 * Math.Pow(0.7, -k)])];

            // The tails end a thousand times from the points, which loses 0.4% for the widest curve on the steepest hazard.
            Assert.All(hazards, hazard => Close.Relative(Exact(k, median, beta), RiskEstimate.Of(curve, null, hazard, 0.9).Rate!.Value, 5e-3));
        });

    /// <summary>By parts, the share above x is P(x) λ(x) / rate + 1 - Φ(z + k beta), with z the curve's probit at x.</summary>
    [Fact]
    public void TheShareFromEachTailIsTheClosedForm()
    {
        (double k, double beta) = (2.5, 0.5);
        var curve = new FragilityCurve(1, beta);
        double ShareAbove(double level) =>
            curve.Probability(level) * K0 * Math.Pow(level, -k) / Exact(k, 1, beta) + 1 - Normal.CDF(0, 1, Math.Log(level) / beta + k * beta);
        ExtendedHazard hazard = ExtendedHazard.Of([0.4, 1.2], [K0 * Math.Pow(0.4, -k), K0 * Math.Pow(1.2, -k)]);
        RiskIntegral integral = RiskEstimate.Of(curve, null, hazard, 0.9).Integral!.Value;
        Close.Relative(ShareAbove(1.2), integral.ShareOf(integral.UpperTail), 1e-6);
        Close.Relative(1 - ShareAbove(0.4) + ShareAbove(1.2), integral.TailShare, 1e-6);
    }

    /// <summary>ln rate = -k ln median + k² beta² / 2 and a constant, so its gradient is (-k, k² beta).</summary>
    [Fact]
    public void TheIntervalOfACurveIsTheDeltaMethodOnTheClosedForm()
    {
        (double k, double beta) = (3, 0.4);
        var curve = new FragilityCurve(1, beta) { Covariance = new CurveCovariance(0.002, 0.0003, 0.001, CovarianceMethod.Information) };
        double error = Math.Sqrt(k * k * 0.002 - 2 * k * k * k * beta * 0.0003 + Math.Pow(k * k * beta, 2) * 0.001);
        RiskEstimate estimate = RiskEstimate.Of(curve, null, PowerLaw(k), 0.9);
        Close.Relative(Exact(k, 1, beta) * Math.Exp(1.6448536 * error), estimate.Upper!.Value, 1e-6);
        Close.Relative(Exact(k, 1, beta) / Math.Exp(1.6448536 * error), estimate.Lower!.Value, 1e-6);
    }

    [Fact]
    public void ATailKeepsTheSlopeOfItsEndUnlessTheCurveHasEnded()
    {
        ExtendedHazard rounded = ExtendedHazard.Of([1, 2, 4, 8], [0.16, 0.08, 0.005, 0.005]);
        Close.Relative(1, rounded.LowerSlope, 1e-12);
        Close.Relative(2, rounded.UpperSlope, 1e-12);
        ExtendedHazard ended = ExtendedHazard.Of([1, 2, 4], [0.16, 0.08, 0]);
        Assert.Equal(0, RiskEstimate.Of(new FragilityCurve(8, 0.3), null, ended, 0.9).Integral!.Value.UpperTail);
    }

    /// <summary>Holding each share halfway to its neighbours adds h² / 12 to the variance, by Sheppard's correction: 1.4% on this rate.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void SharesOnALognormalGiveItsRateWithAnyAddedUncertainty(double added)
    {
        (double k, double beta, double spacing) = (2.5, 0.4, Math.Log(10) / 10);
        var data = new ObservedCurve([.. Levels.Select((level, i) => new Outcome(level, LogNormal.CDF(0, beta, level), 1, i, null, 0))], onStripes: true);
        double variance = beta * beta + added * added + spacing * spacing / 12;
        Close.Relative(Exact(k, 1, Math.Sqrt(variance)), RiskEstimate.Of(data, beta, added, PowerLaw(k), 0.9).Rate!.Value, 5e-3);
    }

    /// <summary>
    /// Only 60% of the motions ever reach the limit, as on soil that saturates, so the true rate is 60% of a lognormal's. Of 200 samples, 180 should
    /// hold it. The range is three binomial errors.
    /// </summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheDataOfACurveThatLevelsOffGiveItsRateAndTheirIntervalHoldsIt(bool onStripes)
    {
        (double k, double beta) = (2, 0.4);
        double truth = 0.6 * Exact(k, 1, beta);
        var random = new Random(7);
        double Capacity() => random.NextDouble() < 0.6 ? LogNormal.Sample(random, 0, beta) : double.PositiveInfinity;
        Outcome At(double level, double capacity, int motion) => new(level, level >= capacity ? 1 : 0, 1, motion, null, 0);
        Outcome[] Scaled() => [.. from motion in Enumerable.Range(0, 100) let capacity = Capacity() from level in Levels select At(level, capacity, motion)];
        Outcome[] Scattered() => [.. Enumerable.Range(0, 2000).Select(motion => At(0.15 * Math.Pow(60, random.NextDouble()), Capacity(), motion))];
        RiskEstimate[] estimates = [.. Enumerable.Range(0, 200)
            .Select(_ => RiskEstimate.Of(new ObservedCurve(onStripes ? Scaled() : Scattered(), onStripes), beta, 0, PowerLaw(k), 0.9))];
        Close.Relative(truth, estimates.Average(estimate => estimate.Rate!.Value), 0.05);
        Assert.InRange(estimates.Count(estimate => estimate.Lower <= truth && truth <= estimate.Upper), 168, 192);
    }

    [Fact]
    public void ALimitThatIsNeverOrAlwaysReachedHasABoundAndNoRate()
    {
        RiskEstimate Of(double reached) => RiskEstimate.Of(
            new ObservedCurve([.. from motion in Enumerable.Range(0, 50) from level in Levels select new Outcome(level, reached, 1, motion, null, 0)], true),
            beta: null, addedUncertainty: 0, PowerLaw(2), 0.9);
        (RiskEstimate never, RiskEstimate always) = (Of(0), Of(1));
        Assert.Equal((RateBasis.NeverReached, null, RateBasis.AlwaysReached, null), (never.Basis, never.Rate, always.Basis, always.Rate));

        // Every earthquake above the highest level may reach the one, and nearly every one above the lowest reaches the other.
        Assert.InRange(never.Upper!.Value, K0 / 100, 1.1 * K0 / 100);
        Close.Relative(Math.Pow(0.05, 1.0 / 50) * K0 * 100, always.Lower!.Value, 1e-9);
        Assert.Equal((Verdict.Meets, Verdict.Undecided), (never.Against(1e-5), never.Against(1e-7)));
        Assert.Equal((Verdict.Exceeds, Verdict.Undecided), (always.Against(1e-3), always.Against(0.1)));
    }

    [Fact]
    public void OutcomesThatDoNotOverlapLeaveTheCapacityAnywhereBetweenTwoLevels()
    {
        double[] levels = [0.5, 1, 2, 4];
        Outcome[] outcomes = [.. from motion in Enumerable.Range(0, 50) from level in levels select new Outcome(level, level > 1 ? 1 : 0, 1, motion, null, 0)];
        RiskEstimate estimate = RiskEstimate.Of(new ObservedCurve(outcomes, onStripes: true), null, 0, PowerLaw(2), 0.9);
        Close.Relative(K0 / 2, estimate.Rate!.Value, 1e-6);
        Assert.InRange(estimate.Upper!.Value, 0.9 * K0, 1.1 * K0);
    }

    /// <summary>
    /// The pilot is told the true shares, rounded to its 24 motions. It sees none below a probit of -2.04, and 75% above one of 0.61.
    /// A third of that rise further down, the probability is at most 0.2%.
    /// </summary>
    [Fact]
    public void TheLevelsThatAreFoundReachFromTheLowerTailToPastTheMedian() => Property.ForAll(
        CsCheck.Gen.Select(Property.Uniform(0.05, 0.7), Property.Uniform(0.05, 3)), 50, drawn =>
        {
            (double beta, double median) = drawn;
            var curve = new FragilityCurve(median, beta);
            double[] levels = Search(level => Math.Round(24 * curve.Probability(level)) / 24, cap: 10);
            Assert.True(levels[^1] > median && levels[^1] <= 10);
            Assert.InRange(curve.Probability(levels[0]), 0, 0.002);
            Assert.InRange(levels.Length, 5, 22);
        });

    [Fact]
    public void ASearchEndsForALimitThatNothingOrEverythingReaches()
    {
        Assert.Equal(8, Search(_ => 0, cap: 9.5)[^1]);
        Assert.InRange(Search(_ => 1, cap: 10)[0], 1e-4, 1e-3);
    }

    private static double[] Search(Func<double, double> share, double cap)
    {
        var search = new LevelSearch(new Ladder(1), start: 1, cap);
        while (search.Next() is [_, ..] rungs)
        {
            Array.ForEach(rungs, rung => search.Add(rung, [share(search.Ladder.LevelOf(rung))]));
        }

        return search.Levels();
    }

    private static ExtendedHazard PowerLaw(double k) => ExtendedHazard.Of([1], [K0], k);

    private static double Exact(double k, double median, double beta) => K0 * Math.Pow(median, -k) * Math.Exp(k * k * beta * beta / 2);
}
