using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using SdofSuite.Fragility;
using SdofSuite.Fragility.Capacities;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Fragility;

public sealed class MisfitTests : IDisposable
{
    private static readonly string Stripes = Repository.Case("missed-misfit/stripes.csv");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheDevianceIsTheBinomialOneAndRejectsWhatTheOtherTestsMiss()
    {
        JsonNode curve = Sdof.Json("fit", "outcomes", Stripes)["curves"]![0]!;
        double expected = 2 * Repository.Rows(Stripes).Sum(row =>
        {
            (int trials, int count) = ((int)row.Number("trials"), (int)row.Number("exceedances"));
            double fitted = LogNormal.CDF(Math.Log(curve.Number("median")), curve.Number("beta"), row.Number("im"));
            return Binomial.PMFLn((double)count / trials, trials, count) - Binomial.PMFLn(fitted, trials, count);
        });
        Close.Relative(expected, curve.Number("deviance"), 1e-9);
        Assert.Equal((110, 5), (Math.Round(expected), curve.Number("deviance_df")));
        Assert.True(curve.Number("deviance_p") < 1e-6 && curve.Number("corrected_p") > 0.8);
    }

    [Fact]
    public void AMisfitIsGivenByItsSizeInEveryOutput()
    {
        Sdof run = Sdof.Succeed("fit", "outcomes", Stripes, "--out", scratch["out"]);
        Assert.All([run.Error, scratch.Read("out/report.html")], text =>
            Assert.Contains("10 points above the data at 0.4 (92% against 82%)", text, StringComparison.Ordinal));
        Assert.Contains("110 on 5 df, p < 0.001, rejects  12 points below the data at 0.16", run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("passes", run.Output, StringComparison.Ordinal);
        Assert.Contains("misses its data by 12 points", scratch.Read("out/figures/fragility.svg"), StringComparison.Ordinal);
        Dictionary<string, string> row = Repository.Rows(scratch["out/fragility.csv"]).Single();
        Assert.Equal(("true", "true", "0.16"), (row["misfit"], row["band_excludes_data"], row["misfit_im"]));
        Assert.Equal(0.42 - 194 / 360.0, row.Number("misfit_gap"), 0.005);
        Assert.Contains(",intensity,unit,deviance,", scratch.Read("out/fragility.csv"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("loss", "--at", "0.2")]
    [InlineData("export", "--format", "table")]
    public void AMisfitFollowsItsCurveIntoOtherCommands(string command, string flag, string value)
    {
        Sdof.Succeed("fit", "outcomes", Stripes, "--out", scratch["out"]);
        Assert.Contains("exceedances of out (12 points below)", Sdof.Succeed(command, scratch["out"], flag, value).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ProbabilitiesOfUnknownSampleSizeStillWarnOfALargeGap()
    {
        string table = scratch.Write("table.csv", "im,probability\n0.1,0.01\n0.2,0.1\n0.3,0.55\n0.4,0.6\n0.8,0.62\n1.6,0.9\n");
        JsonNode result = Sdof.Json("fit", "outcomes", table), curve = result["curves"]![0]!;
        double gap = 0.55 - LogNormal.CDF(Math.Log(curve.Number("median")), curve.Number("beta"), 0.3);
        Assert.Contains($"{Math.Round(100 * gap)} points below the data at 0.3.", (string)result["warnings"]![0]!, StringComparison.Ordinal);
    }

    /// <summary>Of 200 seeded samples of 60 from one lognormal, or from two whose medians are eight times apart.</summary>
    [Theory]
    [InlineData(1, 0, 10)]
    [InlineData(8, 190, 200)]
    public void ACensoredSampleIsComparedWithItsCurve(double secondMedian, int fewest, int most)
    {
        var random = new Random(1);
        bool Misses(int sample)
        {
            double[] values = [.. Enumerable.Range(0, 60).Select(i => LogNormal.Sample(random, 0, 0.2) * (i % 2 == 0 ? 1 : secondMedian))];
            double top = values.Order().ElementAt(50);
            return CapacityFit.Of([.. values.Select(value => new Capacity(Math.Min(value, top), value > top))], new CapacityOptions()).CensoredGap is not null;
        }

        Assert.InRange(Enumerable.Range(0, 200).Count(Misses), fewest, most);
    }

    [Fact]
    public void ASmallGapInAHugeSampleIsShownButDrawsNoWarning()
    {
        string table = scratch.Write("table.csv", "im,trials,exceedances\n0.5,100000,16000\n1,100000,53000\n2,100000,84000\n");
        Sdof run = Sdof.Succeed("fit", "outcomes", table);
        Assert.Equal("", run.Error);
        Assert.Contains("rejects  2 points below the data at 1", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void WithFullStripesTheChanceIsThatOfChiSquare()
    {
        (double Intensity, int Count)[] stripes = [(0.5, 150), (0.7, 330), (1, 480), (1.4, 700), (2, 835)];
        Misfit test = FragilityFitter.FitLimit(stripes.SelectMany(stripe => new Observation[]
        {
            new(stripe.Intensity, 1) { Count = stripe.Count },
            new(stripe.Intensity, 0) { Count = 1000 - stripe.Count },
        })).Misfit!;
        Close.Relative(1 - ChiSquared.CDF(3, test.Deviance), test.P, 1e-9);
    }

    [Fact]
    public void RepeatingEachMotionOnSevenFloorsAddsNoEvidenceOfMisfit()
    {
        Observation[] once = SimulatedStudy.Rows(2, 1);
        Misfit single = FragilityFitter.FitLimit(once).Misfit!, repeated = FragilityFitter.FitLimit(once.SelectMany(row => Enumerable.Repeat(row, 7))).Misfit!;
        Close.Series([single.Deviance, single.P], [repeated.Deviance, repeated.P], 1e-9);
    }

    /// <summary>Three binomial standard errors over 300 seeds are 3.8 points. With few motions, each at every level, the test errs towards passing.</summary>
    [Theory]
    [InlineData("table of counts", 0.012)]
    [InlineData("table of small counts", 0.012)]
    [InlineData("table of measured intensities", 0.012)]
    [InlineData("weighted stripes", 0.012)]
    [InlineData("weighted stripes, pooled floors", 0.012)]
    [InlineData("table of 30 levels by motion", 0)]
    [InlineData("20 levels, independent floors", 0.012)]
    [InlineData("weighted scaled motions", 0)]
    [InlineData("Latin hypercube of 8", 0)]
    [InlineData("uncertain capacity", 0)]
    [InlineData("lognormal stripes", 0)]
    [InlineData("table of a cloud", 0)]
    [InlineData("IDA", 0)]
    public void ARightCurveIsRejectedNoMoreOftenThanTheTestsLevel(string design, double least)
    {
        double share = Enumerable.Range(0, 300).Select(SyntheticDesigns.Named(design, step: 0)).Average(fit => fit.Misfit!.Rejects ? 1 : 0);
        TestContext.Current.TestOutputHelper!.WriteLine($"{design}: {share:P1}");
        Assert.InRange(share, least, 0.088);
    }

    /// <summary>The probability levels off at Φ(ln 1.3 / 0.36), or 77%.</summary>
    [Theory]
    [InlineData("counts")]
    [InlineData("cloud")]
    [InlineData("stripe_lognormal")]
    [InlineData("ida")]
    public void EveryMethodFindsAFragilityThatLevelsOff(string method)
    {
        var study = new SyntheticStudy([$"fragility.method={method}", "motions.realizations=100"]) { Saturation = 0.13, Step = 0 };
        Assert.All(Enumerable.Range(0, 10).Select(seed => study.Fit(seed)), fit => Assert.True(fit.Misfit!.IsLarge && fit.BandExcludesData(0.9)));
    }

    [Fact]
    public void ManyGroupsThatMisfitDrawOnlyAFewWarnings()
    {
        string[] rows = File.ReadAllLines(Stripes)[1..];
        IEnumerable<string> groups = Enumerable.Range(0, 40).SelectMany(group => rows.Select(row => $"{row},g{group}"));
        string table = scratch.Write("table.csv", string.Join('\n', ["im,trials,exceedances,wall", .. groups]));
        JsonNode result = Sdof.Json("fit", "outcomes", table, "--by", "wall");
        Assert.Equal(5, result["warnings"]!.AsArray().Count);
        Assert.Contains("35 more", (string)result["warnings"]![4]!, StringComparison.Ordinal);
    }

    /// <summary>The ground is far safer than any floor, so their mixture is not lognormal.</summary>
    [Fact]
    public void AStudyGivesOneWarningForItsMisfitsAndMarksEachOfThem()
    {
        Sdof run = Sdof.Succeed("run", Repository.Case("wide-bands/floors.toml"), "--set", "sweep.seed=[1, 2]", "--out", scratch["out"], "--details");
        string warning = Assert.Single(run.Error.Split('\n'), line => line.Contains("miss their data", StringComparison.Ordinal));
        Assert.Matches(@"all levels \(seed=\d\), the curve is \d+ points (above|below) the data at [\d.]+ mm/s", warning);
        Assert.Equal(2, run.Output.Split('\n').Count(line => line.Contains(" the data at ", StringComparison.Ordinal)));
        Assert.All(["fragility", "sweep"], table => Assert.All(
            Repository.Rows(scratch[$"out/{table}.csv"]).Where(row => row["level"] == "all"), row => Assert.Equal("true", row["misfit"])));
        Assert.Contains("\"misfit\":\"the curve is", scratch.Read("out/report.html"), StringComparison.Ordinal);
    }
}
