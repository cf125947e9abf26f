using CsCheck;
using SdofSuite.Dynamics;
using SdofSuite.Pushover;
using SdofSuite.Signals;
using SdofSuite.Tests.Structures;
using SdofSuite.Tests.Support;
using SdofSuite.Walls;

namespace SdofSuite.Tests.Walls;

public class WallMechanismTests
{
    private const double G = Accelerogram.StandardGravity;

    /// <summary>W = 20 kN and t/h = 0.04. A precompression of 0.1 MPa is P = 40 kN.</summary>
    private static readonly WallPanel Panel = new() { Length = 4, Height = 2.5, Thickness = 0.1, Density = 20_000 / G };

    private static readonly SideSupports Sides = new(2, 0.5, 0.086, 0.12, 0.577);

    [Theory]
    [InlineData(false, true, 0, 800, 0.1)] // W t/h
    [InlineData(false, true, 1e5, 4000, 0.1)] // (W + 2P) t/h
    [InlineData(false, false, 1e5, 2400, 0.06)] // (W + P) t/h, zero at t (W + P) / (W + 2P)
    [InlineData(true, true, 0, 3200, 0.1)] // 4 W t/h
    [InlineData(true, true, 1e5, 16_000, 0.1)] // 4 (1 + ψ) W t/h with ψ = P / (W/2)
    [InlineData(true, false, 1e5, 12_800, 0.08)] // (4W + 6P) t/h, zero at t (4W + 6P) / (4W + 8P)
    public void OneWayWallsMatchMomentEquilibrium(bool topSupported, bool onEdge, double precompression, double load, double instability)
    {
        var wall = new WallMechanism(Panel, topSupported) { Precompression = precompression, Bearing = onEdge ? Bearing.Edge : Bearing.Centre };
        RigidResistance rigid = wall.Resistance();
        Close.Relative(load, rigid.Rocking, 1e-12);
        Close.Relative(instability, rigid.Instability, 1e-12);
        Assert.Equal(0, rigid.Friction);
        Close.Series([2.0 / 3, 0.75], [wall.Shape.DisplacementShare, wall.Shape.MassShare], 1e-12);
    }

    [Fact]
    public void CrushingMovesTheHingesIn()
    {
        // 0.125 MPa at mid-height needs 0.125 / (0.85 × 2.5) = 1/17 of the thickness.
        RigidResistance rigid = new WallMechanism(Panel, true) { Precompression = 1e5, CompressiveStrength = 2.5e6 }.Resistance();
        Close.Relative(16_000 * 16 / 17.0, rigid.Rocking, 1e-12);
        Close.Relative(0.1 * 16 / 17, rigid.Instability, 1e-11);
    }

    [Theory]
    [InlineData("new", 0.06, 0.28)]
    [InlineData("moderate", 0.13, 0.40)]
    [InlineData("severe", 0.20, 0.50)]
    public void TheCurveIsTrilinearUnderTheRigidLine(string degradation, double start, double end)
    {
        EquivalentSystem wall = StructureText.Read("wall", $"{StructureText.Panel}support = 'one-way'\ndegradation = '{degradation}'");
        Close.Series([0, 0.1 * start, 0.1 * end, 0.1], [.. wall.Pushover!.Points.Select(point => point.Displacement)], 1e-12);
        Close.Series([0, 3200 * (1 - end), 3200 * (1 - end), 0], [.. wall.Pushover.Points.Select(point => point.Force)], 1e-12);
        Close.Relative(2 * Math.PI * Math.Sqrt(2.0 / 3 * 0.1 * start / (0.16 * (1 - end) * G)), wall.Oscillator.Period, 1e-12);
    }

