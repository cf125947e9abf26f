using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SdofSuite.Fragility;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Fragility;

/// <summary>
/// Three synthetic records whose drifts are 2, 4 and 8 times the intensity, so that they reach a drift of 1 at 0.5, 0.25 and 0.125. The first
/// survives 0.8, the second collapses between 0.4 and 0.8, and the third between 0.2 and 0.4.
/// </summary>
public sealed class IdaTableTests : IDisposable
{
    private const string Wide = "0.1,0.2,0.4,0.8\n0.2,0.4,0.8,1.6\n0.4,0.8,1.6,@\n0.8,1.6,@,@\n";
    private const string Paired = "0.1,0.2,0.1,0.4,0.1,0.8\n0.2,0.4,0.2,0.8,0.2,1.6\n0.4,0.8,0.4,1.6,0.4,@\n0.8,1.6,0.8,@,,\n";
    private const string Reversed = "0.2,0.1,0.4,0.1,0.8,0.1\n0.4,0.2,0.8,0.2,1.6,0.2\n0.8,0.4,1.6,0.4,inf,0.4\n1.6,0.8,inf,0.8,,\n";
    private const string ByRows = "1,0.2,0.4,0.8,1.6\n2,0.4,0.8,1.6,\n3,0.8,1.6,,\n";

