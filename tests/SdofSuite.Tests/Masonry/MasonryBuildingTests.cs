using SdofSuite.Buildings;
using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.Pushover;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;
using static SdofSuite.Tests.Structures.StructureText;

namespace SdofSuite.Tests.Masonry;

public class MasonryBuildingTests
{
    private const double G = Accelerogram.StandardGravity;

    /// <summary>Of one storey of the box: 18.8 m of wall, and the floor.</summary>
    private const double WallWeight = 18e3 * 0.3 * 3 * 18.8, FloorWeight = 125e3;

    private const string OwnCurve = "storeys = 2\nstorey_height = 3\nmass = '100 t'\n";

    [Fact]
    public void OneStoreyMatchesAHandCalculation()
    {
        // Each wall carries its own 81 kN and a quarter of the roof.
        EquivalentSystem building = Read("masonry", $"{Box}storeys = 1");
        double load = 81e3 + FloorWeight / 4, weight = FloorWeight + WallWeight / 2;
        double stiffness = 2 * 0.5 / (27 / (3 * 5e9 * 3.125) + 1.2 * 3 / (1.2e9 * 1.5));
        Close.Relative(2 * (0.4 * load + 1.5 * 0.6e6 * 1.5) / (1 + 3 * 0.6e6 * 0.3 * 3 / load), building.Pushover!.Strength, 1e-9);
        Close.Relative(2 * Math.PI * Math.Sqrt(weight / G / stiffness), building.Oscillator.Period, 1e-12);
        Close.Series([1, 3, 0.015], [building.DisplacementShare, building.DriftHeight!.Value, building.UltimateDisplacement!.Value], 1e-12);
        Assert.Equal("sliding", building.Pushover.Mechanism);
        Assert.IsType<ParkRule>(building.Oscillator.Rule);
        Assert.True(building.Oscillator.CollapseDisplacement > 3 * building.UltimateDisplacement);
    }

    [Fact]
    public void CoupledStoreysHaveThePeriodAndParticipationOfAShearBuilding()
    {
        EquivalentSystem building = Read("masonry", $"{Box}storeys = 3\ncoupling = 'full'");
        double stiffness = 2 * 0.5 / (27 / (12 * 5e9 * 3.125) + 1.2 * 3 / (1.2e9 * 1.5)), floor = (FloorWeight + WallWeight) / G;
        BuildingMode mode = ShearBuilding.FromStoreys([floor, floor, floor - WallWeight / 2 / G], [stiffness, stiffness, stiffness]).Modes[0];
        Close.Relative(mode.Period, building.Oscillator.Period, 1e-9);
        Close.Relative(mode.Participation[^1], 1 / building.DisplacementShare, 1e-9);
        Assert.Equal("overturning of whole walls in storey 1", building.Pushover!.Mechanism);
    }

    [Fact]
    public void TwoStoreyCantileversMatchTheirFlexibilityMatrix()
    {
        EquivalentSystem building = Read("masonry", $"{Box}storeys = 2\ncohesion = '5 MPa'");
        double bending = 27 / (5e9 * 3.125), shear = 1.2 * 3 / (1.2e9 * 1.5), lower = (FloorWeight + WallWeight) / G, upper = lower - WallWeight / 2 / G;
        (double f11, double f12, double f22) = (bending / 3 + shear, 5 * bending / 6 + shear, 8 * bending / 3 + 2 * shear);
        double half = (f11 * lower + f22 * upper) / 2, eigenvalue = half + Math.Sqrt(half * half - (f11 * f22 - f12 * f12) * lower * upper);
        Close.Relative(2 * Math.PI * Math.Sqrt(eigenvalue), building.Oscillator.Period, 1e-9);

        double first = f12 * upper / (eigenvalue - f11 * lower), arm = 3 * (lower * first + 2 * upper) / (lower * first + upper);
        double load = 2 * (81e3 + FloorWeight / 4);
        Close.Relative(2 * load * 2.5 * (1 - load / 1.5 / 4.25e6) / arm, building.Pushover!.Strength, 1e-8);

        // Rocking turns both storeys, so the roof goes about 1% of the whole height.
        Close.Relative(0.06, building.Pushover.UltimateDisplacement, 0.02);
        Close.Relative(0.01, building.Pushover.UltimateDisplacement / building.DriftHeight!.Value, 1e-12);
    }

