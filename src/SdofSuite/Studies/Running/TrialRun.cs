using System.Diagnostics;
using SdofSuite.Dynamics;

namespace SdofSuite.Studies;

/// <summary>A few of a study's motions, analysed to learn what the whole will cost.</summary>
/// <param name="Store">Their analyses.</param>
/// <param name="Scale">The planned size of the whole over theirs.</param>
/// <param name="CoreSeconds">What analysing the whole would take on one thread.</param>
internal sealed record TrialRun(AnalysisStore Store, double Scale, double CoreSeconds)
{
    private const int MostMotions = 36;
    private const int EnoughAnalyses = 4000;

    /// <summary>More are not tried, since time is in proportion to them well before this.</summary>
    private const int MostSubsteps = 40;

    private const double SecondsToSpend = 1;

    /// <summary>One motion runs first, which compiles the code and shows how many more there is time for. Those are spread evenly.</summary>
    public static TrialRun Of(StudyPlan study, WorkUnit[] units, Kernel kernel, CancellationToken cancellation)
    {
        StudyPlan lighter = study with { Cases = [.. study.Cases.Select(WithFewerSubsteps)] };
        double skippedSteps = study.Cases.Zip(lighter.Cases, StepRatio).Average();
        long whole = new StudyRunner(study, kernel, threads: 1, new StageClock(), cancellation).Size(units);
        TrialRun Run(int count)
        {
            WorkUnit[] chosen = [.. Enumerable.Range(0, count).Select(i => units[(2L * i + 1) * units.Length / (2 * count)])];
            var clock = new StageClock();
            var runner = new StudyRunner(lighter, kernel, threads: 1, clock, cancellation);
            var store = new AnalysisStore();
            runner.Run(chosen, store.Put);
            double scale = (double)whole / runner.Size(chosen);
            double seconds = clock.Elapsed.TotalSeconds + (skippedSteps - 1) * clock.Seconds(Stage.Integration);
            return new TrialRun(store, scale, scale * seconds);
        }

        (TrialRun first, double firstSeconds) = Timed(() => Run(1));
        int wanted = (int)Math.Clamp(EnoughAnalyses * (long)units.Length / whole, 1, Math.Min(units.Length, MostMotions));
        if (firstSeconds > SecondsToSpend || wanted == 1)
        {
            return first;
        }

        (_, double secondsEach) = Timed(() => Run(1));
        int affordable = (int)Math.Clamp(SecondsToSpend / secondsEach, 1, wanted);

        // A batch takes paths through the code that one motion does not, so it too runs once before it is timed.
        Run(affordable);
        return Run(affordable);
    }

    private static StudyCase WithFewerSubsteps(StudyCase entry) =>
        entry.Integration.Substeps > MostSubsteps ? entry with { Integration = entry.Integration with { Substeps = MostSubsteps } } : entry;

    private static double StepRatio(StudyCase planned, StudyCase tried) => (double?)planned.Integration.Substeps / tried.Integration.Substeps ?? 1;

    private static (TrialRun Result, double Seconds) Timed(Func<TrialRun> run)
    {
        var elapsed = Stopwatch.StartNew();
        return (run(), elapsed.Elapsed.TotalSeconds);
    }
}
