namespace SdofSuite.Fragility;

/// <summary>Why a covariance is not the one that its design calls for. The inverse information of the effective number of motions stands in.</summary>
internal enum CovarianceFallback
{
    /// <summary>There are too few independent motions for their scatter to be measured.</summary>
    FewMotions,

    /// <summary>Too few motions differ in outcome from the others of their scenario, so their scatter would claim certainty.</summary>
    UniformOutcomes,

    /// <summary>The outcomes do not overlap, and leave almost no residual.</summary>
    Separated,
}

/// <summary>The sampling covariance of a model's parameters.</summary>
internal sealed record ParameterCovariance(double[,] Matrix, CovarianceMethod Method, CovarianceFallback? Fallback = null)
{
    /// <summary>What the sampling of structural models adds to the covariance of quantities with the given gradients; null if none were sampled.</summary>
    public Func<double[][], double[,]>? OfModels { get; init; }

    /// <summary>A small-sample correction of the variance of beta.</summary>
    public double BetaFactor { get; init; } = 1;

    /// <summary>The delta method, given the gradients of ln median and beta by the parameters.</summary>
    public CurveCovariance OfCurve(double[] lnMedian, double[] beta)
    {
        double[] withMedian = SmallMatrix.Times(Matrix, lnMedian), withBeta = SmallMatrix.Times(Matrix, beta);
        double[,] ofModels = OfModels?.Invoke([lnMedian, beta]) ?? new double[2, 2];
        return new CurveCovariance(
            Math.Max(0, SmallMatrix.Dot(lnMedian, withMedian)) + ofModels[0, 0],
            Math.Sqrt(BetaFactor) * SmallMatrix.Dot(lnMedian, withBeta) + ofModels[0, 1],
            BetaFactor * Math.Max(0, SmallMatrix.Dot(beta, withBeta)) + ofModels[1, 1],
            OfModels is null ? Method : CovarianceMethod.Jackknife);
    }
}
