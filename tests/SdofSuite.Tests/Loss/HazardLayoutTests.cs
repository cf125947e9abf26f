using System.Text.Json.Nodes;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Loss;

/// <summary>One synthetic hazard in each provider's layout, and files that only look like one.</summary>
public sealed class HazardLayoutTests : IDisposable
{
    private const string Levels = "0.01,0.1,0.2,0.4,0.8";
    private const string Rates = "0.04,0.004,0.001,0.0002,2e-05";
    private const string Poes = "0.0392106,0.00399201,0.0009995,0.00019998,1.99998e-05";
    private const string Others = "0.5,0.1,0.01,0.001,0";
    private const string OldHeadings = "PGA-0.01,PGA-0.1,PGA-0.2,PGA-0.4,PGA-0.8";

    /// <summary>The probabilities above have six digits.</summary>
    private const double Rounding = 1e-5;

    private readonly Scratch scratch = new();

    private static string Curves => Repository.Case("hazard-layouts/curves.csv");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("hazard.xml")]
    [InlineData("usgs.csv", "--hazard-intensity", "PGA")]
    public void TheSampleLayoutsGiveTheRateOfThePlainTable(string name, params string[] flags) =>
        AssertSameAsControl(Repository.Case($"hazard-layouts/{name}"), flags);

    [Theory]
    [InlineData("PGA/total.csv", $"lon,lat,{Levels}\n-100,40,{Rates}")]
    [InlineData("PGA/gmm/BA_08.csv", $"name,lon,lat,{Levels}\nA,1,2,{Others}\nSan Jose CA,3,4,{Rates}", "--hazard-site", "san jose ca")]
    [InlineData("h.csv", $"lon,lat,10,100,200,400,800\n1,2,{Rates}", "--hazard-intensity", "PGA", "--hazard-unit", "mg")]
    [InlineData("h.csv", $"lon,lat,{Levels}\n1,2,{Poes}", "--hazard-intensity", "PGA", "--investigation-time", "1")]
    [InlineData("h.csv", $"lon,lat,{OldHeadings}\n1,2,{Poes}", "--investigation-time", "1")]
    [InlineData("h.csv", $"# investigation_time=1.0\nlon,lat,SA(0.2)-0.1,SA(0.2)-1,{OldHeadings}\n1,2,0.3,0.01,{Poes}")]
    [InlineData("h.csv", "PGA,return period\n0.01 g,25 years\n0.1 g,250 years\n200 mg,1000 years\n0.4g,5000 years\n0.8 g,50000 years")]
    [InlineData("h.csv", "PGA,rate\ng,1/yr\n0.01,0.04\n0.1,0.004\n0.2,0.001\n0.4,0.0002\n0.8,2e-5")]
    [InlineData("h.csv", "# Units: %g\nPGA,rate,return_period\n1,0.04,25\n10,0.004,250\n20,0.001,1000\n40,0.0002,5000\n80,2e-5,50000")]
    [InlineData("h.csv", "imt,iml,unit,rate\nPGV,9,cm/s,0.1\nPGA,0.01,g,0.04\nPGA,0.1,g,0.004\nPGA,0.2,g,0.001\nPGA,0.4,g,0.0002\nPGA,0.8,g,2e-5")]
    [InlineData("h.xml", $"""
        <nrml xmlns="http://openquake.org/xmlns/nrml/0.4">
        <hazardCurves IMT="SA" saPeriod="0.2" investigationTime="50"><IMLs>{Levels}</IMLs><hazardCurve><poEs>{Others}</poEs></hazardCurve></hazardCurves>
        <hazardCurves IMT="PGA" investigationTime="1"><IMLs>{Levels}</IMLs>
        <hazardCurve><poEs>{Others}</poEs></hazardCurve><hazardCurve><poEs>{Poes}</poEs></hazardCurve></hazardCurves></nrml>
        """, "--hazard-site", "2")]
    public void TheirNeighboursDoToo(string name, string text, params string[] flags) => AssertSameAsControl(scratch.Write(name, text), flags);

    [Fact]
    public void AMeasureThatNothingStatesIsNeverAssumedSilently()
    {
        JsonNode answer = Sdof.Json("loss", Curves, "--hazard", Repository.Case("hazard-layouts/usgs.csv"));
        Assert.Contains("taken to be the curves' PGA", (string)answer["warnings"]!.AsArray().Single()!, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("SA0P2/total.csv", $"lon,lat,{Levels}\n1,2,{Rates}", "Sa(0.2 s)")]
    [InlineData("h.csv", "# investigation_time=50.0\nlon,lat,PGA-0.1,PGA-0.02\n1,2,0.2,0.36", "hazard map")]
    [InlineData("h.csv", "# investigation_time=50.0\nlon,lat,PGA-0.02,PGA-0.1\n1,2,0.36,0.2", "hazard map")]
    [InlineData("h.csv", "lon,lat,0.100000~PGA,0.100000~SA(0.2)\n1,2,0.2,0.5", "uniform hazard spectrum")]
    [InlineData("h.csv", $"lon,lat,{OldHeadings}\n1,2,{Poes}", "--investigation-time")]
    [InlineData("h.csv", "PGA (g),rate\n0.1 g,0.01\n100 cm/s2,0.001", "line 3: the unit is given as both 'g' and 'cm/s2'")]
    [InlineData("h.csv", "PGA,rate\n0.1 g,0.01\n100,0.001", "line 3: the unit of PGA is not stated")]
    [InlineData("h.csv", "PGA,unit,rate\n0.1,g,0.01\n1,g,0.001", "both 'g' and 'm/s2'", "--hazard-unit", "m/s2")]
    [InlineData("h.csv", "# units: g\nPGA,rate\n0.1,0.01\n1,0.001", "both 'g' and 'm/s2'", "--hazard-unit", "m/s2")]
    [InlineData("h.csv", "imt,iml (g),rate\nSA(1.0),0.1,0.01\nSA(1.0),1,0.001", "the file is on SA(1.0)", "--hazard-intensity", "PGA")]
    [InlineData("h.xml", "<nrml><hazardMap IMT='PGA'/></nrml>", "holds <hazardMap>")]
    public void WhatIsNotThisHazardIsRefusedForItsCause(string name, string text, string part, params string[] flags) =>
        Sdof.Run(["loss", Curves, "--hazard", scratch.Write(name, text), .. flags]).AssertRefused(part);

    [Fact]
    public void AHazardInTheWrongUnitDrawsAWarningThatNamesTheRightOne()
    {
        JsonNode wrong = Sdof.Json("loss", Curves, "--hazard", Repository.Case("hazard-unit/wrong.csv"));
        Assert.Contains("are the numbers in m/s2?", (string)wrong["warnings"]!.AsArray().Single()!, StringComparison.Ordinal);
        JsonNode right = Sdof.Json("loss", Curves, "--hazard", Repository.Case("hazard-unit/control.csv"));
        Assert.Empty(right["warnings"]!.AsArray());
        Close.Relative(0.00487, RateOf(right), 1e-3);
    }

    [Fact]
    public void WellingtonsHazardIsNotDoubted() => Assert.DoesNotContain(
        "Check the unit",
        Sdof.Succeed("loss", Curves, "--hazard", Repository.RealData("fragility/openquake/hazard_curve-mean-PGA_1.csv"), "--hazard-site", "1").Error,
        StringComparison.Ordinal);

    [Fact]
    public void CellsMayRepeatTheUnitOfTheirColumn() => Assert.Equal(
        RateOf(Sdof.Json("loss", Curves, "--hazard", Repository.PathOf("examples/hazard-pga.csv"))),
        RateOf(Sdof.Json("loss", Curves, "--hazard", Repository.Case("messages/units-in-cells.csv"))));

    [Fact]
    public void XmlThatIsNestedWithoutEndIsRefusedByBothReaders()
    {
        string deep = scratch.Write("deep.xml", string.Concat(Enumerable.Repeat("<a>", 100_000).Concat(Enumerable.Repeat("</a>", 100_000))));
        Sdof.Run("loss", deep).AssertRefused("limit of 64");
        Sdof.Run("loss", Curves, "--hazard", deep).AssertRefused("limit of 64");
    }

    [Fact]
    public void SoIsAnElementWithEndlessAttributes() =>
        Sdof.Run("loss", scratch.Write("wide.xml", $"<a {string.Concat(Enumerable.Range(0, 100_000).Select(i => $"a{i}='' "))}/>")).AssertRefused("10,000");

    private static double RateOf(JsonNode answer) => answer["results"]![0]!["limit_states"]![0].Number("annual_rate");

    private static void AssertSameAsControl(string hazard, string[] flags)
    {
        JsonNode answer = Sdof.Json(["loss", Curves, "--hazard", hazard, .. flags]);
        Close.Relative(RateOf(Sdof.Json("loss", Curves, "--hazard", Repository.Case("hazard-layouts/control.csv"))), RateOf(answer), Rounding);
        Assert.Empty(answer["warnings"]!.AsArray());
    }
}
