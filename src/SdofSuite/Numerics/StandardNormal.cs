using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace SdofSuite.Numerics;

/// <summary>Φ and φ, with logarithms that stay accurate far into the tails.</summary>
internal static class StandardNormal
{
    public static double Cdf(double x) => SpecialFunctions.Erfc(-x / Constants.Sqrt2) / 2;

    public static double LogPdf(double x) => -x * x / 2 - Constants.LogSqrt2Pi;

    public static double LogCdf(double x)
    {
        if (x > -30)
        {
            return x > 0 ? SpecialFunctions.Log1p(-Cdf(-x)) : Math.Log(Cdf(x));
        }

        // The asymptotic series, where Φ itself would soon underflow.
        double r = 1 / (x * x);
        return LogPdf(x) - Math.Log(-x) + Math.Log(1 - r * (1 - 3 * r * (1 - 5 * r * (1 - 7 * r))));
    }

    /// <summary>ln(Φ(high) - Φ(low)); either end may be infinite.</summary>
    public static double LogProbabilityBetween(double low, double high)
    {
        (low, high) = low + high > 0 ? (-high, -low) : (low, high);
        double upper = LogCdf(high);
        return double.IsNegativeInfinity(low) ? upper : upper + SpecialFunctions.Log1p(-Math.Exp(LogCdf(low) - upper));
    }

    /// <summary>Evenly spaced scores out to ± <paramref name="reach"/>, with weights that sum to 1: the trapezoidal rule for a mean.</summary>
    public static (double Score, double Weight)[] Nodes(double step, double reach)
    {
        int side = (int)Math.Round(reach / step);
        double[] scores = [.. Enumerable.Range(-side, 2 * side + 1).Select(i => i * step)];
        double total = scores.Sum(score => Math.Exp(LogPdf(score)));
        return [.. scores.Select(score => (score, Math.Exp(LogPdf(score)) / total))];
    }

    /// <summary>The z that puts the share <paramref name="confidence"/> between -z and z.</summary>
    public static double TwoSided(double confidence) => Normal.InvCDF(0, 1, (1 + Require.Between(confidence, 0.5, 0.9999)) / 2);
}
