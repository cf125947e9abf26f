using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using SdofSuite.Dynamics;
using SdofSuite.Fragility;
using SdofSuite.IO;
using SdofSuite.IO.Studies;
using SdofSuite.Studies;
using SdofSuite.Tests.Support;
using SdofSuite.Uncertainty;

namespace SdofSuite.Tests.Fragility;

/// <summary>The standard errors that fits claim, against the scatter of their estimates over seeds.</summary>
public sealed class StandardErrorTests : IDisposable
{
    /// <summary>These measure a scatter to 6%.</summary>
    private const int Seeds = 150;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(SyntheticDesigns.All), MemberType = typeof(SyntheticDesigns))]
    public void ClaimedErrorsAreWithin30PercentOfTheScatter(string design)
    {
        FragilityFit[] fits = [.. Enumerable.Range(0, Seeds).Select(SyntheticDesigns.Named(design, step: 0.1))];
        Assert.All(fits, fit => Assert.Null(fit.Fallback));
        AssertHonest(design, [.. fits.Select(fit => fit.Curve!)]);
    }

    [Theory]
    [InlineData("uncertain.toml")]
    [InlineData("floors.toml")]
    public void RealStudiesClaimTheScatterOfTheirFortySeeds(string file)
    {
        StudyPlan study = StudyFile.Read(new Inputs(), Repository.Case($"wide-bands/{file}"), []).Study;
        var store = new AnalysisStore();
        new StudyRunner(study, Kernel.Auto, Environment.ProcessorCount, new StageClock(), TestContext.Current.CancellationToken).Run(study.Units(), store.Put);
        AssertHonest(file, [..
            from entry in study.CasesWithGroups()
            let data = new CaseData(study.Cases[entry.Case], entry.Case, entry.Group, store)
            let allFloors = CaseResult.PlacementsOf(data.Case)[^1]
            select new CurveFitter(data, allFloors, Weighting.Scenario).Fit(FitMethod.Separate)[0].Curve!]);
    }

    [Fact]
    public void AMotionWithManyRowsKeepsItsSandwichAndAgreesWithTheBootstrap()
    {
        JsonNode curve = Sdof.Json("fit", "outcomes", Repository.Case("wide-bands/outcomes.csv"), "--bootstrap", "500")["curves"]![0]!;
        double Width(string prefix) => Math.Log(curve.Number($"{prefix}median_upper") / curve.Number($"{prefix}median_lower"));
        Assert.Equal(("sandwich", null), ((string)curve["covariance_method"]!, curve["covariance_fallback"]));

        // 500 resamples give the width of a 90% interval to about 4%.
        Close.Relative(Width("bootstrap_"), Width(""), 0.12);
    }

    [Theory]
    [InlineData("few_motions", "too few independent motions", "im,exceeded,motion\n1,0,a\n2,1,a\n3,1,a\n1,0,b\n2,0,b\n3,1,b\n1,1,b\n")]
    [InlineData("uniform_outcomes", "too few of the outcomes are mixed", "im,trials,exceedances,scenario\n1,6,0,a\n2,6,6,b\n2,6,0,c\n3,6,0,d\n4,6,6,e\n")]
    [InlineData("separated", "do not overlap", "im,exceeded,motion\n1,0,a\n2,1,a\n1,0,b\n2,1,b\n")]
    public void AFallbackIsNamedInEveryOutput(string name, string cause, string table)
    {
        Sdof run = Sdof.Succeed("fit", "outcomes", scratch.Write("table.csv", table), "--out", scratch["out"]);
        Assert.Equal(name, Repository.Rows(scratch["out/fragility.csv"]).Single()["covariance_fallback"]);
        Assert.Contains("Fallback", run.Output, StringComparison.Ordinal);
        Assert.All([run.Error, scratch.Read("out/report.html")], text => Assert.Matches($"the band is a fallback, because [a-z ]*{cause}", text));
    }

    [Fact]
    public void AStudyNamesItsFallbacks()
    {
        using var study = new StudyFolder();
        string[] twoMotions = StudyFolder.Sets(
            "motions.scenarios=[{ magnitude = 6, distance = 2e4 }]", "motions.realizations=2", SyntheticStudy.Floors,
            "motions.scaling={ intensity = 'pgv', levels = { from = 0.005, to = 0.4, count = 12, spacing = 'log' } }", "fragility.method=cloud");
        Sdof run = Sdof.Succeed(["run", study.Path, "--out", study.Files["out"], .. twoMotions, "--details"]);
        Assert.All(study.MainCurves("out"), curve => Assert.Equal("few_motions", curve["covariance_fallback"]));
        Assert.Contains("band: few motions", run.Output, StringComparison.Ordinal);
        Assert.All([run.Error, study.Files.Read("out/report.html")], text =>
            Assert.Contains("8 of 8 fits have a fallback band", text, StringComparison.Ordinal));
    }

    /// <summary>Each of n values is uniform over a width of 1 / n, so their sum has the variance 1 / 12n. Unstratified, it has n / 12.</summary>
    [Fact]
    public void ALatinHypercubeLeavesOnlyTheScatterWithinItsStrata()
    {
        const int Draws = 20;
        var plan = new SamplingPlan(SamplingMethod.LatinHypercube, Draws, 1, ["x"], []);
        double[] values = [.. Enumerable.Range(0, Draws).Select(draw => plan.Models(draw, 0)[0][0])];
        double VarianceOfSum(params StratifiedInput[] inputs)
        {
            double[][] shares = [.. values.Select(value => new[] { value })];
            double[,] variance = new double[1, 1];
            new ModelDraws(Draws, inputs).VarianceFor(shares).AddTo(variance, shares, 1);
            return variance[0, 0];
        }

        Close.Relative(1.0 / 12 / Draws, VarianceOfSum(new StratifiedInput(new Distribution(DistributionFamily.Uniform, 0, 0, 0, 1), values)), 1e-3);
        Close.Relative(Draws * values.Variance(), VarianceOfSum(), 1e-12);
    }

    private static void AssertHonest(string design, FragilityCurve[] curves)
    {
        double Ratio(Func<FragilityCurve, double> estimate, Func<CurveCovariance, double> variance) =>
            curves.Average(curve => Math.Sqrt(variance(curve.Covariance!))) / curves.Select(estimate).StandardDeviation();
        double median = Ratio(curve => Math.Log(curve.Median), v => v.LnMedianVariance), beta = Ratio(curve => curve.Beta, v => v.BetaVariance);
        TestContext.Current.TestOutputHelper!.WriteLine($"{design}: ln median {median:F2}, beta {beta:F2}");
        Assert.InRange(median, 0.7, 1.3);
        Assert.InRange(beta, 0.7, 1.3);
    }
}
