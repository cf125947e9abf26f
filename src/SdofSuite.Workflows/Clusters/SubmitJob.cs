using SdofSuite.IO.Studies;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>
/// Runs a study on a Slurm cluster, as a job array of shards and a job that merges them. It returns once they are queued.
/// Its <see cref="Job.Folder"/> is required, and must be on a file system that the nodes share.
/// </summary>
/// <param name="StudyPath">The study file.</param>
public sealed record SubmitJob(string StudyPath) : Job<JobResult>
{
    private const int DefaultShards = 10;

    /// <inheritdoc cref="Study.Changes"/>
    public IReadOnlyList<string> Changes { get; init => field = Snapshot.Of(value); } = [];

    /// <summary>The tasks in the array; 10 by default, and with <see cref="Retry"/> as many as before.</summary>
    public Amount? Shards { get; init; }

    /// <summary>For each task; 1 by default.</summary>
    public Amount? Cpus { get; init; }

    /// <summary>Options of sbatch, such as "partition=short" or "time=01:30:00".</summary>
    public IReadOnlyList<string> Sbatch { get; init => field = Snapshot.Of(value); } = [];

    /// <inheritdoc cref="Study.Parquet"/>
    public bool Parquet { get; init; }

    /// <summary>Whether to submit only the shards that have not finished, and the merge.</summary>
    public bool Retry { get; init; }

    /// <summary>Whether to give the scripts, and neither write nor submit them.</summary>
    public bool DryRun { get; init; }

    /// <summary>The program and any arguments that start sdof on a node; by default, the sdof on its path.</summary>
    public IReadOnlyList<string> Program { get; init => field = Snapshot.Of(value); } = ["sdof"];

    private protected override JobResult Execute(JobContext context)
    {
        string folder = Folder ?? throw new InputException("submit", "the shards need a folder that the nodes share. Give the job its Folder.");
        StudyFile file = StudyFile.Read(context.Inputs, StudyPath, Changes);
        file.RefuseShardsIfSizeIsOpen(StudyPath);
        SlurmOptions options = ReadOptions(context);
        int? count = ShardCount(options);
        var job = new SlurmJob(folder, count ?? DefaultShards, Given(Cpus).Count(4096) ?? 1, options, Program);
        job = Retry ? AsBefore(job, file, count is not null) : job;
        string merge = job.MergeScript(NamesGiven(Given(Parquet), Given(Force)));
        if (DryRun)
        {
            return new JobResult(new Presentation(
                () => new JsonObject { ["shard_script"] = job.ShardScript, ["merge_script"] = merge },
                page => page.Output.Write($"{job.ShardScript}\n{merge}")));
        }

        var slurm = new Slurm(job.ClusterFolder);
        CheckFolder(job, slurm);
        using (var output = new OutputFolder(job.ClusterFolder, force: true, context.Inputs))
        {
            output.Write(SavedRun.StudyName, file.ResolvedToml);
            output.Write(SlurmJob.ShardScriptName, job.ShardScript);
            output.Write(SlurmJob.MergeScriptName, merge);
            output.Write("shards.txt", $"{job.Shards}\n");
            output.Commit();
        }

        context.SayWhatIsKept($"The scripts are in {job.ClusterFolder}.");
        return new JobResult(Submit(job, slurm));
    }

    private static Presentation Submit(SlurmJob job, Slurm slurm)
    {
        int[] waiting = [.. Enumerable.Range(1, job.Shards).Where(index => !SavedRun.IsIn(job.ShardFolder(index)))];
        QueuedJob? array = waiting.Length > 0 ? slurm.Submit(SlurmJob.ShardScriptName, job.ShardCommand(waiting)) : null;
        QueuedJob merge = slurm.Submit(SlurmJob.MergeScriptName, job.MergeCommand(array));
        return new Presentation(
            () => new JsonObject
            {
                ["array_job"] = array?.Number,
                ["merge_job"] = merge.Number,
                ["shards"] = JsonOutput.List(waiting, index => index),
                ["folder"] = job.Folder,
                ["cluster"] = merge.Cluster,
            },
            page => page.Facts(
                ("Array job", array is null
                    ? "none: every shard has finished"
                    : $"{array.Number}, with {Format.Counted(waiting.Length, "shard")} of {job.Shards}"),
                ("Merge job", merge.Cluster is null ? merge.Number : $"{merge.Number}, on cluster {merge.Cluster}"),
                ("Logs", job.ClusterFolder)))
        {
            Remark = $"The results will be in {job.Folder}. If a shard fails, give the same command with --retry.",
        };
    }

