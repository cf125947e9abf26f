using SdofSuite.Buildings;
using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Dynamics;

/// <summary>Each quick way through an analysis gives the bytes of the plain one.</summary>
public sealed class ShortcutTests
{
    private static readonly Accelerogram Shaking = Accelerogram.FromG(Repository.Column("site/input_motion.csv", "accel_g"), 0.005);

    public static TheoryData<int> Widths => [1, 2, 4, 8];

    [Theory]
    [MemberData(nameof(Widths))]
    public void ABatchThatSeldomMeetsACornerGivesTheScalarBytes(int width)
    {
        // Only every twentieth motion is strong enough to yield its oscillator, and some of those collapse.
        HysteresisRule[] rules = [.. Rules.All.Values];
        (Oscillator, Accelerogram)[] analyses = [.. Enumerable.Range(0, 141).Select(i => (
            new Oscillator { Mass = 1500, Rule = i % 20 == 0 ? rules[i / 20 % rules.Length] : Rules.All["takeda"], CollapseDisplacement = 0.012 },
            Shaking.Scale(i % 20 == 0 ? 0.7 + i / 60.0 : 0.001 * (i + 1))))];
        var options = new NewmarkOptions { Substeps = 3 };
        Response[] scalar = Newmark.AnalyzeAll(analyses, options, Kernel.Scalar, 1);
        Assert.Contains(scalar, response => response.Status == ResponseStatus.Collapsed);
        Assert.Contains(scalar, response => response is { Status: ResponseStatus.Completed, HystereticEnergy: > 0 });
        Assert.Equal(scalar, Newmark.AnalyzeAll(analyses, options, width, 1));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(12)]
    public void ARockingSpringsListedBranchesAreThoseThatItWouldWalk(double scale)
    {
        var rule = new RockingRule(new Backbone((0.001, 1500), (0.002, 2200), (0.004, 2600), (0.02, 2400), (0.06, 0)))
        {
            NegativeBackbone = new Backbone((0.002, 2000), (0.01, 2500), (0.05, 0)),
        };
        var oscillator = new Oscillator { Mass = 1500, Rule = rule };
        DetailedResponse detail = Newmark.AnalyzeInDetail(oscillator, Shaking.Scale(scale), keepHistory: true);
        Assert.Equal(scale > 10 ? ResponseStatus.Collapsed : ResponseStatus.Completed, detail.Response.Status);
        Spring spring = rule.CreateSpring();
        double[] walked = [.. detail.History.Zip(detail.History.Skip(1), (from, to) => spring.Move(from.Displacement, to.Displacement))];
        Close.Series(walked, [.. detail.History.Skip(1).Select(state => state.Force)], 1e-12);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void FloorsAreTheSameAtEveryVectorWidth(int width)
    {
        // More modes than a vector has lanes, and a length that ends within a vector.
        var building = ShearBuilding.Uniform(11, 0.8);
        var ground = Accelerogram.FromMetresPerSecondSquared(Shaking.Samples.Slice(1000, 1003), 0.005);
        IEnumerable<double> Floors(int? lanes) => building.FloorMotions(ground, length => new double[length], lanes).SelectMany(floor => floor.Values);
        Assert.Equal(Floors(null), Floors(width));
    }
}
