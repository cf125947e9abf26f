using SdofSuite.Dynamics;
using SdofSuite.IO.Studies;
using SdofSuite.Studies;

namespace SdofSuite.Workflows;

/// <summary>Joins the shards of a study into the result that one run would have given.</summary>
/// <param name="Shards">The folders in which they were saved, in any order.</param>
public sealed record MergeJob(params IReadOnlyList<string> Shards) : Job<StudyResult>
{
    /// <summary>The folders in which they were saved, in any order.</summary>
    public IReadOnlyList<string> Shards { get; init => field = Snapshot.Of(value); } = Snapshot.Of(Shards);

    /// <inheritdoc cref="Study.Threads"/>
    public Amount? Threads { get; init; }

    /// <inheritdoc cref="Study.Parquet"/>
    public bool Parquet { get; init; }

    private protected override StudyResult Execute(JobContext context)
    {
        var facts = new RunFacts(Kernel.Auto, ThreadCount.Of(Threads), new StageClock());
        SavedRun[] shards = Shards.Count > 0 ? ShardSet.Open(Shards) : throw new InputException("merge", "there are no shards. Name their folders.");
        if (Folder is not null && shards.Any(shard => RealPath.Same(shard.Folder, Folder)))
        {
            throw new InputException(Folder, "this is one of the shards. Choose another folder with --out.");
        }

        StudyFile file = shards[0].ReadStudy(context.Inputs);
        shards[0].RecallOrigin(context.Inputs);
        using OutputFolder? output = OpenFolder(context, AnalyzedStudy.Files);
        var store = new AnalysisStore();
        foreach (SavedRun shard in shards)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            shard.ReadAnalyses(file.Study, store);
            shard.AddSeconds(facts.Clock);
        }

        facts = facts with { Fingerprint = Checksum.OfText(RunManifest.Definition(file.Definition, null)) };
        var merged = new AnalyzedStudy(file, store, facts, context.ToolsForReruns(facts)) { Records = shards[0].Records, WritesParquet = Parquet };
        return merged.Conclude(context, output);
    }
}
