using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Cli.Studies;
using SdofSuite.IO;
using SdofSuite.IO.Results;
using SdofSuite.IO.Studies;
using SdofSuite.Reports;

namespace SdofSuite.Cli.Commands;

internal sealed class SubmitCommand : SdofCommand
{
    private const int DefaultShards = 10;

    private readonly Argument<string> studyPath;
    private readonly Option<string[]> overrides;
    private readonly Option<string> shards;
    private readonly Option<string> cpus;
    private readonly Option<string>[] passedOn;
    private readonly Option<string[]> others;
    private readonly Option<bool> parquet;
    private readonly Option<bool> retry;
    private readonly Option<bool> dryRun;

    public SubmitCommand() : base(
        "submit", "Run a study on a Slurm cluster, as a job array of shards and a job that merges them.",
        "submit examples/wall-sweep.toml --shards 20 --cpus 4 --time 00:30:00 --dry-run",
        "Result folder, on a file system that the nodes share; results/<study name> by default.")
    {
        studyPath = Positional("study", "Study file (TOML).");
        overrides = Added(StudyCommand.Overrides("motions.realizations=2000"));
        shards = Flag("--shards", "n", $"Tasks in the array; {DefaultShards} by default, and with --retry as many as before.");
        cpus = Flag("--cpus", "n", "For each task; 1 by default.");
        passedOn =
        [
            Flag("--account", "name", "Slurm's account."),
            Flag("--partition", "name", "Slurm's partition."),
            Flag("--qos", "name", "Slurm's quality of service."),
            Flag("--time", "limit", "For each task, as in 01:30:00."),
            Flag("--mem", "size", "For each task, as in 2G."),
        ];
        others = Added(new Option<string[]>("--sbatch")
        {
            HelpName = "name=value",
            Description = "Any other sbatch option, as in constraint=avx512. May be repeated.",
        });
        parquet = Added(new Option<bool>("--parquet") { Description = "Have the merge also write analyses.parquet." });
        retry = Added(new Option<bool>("--retry") { Description = "Submit only the shards that have not finished, and the merge." });
        dryRun = Added(new Option<bool>("--dry-run") { Description = "Print the scripts, and neither write nor submit them." });
    }

    protected override Answer Execute(Invocation call)
    {
        StudyFile file = StudyFile.Read(call.Inputs, call.Value(studyPath), call.Value(overrides) ?? []);
        if (file.Study.Precision is not null)
        {
            throw new InputException(
                call.Value(studyPath),
                "a study with motions.precision decides its own size, so it cannot be cut up. Remove that key and set motions.realizations.");
        }

        string folder = OutputPath(call) ?? Path.Combine("results", Path.GetFileNameWithoutExtension(call.Value(studyPath)));
        SlurmOptions options = ReadOptions(call);
        int? count = ShardCount(call, options);
        var job = new SlurmJob(folder, count ?? DefaultShards, call.Count(cpus, 4096) ?? 1, options);
        job = call.Value(retry) ? AsBefore(job, file, count is not null) : job;
        string merge = job.MergeScript([.. call.Value(parquet) ? ["--parquet"] : (string[])[], .. Forced(call) ? ["--force"] : (string[])[]]);
        if (call.Value(dryRun))
        {
            return new Answer(
                () => new JsonObject { ["shard_script"] = job.ShardScript, ["merge_script"] = merge },
                terminal => terminal.Output.Write($"{job.ShardScript}\n{merge}"));
        }

        var slurm = new Slurm(job.ClusterFolder);
        CheckFolder(call, job, slurm);
        using (var output = new OutputFolder(job.ClusterFolder, force: true, call.Inputs))
        {
            output.Write(SavedRun.StudyName, file.ResolvedToml);
            output.Write(SlurmJob.ShardScriptName, job.ShardScript);
            output.Write(SlurmJob.MergeScriptName, merge);
            output.Write("shards.txt", $"{job.Shards}\n");
            output.Commit();
        }

        call.Terminal.WhatWasKept = $"The scripts are in {job.ClusterFolder}.";
        return Submit(job, slurm);
    }

