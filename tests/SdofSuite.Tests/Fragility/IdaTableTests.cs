using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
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
    [InlineData("ida", "im,A,B\n0.1,1 mm,2\n0.2,2 mm,4\n", "line 2", "'1 mm'")]
    [InlineData("ida", "im,A [mm],B [%]\n0.1,1,2\n0.2,2,4\n", "different quantities")]
    [InlineData("cloud", "im,A,B,C,D\n0.1,1,2,3,4\n0.2,2,4,6,8\n", "sdof fit ida")]
    [InlineData("capacities", "Sa [g],A,B,C,D\n0.1,1,2,3,4\n0.2,2,4,6,8\n", "sdof fit ida")]
    public void AnUnclearTableIsRefusedWithItsFix(string command, string table, params string[] parts) =>
        Sdof.Run(["fit", .. command.Split(' '), scratch.Write("table.csv", table)]).AssertRefused(parts);

    [Fact]
    public void TheExamplesCapacitiesGiveTheSameMediansInFitCapacities()
    {
        JsonNode result = Sdof.Json("fit", "ida", Repository.PathOf("examples/ida.csv"), "--limits", "minor=1,major=2.5", "--out", scratch["out"]);
        JsonArray groups = Sdof.Json("fit", "capacities", scratch["out/capacities.csv"])["groups"]!.AsArray();
        Assert.Empty(result["warnings"]!.AsArray());
        Close.Series(
            [.. groups.Select(group => group!["lognormal"].Number("median"))], [.. result["curves"]!.AsArray().Select(curve => curve.Number("median"))], 1e-9);
    }

    private static double[] Capacities(JsonNode result) => [.. result["capacities"]!.AsArray().Select(row => row.Number("capacity"))];

    private JsonNode Fit(string table, params string[] flags) => Sdof.Json(["fit", "ida", scratch.Write("table.csv", table), "--limits", "1", .. flags]);
}
