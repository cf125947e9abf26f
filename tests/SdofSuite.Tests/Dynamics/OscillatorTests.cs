using CsCheck;
using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Dynamics;

/// <summary>P-delta, tangent damping, collapse and dissipated energy.</summary>
public class OscillatorTests
{
    private static readonly Accelerogram Shaking = Repository.OpenSeesMotion("inputs/motion_a.csv");

    [Fact]
    public void PDeltaOnAnElasticSpringIsASofterSpring()
    {
        var leaning = new Oscillator { Mass = 1500, Rule = new ElasticRule(1e6), StabilityCoefficient = 0.36, Damping = 0.04 };
        var softer = new Oscillator { Mass = 1500, Rule = new ElasticRule(0.64e6), Damping = 0.05 };
        var options = new NewmarkOptions { Substeps = 2 };
        Close.Relative(Newmark.Analyze(softer, Shaking, options).PeakDisplacement, Newmark.Analyze(leaning, Shaking, options).PeakDisplacement, 1e-10);
    }

    [Theory]
    [InlineData("elastic-plastic", 0.1, 0.004 / 0.1)]
    [InlineData("bilinear", 0.1, 15000 / 1.5e5)]
    [InlineData("rocking", 0.1, 0.025)]
    [InlineData("rocking", 0, 0.05)]
    [InlineData("rocking with friction", 0, 0.05)]
    [InlineData("rocking with friction", 0.075, 8000 / 3e5)]
    public void APushedOscillatorCollapsesWhereItsStrengthIsUsedUp(string name, double stability, double limit)
    {
        Response response = Newmark.Analyze(new Oscillator { Mass = 1500, Rule = Rules.All[name], StabilityCoefficient = stability }, Steady(-12, 3));
        Assert.Equal(ResponseStatus.Collapsed, response.Status);
        Close.Relative(limit, response.PeakDisplacement, 1e-12);
    }

    [Fact]
    public void ABrittleSpringBesideADuctileOneIsNoCollapse()
    {
        var infilled = new ParallelRule(Rules.All["takeda to zero"], Rules.All["bilinear"]);
        Response response = Newmark.Analyze(new Oscillator { Mass = 1500, Rule = infilled }, Steady(-12, 1));
        Assert.True(response is { Status: ResponseStatus.Completed, PeakDisplacement: > 0.05 }, $"{response}");
    }

    [Fact]
    public void AnImkSpringCollapsesWhenItsEnergyCapacityIsSpent()
    {
        var rule = new ImkRule(new Backbone((0.004, 6000))) { StrengthCapacity = 10 };
        Response response = Newmark.Analyze(new Oscillator { Mass = 1500, Rule = rule }, Shaking.Scale(2));
        Assert.Equal(ResponseStatus.Collapsed, response.Status);

        // An excursion's share reaches 1 only if the work, with that excursion counted twice, passes the capacity of 240 J.
        Assert.InRange(response.HystereticEnergy, 120, double.MaxValue);
        Assert.True(response.Steps < Newmark.Analyze(new Oscillator { Mass = 1500, Rule = new ImkRule(rule.Backbone) }, Shaking.Scale(2)).Steps);
    }

    [Fact]
    public void ATangentDashpotLetsGoOnAPlateau()
    {
        // Under 9 kN against a strength of 6 kN the mass gains 2 m/s each second, where a constant dashpot would slow it.
        var oscillator = new Oscillator { Mass = 1500, Rule = Rules.All["elastic-plastic"], DampingModel = DampingModel.Tangent };
        double Speed(double seconds) => Newmark.AnalyzeInDetail(oscillator, Steady(-6, seconds)).Final.Velocity;
        Close.Relative(2, Speed(2) - Speed(1), 1e-10);
    }

    [Fact]
    public void ATangentDashpotOnAnElasticSpringIsConstant()
    {
        var oscillator = new Oscillator { Mass = 1500, Rule = Rules.All["elastic"] };
        var options = new NewmarkOptions { Substeps = 3 };
        Assert.Equal(Newmark.Analyze(oscillator, Shaking, options), Newmark.Analyze(oscillator with { DampingModel = DampingModel.Tangent }, Shaking, options));
    }

    [Theory]
    [InlineData("bilinear")]
    [InlineData("takeda")]
    [InlineData("flag")]
    public void TangentDampingHasConvergedAtTheAutomaticStep(string name)
    {
        var oscillator = new Oscillator { Mass = 1500, Rule = Rules.All[name], DampingModel = DampingModel.Tangent, StabilityCoefficient = 0.02 };
        Accelerogram strong = Shaking.Scale(2);
        Close.Relative(Newmark.Analyze(oscillator, strong, new NewmarkOptions { Substeps = 100 }).PeakDisplacement,
            Newmark.Analyze(oscillator, strong).PeakDisplacement, 0.02);
    }

    [Fact]
    public void RockingDissipatesNothingWhereverTheMotionEnds() => Assert.All([700, 801, 902, 1003], samples =>
    {
        Accelerogram part = Accelerogram.FromMetresPerSecondSquared(Shaking.Samples[..samples], 0.005).Scale(2);
        Response response = Newmark.Analyze(new Oscillator { Mass = 1500, Rule = Rules.All["rocking asymmetric"] }, part);
        Assert.True(response is { PeakDisplacement: > 0.004, HystereticEnergy: 0 }, $"{response}");
    });

    [Fact]
    public void EveryRuleEndsATimeHistoryWithABalancedResult()
    {
        Accelerogram shaking = Accelerogram.FromMetresPerSecondSquared(Shaking.Samples[..1500], 0.005);
        Property.ForAll(Gen.Select(Rules.Any, Property.Uniform(1, 5), Gen.Enum<DampingModel>(), Property.Pick(0, 0.03)), 300, draw =>
        {
            var oscillator = new Oscillator { Mass = 2500, Rule = draw.Item1, DampingModel = draw.Item3, StabilityCoefficient = draw.Item4 };
            DetailedResponse detail = Newmark.AnalyzeInDetail(oscillator, shaking.Scale(draw.Item2));
            Response response = detail.Response;
            bool finite = double.IsFinite(response.PeakDisplacement + response.ResidualDisplacement + response.HystereticEnergy);
            Assert.True(finite && response.Status != ResponseStatus.Diverged && detail.EnergyError < 1e-8,
                $"{response}, {detail.EnergyError}\n{ModelWriter.Text(draw.Item1)}");
        });
    }

    private static Accelerogram Steady(double acceleration, double seconds) =>
        Accelerogram.FromMetresPerSecondSquared([.. Enumerable.Repeat(acceleration, 1 + (int)(100 * seconds))], 0.01);
}
