using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>The lognormal distribution of capacities, some of which are only known to lie above a value, as in incremental dynamic analysis.</summary>
public static class CensoredLognormal
{
    /// <summary>
    /// The maximum-likelihood curve (so beta has the divisor n). A censored capacity is one that was survived. Weights are shares,
    /// and rows with one motion number are not independent. <see cref="FragilityFit.Exceedances"/> counts the failures, and
    /// <see cref="FragilityFit.Observed"/> holds the Kaplan-Meier estimate just after each. The status is
    /// <see cref="FitStatus.NoExceedances"/> when all are censored, <see cref="FitStatus.TooFew"/> with one failure, and
    /// <see cref="FitStatus.SingleIntensity"/> when all failures are equal and nothing survived more.
    /// </summary>
    public static FragilityFit Fit(IReadOnlyList<(double Capacity, bool Censored, double Weight, int? Motion)> capacities) =>
        Fit(new Sample(capacities.Select(row =>
            new Observation(Require.Positive(row.Capacity, "Capacity"), row.Censored ? 0 : 1) { Weight = row.Weight, Motion = row.Motion })));

    /// <summary>The fit to the capacities of an incremental analysis, with its misfit at the <paramref name="levels"/>.</summary>
    internal static FragilityFit FitIncremental(IReadOnlyList<Observation> capacities, IEnumerable<double> levels, ModelDraws? models)
    {
        FragilityFit fit = Fit(new Sample(capacities, models));
        return fit with { Misfit = MisfitAt(levels, capacities, fit.Curve, models) };
    }

    /// <summary>Compares a curve with the share that had failed by each level. Past the first censored capacity that share is not known.</summary>
    internal static Misfit? MisfitAt(IEnumerable<double> levels, IReadOnlyList<Observation> capacities, FragilityCurve? curve, ModelDraws? models = null)
    {
        double lastKnown = capacities.Where(row => row.State == 0).Select(row => row.Intensity).Append(double.PositiveInfinity).Min();
        double[] known = [.. levels.Where(level => level <= lastKnown)];
        if (curve is null || known.Length == 0)
        {
            return null;
        }

        IEnumerable<Observation> outcomes =
            from row in capacities
            from level in known
            select new Observation(level, row.Intensity <= level ? row.State : 0)
            {
                Weight = row.Weight,
                Motion = row.Motion,
                Scenario = row.Scenario,
                Model = row.Model,
            };
        return Misfit.OfOther(new Sample(outcomes, models), 1, curve);
    }

    /// <summary>State 1 is a failure at the intensity, and state 0 a survival of it.</summary>
    internal static FragilityFit Fit(Sample sample)
    {
        FragilityFit counts = sample.Describe(1);
        FragilityFit fit = counts with { Observed = KaplanMeier(sample), LowerBound = null, Evidence = counts.Exceedances };
        ClassCell[] cells = sample.Classify(state => state);
        if (fit.Exceedances < 2)
        {
            return fit with { Status = fit.Exceedances == 0 ? FitStatus.NoExceedances : FitStatus.TooFew };
        }

        (double lowestFailure, double highest) = (ClassCell.Extent(cells, 1, 1).Lowest, ClassCell.Extent(cells, 0, 1).Highest);
        if (highest - lowestFailure < 1e-12)
        {
            return fit with { Status = FitStatus.SingleIntensity };
        }

        // In z = a + b x the likelihood is concave.
        double slope = 2 / (highest - lowestFailure);
        if (NewtonSearch.Maximize(at => Evaluate(cells, at), [-slope * (lowestFailure + highest) / 2, slope]) is not { } parameters)
        {
            return fit with { Status = FitStatus.NotConverged };
        }

        Objective maximum = Evaluate(cells, parameters);
        ParameterCovariance covariance = sample.Design.Covariance(
            maximum.Curvature, (cell, amount, sum) => AddScore(cells[cell], parameters, amount, sum), measuredTerms: parameters.Length);
        double lnCapacities = sample.Cells.Sum(cell => cell.State * cell.Weight * Math.Log(cell.Intensity));
        double logLikelihood = maximum.Value / sample.Design.WeightScale - lnCapacities;
        return ProbitModel.Curve(parameters, 1, sample.Centre, covariance) is { } curve
            ? fit with { Status = FitStatus.Fitted, Curve = curve, LogLikelihood = logLikelihood, Fallback = covariance.Fallback }
            : fit with { Status = FitStatus.TooFew };
    }

    /// <summary>A survival of an intensity is still at risk when others fail at it. With no failure, there is one point at zero probability.</summary>
    internal static ObservedFraction[] KaplanMeier(Sample sample)
    {
        SampleCell[] cells = [.. sample.Cells.OrderBy(cell => cell.Intensity).ThenByDescending(cell => cell.State)];
        double[] atRisk = new double[cells.Length + 1];
        for (int i = cells.Length - 1; i >= 0; i--)
        {
            atRisk[i] = atRisk[i + 1] + cells[i].Weight;
        }

        List<ObservedFraction> steps = [];
        double surviving = 1;
        for (int i = 0; i < cells.Length; i++)
        {
            if (cells[i].State == 1)
            {
                surviving *= atRisk[i + 1] / atRisk[i];
                steps.Add(new ObservedFraction(cells[i].Intensity, 1 - surviving, cells[i].Analyses));
            }
        }

        return steps.Count > 0 ? [.. steps] : [new ObservedFraction(cells[^1].Intensity, 0, cells[^1].Analyses)];
    }

    private static Objective Evaluate(ClassCell[] cells, double[] at)
    {
        double value = 0;
        double[] gradient = new double[2];
        double[,] information = new double[2, 2];
        foreach (ClassCell cell in cells)
        {
            double z = at[0] + at[1] * cell.X;
            bool failed = cell.Class == 1;
            double hazard = failed ? 0 : new NormalPoint(z).DensityOverAbove;
            value += cell.Weight * (failed ? StandardNormal.LogPdf(z) + Math.Log(at[1]) : StandardNormal.LogCdf(-z));
            AddScore(cell, at, cell.Weight, gradient);
            SmallMatrix.AddOuter(information, [1, cell.X], cell.Weight * (failed ? 1 : hazard * (hazard - z)));
            information[1, 1] += failed ? cell.Weight / (at[1] * at[1]) : 0;
        }

        return new Objective(value, gradient, information);
    }

    private static void AddScore(ClassCell cell, double[] at, double amount, double[] sum)
    {
        double z = at[0] + at[1] * cell.X, byProbit = cell.Class == 1 ? -z : -new NormalPoint(z).DensityOverAbove;
        sum[0] += amount * byProbit;
        sum[1] += amount * (byProbit * cell.X + cell.Class / at[1]);
    }
}
