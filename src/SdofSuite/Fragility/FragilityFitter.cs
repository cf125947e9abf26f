using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>Lognormal fragility curves by maximum likelihood.</summary>
public static class FragilityFitter
{
    /// <summary>The curve for reaching the state <paramref name="limit"/> or a higher one, by Shinozuka's Bernoulli likelihood.</summary>
    public static FragilityFit FitLimit(IEnumerable<Observation> observations, int limit = 1) =>
        FitLimit(new Sample(observations), Require.Between(limit, 1, 100));

    /// <summary>Curves for the states 1 to <paramref name="limits"/> with one beta, so that they cannot cross (the ordered probit model).</summary>
    public static IReadOnlyList<FragilityFit> FitCommonBeta(IEnumerable<Observation> observations, int limits) =>
        FitCommonBeta(new Sample(observations), Require.Between(limits, 1, 100));

    internal static FragilityFit FitLimit(Sample sample, int limit)
    {
        FragilityFit fit = sample.Describe(limit);
        if (fit.Status != FitStatus.Fitted)
        {
            return fit;
        }

        SamplingDesign design = sample.Design;
        ClassCell[] cells = sample.Classify(state => state >= limit ? 1 : 0);
        (FitStatus status, double[]? parameters, ClassCell[] fitted) = Estimate(sample, cells, 1, mayPenalize: design.SizeIsKnown);
        if (parameters is null)
        {
            return fit with { Status = status };
        }

        bool separated = status == FitStatus.Penalized;
        if (ProbitModel.Curve(parameters, 1, sample.Centre, null) is not { } curve)
        {
            return fit with { Status = separated ? FitStatus.Separated : FitStatus.NotIncreasing };
        }

        var model = new ProbitModel(cells, 1);
        Objective maximum = model.Evaluate(parameters);
        Misfit? misfit = separated ? null : Misfit.Of(sample, limit, curve, fittedTerms: 2);

        // The expected information takes the curve to be right, which a pool of floors or models seldom is. The observed one does not.
        double[,] information = misfit is { Rejects: true } && design.HasSharedMotions
            ? maximum.Curvature
            : new FirthPenalty(fitted, FirthPenalty.ProbitInformation).ExpectedInformation(parameters);
        ScoreAdder scores = model.Scores(parameters);
        double reweighting = fitted[0].Weight / cells[0].Weight;
        ParameterCovariance? covariance = !design.SizeIsKnown ? null
            : separated ? design.CovarianceOfSeparated(information, (cell, amount, sum) => scores(cell, reweighting * amount, sum))
            : design.Covariance(information, scores, measuredTerms: sample.IsGraded ? parameters.Length : 0);
        return fit with
        {
            Status = status,
            Curve = ProbitModel.Curve(parameters, 1, sample.Centre, covariance),
            LogLikelihood = maximum.Value / design.WeightScale,
            GoodnessOfFit = separated || !design.SizeIsKnown ? null : GoodnessOfFit.Of(sample, limit, parameters),
            Misfit = misfit,
            UntestedGap = sample.Design.SizeIsKnown ? null : new StripeResiduals(sample, limit, curve, fittedTerms: 2).LargestGap,
            Fallback = covariance?.Fallback,
        };
    }

    internal static IReadOnlyList<FragilityFit> FitCommonBeta(Sample sample, int limits)
    {
        ClassCell[] cells = sample.Classify(state => Math.Min(state, limits));
        int[] classes = Rank(cells, limits);
        int thresholds = classes[^1];
        var fits = new FragilityFit[limits];
        for (int i = 0; i < limits; i++)
        {
            fits[i] = thresholds < 2 ? FitLimit(sample, i + 1) : sample.Describe(i + 1);
        }

        if (thresholds < 2 || !Array.Exists(fits, fit => fit.Status == FitStatus.Fitted))
        {
            return fits;
        }

        (FitStatus status, double[]? parameters, _) = Estimate(sample, cells, thresholds, mayPenalize: false);
        if (parameters is null)
        {
            return Array.ConvertAll(fits, fit => fit.Status == FitStatus.Fitted ? fit with { Status = status } : fit);
        }

        var model = new ProbitModel(cells, thresholds);
        Objective maximum = model.Evaluate(parameters);
        ParameterCovariance? covariance = sample.Design.SizeIsKnown ? sample.Design.Covariance(maximum.Curvature, model.Scores(parameters)) : null;
        for (int i = 0; i < limits; i++)
        {
            if (fits[i].Status == FitStatus.Fitted)
            {
                fits[i] = ProbitModel.Curve(parameters, classes[i] + 1, sample.Centre, covariance) is { } curve
                    ? fits[i] with
                    {
                        Curve = curve,
                        LogLikelihood = maximum.Value / sample.Design.WeightScale,
                        Misfit = Misfit.OfOther(sample, i + 1, curve, fittedTerms: 1),
                        Fallback = covariance?.Fallback,
                    }
                    : fits[i] with { Status = FitStatus.NotIncreasing };
            }
        }

        return fits;
    }