    private static readonly double[] AtLimit = [0.5, 0.25, 0.125];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("im,A,B,C\n" + Wide, "")]
    [InlineData("im,A,B,C\n" + Wide, "inf")]
    [InlineData("PGA (g),Kobe (JMA),Loma Prieta (CLS),Chi-Chi\n" + Wide, "Collapse")]
    [InlineData("Frame 1\nSa(T1) [g],953,960,1602\n" + Wide, "NaN")]
    [InlineData("Sa_g,drift_1,drift_2,drift_3\n0,0,0,0\n" + Wide, "#N/A")]
    [InlineData("Sa,A,B,C\ng,%,%,%\n" + Wide, "-")]
    [InlineData("Beschleunigung [m/s2],A,B,C\n" + Wide, "C")]
    [InlineData(Wide, "", "--im-column", "1")]
    [InlineData("A,PGA,B,C\n0.2,0.1,0.4,0.8\n0.4,0.2,0.8,1.6\n0.8,0.4,1.6,\n1.6,0.8,,\n", "")]
    [InlineData("im;A;B;C\n0,1;0,2;0,4;0,8\n0,2;0,4;0,8;1,6\n0,4;0,8;1,6;\n0,8;1,6;;\n", "")]
    [InlineData("im\tA\tB\tC\n0.8\t1.6\t\t\n0.4\t0.8\t1.6\t\n0.2\t0.4\t0.8\t1.6\n0.1\t0.2\t0.4\t0.8\n", "")]
    [InlineData(",im,A,B,C,Median,84%\n0,0.1,0.2,0.4,0.8,0.4,0.7\n1,0.2,0.4,0.8,1.6,0.8,1.4\n2,0.4,0.8,1.6,,1.6,\n3,0.8,1.6,,,,\n", "")]
    [InlineData("im,A [cm],B [mm],C [cm]\n0.1,0.2,4,0.8\n0.2,0.4,8,1.6\n0.4,0.8,16,\n0.8,1.6,,\n", "")]
    [InlineData("A_Sa,A_drift,B_Sa,B_drift,C_Sa,C_drift\n" + Paired, "")]
    [InlineData("A,,B,,C,\nSa [g],IDR,Sa [g],IDR,Sa [g],IDR\n" + Paired, "inf")]
    [InlineData("im1,A,im2,B,im3,C\n" + Paired, "collapse")]
    [InlineData("A,A,B,B,C,C\ng,%,g,%,g,%\n" + Paired, "inf")]
    [InlineData("x1,y1,x2,y2,x3,y3\n" + Reversed, "", "--pairs", "demand-first")]
    [InlineData("edp_1,im_1,edp_2,im_2,edp_3,im_3\n" + Reversed, "")]
    [InlineData("record,0.1,0.2,0.4,0.8\nA,0.2,0.4,0.8,1.6\nB,0.4,0.8,1.6,\nC,0.8,1.6,,\nMean,0.5,0.9,1.2,1.6\n", "")]
    [InlineData("record,Mw,0.1g,0.2g,0.4g,0.8g\nA,6,0.2,0.4,0.8,1.6\nB,7,0.4,0.8,1.6,\nC,6,0.8,1.6,,\n", "")]
    [InlineData("GM,Sa=0.1,Sa=0.2,Sa=0.4,Sa=0.8\n" + ByRows, "")]
    [InlineData(",0.1,0.2,0.4,0.8\n" + ByRows, "")]
    [InlineData("Sa (g),0.1,0.2,0.4,0.8\n" + ByRows, "")]
    [InlineData("PGA,A (Sa=0.2g),B (Sa=0.3g),C (Sa=0.4g)\n" + Wide, "", "--im-column", "PGA")]
    [InlineData("im,A,B,C\n0.1,0.2%,0.4%,0.8%\n0.2,0.4%,0.8%,1.6%\n0.4,0.8%,1.6%,\n0.8,1.6%,,\n", "")]
    [InlineData("Sa_1,Sa_2,Sa_3,idr_1,idr_2,idr_3\n0.1,0.1,0.1,0.2,0.4,0.8\n0.2,0.2,0.2,0.4,0.8,1.6\n0.4,0.4,0.4,0.8,1.6,inf\n0.8,0.8,,1.6,inf,\n", "")]
    [InlineData("Return period,im,A,B,C,P(collapse)\n50,0.1,0.2,0.4,0.8,0\n99,0.2,0.4,0.8,1.6,0\n475,0.4,0.8,1.6,,0.3\n975,0.8,1.6,,,0.7\n", "")]
    [InlineData("GM,Sa,drift,status\nA,0.2,0.4,ok\nA,0.8,1.6,ok\nB,0.2,0.8,\nB,0.4,1.6,\nB,0.8,,collapse\nC,0.1,0.8,\nC,0.2,1.6,\nC,0.4,9,collapse\n", "")]
    [InlineData("GM,Sa,drift,collapsed\nA,0.2,0.4,0\nA,0.8,1.6,0\nB,0.2,0.8,0\nB,0.4,1.6,0\nB,0.8,,1\nC,0.1,0.8,0\nC,0.2,1.6,0\nC,0.4,9,1\n", "")]
    public void EveryLayoutGivesTheSameCapacities(string table, string pastCollapse, params string[] flags)
    {
        JsonNode result = Fit(table.Replace("@", pastCollapse, StringComparison.Ordinal), flags);
        Close.Series([.. AtLimit, 0.8, Math.Sqrt(0.4 * 0.8), Math.Sqrt(0.2 * 0.4)], Capacities(result), 1e-12);
        Assert.Equal([false, false, false, true, false, false], result["capacities"]!.AsArray().Select(row => (bool)row!["censored"]!));
        Close.Relative(0.25, result["curves"]![0].Number("median"), 1e-9);
        Close.Relative(AtLimit.Select(capacity => Math.Log(capacity)).PopulationStandardDeviation(), result["curves"]![0].Number("beta"), 1e-9);
        Assert.DoesNotContain("table.csv", result["warnings"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public void IntensitiesAtSharedDemandsAreReadToo()
    {
        JsonNode result = Fit("drift [%],A [g],B [g],C [g]\n0.5,0.25,0.125,0.0625\n2,1,0.5,0.25\n");
        Close.Series(AtLimit, Capacities(result), 1e-12);
        Assert.Equal("g", (string)result["unit"]!);

        // The first record's curve has gone flat, and the second one's has ended.
        Close.Series([0.5, 0.25, 0.125, 0.9, 0.4, 0.3], Capacities(Fit("drift,A,B,C\n1,0.5,0.25,0.125\n2,0.9,0.4,0.2\n3,0.9,,0.3\n")), 1e-12);
    }

    [Fact]
    public void PairsThatEndEarlyOnOneGridCollapseBeforeItsNextLevel()
    {
        JsonNode result = Fit("im,edp,im,edp,im,edp\n0.1,0.2,0.1,0.4,0.1,0.8\n0.2,0.4,0.2,0.8,0.2,1.6\n0.4,0.8,0.4,1.6,,\n0.8,1.6,,,,\n");
        Close.Series([.. AtLimit, 0.8, Math.Sqrt(0.4 * 0.8), Math.Sqrt(0.2 * 0.4)], Capacities(result), 1e-12);
    }

    [Fact]
    public void RecordsWithLevelsOfTheirOwnCollapsePastTheLastUnlessToldOtherwise()
    {
        const string Table = "Sa,drift,Sa,drift,Sa,drift\n0.3,0.6,0.2,0.8,0.1,0.8\n0.9,1.8,0.6,2.4,0.3,2.4\n0.7,1.4,,,,\n";
        JsonNode collapsed = Fit(Table), survived = Fit(Table, "--early-end", "survived");
        Close.Series([.. AtLimit, 0.9, 0.6, 0.3], Capacities(collapsed), 1e-12);
        Assert.Contains("--early-end survived", (string)collapsed["warnings"]![0]!, StringComparison.Ordinal);
        Close.Series(AtLimit, Capacities(survived), 1e-12);
    }

    [Theory]
    [InlineData("im,A,B\n0.1,0.2,0.4\n0.2,0.4,1.8\n0.4,1.8,0\n", "demands of zero")]
    [InlineData("im,A,B\n0.1,0.2,0.4\n0.2,0.4,0.8\n0.4,inf,\n", "taken to have survived")]
    [InlineData("im,A,B\n0.1,0.2,\n0.2,,0.8\n0.4,1.8,\n", "taken to have collapsed")]
    [InlineData("im,A,B\n0.1,2,4\n0.2,4,8\n", "at their lowest intensity")]
    [InlineData("im,A,B,C\n0.1,0.2,,0.4\n0.2,4,,8\n", "'B' is empty")]
    [InlineData("im,A [mm],B\n0.1,0.2,0.4\n0.2,4,8\n", "states no unit")]
    [InlineData("im,A,B\n0.1,0.002,0.004\n0.2,0.004,inf\n", "only collapses exceed 'demand 1'")]
    [InlineData("record,Sa_unscaled,0.5,1,2\nA,0.3,0.2,0.4,2\nB,0.4,0.3,0.6,3\n", "'Sa_unscaled' was not used")]
    [InlineData("im,G1,G2,G3,G4,Storeys\n0.1,0.2,0.3,0.4,0.5,3\n0.2,2,3,4,5,3\n", "left out: 'Storeys'")]
    [InlineData("im,1a,1b,2a,2b,3a,3b,4a,4b\n0.1,.2,.1,.3,.1,.4,.1,.5,.1\n0.2,2,1,3,1,4,1,5,1\n", "different demands under one record")]
    [InlineData("im,A,B\n0.1,0.2,0.4\n0.2,4,8\n", "--early-end changes nothing", "--early-end", "collapsed")]
    [InlineData("im,A,B\n0.1,0.2,0.4\n0.2,4,8\n", "--collapsed-column changes nothing", "--collapsed-column", "B")]
    public void ADoubtfulTableDrawsAWarning(string table, string part, params string[] flags) =>
        Assert.Contains(Fit(table, flags)["warnings"]!.AsArray(), warning => ((string)warning!).Contains(part, StringComparison.Ordinal));

    [Theory]
    [InlineData("ida", "x,A,B\n0.1,1,2\n0.2,2,4\n", "--im-column", "--pairs")]
    [InlineData("ida --im-column 1", "x1,y1,x2,y2\n0.1,1,0.1,2\n0.2,2,0.2,4\n", "column 3", "--pairs")]
    [InlineData("ida --pairs im-first", "im,A,B\n0.1,1,2\n0.2,2,4\n", "3 columns")]
    [InlineData("ida", "im,A,B\n0.1,1,2\n0.2,2,4\n", "--limits")]
    [InlineData("ida", "im,A,B\n0.1,1,2\n0.2,-2,4\n", "line 3", "without a sign")]
    [InlineData("ida", "im,A,B\n0.1,1,2\n0.2,oops,4\n", "line 3", "'oops'")]
    [InlineData("ida", "im,A,B\n0.1,1 mm,2\n0.2,2,4\n", "line 3", "'1 mm'")]
    [InlineData("ida", "im,A drift [%],A shear [kN]\n0.1,1,2\n0.2,2,4\n", "different quantities")]
    [InlineData("ida", "record,0.5%,1%,2%\nA,0.1,0.2,0.3\nB,0.2,0.3,0.4\n", "the headings are demands")]
    [InlineData("ida", "Sa,drift,PGA,drift\n0.1,1,0.1,2\n0.2,2,0.2,4\n", "different quantities")]
    [InlineData("ida", "Frame,im,A,B\nx,0.1,1,2\nx,0.2,2,4\ny,0.1,3,5\ny,0.2,4,6\n", "line 4", "--by 'Frame'")]
    [InlineData("ida", "record,storey,im,drift\nA,1,0.1,1\nA,2,0.1,2\nA,1,0.2,3\nA,2,0.2,4\n", "line 3", "--by 'storey'")]
    [InlineData("ida", "im,A [mm],B [%]\n0.1,1,2\n0.2,2,4\n", "different quantities")]
    [InlineData("cloud", "im,A,B,C,D\n0.1,1,2,3,4\n0.2,2,4,6,8\n", "sdof fit ida")]
    [InlineData("capacities", "Sa [g],A,B,C,D\n0.1,1,2,3,4\n0.2,2,4,6,8\n", "sdof fit ida")]
    public void AnUnclearTableIsRefusedWithItsFix(string command, string table, params string[] parts) =>
        Sdof.Run(["fit", .. command.Split(' '), scratch.Write("table.csv", table)]).AssertRefused(parts);

    [Fact]
    public void InterpolatedCapacitiesGiveTheSameMedianInFitCapacities()
    {
        JsonNode result = Sdof.Json("fit", "ida", Repository.PathOf("examples/ida.csv"), "--limits", "minor=1,major=2.5", "--out", scratch["out"]);
        JsonArray groups = Sdof.Json("fit", "capacities", scratch["out/capacities.csv"])["groups"]!.AsArray();
        Assert.Empty(result["warnings"]!.AsArray());
        Close.Relative(groups[0]!["lognormal"].Number("median"), result["curves"]![0].Number("median"), 1e-9);
    }

    /// <summary>The capacities are 200 quantiles of a lognormal, so each level's share is right to 0.25%, and the curve to about 1%.</summary>
    [Theory]
    [InlineData(0.2, new[] { 0.5, 1, 1.5, 2 })]
    [InlineData(0.3, new[] { 0.25, 0.5, 1, 2, 4 })]
    [InlineData(0.5, new[] { 1, 1.25, 1.5, 2 })]
    public void TheSpacingOfTheLevelsDoesNotBiasACollapseCurve(double beta, double[] levels)
    {
        double[] capacities = [.. Enumerable.Range(0, 200).Select(i => LogNormal.InvCDF(0, beta, (i + 0.5) / 200))];
        FragilityCurve curve = CollapseFit(capacities, levels).Curve!;
        Close.Relative(1, curve.Median, 0.01);
        Close.Relative(beta, curve.Beta, 0.03);
    }

    /// <summary>300 samples measure a scatter to 4%.</summary>
    [Fact]
    public void BracketedCapacitiesClaimTheirScatter()
    {
        var random = new Random(1);
        FragilityCurve[] curves = [.. Enumerable.Range(0, 300)
            .Select(_ => CollapseFit([.. LogNormal.Samples(random, 0, 0.5).Take(30)], [0.75, 1, 1.5, 2]).Curve!)];
        double claimed = curves.Average(curve => Math.Sqrt(curve.Covariance!.LnMedianVariance));
        Close.Relative(curves.Select(curve => Math.Log(curve.Median)).StandardDeviation(), claimed, 0.15);
        Close.Relative(curves.Select(curve => curve.Beta).StandardDeviation(), curves.Average(curve => Math.Sqrt(curve.Covariance!.BetaVariance)), 0.15);
    }

    [Fact]
    public void CollapsesInTwoAdjacentStepsShowNoSpread() =>
        Assert.True(CollapseFit([.. Enumerable.Range(0, 20).Select(i => 0.9 + 0.01 * i)], [0.5, 1, 1.5]).PoorlyDetermined);

    [Fact]
    public void ACollapseThatWasAssumedIsSaidToBeInTheTablesAndTheReport()
    {
        JsonNode result = Fit("im,A,B,C\n" + Wide.Replace("@", "", StringComparison.Ordinal), "--out", scratch["out"]);
        Assert.Equal([false, true, true], result["capacities"]!.AsArray().Take(3).Select(row => (bool)row!["collapse_assumed"]!));
        Assert.Contains("2 records end early", scratch.Read("out/report.html"), StringComparison.Ordinal);
    }

    private static FragilityFit CollapseFit(double[] capacities, double[] levels)
    {
        IdaRecord RecordOf(double capacity) => new("", [.. levels.Select(level => (level, level < capacity ? level : (double?)null))]);
        return new IdaGroup(null, [.. capacities.Select(RecordOf)]).Fit(new DemandLimit("collapse", double.PositiveInfinity)).Fit;
    }

    private static double[] Capacities(JsonNode result) => [.. result["capacities"]!.AsArray().Select(row => row.Number("capacity"))];

    private JsonNode Fit(string table, params string[] flags) => Sdof.Json(["fit", "ida", scratch.Write("table.csv", table), "--limits", "1", .. flags]);
}
