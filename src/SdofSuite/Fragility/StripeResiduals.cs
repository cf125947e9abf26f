using MathNet.Numerics;

namespace SdofSuite.Fragility;

/// <summary>
/// How a curve misses the share observed at each stripe, and how much of that is chance. The deviance is a sum of squared residuals, whose
/// covariance follows from the design. Its mean and variance give a scaled chi-square distribution (the correction of Rao and Scott).
/// </summary>
internal sealed class StripeResiduals
{
    /// <summary>The square of a residual that chance exceeds one time in ten.</summary>
    private const double NotableSquare = 2.71;

    private readonly SamplingDesign design;
    private readonly int fittedTerms;
    private readonly Stripe[] stripes;

    /// <summary>Of the standardised residuals, before the fit absorbs any of them.</summary>
    private readonly double[,] covariance;

    /// <summary>I - H, which takes from the residuals what the fit absorbs.</summary>
    private readonly double[,] unabsorbed;

    public StripeResiduals(Sample sample, int limit, FragilityCurve curve, int fittedTerms)
    {
        design = sample.Design;
        this.fittedTerms = fittedTerms;
        stripes = [.. sample.Describe(limit).Observed.Select(point => new Stripe(point))];
        double[] residuals = new double[sample.Cells.Length];
        foreach ((int i, SampleCell cell) in sample.Cells.Index())
        {
            double probit = curve.Probit(cell.Intensity);
            var normal = new NormalPoint(probit);
            stripes[cell.Group].Add(design.WeightScale * cell.Weight, design.WeightScale * design.WeightScale * cell.SquaredWeight, probit, normal);
            residuals[i] = cell.State >= limit ? normal.Above : -normal.Below;
        }

        // A stripe's own misfit is taken off, or it would pass for scatter.
        void AddResidual(int cell, double amount, double[] sum)
        {
            int group = sample.Cells[cell].Group;
            sum[group] += amount * (residuals[cell] + stripes[group].Fitted - stripes[group].Observed);
        }

        covariance = MeasuresScatter
            ? MeasuredCovariance(AddResidual)
            : SmallMatrix.Of(stripes.Length, (i, j) => i == j ? stripes[i].IndependentVariance / stripes[i].BinomialVariance : 0);
        unabsorbed = Unabsorbed();
    }

    public Gap LargestGap => stripes.Select(stripe => stripe.Gap).MaxBy(gap => Math.Abs(gap.Size))!;

    private bool MeasuresScatter => design.HasSharedMotions || design.IsStratified;

    /// <summary>Null when the fit leaves nothing to test.</summary>
    public (double Deviance, int Freedom, double P)? Test()
    {
        int freedom = stripes.Length - fittedTerms;
        double designEffect = Trace(SmallMatrix.Sandwich(unabsorbed, covariance)) / freedom;
        if (freedom < 1 || !(designEffect > 1e-12))
        {
            return null;
        }

        // A stripe where nearly all analyses end alike adds less than chi-square says, and with another variance.
        (double Mean, double Variance)[] moments =
            [.. stripes.Select((stripe, i) => BinomialDeviance.Moments(stripe.Weight / covariance[i, i], stripe.Fitted))];
        double[,] left = SmallMatrix.Sandwich(
            unabsorbed, SmallMatrix.Of(stripes.Length, (i, j) => covariance[i, j] * Math.Sqrt(moments[i].Mean * moments[j].Mean)));
        double mean = Trace(left), normalVariance = 2 * SumOfSquaredEigenvalues(left, freedom);
        double excess = moments.Select((moment, i) =>
            Math.Pow(unabsorbed[i, i] * covariance[i, i], 2) * (moment.Variance - 2 * moment.Mean * moment.Mean)).Sum();
        double deviance = stripes.Sum(stripe => stripe.Deviance);
        double shape = 2 * mean * mean / Math.Max(normalVariance + excess, normalVariance / 2);
        return shape > 0 ? (deviance / designEffect, freedom, TailProbability(deviance / mean, shape)) : null;
    }

    public IEnumerable<Gap> GapsBeyondChance()
    {
        double[,] left = SmallMatrix.Sandwich(unabsorbed, covariance);
        return stripes.Where((stripe, i) => stripe.Deviance > NotableSquare * left[i, i]).Select(stripe => stripe.Gap);
    }

    private static double Trace(double[,] matrix) => Enumerable.Range(0, matrix.GetLength(0)).Sum(i => matrix[i, i]);

    /// <summary>
    /// A covariance measured on few motions has eigenvalues that are more unequal than the true ones. For normal residuals the bias is
    /// trace² / freedom. Half of that is taken off, since with all of it sparse stripes are rejected too often in simulation.
    /// </summary>
    private double SumOfSquaredEigenvalues(double[,] matrix, int rank)
    {
        double squares = matrix.Cast<double>().Sum(entry => entry * entry), squaredTrace = Math.Pow(Trace(matrix), 2);
        return MeasuresScatter && design.Freedom > 1 ? Math.Max(squares - squaredTrace / design.Freedom / 2, squaredTrace / rank) : squares;
    }

