using SdofSuite.Fragility;
using SdofSuite.Reports.Fitting;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>The bootstrap of a fit to analyses or a survey, and the doubts about the sampling behind its bands.</summary>
internal static class BootstrapFits
{
    private const int FewMotions = 7;

    /// <summary>Every refitted curve is kept for the percentiles.</summary>
    private const long MostRefits = 10_000_000;

    /// <summary>
    /// Fits each set of rows, with a bootstrap if one was asked for and progress if that takes long. <paramref name="curves"/> is how many
    /// curves all the sets have.
    /// </summary>
    public static TResult[] FitEach<TSet, TResult>(TableFit run, IReadOnlyList<TSet> sets, int curves, Func<TSet, Bootstrap?, TResult> fit)
    {
        if (BootstrapOf(run, curves) is not { } bootstrap)
        {
            return run.FitEach(sets, set => fit(set, null));
        }

        long resamples = (long)sets.Count * bootstrap.Replicates;
        Bootstrap counted = bootstrap with { Progress = run.Context.StartSteps("Resamples", resamples) };
        return [.. sets.Select(set => fit(set, counted))];
    }

    /// <summary>There is one of the <paramref name="designs"/> for each set of rows that has a curve with a band.</summary>
    public static void WarnOf(TableFit run, CurveReport report, IReadOnlyList<NamedFit> curves, IReadOnlyList<SamplingDesign> designs)
    {
        JobContext context = run.Context;
        context.Warn(report.Warnings(curves));
        if (run.Job.Bootstrap is not null && curves.Any(curve => curve is { Fit.Curve: not null, Bootstrap: null }))
        {
            context.Warn("Penalised fits, single motions and probabilities of unknown sample size cannot be resampled, so they have no bootstrap interval.");
        }
        else if (run.Job.Bootstrap is not null && curves.All(curve => curve.Bootstrap is null))
        {
            context.Warn("--bootstrap changes nothing: there is no curve to resample.");
        }

        if (run.Table.Has("scenario") && designs.Any(design => !design.IsStratified))
        {
            run.Table.Warn("the scenarios were not used for the bands, which may then be too wide: "
                + "each scenario needs two motions or more, and each motion only one scenario. If motions are numbered within scenarios, number them through.");
        }

        if (designs.Where(design => design.HasSharedMotions).Min(design => (double?)design.Draws) is < FewMotions and double fewest)
        {
            context.Warn($"With only {Format.Counted((long)fewest, "independent motion")}, the confidence bands are rough. Use {FewMotions} or more.");
        }
    }

    private static Bootstrap? BootstrapOf(TableFit run, int curves)
    {
        JobContext context = run.Context;
        long? given = Given(run.Job.Seed).Whole(0, long.MaxValue);
        if (Given(run.Job.Bootstrap).Whole(20, 100_000) is not long count)
        {
            return given is null ? null : throw new InputException("--seed", "only the bootstrap uses a seed. Add --bootstrap 1000, or leave the seed out.");
        }

        if (count * curves > MostRefits)
        {
            throw new InputException("--bootstrap", $"{Format.Count(count)} resamples of {Format.Count(curves)} curves are over the limit of "
                + $"{Format.Count(MostRefits)} refitted curves. Ask for fewer, or fit some of the groups at a time.");
        }

        if ((count + 1) * (1 - run.Confidence) / 2 < 4.999)
        {
            context.Warn($"With {count} resamples, fewer than five lie beyond each end of a bootstrap interval, so the ends are rough. Raise --bootstrap.");
        }

        return new Bootstrap((int)count, given ?? 1, context.Cancellation);
    }
}
