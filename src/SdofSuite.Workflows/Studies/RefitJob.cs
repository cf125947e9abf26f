using SdofSuite.Dynamics;
using SdofSuite.IO.Studies;
using SdofSuite.Studies;

namespace SdofSuite.Workflows;

/// <summary>Fits a finished study again with other weights, limits or intensity measure, without analysing again. This is <c>sdof report</c>.</summary>
public sealed record RefitJob : Job<StudyResult>
{
    private readonly Func<IFinishedRun> open;

    /// <summary>Of a result folder, from this release or an earlier one.</summary>
    public RefitJob(string resultFolder) => open = () => new SavedRun(resultFolder);

    /// <summary>Of a result in memory, which is left as it is.</summary>
    public RefitJob(StudyResult result) => open = () => result.Run;

    /// <summary>Keys to change, as with <c>--set</c>: "limits.minor=8mm". One that would need new analyses is refused.</summary>
    public IReadOnlyList<string> Changes { get; init => field = Snapshot.Of(value); } = [];

    /// <inheritdoc cref="Study.Threads"/>
    public Amount? Threads { get; init; }

    /// <inheritdoc cref="Study.Parquet"/>
    public bool Parquet { get; init; }

    private protected override StudyResult Execute(JobContext context)
    {
        var facts = new RunFacts(Kernel.Auto, ThreadCount.Of(Threads), new StageClock());
        IFinishedRun run = open();
        if (run.Shard is not null)
        {
            throw run.OnlyAShard();
        }

        StudyFile file = run.ReadStudy(context.Inputs, Changes);
        StudyFile original = Changes.Count == 0 ? file : run.ReadStudy(new Inputs());
        RefuseNewAnalyses(original, file);
        using OutputFolder? output = OpenFolder(context, AnalyzedStudy.Files);
        AnalysisStore store = run.ReadAnalyses(file.Study, new AnalysisStore());
        if (!original.Study.Cases.Select(entry => entry.Axis).SequenceEqual(file.Study.Cases.Select(entry => entry.Axis)))
        {
            context.Say("Measuring the motions again");
            new StudyRunner(file.Study, facts.Kernel, facts.Threads, facts.Clock, context.Cancellation).Remeasure(store);
        }

        var refitted = new AnalyzedStudy(file, store, facts, context.ToolsForReruns(facts)) { Records = run.Records, WritesParquet = Parquet };
        return refitted.Conclude(context, output);
    }

    private static void RefuseNewAnalyses(StudyFile original, StudyFile changed)
    {
        static bool IsIncremental(StudyCase entry) => entry.Design == StudyDesign.Ida;
        bool switchesIda = original.Study.Cases.Zip(changed.Study.Cases).Any(pair => IsIncremental(pair.First) != IsIncremental(pair.Second));
        string? change = StudyDefinition.Difference(original.AnalysisDefinition, changed.AnalysisDefinition)
            ?? (switchesIda ? "an incremental analysis chooses its own runs" : null);
        if (change is not null)
        {
            throw new InputException(
                "--set", $"that needs new analyses: {change}. "
                + "Use 'sdof run' for it; a report can change weights, limits, [damage], [fragility] and the wording.");
        }
    }
}
