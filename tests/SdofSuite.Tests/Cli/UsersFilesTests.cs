using SdofSuite.IO;
using SdofSuite.IO.Results;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Cli;

/// <summary>No command loses a file that sdof did not write, or that has changed since it did.</summary>
public sealed class UsersFilesTests : IDisposable
{
    private static readonly string Outcomes = Repository.Case("users-files/outcomes.csv");

    private readonly StudyFolder study = new();

    private Scratch Files => study.Files;

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("link", "real", "link/exceedance.csv", "real")]
    [InlineData("link", "real", "real/exceedance.csv", "link")]
    [InlineData("alias.csv", "real/exceedance.csv", "alias.csv", "real")]
    [InlineData("deep/up", "../real", "deep/up/exceedance.csv", "real")]
    public void WritingOverAnInputIsRefusedThroughAnyLink(string link, string target, string input, string folder)
    {
        Files.Write("real/exceedance.csv", File.ReadAllText(Outcomes));
        Link(link, target);
        Sdof.Run("fit", "outcomes", Files[input], "--out", Files[folder], "--force").AssertRefused("would replace the input file exceedance.csv");
        Assert.Equal(File.ReadAllText(Outcomes), Files.Read("real/exceedance.csv"));
    }

    [Fact]
    public void AnInputIsNotWrittenOverEvenIfSdofWroteIt()
    {
        Sdof.Succeed("site", "class-c", Repository.SampleMotion, "--out", Files["out"]);
        Sdof.Run("site", "class-c", Files["out/surface.csv"], "--out", Files["out"], "--force").AssertRefused("would replace the input file surface.csv");
    }

    [Fact]
    public void AStudyIsRefittedAndRunAgainInItsOwnFolderUnlessItWasEdited()
    {
        study.Run("out");
        Sdof.Succeed("report", Files["out"], "--set", "limits.minor=4mm", "--out", Files["out"], "--force");
        Sdof.Succeed("run", Files["out/study.toml"], "--set", "seed=2", "--out", Files["out"], "--force");
        Assert.Empty(KeptFiles("out"));

        File.AppendAllText(Files["out/study.toml"], "# mine");
        Sdof.Run("run", Files["out/study.toml"], "--out", Files["out"], "--force").AssertRefused("would replace the input file study.toml");
    }

    [Fact]
    public void AUsersFileInTheWayIsSetAsideEachTime()
    {
        Files.Write("out/study.toml", "first");
        Sdof.Run("run", study.Path, "--out", Files["out"]).AssertRefused("already holds study.toml");
        Assert.Matches("study.toml was set aside as .*study.toml.kept", Sdof.Succeed("run", study.Path, "--out", Files["out"], "--force").Error);

        Files.Write("out/study.toml", "second");
        Assert.Contains(Sdof.Json("run", study.Path, "--out", Files["out"], "--force")["warnings"]!.AsArray(), warning => $"{warning}".Contains("2.kept"));
        Assert.Equal(["first", "second"], [Files.Read("out/study.toml.kept"), Files.Read("out/study.toml.2.kept")]);
        Sdof.Succeed("replay", Files["out"], "--row", "1");
    }

    [Theory]
    [InlineData("run.json")]
    [InlineData("report.html")]
    [InlineData("fragility.csv")]
    public void AnEditedResultIsSetAsideAndNoOther(string name)
    {
        study.Run("out");
        string edited = Files.Read($"out/{name}").Replace('1', '2');
        Files.Write($"out/{name}", edited);
        Sdof.Succeed("run", study.Path, "--set", "seed=2", "--out", Files["out"], "--force");
        Assert.Equal([$"{name}.kept"], KeptFiles("out"));
        Assert.Equal(edited, Files.Read($"out/{name}.kept"));
    }

    [Fact]
    public void AnEditedResultOfAnotherCommandStaysAndIsNamed()
    {
        Sdof.Succeed("rules", "takeda", "--out", Files["out"]);
        File.AppendAllText(Files["out/takeda.toml"], "# mine");
        Assert.Contains("takeda.toml was left in place", Sdof.Succeed("schema", "--out", Files["out"], "--force").Error, StringComparison.Ordinal);
        Sdof.Succeed("schema", "--out", Files["out"], "--force");
        Assert.EndsWith("# mine", Files.Read("out/takeda.toml"), StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(Files["out/figures"]));
    }

    [Fact]
    public void NothingIsWrittenThroughALinkToAUsersFile()
    {
        Files.Write("mine.json", "mine");
        Link("out/study.schema.json", "../mine.json");
        Sdof.Succeed("schema", "--out", Files["out"], "--force");
        Assert.Equal(["mine", "mine"], [Files.Read("mine.json"), Files.Read("out/study.schema.json.kept")]);
    }

    [Fact]
    public void ResultsWithNoChecksumsAreKeptTogether()
    {
        string old = Repository.Fixture("format-1/results");
        foreach (string path in Directory.GetFiles(old))
        {
            Files.Write($"out/{Path.GetFileName(path)}", File.ReadAllBytes(path));
        }

        File.AppendAllText(Files["out/fragility.csv"], "mine");
        Assert.Contains("kept no checksums", Sdof.Succeed("run", study.Path, "--out", Files["out"], "--force").Error, StringComparison.Ordinal);
        Assert.EndsWith("mine", Files.Read("out/earlier-results.kept/fragility.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void InitSetsAnEditedStudyAsideAndLeavesNoListing()
    {
        Files.Write("new/study.toml", "mine");
        Sdof.Succeed("init", "--out", Files["new"], "--force");
        Assert.Equal("mine", Files.Read("new/study.toml.kept"));
        Assert.Equal(["study.schema.json", "study.toml", "study.toml.kept"], Contents("new").Keys);
    }

    [Theory]
    [InlineData("figures", "a file, where a folder is needed")]
    [InlineData("report.html/mine.txt", "a folder, where a file is to be written")]
    public void AnObstacleLeavesTheFolderAsItWas(string obstacle, string cause)
    {
        Files.Write($"out/{obstacle}", "mine");
        Sdof.Run("fit", "outcomes", Outcomes, "--out", Files["out"], "--force").AssertRefused(cause);
        Sdof.Run("run", study.Path, "--out", Files["out"], "--force").AssertRefused(cause);
        Assert.Equal([obstacle], Contents("out").Keys);
    }

    [Fact]
    public void AMoveThatFailsPutsEveryFileBack()
    {
        // The name is valid, but too long to take the suffix of a file that is set aside.
        string unmovable = new('x', 253);
        Sdof.Succeed("rules", "takeda", "--out", Files["out"]);
        Files.Write($"out/{unmovable}", "mine");
        Files.Write("out/other.txt", "mine too");
        SortedDictionary<string, string> before = Contents("out");
        using (var output = new OutputFolder(Files["out"], force: true, new Inputs()))
        {
            output.Write(unmovable, "new");
            output.Write("other.txt", "new");
            output.Write("takeda.toml", "new");
            Assert.ThrowsAny<IOException>(output.Commit);
        }

        Assert.Equal(before, Contents("out"));
    }

    [Fact]
    public void AnInterruptedCommandRemovesTheFoldersThatItMade()
    {
        Assert.Equal(130, Sdof.RunUntil(new CancellationToken(canceled: true), "schema", "--out", Files["a/b/c"]).ExitCode);
        Assert.False(Directory.Exists(Files["a"]));
    }

    [Fact]
    public void AListingCannotLeadOutOfItsFolder()
    {
        string mine = Files.Write("mine.txt", "mine");
        Files.Write("out/.sdof-files", $"{Checksum.OfFile(mine)}  ../mine.txt\n{Checksum.OfFile(mine)}  {mine}\n");
        Sdof.Succeed("schema", "--out", Files["out"], "--force");
        Assert.Equal("mine", Files.Read("mine.txt"));
    }

    [Fact]
    public void TheListingDoesNotDependOnTheThreads()
    {
        Sdof.Succeed("run", study.Path, "--threads", "1", "--out", Files["one"]);
        Sdof.Succeed("run", study.Path, "--threads", "2", "--out", Files["two"]);
        study.AssertSameResults("one", "two", ".sdof-files");
    }

    private void Link(string name, string target)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege there.");
        Directory.CreateDirectory(Path.GetDirectoryName(Files[name])!);
        File.CreateSymbolicLink(Files[name], target);
    }

    private IEnumerable<string> KeptFiles(string folder) => Contents(folder).Keys.Where(name => name.Contains(".kept", StringComparison.Ordinal));

    private SortedDictionary<string, string> Contents(string folder) => new(
        Directory.GetFiles(Files[folder], "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(Files[folder], path).Replace('\\', '/'), Checksum.OfFile),
        StringComparer.Ordinal);
}
