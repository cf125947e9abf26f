using System.Globalization;
using SdofSuite.IO;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;
using SdofSuite.Workflows;

namespace SdofSuite.Tests.Workflows;

/// <summary>Studies through the public API. The command line, which is checked against peers elsewhere, gives the expected results.</summary>
public sealed class StudyWorkflowTests : IDisposable
{
    private const string OnRecords = """
        motions.scaling = { intensity = "pga", levels = ["0.2 g", "0.5 g", "1 g", "2 g"] }
        oscillator = { name = "pier", mass = 1500, hysteresis = { rule = "takeda", backbone = [[0.004, 6000]] } }
        limits = { minor = "10 mm" }
        """;

    private readonly StudyFolder folder = new(StudyFolder.Wall.Replace("realizations = 3", "realizations = 12", StringComparison.Ordinal));

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private Scratch Files => folder.Files;

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ARunInMemoryHasTheCurvesAndWarningsOfTheCommandAndSavesItsFiles()
    {
        StudyResult result = (Study.Load(folder.Path) with { Changes = ["wall.1.strength=1kPa"] }).Go();
        Assert.Equal([folder.Path], Directory.GetFileSystemEntries(Files[""]));

        folder.Run("command", "wall.1.strength=1kPa");
        Dictionary<string, string> row = Assert.Single(folder.MainCurves("command"));
        StudyCurve curve = Assert.Single(result.Curves);
        Assert.Equal((row["wall"], row["site"], 0, "minor", "m/s"), (curve.Structure, curve.Site, curve.Floor, curve.LimitState, curve.Unit));
        Assert.Equal((row.Number("median"), row.Number("beta")), (curve.Fit.Curve!.Median, curve.Fit.Curve.Beta));
        Assert.Equal(folder.Manifest("command")["warnings"]!.AsArray().Select(warning => (string)warning!), result.Warnings);

        Assert.Empty(result.SaveIn(Files["saved"]));
        Jobs.AssertSameFiles(Files["command"], Files["saved"]);
        Assert.Contains("already holds", Assert.Throws<InputException>(() => result.SaveIn(Files["saved"])).Message, StringComparison.Ordinal);
        result.SaveIn(Files["saved"], force: true);
        Jobs.AssertSameFiles(Files["command"], Files["saved"]);
    }

    [Fact]
    public void RecordsAsArraysGiveTheResultsOfTheirFilesAndAreSavedWithThem()
    {
        string[] paths = [.. Directory.GetFiles(Repository.PathOf("examples/records")).Order(StringComparer.Ordinal)];
        Source[] arrays = [.. paths.Select(path => Source.FromRecord(Path.GetFileName(path), new SdofFiles().ReadRecord(path)[0].Motion))];
        StudyResult fromArrays = (Study.Parse(OnRecords) with { Records = arrays }).Go();
        (Study.Parse(OnRecords) with { Records = [.. paths.Select(path => (Source)path)], Folder = Files["files"] }).Go();
        fromArrays.SaveIn(Files["arrays"]);
        folder.AssertSameResults("files", "arrays");

        Directory.Move(Files["arrays"], Files["moved"]);
        Sdof.Succeed("report", Files["moved"], "--set", "limits.minor=20mm", "--out", Files["command"]);
        new RefitJob(fromArrays) { Changes = ["limits.minor=20mm"], Folder = Files["memory"] }.Go();
        folder.AssertSameResults("command", "memory");
        double replayed = Sdof.Json("replay", Files["memory"], "--row", "7").Number("peak_displacement");
        Assert.Equal(replayed, new ReplayJob(fromArrays) { Row = 7 }.Go().PeakDisplacement);
    }

