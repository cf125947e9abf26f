using System.Text.Json.Nodes;
using CsCheck;
using SdofSuite.Tests.Support;
using static System.FormattableString;

namespace SdofSuite.Tests.Loss;

/// <summary>Matrices of the probabilities of states, and of exceedances.</summary>
public sealed class MatrixKindTests : IDisposable
{
    private const string Rows = "0.1,0.1,0.02\n0.3,0.55,0.25\n";

    /// <summary>Of the last row, with costs of 20% and 100%.</summary>
    private const double AsExceedances = 0.3 * 0.2 + 0.25, AsStates = 0.55 * 0.2 + 0.25;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("curves.csv")]
    [InlineData("wider.csv")]
    public void ExceedancesAreDifferencedIntoStates(string name)
    {
        JsonNode answer = Sdof.Json("loss", Repository.Case($"exceedance-table/{name}"), "--at", "0.3g", "--cost-ratios", "5%,20%,60%,100%");
        Close.Relative(0.3 * 0.05 + 0.16 * 0.2 + 0.06 * 0.6 + 0.03, answer["results"]![0]!["matrix"]![0].Number("mean_cost_ratio"), 1e-12);
        Assert.Empty(answer["warnings"]!.AsArray());
    }

    [Theory]
    [InlineData("P(DS>=1),P(DS>=2)", "DS1", AsExceedances)]
    [InlineData("P[DS ≥ slight | IM],P[DS ≥ severe | IM]", "slight", AsExceedances)]
    [InlineData("poe (slight),poe (severe)", "slight", AsExceedances)]
    [InlineData("Slight or worse,Collapse", "Slight", AsExceedances)]
    [InlineData("P_exceed_LS1,P_exceed_LS2", "LS1", AsExceedances)]
    [InlineData("excedencia leve,excedencia grave", "leve", AsExceedances)]
    [InlineData("P(DS=1),P(DS=2)", "DS1", AsStates)]
    [InlineData("slight,severe", "slight", AsExceedances, "--probabilities", "exceedance")]
    [InlineData("slight,severe", "slight", AsStates, "--probabilities", "state")]
    public void TheHeadingsOrTheFlagSayWhichKindItIs(string headings, string firstState, double cost, params string[] flags)
    {
        JsonNode answer = Loss($"PGA (g),{headings}\n{Rows}", flags);
        Close.Relative(cost, CostOf(answer), 1e-12);
        Assert.Equal(firstState, (string)answer["results"]![0]!["states"]![1]!);
        Assert.Empty(answer["warnings"]!.AsArray());
    }

    [Theory]
    [InlineData("pga_g,none,slight,severe\n0.1,0.88,0.1,0.02\n0.3,0.2,0.55,0.25", AsStates)]
    [InlineData("pga_g,none,slight,severe\n0.1,0.9,0.1,0.02\n0.3,0.45,0.55,0.25", AsExceedances)]
    [InlineData("pga_g,ds0,ds1,ds2\n0.1,1,0.1,0.02\n0.3,1,0.55,0.25", AsExceedances)]
    [InlineData("pga_g,slight,severe\n0.3,0.55,0.25\n0.6,0.2,0.7", AsStates)]
    [InlineData("pga,slight,severe\n0.3 g,55%,25%\n0.6 g,90%,70%", AsExceedances)]
    [InlineData("slight,severe,pga_g\n0.55,0.25,0.3\n0.9,0.7,0.6", AsExceedances)]
    [InlineData("iml,imt,unit,slight,severe\n0.3,PGA,g,0.55,0.25\n0.6,PGA,g,0.9,0.7", AsExceedances)]
    public void TheNumbersSayWhichKindItIs(string matrix, double cost)
    {
        JsonNode answer = Loss(matrix);
        Close.Relative(cost, CostOf(answer), 1e-12);
        Assert.Empty(answer["warnings"]!.AsArray());
    }

    [Fact]
    public void AMatrixThatCouldBeEitherAsksForTheFlag()
    {
        JsonNode answer = Loss($"pga_g,slight,severe\n{Rows}");
        Close.Relative(AsStates, CostOf(answer), 1e-12);
        Assert.Contains("--probabilities exceedance", (string)answer["warnings"]!.AsArray().Single()!, StringComparison.Ordinal);
    }

    [Fact]
    public void ASingleRisingPoeIsAFragilityCurveAndNoHazard() => Assert.Equal(
        [0.55], Sdof.Json("loss", scratch.Write("one.csv", "pga_g,poe\n0.1,0.1\n0.3,0.55\n"))["results"]![0]!["matrix"]![1]!["exceedances"].Numbers());

    [Theory]
    [InlineData("pga_g,poe_a,poe_b\n0.3,0.5,0.2", "contradicts", "--probabilities", "state")]
    [InlineData("pga_g,P(DS=1),P(DS>=2)\n0.3,0.5,0.2", "different kinds")]
    [InlineData("pga_g,a,b\n0.3,0.5,0.9", "sum to 1.4")]
    [InlineData("pga_g,poe_severe,poe_slight\n0.1,0.02,0.1\n0.3,0.25,0.55", "mildest first")]
    public void AMatrixThatIsNeitherIsRefused(string matrix, string part, params string[] flags) =>
        Sdof.Run(["loss", scratch.Write("matrix.csv", matrix), .. flags]).AssertRefused(part);

    [Fact]
    public void BothKindsOfOneMatrixCostTheSame() => Property.ForAll(Gen.Select(Property.Uniform(0, 1), Property.Uniform(0, 1)), 20, drawn =>
    {
        (double slight, double severe) = (drawn.Item1, drawn.Item1 * drawn.Item2);
        double ofStates = CostOf(Loss(Invariant($"pga_g,none,slight,severe\n0.3,{1 - slight},{slight - severe},{severe}\n")));
        Close.Relative(ofStates, CostOf(Loss(Invariant($"pga_g,poe_slight,poe_severe\n0.3,{slight},{severe}\n"))), 1e-12);
    });

    private static double CostOf(JsonNode answer) => answer["results"]![0]!["matrix"]![0].Number("mean_cost_ratio");

    private JsonNode Loss(string matrix, params string[] flags) =>
        Sdof.Json(["loss", scratch.Write("matrix.csv", matrix), "--at", "0.3g", "--cost-ratios", "20%,100%", .. flags]);
}
