using CsCheck;
using SdofSuite.Fragility;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Fragility;

public class FitBehaviourTests
{
    [Theory]
    [InlineData(FitStatus.AllExceeded, new[] { 1.0, 2, 3 }, new[] { 1, 1, 1 })]
    [InlineData(FitStatus.SingleIntensity, new[] { 2.0, 2, 2 }, new[] { 0, 1, 1 })]
    [InlineData(FitStatus.NotIncreasing, new[] { 1.0, 2, 3 }, new[] { 1, 0, 0 })]
    [InlineData(FitStatus.NotIncreasing, new[] { 1.0, 2, 3, 4, 5 }, new[] { 1, 0, 1, 0, 0 })]
    [InlineData(FitStatus.NotIncreasing, new[] { 1.0, 1, 2, 2 }, new[] { 0, 1, 0, 1 })]
    public void DataThatDefineNoCurveSayWhy(FitStatus status, double[] intensities, int[] states)
    {
        FragilityFit fit = FragilityFitter.FitLimit(intensities.Zip(states, (intensity, state) => new Observation(intensity, state)));
        Assert.Equal((status, null), (fit.Status, fit.Curve));
    }

    [Fact]
    public void SmallAwkwardSamplesAlwaysEndInAStatusWithFiniteNumbers()
    {
        Gen<Observation[]> samples = Gen.Select(Gen.OneOf(Property.Pick(1.0, 2, 50), Property.Uniform(0.5, 4)),
            Property.Uniform(-1, 1), Property.Pick(1.0, 1, 0.03), Property.Pick(1.0, 1, 400),
            (intensity, noise, weight, count) => new Observation(intensity, (int)Math.Clamp(intensity - 1 + noise, 0, 3)) { Weight = weight, Count = count })
                .Array[1, 14];
        static FragilityFit[] Fits(Observation[] rows) =>
            [FragilityFitter.FitLimit(rows, 1), FragilityFitter.FitLimit(rows, 2), .. FragilityFitter.FitCommonBeta(rows, 3)];
        Property.ForAll(samples, 600, rows => Assert.All(Fits(rows), fit =>
        {
            Assert.NotEqual(FitStatus.NotConverged, fit.Status);
            Assert.Equal(fit.Status is FitStatus.Fitted or FitStatus.Penalized, fit.Curve is not null);
            Assert.All(
                [fit.LogLikelihood, fit.Curve?.MedianInterval()?.Upper, fit.Curve?.Covariance?.BetaVariance,
                    fit.Curve?.Band(2)?.Upper, fit.GoodnessOfFit?.ShinozukaZ, fit.GoodnessOfFit?.CorrectedP, fit.Misfit?.Deviance, fit.Misfit?.P],
                value => Assert.True(double.IsFinite(value ?? 0)));
        }));
    }

    [Fact]
    public void ChangingTheUnitScalesOnlyTheMedian()
    {
        Observation[] rows = SimulatedStudy.Rows(1, 1);
        FragilityCurve before = FragilityFitter.FitLimit(rows).Curve!;
        FragilityCurve after = FragilityFitter.FitLimit(rows.Select(row => new Observation(row.Intensity * 1e6, row.State) { Weight = row.Weight })).Curve!;
        Close.Relative(before.Median * 1e6, after.Median, 1e-9);
        Close.Relative(before.Beta, after.Beta, 1e-9);
    }

    [Fact]
    public void RepeatingEachMotionOnSevenFloorsAddsNoConfidence()
    {
        Observation[] once = SimulatedStudy.Rows(2, 1);
        FragilityFit single = FragilityFitter.FitLimit(once), repeated = FragilityFitter.FitLimit(once.SelectMany(row => Enumerable.Repeat(row, 7)));
        Close.Relative(single.Curve!.Covariance!.LnMedianVariance, repeated.Curve!.Covariance!.LnMedianVariance, 1e-9);
        Close.Relative(single.GoodnessOfFit!.CorrectedZ!.Value, repeated.GoodnessOfFit!.CorrectedZ!.Value, 1e-9);
        Assert.Equal(FragilityFitter.FitLimit(once, 9).UpperBound!.Value.Probability,
            FragilityFitter.FitLimit(once.SelectMany(row => Enumerable.Repeat(row, 7)), 9).UpperBound!.Value.Probability, 1e-12);
    }

    [Fact]
    public void BandsCoverTheTruthAndTheCorrectedTestKeepsItsLevelWithWeightsAndSharedMotions()
    {
        FragilityFit[] fits = [.. Enumerable.Range(0, 400).Select(seed => FragilityFitter.FitLimit(SimulatedStudy.Rows(seed, 4)))];
        double truth = new FragilityCurve(60, 0.5).Probability(80);

        // Three binomial standard errors over 400 trials are 0.045.
        Assert.InRange(fits.Count(fit => fit.Curve!.MedianInterval() is var (lower, upper) && lower < 60 && 60 < upper) / 400.0, 0.855, 0.945);
        Assert.InRange(fits.Count(fit => fit.Curve!.Band(80) is var (lower, upper) && lower < truth && truth < upper) / 400.0, 0.855, 0.945);
        Assert.InRange(fits.Count(fit => fit.GoodnessOfFit!.CorrectedRejects) / 400.0, 0.055, 0.145);
    }

    [Fact]
    public void ScenariosWithUniformOutcomesDoNotGiveABandOfZeroWidth()
    {
        int[] states = [0, 0, 0, 1, 1, 0, 1, 1];
        CurveCovariance covariance =
            FragilityFitter.FitLimit(states.Select((state, i) => new Observation(1 + i / 2, state) { Count = 6, Scenario = i })).Curve!.Covariance!;
        Assert.Equal(FragilityFitter.FitLimit(states.Select((state, i) => new Observation(1 + i / 2, state) { Count = 6 })).Curve!.Covariance, covariance);
    }

    [Fact]
    public void ASkippedStateSharesTheNextCurveAndAnUnreachedOneHasNone()
    {
        IReadOnlyList<FragilityFit> fits =
            FragilityFitter.FitCommonBeta(SimulatedStudy.Rows(3, 1).Select(row => new Observation(row.Intensity, row.State == 2 ? 3 : row.State)), 4);
        Assert.True(fits[0].Curve!.Median < fits[1].Curve!.Median);
        Assert.Equal(fits[1].Curve!.Median, fits[2].Curve!.Median);
        Assert.Equal(FitStatus.NoExceedances, fits[3].Status);
    }
}
