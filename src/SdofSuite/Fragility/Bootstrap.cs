using MathNet.Numerics.Statistics;
using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>The curves that one limit took in the replicates that gave one.</summary>
internal sealed record BootstrapCurves(int Replicates, IReadOnlyList<FragilityCurve> Curves)
{
    /// <summary>The replicates without a curve are the extreme ones, so percentiles of the rest mislead once they are many.</summary>
    public bool IsReliable => Curves.Count >= 0.95 * Replicates;

    public (double Lower, double Upper)? MedianInterval(double confidence) => Percentiles(curve => curve.Median, confidence);

    public (double Lower, double Upper)? BetaInterval(double confidence) => Percentiles(curve => curve.Beta, confidence);

    /// <summary>The percentile q is the value of rank q (n + 1).</summary>
    private (double, double)? Percentiles(Func<FragilityCurve, double> value, double confidence)
    {
        double[] sorted = [.. Curves.Select(value).Order()];
        double At(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R6);
        return IsReliable ? (At((1 - confidence) / 2), At((1 + confidence) / 2)) : null;
    }
}

/// <summary>
/// Refits to resamples of the independent draws: whole motions, within their scenarios where the design has them.
/// A replicate depends only on the seed and its number, so the threads do not change the result.
/// </summary>
internal sealed record Bootstrap(int Replicates, long Seed, CancellationToken Cancellation = default)
{
    /// <summary>Is told of replicates as they are done, from any thread.</summary>
    public Action<long>? Progress { get; init; }

    /// <summary>For the limits 1, 2, … of <paramref name="fits"/>.</summary>
    public BootstrapCurves?[] Of(Sample sample, IReadOnlyList<FragilityFit> fits, bool commonBeta)
    {
        FragilityCurve?[] Together(double[] weights) => FragilityFitter.Refit(sample, weights, 1, fits.Count);
        FragilityCurve?[] Apart(double[] weights) => [.. fits.Select((_, i) => FragilityFitter.Refit(sample, weights, i + 1, i + 1)[0])];
        return Run(sample.Design, sample.Cells.Length, fits, commonBeta ? Together : Apart);
    }

    public BootstrapCurves?[] Of(CloudModel model, IReadOnlyList<double> limits, IReadOnlyList<FragilityFit> fits) =>
        Run(model.Design, model.Analyses, fits, weights => [.. limits.Select(model.Reweighted(weights).CurveOf)]);

    /// <summary>Every resample of separated data is separated too, and would repeat the penalised fit; an unknown sample size cannot be resampled.</summary>
    private static bool CanResample(FragilityFit fit) => fit is { Status: FitStatus.Fitted, Curve.Covariance: not null };

    private BootstrapCurves?[] Run(SamplingDesign design, int cells, IReadOnlyList<FragilityFit> fits, Func<double[], FragilityCurve?[]> refit)
    {
        if (!fits.Any(CanResample) || design.Draws < 2)
        {
            Progress?.Invoke(Replicates);
            return new BootstrapCurves?[fits.Count];
        }

        // Where the scenarios have too few mixed outcomes for the stratified sandwich, resampling within them is as falsely narrow.
        bool stratify = fits.Where(CanResample).All(fit => fit.Curve!.Covariance!.Method == CovarianceMethod.StratifiedSandwich);
        var curves = new FragilityCurve?[Replicates][];
        Parallel.For(0, Replicates, new ParallelOptions { CancellationToken = Cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount }, replicate =>
        {
            curves[replicate] = refit(design.Resample(new RandomStream(Seed, replicate), cells, stratify));
            Progress?.Invoke(1);
        });
        BootstrapCurves Gathered(int limit) => new(Replicates, [.. curves.Select(replicate => replicate[limit]).OfType<FragilityCurve>()]);
        return [.. fits.Select((fit, i) => CanResample(fit) ? Gathered(i) : null)];
    }
}
