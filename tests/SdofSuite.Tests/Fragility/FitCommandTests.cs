using System.Text.Json.Nodes;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Fragility;

public sealed class FitCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("outcomes", "im", "g")]
    [InlineData("states", "im", "g")]
    [InlineData("cloud", "im", "g")]
    [InlineData("ida", "Sa", "g")]
    [InlineData("capacities", "drift", "%")]
    [InlineData("summaries", "capacity", "%")]
    [InlineData("surface", "cracking", "%")]
    public void EachHelpExampleWritesCurvesFiguresAndAReport(string command, string intensity, string unit)
    {
        string example = Sdof.Succeed("fit", command, "--help").Output.Split("Example: sdof ")[1].Split('\n')[0].Trim();
        Sdof.Succeed([.. example.Split(' ').Select(word => word.Contains('/') ? Repository.PathOf(word) : word), "--out", scratch["out"]]);
        Assert.All(Repository.Rows(scratch["out/fragility.csv"]), row =>
        {
            Assert.Equal(("fitted", intensity, unit), (row["status"], row["intensity"], row["unit"]));
            Assert.True(row["name"] != "" && row.ContainsKey("group") && row.Number("median") > 0 && row.Number("beta") > 0);
        });
        Assert.Equal(Directory.GetFiles(scratch["out/figures"], "*.png").Length, scratch.Read("out/report.html").Split("<img").Length - 1);
    }

    [Fact]
    public void TheLAquilaSurveyIsReproducedByClass()
    {
        Dictionary<string, string>[] expected =
            [.. Repository.Rows(Repository.RealData("fragility/expected.csv")).Where(row => row["file"] == "survey-laquila-2009.csv")];
        JsonArray curves = Sdof.Json("fit", "states", Repository.RealData("fragility/survey-laquila-2009.csv"),
            "--im-column", "sa_0p3s_g", "--by", "building_class")["curves"]!.AsArray();
        Assert.Equal(20, curves.Count);
        Assert.All(curves, curve =>
        {
            double Expected(string quantity) =>
                expected.Single(row => row["case"] == (string)curve!["group"]! && row["quantity"] == quantity).Number("computed");
            Assert.Equal(Expected("buildings"), curve.Number("analyses"));
            Close.Relative(Expected("beta"), curve.Number("beta"), 1e-5);
            Close.Relative(Expected($"median_ds{((string)curve!["name"]!)[^1]}_g"), curve.Number("median"), 1e-5);
        });
    }

    [Fact]
    public void SeveralOutcomeColumnsWithEmptyStripesGiveACurveEach()
    {
        JsonArray curves = Sdof.Json(
            "fit", "outcomes", Repository.RealData("fragility/collapseinfo_CL0.csv"), "--im-column", "SD_teff_xi", "--trials-column", "Number of Analyses",
            "--exceedances-column", "Collapses_LS_steel,Collapses_ultiamte")["curves"]!.AsArray();
        Assert.All(
            curves.SelectMany(curve => new[] { curve.Number("median"), curve.Number("beta") }).Zip([24.1591, 0.646563, 90.1518, 0.592043]),
            pair => Close.Relative(pair.Second, pair.First, 1e-5));
    }

    [Fact]
    public void ACloudGivesTheReferenceProbabilities()
    {
        JsonNode peer = Repository.Json("statistics/expected.json")["d_cloud.csv"]!;
        JsonNode result = Sdof.Json("fit", "cloud", Repository.Fixture("statistics/d_cloud.csv"), "--limits", "5,20,55", "--at", "20,50,100,200,400");
        Close.Series(
            [.. peer["limits"]!.AsArray().SelectMany(limit => limit!["p_total"].Numbers()), .. peer["p_collapse"].Numbers()],
            [.. result["probabilities"]!.AsArray().Select(row => row.Number("probability"))],
            1e-6);
        Close.Relative(peer["regression"].Number("sigma"), result["models"]![0].Number("sigma"), 1e-6);
        Close.Relative(peer["limits"]![1].Number("median_given_no_collapse"), result["curves"]![1].Number("median_given_no_collapse"), 1e-6);
    }

    [Fact]
    public void ABootstrapDependsOnItsSeedAndNotOnOtherGroups()
    {
        const string Rows = "im,trials,exceedances,group\n1,40,4,a\n2,40,19,a\n3,40,33,a\n";
        string First(string text, string seed) =>
            Sdof.Json("fit", "outcomes", scratch.Write("table.csv", text), "--by", "group", "--bootstrap", "99", "--seed", seed)["curves"]![0]!.ToJsonString();
        Assert.Equal(First(Rows, "7"), First(Rows + "1,9,2,b\n2,9,7,b\n", "7"));
        Assert.NotEqual(First(Rows, "7"), First(Rows, "8"));
    }

    [Fact]
    public void EveryGroupKeepsItsRowAndOnlySoundFitsGetABootstrapInterval()
    {
        string table = scratch.Write(
            "table.csv", "group,im,trials,exceedances\nempty,1,0,\napart,1,9,0\napart,2,9,9\nrare,1,50,0\nrare,2,50,1\nrare,3,50,0\nrare,4,50,1\n");
        JsonArray curves = Sdof.Json("fit", "outcomes", table, "--by", "group", "--bootstrap", "199", "--out", scratch["out"])["curves"]!.AsArray();
        Assert.Equal(["too_few", "penalized", "fitted"], curves.Select(curve => (string)curve!["status"]!));
        Assert.All(curves, curve => Assert.Null(curve!["bootstrap_median_lower"]));
    }

    [Fact]
    public void NamedStatesAndSeparateBetasMatch()
    {
        string[] names = ["none", "slight", "moderate", "severe"];
        IEnumerable<string> rows =
            Repository.Rows(Repository.Fixture("statistics/b_ordinal.csv")).Select(row => $"{row["im"]},{names[(int)row.Number("state")]}");
        JsonArray curves = Sdof.Json(
            "fit", "states", scratch.Write("table.csv", string.Join('\n', rows.Prepend("im,state"))), "--names",
                "slight,moderate,severe", "--separate")["curves"]!.AsArray();
        Assert.Equal(names[1..], curves.Select(curve => (string)curve!["name"]!));
        Close.Series(Repository.Json("statistics/expected.json")["b_ordinal.csv"]!["separate_fits"]!["betas"].Numbers(),
            [.. curves.Select(curve => curve.Number("beta"))], 1e-6);
    }

    [Fact]
    public void LabelsStayTextAndCannotCollideAsFileNames()
    {
        Sdof.Succeed("fit", "capacities", scratch.Write("table.csv", "group,capacity\n<b>,1\n<b>,2\n=b,1\n=b,3\n"), "--out", scratch["out"]);
        Assert.DoesNotContain("<b>", scratch.Read("out/report.html"), StringComparison.Ordinal);
        Assert.DoesNotContain(",=b", scratch.Read("out/fragility.csv"), StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetFiles(scratch["out/figures"], "distributions*.png").Length);
    }

    [Theory]
    [InlineData("capacities", "drift\n1\n2\n", "no column 'capacity'", "--capacity-column")]
    [InlineData("capacities", "capacity\n1\n0\n", "line 3", "above zero")]
    [InlineData("capacities", "capacity\n1\n<2\n", "line 3", "'<2'")]
    [InlineData("capacities", "capacity,censord\n1,0\n2,1\n", "'censord'", "--censored-column")]
    [InlineData("capacities", "wall,capacity\nA,1\nB,2\nMean,1.5\n", "line 4", "'Mean'")]
    [InlineData("capacities --upper 2", "capacity\n1\n2\n", "--upper", "largest capacity, 2")]
    [InlineData("capacities --method 2", "capacity\n1\n2\n", "--specimen-column")]
    [InlineData("capacities --repairs gulec", "state,capacity\nDS1.1,1\nDS2.4,2\n", "line 3", "'DS2.4'", "DS2.4a")]
    [InlineData("capacities --capacity-column a,b", "a [mm],b [%]\n1,2\n2,3\n", "different units")]
    [InlineData("capacities --ranges 5", "capacity\n1\n2\n", "--group-column")]
    [InlineData("capacities --by fm --ranges 12,5", "capacity,fm\n1,3\n2,4\n", "do not rise")]
    [InlineData("summaries", "n,median,beta\n20,1,0.3\n9,2,0.3\n", "line 3", "line 2")]
    [InlineData("summaries", "n,median,beta\n20,1,30\n", "'beta'", "fraction")]
    [InlineData("surface", "capacity,fm\n1,3\n", "--covariate-column")]
    [InlineData("surface --window 1e-4", "capacity,covariate\n1,3\n3,4\n2,9\n", "larger step")]
    [InlineData("cloud --limits 1", "im,demand\n1,2\n2,\n", "line 3", "'collapsed'")]
    [InlineData("cloud --limits 1", "im,demand\n1,2\n2,-3\n", "line 3", "without a sign")]
    [InlineData("cloud --limits 5mm", "im,demand\n1,2\n", "--limits", "states no unit")]
    [InlineData("states", "im,state\n1,slight\n", "line 2", "--names")]
    [InlineData("states --names a,b", "im,state\n1,3\n", "line 2", "from 0 to 2")]
    [InlineData("states --seed 3", "im,state\n1,1\n", "--bootstrap")]
    public void AMistakeIsRefusedWithItsFix(string command, string table, params string[] parts) =>
        Sdof.Run(["fit", .. command.Split(' '), scratch.Write("table.csv", table)]).AssertRefused(parts);
}
