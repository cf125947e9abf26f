using CsCheck;
using SdofSuite.Buildings;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Masonry;

public class PierTests
{
    private static readonly Pier Plain = new(2, 2.4, 0.25, new MasonryMaterial(4e6, 0.15e6), Reinforcement.None);
    private static readonly Reinforcement Tied = new(400e6, new TieColumn(0.2, 4, 0.01, 20e6));

    /// <summary>
    /// The compressive strength in MPa that Vanin et al.'s (2017) database lists for each specimen, and the middle of
    /// the range of τ₀ that Table C8.5.I of the Circolare (2019) gives for its kind of masonry.
    /// </summary>
    private static readonly Dictionary<string, (double Compressive, double Shear)> Specimens = new()
    {
        ["FD_RS2_Rezaie2020.csv"] = (0.76, 0.025),
        ["FD_SC1_Godio2019.csv"] = (10.34, 0.105),
        ["FD_CS01_Magenes2010.csv"] = (3.28, 0.065),
        ["FD_WI1100_Vasconcelos2009.csv"] = (18.4, 0.105),
        ["FD_T11_Faella1992.csv"] = (2.85, 0.06),
        ["FD_PS_1_Costa2011.csv"] = (1.4, 0.025),
        ["FD_test3_Krzan2015.csv"] = (5.99, 0.105),
    };

    [Fact]
    public void APlainPierMatchesTheCodesEquations()
    {
        // 200 kN is 0.4 MPa, and h/l is 1.2.
        PierStrength strength = Plain.Strength(200e3, 1.2);
        Close.Relative(200e3 * (1 - 0.4 / 3.4) / 1.2, strength.Flexure, 1e-9);
        Close.Relative(0.5 * 0.15e6 / 1.2 * Math.Sqrt(1 + 0.4 / 0.15), strength.DiagonalCracking, 1e-12);
        double compressed = 3 * (1 - strength.Sliding * 1.2 / 200e3);
        Close.Relative(0.15e6 * 0.25 * compressed + 0.4 * 200e3, strength.Sliding, 1e-12);
        Assert.Equal(PierMechanism.Sliding, strength.Mechanism);
    }

    [Fact]
    public void ASquatPierSlidesOnItsWholeLength() => Close.Relative(0.15e6 * 0.5 + 0.4 * 200e3, Plain.Strength(200e3, 0.3).Sliding, 1e-12);

    [Fact]
    public void TiesAndBarsMatchAHandCalculation()
    {
        // The far tie yields at 125.66 kN, and 76.6 mm of the near tie's concrete balances that and the load.
        double pull = 4 * Math.PI * 0.005 * 0.005 * 400e6, block = (200e3 + pull) / (0.85 * 20e6 * 0.25);
        PierStrength tied = (Plain with { Steel = Tied }).Strength(200e3, 2.4);
        Close.Relative(((200e3 + pull) * (1 - block / 2) + pull * 0.9) / 2.4, tied.Flexure, 1e-9);
        double dowels = 8 * 0.806 * 100 * Math.Sqrt(20 * 400), diagonal = Plain.Strength(200e3, 2.4).DiagonalCracking;
        Close.Relative(diagonal + dowels, tied.DiagonalCracking, 1e-12);

        double WithBars(double ratio) => (Plain with { Steel = Tied with { HorizontalRatio = ratio } }).Strength(200e3, 2.4).DiagonalCracking;
        Close.Relative(diagonal + dowels + 0.6 * 1.9 * 0.25 * 0.001 * 400e6, WithBars(0.001), 1e-12);
        Close.Relative(0.3 * 4e6 * 0.25 * 1.9, WithBars(0.02), 1e-12);
    }

    [Fact]
    public void LightVerticalBarsMatchThePlasticClosedForm()
    {
        // Every bar beyond the neutral axis x yields: 0.68 f t x = N + w (l - x). Those just past it do not quite, so 1%.
        double perMetre = 0.001 * 0.25 * 220e6, x = (100e3 + 2 * perMetre) / (0.68 * 4e6 * 0.25 + perMetre), pull = perMetre * (2 - x);
        Pier pier = Plain with { Steel = new Reinforcement(220e6, VerticalRatio: 0.001) };
        Close.Relative((100e3 + pull) * (1 - 0.4 * x) + pull * x / 2, pier.Strength(100e3, 1).Flexure, 0.01);
    }

    [Fact]
    public void StiffnessIsBendingAndShearInSeries()
    {
        double rigidity = 0.5 * 4e9 * 0.25 * 8 / 12, shear = 1.2 * 2.4 / (0.5 * 3e8 * 0.5);
        Close.Relative(1 / (Math.Pow(2.4, 3) / (3 * rigidity) + shear), Plain.Stiffness(2.4), 1e-12);
        Close.Relative(1 / (Math.Pow(2.4, 3) / (12 * rigidity) + shear), Plain.Stiffness(1.2), 1e-12);
    }

    [Fact]
    public void StrongerMasonryAndMoreSteelNeverWeakenAPier() => Property.ForAll(
        Gen.Select(Property.Uniform(0.6, 8), Property.Uniform(0.01, 0.8), Property.Uniform(0.8, 9), Property.Uniform(0, 0.005)), 300, draw =>
        {
            (double length, double loadShare, double shearSpan, double ratio) = draw;
            Pier pier = Plain with { Length = length };
            double Least(Pier other) => other.Strength(loadShare * 4e6 * 0.25 * length, shearSpan).Least * (1 + 1e-9);
            double plain = Least(pier) / (1 + 1e-9);
            Assert.True(plain > 0);
            Assert.True(Least(pier with { Material = new MasonryMaterial(5e6, 0.2e6) }) >= plain);
            Assert.True(Least(pier with { Steel = Tied }) >= plain);
            Assert.True(Least(pier with { Steel = new Reinforcement(400e6, null, ratio, ratio) }) >= plain);
        });

    [Fact]
    public void SevenTestedWallsGiveTheRatiosThatTheManualStates()
    {
        List<double> strengths = [], stiffnesses = [];
        string table = File.ReadAllText(Repository.RealData("cyclic-tests/expected.csv")).Replace(", ", " ", StringComparison.Ordinal);
        foreach (Dictionary<string, string> wall in Repository.RowsOf(table).Where(row => Specimens.ContainsKey(row["file"])))
        {
            (double compressive, double shear) = Specimens[wall["file"]];
            var pier = new Pier(
                wall.Number("length_mm") / 1000, wall.Number("height_mm") / 1000, wall.Number("thickness_mm") / 1000,
                new MasonryMaterial(1e6 * compressive, 1.5e6 * shear), Reinforcement.None);
            double shearSpan = pier.Height * wall.Number("shear_span_ratio");
            strengths.Add(pier.Strength(1000 * wall.Number("axial_load_kN"), shearSpan).Least
                / (500 * (wall.Number("force_max_kN") - wall.Number("force_min_kN"))));
            stiffnesses.Add(pier.Stiffness(shearSpan) / (5e5 * (wall.Number("db_keff_pos_kN_mm") + wall.Number("db_keff_neg_kN_mm"))));
        }

        // Predicted over measured, from a separate calculation of the same equations.
        Assert.Equal([1.02, 0.91, 0.74, 0.98, 1.25, 0.87, 0.91], strengths.Select(ratio => Math.Round(ratio, 2)));
        Assert.Equal([0.08, 0.21, 0.40, 1.60, 0.65, 1.25, 3.79], stiffnesses.Select(ratio => Math.Round(ratio, 2)));
    }
}
