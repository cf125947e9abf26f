using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.IO;
using SdofSuite.IO.Studies;
using SdofSuite.Signals;
using SdofSuite.Studies;
using SdofSuite.Tests.Support;
using SdofSuite.Walls;

namespace SdofSuite.Tests.Walls;

public class WallTests
{
    private static readonly StudyPlan Example = StudyFile.Read(new Inputs(), Repository.Example, []).Study;

    [Fact]
    public void TheExampleHasThePapersWallsAndSize()
    {
        Assert.Equal(28_000, Example.PlannedAnalyses);
        Assert.Equal(0.2, OscillatorOf(Example, 0).Period, 1e-12);
        Assert.Equal(0.1, OscillatorOf(Example, 1).Period, 1e-12);
        Assert.Equal(0.5, Assert.IsType<TakedaRule>(OscillatorOf(Example, 0).Rule).Alpha);
        Assert.IsType<OriginCenteredRule>(OscillatorOf(Example, 1).Rule);
        Close.Relative(0.75 * 19_000 * 4 * 2.5 * 0.11 / Accelerogram.StandardGravity, OscillatorOf(Example, 0).Mass, 1e-12);
    }

    [Fact]
    public void AWallYieldsWhenItsOwnInertiaEqualsItsStrength()
    {
        // 2 kPa of strength over 2.09 kPa of weight.
        Oscillator oscillator = OscillatorOf(Example, 0);
        Close.Relative(2 / 2.09 * Accelerogram.StandardGravity, oscillator.Rule.Envelope!.Value.Positive.YieldForce / oscillator.Mass, 1e-12);
    }

    [Theory]
    [InlineData(0.33, 0)]
    [InlineData(0.34, 1)]
    [InlineData(1.1, 3)]
    public void LimitsAreAtMidHeight(double steadyG, int state)
    {
        // At 0.2 s, 5 mm at mid-height is 2/3 × 5 mm × ω² = 0.335 g. Past 0.96 g nothing holds the wall.
        var ramp = Accelerogram.FromG([.. Enumerable.Range(0, 4001).Select(i => steadyG * i / 4000)], 0.01);
        Response response = Newmark.Analyze(OscillatorOf(Example, 0), ramp);
        double midHeight = OutOfPlaneWall.MidHeightDisplacement(response.PeakDisplacement);
        Assert.Equal(state, Example.Cases[0].Structures[0].Limits.Count(limit => limit.Value <= midHeight + 1e-15));
        Assert.InRange(OutOfPlaneWall.MidHeightDisplacement(response.PeakDisplacement), 0, 0.11 + 1e-15);
    }

    [Theory]
    [InlineData("[['10 mm', '2 kPa'], ['100 mm', '1 kPa']]")]
    [InlineData("[[0, 0], [0.01, '20 kN'], [0.1, '10000 N']]")]
    public void ABackboneMayBeInPressureOrInTotalLoad(string backbone)
    {
        using var scratch = new Scratch();
        string study = File.ReadAllText(Repository.Example)
            .Replace("period = \"0.2 s\"", "").Replace("strength = \"2.0 kPa\"", "").Replace("alpha = 0.5", $"backbone = {backbone}");
        Oscillator oscillator = OscillatorOf(StudyFile.Read(new Inputs(), scratch.Write("study.toml", study), []).Study, 0);
        Close.Series([15_000, 7500], oscillator.Rule.Follow([0.02 / 3, 0.2 / 3]), 1e-12);
    }

    private static Oscillator OscillatorOf(StudyPlan study, int wall) => study.Cases[0].Nominal.Structures[wall].System.Oscillator;
}
