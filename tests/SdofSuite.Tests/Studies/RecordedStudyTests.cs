using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using MathNet.Numerics.Statistics;
using SdofSuite.Intensity;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;
using static System.FormattableString;

namespace SdofSuite.Tests.Studies;

/// <summary>Studies on records of mixed steps and lengths. An elastic oscillator gives every design a closed form.</summary>
public sealed class RecordedStudyTests : IDisposable
{
    private const double Period = 0.5;
    private const string Elastic = """
        motions.records = "records"
        limits.cracking = "10 mm"

        [[oscillator]]
        period = 0.5
        height = "2 m"
        hysteresis = { rule = "elastic", stiffness = 1e5 }
        """;

    private readonly StudyFolder study = new(Elastic);
    private readonly Accelerogram[] records = [.. Enumerable.Range(0, 8).Select(i => Accelerogram.FromG(
        [.. Enumerable.Range(0, 900 + 130 * i)
            .Select(k => (0.05 + 0.02 * i) * Math.Sin(Math.PI * k / (899 + 130 * i)) * Math.Sin(k * (0.05 + 0.004 * i) * (1 + i % 2)))],
        0.005 * (1 + i % 2)))];

    public RecordedStudyTests()
    {
        foreach ((int i, Accelerogram record) in records.Index())
        {
            IEnumerable<string> lines = record.Values.Select((value, k) => Invariant($"{k * record.TimeStep:0.###},{value:R}\n"));
            study.Files.Write($"records/r{i}.csv", "time [s],acceleration [m/s2]\n" + string.Concat(lines));
        }
    }

    /// <summary>The PGA at which each record reaches the limit.</summary>
    private double[] Capacities => [.. records.Select(record => 0.01 * record.Pga() / record.SpectralDisplacement(Period))];

    public void Dispose() => study.Dispose();

    [Fact]
    public void AsRecordedEachRowIsTheRecordsOwnResponse()
    {
        Dictionary<string, string>[] rows = study.Run("out");
        Assert.Equal(records.Select((_, i) => $"r{i}.csv"), rows.Select(row => row["motion"]));

        // Newmark at 100 steps a period lengthens it by 0.03%, which near a resonance moves a peak by up to ten times that.
        Assert.All(rows.Zip(records), pair => Close.Relative(pair.Second.SpectralDisplacement(Period), pair.First.Number("peak_displacement_m"), 0.005));
        Assert.All(rows.Zip(records), pair => Assert.Equal(pair.Second.Pga(), pair.First.Number("im")));
        Assert.All(rows, row => Assert.Equal(row.Number("peak_displacement_m") / 2, row.Number("drift")));
        Assert.Equal("sa", study.Table("out", "ranking")[0]["measure"]);
    }

    [Fact]
    public void ARecordGoesThroughSoilAndBuildingAsInTheSeparateCommands()
    {
        Dictionary<string, string> row = study.Run("out", "site.column=class-c", "building={ storeys = 3, period = 0.25, levels = 3 }")[1];
        Sdof.Succeed("site", "class-c", study.Files["records/r1.csv"], "--tolerance", "0.01", "--max-iterations", "100", "--out", study.Files["site"]);
        JsonNode floors = Sdof.Json("floor", study.Files["site/surface.csv"], "--storeys", "3", "--period", "0.25");
        Close.Relative(floors["floors"]![2].Number("pga"), row.Number("floor_pga_m_s2"), 1e-12);
    }

    [Theory]
    [InlineData("pgv", "rock", "200 mm/s", "rock_pgv_m_s", 0.2)]
    [InlineData("pga", "surface", "2 m/s2", "surface_pga_m_s2", 2)]
    [InlineData("pga", "floor", "2 m/s2", "floor_pga_m_s2", 2)]
    public void MotionsAreScaledWhereTheStudySays(string intensity, string location, string level, string column, double expected) => Assert.All(
        study.Run(
            "out", "site.column=class-c", "building={ storeys = 1, period = 0.2 }",
            $"motions.scaling={{ intensity = '{intensity}', location = '{location}', levels = ['{level}'] }}"),
        row => Close.Series([expected, expected], [row.Number(column), row.Number("im")], 1e-12));

    [Fact]
    public void AnyMeasureCanBeTheAxis() => Assert.All(["arias", "avg_sa", "significant_duration"], key =>
        Assert.Equal(
            records.Select(IntensityMeasure.Of(key, Period).Measure),
            study.Run(key, $"fragility.intensity={key}").Select(row => row.Number("im")),
            (a, b) => Math.Abs(a / b - 1) < 1e-12));