    [Fact]
    public void AMergeAndARefitKeepTheArraysOfTheFoldersThatTheyCameFrom()
    {
        Study study = Study.Parse(OnRecords) with { Records = Arrays("a", "b", "c") };
        (study with { Folder = Files["whole"] }).Go();
        (study with { Shard = "1/2", Folder = Files["1"] }).Go();
        (study with { Shard = "2/2", Folder = Files["2"] }).Go();
        Sdof.Succeed("merge", Files["1"], Files["2"], "--out", Files["merged"]);
        Directory.Delete(Files["1"], recursive: true);
        Directory.Delete(Files["2"], recursive: true);
        Jobs.AssertSameFiles(Files["whole"], Files["merged"]);

        StudyResult refitted = new RefitJob(Files["merged"]).Go();
        Directory.Delete(Files["merged"], recursive: true);
        refitted.SaveIn(Files["refitted"]);
        Assert.Empty(new ReplayJob(Files["refitted"]) { Row = 5 }.Go().Warnings);

        File.AppendAllText(Files["refitted/records/0002-b.txt"], "0.1\n");
        Assert.Contains("has changed", Assert.Throws<InputException>(new RefitJob(Files["refitted"]).Go).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnArrayIsReadAlikeWhateverItsNameAndTheOptionsForOtherRecords()
    {
        string? Curves(Study study) => study.Go().CurveTable().Text;
        Study plain = Study.Parse(OnRecords) with { Records = Arrays("a", "b", "c") };
        Study odd = plain with { Records = Arrays("scaled up", "site Z", "run 3 V"), Changes = ["motions.skip_lines=10"], DecimalMark = "comma" };
        Assert.Equal(Curves(plain), Curves(odd));
        Assert.Contains(odd.Go().Warnings, warning => warning.StartsWith("motions.skip_lines is not used", StringComparison.Ordinal));
    }

    [Fact]
    public void AStudyKeepsItsListsAsTheyWereGiven()
    {
        List<Source> records = [.. Arrays("a", "b")];
        List<string> changes = ["limits.minor=20mm"];
        Study study = Study.Parse(OnRecords) with { Records = records, Changes = changes };
        (study with { Folder = Files["before"] }).Go();
        records.Reverse();
        changes[0] = "limits.minor=30mm";
        StudyResult result = study.Go();
        records.Clear();
        result.SaveIn(Files["after"]);
        Jobs.AssertSameFiles(Files["before"], Files["after"]);
    }

    [Fact]
    public void AnInputInMemoryThatWouldBePassedOverIsRefused()
    {
        static string FaultOf(Study study) => Assert.Throws<InputException>(study.Go).Message;
        Study study = Study.Load(folder.Path);
        Assert.StartsWith("Records: the list is empty", FaultOf(study with { Records = [] }), StringComparison.Ordinal);
        Assert.StartsWith("m.toml: the study does not read", FaultOf(study with { Attachments = [Source.FromText("m.toml", "")] }), StringComparison.Ordinal);
        Assert.Contains("this is a path", FaultOf(study with { Attachments = [folder.Path] }), StringComparison.Ordinal);
        Assert.Equal("Changes", Assert.Throws<ArgumentNullException>(() => study with { Changes = [null!] }).ParamName);
    }

    [Fact]
    public void AFinishedRunThatIsResumedCanBeSavedElsewhere()
    {
        Study study = Study.Load(folder.Path) with { Folder = Files["first"] };
        IReadOnlyList<string> warnings = study.Resume(null, Token).Warnings;
        StudyResult again = study.Resume(null, Token);
        Assert.Equal(warnings, again.Warnings.Concat(again.SaveIn(Files["copy"])));
        Assert.Equal(warnings, new RefitJob(again).Go().Warnings);
        Jobs.AssertSameFiles(Files["first"], Files["copy"]);
    }

    [Fact]
    public void ARecordsNameCannotLeadOutOfTheResultFolder()
    {
        Accelerogram motion = new SdofFiles().ReadRecord(Repository.SampleMotion)[0].Motion;
        (Study.Parse(OnRecords) with { Records = [Source.FromRecord("../../escaped", motion)], Folder = Files["a/b/out"] }).Go();
        Assert.Equal(Files["a/b/out/records"], Path.GetDirectoryName(Assert.Single(Directory.GetFiles(Files[""], "*escaped*", SearchOption.AllDirectories))));
        Assert.Equal("../../escaped", folder.Table("a/b/out", "analyses")[0]["motion"]);
    }

    [Theory]
    [InlineData("limits.minor=3mm")]
    [InlineData("fragility.intensity=pga")]
    [InlineData("motions.weights=equal")]
    public void ASweepIsRefittedInMemoryAsFromItsFolderAndTheOriginalStays(string change)
    {
        StudyResult result = (Study.Load(folder.Path) with { Changes = ["sweep.seed=[1,2]", "sweep.wall.1.period=[0.2,0.3]"], Folder = Files["run"] }).Go();
        new RefitJob(result) { Changes = [change] }.Go().SaveIn(Files["memory"]);
        Sdof.Succeed("report", Files["run"], "--set", change, "--out", Files["command"]);
        folder.AssertSameResults("command", "memory", "sweep.csv");
        result.SaveIn(Files["again"]);
        folder.AssertSameResults("run", "again");
        InputException fault = Assert.Throws<InputException>(new RefitJob(result) { Changes = ["wall.1.length=5"] }.Go);
        Assert.Contains("needs new analyses", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AReplayGivesItsRowAndAWholeHistory()
    {
        StudyResult result = (Study.Load(folder.Path) with { Folder = Files["run"] }).Go();
        ReplayResult replay = new ReplayJob(result) { Row = 20 }.Go();
        Dictionary<string, string> row = folder.Table("run", "analyses")[19];
        Assert.Equal(row.Number("peak_displacement_m"), replay.PeakDisplacement);
        Assert.Equal(row.Number("rock_pga_m_s2"), replay.Rock.Pga());
        Assert.Equal(replay.Floor.Duration, replay.Response.History[^1].Time, 1e-9);
    }

    [Fact]
    public void ACancelledRunResumesToTheSameResult()
    {
        Study study = Study.Load(folder.Path) with { Folder = Files["stopped"], Threads = 1 };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Token);
        var stopWhenSaved = new Listener(report =>
        {
            if (report.Kind == ProgressKind.Saved)
            {
                stop.Cancel();
            }
        });
        Assert.ThrowsAny<OperationCanceledException>(() => study.Run(stopWhenSaved, stop.Token));

        List<JobProgress> reports = [];
        StudyResult resumed = study.Resume(new Listener(reports.Add), Token);
        Assert.StartsWith("Resuming", reports[0].Text, StringComparison.Ordinal);
        Assert.Equal(Study.Load(folder.Path).Go().CurveTable().Text, resumed.CurveTable().Text);
        Assert.Equal(resumed.CurveTable().Text, study.Resume(null, Token).CurveTable().Text);
        Assert.Throws<InputException>(() => Study.Load(folder.Path).Resume(null, Token));
    }

    [Fact]
    public void TheCountOfAnalysesRisesFromZeroToItsTotal()
    {
        List<JobProgress> reports = [];
        Study.Load(folder.Path).Run(new Listener(reports.Add), Token);
        long[] counts = [.. reports.Where(report => report is { Kind: ProgressKind.Analyses, Total: 24 }).Select(report => report.Done)];
        Assert.Equal((0, 24), (counts[0], counts[^1]));
        Assert.Equal(counts.Distinct().Order(), counts);
    }

    [Fact]
    public void ShardsThatWereSavedLaterMergeInMemory()
    {
        foreach (int index in (int[])[1, 2])
        {
            StudyResult shard = (Study.Load(folder.Path) with { Shard = $"{index}/2" }).Go();
            Assert.Empty(shard.Curves);
            Assert.Contains("only shard", Assert.Throws<InputException>(() => shard.CurveTable()).Message, StringComparison.Ordinal);
            shard.SaveIn(Files[$"{index}"]);
        }

        Assert.Equal(Study.Load(folder.Path).Go().CurveTable().Text, new MergeJob(Files["2"], Files["1"]).Go().CurveTable().Text);
    }

    [Fact]
    public void APrecisionTargetIsPursuedInMemoryToo()
    {
        string[] changes = ["wall.1.strength=1kPa", "motions.precision=2%", "motions.max_realizations=30"];
        StudyResult result = (Study.Load(folder.Path) with { Changes = changes }).Go();
        folder.Run("command", changes);
        Assert.Equal(60, result.Curves[0].Fit.Analyses);
        Assert.Equal(Files.Read("command/fragility.csv"), result.CurveTable().Text);
    }

    [Fact]
    public void AFaultHasTheWordsOfTheCommandLine()
    {
        InputException fault = Assert.Throws<InputException>((Study.Load(folder.Path) with { Changes = ["wall.1.thickness=110"] }).Go);
        Assert.Equal($"error: {fault.Message}\n", folder.Try("wall.1.thickness=110").Error);
        Assert.StartsWith("mine.toml, line 2,", Assert.Throws<InputException>(Study.Parse("\nseed = -1", "mine.toml").Go).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheCallersCultureChangesNothingAndIsKept()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NegativeSign = "~";
        folder.Run("command");
        CultureInfo.CurrentCulture = commas;
        try
        {
            Study.Load(folder.Path).Go().SaveIn(Files["commas"]);
            Assert.Same(commas, CultureInfo.CurrentCulture);
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }

        Jobs.AssertSameFiles(Files["command"], Files["commas"]);
    }

    /// <summary>The first of the example's records, under other names.</summary>
    private static Source[] Arrays(params string[] names)
    {
        IEnumerable<string> paths = Directory.GetFiles(Repository.PathOf("examples/records")).Order(StringComparer.Ordinal);
        return [.. names.Zip(paths, (name, path) => Source.FromRecord(name, new SdofFiles().ReadRecord(path)[0].Motion))];
    }
}
