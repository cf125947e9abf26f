using System.Text.Json.Nodes;
using SdofSuite.Fragility;
using SdofSuite.Numerics;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Fragility;

/// <summary>Independent lognormal factors add their variances, which gives every method a closed form.</summary>
public sealed class AddedUncertaintyTests
{
    private const string WideLevels = "motions.scaling.levels={ from = '20 mm/s', to = '4000 mm/s', count = 12, spacing = 'log' }";

    [Theory]
    [InlineData("counts")]
    [InlineData("stripe_lognormal")]
    [InlineData("cloud")]
    [InlineData("ida")]
    public void EveryMethodOfAStudyKeepsItsMedianAndItsTestsAndWidensItsBeta(string method)
    {
        FragilityFit plain = new SyntheticStudy([$"fragility.method={method}"]).Fit(1);
        FragilityFit wide = new SyntheticStudy([$"fragility.method={method}", "fragility.added_uncertainty=0.4"]).Fit(1);
        Assert.Equal(plain.Curve!.MedianInterval(), wide.Curve!.MedianInterval());
        Close.Relative(Math.Sqrt(plain.Curve.Beta * plain.Curve.Beta + 0.16), wide.Curve.Beta, 1e-12);
        Assert.Equal((plain.Curve.Beta, plain.Misfit?.P, plain.PoorlyDetermined), (wide.SampleCurve!.Beta, wide.Misfit?.P, wide.PoorlyDetermined));

        // The square of beta moves by a constant, so its standard error, 2 beta times that of beta, stays.
        static double ErrorOfSquare(FragilityCurve curve) => 2 * curve.Beta * Math.Sqrt(curve.Covariance!.BetaVariance);
        Close.Relative(ErrorOfSquare(plain.Curve), ErrorOfSquare(wide.Curve), 1e-12);
    }

    /// <summary>The peak is proportional to the intensity, so a dispersion of the limit is one of the intensity too.</summary>
    [Theory]
    [InlineData("cloud", 1)]
    [InlineData("ida", 20.0 / 19)]
    public void AnUncertainLimitAddsItsVariance(string method, double smallSampleFactor)
    {
        FragilityFit Fit(string limit) => new SyntheticStudy([$"fragility.method={method}", WideLevels, $"limits.minor={limit}"]) { OfAnalysis = 0 }.Fit(1);
        FragilityFit sharp = Fit("15mm"), uncertain = Fit("{ displacement = '15 mm', beta = 0.4 }");
        Close.Relative(sharp.Curve!.Median, uncertain.Curve!.Median, 1e-9);

        // The 17 values of the limit that an incremental analysis reads hold its variance to 0.03%.
        Close.Relative(double.Hypot(sharp.Curve.Beta, 0.4), uncertain.Curve.Beta, 2e-4);

        // A known dispersion adds no doubt about the median. A record with several capacities takes the sandwich, with its n / (n - 1).
        Close.Relative(smallSampleFactor * sharp.Curve.Covariance!.LnMedianVariance, uncertain.Curve.Covariance!.LnMedianVariance, 1e-6);
        Assert.Equal((sharp.Analyses, false), (uncertain.Analyses, uncertain.PoorlyDetermined));
    }

    [Fact]
    public void SharesOnALognormalBecomeThoseOfTheWiderOne() => Property.ForAll(Property.Uniform(0.05, 1), 20, added =>
    {
        var curve = new FragilityCurve(2, 0.3);
        double[] levels = [1, 1.5, 2.5, 4];
        Close.Series(
            [.. levels.Select(level => StandardNormal.Cdf(Math.Log(level / 2) / double.Hypot(0.3, added)))],
            Widening.Shares(levels, [.. levels.Select(curve.Probability)], curve, added),
            1e-8);
    });

    [Theory]
    [InlineData("outcomes", "outcomes.csv")]
    [InlineData("states", "states.csv")]
    [InlineData("cloud", "cloud.csv", "--limits", "5,20")]
    [InlineData("ida", "ida.csv", "--limits", "1,2.5")]
    [InlineData("surface", "infills.csv", "--capacity-column", "cracking", "--covariate-column", "mortar")]
    public void EveryFitOfATableTakesIt(string kind, string table, params string[] flags)
    {
        JsonArray Curves(params string[] more) => Sdof.Json(["fit", kind, Repository.PathOf($"examples/{table}"), .. flags, .. more])["curves"]!.AsArray();
        Assert.All(Curves().Zip(Curves("--added-uncertainty", "0.3")), pair =>
        {
            Assert.Equal((pair.First.Number("median"), pair.First.Number("beta")), (pair.Second.Number("median"), pair.Second.Number("beta_sample")));
            Close.Relative(double.Hypot(pair.First.Number("beta"), 0.3), pair.Second.Number("beta"), 1e-12);
        });
    }

    [Fact]
    public void ACloudsProbabilitiesAndBootstrapFollowIt()
    {
        using var scratch = new Scratch();
        string table = scratch.Write("cloud.csv", "im,demand\n1,1.2\n1,0.7\n2,2.9\n2,1.8\n3,2.2\n3,4.1\n4,3.1\n4,5.2\n5,6.5\n5,4.4\n");
        string[] command = ["fit", "cloud", table, "--limits", "3", "--at", "1.5", "--bootstrap", "199"];
        JsonNode plain = Sdof.Json(command), wide = Sdof.Json([.. command, "--added-uncertainty", "0.5"]);
        var curve = new FragilityCurve(wide["curves"]![0].Number("median"), wide["curves"]![0].Number("beta"));
        Close.Relative(curve.Probability(1.5), wide["probabilities"]![0].Number("probability"), 1e-6);
        Close.Relative(double.Hypot(plain["curves"]![0].Number("bootstrap_beta_upper"), 0.5), wide["curves"]![0].Number("bootstrap_beta_upper"), 1e-9);
    }

    [Fact]
    public void ARefitCarriesItToTheTablesAndTheExports()
    {
        using var study = new StudyFolder();
        study.Run(
            "plain", "fragility.method=ida", "motions.realizations=4",
            "motions.scaling={ intensity = 'pga', levels = { from = '0.05 g', to = '1.6 g', count = 6, spacing = 'log' } }");
        Sdof.Succeed("report", study.Files["plain"], "--set", "fragility.added_uncertainty=0.6", "--out", study.Files["wide"]);
        Dictionary<string, string> plain = study.MainCurves("plain").Single();
        var expected = new FragilityCurve(plain.Number("median"), double.Hypot(plain.Number("beta"), 0.6));
        Close.Relative(expected.Beta, study.MainCurves("wide").Single().Number("beta"), 1e-12);
        Close.Relative(expected.Beta, Sdof.Json("export", study.Files["wide"], "--format", "table")["sets"]![0]!["limit_states"]![0].Number("beta"), 1e-12);

        // The shares of eight records lie within about 0.15 of their curve, and the smoothing takes off most of that.
        Assert.All(study.Table("wide", "damage").Where(row => row["state"] == "minor"), row =>
            Assert.Equal(expected.Probability(row.Number("im")), row.Number("exceedance"), 0.06));
        Assert.Equal(study.Files.Read("plain/exceedance.csv"), study.Files.Read("wide/exceedance.csv"));
    }
}
