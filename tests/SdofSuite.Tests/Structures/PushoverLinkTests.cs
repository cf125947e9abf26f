using SdofSuite.Hysteresis;
using SdofSuite.Pushover;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Structures;

public class PushoverLinkTests
{
    private const double G = Accelerogram.StandardGravity;

    /// <summary>PGA in m/s² and CAV in m/s; Bakhshi and Karimi (2008), Table 1.</summary>
    private static readonly (double Pga, double Cav)[] Records =
    [
        (2.154, 7.678), (8.199, 30.529), (4.031, 6.596), (8.057, 20.913), (17.456, 36.294), (3.443, 5.571),
        (7.783, 22.225), (3.603, 8.170), (5.998, 26.000), (8.273, 14.156), (4.33602, 12.116), (3.31578, 6.394),
    ];

    [Fact]
    public void ThePapersRecordsGiveItsOwnRangeOfCav()
    {
        // Its conclusions equate 0.2 to 0.5 g with 5 to 12 m/s.
        CavRegression line = CavRegression.Fit(Records)!;
        Assert.Equal((5, 12), (Math.Round(line.Ratio * 0.2 * G), Math.Round(line.Ratio * 0.5 * G)));
        Close.Relative(line.Ratio, CavRegression.Fit(Records.Select(record => (8 * record.Pga / record.Cav, 8.0)))!.Ratio, 1e-12);
    }

    [Fact]
    public void OnAFlatCurveTheTwoIndicesAgreeAndThePgaIsEquation12()
    {
        PushoverLink link = PushoverLink.Of(new PushoverCurve(new Backbone((0.002, 250e3)), 1e6, 0.022, ""), [(2, 5)])!;
        Close.Series([0, 0, 0.05, 0.15, 0.35, 0.67, 1], [.. link.Points.Select(point => point.DuctilityIndex)], 1e-12);
        Assert.All(link.Points, point => Assert.Equal(point.DuctilityIndex, point.StiffnessIndex, 1e-12));
        Close.Series([0.25, 0.4 * G, G], [link.Points[^1].BaseShearRatio, link.Points[^1].Pga, link.Points[^1].Cav], 1e-12);
        Assert.Null(link.Regression.Dispersion);
    }

    [Fact]
    public void TheStiffnessIndexFollowsTheSecants()
    {
        // k₀ = 100, k_m = 30 and k_f = 10 kN/mm.
        PushoverLink link = PushoverLink.Of(new PushoverCurve(new Backbone((0.001, 100e3), (0.005, 150e3), (0.012, 120e3)), 1e6, 0.012, ""), Records)!;
        Close.Relative(10.0 / 30 * 70 / 90, link.Points.Single(point => point.Displacement == 0.005).StiffnessIndex, 1e-12);
        Assert.Equal(1, link.Points[^1].StiffnessIndex);
    }

    [Fact]
    public void ACurveThatEndsAtZeroForceHasFiniteIndices()
    {
        PushoverLink link = PushoverLink.Of(StructureText.Read("wall", $"{StructureText.Panel}support = 'parapet'").Pushover!, Records)!;
        Assert.All(link.Points, point => Assert.InRange(point.StiffnessIndex, 0, 1));
    }

    [Fact]
    public void ThereIsNoLinkWithoutMotionsOrWithoutYield()
    {
        var pushover = new PushoverCurve(new Backbone((0.002, 250e3)), 1e6, 0.022, "");
        Assert.Null(PushoverLink.Of(pushover, [(0, 0)]));
        Assert.Null(PushoverLink.Of(pushover with { UltimateDisplacement = 0.001 }, Records));
    }
}
