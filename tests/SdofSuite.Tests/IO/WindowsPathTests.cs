using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.IO;

/// <summary>What users of Windows write, and what it writes for them.</summary>
public sealed class WindowsPathTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(@"C:\\Users\\Zoé\\étude")]
    [InlineData(@"\\\\server\\share")]
    public void AStudyThatWasSavedOnWindowsFindsItsRecordsBesideIt(string folderOnWindows)
    {
        Sdof.Succeed("init", "records", "--out", scratch["here"]);
        Sdof.Succeed("run", scratch["here/study.toml"], "--out", scratch["here/results"]);
        string saved = scratch.Read("here/results/study.toml");
        string asOnWindows = saved.Replace($"{scratch["here/records"]}/", $@"{folderOnWindows}\\records\\", StringComparison.Ordinal);
        Assert.SkipWhen(asOnWindows == saved, "The study was saved on Windows.");
        Sdof.Succeed("run", scratch.Write("here/from-windows.toml", asOnWindows), "--out", scratch["again"]);
        Assert.Equal(scratch.Read("here/results/analyses.csv"), scratch.Read("again/analyses.csv"));
    }

    [Theory]
    [InlineData("motions.records = \"data\\records\"")]
    [InlineData("motions = { model = \"my\\region.toml\", scenarios = 'lumantarna2006' }")]
    public void ABackslashThatTomlTookForAnEscapeIsExplained(string motions) =>
        Sdof.Run("run", scratch.Write("study.toml", motions), "--dry-run").AssertRefused("control character", "'single quotes'");
}
