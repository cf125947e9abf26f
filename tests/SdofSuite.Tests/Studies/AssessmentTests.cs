using System.Text.Json.Nodes;
using SdofSuite.Tests.Support;
using SdofSuite.Workflows;
using static SdofSuite.Tests.Support.StudyFolder;

namespace SdofSuite.Tests.Studies;

/// <summary>A study with a hazard, from its keys to its tables and its answer.</summary>
public sealed class AssessmentTests : IDisposable
{
    /// <summary>One wall under 30 motions, and the power law (im / 0.1 m/s)^-2.5 / 500.</summary>
    private const string Assessment = """
        [hazard]
        points = [{ return_period = 500, im = "100 mm/s" }]
        slope = 2.5
        target_rate = 1e-3
        sensitivity = false

        [motions]
        model = "sea"
        scenarios = [{ magnitude = 5.5, distance = "12 km" }]
        realizations = 30
        variability = "total"
        scaling = { intensity = "pgv", levels = "auto" }

        [[wall]]
        name = "wall"
        length = 4
        height = 2.5
        thickness = "110 mm"
        density = 1900
        period = 0.2
        strength = "2 kPa"
        hysteresis.rule = "takeda"

        [limits]
        minor = "5 mm"
        severe = "20 mm"
        """;

    private const string FewLevels = "motions.scaling.levels=['80 mm/s', '125 mm/s', '200 mm/s', '315 mm/s']";