    private static Answer Submit(SlurmJob job, Slurm slurm)
    {
        int[] waiting = [.. Enumerable.Range(1, job.Shards).Where(index => !SavedRun.IsIn(job.ShardFolder(index)))];
        QueuedJob? array = waiting.Length > 0 ? slurm.Submit(SlurmJob.ShardScriptName, job.ShardCommand(waiting)) : null;
        QueuedJob merge = slurm.Submit(SlurmJob.MergeScriptName, job.MergeCommand(array));
        return new Answer(
            () => new JsonObject
            {
                ["array_job"] = array?.Number,
                ["merge_job"] = merge.Number,
                ["shards"] = JsonOutput.List(waiting, index => index),
                ["folder"] = job.Folder,
                ["cluster"] = merge.Cluster,
            },
            terminal => terminal.Facts(
                ("Array job", array is null
                    ? "none: every shard has finished"
                    : $"{array.Number}, with {Format.Counted(waiting.Length, "shard")} of {job.Shards}"),
                ("Merge job", merge.Cluster is null ? merge.Number : $"{merge.Number}, on cluster {merge.Cluster}"),
                ("Logs", job.ClusterFolder)),
            $"The results will be in {job.Folder}. If a shard fails, give the same command with --retry.");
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

    private void CheckFolder(Invocation call, SlurmJob job, Slurm slurm)
    {
        if (slurm.ActiveJobs() is [_, ..] active)
        {
            string numbers = string.Join(", ", active.Select(each => each.Number));
            IEnumerable<string> commands = active.GroupBy(each => each.Cluster)
                .Select(jobs => string.Join(' ', ["scancel", .. jobs.First().ClusterOption, .. jobs.Select(each => each.Number)]));
            throw new InputException(
                job.Folder, $"its jobs {numbers} are still queued or running. Wait for them, or cancel them with: {string.Join("; ", commands)}");
        }

        if (!Forced(call) && SavedRun.IsIn(job.Folder))
        {
            throw new InputException(job.Folder, call.Value(retry)
                ? "this run is already complete, so there is nothing to retry. Open its report.html."
                : "this folder already holds results. Choose another with --out, or replace earlier results with --force.");
        }

        if (Path.GetFullPath(job.Folder).Contains('\\') && !OperatingSystem.IsWindows())
        {
            throw new InputException(job.Folder, "Slurm cannot write its logs under a path with a backslash. Choose another folder with --out.");
        }

        if (!call.Value(retry) && Directory.Exists(Path.GetDirectoryName(job.ShardFolder(1))))
        {
            throw new InputException(
                job.Folder,
                "this folder holds the shards of an earlier submission. Finish it with --retry, choose another folder, or delete its 'shards' folder.");
        }
    }

    private SlurmOptions ReadOptions(Invocation call)
    {
        IEnumerable<string> own = passedOn.Where(option => call.Value(option) is not null).Select(option => $"{option.Name}={call.Value(option)}");
        var options = new SlurmOptions(own.Concat(call.Value(others) ?? []), call.Warn);
        if (options["cpus-per-task"] is string asked && call.Value(cpus) is string given && asked != given)
        {
            call.Warn($"{cpus.Name} {given} has no effect, because --cpus-per-task={asked} replaces it.");
        }

        return options;
    }

    /// <summary>Null if neither --shards nor the range of an array gives it.</summary>
    private int? ShardCount(Invocation call, SlurmOptions options)
    {
        int? count = call.Count(shards, 100_000);
        return count is not null && options.ArraySize is int tasks && tasks != count
            ? throw new InputException(
                others.Name, $"the array has {tasks} tasks, but {shards.Name} says {count}. Make them equal, or give only a limit, as in array=%5.")
            : count ?? options.ArraySize;
    }
}
