using SdofSuite.Dynamics;

namespace SdofSuite.Studies;

/// <summary>How analyses are run. None of it changes a result.</summary>
internal sealed record RunTools(Kernel Kernel, int Threads, StageClock Clock, CancellationToken Cancellation)
{
    public ParallelOptions Parallel => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };

    /// <summary>Told of the size of some work in analyses, it gives the function that counts them off.</summary>
    public Func<long, Action<long>>? StartCount { get; init; }

    /// <summary>The analyses of some units of a study, in a store of their own.</summary>
    public AnalysisStore Run(StudyPlan study, IReadOnlyList<WorkUnit> units)
    {
        var store = new AnalysisStore();
        var runner = new StudyRunner(study, Kernel, Threads, Clock, Cancellation);
        Action<long>? advance = StartCount?.Invoke(runner.Size(units));
        runner.Run(units, (block, analyses) =>
        {
            store.Put(block, analyses);
            advance?.Invoke(runner.Size(block));
        });
        return store;
    }
}
