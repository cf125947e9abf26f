using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>
/// Cloud analysis: ln demand = ln a + b ln intensity with a normal scatter sigma, and a logistic probability of collapse.
/// A demand of zero has no logarithm, so it is a point mass with a logistic probability of its own:
/// P = P_collapse + (1 - P_collapse) P_nonzero Φ((ln a + b ln intensity - ln limit) / sigma).
/// </summary>
public sealed class CloudModel
{
    /// <summary>An exact power law, as of an elastic oscillator on its own spectral ordinate, is treated as a very steep curve.</summary>
    private const double LeastSigma = 1e-9;

    /// <summary>The parameters are the line's intercept, slope and sigma, then two terms for each logistic curve that exists.</summary>
    private const int LineTerms = 3;

    private readonly CloudPoint[] points;
    private readonly double[] positions;
    private readonly double centre;
    private readonly LineFit? line;
    private readonly Lazy<ParameterCovariance> covariance;

    private CloudModel(CloudPoint[] points, ModelDraws? models)
    {
        this.points = points;
        Design = CloudPoint.DesignOf(points, models);
        centre = points.Average(point => Math.Log(point.Intensity));
        positions = Array.ConvertAll(points, point => Math.Log(point.Intensity) - centre);
        List<ClassCell> collapses = new(points.Length), nonzero = new(points.Length);
        List<(double, double, double)> demands = new(points.Length);
        for (int i = 0; i < points.Length; i++)
        {
            double weight = Design.WeightScale * points[i].Weight;
            collapses.Add(new ClassCell(positions[i], points[i].Demand is null ? 1 : 0, weight));
            if (points[i].Demand is double demand)
            {
                nonzero.Add(new ClassCell(positions[i], demand > 0 ? 1 : 0, weight));
                if (demand > 0)
                {
                    demands.Add((positions[i], Math.Log(demand), weight));
                }
            }
        }

        (Collapses, Zeros) = (points.Length - nonzero.Count, nonzero.Count - demands.Count);
        Collapse = Collapses > 0 && nonzero.Count > 0 ? new LogisticCurve([.. collapses], centre) : null;
        Nonzero = Zeros > 0 && demands.Count > 0 ? new LogisticCurve([.. nonzero], centre) : null;
        line = LineFit.Of(demands);
        Status = line is not null
            ? (line.Slope > 1e-9 ? FitStatus.Fitted : FitStatus.NotIncreasing)
            : demands.Count < 3 ? FitStatus.TooFew : FitStatus.SingleIntensity;
        covariance = new Lazy<ParameterCovariance>(() => Design.Covariance(Information(), AddScore, measuredTerms: LineTerms));
    }

    /// <summary>
    /// Of the regression. It is <see cref="FitStatus.TooFew"/> with under three demands above zero, and then, as for
    /// <see cref="FitStatus.SingleIntensity"/>, its terms are null. <see cref="FitStatus.NotIncreasing"/> has terms, with b of zero or less.
    /// </summary>
    public FitStatus Status { get; }

    /// <summary>The mean ln demand at an intensity of 1.</summary>
    public double? LnA => line?.At(-centre);

    /// <summary>The exponent of intensity.</summary>
    public double? B => line?.Slope;

    /// <summary>The standard deviation of ln demand about the line, with the divisor n - 2.</summary>
    public double? Sigma => line?.Sigma;

    /// <summary>The share of the variance of ln demand that intensity explains.</summary>
    public double? RSquared => line?.RSquared;

    /// <summary>The probability of collapse; null when nothing collapsed, or everything did.</summary>
    public LogisticCurve? Collapse { get; }

    /// <summary>The probability of a demand above zero, given no collapse; null when no demand is zero, or all are.</summary>
    public LogisticCurve? Nonzero { get; }

    /// <summary>With a weight above zero.</summary>
    public int Analyses => points.Length;

    /// <summary>Unweighted.</summary>
    public int Collapses { get; }

    /// <summary>The demands of zero, unweighted.</summary>
    public int Zeros { get; }

    /// <summary>Its cells are the points.</summary>
    internal SamplingDesign Design { get; }

    internal IReadOnlyList<CloudPoint> Points => points;

    /// <summary>Of the logistic collapse curve, without penalty.</summary>
    internal double? CollapseLogLikelihood => Collapse?.Maximum.Value / Design.WeightScale;

    /// <summary>Of (ln a, b).</summary>
    internal double[,]? LineCovariance => line is null ? null : Uncentred(0);

    /// <summary>Of the collapse curve's (intercept, slope).</summary>
    internal double[,]? CollapseCovariance => line is null || Collapse is null ? null : Uncentred(LineTerms);

    private double Scatter => Math.Max(line!.Sigma, LeastSigma);

    private int NonzeroOffset => LineTerms + (Collapse is null ? 0 : 2);

    private int Terms => NonzeroOffset + (Nonzero is null ? 0 : 2);

    /// <summary>Fits the regression to the demands above zero, and the logistic curves to all the analyses that bear on them.</summary>
    public static CloudModel Fit(IReadOnlyList<CloudPoint> points) => Fit(points, null);