    [Fact]
    public void TiesAndBarsStrengthenAndStoreysWeaken()
    {
        double Ratio(string keys) => Read("masonry", Box + keys).Pushover is { } pushover ? pushover.Strength / pushover.Weight : 0;
        double[] rising =
            [Ratio("storeys = 3"), Ratio($"{Ties}storeys = 3"), Ratio("storeys = 1"), Ratio($"{Ties}storeys = 1"), Ratio($"{Ties}{Bars}storeys = 1")];
        Assert.Equal(rising.Distinct().Order(), rising);
    }

    [Theory]
    [InlineData("'5 MPa'", "'5.65 MPa'")]
    [InlineData("'0.6 MPa'", "'0.7 MPa'")]
    [InlineData("'21 MPa'", "'24.6 MPa'")]
    [InlineData("'220 MPa'", "'235 MPa'")]
    public void EachUncertainStrengthChangesTheCurve(string mean, string higher)
    {
        string keys = $"{Box}{Ties}storeys = 3";
        Backbone before = Read("masonry", keys).Pushover!.Curve, after = Read("masonry", keys.Replace(mean, higher)).Pushover!.Curve;
        Assert.True(Math.Max(after.YieldForce / before.YieldForce, after.InitialStiffness / before.InitialStiffness) > 1.01);
    }

    [Fact]
    public void AWallTooSoftToYieldStillFailsAfterItsYieldPoint()
    {
        PushoverCurve pushover = Read("masonry", $"{Box}{Ties}{Bars}storeys = 1\nshear_modulus = '20 MPa'").Pushover!;
        Assert.Equal("drift limit", pushover.Mechanism);
        Close.Relative(0.8, pushover.Curve.YieldDisplacement / pushover.UltimateDisplacement, 1e-12);
    }

    [Fact]
    public void AStrongPulseTakesABuildingPastItsUltimateDisplacementWithoutStoppingIt()
    {
        EquivalentSystem building = Read("masonry", $"{Box}storeys = 1");
        Response response = Newmark.Analyze(
            building.Oscillator, Accelerogram.FromG([.. Enumerable.Range(0, 200).Select(i => i is > 0 and <= 40 ? 0.9 : 0)], 0.005));
        Assert.Equal(ResponseStatus.Completed, response.Status);
        Assert.True(response.PeakDisplacement > building.UltimateDisplacement);
    }

    [Fact]
    public void AnOwnCurveIsReducedByItsShape()
    {
        // With equal masses and the shape (1/2, 1), Γ = 1.2 and the effective mass is 90%.
        EquivalentSystem building = Read("masonry", $"{OwnCurve}pushover = [['6 mm', '400 kN'], ['30 mm', '400 kN']]");
        Close.Series(
            [0.006, 0.025, 6], [building.Pushover!.Curve.YieldDisplacement, building.UltimateDisplacement!.Value, building.DriftHeight!.Value], 1e-12);
        Close.Relative(2 * Math.PI * Math.Sqrt(90e3 * 0.005 / 400e3), building.Oscillator.Period, 1e-12);
    }

    [Fact]
    public void AnOwnCurveEndsAtAFifthOffItsPeakAndKeepsItsArea()
    {
        const string Curve = $"{OwnCurve}pushover = [[0, 0], [0.002, 200e3], [0.01, 500e3], [0.03, 300e3]]\n";
        PushoverCurve pushover = Read("masonry", Curve).Pushover!;
        Close.Relative(0.02, pushover.UltimateDisplacement, 1e-12);
        Close.Relative(350e3 / 0.006, pushover.Curve.InitialStiffness, 1e-12);
        Close.Relative(200 + 2800 + 4500, pushover.Strength * (0.02 - pushover.Curve.YieldDisplacement / 2), 1e-12);
        Assert.Equal([(0.002, 200e3), (0.01, 500e3), (0.03, 300e3)], Read("masonry", $"{Curve}idealize = false").Pushover!.Curve.Points);
    }
}
