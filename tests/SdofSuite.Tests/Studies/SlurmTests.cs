using System.Text.Json.Nodes;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Studies;

public sealed class SlurmTests : IDisposable
{
    private const string Folder = "my 'results' $HOME %j";

    private readonly StudyFolder study = new(StudyFolder.Wall.Replace("realizations = 3", "realizations = 1500") + "\n[site]\ncolumn = \"class-c\"\n");

    public void Dispose() => study.Dispose();

    [Fact]
    public void ACancelledTaskIsSubmittedAgainAloneAndTheMergeEqualsOneRun()
    {
        Assert.SkipWhen(Environment.GetEnvironmentVariable("SDOF_TEST_SLURM") is null, "This needs the Slurm cluster on loopback that .ci/run starts.");
        string[] options = ["--shards", "3", "--partition", "test", "--account", "any", "--time", "10"];
        string[] command = [Child.SdofAssembly, "submit", study.Path, "--out", study.Files[Folder], .. options];

        // The jobs are held until the test is watching, so that none can finish unseen.
        JsonNode first = Submit([.. command, "--sbatch", "hold"]);
        Child.Run("dotnet", [.. command, "--retry"]).AssertRefused("still queued or running");
        Assert.Equal(0, Child.Run("scontrol", "release", $"{first["array_job"]},{first["merge_job"]}").ExitCode);
        string shard = study.Files[$"{Folder}/shards/2"];
        Child.WaitUntil(
            () => new FileInfo($"{shard}/.sdof-journal") is { Exists: true, Length: > 12_000 } || File.Exists($"{shard}/run.json"), "shard 2 to be under way");
        Assert.Equal(0, Child.Run("scancel", $"{first["array_job"]}_2").ExitCode);
        AwaitEmptyQueue();
        Assert.Contains("shard 2/3 is missing", study.Files.Read($"{Folder}/cluster/merge-{first["merge_job"]}.log"), StringComparison.Ordinal);

        JsonNode second = Submit([.. command, "--retry"]);
        Assert.Equal([2], second["shards"].Numbers());
        AwaitEmptyQueue();
        Assert.Contains("Resuming", study.Files.Read($"{Folder}/cluster/shard-2-{second["array_job"]}.log"), StringComparison.Ordinal);
        Assert.Equal(1, (int)study.Manifest($"{Folder}/shards/1")["threads"]!);
        study.Run("whole");
        study.AssertSameResults("whole", Folder, "report.html");
        Child.Run("dotnet", [.. command, "--retry"]).AssertRefused("already complete");
    }

    [Fact]
    public void ScriptsHoldTheOptionsAndKeepAPathAsText()
    {
        JsonNode scripts = Sdof.Json(
            "submit", study.Path, "--out", study.Files[Folder],
            "--shards", "4", "--cpus", "8", "--time", "01:30:00", "--sbatch", "constraint=avx512", "--dry-run");
        string shard = (string)scripts["shard_script"]!;
        Assert.All(["--array=1-4", "--cpus-per-task=8", "--time=01:30:00", "--constraint=avx512"], option =>
            Assert.Contains($"\n#SBATCH {option}\n", shard, StringComparison.Ordinal));
        Assert.Contains("my '\\''results'\\'' $HOME %j", shard, StringComparison.Ordinal);
        Assert.False(Directory.Exists(study.Files[Folder]));
        Sdof.Run("submit", study.Path, "--account", "a\nb", "--dry-run").AssertRefused("--account", "cannot stand in a job script");
        Sdof.Run("submit", study.Path, "--out", study.Files[Folder], "--retry").AssertRefused("nothing was submitted");
    }

    private static JsonNode Submit(string[] command)
    {
        Sdof run = Child.Run("dotnet", [.. command, "--json"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return JsonNode.Parse(run.Output)!;
    }

    private static void AwaitEmptyQueue() => Child.WaitUntil(
        () =>
        {
            Thread.Sleep(300);
            return Child.Run("squeue", "--noheader").Output == "";
        },
        "the queue to empty");
}
