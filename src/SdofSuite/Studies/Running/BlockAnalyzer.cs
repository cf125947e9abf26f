using SdofSuite.Dynamics;

namespace SdofSuite.Studies;

/// <summary>Runs all the analyses under a few rock motions, gathering them into batches for the vector kernel. One instance serves one thread.</summary>
internal sealed class BlockAnalyzer(StudyPlan study, ILookup<int, int> groups, Kernel kernel, StageClock clock, CancellationToken cancellation)
{
    /// <summary>The samples of motion that a thread may hold; 48 MB.</summary>
    private const long MostSamples = 6 << 20;
    private const int LargestBatch = 16 * VectorKernel.Lanes;

    private readonly MotionChain chain = new(clock, MotionChain.SlabLength);
    private readonly List<Job> batch = [];

    /// <summary>The analyses of each unit, in the order that <see cref="AnalysisStore"/> keeps.</summary>
    public Analysis[][] Run(WorkUnit[] units)
    {
        AnalysisSeries[][] all = [.. units.Select(unit => groups[unit.Group]
            .SelectMany(index => Enumerable.Range(0, study.Cases[index].PlacedModelCount)
                .Select(placed => new AnalysisSeries(study.Cases[index], index, unit.Motion, placed)))
            .ToArray())];

        // The series of one sample stand together, so that its soil and floors are still held when the next case wants them.
        List<AnalysisSeries> open = [.. all.SelectMany(unit => unit.OrderBy(series => series.Placed.Sample))];
        while (open.Count > 0)
        {
            open.RemoveAll(series => !Queue(series));
            Integrate();
        }

        chain.Forget();
        return [.. all.Select(unit => unit.SelectMany(series => series.Analyses).ToArray())];
    }

    /// <summary>False when the series is complete.</summary>
    private bool Queue(AnalysisSeries series)
    {
        if (series.Next() is not double level)
        {
            return false;
        }

        cancellation.ThrowIfCancellationRequested();
        batch.Add(new Job(series, level, chain.Follow(series.Case, series.Motion, series.Placed, level)));
        if (batch.Count == LargestBatch || chain.HeldSamples > MostSamples)
        {
            Integrate();
        }

        if (chain.HeldSamples > MostSamples)
        {
            chain.Forget();
        }

        return true;
    }

    private void Integrate()
    {
        foreach (IGrouping<NewmarkOptions, Job> alike in batch.GroupBy(job => job.Series.Case.Integration))
        {
            Response[] responses = clock.Time(Stage.Integration, () => Newmark.AnalyzeAll(
                [.. alike.Select(job => (job.Series.Case.ModelOf(job.Series.Placed).System.Oscillator, job.Excitation.Input))], alike.Key, kernel, threads: 1));
            clock.Time(Stage.Intensity, () =>
            {
                foreach (((AnalysisSeries series, double level, Excitation excitation), Response response) in alike.Zip(responses))
                {
                    series.Add(level, chain.Intensity(series.Case, series.Motion, series.Placed, level), excitation, response);
                }
            });
        }

        batch.Clear();
    }

    private sealed record Job(AnalysisSeries Series, double Level, Excitation Excitation);
}