    private readonly StudyFolder study = new(Assessment);

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("counts")]
    [InlineData("ida")]
    [InlineData("cloud")]
    [InlineData("stripe_lognormal")]
    public void EachMainCurveHasTheClosedFormsRateAndAVerdict(string method)
    {
        study.Run("out", $"fragility.method={method}", "fragility.added_uncertainty=0.3");
        Dictionary<string, string>[] rates = study.Table("out", "risk");
        Assert.Equal(["minor", "severe"], rates.Select(row => row["limit_state"]));
        foreach ((Dictionary<string, string> curve, Dictionary<string, string> row) in study.MainCurves("out").Zip(rates))
        {
            double exact = Math.Pow(curve.Number("median") / 0.1, -2.5) / 500 * Math.Exp(Math.Pow(2.5 * curve.Number("beta"), 2) / 2);
            double rate = row.Number("annual_rate");
            Close.Relative(exact, row.Number("rate_from_curve"), 1e-6);
            Assert.Equal(row[$"rate_from_{row["basis"]}"], row["annual_rate"]);
            Assert.Equal(curve["deviance_rejects"] == "true", row["basis"] == "data");
            Assert.True(row.Number("annual_rate_lower") < rate && rate < row.Number("annual_rate_upper"));
            Close.Relative(1 / rate, row.Number("return_period"), 1e-12);
            Close.Relative(1 - Math.Exp(-50 * rate), row.Number("probability_in_50_years"), 1e-9);
            Assert.Equal("false", curve["median_extrapolated"]);
            Assert.InRange(row.Number("extrapolated_share"), 0, 0.25);
        }

        Assert.Equal(["exceeds", "meets"], rates.Select(row => row["verdict"]));
    }

    [Fact]
    public void LevelsRatesAndSwingsAreTheSameWhateverTheThreadsOrShardsAndInARefit()
    {
        string[] sets = Sets("hazard.sensitivity=true", "motions.realizations=12", "sweep.wall.1.strength=['1 kPa', '4 kPa']");
        void Run(string folder, params string[] flags) => Sdof.Succeed(["run", study.Path, "--out", study.Files[folder], .. sets, .. flags]);
        Run("whole", "--threads", "1");
        Run("first", "--shard", "1/2");
        Run("second", "--shard", "2/2", "--kernel", "scalar");
        Sdof.Succeed("merge", study.Files["second"], study.Files["first"], "--out", study.Files["merged"]);
        Sdof.Succeed("report", study.Files["whole"], "--out", study.Files["refit"]);
        Sdof.Succeed("run", study.Files["whole/study.toml"], "--out", study.Files["again"]);
        Assert.All(["merged", "refit", "again"], folder => study.AssertSameResults("whole", folder, "risk.csv", "sensitivity.csv"));
        Sdof resumed = Sdof.Succeed(["run", study.Path, "--out", study.Files["whole"], .. sets, "--resume"]);
        Assert.Contains("already complete", resumed.Output, StringComparison.Ordinal);
        Sdof.Succeed("replay", study.Files["whole"], "--row", "7");
    }

    [Fact]
    public void AStoppedRunResumesOnTheLevelsThatItFound()
    {
        Study job = Study.Load(study.Path) with { Folder = study.Files["stopped"], Threads = 1 };
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => job.Run(new StopOnceSaved(stop), stop.Token));
        StudyResult resumed = job.Resume(cancellation: TestContext.Current.CancellationToken);
        study.Run("whole");
        study.AssertSameResults("whole", "stopped", "risk.csv");
        Assert.Equal(study.Table("whole", "risk").Select(row => (double?)row.Number("annual_rate")), resumed.Curves.Select(curve => curve.Risk!.Rate));
        Assert.Equal([false, true], resumed.Curves.Select(curve => curve.Risk!.MeetsTarget));
    }

    [Fact]
    public void ALimitBeyondTheCapOrBehindSaturatedSoilIsSaidToBeOutOfReach()
    {
        Sdof capped = Sdof.Succeed(["run", study.Path, "--out", study.Files["capped"], .. Sets("motions.scaling.max_factor=1", "limits.severe=100mm")]);
        Assert.Matches(@"Out of reach: 'severe' of wall \(0%\).*raise motions.scaling.max_factor", capped.Error);
        Assert.Contains("severe came in no analysis, and is expected less than once in", capped.Output, StringComparison.Ordinal);
        Dictionary<string, string> severe = study.Table("capped", "risk")[1];
        Assert.Equal(("", "never_reached", "undecided"), (severe["annual_rate"], severe["basis"], severe["verdict"]));
        double[] topFactors = [.. study.Table("capped", "analyses").GroupBy(row => row["motion"])
            .Select(rows => rows.Max(row => row.Number("scale_factor"))).Order()];
        Assert.InRange(topFactors[topFactors.Length / 2], 0.6, 1.15);

        string[] onSoftSoil = Sets("site.column=class-d", "wall.1.strength=8kPa", "limits.severe=100mm", "motions.realizations=8");
        Assert.Matches("Out of reach: .*saturates", Sdof.Succeed(["run", study.Path, "--out", study.Files["soft"], .. onSoftSoil]).Error);
    }

    /// <summary>Each end is the study with that key changed. Every level here is kept in the reruns, so the rates agree to rounding.</summary>
    [Theory]
    [InlineData("damping", "low", "wall.1.damping=0.025")]
    [InlineData("stiffness", "high", "wall.1.period=0.1414213562373095")]
    [InlineData("strength", "high", "wall.1.strength=2.3kPa", "wall.1.period=0.18650096164806276")]
    public void AnAssumedInputAtOneEndGivesTheRateOfAStudyThatSetsItThere(string input, string end, params string[] changes)
    {
        study.Run("tried", FewLevels, "fragility.method=cloud", "hazard.sensitivity=true");
        study.Run("changed", [FewLevels, "fragility.method=cloud", .. changes]);
        Dictionary<string, string> swing = study.Table("tried", "sensitivity").Single(row => row["input"] == input);
        string basis = study.Table("tried", "risk")[1]["basis"];
        Close.Relative(study.Table("changed", "risk")[1].Number($"rate_from_{basis}"), swing.Number($"annual_rate_at_{end}"), 1e-4);
    }

    [Fact]
    public void TheScatterAndTheTailsMoveTheRateAsTheClosedFormSays()
    {
        study.Run("out", "hazard.sensitivity=true", "hazard.points=[{ return_period = 2, im = '1 mm/s' }]", "hazard.slope=1.5");
        Dictionary<string, string> curve = study.MainCurves("out")[1];
        double Exact(double k, double beta) => Math.Pow(curve.Number("median") / 0.001, -k) / 2 * Math.Exp(k * k * beta * beta / 2);
        double AtHigh(string input) => study.Table("out", "sensitivity").Single(row => row["input"] == input).Number("annual_rate_at_high");

        // The upper tail ends at 1 m/s, above which a few thousandths of the rate count as if there.
        Close.Relative(Exact(1.5, 1.25 * curve.Number("beta")), AtHigh("motion_scatter"), 5e-3);
        Close.Relative(Exact(1.5 / 1.25, curve.Number("beta")), AtHigh("hazard_tails"), 5e-3);
    }

    [Theory]
    [InlineData("PGV (cm/s),annual_rate\n10,0.002\n40,0.0000625\n")]
    [InlineData("im;return period\n100 mm/s;500\n400 mm/s;16000\n")]
    [InlineData("name,lon,lat,10,40\nA,0,0,0.1,0.01\nB,1,1,0.002,0.0000625\n", "hazard.site=B", "hazard.intensity=PGV")]
    [InlineData("a,b\n0.1,0.002\n0.4,0.0000625\n", "hazard.im_column=1", "hazard.rate_column=b", "hazard.unit=m/s")]
    public void AFileOfAnyLayoutGivesTheRatesOfItsPointsAndIsSavedWithTheStudy(string table, params string[] keys)
    {
        study.Run("points", FewLevels);
        string file = study.Files.Write("hazard.csv", table);
        study.Run("file", [FewLevels, $"hazard.curve='{file}'", .. keys]);
        File.Delete(file);
        Sdof.Succeed("report", study.Files["file"], "--out", study.Files["refit"]);
        Close.Relative(study.Table("points", "risk")[1].Number("annual_rate"), study.Table("refit", "risk")[1].Number("annual_rate"), 1e-6);
    }

    [Theory]
    [InlineData("Give points on the curves' measure", "fragility.intensity=pga")]
    [InlineData("Use the hazard at the curves' location", "fragility.location=surface")]
    public void ARefitOnAnotherAxisIsRefusedAgainstTheSavedHazard(string problem, string change)
    {
        study.Run("out", FewLevels);
        Sdof.Run("report", study.Files["out"], "--set", change).AssertRefused("hazard", problem);
    }

    [Theory]
    [InlineData("one point does not say how fast", "hazard={ points = [{ return_period = 475, im = '0.1 m/s' }] }")]
    [InlineData("do not rise", "hazard.points=[{ return_period = 475, im = '0.2 m/s' }, { return_period = 2475, im = '0.1 m/s' }]")]
    [InlineData("which no site has", "hazard.points=[{ return_period = 475, im = '0.1 mm/s' }, { return_period = 2475, im = '0.2 m/s' }]")]
    [InlineData("hazard.points.1.im", "hazard.points=[{ return_period = 475, im = '0.25 g' }]")]
    [InlineData("could be in g or in m/s2", "motions.scaling.intensity=pga", "hazard.points=[{ return_period = 475, im = 0.25 }]")]
    [InlineData("'2500' is not an annual rate", "hazard.target_rate=2500")]
    [InlineData("there is no limit state 'sever'", "hazard.target_rate={ sever = 1e-4 }")]
    [InlineData("A floor's motion is not the ground's", "building={ storeys = 2, period = 0.2 }", "motions.scaling.location=floor")]
    [InlineData("how to read the file", "hazard.site=2")]
    [InlineData("levels cannot be found", "motions.scaling.intensity=bracketed_duration")]
    public void AHazardOrASearchThatCannotBeRightIsRefused(string problem, params string[] changes) => study.Try(changes).AssertRefused(problem);

    [Fact]
    public void AHazardFilesFaultsNameKeysAndNotFlags()
    {
        string sites = study.Files.Write("sites.csv", "name,lon,lat,10,40\nA,0,0,0.1,0.01\nB,1,1,0.002,0.0000625\n");
        study.Try($"hazard.curve='{sites}'").AssertRefused("sites.csv", "with hazard.site");
        study.Try($"hazard.curve='{Repository.PathOf("examples/hazard-pga.csv")}'").AssertRefused("Rock PGV", "PGA");
    }

    /// <summary>Four levels near the median give the minor limit no sound curve, so its rate comes from the analyses.</summary>
    [Fact]
    public void LossGivesAFoldersOwnRatesAlsoFromItsDataAndPrintsARowForEachCase()
    {
        study.Run("out", "motions.scaling.levels=['10 mm/s', '300 mm/s', '400 mm/s']", "sweep.wall.1.damping=[0.02, 0.03, 0.04, 0.05, 0.06, 0.07]");
        string[] loss = ["loss", study.Files["out"], "--hazard-points", "500:100mm/s", "--hazard-slope", "2.5", "--target-rate", "1e-3"];
        Sdof run = Sdof.Succeed([.. loss, "--out", study.Files["loss"]]);
        Assert.Contains(study.Table("loss", "risk"), row => row["basis"] == "data");
        foreach ((Dictionary<string, string> own, Dictionary<string, string> row) in study.Table("out", "risk").Zip(study.Table("loss", "risk")))
        {
            Assert.All(["case", "limit_state", "basis", "verdict"], column => Assert.Equal(own[column], row[column]));
            Assert.All(["annual_rate", "annual_rate_upper"], column => Close.Relative(own.Number(column), row.Number(column), 1e-9));
        }

        Assert.InRange(run.Output.Count('\n'), 6, 24);
        Assert.Contains("Probability of each state", Sdof.Succeed([.. loss, "--details"]).Output, StringComparison.Ordinal);
    }

    /// <summary>0.2.0's fields keep their meaning: the hazard's own range alone.</summary>
    [Fact]
    public void LossAddsTheTailsToAHazardThatEndsTooSoonAndKeepsTheReleasedRate()
    {
        string curves = study.Files.Write("curves.csv", "limit_state,median,beta,intensity,unit,cost_ratio\ncollapse,0.8,0.5,pga,g,1\n");
        string hazard = study.Files.Write("hazard.csv", "PGA (g),annual_rate\n0.1,0.0064\n0.4,0.0004\n");
        JsonNode result = Sdof.Json("loss", curves, "--hazard", hazard, "--target-rate", "collapse=1e-4");
        double exact = 1e-4 * Math.Exp(0.5);
        Close.Relative(exact, result["risk"]![0]!.Number("annual_rate"), 1e-6);
        Close.Relative(exact, result["results"]![0]!.Number("expected_annual_loss_ratio_with_tails"), 1e-6);
        Assert.Equal("exceeds", (string?)result["risk"]![0]!["verdict"]);
        Assert.InRange(result["results"]![0]!["limit_states"]![0]!.Number("annual_rate"), 0.2 * exact, 0.5 * exact);
    }

    /// <summary>A table falls straight to zero below its first level, against which a power law would give a rate without bound.</summary>
    [Fact]
    public void TheLowerTailStopsAtTheFirstLevelOfATabulatedCurve()
    {
        string matrix = study.Files.Write("matrix.csv", "pga_g,poe_slight\n0.1,0.5\n0.2,0.5\n");
        JsonNode result = Sdof.Json("loss", matrix, "--hazard-points", "500:0.2g", "--hazard-slope", "3");
        Close.Relative(0.5 * 8 / 500, result["risk"]![0]!.Number("annual_rate"), 1e-6);
    }

    [Theory]
    [InlineData("--hazard-slope", "--hazard-points", "475:0.25g")]
    [InlineData("Write it as 475:0.25g", "--hazard-points", "475:0.25")]
    [InlineData("needs a hazard curve", "--target-rate", "1e-4")]
    [InlineData("Drop it", "--hazard-points", "475:0.25g,2475:0.5g", "--hazard-site", "2")]
    public void LossRefusesPointsAndTargetsThatItCannotUse(string problem, params string[] flags) =>
        Sdof.Run(["loss", Repository.PathOf("examples/curves.csv"), .. flags]).AssertRefused(problem);

    private sealed class StopOnceSaved(CancellationTokenSource stop) : IProgress<JobProgress>
    {
        public void Report(JobProgress value)
        {
            if (value.Kind == ProgressKind.Saved)
            {
                stop.Cancel();
            }
        }
    }
}