    /// <summary>
    /// The probability that the demand reaches <paramref name="limit"/> or the structure collapses; an infinite limit means
    /// collapse alone. Without a regression, the share of the demands above zero that reach the limit stands in for Φ.
    /// </summary>
    public double Probability(double intensity, double limit)
    {
        RequireLimit(limit);
        return Require.NotNegative(intensity) == 0 ? 0 : ProbabilityAt(Math.Log(intensity) - centre, new Threshold(limit));
    }

    /// <summary>
    /// The lognormal curve with the median of <see cref="Probability"/> and the same ratio between its 16% and 84% points. It is exact
    /// when nothing collapsed and no demand is zero. Without a rising regression it is the fit to the counts of exceedances instead.
    /// </summary>
    public FragilityFit Summarize(double limit)
    {
        RequireLimit(limit);
        Observation OutcomeOf(CloudPoint point) => new(point.Intensity, point.Demand < limit ? 0 : 1)
        {
            Weight = point.Weight,
            Motion = point.Motion,
            Scenario = point.Scenario,
            Model = point.Model,
        };
        return Summarize(new Threshold(limit), new Sample(points.Select(OutcomeOf), Design.Models));
    }

    /// <summary>For a limit that may itself be uncertain. The <paramref name="sample"/> holds the outcomes of the points against it.</summary>
    internal FragilityFit Summarize(Threshold limit, Sample sample)
    {
        if (!Covers(limit.Median))
        {
            FragilityFit byCounts = FragilityFitter.FitLimit(sample, 1);
            return byCounts with { FittedByCounts = byCounts.Curve is not null };
        }

        FragilityFit counts = sample.Describe(1);
        if (Quantiles(limit) is not [double low, double middle, double high])
        {
            return counts.Status == FitStatus.Fitted ? counts with { Status = FitStatus.NotIncreasing } : counts;
        }

        double[] byBeta = [.. Sensitivity(high, limit).Zip(Sensitivity(low, limit), (upper, lower) => (upper - lower) / 2)];
        bool collapseGoverns = Collapse?.At(middle) > 0.25;
        var curve = new FragilityCurve(Math.Exp(centre + middle), (high - low) / 2)
        {
            Covariance = covariance.Value.OfCurve(Sensitivity(middle, limit), byBeta),
        };

        // A fallback of the logistic terms alone does not touch a curve that they hardly shape.
        bool restsOnLineAlone = !(Collapse?.At(high) > 0.01) && !(Nonzero?.At(low) < 0.99);
        bool lineFellBack = covariance.Value.Method == CovarianceMethod.Information;
        return counts with
        {
            Status = collapseGoverns && Collapse!.Method == LogisticMethod.Penalized ? FitStatus.Penalized : FitStatus.Fitted,
            Curve = curve,
            Misfit = Misfit.OfOther(sample, 1, curve),
            Fallback = lineFellBack || !restsOnLineAlone ? covariance.Value.Fallback : null,
            Evidence = Math.Min(Analyses - Collapses - Zeros, collapseGoverns ? Collapses : Analyses),
            UpperBound = null,
            LowerBound = null,
        };
    }

    internal static CloudModel Fit(IReadOnlyList<CloudPoint> points, ModelDraws? models)
    {
        CloudPoint[] weighted = [.. points.Where(point => point.Weight > 0)];
        Require.That(weighted.Length > 0, $"There is nothing to fit: no point has a weight above zero.");
        return new CloudModel(weighted, models);
    }

    /// <summary>The model of the same points under other weights.</summary>
    internal CloudModel Reweighted(double[] weights) => Fit([.. points.Select((point, i) => point with { Weight = weights[i] })]);

    /// <summary>The curve of <see cref="Summarize(double)"/>, without the cost of its covariance.</summary>
    internal FragilityCurve? CurveOf(double limit) => !Covers(limit) ? Summarize(limit).Curve
        : Quantiles(new Threshold(limit)) is [double low, double middle, double high] ? new FragilityCurve(Math.Exp(centre + middle), (high - low) / 2)
        : null;

    private bool Covers(double limit) => Status == FitStatus.Fitted && (double.IsFinite(limit) || Collapse is not null);

    /// <summary>The centred ln intensities at which the probability is Φ(-1), one half and Φ(1); null if it never passes one of them.</summary>
    private double[]? Quantiles(Threshold limit)
    {
        const double Reach = 50;
        double[] quantiles = new double[3];
        for (int i = 0; i < quantiles.Length; i++)
        {
            double target = StandardNormal.Cdf(i - 1), low = -Reach, high = Reach;
            if (ProbabilityAt(low, limit) >= target || ProbabilityAt(high, limit) <= target)
            {
                return null;
            }

            // Bisection to the last digit, since the curve may be all but a step.
            for (int halving = 0; halving < 64; halving++)
            {
                double middle = (low + high) / 2;
                (low, high) = ProbabilityAt(middle, limit) < target ? (middle, high) : (low, middle);
            }

            quantiles[i] = high;
        }

        return quantiles[2] > quantiles[0] ? quantiles : null;
    }