    [Fact]
    public void AnIncrementalAnalysisFindsEachCapacityAndCensorsTheRest()
    {
        double top = (Capacities.Order().ElementAt(5) + Capacities.Order().ElementAt(6)) / 2;
        string scaling = Invariant($"motions.scaling={{ intensity = 'pga', levels = ['{top / 4} m/s2', '{top / 2} m/s2', '{top} m/s2'] }}");
        Dictionary<string, string>[] rows = study.Run("out", "fragility.method=ida", scaling);
        Dictionary<string, string>[] found = study.Table("out", "capacities");
        Assert.Equal(Capacities.Select(capacity => capacity > top ? "1" : "0"), found.Select(row => row["censored"]));
        Assert.All(Capacities.Zip(found), pair => Close.Relative(Math.Min(top, pair.First), pair.Second.Number("capacity"), 0.005));
        Assert.InRange(rows.Length, 8 * 3, 8 * 3 + 6 * 6);
        Assert.Equal(("ida", "fitted", "6"), study.MainCurves("out").Select(curve => (curve["method"], curve["status"], curve["exceedances"])).Single());

        // The curve holds from the weakest run to the highest level, and not only between the capacities.
        Dictionary<string, string> main = study.MainCurves("out")[0];
        Close.Series([rows.Min(row => row.Number("im")), top], [main.Number("im_lowest"), main.Number("im_highest")], 1e-12);

        // Of eight records, the fourth and the seventh smallest demands are the 50 and 84% fractiles.
        Dictionary<string, string> fractiles = study.Table("out", "ida")[^1];
        Close.Relative(0.01 * top / Capacities.OrderDescending().ElementAt(3), fractiles.Number("p50"), 0.005);
        Close.Relative(0.01 * top / Capacities.OrderDescending().ElementAt(6), fractiles.Number("p84"), 0.005);
    }

    [Fact]
    public void LognormalStripesOfAnElasticOscillatorGiveTheLognormalOfItsCapacities()
    {
        study.Run(
            "out", "fragility.method=stripe_lognormal",
            "motions.scaling={ intensity = 'pga', levels = { from = '0.01 g', to = '0.2 g', count = 6, spacing = 'log' } }");
        (double mean, double deviation) = Capacities.Select(capacity => Math.Log(capacity)).MeanStandardDeviation();
        Dictionary<string, string> curve = study.MainCurves("out").Single();
        Close.Relative(Math.Exp(mean), curve.Number("median"), 0.005);
        Close.Relative(deviation, curve.Number("beta"), 0.005);

        // The jackknife variance of a mean is s² / n.
        Close.Relative(deviation * deviation / 8, curve.Number("var_ln_median"), 0.02);
        Assert.All(study.Table("out", "damage").GroupBy(row => row["im"]), stripe => Assert.Equal(1, stripe.Sum(row => row.Number("probability")), 1e-12));
    }

    [Fact]
    public void EachMeasureIsRankedByTheScatterOfTheCapacitiesInIt()
    {
        study.Run("out", "fragility.method=ida", "motions.scaling={ intensity = 'pgv', levels = ['1 mm/s', '30 mm/s', '1 m/s'] }");
        Dictionary<string, string>[] rows = study.Table("out", "limit-ranking");
        Assert.Equal(("cracking", "1", "sa"), (rows[0]["limit_state"], rows[0]["rank"], rows[0]["measure"]));
        Assert.InRange(rows[0].Number("beta"), 0, 0.005);
        Assert.All(rows[1..], row =>
        {
            IntensityMeasure measure = IntensityMeasure.Of(row["measure"], Period);
            double[] logs = [.. records.Select(record => Math.Log(measure.Measure(record.Scale(0.01 / record.SpectralDisplacement(Period)))))];
            Close.Relative(Math.Exp(logs.Mean()), row.Number("median"), 0.01);
            Close.Relative(logs.PopulationStandardDeviation(), row.Number("beta"), 0.01);
            Close.Relative(row.Number("beta") / (measure.Key == "arias" ? 2 : 1), row.Number("amplitude_beta"), 1e-12);
        });
    }

