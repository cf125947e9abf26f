using SdofSuite.Damage;
using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>The curve through the probabilities of reaching a limit that a lognormal demand at each stripe gives.</summary>
internal sealed class StripeLognormal
{
    private readonly IReadOnlyList<CloudPoint> points;
    private readonly LimitState limit;

    public StripeLognormal(IReadOnlyList<CloudPoint> points, LimitState limit)
    {
        this.points = points;
        this.limit = limit;
        Stripes = [..
            from stripe in points.GroupBy(point => point.Intensity)
            orderby stripe.Key
            let demands = new DemandStripe([.. stripe.Select(point => (point.Demand, point.Weight))])
            select (stripe.Key, stripe.Count(), demands.ProbabilityOfReaching(limit))];
    }

    public IReadOnlyList<(double Intensity, int Analyses, double Probability)> Stripes { get; }

    /// <summary>Null where the stripes define no curve, as when only one has a probability between 0 and 1.</summary>
    public FragilityFit? Fit(ModelDraws? models)
    {
        // Probabilities too small to matter would otherwise steer a curve that no stripe supports.
        var sample = new Sample(Stripes.SelectMany(stripe => new Observation[]
        {
            new(stripe.Intensity, 1) { Count = Math.Round(stripe.Probability, 6) * stripe.Analyses },
            new(stripe.Intensity, 0) { Count = Math.Round(1 - stripe.Probability, 6) * stripe.Analyses },
        }));
        if (FragilityFitter.FitLimit(sample, 1) is not { Status: FitStatus.Fitted, Curve: { } curve } fit)
        {
            return null;
        }

        double[] parameters = [0, 1 / curve.Beta];
        ParameterCovariance covariance = Covariance(curve, parameters, models);
        CurveCovariance? ofCurve = ProbitModel.Curve(parameters, 1, Math.Log(curve.Median), covariance)?.Covariance;
        return fit with
        {
            Curve = new FragilityCurve(curve.Median, curve.Beta) { Covariance = ofCurve },
            Analyses = Math.Round(fit.Analyses),
            GoodnessOfFit = null,
            Misfit = null,
            Fallback = covariance.Fallback,
        };
    }

    /// <summary>An analysis moves the probability of its stripe, and that moves the score of the fit through the stripes.</summary>
    private ParameterCovariance Covariance(FragilityCurve curve, double[] parameters, ModelDraws? models)
    {
        SamplingDesign design = CloudPoint.DesignOf(points, models);
        double meanWeight = points.Average(point => point.Weight);
        ILookup<double, int> members = Enumerable.Range(0, points.Count).ToLookup(i => points[i].Intensity);
        var scores = new (double Size, double X)[points.Count];
        List<ClassCell> cells = [];
        foreach ((double intensity, int analyses, double probability) in Stripes)
        {
            double x = Math.Log(intensity / curve.Median), weight = design.WeightScale * meanWeight * analyses;
            cells.AddRange(new ClassCell(x, 1, weight * probability), new ClassCell(x, 0, weight * (1 - probability)));
            CloudPoint[] stripe = [.. members[intensity].Select(i => points[i])];
            var normal = new NormalPoint(curve.Probit(intensity));
            double byProbability = (normal.DensityOverBelow + normal.DensityOverAbove) * meanWeight / stripe.Average(point => point.Weight);
            foreach ((int i, double influence) in members[intensity].Zip(Influences(stripe, probability)))
            {
                scores[i] = (byProbability * influence, x);
            }
        }

        void AddScore(int point, double amount, double[] sum)
        {
            sum[0] += amount * scores[point].Size;
            sum[1] += amount * scores[point].Size * scores[point].X;
        }

        return design.Covariance(new ProbitModel([.. cells], 1).Evaluate(parameters).Curvature, AddScore, measuredTerms: parameters.Length);
    }

    /// <summary>The derivative of the stripe's probability by each analysis's share of the weight.</summary>
    private IEnumerable<double> Influences(CloudPoint[] stripe, double probability)
    {
        (double Log, double Weight)[] logs = [.. stripe.Where(point => point.Demand > 0).Select(point => (Math.Log(point.Demand!.Value), point.Weight))];
        double total = logs.Sum(run => run.Weight), mean = logs.Sum(run => run.Weight * run.Log / total);
        double unbiasing = logs.Length > 1 ? 1 / (1 - logs.Sum(run => Math.Pow(run.Weight / total, 2))) : 0;
        double variance = unbiasing * logs.Sum(run => run.Weight * Math.Pow(run.Log - mean, 2) / total);
        double spread = Math.Max(1e-9, Math.Sqrt(variance + limit.Beta * limit.Beta)), probit = (mean - Math.Log(limit.Value)) / spread;
        double reaching = StandardNormal.Cdf(probit), density = Math.Exp(StandardNormal.LogPdf(probit));
        double OfDemand(double demand)
        {
            double deviation = (Math.Log(demand) - mean) / spread;
            return reaching + density * (deviation - probit * (unbiasing * deviation * deviation - variance / (spread * spread)) / 2);
        }

        return stripe.Select(point => point.Demand switch { null => 1, > 0 and double demand => OfDemand(demand), _ => 0 } - probability);
    }
}
