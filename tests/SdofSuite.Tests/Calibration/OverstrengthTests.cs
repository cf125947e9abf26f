using System.Text.Json.Nodes;
using SdofSuite.Calibration;
using SdofSuite.Hysteresis;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Calibration;

public sealed class OverstrengthTests : IDisposable
{
    /// <summary>A peak of 10 kN at 8 mm, and 4 kN left from 16 mm on. The negative side has half the forces.</summary>
    private static readonly RockingRule Softening = new(new Backbone((0.008, 10_000), (0.016, 4000)))
    {
        NegativeBackbone = new Backbone((0.008, 5000), (0.016, 2000)),
    };

    private static readonly SupportedStrength Supported = new([Synthetic.Test(Softening)], (0.04, 0.04), mirrored: false);

    private static readonly Backbone Rising = new((0.004, 6000), (0.04, 11_000));
    private static readonly StrengthLoss Loss = StrengthLoss.ByCycles(1, 8, 0.5);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1, 0.0031, 3875)]
    [InlineData(1, 0.0085, 10_000)]
    [InlineData(1, 0.03, 4000 + 2000)]
    [InlineData(-1, 0.0085, 5000)]
    [InlineData(-1, 0.04, 2000 + 1000)]
    public void ATestSupportsItsPeakSoFarAndThenSomewhatMoreThanIsLeft(int sign, double displacement, double force) =>
        Close.Relative(force, Supported.At(sign, displacement), 1e-9);

    [Fact]
    public void ASpikeOfOneSpringIsFoundBetweenTheStations()
    {
        var spike = new RockingRule(new Backbone((0.004, 3000), (0.004001, 1)));
        PushPoint worst = Supported.Push(new ParallelRule(Softening, spike)).MaxBy(point => point.Excess)!;
        Assert.Equal(0.004, Math.Abs(worst.Displacement));
        Close.Relative(0.3, worst.Excess, 1e-9);
    }

    [Fact]
    public void HardeningThatLossHidesIsNotFittedByARuleThatOnlyResemblesTheTest()
    {
        var truth = new ParkRule(Rising) { StrengthLoss = Loss, Gamma = 0.5, Alpha = 2 };
        CyclicTest test = Synthetic.Test(truth);
        Assert.True(truth.Follow([0.04])[0] > 1.4 * test.LargestForce);
        Assert.InRange(Calibrate(test, "takeda").Rule.Follow([0.04])[0], 0, 1.1 * test.LargestForce);
    }

    [Fact]
    public void ARuleThatLeavesOnlyNoiseKeepsItsBackboneAndItsRank()
    {
        CyclicTest test = Synthetic.Test(new OriginCenteredRule(Rising) { StrengthLoss = Loss }, 0.02);
        CalibrationResult result =
            Calibrator.Calibrate([test], new CalibrationOptions { Effort = 0.15, LossByCycles = true }, TestContext.Current.CancellationToken);
        Close.Relative(11_000, Assert.IsType<OriginCenteredRule>(result.Rule).Follow([0.04])[0], 0.1);
        Assert.True(result.Overstrength.Excess > SupportedStrength.Limit);
    }

    [Theory]
    [InlineData("6.5kN", 0.5 / 6, false)]
    [InlineData("6.7kN", 0.7 / 6, true)]
    public void AModelThatIsHeldAboveTheLimitGetsAWarning(string strength, double excess, bool warned)
    {
        string rows = Synthetic.Rows(Synthetic.Test(new BilinearRule(new Backbone((0.004, 6000)))));
        JsonNode fit = Sdof.Json(
            "calibrate", scratch.Write("test.csv", $"displacement [mm],force [kN]\n{rows}"), "--rule", "bilinear", "--effort", "0.05",
            "--fix", $"yield_force={strength}", "--fix", $"end_force={strength}", "--fix", "yield_displacement=5mm");
        Close.Relative(excess, fit["overstrength"].Number("excess"), 1e-6);
        Assert.Equal(warned, fit["warnings"]!.ToJsonString().Contains("In one push", StringComparison.Ordinal));
    }

    private static CalibrationResult Calibrate(CyclicTest test, params string[] rules) =>
        Calibrator.Calibrate([test], new CalibrationOptions { Rules = rules, Effort = 0.15 }, TestContext.Current.CancellationToken);
}
