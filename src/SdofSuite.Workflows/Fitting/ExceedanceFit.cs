using SdofSuite.Fragility;
using SdofSuite.IO.Fitting;
using SdofSuite.IO.Tables;
using SdofSuite.Reports.Fitting;
using static SdofSuite.Workflows.FitOutput;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>Fits by the likelihood of limits that were or were not reached.</summary>
internal static class ExceedanceFit
{
    public static FitOutput OfOutcomes(TableFit run)
    {
        OutcomeTable table = Open(run);
        IdaHeadings.RefuseIfWide(run.Table, "exceeded", "exceedances", "probability");
        return Fit(run, table, table.Outcomes(run.Groups), commonBeta: false);
    }

    public static FitOutput OfStates(TableFit run)
    {
        OutcomeTable table = Open(run);
        OutcomeSet[] sets = table.States(run.Groups, run.Job.Names is string list ? FitTable.Split(list) : null);
        if (run.Job.Separate && sets[0].Limits.Length == 1)
        {
            run.Context.Warn("--separate changes nothing: there is only one damage state.");
        }

        return Fit(run, table, sets, commonBeta: !run.Job.Separate);
    }

    private static OutcomeTable Open(TableFit run) => new(run.Table, Given(run.Job.Weights).Choice<WeightMeaning>());

    private static FitOutput Fit(TableFit run, OutcomeTable table, OutcomeSet[] sets, bool commonBeta)
    {
        JobContext context = run.Context;
        if (!sets.Any(HasData))
        {
            throw new InputException(run.Table.Name, "There is nothing to fit: no row has both a count and a weight above zero.");
        }

        FittedSet[] fitted = BootstrapFits.FitEach(
            run, sets, sets.Sum(set => set.Limits.Length), (set, bootstrap) => Fit(set, commonBeta, bootstrap));
        NamedFit Widened(NamedFit curve) => curve.Widened(run.AddedUncertainty);
        NamedFit[] curves = [.. fitted.SelectMany(set => set.Curves).Select(Widened)];
        NamedFit[] unweighted = table.Weights == WeightMeaning.Shares
            ? [.. run.FitEach(sets, set => Fit(WithEqualWeights(set), commonBeta, null)).SelectMany(set => set.Curves).Select(Widened)]
            : [];
        if (table.Weights is null && run.Job.Weights is not null)
        {
            context.Warn("--weights changes nothing: the table has no column 'weight'. Name yours with --weight-column.");
        }

        if (table.Weights == WeightMeaning.Counts && run.Job.Weights is null)
        {
            context.Warn("The weights are whole numbers, so they were taken as counts of analyses. "
                + "If they are shares of the hazard, add --weights shares: the uncertainty will differ.");
        }

        Column intensity = table.Design.Intensity;
        var report = new CurveReport(intensity.Name, intensity.Unit, run.Confidence) { AddedUncertainty = run.AddedUncertainty };
        IEnumerable<FittedSet> withBands = fitted.Where(set => set.Curves.Any(curve => curve.Fit.Curve?.Covariance is not null));
        BootstrapFits.WarnOf(run, report, curves, [.. withBands.Select(set => set.Design!)]);
        IEnumerable<FieldList> Fields(NamedFit[] list) => list.Select(curve => CurveFields.Of(curve, run.Confidence));
        string method = commonBeta
            ? "The curves of a group have one beta (the ordered probit model), so they cannot cross."
            : "Each curve is fitted by the Bernoulli likelihood.";
        return new FitOutput(
            intensity.Name,
            intensity.Unit,
            Fields([.. curves, .. unweighted]),
            report.Of($"Fragility from {run.Name}", method, curves, unweighted),
            () => new JsonObject
            {
                ["weights"] = table.Weights is WeightMeaning meaning ? Names.Of(meaning) : null,
                ["curves"] = ToJson(Fields(curves)),
                ["equal_weight_curves"] = ToJson(Fields(unweighted)),
            },
            output => output.Write("exceedance.csv", writer => table.WriteExceedances(writer, sets)))
        {
            Fits = curves,
        };
    }

    private static bool HasData(OutcomeSet set) => set.Observations.Any(row => row.Count > 0 && row.Weight > 0);

    private static OutcomeSet WithEqualWeights(OutcomeSet set) =>
        new(set.Group, [.. set.Limits.Select(name => $"{name}, equal weights")], [.. set.Observations.Select(row => row with { Weight = 1 })]);

    private static FittedSet Fit(OutcomeSet set, bool commonBeta, Bootstrap? bootstrap)
    {
        if (!HasData(set))
        {
            bootstrap?.Progress?.Invoke(bootstrap.Replicates);
            return new FittedSet(null, [.. set.Limits.Select(name => new NamedFit(set.Group, name, new FragilityFit { Status = FitStatus.TooFew }))]);
        }

        var sample = new Sample(set.Observations);
        IReadOnlyList<FragilityFit> fits = commonBeta
            ? FragilityFitter.FitCommonBeta(sample, set.Limits.Length)
            : [.. set.Limits.Select((_, i) => FragilityFitter.FitLimit(sample, i + 1))];
        BootstrapCurves?[]? resampled = bootstrap?.Of(sample, fits, commonBeta);
        return new FittedSet(sample.Design, [.. fits.Select((fit, i) => new NamedFit(set.Group, set.Limits[i], fit, resampled?[i]))]);
    }

    private sealed record FittedSet(SamplingDesign? Design, NamedFit[] Curves);
}
