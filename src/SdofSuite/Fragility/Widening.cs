using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>
/// Adds a dispersion that the data do not hold, such as that of the modelling. It is a lognormal factor with a median of 1 on the intensity
/// that the structure withstands, so a lognormal curve keeps its median and takes √(beta² + added²).
/// </summary>
internal static class Widening
{
    /// <summary>Close enough that even a step is smoothed to within half a percentage point.</summary>
    private static readonly (double Score, double Weight)[] Nodes = StandardNormal.Nodes(step: 0.02, reach: 6);

    /// <summary>The added dispersion is taken as known, so the sampling error of beta counts only by its share of the total.</summary>
    public static FragilityCurve Widened(this FragilityCurve curve, double added)
    {
        if (added == 0)
        {
            return curve;
        }

        double total = double.Hypot(curve.Beta, added), share = curve.Beta / total;
        return new FragilityCurve(curve.Median, total)
        {
            Covariance = curve.Covariance is { } v ? v with { Covariance = share * v.Covariance, BetaVariance = share * share * v.BetaVariance } : null,
        };
    }

    /// <summary>The tests of the fit stay those of the curve as it was fitted, since the data do not hold what is added.</summary>
    public static FragilityFit Widened(this FragilityFit fit, double added) =>
        fit with { Curve = fit.SampleCurve?.Widened(added), SampleCurve = fit.SampleCurve, AddedUncertainty = added };

    public static NamedFit Widened(this NamedFit named, double added) => named with
    {
        Fit = named.Fit.Widened(added),
        Bootstrap = named.Bootstrap is { } resampled ? resampled with { Curves = [.. resampled.Curves.Select(curve => curve.Widened(added))] } : null,
    };

    /// <summary>For a curve of any shape: its mean over the lognormal factor.</summary>
    public static double Probability(Func<double, double> curve, double intensity, double added) =>
        added == 0 ? curve(intensity) : Math.Min(1, Nodes.Sum(node => node.Weight * curve(intensity * Math.Exp(added * node.Score))));

    /// <summary>
    /// For the shares that were observed at rising intensities. Between and beyond those, they follow the shape of the
    /// <paramref name="fitted"/> curve, if there is one, at their own distance from it.
    /// </summary>
    public static double[] Shares(IReadOnlyList<double> intensities, IReadOnlyList<double> shares, FragilityCurve? fitted, double added)
    {
        double Shape(double intensity) => fitted?.Probability(intensity) ?? 0;
        double[] logs = [.. intensities.Select(intensity => Math.Log(intensity))];
        double[] gaps = [.. intensities.Zip(shares, (intensity, share) => share - Shape(intensity))];
        double Observed(double intensity) => Math.Clamp(Shape(intensity) + Interpolation.Clamped(logs, gaps, Math.Log(intensity)), 0, 1);
        return [.. intensities.Select(intensity => Probability(Observed, intensity, added))];
    }
}
