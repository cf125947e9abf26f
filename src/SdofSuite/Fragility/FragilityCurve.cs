using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>How the uncertainty of a fit was found.</summary>
public enum CovarianceMethod
{
    /// <summary>
    /// The inverse of the information matrix: expected for one limit, observed for a common beta. Weighted or shared motions count
    /// by their effective number.
    /// </summary>
    Information,

    /// <summary>The sandwich estimator, with scores summed per motion.</summary>
    Sandwich,

    /// <summary>The sandwich estimator, with scores summed per motion and centred per scenario.</summary>
    StratifiedSandwich,

    /// <summary>Any of the above, with the infinitesimal jackknife over a study's sampled models added to it.</summary>
    Jackknife,
}

/// <summary>The sampling covariance of (ln median, beta).</summary>
/// <param name="LnMedianVariance">The square of the standard error of ln median.</param>
/// <param name="Covariance">Between ln median and beta.</param>
/// <param name="BetaVariance">The square of the standard error of beta.</param>
/// <param name="Method">The estimator used.</param>
public sealed record CurveCovariance(double LnMedianVariance, double Covariance, double BetaVariance, CovarianceMethod Method);

/// <summary>The probability of exceedance Φ(ln(intensity / median) / beta).</summary>
/// <param name="median">The intensity at which the probability is one half.</param>
/// <param name="beta">The logarithmic standard deviation.</param>
public sealed class FragilityCurve(double median, double beta)
{
    /// <summary>In the unit of the intensities.</summary>
    public double Median { get; } = Require.Positive(median);

    /// <summary>Above zero.</summary>
    public double Beta { get; } = Require.Positive(beta);

    /// <summary>Null when the sample size is unknown.</summary>
    public CurveCovariance? Covariance { get; init; }

    /// <summary>At an intensity of zero or more.</summary>
    public double Probability(double intensity) => StandardNormal.Cdf(Probit(Require.NotNegative(intensity)));

    /// <summary>A pointwise confidence interval for the probability, symmetric in the probit; null without a covariance.</summary>
    public (double Lower, double Upper)? Band(double intensity, double confidence = 0.9)
    {
        if (Covariance is not { } v)
        {
            return null;
        }

        double z = Probit(Require.Positive(intensity));
        double margin =
            StandardNormal.TwoSided(confidence) * Math.Sqrt(Math.Max(0, v.LnMedianVariance + 2 * z * v.Covariance + z * z * v.BetaVariance)) / Beta;
        return (StandardNormal.Cdf(z - margin), StandardNormal.Cdf(z + margin));
    }

    /// <summary>A confidence interval for the median, symmetric in its logarithm; null without a covariance.</summary>
    public (double Lower, double Upper)? MedianInterval(double confidence = 0.9)
    {
        if (Covariance is not { } v)
        {
            return null;
        }

        // The cap keeps a hopeless interval finite.
        double factor = Math.Exp(Math.Min(100, StandardNormal.TwoSided(confidence) * Math.Sqrt(v.LnMedianVariance)));
        return (Median / factor, Median * factor);
    }

    internal double Probit(double intensity) => Math.Log(intensity / Median) / Beta;
}
