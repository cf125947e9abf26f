namespace SdofSuite.Workflows;

/// <summary>The scripts of a job array and of the job that merges its shards, and what each asks Slurm for.</summary>
internal sealed record SlurmJob(string Folder, int Shards, int Cpus, SlurmOptions Options, IReadOnlyList<string> Program)
{
    public const string ShardScriptName = "shard.sh";
    public const string MergeScriptName = "merge.sh";

    private const string ShardLog = "shard-%a-%A.log";
    private const string MergeLog = "merge-%j.log";

    /// <summary>The scripts, the logs and the study as it was submitted.</summary>
    public string ClusterFolder => Path.Combine(Folder, "cluster");

    /// <summary>A task that Slurm requeues, or that is submitted again, goes on from its saved work.</summary>
    public string ShardScript => Script(
        ShardRequest(Enumerable.Range(1, Shards), ShardLog),
        $"run study.toml --shard \"$SLURM_ARRAY_TASK_ID/{Shards}\" --resume --out \"../shards/$SLURM_ARRAY_TASK_ID\"");

    public string ShardFolder(int index) => Path.Combine(Folder, "shards", $"{index}");

    public string MergeScript(IEnumerable<string> flags) =>
        Script(MergeRequest(MergeLog, []), $"merge ../shards/{{1..{Shards}}} --out ..{string.Concat(flags.Select(flag => $" {flag}"))}");

    /// <summary>The options of sbatch that run these shards.</summary>
    public string[] ShardCommand(IEnumerable<int> tasks) => ShardRequest(tasks, FullPathOf(ShardLog));

    /// <summary>The merge runs however the array ends, so that its log names any shard that is missing. It must be on the array's cluster.</summary>
    public string[] MergeCommand(QueuedJob? array) =>
        MergeRequest(FullPathOf(MergeLog), array is null ? [] : [$"--dependency=afterany:{array.Number}", .. array.ClusterOption]);

    /// <summary>Inside single quotes the shell reads nothing but another single quote.</summary>
    private static string Quote(string word) => $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>As in "1-3,7", which stays short enough for a command line.</summary>
    private static string Ranges(IEnumerable<int> tasks) => string.Join(',', tasks.Index()
        .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private string[] ShardRequest(IEnumerable<int> tasks, string log) =>
        Request("sdof-shard", log, [$"--array={Ranges(tasks)}{Options.Throttle}", .. Options.ForShards]);

    private string[] MergeRequest(string log, string[] last) => Request("sdof-merge", log, [.. Options.ForMerge, .. last]);

    /// <summary>Of two options with one name, only the later is kept.</summary>
    private string[] Request(string name, string log, string[] others)
    {
        string[] options = [$"--job-name={name}", $"--output={log}", "--nodes=1", "--ntasks=1", $"--cpus-per-task={Cpus}", .. others];
        return [.. options.GroupBy(option => option.Split('=')[0]).Select(alike => alike.Last())];
    }

    /// <summary>Slurm reads a percent sign anywhere in a log's full path as a pattern, unless it is doubled.</summary>
    private string FullPathOf(string log) => $"{Path.GetFullPath(ClusterFolder).Replace("%", "%%", StringComparison.Ordinal)}/{log}";

    /// <summary>Logs go to the folder that the job is submitted from, since an #SBATCH line cannot hold every path.</summary>
    private string Script(string[] options, string arguments) => $$"""
        #!/bin/bash
        {{string.Join('\n', options.Select(option => $"#SBATCH {option}"))}}
        set -euo pipefail
        cd {{Quote(Path.GetFullPath(ClusterFolder))}}
        exec {{string.Join(' ', Program.Select(Quote))}} {{arguments}} --threads "${SLURM_CPUS_PER_TASK:-1}"

        """;
}