    /// <summary>Of chi-square over its degrees of freedom, or of F where the scatter was itself measured on the motions.</summary>
    private double TailProbability(double ratio, double freedom)
    {
        if (!MeasuresScatter)
        {
            return SpecialFunctions.GammaUpperRegularized(freedom / 2, freedom * ratio / 2);
        }

        double ofScatter = Math.Min(design.Freedom, 1000) * Math.Max(1, freedom);
        return SpecialFunctions.BetaRegularized(ofScatter / 2, freedom / 2, ofScatter / (ofScatter + freedom * ratio));
    }

    /// <summary>
    /// A stripe's design effect is its measured variance over that of independent analyses with its observed share. One with few mixed outcomes
    /// says little of that, so the mean effect is mixed in with the weight of one independent outcome.
    /// </summary>
    private double[,] MeasuredCovariance(ScoreAdder addResidual)
    {
        double[,] measured = design.ScatterOfMotions(stripes.Length, addResidual);
        SmallMatrix.AddBlock(measured, design.ScatterOfModels(stripes.Length, addResidual), 1);
        double[] independent = Array.ConvertAll(stripes, stripe => stripe.SquaredWeight * stripe.Observed * (1 - stripe.Observed));
        double rounding = 1e-12 * stripes.Sum(stripe => stripe.SquaredWeight);
        bool scatters = Trace(measured) > rounding && independent.Sum() > rounding;
        double meanEffect = scatters ? Trace(measured) / independent.Sum() : 1 / design.IndependentShare;
        double[] deviations = [.. stripes.Select((stripe, i) =>
        {
            double oneOutcome = meanEffect * stripe.SquaredWeight / stripe.Analyses;
            double effect = (Math.Max(0, measured[i, i]) + meanEffect * oneOutcome) / (independent[i] + oneOutcome);
            return Math.Sqrt(effect * stripe.SquaredWeight / stripe.Weight);
        })];
        double Correlation(int i, int j) => i == j ? 1
            : Math.Min(measured[i, i], measured[j, j]) > rounding ? measured[i, j] / Math.Sqrt(measured[i, i] * measured[j, j])
            : 0;
        return SmallMatrix.Of(stripes.Length, (i, j) => Correlation(i, j) * deviations[i] * deviations[j]);
    }

    private double[,] Unabsorbed()
    {
        double[][] slopes = Array.ConvertAll(stripes, stripe => stripe.Slopes[..fittedTerms]);
        double[,] information = new double[fittedTerms, fittedTerms];
        Array.ForEach(slopes, slope => SmallMatrix.AddOuter(information, slope, 1));
        double[,] inverse = SmallMatrix.Inverse(information);
        return SmallMatrix.Of(stripes.Length, (i, j) => (i == j ? 1 : 0) - SmallMatrix.Dot(slopes[i], SmallMatrix.Times(inverse, slopes[j])));
    }

    /// <summary>The sums over a stripe or bin, with the weights scaled to the effective number of motions.</summary>
    private sealed class Stripe(ObservedFraction point)
    {
        /// <summary>Keeps the logarithms finite where the curve is flat at 0 or 1.</summary>
        private const double LeastProbability = 1e-15;

        private double expected;
        private double variance;
        private double byIntercept;
        private double bySlope;

        public double Observed => point.Fraction;

        public double Analyses => point.Analyses;

        public double Weight { get; private set; }

        public double SquaredWeight { get; private set; }

        public double Fitted => Math.Clamp(expected / Weight, LeastProbability, 1 - LeastProbability);

        public Gap Gap => new(point.Intensity, Fitted, Observed, Analyses);

        public double Deviance => Weight * BinomialDeviance.PerTrial(Observed, Fitted);

        /// <summary>By which the residual is standardised.</summary>
        public double BinomialVariance => Weight * Fitted * (1 - Fitted);

        /// <summary>Of the weighted number of exceedances, if the analyses are independent.</summary>
        public double IndependentVariance => Math.Max(variance, SquaredWeight * LeastProbability);

        /// <summary>Of the standardised residual, by the intercept and the slope of the probit.</summary>
        public double[] Slopes => [byIntercept / Math.Sqrt(BinomialVariance), bySlope / Math.Sqrt(BinomialVariance)];

        public void Add(double weight, double squaredWeight, double probit, NormalPoint normal)
        {
            Weight += weight;
            SquaredWeight += squaredWeight;
            expected += weight * normal.Below;
            variance += squaredWeight * normal.Below * normal.Above;
            byIntercept += weight * normal.Density;
            bySlope += weight * normal.Density * probit;
        }
    }
}
