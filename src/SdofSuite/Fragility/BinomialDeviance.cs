using MathNet.Numerics;

namespace SdofSuite.Fragility;

/// <summary>The deviance of one stripe, and its distribution where few exceedances or few survivals are expected.</summary>
internal static class BinomialDeviance
{
    /// <summary>With this many of the rarer outcome expected, the mean is within 1% of chi-square's.</summary>
    private const double ManyExpected = 30;

    /// <summary>For each trial, of the share <paramref name="observed"/> from the probability <paramref name="fitted"/>.</summary>
    public static double PerTrial(double observed, double fitted)
    {
        static double Term(double share, double probability) => share > 0 ? share * Math.Log(share / probability) : 0;
        return Math.Max(0, 2 * (Term(observed, fitted) + Term(1 - observed, 1 - fitted)));
    }

    /// <summary>They are 1 and 2 in a large sample, and vanish where the outcome is all but certain.</summary>
    public static (double Mean, double Variance) Moments(double effectiveTrials, double probability)
    {
        double trials = Math.Max(1, Math.Round(effectiveTrials)), rare = Math.Min(probability, 1 - probability);
        if (trials * rare > ManyExpected)
        {
            return (1, 2);
        }

        double mass = Math.Exp(trials * SpecialFunctions.Log1p(-rare)), mean = 0, meanSquare = 0;
        for (int count = 0; count <= Math.Min(trials, 3 * trials * rare + 10); count++)
        {
            double deviance = trials * PerTrial(count / trials, rare);
            mean += mass * deviance;
            meanSquare += mass * deviance * deviance;
            mass *= rare / (1 - rare) * (trials - count) / (count + 1);
        }

        return (mean, Math.Max(0, meanSquare - mean * mean));
    }
}
