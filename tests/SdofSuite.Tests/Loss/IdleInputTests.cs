using System.Text.Json.Nodes;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Loss;

/// <summary>Flags and columns that change nothing, lists of values, and the order of the states.</summary>
public sealed class IdleInputTests : IDisposable
{
    private const string Curves = "state,median_pga_g,beta\nminor,0.2,0.5\nmajor,0.6,0.5";
    private const string Hazard = "pga_g,rate\n0.01,0.1\n3,1e-6";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Curves, "--keep-poor", "--keep-poor changes nothing")]
    [InlineData(Curves, "--probabilities state", "--probabilities changes nothing")]
    [InlineData(Curves, "--cost-ratios minor=5%,major=60%,colapse=100%", "'colapse=100%' names none of the states")]
    [InlineData(Curves, "--cost-ratios 5%,0.6", "0.6 with no unit beside 5%")]
    [InlineData(Curves, "--cost-ratios 60%,5%", "major, at 5%, comes after minor, at 60%")]
    [InlineData(Curves, "--at 0.1g,2", "taken as m/s2")]
    [InlineData("state,median_cav_m_s,beta\na,5,0.5", "--at 50cm/s,80", "80 with no unit beside 50cm/s")]
    [InlineData("pga_g,poe_a\n0.1,0.2\n1,0.9", "--weighting equal", "--weighting changes nothing")]
    [InlineData("pga_g,poe_a,mean_cost_ratio\n0.1,0.2,0.01\n1,0.9,0.3", "--at 1g", "'mean_cost_ratio' was not used")]
    [InlineData("pga_g,poe_a,poe_b\n0.1,0.2,\n1,0.9,", "--at 1g", "'poe_b' is empty")]
    [InlineData("state,median_pga_g,beta,cost_ration\na,0.2,0.5,0.1", "--at 1g", "Did you mean 'cost_ratio'?")]
    [InlineData("state,median_pga_g,beta,quantity\na,0.2,0.5,12", "--at 1g", "'quantity' was not used")]
    [InlineData("state,median_pga_g,beta,period\na,0.2,0.5,0.3", "--at 1g", "'period' was not used")]
    [InlineData("state,median_pga_g,beta\nDS2,0.2,0.5\nDS1,0.6,0.5", "--at 1g", "'DS2' counts as milder than 'DS1'")]
    public void WhatChangesNothingOrMayBeASlipIsNamed(string curves, string flags, string part) =>
        Assert.Contains(part, Assert.Single(Warnings(["loss", scratch.Write("c.csv", curves), .. flags.Split(' ')])), StringComparison.Ordinal);

    [Theory]
    [InlineData(Hazard, "--hazard-site 1", "--hazard-site changes nothing")]
    [InlineData(Hazard, "--investigation-time 1", "needs no --investigation-time")]
    [InlineData("pga_g,rate,return_period\n0.01,0.1,475\n3,1e-6,2475", "--years 1", "'return_period' was not used")]
    [InlineData("pga_g,rate,scale\n0.01,0.1,2\n3,1e-6,2", "--years 1", "'scale' was not used")]
    [InlineData("lon,lat,0.01,O.1,3\n1,2,0.1,0.001,1e-6", "--hazard-intensity PGA", "'O.1' was not used")]
    public void SoIsWhatIsIdleInAHazard(string hazard, string flags, string part) => Assert.Contains(
        part,
        Assert.Single(Warnings(["loss", scratch.Write("c.csv", Curves), "--hazard", scratch.Write("h.csv", hazard), .. flags.Split(' ')])),
        StringComparison.Ordinal);

    [Theory]
    [InlineData("loss infill-all --unit g", "--unit changes nothing")]
    [InlineData("export infill-all --format table --skip-incomplete", "--skip-incomplete changes nothing")]
    [InlineData("catalog infill-all --drift 0.5%,0.01", "0.01 with no unit beside 0.5%")]
    public void AndInTheCatalogue(string command, string part) => Assert.Contains(part, Assert.Single(Warnings(command.Split(' '))), StringComparison.Ordinal);

    [Fact]
    public void AModelHasNoUseForTheFlagsOfCurves() => Assert.Contains(
        Warnings(["export", Repository.Case("bouc-wen-export/model.toml"), "--format", "opensees", "--unit", "kN"]),
        warning => warning.StartsWith("--unit changes nothing", StringComparison.Ordinal));

    [Theory]
    [InlineData(",state,median,beta,imt,units,notes\n0,a,0.2,0.5,PGA,g,from a paper")]
    [InlineData("state,median,beta,intensity\na,0.2 g,0.5,PGA")]
    [InlineData("# All units in g\nstate,median_pga,beta\na,0.2,0.5")]
    [InlineData("state,median_pga,beta,cost\n,g,-,NZ$\na,0.2,0.5,1200")]
    public void AUnitIsReadWhereverTheTableStatesIt(string curves)
    {
        string path = scratch.Write("c.csv", curves);
        JsonNode answer = Sdof.Json("loss", path);
        Close.Relative(0.2 * 9.80665, answer["results"]![0]!["limit_states"]![0].Number("median"), 1e-12);
        Assert.Empty(answer["warnings"]!.AsArray());
        Sdof.Run("loss", path, "--unit", "m/s2").AssertRefused("both 'g' and 'm/s2'");
    }

    [Fact]
    public void TwoStatementsOfTheMeasureMustAgree() =>
        Sdof.Run("loss", scratch.Write("c.csv", "state,median_pga_g,beta,intensity\na,0.2,0.5,Sa(1.0)")).AssertRefused("both 'Sa(1.0)' and 'pga_g'");

    [Fact]
    public void ARangeIsEvenlySpacedInTheLogarithm()
    {
        JsonArray matrix = Sdof.Json("loss", scratch.Write("c.csv", Curves), "--at", "0.05g:2g:30")["results"]![0]!["matrix"]!.AsArray();
        Close.Series([.. Enumerable.Range(0, 30).Select(i => 0.05 * 9.80665 * Math.Pow(40, i / 29.0))], [.. matrix.Select(row => row.Number("im"))], 1e-11);
    }

    [Theory]
    [InlineData("0g:2g:30", "above zero")]
    [InlineData("0.1g:2g:0.1g", "first:last:count")]
    [InlineData("0.1g:2g:1000000000", "2 to 1000")]
    public void AMalformedRangeIsRefused(string range, string part) => Sdof.Run("loss", scratch.Write("c.csv", Curves), "--at", range).AssertRefused(part);

    [Fact]
    public void CostsByPositionAreSpeltOutWhereAStudySortedItsLimits()
    {
        scratch.Write("study/run.json", "{}");
        scratch.Write("study/study.toml", "[limits]\ncracked = '50 mm'\nfallen = '30 mm'\n");
        scratch.Write("study/fragility.csv", "wall,limit_state,median_pga_g,beta\nw,fallen,0.2,0.5\nw,cracked,0.6,0.5\n");
        Assert.Contains("fallen=5%,cracked=60%", Assert.Single(Warnings(["loss", scratch["study"], "--cost-ratios", "5%,60%"])), StringComparison.Ordinal);
        Assert.Empty(Warnings(["loss", scratch["study"], "--cost-ratios", "fallen=5%,cracked=60%"]));
    }

    [Fact]
    public void AnOrderOfStatesThatTheCurvesContradictIsDoubted() => Assert.Contains(
        Warnings(["loss", scratch.Write("c.csv", Curves), "--limit-states", "major,minor"]),
        warning => warning.Contains("The source has them as minor, major", StringComparison.Ordinal));

    private static string[] Warnings(string[] arguments) => [.. Sdof.Json(arguments)["warnings"]!.AsArray().Select(warning => (string)warning!)];
}
