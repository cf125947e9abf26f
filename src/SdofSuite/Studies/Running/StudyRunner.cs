using System.Collections.Concurrent;
using SdofSuite.Dynamics;

namespace SdofSuite.Studies;

/// <summary>Spreads a study's units of work over threads, in small blocks whose motions are dropped as each block ends.</summary>
internal sealed class StudyRunner(StudyPlan study, Kernel kernel, int threads, StageClock clock, CancellationToken cancellation)
{
    private const int MostMotionsPerBlock = 64;
    private const int MostKinds = 16;

    private readonly ILookup<int, int> groups = study.Groups();

    /// <summary>The analyses planned for some units.</summary>
    public long Size(IEnumerable<WorkUnit> units) =>
        units.CountBy(unit => unit.Group).Sum(group => group.Value * groups[group.Key].Sum(index => study.Cases[index].AnalysesPerMotion));

    /// <summary><paramref name="finished"/> gets each block's units with their analyses, from any thread and in any order.</summary>
    public void Run(IReadOnlyList<WorkUnit> units, Action<WorkUnit[], Analysis[][]> finished) => ForEach(
        units.GroupBy(unit => unit.Group).SelectMany(group => group.Chunk(MotionsPerBlock(group.Key, units.Count))),
        () => new BlockAnalyzer(study, groups, kernel, clock, cancellation),
        (block, analyzer) => finished(block, analyzer.Run(block)));

    /// <summary>Puts finished analyses on the study's intensity axis. It makes their motions again, but integrates no structure.</summary>
    public void Remeasure(AnalysisStore store) => ForEach(study.Units(), () => new MotionChain(clock), (unit, chain) =>
    {
        store.Put(unit, [.. store.Of(unit).Select(analysis =>
        {
            StudyCase entry = study.Cases[analysis.Case];
            return analysis with { Intensity = chain.Intensity(entry, unit.Motion, entry.PlacedModelAt(analysis.PlacedIndex), analysis.ScaledTo) };
        })]);
        chain.Forget();
    });

    /// <summary>A fixed set of workers, each with its own tools, that take items as they become free.</summary>
    private void ForEach<TItem, TTools>(IEnumerable<TItem> items, Func<TTools> equip, Action<TItem, TTools> work)
    {
        var waiting = new ConcurrentQueue<TItem>(items);
        cancellation.ThrowIfCancellationRequested();
        Task[] workers = [.. Enumerable.Range(0, Math.Min(threads, waiting.Count)).Select(_ => Task.Factory.StartNew(
            () =>
            {
                try
                {
                    for (TTools tools = equip(); waiting.TryDequeue(out TItem? item);)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        work(item, tools);
                    }
                }
                finally
                {
                    // After a fault, the other workers stop with the item that they hold.
                    waiting.Clear();
                }
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        Task.WaitAll(workers);
    }

    /// <summary>Enough motions to fill the vector kernel's lanes with each of a few kinds of structure, while every thread still gets several blocks.</summary>
    private int MotionsPerBlock(int group, int units)
    {
        StudyCase[] cases = [.. groups[group].Select(index => study.Cases[index])];
        int kinds = cases.SelectMany(entry => entry.Samples).SelectMany(sample => sample.Structures)
            .DistinctBy(model => model.System.Oscillator.Period).Take(MostKinds).Count();
        long toFillLanes = VectorKernel.Lanes * kinds / cases.Sum(entry => (long)entry.PlacedModelCount);
        return (int)Math.Clamp(Math.Min(toFillLanes, units / (2 * threads)), 1, MostMotionsPerBlock);
    }
}