    [Theory]
    [InlineData(0.98, ResponseStatus.Completed)]
    [InlineData(1.02, ResponseStatus.Collapsed)]
    public void AParapetOverturnsWhenASlowPushPassesItsPlateau(double share, ResponseStatus status)
    {
        EquivalentSystem parapet = StructureText.Read("wall", $"{StructureText.Panel}support = 'parapet'\ndamping = 0.3");
        var ramp = Accelerogram.FromG([.. Enumerable.Range(0, 12_000).Select(i => share * 0.6 * 0.04 * Math.Min(1, i / 6000.0))], 0.02);
        Response response = Newmark.Analyze(parapet.Oscillator, ramp);
        Assert.Equal(status, response.Status);
        Assert.Equal(("top", 2.5), (parapet.ControlPoint, parapet.DriftHeight));
        Close.Relative(share < 1 ? share * 0.013 : 0.1, response.PeakDisplacement / parapet.DisplacementShare, 0.01);
    }

    [Fact]
    public void AWallWhoseCracksMeetAtItsCentreMatchesAHandCalculation()
    {
        // A pyramid: 45° cracks on a square. Its volume is a third, so rocking is 3/2 of the one-way load.
        // Friction: 25 kPa twists 25 overlaps of 0.3826 × 0.1³ m³ by 2 / 1.25 on each of the two sides.
        WallPanel square = Panel with { Length = 2.5 };
        var wall = new WallMechanism(square, true, new SideSupports(2, 1, 0.1, 0.1, 0.6));
        RigidResistance rigid = wall.Resistance();
        Close.Relative(1.5 * 4 * 12_500 * 0.04, rigid.Rocking, 1e-12);
        Close.Relative(0.2, rigid.Instability, 1e-12);
        Close.Relative(3 * 0.6 * 25_000 * 25 * 0.3826e-3 * 2 * 2 / 1.25, rigid.Friction, 1e-4);
        Close.Series([0.5, 2.0 / 3], [wall.Shape.DisplacementShare, wall.Shape.MassShare], 1e-12);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AVeryLongTwoWayWallSpansOneWay(bool topSupported)
    {
        var oneWay = new WallMechanism(Panel with { Length = 1e6 }, topSupported) { Precompression = 5e4 };
        RigidResistance expected = oneWay.Resistance(), actual = (oneWay with { Sides = Sides }).Resistance();
        Close.Relative(expected.Rocking, actual.Rocking + actual.Friction, 1e-4);
        Close.Relative(expected.Instability, actual.Instability, 1e-4);
    }

    [Fact]
    public void TheClosedFormsMatchVirtualWorkSummedOverAGrid() => Property.ForAll(
        Gen.Select(Property.Uniform(1, 9), Property.Uniform(0, 1e5), Property.Uniform(0, 1), Gen.Int[0, 3], Gen.Bool, Gen.Bool), 40, draw =>
        {
            (double length, double precompression, double fixity, int form, bool topSupported, bool onEdge) = draw;
            SideSupports sides =
                Sides with { Count = form == 0 ? 1 : 2, Fixity = fixity, Opening = form == 3 ? new WallOpening(length / 4, 1, 3 * length / 8) : null };
            var wall = new WallMechanism(Panel with { Length = length }, topSupported, sides)
            {
                Precompression = precompression,
                Bearing = onEdge ? Bearing.Edge : Bearing.Centre,
            };
            (RigidResistance expected, double share) = SumOverGrid(wall);
            RigidResistance actual = wall.Resistance();

            // The grid smears each crack over one of its 400 cells.
            Close.Relative(expected.Rocking, actual.Rocking, 0.01);
            Close.Relative(expected.Friction, actual.Friction, 0.01);
            Close.Relative(expected.Instability, actual.Instability, 0.01);
            Close.Relative(share, wall.Shape.DisplacementShare, 0.01);
        });

    [Fact]
    public void AnOffCentreOpeningIsJudgedByItsLongerPanel()
    {
        double Strength(double offset) => new WallMechanism(Panel, true, Sides with { Opening = new WallOpening(1, 1, offset) }).Resistance().Rocking;
        Close.Relative(Strength(0.5), Strength(2.5), 1e-12);
        Assert.True(Strength(0.5) < Strength(1.5));
    }

    [Theory]
    [InlineData("0", 0.2)]
    [InlineData("'0.1 MPa'", 0.1)]
    public void LumantarnasCrackedPeriodsLieNearTheRangeOfNewToModerateMortar(string precompression, double published)
    {
        double Period(string degradation) => StructureText.Read(
            "wall", $"length = 4\nheight = 2.5\nthickness = 0.11\nunit_weight = 19000\nsupport = 'two-way'\nside_fixity = 1\n"
            + $"precompression = {precompression}\ndegradation = '{degradation}'").Oscillator.Period;

        // The paper gives one digit, so 0.2 s stands for 0.15 to 0.25 s.
        Assert.InRange(Period("new"), published - 0.05, published + 0.05);
        Assert.True(Period("moderate") > published);
    }

    /// <summary>Moments times changes of slope, cell by cell over the whole wall.</summary>
    private static (RigidResistance Rigid, double DisplacementShare) SumOverGrid(WallMechanism wall)
    {
        const int Cells = 400;
        (SideSupports sides, double length, double height, double thickness) = (wall.Sides!, wall.Panel.Length, wall.Panel.Height, wall.Panel.Thickness);
        double dx = length / Cells, dz = height / Cells, panel = sides.Opening?.Offset ?? length / sides.Count, slope = sides.CourseHeight / sides.Overlap;
        double rise = Math.Min(slope * panel, wall.TopSupported ? height / 2 : height);
        double FromSide(double x) => sides.Count == 1 ? x : Math.Min(x, length - x);
        double W(double x, double z) => Math.Min(1, Math.Min(wall.TopSupported ? Math.Min(z, height - z) : z, slope * FromSide(x)) / rise);
        double Stress(double z) => wall.Precompression + 20_000 * (height - z);
        double torsion = Enumerable.Range(0, 10_000).Average(i => double.Hypot(sides.Overlap * (i % 100 + 0.5) / 200, thickness * (i / 100 + 0.5) / 200));
        double twist = sides.Friction * torsion * sides.Overlap * thickness / sides.CourseHeight;
        double rocking = 0, friction = 0, softening = 0, volume = 0, squares = 0;
        for (int cell = 0; cell < Cells * Cells; cell++)
        {
            (int i, int j) = (cell % Cells, cell / Cells);
            double x = (i + 0.5) * dx, z = (j + 0.5) * dz, w = W(x, z), solid = FromSide(x) < panel ? 1 : 1 - sides.Opening!.Height / height;
            (volume, squares) = (volume + solid * w * dx * dz, squares + solid * w * w * dx * dz);
            if (FromSide(x) < panel)
            {
                double below = (w - W(x, z - dz / 2)) * 2 / dz, above = (W(x, z + dz / 2) - w) * 2 / dz;
                double next = j < Cells - 1 ? (W(x, z + dz) - W(x, z + dz / 2)) * 2 / dz : above;
                double top = j == Cells - 1 && wall.Bearing == Bearing.Edge ? wall.Precompression * Math.Abs(above) : 0;
                rocking += (Stress(z) * (below - next) + (j == 0 ? Stress(0) * below : 0) + top) * thickness * thickness / 2 * dx;
                softening += Stress(z) * thickness * (below * below + above * above) / 2 * dx * dz;

                double Slope(double from) => (W(from + dx / 2, z) - W(from, z)) * 2 / dx;
                bool hasNext = i < Cells - 1 && FromSide(x + dx) < panel;
                double edge = FromSide(x) < dx ? sides.Fixity * slope / rise : 0;
                friction += twist * Stress(z) * (Slope(x - dx / 2) - Slope(hasNext ? x + dx / 2 : x) + edge) * dz;
            }
        }

        double area = length * height - (sides.Opening?.Width * sides.Opening?.Height ?? 0);
        return (new RigidResistance(area * rocking / volume, rocking / softening, area * friction / volume), squares / volume);
    }
}
