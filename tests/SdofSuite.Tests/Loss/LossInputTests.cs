using System.Text.Json.Nodes;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Loss;

/// <summary>Measures, units and missing curves, as they reach `sdof loss`.</summary>
public sealed class LossInputTests : IDisposable
{
    /// <summary>A study's fragility.csv without the columns main and measure.</summary>
    internal const string Study = """
        wall,site,level,limit_state,weighting,method,intensity,unit,status,median,beta,poorly_determined,im_lowest,im_highest
        w,c,0,minor,scenario,separate,Rock PGA,m/s2,fitted,2,0.4,false,1,5
        w,c,0,moderate,scenario,separate,Rock PGA,m/s2,fitted,9,0.4,true,1,5
        w,c,0,collapse,scenario,separate,Rock PGA,m/s2,no_exceedances,,,,1,5
        w,c,0,minor,equal,separate,Rock PGA,m/s2,fitted,3,0.4,false,1,5
        w,c,1,minor,scenario,separate,Rock PGA,m/s2,fitted,1,0.4,false,1,5
        w,c,1,moderate,scenario,separate,Rock PGA,m/s2,fitted,2,0.4,false,1,5
        w,c,1,collapse,scenario,separate,Rock PGA,m/s2,fitted,4,0.4,false,1,5
        """;

    private const string OnPga = "state,median,beta,intensity,unit\na,0.3,0.5,PGA,g";
    private const string PgaHazard = "pga_g,rate\n0.1,0.01\n1,0.0001";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Each hazard is exceeded 0.01 times a year at a third of the median and 0.0001 times at ten times that.</summary>
    [Theory]
    [InlineData("PGA", "g", "im (%g),annual rate (1/yr)\n10,0.01\n100,0.0001", "--hazard-intensity", "pga")]
    [InlineData("PGA", "g", "PGA,return period (years)\n0.980665,100\n9.80665,10000", "--hazard-unit", "m/s2")]
    [InlineData("Target rock PGV", "m/s", "# investigation_time=1.0, imt='PGV'\nlon,lat,depth,poe-10,poe-100\n1,2,0,0.00995016625083,0.0000999950001667")]
    [InlineData("Surface Sa(0.2 s)", "g", "SA(0.2) [g],poe (%)\n0.1,39.3469340287\n1,0.498752080732", "--investigation-time", "50")]
    [InlineData("sa_0p2s_g", "", "Sa(T = 0.2 s),annual_rate\n0.1,0.01\n1,0.0001", "--hazard-unit", "g")]
    [InlineData("Rock Sa at the wall's period", "g", "Sa(1 s) (g),annual_rate\n0.1,0.01\n1,0.0001", "--intensity", "Sa(1)")]
    [InlineData("CAV", "g-s", "cav_m_s,annual_probability\n0.980665,0.00995016625083\n9.80665,0.0000999950001667")]
    [InlineData("Rock Standardised CAV", "m/s", "cav_std (cm/s),rate\n10,0.01\n100,0.0001")]
    [InlineData("im", "", PgaHazard, "--intensity", "PGA", "--unit", "g")]
    public void TheRateIsTheSameHoweverTheMeasureIsWritten(string intensity, string unit, string hazard, params string[] flags)
    {
        double RateOf(string curves, string table, string[] more) =>
            Sdof.Json(Arguments(curves, table, more))["results"]![0]!["limit_states"]![0].Number("annual_rate");
        Close.Relative(RateOf(OnPga, PgaHazard, []), RateOf($"state,median,beta,intensity,unit\na,0.3,0.5,{intensity},{unit}", hazard, flags), 1e-9);
    }