    private static void RequireLimit(double limit) => Require.That(limit > 0, $"limit is {limit:G6}, but must be above 0.");

    private double ProbabilityAt(double x, Threshold limit)
    {
        double collapse = Collapse?.At(x) ?? (Collapses > 0 ? 1 : 0), nonzero = Nonzero?.At(x) ?? (Zeros > 0 ? 0 : 1);
        return collapse + (1 - collapse) * nonzero * (line is null ? ObservedShare(limit.Median) : StandardNormal.Cdf(Probit(x, limit)));
    }

    private double ObservedShare(double limit)
    {
        double reaching = points.Where(point => point.Demand >= limit).Sum(point => point.Weight);
        return reaching == 0 ? 0 : reaching / points.Where(point => point.Demand > 0).Sum(point => point.Weight);
    }

    /// <summary>The standard deviation of ln (demand / limit).</summary>
    private double ScatterAbout(Threshold limit) => double.Hypot(Scatter, limit.Beta);

    private double Probit(double x, Threshold limit) => Math.Max(-40, (line!.At(x) - Math.Log(limit.Median)) / ScatterAbout(limit));

    /// <summary>How the x at which the probability has its present value moves with each parameter: -(∂P/∂θ) / (∂P/∂x).</summary>
    private double[] Sensitivity(double x, Threshold limit)
    {
        double collapse = Collapse?.At(x) ?? 0, nonzero = Nonzero?.At(x) ?? 1, probit = Probit(x, limit);
        var normal = new NormalPoint(probit);
        double byLine = (1 - collapse) * nonzero * normal.Density / ScatterAbout(limit);
        double bySigma = byLine * probit * (Scatter / ScatterAbout(limit));
        double byCollapse = collapse * (1 - collapse) * (1 - nonzero * normal.Below);
        double byNonzero = (1 - collapse) * nonzero * (1 - nonzero) * normal.Below;
        double rise = byLine * line!.Slope + byCollapse * (Collapse?.Slope ?? 0) + byNonzero * (Nonzero?.Slope ?? 0);
        double[] gradient = new double[Terms];
        AddTerms(gradient, x, -byLine / rise, bySigma / rise, -byCollapse / rise, -byNonzero / rise);
        return gradient;
    }

    private void AddScore(int index, double amount, double[] sum)
    {
        (double x, double? demand) = (positions[index], points[index].Demand);
        double residual = demand > 0 ? (Math.Log(demand.Value) - line!.At(x)) / Scatter : 0;
        double bySigma = demand > 0 ? (residual * residual - 1) / Scatter : 0;
        double byCollapse = (demand is null ? 1 : 0) - (Collapse?.At(x) ?? 0);
        double byNonzero = demand is null ? 0 : (demand > 0 ? 1 : 0) - (Nonzero?.At(x) ?? 1);
        AddTerms(sum, x, amount * residual / Scatter, amount * bySigma, amount * byCollapse, amount * byNonzero);
    }

    /// <summary>Spreads derivatives by each of the three linear predictors over its intercept and slope.</summary>
    private void AddTerms(double[] sum, double x, double byLine, double bySigma, double byCollapse, double byNonzero)
    {
        (sum[0], sum[1], sum[2]) = (sum[0] + byLine, sum[1] + byLine * x, sum[2] + bySigma);
        if (Collapse is not null)
        {
            sum[LineTerms] += byCollapse;
            sum[LineTerms + 1] += byCollapse * x;
        }

        if (Nonzero is not null)
        {
            sum[NonzeroOffset] += byNonzero;
            sum[NonzeroOffset + 1] += byNonzero * x;
        }
    }

    /// <summary>The likelihood is a product of the three parts, so the information is block diagonal.</summary>
    private double[,] Information()
    {
        double[,] information = new double[Terms, Terms];
        for (int i = 0; i < points.Length; i++)
        {
            SmallMatrix.AddOuter(information, [1, positions[i]], points[i].Demand > 0 ? Design.WeightScale * points[i].Weight / (Scatter * Scatter) : 0);
        }

        double demands = Analyses - Collapses - Zeros;
        information[2, 2] = 2 * information[0, 0] * (demands - 2) / demands;
        SmallMatrix.AddBlock(information, Collapse?.Maximum.Curvature ?? new double[0, 0], 1, LineTerms);
        SmallMatrix.AddBlock(information, Nonzero?.Maximum.Curvature ?? new double[0, 0], 1, NonzeroOffset);
        return information;
    }

    /// <summary>The covariance of an intercept at an intensity of 1 and the slope after it.</summary>
    private double[,] Uncentred(int offset)
    {
        double[,] v = covariance.Value.Matrix;
        double slope = v[offset + 1, offset + 1], across = v[offset, offset + 1] - centre * slope;
        return new[,] { { v[offset, offset] - 2 * centre * across - centre * centre * slope, across }, { across, slope } };
    }

    /// <summary>A limit of the demand that is lognormal, and independent of it. A beta of zero makes it sharp.</summary>
    internal readonly record struct Threshold(double Median, double Beta = 0);
}
