using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using SdofSuite.Fragility;
using SdofSuite.IO;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;
using SdofSuite.Workflows;
using SdofSuite.Workflows.Tools;

namespace SdofSuite.Tests.Workflows;

/// <summary>The jobs other than studies, through the public API and with their inputs in memory.</summary>
public sealed class JobTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Commands => [.. Twins.Keys];

    private static string Motion => Repository.PathOf("examples/records/synthetic-m5.8-1.AT2");

    /// <summary>Each command line with the job that does the same.</summary>
    private static Dictionary<string, Func<JobResult>> Twins => new()
    {
        ["analyze takeda.toml MOTION --scale 2"] = new AnalyzeJob(Example("takeda.toml"), Motion) { Reading = new() { Scale = 2 } }.Go,
        ["cycle takeda.toml path.csv"] = new CycleJob(Example("takeda.toml"), Example("path.csv")).Go,
        ["export curves.csv --format nrml"] = new ExportJob("nrml", Example("curves.csv")).Go,
        ["fit cloud cloud.csv --limits 5,20"] = new FitJob(FitKind.Cloud, Example("cloud.csv")) { Limits = (double[])[5, 20] }.Go,
        ["floor MOTION --storeys 2 --period 0.3"] = new FloorJob(Motion) { Storeys = 2, Period = 0.3 }.Go,
        ["generate --magnitude 5 --distance 20km"] = new GenerateJob { Magnitude = 5, Distance = "20 km" }.Go,
        ["loss curves.csv --hazard hazard-pga.csv"] = new LossJob(Example("curves.csv")) { Hazard = new(Example("hazard-pga.csv")) }.Go,
        ["pushover structures.toml"] = new PushoverJob(Example("structures.toml")).Go,
        ["record MOTION --highpass 0.2"] = new MeasureJob(new RecordBatch(Motion) { Highpass = 0.2 }).Go,
        ["rules flag"] = BuiltIn.Rules("flag").Go,
        ["site class-c MOTION"] = new SiteJob("class-c", Motion).Go,
        ["spectrum MOTION --periods 0.2,1"] = new SpectrumJob(new RecordBatch(Motion)) { Periods = "0.2,1" }.Go,
    };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Commands))]
    public void AResultPrintsAndIsSavedLaterAsItsCommandWouldHaveIt(string command)
    {
        string[] arguments = [.. command.Split(' ').Select(word => word == "MOTION" ? Motion : File.Exists(Example(word)) ? Example(word) : word)];
        JobResult result = Twins[command]();
        using var text = new StringWriter { NewLine = "\n" };
        result.Print(text);
        Assert.Equal(Sdof.Succeed(arguments).Output, text.ToString());
        Assert.Equal(Sdof.Json(arguments).ToJsonString(), result.ToJson().ToJsonString());

        Sdof.Succeed([.. arguments, "--out", scratch["command"]]);
        result.SaveIn(scratch["saved"]);
        Jobs.AssertSameFiles(scratch["command"], scratch["saved"]);
    }

    [Fact]
    public void WhatTheUserSaysOfTheirTablesDoesNotChangeColumnsOfNumbers()
    {
        double[] drifts = [1.125, 1.375, 2.125, 1.625];
        var fit = new FitJob(FitKind.Capacities, Source.FromColumns("walls", ("capacity", drifts))) { DecimalMark = "comma", Separator = "semicolon" };
        FitResult result = fit.Go();
        Assert.Equal(Math.Exp(drifts.Average(Math.Log)), result.Curves[0].Curve!.Median, 1e-12);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("--decimal has no effect", StringComparison.Ordinal));
    }

    [Fact]
    public void ContentInMemoryComesBeforeThePresetOfItsName()
    {
        string other = File.ReadAllText(Repository.PathOf("motions/columns/class-d.toml"));
        Assert.Equal(new SiteJob("class-d", Motion).Go().Value.Surface.Pga(), new SiteJob(Source.FromText("class-c", other), Motion).Go().Value.Surface.Pga());
    }

    [Fact]
    public void NoJobKeepsTheCallersList()
    {
        object[] requests =
        [
            Study.Load("a"), new MergeJob(), new RefitJob("a"), new SubmitJob("a"), new CalibrateJob(), new TestReading(), new RecordBatch(),
            new LossJob(), new ExportJob("nrml"), new PushoverJob("a"), new SiteJob("a", "b"), new SelectJob(new TargetInput("a")),
            new BatchJob([], new RecordBatch()),
        ];
        static IEnumerable<PropertyInfo> ListsOf(Type type) =>
            type.GetProperties().Where(property => property is { SetMethod.IsPublic: true, PropertyType.Name: "IReadOnlyList`1" });

        IEnumerable<Type> withLists = typeof(Job).Assembly.GetExportedTypes().Where(type => ListsOf(type).Any());
        Assert.Empty(withLists.Except(requests.Select(request => request.GetType())));
        foreach (object request in requests)
        {
            foreach (PropertyInfo property in ListsOf(request.GetType()))
            {
                IList list = property.PropertyType == typeof(IReadOnlyList<string>) ? new List<string> { "a" } : new List<Source> { "a" };
                property.SetValue(request, list);
                list.Clear();
                Assert.Single((IEnumerable)property.GetValue(request)!);
            }
        }

        List<Source> sources = ["a"];
        var loss = new LossJob(sources);
        sources.Clear();
        Assert.Single(loss.Sources);
    }

    [Theory]
    [InlineData(1, 0.005)]
    [InlineData(2, 1.0 / 300)]
    [InlineData(3, 1e-5)]
    [InlineData(4, 0.2)]
    public void ARecordInMemoryKeepsEveryBit(int seed, double timeStep)
    {
        var random = new Random(seed);
        double[] samples = [.. Enumerable.Range(0, 2 + random.Next(500)).Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, -20 * random.NextDouble()))];
        Source source = Source.FromRecord("noise", Accelerogram.FromMetresPerSecondSquared(samples, timeStep));
        Accelerogram read = Assert.Single(new SdofFiles().ReadRecord(scratch.Write("noise.txt", source.Text!))).Motion;
        Assert.Equal(timeStep, read.TimeStep);
        Assert.Equal(samples, read.Samples.ToArray());
    }

    [Fact]
    public void TheMeasuresOfASineAreItsClosedForms()
    {
        const double Amplitude = 2, Duration = 10, TimeStep = 0.001;
        double[] samples = [.. Enumerable.Range(0, 10_001).Select(i => Amplitude * Math.Cos(4 * Math.PI * i * TimeStep))];
        var batch = new RecordBatch(Source.FromRecord("cosine", Accelerogram.FromMetresPerSecondSquared(samples, TimeStep)));
        MeasuredChannel channel = Assert.Single(new MeasureJob(batch) { Periods = 0.5 }.Go().Channels);

        // With 500 samples in a cycle, the trapezoidal rule is good to about 1e-5. At resonance, 20 cycles come within 0.2% of the steady state.
        Assert.Equal(Amplitude, channel.Values["pga"]);
        Assert.Equal(2 / Math.PI * Amplitude * Duration, channel.Values["cav"], 1e-3);
        Assert.Equal(Amplitude / (2 * 0.05), Assert.Single(channel.Sa), 0.1);
    }

    [Fact]
    public void CapacitiesInColumnsGiveTheirLogMeanAndDeviation()
    {
        FitResult result = new FitJob(FitKind.Capacities, Source.FromColumns("tests", ("capacity [mm]", [1, Math.E, Math.E * Math.E]))).Go();
        FittedCurve curve = Assert.Single(result.Curves);
        Assert.Equal(("fitted", "mm"), (curve.Status, result.Unit));
        Assert.Equal(Math.E, curve.Curve!.Median, 1e-12);
        Assert.Equal(1, curve.Curve.Beta, 1e-12);
    }

    [Fact]
    public void ATableWithNoCurveSaysWhy()
    {
        FittedCurve curve = Assert.Single(new FitJob(FitKind.Outcomes, Source.FromColumns("runs", ("im", [1, 2]), ("exceeded", [0, 0]))).Go().Curves);
        Assert.Equal(("no_exceedances", FitStatus.NoExceedances), (curve.Status, curve.Fit!.Status));
        Assert.Null(curve.Curve);
    }

    [Fact]
    public void ATestBecomesAModelCurvesARateAndAnExportWithNoFiles()
    {
        var model = Source.FromText("true.toml", "hysteresis = { rule = \"bilinear\", backbone = [[0.004, 6000]] }");
        IReadOnlyList<(double Displacement, double Force)> loop = new CycleJob(model) { Amplitude = "2mm,10mm,20mm" }.Go().Value;
        Source test = Source.FromColumns(
            "test", ("displacement [m]", [.. loop.Select(point => point.Displacement)]), ("force [N]", [.. loop.Select(point => point.Force)]));
        CalibrateResult calibrated = new CalibrateJob(test) { Rule = "bilinear", Mass = "1.5 t" }.Go();
        Assert.Equal(1.5e6, calibrated.Fit!.Rule.InitialStiffness, 1.5e6 * 1e-3);

        Study study = Study.Parse("""
            motions = { model = "sea", scenarios = [{ magnitude = 6, distance = "20 km" }], realizations = 12 }
            oscillator.model = "model.toml"
            limits.minor = "8 mm"
            """) with
        {
            Attachments = [calibrated.Model!],
            Changes = ["motions.scaling={intensity='pga',levels={from='0.1 g',to='1.5 g',count=12,spacing='log'}}"],
        };
        StudyResult result = study.Go();
        FragilityCurve curve = Assert.Single(result.Curves).Fit.Curve!;

        // Under a hazard of k0 / x^k, the annual rate is that at the median times exp(k² beta² / 2). The tails beyond the table hold under 0.1%.
        double[] levels = [0.01, 0.1, 1, 10];
        static double Rate(double inG) => 1e-5 / Math.Pow(inG, 2);
        Source hazard = Source.FromColumns("hazard", ("pga [g]", levels), ("annual_rate", [.. levels.Select(Rate)]));
        LossEstimate loss = Assert.Single(new LossJob(result.CurveTable()) { Hazard = new(hazard) }.Go().Estimates);
        double expected = Rate(curve.Median / Accelerogram.StandardGravity) * Math.Exp(2 * curve.Beta * curve.Beta);
        Assert.Equal(expected, Assert.Single(loss.AnnualRates)!.Value, 1e-3 * expected);
        Assert.Null(loss.ExpectedAnnualLossRatio);

        Assert.Contains("<fragilityFunction", new ExportJob("nrml", result.CurveTable()).Go().Text, StringComparison.Ordinal);
        Assert.Contains("Steel01", new ExportJob("opensees", model).Go().Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ALimitStateWithNoCurveLeavesItsRateAndTheCostsNull()
    {
        IEnumerable<string> rows = Enumerable.Range(1, 60).Select(i => $"{i}e-2,{(i * 7 % 30 + 15 < i ? 1 : 0)},0\n");
        Source table = Source.FromText("runs", $"pga [g],minor,major\n{string.Concat(rows)}");
        var columns = new Dictionary<string, string> { ["im"] = "pga", ["exceeded"] = "minor,major" };
        FitResult fit = new FitJob(FitKind.Outcomes, table) { Columns = columns }.Go();
        var job = new LossJob(fit.CurveTable()) { Hazard = new(Example("hazard-pga.csv")), CostRatios = "10%,100%", At = "0.3g" };
        LossEstimate loss = Assert.Single(job.Go().Estimates);
        Assert.Equal([true, false], loss.AnnualRates.Select(rate => rate is not null));
        Assert.Equal(fit.Curves[0].Curve!.Probability(0.3), loss.Matrix[0].Exceedances[0]!.Value, 1e-12);
        Assert.Null(loss.Matrix[0].MeanCostRatio);
        Assert.Null(loss.ExpectedAnnualLossRatio);
    }

    [Fact]
    public void WhatNoCommandLineCouldAskIsRefusedInWords()
    {
        static void AssertRefused(string words, Func<object> run) =>
            Assert.Contains(words, Assert.Throws<InputException>(run).Message, StringComparison.Ordinal);
        Source outcomes = Example("outcomes.csv");
        AssertRefused("--window", new FitJob(FitKind.Outcomes, outcomes) { Window = 2 }.Go);
        AssertRefused("Did you mean 'weight'", new FitJob(FitKind.Outcomes, outcomes) { Columns = new Dictionary<string, string> { ["wieght"] = "w" } }.Go);
        AssertRefused("--damping", new MeasureJob(new RecordBatch(Motion)) { Damping = double.NaN }.Go);
        AssertRefused("2 and 1 values", () => Source.FromColumns("table", ("a", [1, 2]), ("b", [1])));
        AssertRefused("two different inputs", new MeasureJob(new RecordBatch(Source.FromText("a", "1"), Source.FromText("a", "2"))).Go);
        AssertRefused("no records", new MeasureJob(new RecordBatch()).Go);
        AssertRefused("no test", new CalibrateJob().Go);
        AssertRefused("no curves", new LossJob().Go);
        AssertRefused("no shards", new MergeJob().Go);
    }

    [Fact]
    public void ACancelledJobThrowsAsSuchFromAnyThread()
    {
        using var stop = new CancellationTokenSource();
        var job = new GenerateJob { Magnitude = 5, Distance = "20 km", Count = 100_000, Folder = scratch["motions"] };
        Assert.ThrowsAny<OperationCanceledException>(() => job.Run(new Listener(_ => stop.Cancel()), stop.Token));
        Assert.False(Path.Exists(scratch["motions"]));
    }

    [Theory]
    [InlineData("SdofSuite")]
    [InlineData("SdofSuite.IO")]
    [InlineData("SdofSuite.Reports")]
    [InlineData("SdofSuite.Workflows")]
    public void TheCommandLineSeesOnlyPublicTypes(string assembly) =>
        Assert.DoesNotContain("sdof", Assembly.Load(assembly).GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName));

    private static string Example(string name) => Repository.PathOf($"examples/{name}");
}
