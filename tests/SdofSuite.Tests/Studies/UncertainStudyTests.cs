using MathNet.Numerics.Statistics;
using SdofSuite.IO;
using SdofSuite.IO.Studies;
using SdofSuite.Studies;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Studies;

public sealed class UncertainStudyTests : IDisposable
{
    private const string Strength = "wall.1.strength={ distribution = 'lognormal', mean = '0.6 kPa', cov = 0.3 }";

    private readonly StudyFolder study = new();

    public void Dispose() => study.Dispose();

    [Fact]
    public void ASampledRowEqualsAPlainStudyWithTheValuesInThatRow()
    {
        string[] common = ["site.column=class-c", "building={ storeys = 2, period = 0.2, levels = 2 }"];
        Dictionary<string, string>[] rows = study.Run("sampled", [
            .. common, Strength, "uncertainty.samples=3", "building.period={ distribution = 'uniform', min = '0.15 s', max = '0.3 s' }",
            "site.column.layer.1.vs={ distribution = 'normal', mean = '200 m/s', sd = '20 m/s' }",
            "motions.model.kappa={ distribution = 'lognormal', median = 0.03, beta = 0.3 }"]);
        Dictionary<string, string>[] second = [.. rows.Where(row => row["sample"] == "2")];
        string[] values = [.. second[0].Where(cell => cell.Key.StartsWith("sampled ", StringComparison.Ordinal))
            .Select(cell => $"{cell.Key.Split(' ')[1]}={cell.Value}")];

        Assert.Equal((18, 4), (rows.Length, values.Length));
        Assert.Equal(18, rows.DistinctBy(row => row["peak_displacement_m"]).Count());
        Assert.Equal(second.Select(row => row["peak_displacement_m"]), study.Run("plain", [.. common, .. values]).Select(row => row["peak_displacement_m"]));
        Sdof.Succeed("run", study.Files["sampled/study.toml"], "--kernel", "scalar", "--threads", "3", "--out", study.Files["again"]);
        study.AssertSameResults("sampled", "again", "dispersion.csv", "report.html");
    }

    [Fact]
    public void TheExampleDrawsThePapersTable3OnceForAllItsBuildings()
    {
        StudyCase entry = StudyFile.Read(new Inputs(), Repository.PathOf("examples/masonry-buildings.toml"), ["uncertainty.samples=400"]).Study.Cases[0];
        (double Mean, double Variation)[] table3 = [(5e6, 0.13), (0.6e6, 0.17), (21e6, 0.17), (220e6, 0.07)];
        Assert.Equal(4, entry.Sampling!.Inputs.Count);
        foreach ((int input, string name) in ((string[])["masonry_compression", "masonry_tension", "concrete", "bars"]).Index())
        {
            int column = entry.Sampling.Inputs.Select(found => found.Name).ToList().IndexOf(name);
            (double mean, double deviation) = entry.Samples.Select(sample => sample.Values[column]).MeanStandardDeviation();

            // Stratified sampling leaves an error only in the outermost strata.
            Close.Relative(table3[input].Mean, mean, 0.001);
            Close.Relative(table3[input].Variation, deviation / mean, 0.02);
        }
    }

    [Fact]
    public void AnInputThatChangesNothingHasNoDispersionAndNoSobolIndex()
    {
        // An elastic wall of a given period responds alike at any density.
        study.Run(
            "out", "wall.1.hysteresis.rule=elastic", "uncertainty={ method = 'sobol', samples = 24 }",
            "wall.1.density={ distribution = 'uniform', min = 1600, max = 2200 }", "wall.1.period={ distribution = 'uniform', min = 0.1, max = 0.4 }");
        Dictionary<string, Dictionary<string, string>> indices = study.Table("out", "sobol").ToDictionary(row => row["input"]);
        Assert.Equal(0, indices["wall.1.density"].Number("total"), 1e-9);
        Assert.Equal(1, indices["wall.1.period"].Number("total"), 3 * indices["wall.1.period"].Number("total_error"));
        Assert.True(study.Table("out", "dispersion")[0].Number("model") > 0.2);
        Assert.Contains("The Sobol indices have standard errors", study.Files.Read("out/run.json"), StringComparison.Ordinal);
    }