    /// <summary>Only the maximum-likelihood curve of a limit; null if there is none.</summary>
    internal static FragilityCurve? CurveOf(Sample sample, int limit) => sample.Describe(limit).Status == FitStatus.Fitted
        && Estimate(sample, sample.Classify(state => state >= limit ? 1 : 0), 1, mayPenalize: false).Parameters is { } parameters
            ? ProbitModel.Curve(parameters, 1, sample.Centre, null)
            : null;

    /// <summary>
    /// Only the curves, with a common beta, of the limits <paramref name="first"/> to <paramref name="last"/> under other weights of
    /// the sample's cells.
    /// </summary>
    internal static FragilityCurve?[] Refit(Sample sample, double[] weights, int first, int last)
    {
        var curves = new FragilityCurve?[last - first + 1];
        List<ClassCell> drawn = new(weights.Length);
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] > 0)
            {
                drawn.Add(new ClassCell(sample.Cells[i].X, Math.Clamp(sample.Cells[i].State - first + 1, 0, curves.Length), weights[i]));
            }
        }

        ClassCell[] cells = [.. drawn];
        int[] classes = Rank(cells, curves.Length);
        int thresholds = classes[^1];
        if (thresholds > 0 && Estimate(sample, cells, thresholds, mayPenalize: thresholds == 1).Parameters is { } parameters)
        {
            for (int i = 0; i < curves.Length; i++)
            {
                curves[i] = classes[i] >= 0 && classes[i] < thresholds ? ProbitModel.Curve(parameters, classes[i] + 1, sample.Centre, null) : null;
            }
        }

        return curves;
    }

    /// <summary>The cells come back with the weights that they were fitted under, which a penalty changes.</summary>
    private static (FitStatus Status, double[]? Parameters, ClassCell[] Cells) Estimate(Sample sample, ClassCell[] cells, int thresholds, bool mayPenalize)
    {
        (bool separated, bool falling) = ClassCell.Separation(cells, thresholds);
        if (falling || (separated && !mayPenalize))
        {
            return (separated ? FitStatus.Separated : FitStatus.NotIncreasing, null, cells);
        }

        cells = separated ? sample.ForPenalty(cells) : cells;
        var model = new ProbitModel(cells, thresholds);
        double[]? parameters = separated ? new FirthPenalty(cells, FirthPenalty.ProbitInformation).Maximize(model.Evaluate) : model.MaximizeLikelihood();
        return (parameters is null ? FitStatus.NotConverged : separated ? FitStatus.Penalized : FitStatus.Fitted, parameters, cells);
    }

    /// <summary>
    /// Turns each cell's state, from 0 to <paramref name="limits"/>, into its rank among those that occur, and returns the ranks. A state that never
    /// occurs has no threshold of its own: it takes the rank of the state below, so that its curve is that of the next state that does occur.
    /// </summary>
    private static int[] Rank(ClassCell[] cells, int limits)
    {
        int[] classes = new int[limits + 1];
        foreach (ClassCell cell in cells)
        {
            classes[cell.Class] = 1;
        }

        for (int state = 0, rank = -1; state <= limits; state++)
        {
            classes[state] = rank += classes[state];
        }

        foreach (ref ClassCell cell in cells.AsSpan())
        {
            cell = cell with { Class = classes[cell.Class] };
        }

        return classes;
    }
}
