using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using CsCheck;
using SdofSuite.Tests.Support;
using static System.FormattableString;

namespace SdofSuite.Tests.Exchange;

/// <summary>What OpenQuake, pelicun and OpenSees need of our files, and what theirs hold.</summary>
public sealed class OtherProgramTests : IDisposable
{
    private const string PelicunHeadings = "ID,Incomplete,Demand-Type,Demand-Unit,Demand-Offset,Demand-Directional,LS1-Family,LS1-Theta_0";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AnEmptyAssetCategoryIsNoObstacle() => Close.Series(
        [0.5], Sdof.Json("loss", Repository.Case("nrml-category/model.xml"), "--at", "0.3g")["results"]![0]!["matrix"]![0]!["exceedances"].Numbers(), 1e-12);

    [Fact]
    public void AnAverageSaKeepsItsPeriodAndNamesItsBand()
    {
        Sdof run = Export(Repository.Case("average-sa/curves.csv"), "nrml");
        Assert.Equal(["Sa_avg3(0.2)", "Sa_avg3(2.0)"], Attributes(run, "imt"));
        Assert.Contains("0.2T to 3T", run.Error, StringComparison.Ordinal);
        foreach (string imt in (string[])["AvgSA", "Sa_avg2", "Sa_avg3"])
        {
            string model = scratch.Write("model.xml", run.Output.Replace("Sa_avg3", imt));
            Assert.Equal([$"{imt}(0.2)", $"{imt}(2.0)"], Attributes(Export(model, "nrml"), "imt"));
        }
    }

