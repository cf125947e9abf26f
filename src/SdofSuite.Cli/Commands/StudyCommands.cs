using SdofSuite.Workflows;

namespace SdofSuite.Cli.Commands;

/// <summary>The commands that run a study, or start from one that has been run.</summary>
internal static class StudyCommands
{
    private const string DetailsHelp = "Print the long tables: every curve with its interval, and every annual rate.";

    public static IEnumerable<SdofCommand> All =>
    [
        new(
            "run", "Run a study: motions, soil, building, structures, fragility curves, annual risk and a report.",
            "run examples/urm-walls.toml --set motions.realizations=6", "Result folder; results/<study name> by default.",
            Run),
        new(
            "merge", "Join the shards of a study into the result folder that one run would have written.",
            "merge results/shard-1 results/shard-2 --out results/merged", "Result folder; results/merged by default.",
            Merge),
        new(
            "report", "Refit and redraw a finished study with other weights, limits, hazard or intensity measure, without analysing again.",
            "report results/urm-walls --set fragility.intensity=pga --set limits.minor=8mm", "New result folder; <results>/refit by default.",
            Report),
        new(
            "replay", "Run one row of a study's analyses.csv again, and show its motion from rock to floor and its loop.",
            "replay results/urm-walls --row 1200", "Write the motions, history.csv and figures there.",
            Replay),
        new(
            "submit", "Run a study on a Slurm cluster, as a job array of shards and a job that merges them.",
            "submit examples/wall-sweep.toml --shards 20 --cpus 4 --time 00:30:00 --dry-run",
            "Result folder, on a file system that the nodes share; results/<study name> by default.",
            Submit),
    ];

    /// <summary>The program and the arguments that start this sdof, whether it is an executable or runs under the dotnet host.</summary>
    private static string[] ThisProgram => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(StudyCommands).Assembly.Location]
        : [Environment.ProcessPath!];

    private static Call Run(Flags flags, CommonFlags common)
    {
        string path = StudyPath(flags);
        Source definition = flags.AsSource(path);
        Study study = (definition.Text is string toml ? Study.Parse(toml, definition.Name) : Study.Load(path)) with
        {
            Records = flags.Memory?.StudyRecords(),
            Attachments = flags.Memory?.Attachments() ?? [],
            Threads = Threads(flags),
            Parquet = Parquet(flags),
            Changes = Changes(flags, "wall.1.strength=1.5kPa"),
            Kernel = flags.Text("--kernel", "auto|scalar", "One analysis per SIMD lane (the default), or one at a time. Results are the same."),
            Shard = flags.Text("--shard", "I/N", "Run only part I of N, for 'sdof merge' to join."),
        };
        bool resume = flags.Switch("--resume", "Go on with a run that was stopped, keeping its finished work.");
        bool dryRun = flags.Switch("--dry-run", "Check the study and estimate its time and disk space, writing nothing.");
        string ofShard = study.Shard is string shard ? $"-shard-{shard.Split('/')[0].TrimStart('0')}" : "";
        study = common.ApplyTo(study, ResultFolderOf(path) + ofShard);
        return new Call(dryRun ? study.Estimate : resume ? study.Resume : study.Run).WithDetailsIfAsked(flags, DetailsHelp);
    }

    private static Call Merge(Flags flags, CommonFlags common)
    {
        string[] shards = flags.Arguments("shards", "The folders that 'sdof run --shard' wrote, in any order.");
        var job = new MergeJob(shards) { Threads = Threads(flags), Parquet = Parquet(flags) };
        return common.Run(job, Path.Combine("results", "merged")).WithDetailsIfAsked(flags, DetailsHelp);
    }

    private static Call Report(Flags flags, CommonFlags common)
    {
        string folder = ResultFolder(flags);
        RefitJob job = flags.Memory?.StudyFor(folder) is { } result ? new(result) : new(folder);
        job = job with { Threads = Threads(flags), Parquet = Parquet(flags), Changes = Changes(flags, "motions.weights=equal") };
        return common.Run(job, Path.Combine(folder, "refit")).WithDetailsIfAsked(flags, DetailsHelp);
    }

    private static Call Replay(Flags flags, CommonFlags common)
    {
        string folder = ResultFolder(flags);
        ReplayJob job = flags.Memory?.StudyFor(folder) is { } result ? new(result) : new(folder);
        return common.Run(job with { Row = flags.Text("--row", "n", "The row of analyses.csv, counting from 1 below the headings.") });
    }

    private static Call Submit(Flags flags, CommonFlags common)
    {
        string[] PassedOn(string name, string valueName, string description) =>
            flags.Text(name, valueName, description) is string value ? [$"{name}={value}"] : [];
        var job = new SubmitJob(StudyPath(flags))
        {
            Changes = Changes(flags, "motions.realizations=2000"),
            Shards = flags.Text("--shards", "n", "Tasks in the array; 10 by default, and with --retry as many as before."),
            Cpus = flags.Text("--cpus", "n", "For each task; 1 by default."),
            Sbatch =
            [
                .. PassedOn("--account", "name", "Slurm's account."),
                .. PassedOn("--partition", "name", "Slurm's partition."),
                .. PassedOn("--qos", "name", "Slurm's quality of service."),
                .. PassedOn("--time", "limit", "For each task, as in 01:30:00."),
                .. PassedOn("--mem", "size", "For each task, as in 2G."),
                .. flags.Repeated("--sbatch", "name=value", "Any other sbatch option, as in constraint=avx512. May be repeated."),
            ],
            Parquet = flags.Switch("--parquet", "Have the merge also write analyses.parquet."),
            Retry = flags.Switch("--retry", "Submit only the shards that have not finished, and the merge."),
            DryRun = flags.Switch("--dry-run", "Print the scripts, and neither write nor submit them."),
            Program = ThisProgram,
        };
        return common.Run(job, ResultFolderOf(job.StudyPath));
    }

    private static string ResultFolderOf(string studyPath) => Path.Combine("results", Path.GetFileNameWithoutExtension(studyPath));

    private static string StudyPath(Flags flags) => flags.Argument("study", "Study file (TOML).");

    private static string ResultFolder(Flags flags) => flags.Argument("results", "A result folder.");

    private static string? Threads(Flags flags) => flags.Text(
        "--threads", "n", "Every core by default, or those that Slurm allocated. Results do not depend on it.");

    private static bool Parquet(Flags flags) => flags.Switch("--parquet", "Also write the analyses as analyses.parquet.");

    private static string[] Changes(Flags flags, string example) =>
        flags.Repeated("--set", "key=value", $"Changes one key of the study, as in {example}. May be repeated.");
}
