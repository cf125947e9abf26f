using System.CommandLine;
using SdofSuite.Fragility;
using SdofSuite.IO;
using SdofSuite.Reports;
using SdofSuite.Reports.Fitting;

namespace SdofSuite.Cli.Commands.Fit;

/// <summary>A `fit` to analyses or a survey: rows with an intensity, an optional sampling design, and a bootstrap.</summary>
internal abstract class AnalysesCommand : FitCommand
{
    private const int FewMotions = 7;

    /// <summary>Every refitted curve is kept for the percentiles.</summary>
    private const long MostRefits = 10_000_000;

    private readonly Option<string> replicates;
    private readonly Option<string> seed;

    protected AnalysesCommand(string name, string description, string example)
        : base(name, description, example, "Table of results. Optional columns: group; weight; motion, for rows that share a ground motion; scenario.")
    {
        replicates = Flag("--bootstrap", "N", "Add intervals from N resamples of the motions or rows; 1000 is usual.");
        seed = Flag("--seed", "N", "Of the bootstrap; 1 by default.");
        foreach (string column in (string[])["im", "weight", "motion", "scenario"])
        {
            ColumnFlag(column);
        }
    }

    protected override string LeadingColumn => "im";

    /// <summary>
    /// Fits each set of rows, with a bootstrap if one was asked for and progress if that takes long. <paramref name="curves"/> is how many
    /// curves all the sets have.
    /// </summary>
    protected TResult[] FitEach<TSet, TResult>(FitRequest request, IReadOnlyList<TSet> sets, int curves, Func<TSet, Bootstrap?, TResult> fit)
    {
        if (BootstrapOf(request, curves) is not { } bootstrap)
        {
            return request.FitEach(sets, set => fit(set, null));
        }

        long resamples = (long)sets.Count * bootstrap.Replicates;
        return request.Call.WithProgress("Resamples", resamples, advance => sets.Select(set => fit(set, bootstrap with { Progress = advance })).ToArray());
    }

    /// <summary>There is one of the <paramref name="designs"/> for each set of rows that has a curve with a band.</summary>
    protected void WarnOf(FitRequest request, CurveReport report, IReadOnlyList<NamedFit> curves, IReadOnlyList<SamplingDesign> designs)
    {
        Invocation call = request.Call;
        call.Inputs.Warnings.AddRange(report.Warnings(curves));
        if (call.Value(replicates) is not null && curves.Any(curve => curve is { Fit.Curve: not null, Bootstrap: null }))
        {
            call.Warn("Penalised fits, single motions and probabilities of unknown sample size cannot be resampled, so they have no bootstrap interval.");
        }
        else if (call.Value(replicates) is not null && curves.All(curve => curve.Bootstrap is null))
        {
            call.Warn($"{replicates.Name} changes nothing: there is no curve to resample.");
        }

        if (request.Table.Has("scenario") && designs.Any(design => !design.IsStratified))
        {
            request.Table.Warn("the scenarios were not used for the bands, which may then be too wide: "
                + "each scenario needs two motions or more, and each motion only one scenario. If motions are numbered within scenarios, number them through.");
        }

        if (designs.Where(design => design.HasSharedMotions).Min(design => (double?)design.Draws) is < FewMotions and double fewest)
        {
            call.Warn($"With only {Format.Counted((long)fewest, "independent motion")}, the confidence bands are rough. Use {FewMotions} or more.");
        }
    }

    private Bootstrap? BootstrapOf(FitRequest request, int curves)
    {
        Invocation call = request.Call;
        long? given = call.Whole(seed, 0, long.MaxValue);
        if (call.Whole(replicates, 20, 100_000) is not long count)
        {
            return given is null ? null : throw new InputException(seed.Name, "only the bootstrap uses a seed. Add --bootstrap 1000, or leave the seed out.");
        }

        if (count * curves > MostRefits)
        {
            throw new InputException(replicates.Name, $"{Format.Count(count)} resamples of {Format.Count(curves)} curves are over the limit of "
                + $"{Format.Count(MostRefits)} refitted curves. Ask for fewer, or fit some of the groups at a time.");
        }

        if ((count + 1) * (1 - request.Confidence) / 2 < 4.999)
        {
            call.Warn($"With {count} resamples, fewer than five lie beyond each end of a bootstrap interval, so the ends are rough. Raise --bootstrap.");
        }

        return new Bootstrap((int)count, given ?? 1, call.Cancellation);
    }
}