    private static SlurmJob AsBefore(SlurmJob job, StudyFile file, bool countGiven)
    {
        string study = Path.Combine(job.ClusterFolder, SavedRun.StudyName), count = Path.Combine(job.ClusterFolder, "shards.txt");
        if (!File.Exists(study) || !File.Exists(count) || !int.TryParse(File.ReadAllText(count), out int before))
        {
            throw new InputException(job.Folder, "nothing was submitted to this folder. Leave out --retry, or name the folder with --out.");
        }

        // Until a shard has saved some work, as when Slurm refused the array, the study can still be cut up another way.
        string saved = Path.GetDirectoryName(job.ShardFolder(1))!;
        bool begun = Directory.Exists(saved) && Directory.EnumerateFiles(saved, "*", SearchOption.AllDirectories).Any();
        string? change = begun && countGiven && before != job.Shards
            ? $"it had {before} shards, whose work has begun"
            : StudyDefinition.Difference(StudyDefinition.OfFile(study), file.Definition);
        return change is null
            ? job with { Shards = countGiven ? job.Shards : before }
            : throw new InputException(job.Folder, $"the run submitted here is not this one: {change}. Undo the change, or choose another folder.");
    }

    private void CheckFolder(SlurmJob job, Slurm slurm)
    {
        if (slurm.ActiveJobs() is [_, ..] active)
        {
            string numbers = string.Join(", ", active.Select(each => each.Number));
            IEnumerable<string> commands = active.GroupBy(each => each.Cluster)
                .Select(jobs => string.Join(' ', ["scancel", .. jobs.First().ClusterOption, .. jobs.Select(each => each.Number)]));
            throw new InputException(
                job.Folder, $"its jobs {numbers} are still queued or running. Wait for them, or cancel them with: {string.Join("; ", commands)}");
        }

        if (!Force && SavedRun.IsIn(job.Folder))
        {
            throw new InputException(job.Folder, Retry
                ? "this run is already complete, so there is nothing to retry. Open its report.html."
                : "this folder already holds results. Choose another with --out, or replace earlier results with --force.");
        }

        if (Path.GetFullPath(job.Folder).Contains('\\') && !OperatingSystem.IsWindows())
        {
            throw new InputException(job.Folder, "Slurm cannot write its logs under a path with a backslash. Choose another folder with --out.");
        }

        if (!Retry && Directory.Exists(Path.GetDirectoryName(job.ShardFolder(1))))
        {
            throw new InputException(
                job.Folder,
                "this folder holds the shards of an earlier submission. Finish it with --retry, choose another folder, or delete its 'shards' folder.");
        }
    }

    private SlurmOptions ReadOptions(JobContext context)
    {
        var options = new SlurmOptions(Sbatch, warning => context.Warn(warning));
        if (options["cpus-per-task"] is string asked && Cpus is not null && asked != Cpus.Text)
        {
            context.Warn($"--cpus {Cpus} has no effect, because --cpus-per-task={asked} replaces it.");
        }

        return options;
    }

    /// <summary>Null if neither --shards nor the range of an array gives it.</summary>
    private int? ShardCount(SlurmOptions options)
    {
        int? count = Given(Shards).Count(100_000);
        return count is not null && options.ArraySize is int tasks && tasks != count
            ? throw new InputException(
                "--sbatch", $"the array has {tasks} tasks, but --shards says {count}. Make them equal, or give only a limit, as in array=%5.")
            : count ?? options.ArraySize;
    }
}
