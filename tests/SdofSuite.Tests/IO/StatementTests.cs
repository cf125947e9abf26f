using System.Globalization;
using System.Text.Json.Nodes;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.IO;

/// <summary>What a file states away from its headings: in a title, a comment, a cell or a column of units.</summary>
public sealed class StatementTests : IDisposable
{
    private const string Curves = "limit_state,median,beta,intensity,unit\nslight,0.3,0.5,PGA,g\n";

    private static readonly string Samples =
        string.Concat(Enumerable.Range(0, 200).Select(i => (0.1 * Math.Cos(0.1 * Math.PI * i)).ToString("F6", CultureInfo.InvariantCulture) + "\n"));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>The capacities are 1, 2 and 4 cm.</summary>
    [Theory]
    [InlineData("# units: cm\ncapacity\n1\n2\n4\n")]
    [InlineData("Walls of 2019; capacity in cm\nspecimen,capacity\na,1\nb,2\nc,4\n")]
    [InlineData("specimen,capacity\na,1 cm\nb,20 mm\nc,0.04m\n")]
    [InlineData("capacity,unit\n1,cm\n20,mm\n4,cm\n")]
    [InlineData("capacity [cm],capacity_unit\n10,mm\n2,\n4,cm\n")]
    public void AFitReadsAUnitWhereverItIsStated(string table)
    {
        JsonNode result = Sdof.Json("fit", "capacities", scratch.Write("table.csv", table));
        Assert.Equal("cm", (string)result["unit"]!);
        Close.Relative(2, result["groups"]![0]!["lognormal"].Number("median"), 1e-12);
    }

    [Theory]
    [InlineData("Wall thickness in mm\nspecimen,capacity\na,1\nb,2\nc,4\n")]
    [InlineData("unit,capacity\nclay,1\nclay,2\nconcrete,4\n")]
    [InlineData("unit,capacity\nN,1\nS,2\nN,4\n")]
    [InlineData("Masonry units: 240 mm\nspecimen,capacity\na,1\nb,2\nc,4\n")]
    public void TheUnitOfSomethingElseIsNotTaken(string table) =>
        Assert.Equal("", (string)Sdof.Json("fit", "capacities", scratch.Write("table.csv", table))["unit"]!);

    [Theory]
    [InlineData("capacity [%]")]
    [InlineData("capacity")]
    public void PercentagesMayHaveThreeDecimalsAfterAComma(string heading)
    {
        JsonNode result = Sdof.Json("fit", "capacities", scratch.Write("table.csv", $"specimen;{heading}\na;1,250%\nb;2,500%\nc;5,000%\n"));
        Close.Relative(2.5, result["groups"]![0]!["lognormal"].Number("median"), 1e-12);
    }

    [Fact]
    public void ASurvivedValueWhoseCommaMaySeparateThousandsIsRefused() =>
        Sdof.Run("fit", "capacities", scratch.Write("table.csv", "specimen,capacity\na,900\nb,\">1,200\"\nc,700\n")).AssertRefused("line 3", "'>1,200'");

