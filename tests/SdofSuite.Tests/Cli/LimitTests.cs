using System.Text.Json.Nodes;
using SdofSuite.Cli;
using SdofSuite.IO;
using SdofSuite.IO.Text;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Cli;

/// <summary>Input that is too large, work that is too long, and how each ends.</summary>
public sealed class LimitTests : IDisposable
{
    private static readonly string Model = Repository.PathOf("examples/takeda.toml");

    private readonly StudyFolder study = new();

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("a.", "a = 1", "the limit is 32")]
    [InlineData("a = {", "", "the limit of 64")]
    public void ADeepTomlFileIsRefused(string repeated, string end, string limit) =>
        Sdof.Run("run", study.Files.Write("deep.toml", string.Concat(Enumerable.Repeat(repeated, 50_000)) + end)).AssertRefused("deep.toml", limit);

    [Fact]
    public void ReadingStopsAfterAHundredErrors()
    {
        Sdof run = Sdof.Run("run", study.Files.Write("keys.toml", string.Concat(Enumerable.Range(0, 5000).Select(i => $"k{i} = 1\n"))));
        run.AssertRefused("stopped after 100 errors");
        Assert.Equal(101, run.Error.Count(letter => letter == '\n'));
    }

    [Fact]
    public void ATallBuildingUnderALongMotionIsRefused() => study
        .Try("building={ storeys = 200, period = 5 }", "motions.model.time_step=1e-4", "motions.scenarios=[{ magnitude = 8, distance = '500 km' }]")
        .AssertRefused("200 floors", "limit of 50,000,000");

    [Fact]
    public void TooManySampledCasesAreRefusedBeforeAnyIsSampled() => study
        .Try("wall.1.height={ distribution = 'normal', mean = 2.5, cov = 0.1 }",
            "uncertainty.samples=100000", "sweep.wall.1.length={ from = 3, to = 5, count = 99 }")
        .AssertRefused("59400000 analyses", "limit is 20000000");

    [Fact]
    public void WorkThatCannotFitInMemoryIsRefused() =>
        Assert.Contains("memory limit", Assert.Throws<InputException>(() => MemoryBudget.Require("a.csv", "reading", 1e18, "Split it.")).Message);

    [Fact]
    public void ADryRunEstimatesSubstepsThatItDoesNotTake()
    {
        // The rehearsal would take 1e11 steps. No processor takes the study's 6e11 in under a minute.
        JsonNode estimate = Sdof.Json("run", study.Path, "--dry-run", "--set", "analysis.substeps=100000", "--set", "motions.model.time_step=1e-4");
        Assert.Equal(6, estimate.Number("analyses"));
        Assert.True(estimate.Number("estimated_seconds") > 20);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void ASignalStopsARunInTheMiddleOfAnAnalysisAndLeavesNothing(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Signals are sent with kill.");
        string[] endless = StudyFolder.Sets("analysis.substeps=100000", "motions.model.time_step=1e-4");
        using Child child = Child.Sdof(["run", study.Path, "--out", study.Files["a/b"], "--json", .. endless]);
        Child.WaitUntil(() => new FileInfo(study.Files["a/b/.sdof-journal"]) is { Exists: true, Length: > 0 }, "the run to start");
        child.Signal(signal);
        Sdof run = child.Wait();
        Assert.Equal([130, 130], [run.ExitCode, JsonNode.Parse(run.Output).Number("exit_code")]);
        Assert.False(Directory.Exists(study.Files["a"]));
    }

    [Fact]
    public void AStudyWhoseAnalysesAreTooLongForAHistoryStillGetsItsReport()
    {
        string[] longAnalysis = StudyFolder.Sets(
            "analysis.substeps=10000", "motions.realizations=1", "motions.scenarios=[{ magnitude = 5.5, distance = '24 km' }]");
        Sdof.Succeed(["run", study.Path, "--out", study.Files["out"], .. longAnalysis]);
        Assert.NotEmpty(Directory.GetFiles(study.Files["out/figures"], "*loop*.png"));

        Sdof.Succeed("replay", study.Files["out"], "--row", "1");
        Sdof written = Sdof.Run("replay", study.Files["out"], "--row", "1", "--out", study.Files["row"]);
        Assert.Contains("over the limit of 20000000", written.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("analyze")]
    [InlineData("generate")]
    public void LongWorkLooksForASignal(string command)
    {
        string[] arguments = command == "analyze"
            ? [Model, Repository.SampleMotion, "--substeps", "100000"]
            : ["--scenarios", "lumantarna2006", "--count", "1000000"];
        Assert.Equal(130, Sdof.RunUntil(new CancellationToken(canceled: true), [command, .. arguments]).ExitCode);
    }

    [Fact]
    public void ASilentCommandSaysThatItIsWorkingEverMoreRarely()
    {
        using var messages = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, messages, interactive: false);
        var clock = new ManualClock();
        using var heartbeat = new Heartbeat(terminal, clock);
        int LinesAfter(int seconds)
        {
            clock.Advance(seconds);
            return messages.ToString().Count(letter => letter == '\n');
        }

        Assert.Equal([0, 1], [LinesAfter(5), LinesAfter(1)]);
        Assert.InRange(LinesAfter(3600), 15, 30);
        terminal.HasResult = true;
        Assert.Equal(LinesAfter(0), LinesAfter(3600));
    }

    [Theory]
    [InlineData("no such file", "run", "missing.toml")]
    [InlineData("Did you mean '--magnitude'", "generate", "--magnitud", "6")]
    [InlineData("Did you mean 'generate'", "generat")]
    [InlineData("the value is empty", "run", "")]
    public void WithTheJsonFlagAnErrorIsJsonToo(string part, params string[] arguments)
    {
        Sdof run = Sdof.Run([.. arguments, "--json"]);
        JsonNode error = JsonNode.Parse(run.Output)!;
        Assert.Equal([2, 2], [run.ExitCode, error.Number("exit_code")]);
        Assert.All([(string)error["error"]!, run.Error], text => Assert.Contains(part, text, StringComparison.Ordinal));
        Assert.NotEmpty(error["problems"]!.AsArray());
    }

    [Fact]
    public void AFileMayHaveABackslashInItsName()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "A backslash is a separator there.");
        Sdof.Succeed("run", study.Files.Write(@"a\b.toml", StudyFolder.Wall), "--dry-run");
    }

    private sealed class ManualClock : TimeProvider
    {
        private TimerCallback? tick;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            tick = callback;
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }

        public void Advance(int seconds)
        {
            for (int second = 0; second < seconds; second++)
            {
                tick!(null);
            }
        }
    }
}