    [Fact]
    public void TheRankingOfOutcomesGivesTheCurvesOfARefitAndIncludesCollapse()
    {
        study.Run(
            "out", "oscillator.1.collapse_displacement=30mm", "fragility.intensity=cav",
            "motions.scaling={ intensity = 'pga', levels = { from = '0.005 g', to = '1 g', count = 12, spacing = 'log' } }");
        Sdof.Succeed("report", study.Files["out"], "--set", "fragility.intensity=pgv", "--set", "limits.cracking=1m", "--out", study.Files["pgv"]);
        double Ranked(string limit, string measure) =>
            study.Table("out", "limit-ranking").Single(row => (row["limit_state"], row["measure"]) == (limit, measure)).Number("beta");
        Close.Relative(study.MainCurves("out").Single().Number("beta"), Ranked("cracking", "cav"), 1e-6);
        Close.Relative(study.MainCurves("pgv").Single().Number("beta"), Ranked("collapse", "pgv"), 1e-6);
        Assert.Contains("tells each limit", study.Files.Read("out/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void RecordsWithNoSoilColumnAreNotCalledRockExceptInTheTables()
    {
        const string Scaling = "motions.scaling={ intensity = 'pga', levels = ['0.01 g', '0.1 g', '3 g'] }";
        Sdof run = Sdof.Succeed(["run", study.Path, "--out", study.Files["out"], .. StudyFolder.Sets("fragility.method=ida", Scaling)]);
        Sdof replay = Sdof.Succeed("replay", study.Files["out"], "--row", "1", "--out", study.Files["row"]);
        string[] figures = [.. Directory.GetFiles(study.Files[""], "*.svg", SearchOption.AllDirectories).Select(path => XDocument.Load(path).Root!.Value)];
        string[] messages = [run.Output, run.Error, replay.Output, Sdof.Succeed("export", study.Files["out"], "--format", "nrml").Error];
        string report = Regex.Replace(study.Files.Read("out/report.html"), "<pre.*?</pre>|<svg.*?</svg>|base64,[^\"]*", "", RegexOptions.Singleline);

        // A name such as oscillator-1/rock/level-0 is made of the tables' values.
        Assert.All([.. figures, .. messages, report], text => Assert.DoesNotMatch(@"\b[Rr]ock\b(?!/)", text));
        Assert.Equal(("rock", "Rock PGA", "rock"), study.MainCurves("out").Select(row => (row["site"], row["intensity"], row["location"])).Single());

        study.Run("soil", "site.column=class-c");
        Assert.Contains("Rock PGA (g)", study.Files.Read("soil/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void ACloudOnTheOscillatorsOwnSaHasNoScatter()
    {
        study.Run("out", "fragility={ method = 'cloud', intensity = 'sa' }");
        Close.Relative(0.01 * Math.Pow(2 * Math.PI / Period, 2), study.MainCurves("out")[0].Number("median"), 0.005);
        Assert.InRange(study.MainCurves("out")[0].Number("beta"), 0, 0.005);
    }

    [Fact]
    public void ACapacitysOwnDispersionBecomesTheCurves()
    {
        // On its own Sa the demand has no scatter, so the curve is the capacity's distribution.
        study.Run("out", "limits.cracking={ drift = '0.5%', beta = 0.4 }", "motions.scaling={ intensity = 'sa', levels = ['0.1 g', '0.16 g', '0.3 g'] }");
        Dictionary<string, string> curve = study.MainCurves("out").Single();
        Close.Relative(0.01 * Math.Pow(2 * Math.PI / Period, 2), curve.Number("median"), 0.005);
        Close.Relative(0.4, curve.Number("beta"), 0.001);
        Assert.Equal("24", curve["analyses"]);
    }

    [Fact]
    public void ATableGivesWhatTheFilesDoNotStateAndVerticalChannelsAreLeftOut()
    {
        study.Files.Write("data/bare.txt", "0\n0.1\n-0.2\n0\n");
        study.Files.Write("data/three.csv", "time,east [g],vertical [g],north [g]\n0,0,0,0\n0.01,0.3,0.9,0.4\n0.02,0,0,0\n");
        string table = study.Files.Write("data/list.csv", "File;Units;dt;Scale;Weight\nbare.txt;g;0,01;2;3\nthree.csv;;;;1\n");
        Dictionary<string, string>[] rows = study.Run("out", $"motions.records={table}");
        Assert.Equal([("bare.txt", "3"), ("three.csv:1", "1"), ("three.csv:3", "1")], rows.Select(row => (row["motion"], row["weight"])));
        Close.Series([0.4, 0.3, 0.4], [.. rows.Select(row => row.Number("im") / Accelerogram.StandardGravity)], 1e-12);
        Assert.Contains("not horizontal were left out (1 of", study.Files.Read("out/report.html"), StringComparison.Ordinal);
        study.Files.Write("records/about.csv", "file,station\nr0.csv,A\n");
        Assert.Equal(8, study.Run("beside").Length);
        Assert.Equal(3, study.Run("all", $"motions.records={study.Files["data/t*.csv"]}", "motions.channels=all").Length);
    }

    [Fact]
    public void ATablesUsualHeadingsAreReadAndWhatIsNotUsedIsNamed()
    {
        study.Files.Write("bare.txt", "0\n0.1\n-0.2\n0\n");
        string table = study.Files.Write("list.csv", "Filename,Time step,Scale factor,Mult\nbare.txt,0.02,3,5\n");
        Dictionary<string, string> row = study.Run("out", $"motions.records={table}", "motions.units=m/s2", "motions.dt=0.005").Single();
        Close.Series([0.6, 0.006], [row.Number("rock_pga_m_s2"), row.Number("rock_pgv_m_s")], 1e-12);
        Assert.Contains("these columns are not used", study.Files.Read("out/run.json"), StringComparison.Ordinal);
        Assert.Contains("not used: r00.csv. Did you mean", study.DryRun("motions.record_details=[{ file = 'r00.csv', scale = 2 }]"), StringComparison.Ordinal);

        string logged = study.Files.Write("logger.csv", "Filename,test 7\ntime [s],acceleration [m/s2]\n0,0\n0.01,0.7\n0.02,0\n");
        Assert.Equal(0.7, study.Run("logged", $"motions.records={logged}").Single().Number("im"));
    }

    [Fact]
    public void APenalisedFitOfScaledRecordsIsThatOfItsStripes()
    {
        double middle = (Capacities.Order().ElementAt(3) + Capacities.Order().ElementAt(4)) / 2;
        double[] levels = [Capacities.Min() / 4, Capacities.Min() / 2, middle, 2 * Capacities.Max()];
        study.Run("out", $"motions.scaling={{ intensity = 'pga', levels = [{string.Join(", ", levels.Select(level => Invariant($"'{level} m/s2'")))}] }}");
        IEnumerable<string> stripes = levels.Zip([0, 0, 4, 8], (level, exceedances) => Invariant($"{level},8,{exceedances}\n"));
        JsonNode alone = Sdof.Json("fit", "outcomes", study.Files.Write("stripes.csv", $"im,trials,exceedances\n{string.Concat(stripes)}"))["curves"]![0]!;
        Dictionary<string, string> curve = study.MainCurves("out").Single();
        Assert.Equal("penalized", curve["status"]);
        Assert.All(["median", "beta", "var_beta"], field => Close.Relative(alone.Number(field), curve.Number(field), 1e-6));
    }

    [Fact]
    public void ResultsThatMoveWithTheirRecordsCanBeRefitted()
    {
        Dictionary<string, string>[] rows = study.Run("project/out");
        Directory.Move(study.Files["records"], study.Files["project/records"]);
        Sdof.Succeed("report", study.Files["project/out"]);
        Assert.Equal(rows, study.Table("project/out/refit", "analyses"));
        Directory.Delete(study.Files["project/records"], recursive: true);
        Sdof.Run("report", study.Files["project/out"], "--force").AssertRefused("r0.csv is gone");
    }

    [Fact]
    public void ABackboneInTheWrongUnitIsWarnedOf() => Assert.Contains(
        "which few structures have",
        study.DryRun("oscillator.1={ mass = '20 t', hysteresis = { rule = 'takeda', backbone = [[0.01, 60], [0.2, 90]] } }"),
        StringComparison.Ordinal);

    [Fact]
    public void EveryFaultyRecordIsNamedAtOnce()
    {
        study.Files.Write("records/a.txt", "0\n0.1\n0\n");
        study.Files.Write("records/z.csv", "time,a [g]\n0,0\n0.01,x\n0.02,0\n");
        study.Try().AssertRefused("a.txt", "motions.units", "z.csv, line 3");
    }

    [Fact]
    public void ASavedStudyRunsAgainUntilARecordChanges()
    {
        study.Run("out");
        Sdof.Succeed("run", study.Files["out/study.toml"], "--out", study.Files["again"]);
        study.AssertSameResults("out", "again", "study.toml");
        File.Copy(study.Files["records/r0.csv"], study.Files["records/r1.csv"], overwrite: true);
        Sdof.Run("replay", study.Files["out"], "--row", "1").AssertRefused("r1.csv has changed");
    }

    [Theory]
    [InlineData("fragility.intensity=target_pgv", "measured intensity")]
    [InlineData("fragility.method=ida", "[motions.scaling]")]
    [InlineData("fragility.method=stripe_lognormal", "share their intensity")]
    [InlineData("motions.scaling={ intensity = 'pga', levels = [0.1, 0.2] }", "in g or in m/s2")]
    [InlineData("motions.scaling={ intensity = 'significant_duration', levels = [5] }", "does not change")]
    [InlineData("motions.processing.scale_to='pga=0.3'", "in g or in m/s2")]
    [InlineData("limits.cracking={ ductility = 2 }", "never yields")]
    [InlineData("limits.cracking={ thickness = 0.5 }", "no thickness")]
    [InlineData("limits.cracking={ drift = 0.5 }", "0.5%")]
    [InlineData("limits=park-anng", "Did you mean 'park-ang'")]
    public void ADesignThatCannotWorkIsRefused(string assignment, string part) => study.Try(assignment).AssertRefused(part);
}
