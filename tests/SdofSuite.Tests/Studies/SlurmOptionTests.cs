using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Studies;

/// <summary>What reaches sbatch and squeue, as seen by stand-ins for them that note their arguments and variables.</summary>
public sealed class SlurmOptionTests : IDisposable
{
    /// <summary>It refuses 500 tasks, and picks the last of the clusters that it is offered.</summary>
    private const string Sbatch = """
        #!/bin/sh
        log=$(dirname "$0")/sbatch.log
        case "$*" in *--array=1-500*) echo "sbatch: error: Invalid job array specification" >&2; exit 1;; esac
        echo "$* ${SBATCH_ARRAY_INX:+inherited-array} ${SBATCH_WAIT:+inherited-wait}" >>"$log"
        clusters=$SBATCH_CLUSTERS
        for word; do case $word in --clusters=*) clusters=${word#*=};; esac; done
        echo "$((100 + $(wc -l <"$log")))${clusters:+;${clusters##*,}}"
        """;

    /// <summary>Job 101 is queued on the cluster "far", and nothing is anywhere else.</summary>
    private const string Squeue = """
        #!/bin/sh
        case "$*" in *--clusters=far*) echo "CLUSTER: far"; [ -n "$SQUEUE_PARTITION" ] || echo 101;; esac
        """;

    private readonly StudyFolder study = new(StudyFolder.Wall);

    private string[][] Calls => [.. study.Files.Read("bin/sbatch.log").TrimEnd().Split('\n').Select(line => line.Split(' '))];

    public void Dispose() => study.Dispose();

    [Fact]
    public void EachJobGetsItsOwnOptionsOnTheCommandLine()
    {
        Sdof run = Submit(
            "SBATCH_ACCOUNT=other SBATCH_ARRAY_INX=1-2 SBATCH_WAIT=1",
            "--account mine --time 30 --cpus 2 --sbatch array=1-20%5 --sbatch dep=afterok:7 --sbatch wait --sbatch error=%a.err");
        Assert.True(run.ExitCode == 0, run.Error);
        (string[] shards, string[] merge) = (Calls[0], Calls[1]);
        Assert.All(Calls, call => Assert.Superset(new HashSet<string> { "--account=mine", "--time=30", "--cpus-per-task=2", "--nodes=1" }, call.ToHashSet()));
        Assert.Superset(new HashSet<string> { "--array=1-20%5", "--dependency=afterok:7", "--error=%a.err", "--job-name=sdof-shard" }, shards.ToHashSet());
        Assert.Superset(new HashSet<string> { "--dependency=afterany:101", "--wait", "inherited-wait" }, merge.ToHashSet());
        Assert.DoesNotMatch("--wait|inherited", string.Join(' ', shards));
        Assert.DoesNotMatch("array|afterok|%a", string.Join(' ', merge) + study.Files.Read("out/cluster/merge.sh"));
        Assert.Contains("shards/{1..20}", study.Files.Read("out/cluster/merge.sh"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "--sbatch clusters=near,far")]
    [InlineData("", "--sbatch M=far")]
    [InlineData("SBATCH_CLUSTERS=far", "")]
    public void TheMergeAndARetryFollowTheArrayToItsCluster(string variables, string flags)
    {
        Assert.Equal(0, Submit(variables, flags).ExitCode);
        Assert.Equal("--clusters=far", Assert.Single(Calls[1], word => word.StartsWith("--clusters", StringComparison.Ordinal)));
        Submit("SQUEUE_PARTITION=other", "--retry").AssertRefused("still queued or running", "scancel --clusters=far 101");
    }

    [Fact]
    public void AListOfJobsWithoutClustersTakesThemFromItsScript()
    {
        Assert.Equal(0, Submit("", "--sbatch clusters=far").ExitCode);
        study.Files.Write("out/cluster/jobs.txt", "101\n102\n");
        Submit("", "--retry").AssertRefused("still queued or running");
    }

    [Fact]
    public void ARetryMayChangeTheShardsUntilOneHasBegun()
    {
        Submit("", "--shards 500").AssertRefused("Invalid job array", "fewer --shards");
        Assert.Equal(0, Submit("", "--shards 6 --retry").ExitCode);
        Assert.Contains("--array=1-6", Calls[0]);

        study.Files.Write("out/shards/3/run.json", "{}");
        Submit("", "--shards 5 --retry").AssertRefused("it had 6 shards");
        Assert.Equal(0, Submit("", "--retry --sbatch array=%2").ExitCode);
        Assert.Contains("--array=1-2,4-6%2", Calls[2]);
    }

    [Theory]
    [InlineData("array=0-19", "numbered from 1")]
    [InlineData("array=1,3", "numbered from 1")]
    [InlineData("array=1-30%5", "--shards says 20")]
    [InlineData("test-only", "--dry-run")]
    [InlineData("wrap=true", "would not run the study")]
    public void AnOptionThatWouldLoseShardsOrJobsIsRefused(string option, string advice) =>
        Sdof.Run("submit", study.Path, "--shards", "20", "--sbatch", option, "--dry-run").AssertRefused(advice);

    [Theory]
    [InlineData("time=20", "--time=10 has no effect")]
    [InlineData("cpus-per-task=4", "--cpus 2 has no effect")]
    [InlineData("ntasks=8", "more than a shard can use")]
    public void AnIdleOptionIsNamed(string option, string warning) => Assert.Contains(
        warning, Sdof.Succeed("submit", study.Path, "--time", "10", "--cpus", "2", "--sbatch", option, "--dry-run").Error, StringComparison.Ordinal);

    private Sdof Submit(string variables, string flags)
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("The stand-ins are shell scripts.");
        }
        else
        {
            File.SetUnixFileMode(study.Files.Write("bin/sbatch", Sbatch), UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            File.SetUnixFileMode(study.Files.Write("bin/squeue", Squeue), UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string path = $"PATH={study.Files["bin"]}:{Environment.GetEnvironmentVariable("PATH")}";
        return Child.Run("env", [path, .. Words(variables), "dotnet", Child.SdofAssembly, "submit", study.Path, "--out", study.Files["out"], .. Words(flags)]);
    }
}