    [Fact]
    public void TheBandCoversTheSamplingOfModelsToo()
    {
        study.Run(
            "out", "motions.realizations=40", "limits.minor=4mm", "fragility.intensity=pga",
            "wall.1.period={ distribution = 'lognormal', median = 0.2, beta = 0.3 }", "uncertainty.samples=8", "uncertainty.method=monte_carlo");
        Dictionary<string, string>[] curves = [.. study.Table("out", "fragility").Where(row => row["method"] == "separate")];
        Assert.Equal(["true", "false"], curves.Select(curve => curve["main"]));
        Assert.Equal(curves[1]["var_ln_median"], curves[0]["var_ln_median"]);
        Assert.Equal("jackknife", curves[0]["covariance_method"]);

        // The same rows in a table, which says nothing of the models, give the share of the motions alone.
        IEnumerable<string> rows = study.Table("out", "analyses").Select(row => $"{row["im"]},{row["state"]},{row["motion"]},{row["scenario"]}");
        string table = study.Files.Write("rows.csv", string.Join('\n', rows.Prepend("im,exceeded,motion,scenario")));
        Assert.True(curves[0].Number("var_ln_median") > 3 * Sdof.Json("fit", "outcomes", table)["curves"]![0].Number("var_ln_median"));
        Assert.All(study.Table("out", "fragility"), curve => Assert.Equal(curves[0]["var_ln_median"], curve["var_ln_median"]));
    }

    [Fact]
    public void UnphysicalDrawsAreDrawnAgainAndCounted()
    {
        Dictionary<string, string>[] rows = study.Run(
            "out", "wall.1.strength={ distribution = 'normal', mean = '2 kPa', cov = 0.8 }", "uncertainty.samples=20");
        Assert.All(rows, row => Assert.True(row.Number("sampled wall.1.strength [Pa]") >= 50));
        Assert.Matches("[23] of 20 draws of the uncertain inputs were unphysical", study.Files.Read("out/report.html"));
    }

    [Theory]
    [InlineData("wall.1.strength={ distribution = 'normal', mean = 2, cov = 0.1 }", "\"2 kPa\"")]
    [InlineData("wall.1.strength={ distribution = 'normal', mean = '2 kPa', cov = 13 }", "13%")]
    [InlineData("wall.1.strength={ distribution = 'normal', mean = '2 kPa' }", "'cov' or 'sd'")]
    [InlineData("wall.1.strength={ distribution = 'gaussian', mean = '2 kPa', cov = 0.1 }", "normal, lognormal, uniform")]
    [InlineData("wall.1.strength={ distribution = 'uniform', min = '3 kPa', max = '2 kPa' }", "max must be above min")]
    [InlineData("wall.1.strength={ distribution = 'normal', mean = '2 kPa', cov = 0.1, max = '3 Pa' }", "Check their units")]
    [InlineData("wall.1.strength={ distribution = 'normal', mean = '2 kPa', sd = 0.3 }", "0.3 has no unit")]
    [InlineData("wall.1.strength={ variable = 'f' }", "not defined")]
    [InlineData("variables.f={ distribution = 'normal', mean = 1, cov = 0.1 }", "nothing uses")]
    [InlineData("uncertainty.samples=5", "no input is a distribution")]
    [InlineData("fragility.confidence={ distribution = 'uniform', min = 0.8, max = 0.9 }", "can be distributions")]
    public void AMistakenDistributionIsRefused(string assignment, string part) => study.Try(assignment).AssertRefused(part);

    [Fact]
    public void ARulesDamageMayBeUncertainButNotTheDamageIndex()
    {
        const string Uniform = "{ distribution = 'uniform', min = 0.1, max = 0.5 }";
        Dictionary<string, string>[] rows = study.Run("out", $"wall.1.hysteresis.damage.energy={Uniform}", "uncertainty.samples=2");
        Assert.Equal(2, rows.DistinctBy(row => row["sampled wall.1.hysteresis.damage.energy"]).Count());
        study.Try($"wall.1.damage.beta={Uniform}").AssertRefused("can be distributions");
    }

    [Fact]
    public void ACorrelationMustNameTwoInputs() =>
        study.Try(Strength, "uncertainty.correlations=[['wall.1.strength', 'wall.1.perod', 0.5]]").AssertRefused("not an uncertain input");
}