    [Theory]
    [InlineData("PGV", "m/s", PgaHazard, "cannot be converted")]
    [InlineData("CAV", "m/s", "pgv_m_s,rate\n1,0.01\n2,0.001", "cannot be converted")]
    [InlineData("Sa(0.3)", "g", "Sa(1.0) [g],rate\n1,0.01\n2,0.001", "curves' period")]
    [InlineData("Rock Sa at the wall's period", "g", "Sa(1.0) [g],rate\n1,0.01\n2,0.001", "period of Sa is not stated")]
    [InlineData("Floor PGA", "m/s2", PgaHazard, "floor's motion")]
    [InlineData("Surface PGA", "m/s2", "Rock PGA (g),rate\n1,0.01\n2,0.001", "curves' location")]
    [InlineData("drift", "%", PgaHazard, "--components")]
    [InlineData("PGA", "", PgaHazard, "--unit")]
    [InlineData("PGA", "cm/s", PgaHazard, "'cm/s' is not a unit of PGA")]
    [InlineData("im", "g", PgaHazard, "--intensity")]
    [InlineData("sa_03", "g", "Sa(3.0) [g],rate\n1,0.01\n2,0.001", "--intensity")]
    [InlineData("PGA", "g", "pga,rate\n0.1,0.01\n1,0.0001", "--hazard-unit")]
    [InlineData("PGA", "g", "im_g,rate\n0.1,0.01\n1,0.0001", "--hazard-intensity")]
    [InlineData("PGA", "g", "pga_g,poe\n0.1,0.1\n1,0.01", "--investigation-time")]
    [InlineData("PGA", "g", "pga_g,rate (1/50yr)\n0.1,0.1\n1,0.01", "1/yr")]
    [InlineData("PGA", "g", "pga_g,rate\n0.1,0.001\n1,0.01", "line 3")]
    [InlineData("PGA", "g", "pga_g,rate\n0.1,0.001", "two levels")]
    [InlineData("PGA", "g", "lon,lat,PGA-0.1\n1,2,0.3", "not a hazard curve")]
    [InlineData("PGA", "g", "# investigation_time=1.0, imt='PGA'\nlon,lat,poe-0.1,poe-1\n1,2,0.1,0.01\n3,4,0.1,0.01", "2 is 3, 4")]
    [InlineData("PGA", "g", "iml,poe,mag,dist,mean\n0.2,0.1,5,10,0.1", "disaggregation")]
    [InlineData("PGA", "g", "PGA 1 2 0.5 0.1 0.01", "--hazard-levels")]
    public void AMismatchOrAnUnknownIsRefused(string intensity, string unit, string hazard, string part) =>
        Sdof.Run(Arguments($"state,median,beta,intensity,unit\na,0.3,0.5,{intensity},{unit}", hazard, [])).AssertRefused(part);

    [Theory]
    [InlineData(OnPga, "--unit m/s2", "both 'g' and 'm/s2'")]
    [InlineData(OnPga, "--intensity PGV", "the file is on PGA")]
    [InlineData(OnPga, "--cost-ratios 10", "10%")]
    [InlineData(OnPga, "--cost-ratios bakhshi2008", "5 ratios")]
    [InlineData(OnPga, "--replacement-cost 100", "--cost-ratios")]
    [InlineData(OnPga, "--at 3cm/s", "not a unit of PGA")]
    [InlineData(OnPga, "--wall w", "no wall")]
    [InlineData(Study, "--site d", "Choices: c")]
    [InlineData(Study, "--limit-states minr", "Did you mean 'minor'")]
    [InlineData("state,median_pga_g,beta\ncollapse,0.6,0.5\nminor,0.2,0.5", "--at 1g", "mildest first")]
    [InlineData("state,median_pga_g,beta\nminor,0.2,0.5\nminor,0.3,0.5", "--at 1g", "'group'")]
    [InlineData("state,median_pga_g,beta\nminor,,0.5\nmajor,0.3,0.5", "--at 1g", "line 2")]
    [InlineData("state,median_pga_g,beta\nminor,0.2,50", "--at 1g", "line 2")]
    [InlineData("group,state,median_pga_g,beta\nhouse,minor,0.2,0.5\n,major,0.3,0.5", "--at 1g", "Label every row")]
    [InlineData(PgaHazard, "--at 1g", "this is a hazard curve")]
    [InlineData("pga_g,exceeded\n0.1,0\n0.2,1", "--at 1g", "sdof fit")]
    [InlineData("pga_g,minor,major\n0.1,0.9,0.5", "--probabilities state", "sum to 1.4")]
    public void AMistakenTableOrFlagIsRefused(string curves, string flags, string part) =>
        Sdof.Run(Arguments(curves, PgaHazard, flags.Split(' '))).AssertRefused(part);

