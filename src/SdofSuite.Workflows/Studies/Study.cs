namespace SdofSuite.Workflows;

/// <summary>
/// A study to run: motions, soil, building, structures and their fragility curves. Its keys are those of a study file.
/// It is read and checked each time that it is run.
/// </summary>
/// <example><code>StudyResult result = Study.Load("urm-walls.toml").Run();</code></example>
public sealed record Study : Job<StudyResult>
{
    private Study(Source definition) => Definition = definition;

    /// <summary>The study file, or its text.</summary>
    public Source Definition { get; }

    /// <summary>Keys to change, as with <c>--set</c>: "wall.1.strength=1.5kPa".</summary>
    public IReadOnlyList<string> Changes { get; init => field = Snapshot.Of(value); } = [];

    /// <summary>Recorded motions, in place of those that the study names or simulates. Those in memory are saved with the result.</summary>
    public IReadOnlyList<Source>? Records { get; init => field = value is null ? null : Snapshot.Of(value); }

    /// <summary>Models, soil columns and tables in memory, which the study names as it would name files. One that it does not name is refused.</summary>
    public IReadOnlyList<Source> Attachments { get; init => field = Snapshot.Of(value); } = [];

    /// <summary>Every core by default, or those that Slurm allocated. Results do not depend on it.</summary>
    public Amount? Threads { get; init; }

    /// <summary>"auto" for one analysis per SIMD lane, the default, or "scalar" for one at a time. Results are the same.</summary>
    public string? Kernel { get; init; }

    /// <summary>"2/8" runs only the second of eight parts. A part has no curves until a <see cref="MergeJob"/> joins it to the others.</summary>
    public string? Shard { get; init; }

    /// <summary>Whether the analyses are also saved as analyses.parquet.</summary>
    public bool Parquet { get; init; }

    /// <summary>The study in a TOML file, which is read when the study is run. Paths inside it start from that file's folder.</summary>
    public static Study Load(string path) => new(path ?? throw new ArgumentNullException(nameof(path)));

    /// <summary>The study in TOML text. It behaves as a file called <paramref name="name"/> would, in its title and in the paths inside it.</summary>
    public static Study Parse(string toml, string name = "study.toml") => new(Source.FromText(name, toml));

    /// <summary>
    /// Goes on with a run that was stopped in <see cref="Job.Folder"/>, or starts one if there is none. The result is that of a run that was never
    /// stopped. If the run there had finished, nothing is analysed, and the warnings about its curves are not repeated:
    /// a <see cref="RefitJob"/> of the result gives them.
    /// </summary>
    /// <exception cref="InputException">There is no folder, or the run in it is of another study.</exception>
    public StudyResult Resume(IProgress<JobProgress>? progress = null, CancellationToken cancellation = default) => Folder is null
        ? throw new InputException("--resume", "only a run in a folder can be resumed. Give the study its Folder.")
        : Perform(context => new StudyRun(this, context, resume: true).Run(), progress, cancellation);

    /// <summary>Checks the study, and estimates its time and disk space from a few of its motions. Nothing is written.</summary>
    public JobResult Estimate(IProgress<JobProgress>? progress = null, CancellationToken cancellation = default) =>
        Perform(context => new StudyRun(this, context, resume: false).Estimate(), progress, cancellation);

    private protected override StudyResult Execute(JobContext context) => new StudyRun(this, context, resume: false).Run();
}
