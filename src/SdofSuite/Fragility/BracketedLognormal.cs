using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>What is known of a capacity: it lies between these. They are equal for a known one, and may be zero and infinity.</summary>
internal readonly record struct Bracket(double Lower, double Upper)
{
    public bool IsExact => Lower == Upper;

    public bool IsSurvival => double.IsPositiveInfinity(Upper);

    /// <summary>One value to stand for it: the geometric mean of its ends, or the one end that it has.</summary>
    public double Middle => IsExact || IsSurvival ? Lower : Lower == 0 ? Upper : Math.Sqrt(Lower * Upper);
}

/// <summary>
/// The maximum-likelihood lognormal curve of independent capacities, some of which are only known to lie between two intensities.
/// Their middles would add the spacing of the levels to beta, and shift the median.
/// </summary>
internal static class BracketedLognormal
{
    /// <summary>Null when no curve is the likeliest, as when one intensity lies in every bracket.</summary>
    public static (FragilityCurve Curve, double LogLikelihood)? Fit(IReadOnlyList<Bracket> capacities, FragilityCurve start)
    {
        if (capacities.Max(capacity => capacity.Lower) <= capacities.Min(capacity => capacity.Upper))
        {
            return null;
        }

        double centre = Math.Log(start.Median);
        Objective Evaluate(double[] at) => LogLikelihood(capacities, centre, at);
        if (NewtonSearch.Maximize(Evaluate, [0, 1 / start.Beta]) is not { } parameters)
        {
            return null;
        }

        Objective maximum = Evaluate(parameters);
        var covariance = new ParameterCovariance(SmallMatrix.Inverse(maximum.Curvature), CovarianceMethod.Information);
        return ProbitModel.Curve(parameters, 1, centre, covariance) is { } curve ? (curve, maximum.Value) : null;
    }

    /// <summary>In the probit z = a + b (ln intensity - centre), in which it is concave.</summary>
    private static Objective LogLikelihood(IReadOnlyList<Bracket> capacities, double centre, double[] at)
    {
        (double intercept, double slope) = (at[0], at[1]);
        double value = slope > 0 ? 0 : double.NegativeInfinity;
        double[] gradient = new double[2];
        double[,] information = new double[2, 2];
        foreach (Bracket capacity in capacities)
        {
            double lowerX = Math.Log(capacity.Lower) - centre, upperX = Math.Log(capacity.Upper) - centre;
            double lowerZ = intercept + slope * lowerX, upperZ = intercept + slope * upperX;
            double[] score = new double[2];
            if (capacity.IsExact)
            {
                value += StandardNormal.LogPdf(lowerZ) + Math.Log(slope / capacity.Lower);
                score = [-lowerZ, 1 / slope - lowerZ * lowerX];
                SmallMatrix.AddOuter(information, [1, lowerX], 1);
                information[1, 1] += 1 / (slope * slope);
            }
            else
            {
                double logProbability = LogProbabilityBetween(lowerZ, upperZ);
                value += logProbability;
                foreach ((double x, double z, int sign) in new[] { (lowerX, lowerZ, -1), (upperX, upperZ, 1) }.Where(end => double.IsFinite(end.Item1)))
                {
                    double pull = sign * Math.Exp(StandardNormal.LogPdf(z) - logProbability);
                    score[0] += pull;
                    score[1] += pull * x;
                    SmallMatrix.AddOuter(information, [1, x], pull * z);
                }

                SmallMatrix.AddOuter(information, score, 1);
            }

            gradient[0] += score[0];
            gradient[1] += score[1];
        }

        return new Objective(value, gradient, information);
    }

    /// <summary>From the nearer tail, where the difference keeps its digits.</summary>
    private static double LogProbabilityBetween(double lower, double upper)
    {
        (double near, double far) = lower > 0 ? (-lower, -upper) : (upper, lower);
        double logNear = double.IsFinite(near) ? StandardNormal.LogCdf(near) : 0;
        return double.IsFinite(far) ? logNear + Math.Log(1 - Math.Exp(StandardNormal.LogCdf(far) - logNear)) : logNear;
    }
}
