using System.Text.Json.Nodes;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Fragility;

/// <summary>What a `fit` accepts but does not use, or may have misunderstood, is named.</summary>
public sealed class IdleInputTests : IDisposable
{
    private const string Counts = "im,trials,exceedances\n1,40,4\n2,40,19\n3,40,31\n";
    private const string Cloud = "im [g],demand [mm]\n0.1,2\n0.2,5\n0.3,6\n0.4,11\n";
    private const string Specimens = "capacity,covariate [MPa]\n1,3\n2,4\n1.5,9\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("outcomes --weights shares", Counts, "--weights changes nothing")]
    [InlineData("outcomes --trials-column k", "im,exceeded,k\n1,0,3\n2,1,3\n", "--trials-column changes nothing")]
    [InlineData("outcomes --exceedances-column exceedances --probability-column trials", Counts, "--probability-column changes nothing")]
    [InlineData("outcomes --confidence 0.8", "im,probability\n1,0.1\n2,0.5\n3,0.8\n", "--confidence changes nothing")]
    [InlineData("outcomes --bootstrap 200", "im,exceeded\n1,0\n2,0\n", "--bootstrap changes nothing")]
    [InlineData("outcomes", "im,exceeded,probability\n1,0,0.2\n2,1,0.6\n", "'probability' was not used")]
    [InlineData("outcomes", "im,exceeded,collapsed\n1,0,0\n2,0,1\n", "'collapsed' was not used")]
    [InlineData("outcomes", "im,exceeded,scenario\n1,0,a\n1,1,a\n2,0,b\n3,1,c\n", "scenarios were not used")]
    [InlineData("states --separate", "im,state\n1,0\n2,1\n", "--separate changes nothing")]
    [InlineData("cloud --at 0.2", Cloud, "--at changes nothing")]
    [InlineData("cloud --limits 5", "im,demand,censored\n1,2,0\n2,5,0\n3,6,1\n", "'censored' was not used")]
    [InlineData("cloud --limits 5,2cm", Cloud, "--limits: '5' has no unit beside '2cm'")]
    [InlineData("cloud --limits 5 --at 0.2,3m/s2", Cloud, "--at: '0.2' has no unit")]
    [InlineData("cloud --limits a=5,b=0.5cm", Cloud, "out of order")]
    [InlineData("capacities --by covariate --ranges 3500kPa,5", Specimens, "--ranges: '5' has no unit")]
    [InlineData("capacities", Specimens, "'covariate [MPa]' was not used")]
    [InlineData("capacities --capacity-column a,b --method 2", "a,b\n1,2\n2,3\n", "--method 2 changes nothing")]
    [InlineData("capacities --significance 0.1", "capacity\n1\n2\n>3\n", "--significance changes nothing")]
    [InlineData("capacities --upper 9", "capacity\n1\n", "--upper changes nothing")]
    [InlineData("summaries", "n,median,ln_median,beta\n9,2,0.1,0.3\n", "'median' was not used")]
    [InlineData("surface --confidence 0.8", Specimens, "--confidence changes nothing")]
    [InlineData("surface --window 2", "capacity,covariate\n1,3\n2,4\n>3,9\n", "--window changes nothing")]
    [InlineData("surface --at 4,5000kPa", Specimens, "--at: '4' has no unit")]
    public void ItDrawsAWarning(string command, string table, string part) =>
        Assert.Contains(Warnings([.. command.Split(' '), scratch.Write("table.csv", table)]), warning => warning.Contains(part, StringComparison.Ordinal));

    [Theory]
    [InlineData("minor=20,major=5", 1)]
    [InlineData("minor=5,major=20", 0)]
    [InlineData("minor=5mm,major=2cm", 0)]
    public void OnlyLimitsOutOfOrderAreWarnedOf(string limits, int count)
    {
        string[] warnings = Warnings("cloud", Repository.Case("limit-order/cloud.csv"), "--limits", limits, "--at", "0.3", "--confidence", "0.8");
        Assert.Equal(count, warnings.Length);
        Assert.All(warnings, warning => Assert.Contains("out of order: 'major' (5 mm) is not above 'minor' (20 mm)", warning, StringComparison.Ordinal));
    }

    [Fact]
    public void AnyOtherColumnIsNamedInANote()
    {
        Sdof run = Sdof.Succeed("fit", "outcomes", scratch.Write("table.csv", "im,trials,exceedances,height\n1,40,4,3\n2,40,19,3\n3,40,31,4\n"), "--json");
        Assert.Matches("^note: .*does not read 'height'.\n$", run.Error);
        Assert.Equal("height", (string)JsonNode.Parse(run.Output)!["unused_columns"]!.AsArray().Single()!);
    }

    [Fact]
    public void ABootstrapTooLargeToKeepIsRefused()
    {
        string table = scratch.Write("table.csv", "im,exceeded,wall\n" + string.Concat(Enumerable.Range(0, 101).Select(wall => $"1,0,w{wall}\n")));
        Sdof.Run("fit", "outcomes", table, "--by", "wall", "--bootstrap", "100000").AssertRefused("limit of 10,000,000");
    }

    private static string[] Warnings(params string[] arguments) =>
        [.. Sdof.Json(["fit", .. arguments])["warnings"]!.AsArray().Select(warning => (string)warning!)];
}
