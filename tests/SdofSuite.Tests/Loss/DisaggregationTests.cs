using SdofSuite.IO;
using SdofSuite.IO.Hazard;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Loss;

public sealed class DisaggregationTests
{
    private const string Mixed = "imt,iml,poe,mag,dist,rlz0\nPGA,0.2,0.1,5,10,0.1\nPGA,0.2,0.1,6,10,0\nPGA,0.4,0.02,6,30,0.02\nPGV,30,0.1,7,50,0.1\n";

    [Theory]
    [InlineData("rlz-0-AvgSA-sid-0-poe-0_Mag_Dist_34.csv", "AvgSA", null, 0.10024, 5.17983, 7720.24)]
    [InlineData("TRT_Mag_Dist_Eps-mean-1_31.csv", "PGA", 0.898603, 0.00210647, 7.83097, 33719.1)]
    public void BothLayoutsGiveTheReferenceMeans(string name, string imt, double? level, double poe, double magnitude, double distance)
    {
        var read = Disaggregation.Read(new Inputs().Open(Repository.RealData($"fragility/openquake/{name}")));
        Assert.Equal((imt, level), (read.Imt, read.Level));
        Assert.All(read.Bins, bin => Assert.True(bin.Weight > 0));
        Close.Relative(1, read.Bins.Sum(bin => bin.Weight), 1e-12);
        Close.Relative(poe, read.Poe!.Value, 1e-5);
        Close.Relative(magnitude, read.Bins.Sum(bin => bin.Weight * bin.Magnitude), 1e-5);
        Close.Relative(distance, read.Bins.Sum(bin => bin.Weight * bin.Distance), 1e-5);
    }

    [Fact]
    public void AChoiceOfMeasureAndTargetKeepsOnlyItsBins()
    {
        using var scratch = new Scratch();
        var read = Disaggregation.Read(new Inputs().Open(scratch.Write("mixed.csv", Mixed)), "pga", 0.02);
        Assert.Equal([(6, 30e3, 1)], read.Bins);
        Assert.Equal(0.4, read.Level);
    }

    [Theory]
    [InlineData("Mag_Dist-traditional-0.csv", "0.8", "0.2", 0.8)]
    [InlineData("renamed.csv", "0.8", "0.2", 0.8)]
    [InlineData("renamed.csv", "1", "0", 1)]
    [InlineData("percent.csv", "80", "20", 0.8)]
    [InlineData("Mag_Dist-traditional-0.csv", "0.6", "0.2", 0.75)]
    public void SharesOfTheHazardAreTheWeights(string name, string first, string second, double weight)
    {
        using var scratch = new Scratch();
        string path = scratch.Write(name, $"imt,iml,poe,mag,dist,rlz0\nPGA,0.2,0.1,5.5,25,{first}\nPGA,0.2,0.1,6.5,75,{second}\n");
        Close.Relative(weight, Disaggregation.Read(new Inputs().Open(path)).Bins[0].Weight, 1e-12);
    }

    [Theory]
    [InlineData(null, 0.7, 0.3)]
    [InlineData("mean", 0.7, 0.3)]
    [InlineData("rlz4", 1, 0)]
    [InlineData("1", 0, 1)]
    public void RealisationsAreWeightedByTheirIdsOrChosen(string? realization, double ofFourth, double ofFirst)
    {
        const string Text = """
            #,,,,,,"investigation_time=50.0, weights=[0.3, 0.7], rlz_ids=[1, 4]"
            imt,iml,poe,mag,dist,rlz4,rlz1
            PGA,0.2,0.1,5.5,25,0.06,0.01
            PGA,0.2,0.1,6.5,75,0.03,0.12
            """;
        using var scratch = new Scratch();
        double RateOf(double fourth, double first) => -ofFourth * Math.Log(1 - fourth) - ofFirst * Math.Log(1 - first);
        var read = Disaggregation.Read(new Inputs().Open(scratch.Write("bins.csv", Text)), realization: realization);
        Close.Relative(RateOf(0.06, 0.01) / (RateOf(0.06, 0.01) + RateOf(0.03, 0.12)), read.Bins[0].Weight, 1e-12);
    }

    [Theory]
    [InlineData("disaggregation-shares", "", 0.8)]
    [InlineData("disaggregation-realisations", "", 0.670563)]
    [InlineData("disaggregation-realisations", ", realization = 1", 0.671330)]
    public void AStudysScenariosGetThoseWeights(string folder, string keys, double weight)
    {
        var inputs = new Inputs();
        string path = Directory.GetFiles(Repository.Case(folder), "*.csv").Single();
        Setting scenarios = TomlReader.Read(new TextFile("s.toml", null, $"s = {{ disaggregation = '{path}'{keys} }}", "") { Warnings = [] })["s"];
        HazardWeights.ExpandBins(scenarios, inputs);
        Close.Relative(weight, (double)scenarios.Items[0]["weight"].Value, 1e-5);
    }

    [Theory]
    [InlineData(Mixed, null, "PGA, PGV")]
    [InlineData(Mixed, "PGA", "0.1, 0.02")]
    [InlineData(Mixed, "SA(1.0)", "no imt SA(1.0)")]
    [InlineData("imt,poe,mag,dist,rlz0,rlz1\nPGA,0.1,5,10,0.1,0.1\n", null, "rlz0, rlz1")]
    [InlineData("mag,dist,poe\n5,10,0.1\n5,10,0.2\n", null, "line 3")]
    [InlineData("mag,dist,poe\n5,10,0\n", null, "every bin is zero")]
    public void AnAmbiguousOrEmptyFileIsRefused(string text, string? imt, string part)
    {
        using var scratch = new Scratch();
        Assert.Contains(
            part, Assert.Throws<InputException>(() => Disaggregation.Read(new Inputs().Open(scratch.Write("bins.csv", text)), imt)).Message,
            StringComparison.Ordinal);
    }
}