    [Fact]
    public void ALimitStateWithNoFirmCurveMakesTheLossALowerBound()
    {
        JsonNode answer = Sdof.Json(Arguments(Study, PgaHazard, ["--level", "0", "--cost-ratios", "0.1,0.5,1"]));
        JsonNode result = answer["results"]!.AsArray().Single()!;
        JsonArray limits = result["limit_states"]!.AsArray();
        Assert.Equal(["fitted", "poorly_determined", "no_exceedances"], limits.Select(limit => (string)limit!["status"]!));
        Assert.Equal([false, true, true], limits.Select(limit => limit!["annual_rate"] is null));
        Assert.Null(result["expected_annual_loss_ratio"]);
        Close.Relative(0.1 * limits[0].Number("annual_rate"), result.Number("expected_annual_loss_ratio_at_least"), 1e-12);
        Assert.Contains("moderate (poorly determined), collapse (no exceedances)", (string)answer["warnings"]![0]!, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(9, "--keep-poor", "--limit-states", "moderate")]
    [InlineData(3, "--weighting", "equal")]
    public void FlagsReachAStudysOtherCurves(double median, params string[] flags) =>
        Assert.Equal(median, Sdof.Json(Arguments(Study, PgaHazard, ["--level", "0", .. flags]))["results"]![0]!["limit_states"]![0].Number("median"));

    [Fact]
    public void AStudysMatrixCountsTheStatesThatHaveNoCurve()
    {
        scratch.Write("study/fragility.csv", Study);
        string matrix = scratch.Write("study/damage.csv", """
            wall,site,level,im,state,exceedance,probability
            w,c,0,5,none,,0
            w,c,0,5,minor,1,0.5
            w,c,0,5,moderate,0.5,0.25
            w,c,0,5,collapse,0.25,0.25
            """);
        Assert.Contains(matrix, Sdof.Succeed("loss", scratch["study"]).Error, StringComparison.Ordinal);
        JsonNode result = Sdof.Json("loss", matrix, "--cost-ratios", "0.1,0.4,1")["results"]![0]!;
        Assert.Equal("Rock PGA", (string)result["intensity"]!);
        Assert.Equal(0.05 + 0.1 + 0.25, result["matrix"]![0].Number("mean_cost_ratio"), 1e-15);
    }

    [Fact]
    public void ASweepsCaseIsPickedByItsNameWhateverThatHolds()
    {
        const string Sweep = """
            wall,limit_state,status,median,beta,main,measure,period_s,location,unit,cost_ratio,case
            w,minor,fitted,2,1,true,sa,0.25,rock,m/s2,,a=1; b=2
            w,minor,fitted,9,1,false,sa,0.25,rock,m/s2,,a=1; b=3
            w,minor,fitted,3,1,true,sa,0.25,rock,m/s2,,a=1; b=3
            """;
        JsonNode result = Sdof.Json("loss", scratch.Write("fragility.csv", Sweep), "--case", "a=1; b=3")["results"]!.AsArray().Single()!;
        Assert.Equal(("Rock Sa(0.25 s)", 3), ((string)result["intensity"]!, result["limit_states"]![0].Number("median")));
    }

    [Fact]
    public void TheCurvesOfAFitAreReadFromItsFolder()
    {
        JsonArray fitted = Sdof.Json("fit", "states", Repository.PathOf("examples/states.csv"), "--out", scratch["fit"])["curves"]!.AsArray();
        JsonArray read = Sdof.Json("loss", scratch["fit"])["results"]![0]!["limit_states"]!.AsArray();
        Assert.Equal(fitted.Select(curve => curve.Number("beta")), read.Select(curve => curve.Number("beta")));
    }

    [Fact]
    public void TheReportKeepsNamesAsText()
    {
        Sdof.Succeed(Arguments("group,state,median_pga_g,beta,cost_ratio\n<b>x,=a,0.3,0.5,0.2", PgaHazard, ["--out", scratch["out"]]));
        Assert.Contains("<h2>&lt;b&gt;x</h2>", scratch.Read("out/report.html"), StringComparison.Ordinal);
        Dictionary<string, string> rate = Repository.Rows(scratch["out/rates.csv"]).Single();
        Assert.Contains("'=a", rate["limit_state"], StringComparison.Ordinal);
        Close.Relative(0.2 * rate.Number("annual_rate"), Repository.Rows(scratch["out/annual-loss.csv"]).Single().Number("expected_annual_loss_ratio"), 1e-12);
    }

    private string[] Arguments(string curves, string hazard, string[] flags) =>
        ["loss", scratch.Write("curves.csv", curves + "\n"), "--hazard", scratch.Write("hazard.csv", hazard + "\n"), .. flags];
}