    [Theory]
    [InlineData("Sa_avg3(1.0)", 0, "")]
    [InlineData("AvgSA(1.0)", 0, "0.2T to 1.5T")]
    [InlineData("Sa_avg2(1.0)", 2, "different periods")]
    public void AHazardOnAnAverageSaMustHaveTheCurvesBand(string imt, int exitCode, string part)
    {
        string hazard = scratch.Write("h.csv", $"{imt} [g],rate\n0.01,0.1\n3,1e-6\n");
        Sdof run = Sdof.Run("loss", Curve("Average Sa(1 s)", "g"), "--hazard", hazard, "--cost-ratios", "1");
        Assert.Equal((exitCode, part == ""), (run.ExitCode, run.Error == ""));
        Assert.Contains(part, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("CAV", "m/s", true)]
    [InlineData("Arias intensity", "m/s", true)]
    [InlineData("PGD", "m", true)]
    [InlineData("Sa_avg3(1.0)", "g", true)]
    [InlineData("PGV", "m/s", false)]
    [InlineData("Sa(0.3)", "g", false)]
    public void AMeasureThatTheEngineRefusesDrawsTheRemedy(string intensity, string unit, bool refused)
    {
        string warnings = Export(Curve(intensity, unit), "nrml", "--discrete").Error;
        Assert.Equal((refused, !refused), (warnings.Contains("fragility.intensity=pga", StringComparison.Ordinal), warnings == ""));
    }

    [Fact]
    public void AContinuousFunctionDrawsAWarningOfTheEnginesSetting() =>
        Assert.Contains("steps_per_interval", Export(Curve("PGA", "g"), "nrml").Error, StringComparison.Ordinal);

    /// <summary>
    /// The engine lumps the hazard at a function's own levels, and drops what lies above the last. For a hazard of im^-k the exact rate is
    /// median^-k exp(k² β² / 2). The tolerance is the lumping's error, (k × 0.25)² / 6, on the small share that lies on the coarse steps.
    /// </summary>
    [Fact]
    public void ADiscreteFunctionGivesTheExactRateOnItsOwnLevels() => Property.ForAll(
        Gen.Select(Property.Uniform(0.05, 2), Property.Uniform(0.02, 0.7), Property.Uniform(1.5, 3)), 15, drawn =>
        {
            (double median, double beta, double k) = drawn;
            string curves = scratch.Write("c.csv", Invariant($"state,median_pga_g,beta\na,{median},{beta}\n"));
            XElement[] elements = [.. XElement.Parse(Export(curves, "nrml", "--discrete").Output).Descendants()];
            double[] rates = [.. NumbersIn(elements[^2].Value).Select(level => Math.Pow(level, -k))];
            double sum = NumbersIn(elements[^1].Value)
                .Select((poe, i) => poe * (rates[Math.Max(i - 1, 0)] - rates[Math.Min(i + 1, rates.Length - 1)]) / 2).Sum();
            Close.Relative(Math.Pow(median, -k) * Math.Exp(k * k * beta * beta / 2), sum, 0.01);
        });

    [Theory]
    [InlineData("examples/curves.csv", "--no-damage-below", "0.1g")]
    [InlineData("examples/damage-matrix.csv")]
    public void ADiscreteExportHasTheRatesOfItsSource(string name, params string[] flags)
    {
        double[] RatesOf(string source, string[] more) =>
        [
            .. Sdof.Json(["loss", source, "--hazard", Repository.PathOf("examples/hazard-pga.csv"), .. more])["results"]![0]!["limit_states"]!.AsArray()
                .Select(limit => limit.Number("annual_rate")),
        ];
        string exported = scratch.Write("model.xml", Export(Repository.PathOf(name), "nrml", ["--discrete", .. flags]).Output);
        Assert.All(RatesOf(Repository.PathOf(name), flags).Zip(RatesOf(exported, [])), pair => Close.Relative(pair.First, pair.Second, 0.005));
    }

    [Fact]
    public void ANameThatIsUniqueStaysAsItIs()
    {
        const string Rows = "MUR/H1,rock,0,léger,0.2,0.5\n砖墙,rock,0,léger,0.2,0.5\nw,rock,0,léger,0.2,0.5\nw,rock,1,léger,0.2,0.5\n";
        Sdof run = Export(scratch.Write("c.csv", $"wall,site,level,state,median_pga_g,beta\n{Rows}"), "nrml");
        Assert.Equal(["fragility", "MUR/H1", "砖墙", "w/rock/level-0", "w/rock/level-1"], Attributes(run, "id"));
        Assert.Equal("leger", Attributes(run, "ls")[0]);
        Assert.Equal(["LS1", "LS2"], Attributes(Export(Repository.Case("messages/zh.csv"), "nrml"), "ls")[..2]);
    }

    [Fact]
    public void BothSpellingsOfAnAccentAreOneName()
    {
        Assert.Equal(["Mimofaé"], Repository.RowsOf(Export(Repository.Case("messages/nfd.csv"), "table").Output).Select(row => row["intensity"]).Distinct());
        Sdof.Run("export", Repository.Case("messages/nfd.csv"), "--format", "nrml").AssertRefused("needs a measure of ground motion");
        string curves = scratch.Write("c.csv", "group,state,median_pga_g,beta\nmac\u0327on,a,0.2,0.5\nma\u00E7on,b,0.4,0.5\n");
        Assert.Equal(2, Sdof.Json("loss", curves, "--name", "mac\u0327on")["results"]!.AsArray().Single()!["limit_states"]!.AsArray().Count);
    }

    [Fact]
    public void ARowOfUnitsIsNoCurve() => Assert.Equal(
        Export(Repository.PathOf("examples/curves.csv"), "table").Output, Export(Repository.Case("messages/units-row.csv"), "table").Output);

    [Fact]
    public void PelicunGetsTextForIdsAndItsOwnSpellingOfAPeriod()
    {
        Assert.Equal(["id_1", "id_2"], Repository.RowsOf(Export(Repository.Case("pelicun/num.csv"), "pelicun").Output).Select(row => row["ID"]));
        Assert.Equal("Peak Spectral Acceleration|1.0", Repository.RowsOf(Export(Repository.Case("pelicun/sa.csv"), "pelicun").Output).Single()["Demand-Type"]);
    }

    [Fact]
    public void AMultilinearCurveIsReadAndWrittenBack()
    {
        const string Row = "PIPE,0,Peak Ground Velocity,cmps,0,0,multilinear_CDF,\"10,50,250|0.00,0.2,1.00\"";
        string table = scratch.Write("pipes.csv", $"{PelicunHeadings},LS1-DamageStateWeights\n{Row},0.8 | 0.2\n");
        JsonNode matrix = Sdof.Json("loss", table, "--at", "5cm/s,150cm/s,3m/s")["results"]![0]!["matrix"]!;
        Close.Series([0, 0.6, 1], [.. matrix.AsArray().Select(row => row!["exceedances"].Numbers()[0])], 1e-12);
        Assert.EndsWith($"{Row},,0.8 | 0.2\n", Export(table, "pelicun").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("A,1,Peak Floor Acceleration,g,-1,0,lognormal,1.5,,,a note")]
    [InlineData("B,0,Peak Floor Acceleration,g,0,0,normal,1.5,0.2,,")]
    [InlineData("C,0,Peak Floor Acceleration,g,0,0,,1.5,,,")]
    public void ARowWithNoLognormalCurveKeepsEveryCell(string row)
    {
        string table = $"{PelicunHeadings},LS1-Theta_1,LS1-DamageStateWeights,Meta-Comments\nZ,0,Peak Floor Acceleration,g,0,0,lognormal,1,0.4,,z\n{row}\n";
        Assert.Equal(table, Export(scratch.Write("rows.csv", table), "pelicun").Output);
    }

    [Theory]
    [InlineData("opensees", " 1E-12 500\n")]
    [InlineData("openseespy", ", 1E-12, 500)\n")]
    public void BoucWenIsGivenItsToleranceAndIterations(string format, string end) =>
        Assert.EndsWith(end, Export(Repository.Case("bouc-wen-export/model.toml"), format).Output, StringComparison.Ordinal);

    [Fact]
    public void AQuicklyDegradingBoucWenSaturatesWhereTheSearchStartsAndKeepsItsForces()
    {
        string model = scratch.Write(
            "m.toml", "[hysteresis]\nrule = 'bouc-wen'\nbackbone = [[0.0002, 6000], [0.0042, 8000]]\nn = 2\ndelta_eta = 2\ndelta_a = 0.1");
        double[] values = NumbersIn(Export(model, "opensees").Output.Split("BoucWen 1 ")[^1]);
        (double alpha, double ko, double n, double ao) = (values[0], values[1], values[2], values[5]);
        double saturated = Math.Pow(ao / (values[3] + values[4]), 1 / n);
        Close.Relative(0.01, saturated, 1e-12);
        Close.Relative(2000 / 0.004, alpha * ko, 1e-12);
        Close.Relative(6000 / 0.0002, alpha * ko + (1 - alpha) * ko * ao, 1e-12);
        Close.Relative(0.1 / (6000 * 0.0002), values[6] / ao, 1e-12);
    }

    private static Sdof Export(string source, string format, params string[] flags) => Sdof.Succeed(["export", source, "--format", format, .. flags]);

    private static string[] Attributes(Sdof run, string name) => [.. XElement.Parse(run.Output).Descendants().Attributes(name).Select(found => found.Value)];

    private static double[] NumbersIn(string text) => [.. text.Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    private string Curve(string intensity, string unit) => scratch.Write("c.csv", $"state,median,beta,intensity,unit\na,0.3,0.5,{intensity},{unit}\n");
}
