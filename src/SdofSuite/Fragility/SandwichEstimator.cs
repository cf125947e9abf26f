namespace SdofSuite.Fragility;

/// <summary>The covariance of estimates under a sampling design. Hazard shares and shared motions call for the sandwich A⁻¹ B A⁻¹.</summary>
internal static class SandwichEstimator
{
    /// <summary>
    /// When too few motions have mixed outcomes, B misses some direction and the sandwich claims certainty there. That shows as less
    /// than this share of the B of independent analyses.
    /// </summary>
    private const double LeastShare = 0.02;

    /// <summary>Every motion adds to the scatter of a measured value, so with this many degrees of freedom a small scatter is believed.</summary>
    private const int FreedomToBelieve = 4;

    /// <summary>The first <paramref name="measuredTerms"/> parameters rest on measured values, and the others on outcomes of yes or no.</summary>
    public static ParameterCovariance Covariance(this SamplingDesign design, double[,] information, ScoreAdder addScore, int measuredTerms = 0)
    {
        double[,] inverse = SmallMatrix.Inverse(information);
        if (design is { IsSimpleRandom: true, IsStratified: false })
        {
            return new ParameterCovariance(inverse, CovarianceMethod.Information);
        }

        int terms = information.GetLength(0), believed = design.Freedom >= FreedomToBelieve ? measuredTerms : 0;
        double[,] meat = design.ScatterOfMotions(terms, addScore), excess = SmallMatrix.Corner(meat, believed);
        SmallMatrix.AddBlock(excess, SmallMatrix.Corner(information, believed), -LeastShare * design.IndependentShare);
        ParameterCovariance ofMotions;
        if (design.Freedom > 0 && SmallMatrix.IsPositiveDefinite(excess))
        {
            ofMotions = Sandwich(design, inverse, meat);
        }
        else if (believed > 0)
        {
            double[,] mixed = WithInformationFrom(believed, meat, information);
            ofMotions = Sandwich(design, inverse, mixed) with { Fallback = CovarianceFallback.UniformOutcomes };
        }
        else
        {
            CovarianceFallback cause = design.Freedom < Math.Max(terms, FreedomToBelieve) ? CovarianceFallback.FewMotions : CovarianceFallback.UniformOutcomes;
            ofMotions = new ParameterCovariance(inverse, CovarianceMethod.Information, cause);
        }

        return WithModels(ofMotions, design, inverse, addScore);
    }

    /// <summary>Separated data leave almost no residual, so a sandwich would be falsely narrow.</summary>
    public static ParameterCovariance CovarianceOfSeparated(this SamplingDesign design, double[,] information, ScoreAdder addScore)
    {
        double[,] inverse = SmallMatrix.Inverse(information);
        CovarianceFallback? fallback = design.IsSimpleRandom ? null : CovarianceFallback.Separated;
        return WithModels(new ParameterCovariance(inverse, CovarianceMethod.Information, fallback), design, inverse, addScore);
    }

    private static ParameterCovariance WithModels(ParameterCovariance ofMotions, SamplingDesign design, double[,] inverse, ScoreAdder addScore) =>
        design.Models is null ? ofMotions : ofMotions with { OfModels = gradients => OfModels(design, inverse, addScore, gradients) };

    /// <summary>Where motions are scaled, beta is in part the spread between them, whose own variance has one degree of freedom less.</summary>
    private static ParameterCovariance Sandwich(SamplingDesign design, double[,] inverse, double[,] meat) =>
        new(SmallMatrix.Sandwich(inverse, meat), design.IsStratified ? CovarianceMethod.StratifiedSandwich : CovarianceMethod.Sandwich)
        {
            BetaFactor = design is { MotionsSpanIntensities: true, Freedom: > 1 } ? design.Freedom / (design.Freedom - 1) : 1,
        };

    /// <summary>The infinitesimal jackknife: a model moves a quantity with the gradient g by gᵀ A⁻¹ s, where s is the sum of its scores.</summary>
    private static double[,] OfModels(SamplingDesign design, double[,] inverse, ScoreAdder addScore, double[][] gradients)
    {
        double[][] byScore = Array.ConvertAll(gradients, gradient => SmallMatrix.Times(inverse, gradient));
        double[] score = new double[inverse.GetLength(0)];
        return design.ScatterOfModels(gradients.Length, (cell, amount, shifts) =>
        {
            Array.Clear(score);
            addScore(cell, amount, score);
            for (int i = 0; i < shifts.Length; i++)
            {
                shifts[i] += SmallMatrix.Dot(byScore[i], score);
            }
        });
    }

    /// <summary>Keeps the scatter of the terms before <paramref name="first"/>, and lets the information stand in for that of the others.</summary>
    private static double[,] WithInformationFrom(int first, double[,] meat, double[,] information)
    {
        double[,] mixed = (double[,])information.Clone();
        for (int i = 0; i < first; i++)
        {
            for (int j = 0; j < first; j++)
            {
                mixed[i, j] = meat[i, j];
            }
        }

        return mixed;
    }
}