    [Fact]
    public void AColumnOfUnitsWithOneThatIsUnknownDrawsAWarning()
    {
        string table = scratch.Write("table.csv", "capacity,unit\n1,cm\n20,mms\n4,cm\n");
        Assert.Contains("'mms' is none that is known", Sdof.Succeed("fit", "capacities", table).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ACloudGivesEachUnitToItsOwnColumn()
    {
        string table = scratch.Write("table.csv", "# units: mm, g\nim,demand\n0.1,1\n0.2,2.2\n0.4,3.9\n0.8,8\n");
        JsonNode result = Sdof.Json("fit", "cloud", table, "--limits", "0.3 cm");
        Assert.Equal(("g", 3), ((string)result["unit"]!, result["curves"]![0].Number("limit")));
    }

    [Theory]
    [InlineData("capacity,unit\n1,cm\n2,g\n4,cm\n", "line 3", "cannot be converted")]
    [InlineData("specimen,capacity\na,1 cm\nb,2\nc,4 cm\n", "line 3", "2 has no unit")]
    public void UnitsThatDoNotAgreeAreRefused(string table, params string[] parts) =>
        Sdof.Run("fit", "capacities", scratch.Write("table.csv", table)).AssertRefused(parts);

    /// <summary>The layers are 20 and 40 ft thick, at 600 and 800 ft/s.</summary>
    [Theory]
    [InlineData("# units: ft, ft/s\nthickness,vs,@\n20,600,#\n40,800,#\n0,2500,#\n")]
    [InlineData("Profile B-1 (depths in feet; velocities in ft/s)\nthickness,vs,@\n20,600,#\n40,800,#\n0,2500,#\n")]
    [InlineData("Water table (m): 3\ndepth (ft),vs (ft/s),@\n0-20,600,#\n20 to 60,800,#\n>60,2500,#\n")]
    public void ASoilTableReadsItsTitleAndRangesOfDepth(string table)
    {
        JsonNode Site(string text)
        {
            string profile = scratch.Write("profile.csv", text.Replace("@", "density,damping").Replace(",#", ",1900,0.03"));
            return Sdof.Json("site", profile, Repository.SampleMotion, "--method", "linear");
        }

        JsonNode result = Site(table), headed = Site("thickness [ft],vs [ft/s],@\n20,600,#\n40,800,#\n0,2500,#\n");
        Close.Relative(60 * 0.3048, result["layers"]!.AsArray().Sum(layer => layer.Number("thickness")), 1e-9);
        Close.Relative(headed.Number("surface_pga"), result.Number("surface_pga"), 1e-9);
    }

    [Fact]
    public void AHazardTakesItsSpanFromItsTitle()
    {
        const string Points = "PGA (g),poe\n0.05,0.8\n0.2,0.1\n0.8,0.002\n";
        string curves = scratch.Write("curves.csv", Curves), titled = scratch.Write("titled.csv", $"Probability of exceedance in 50 years\n{Points}");
        string RatesOf(params string[] hazard) => Sdof.Succeed(["loss", curves, "--hazard", .. hazard]).Output.Split("Hazard:")[0];
        Assert.Equal(RatesOf(scratch.Write("plain.csv", Points), "--investigation-time", "50"), RatesOf(titled));
        Sdof.Run("loss", curves, "--hazard", titled, "--investigation-time", "1").AssertRefused("50 years");
    }

    /// <summary>As exceedances the row costs 0.3 × 10% + 0.15 × 40% + 0.05, and as states 0.5 × 10% + 0.2 × 40% + 0.05.</summary>
    [Theory]
    [InlineData("# Probability of exceedance", "14.00%")]
    [InlineData("# For a 10% probability of exceedance in 50 years", "18.00%")]
    public void AMatrixTakesItsKindFromItsTitle(string title, string cost)
    {
        string matrix = scratch.Write("matrix.csv", $"{title}\nPGA (g),DS1,DS2,DS3\n0.1,0.2,0.05,0.01\n0.3,0.5,0.2,0.05\n");
        Assert.Contains(cost, Sdof.Succeed("loss", matrix, "--at", "0.3g", "--cost-ratios", "10%,40%,100%").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("200 points at equal intervals of 0.01 sec\nunits: g\n", "")]
    [InlineData("DELTA = 0.01\nunits: g\n", "")]
    [InlineData("fs = 100\nunits: g\n", "")]
    [InlineData("dt = 1/100 s\nunits: g\n", "")]
    [InlineData("NPTS= 200, DT= .0100 SEC, UNITS OF G\n", "")]
    [InlineData("", "# units: g\n# dt = 0.01\n")]
    public void ARecordsStepAndUnitAreReadAndCannotBeContradicted(string header, string footer)
    {
        string record = scratch.Write("record.txt", header + Samples + footer);
        Assert.Matches(@"Time step \(s\) +0.01\r?\nPGA \(g\) +0.1\r?\n", Sdof.Succeed("record", record).Output);
        Sdof.Run("record", record, "--dt", "0.02").AssertRefused("0.01 s");
        Sdof.Run("record", record, "--units", "gal").AssertRefused("--units");
    }

    [Theory]
    [InlineData("Scale factor: 0.1", "scale factor of 0.1", true)]
    [InlineData("El Centro, vertical component", "is vertical", true)]
    [InlineData("The larger of the horizontal and vertical motion", "is vertical", false)]
    [InlineData("Sensor: GL-100m", "100 m down a borehole", true)]
    [InlineData("Water table: GL-10m", "borehole", false)]
    public void ARecordsTitleIsHeeded(string title, string warning, bool warns)
    {
        string record = scratch.Write("record.txt", $"{title}\nunits: g\ndt = 0.01\n{Samples}");
        Assert.Equal(warns, Sdof.Succeed("floor", record, "--storeys", "2", "--period", "0.2s").Error.Contains(warning, StringComparison.Ordinal));
    }
}
