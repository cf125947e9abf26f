using SdofSuite.Calibration;
using SdofSuite.Calibration.Search;
using SdofSuite.Hysteresis;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Calibration;

/// <summary>What a fitted loss of strength follows, and so what small cycles do to a model.</summary>
public sealed class StrengthLossTests : IDisposable
{
    private static readonly string SmallCycles = Repository.Case("small-cycles/path.csv");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ALossByAmplitudeComesBackThroughNoise()
    {
        var truth = new TakedaRule(Synthetic.Hardening) { StrengthLoss = StrengthLoss.ByDuctility(2, 9, 0.7) };
        var options = new CalibrationOptions { Rules = ["takeda"], Effort = 0.15 };
        HysteresisRule fitted = Calibrator.Calibrate([Synthetic.Test(truth, 0.01)], options, TestContext.Current.CancellationToken).Rule;

        // Thirty cycles of 8 mm and a push are a path that the test never took. The tolerance is three times the noise.
        double[] path = [.. LoadingProtocol.Path([.. LoadingProtocol.Repeat([0.008], 30)], 2), 0.03];
        Close.Series(truth.Follow(path), fitted.Follow(path), 0.03);
    }

    [Theory]
    [InlineData("ductility")]
    [InlineData("cycles", "--loss-by", "cycles")]
    [InlineData("cycles", "--fix", "loss_start=1")]
    [InlineData("ductility", "--bound", "amplitude_loss_end=50mm:110mm")]
    public void CyclesAreCountedOnlyOnRequest(string measure, params string[] flags) => Assert.Contains(
        $"by = \"{measure}\"",
        Sdof.Succeed(["calibrate", Repository.PathOf("calibration/synthetic/wall-1.csv"), "--area", "10m2", "--rule", "takeda", "--effort", "0.1", .. flags])
            .Output,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("--loss-by", "amplitude", "--fix", "loss_start=1")]
    [InlineData("--loss-by", "cycles", "--fix", "amplitude_loss_start=20mm")]
    [InlineData("--fix", "loss_end=9", "--fix", "amplitude_loss_start=20mm")]
    public void TheTwoLossesDoNotMix(params string[] flags) =>
        Sdof.Run(["calibrate", Repository.PathOf("calibration/synthetic/wall-1.csv"), "--area", "10m2", .. flags]).AssertRefused("Remove one of them");

    /// <summary>The forces are those that release 0.2.0 gives for the models that it fitted.</summary>
    [Theory]
    [InlineData("seed1.toml", 53411.93984647987)]
    [InlineData("seed2.toml", 33225.389024428136)]
    public void ASavedModelWithLossByCyclesKeepsItsResult(string model, double force) =>
        Close.Relative(force, LastForce(Repository.Case($"small-cycles/{model}")), 1e-9);

    /// <summary>Each fit misses the test by about 2.5% of its peak force, so two may differ by twice that, and by twice as much off its path.</summary>
    [Fact]
    public void FitsWithDifferentSeedsAgreeAfterManySmallCycles()
    {
        string test = Repository.RealData("cyclic-tests/FD_RS2_Rezaie2020.csv");
        double ForceOf(string seed)
        {
            Sdof.Succeed("calibrate", test, "--seed", seed, "--out", scratch[seed]);
            return LastForce(scratch[$"{seed}/model.toml"]);
        }

        Close.Relative(ForceOf("1"), ForceOf("2"), 0.1);
    }

    [Fact]
    public void ProgressRisesToTheEndOfASearch()
    {
        List<double> shares = [];
        TestDescription[] tests = [new(Synthetic.Test(new TakedaRule(Synthetic.Hardening)))];
        var options = new CalibrationOptions { Rules = ["bilinear", "flag"], Effort = 0.2 };
        Calibrator.Calibrate(tests, options, new SearchProgress(_ => { }, shares.Add), TestContext.Current.CancellationToken);
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[0], 0.01, 0.2);
        Assert.Equal(1, shares[^1], 1e-9);
    }

    private static double LastForce(string model) => Sdof.Json("cycle", model, SmallCycles)["force"].Numbers()[^1];
}
