using System.ComponentModel;
using System.Diagnostics;

namespace SdofSuite.Workflows;

/// <summary>A job's number means something only on its own cluster, which is null for the one that this machine belongs to.</summary>
internal sealed record QueuedJob(string Number, string? Cluster)
{
    /// <summary>What Slurm's commands need to find it.</summary>
    public string[] ClusterOption => Cluster is null ? [] : [$"--clusters={Cluster}"];

    /// <summary>From "123" or "123;cluster", as sbatch prints it; null for anything else.</summary>
    public static QueuedJob? Parse(string line, string? usualCluster) =>
        line.Trim().Split(';') is [[_, ..] number, .. var rest] && number.All(char.IsAsciiDigit)
            ? new QueuedJob(number, rest is [[_, ..] cluster] ? cluster : usualCluster)
            : null;

    public override string ToString() => Cluster is null ? Number : $"{Number};{Cluster}";
}

/// <summary>Slurm's own commands, run without a shell in the folder of a job's scripts.</summary>
internal sealed class Slurm(string folder)
{
    private const string JobList = "jobs.txt";

    /// <summary>
    /// Notes the job in the folder. The <paramref name="options"/> go on the command line, because a variable such as
    /// SBATCH_ACCOUNT overrides a script's own lines.
    /// </summary>
    public QueuedJob Submit(string script, string[] options)
    {
        // No option undoes these two: one would make an array of the merge, and the other would hold the merge back.
        bool IsUnwanted(string variable) => variable == "SBATCH_ARRAY_INX" || (variable == "SBATCH_WAIT" && script == SlurmJob.ShardScriptName);
        (int code, string output, string error) = Run("sbatch", ["--parsable", .. options, script], IsUnwanted);
        string? asked = options.LastOrDefault(option => option.StartsWith("--clusters=", StringComparison.Ordinal))?.Split('=', 2)[1]
            ?? Environment.GetEnvironmentVariable("SBATCH_CLUSTERS");
        if (output.Split('\n').Select(line => QueuedJob.Parse(line, asked is "" ? null : asked)).LastOrDefault(job => job is not null) is not { } queued)
        {
            string advice = error.Contains("job array", StringComparison.OrdinalIgnoreCase) || error.Contains("MaxSubmit", StringComparison.Ordinal)
                ? "The cluster may allow fewer tasks: submit it again with fewer --shards and --retry."
                : "Correct the options and submit it again with --retry.";
            throw new InputException(Path.Combine(folder, script), $"sbatch refused the job: {error.Trim().TrimEnd('.')}. {advice}");
        }

        File.AppendAllLines(Path.Combine(folder, JobList), [queued.ToString()]);

        // With the option "wait", the exit code of sbatch is that of the job.
        return code == 0 ? queued : throw new IOException($"Job {queued.Number} ended with exit code {code}. Its log is in {folder}. {error.Trim()}".TrimEnd());
    }

    /// <summary>The jobs submitted from the folder that are still queued or running, on whichever clusters they went to.</summary>
    public QueuedJob[] ActiveJobs()
    {
        string list = Path.Combine(folder, JobList), script = Path.Combine(folder, SlurmJob.ShardScriptName);
        string[] lines = File.Exists(list) ? File.ReadAllLines(list) : [];

        // Release 0.2.0 noted no clusters, but its script names them.
        string? usualCluster = lines.Any(line => line.Contains(';')) ? null : SlurmOptions.InScript(script, "clusters");
        string user = SlurmOptions.InScript(script, "uid") ?? Environment.UserName;
        IEnumerable<QueuedJob> known = lines.Select(line => QueuedJob.Parse(line, usualCluster)).OfType<QueuedJob>();
        return [.. known.GroupBy(job => job.Cluster).SelectMany(jobs => jobs.IntersectBy(Queue(user, jobs.First().ClusterOption), job => job.Number))];
    }

    /// <summary>The numbers of a user's jobs. Variables such as SQUEUE_PARTITION would hide some, as a hidden partition would.</summary>
    private string[] Queue(string user, string[] clusterOption)
    {
        (int code, string output, string error) = Run(
            "squeue", ["--noheader", "--all", "--user", user, "--format=%F", .. clusterOption],
            variable => variable.StartsWith("SQUEUE_", StringComparison.Ordinal));
        return code == 0 ? output.Split('\n', StringSplitOptions.TrimEntries) : throw new IOException($"squeue failed: {error.Trim()}");
    }

    private (int Code, string Output, string Error) Run(string program, string[] arguments, Func<string, bool> isUnwanted)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (string variable in start.Environment.Keys.Where(isUnwanted).ToArray())
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, error.Result);
        }
        catch (Win32Exception)
        {
            throw new InputException(
                program, $"this Slurm command was not found. The scripts are in {folder}; on a login node, submit them by adding --retry.");
        }
    }
}
