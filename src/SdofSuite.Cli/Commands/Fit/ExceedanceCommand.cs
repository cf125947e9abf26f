using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Fragility;
using SdofSuite.IO;
using SdofSuite.IO.Fitting;
using SdofSuite.IO.Results;
using SdofSuite.IO.Tables;
using SdofSuite.IO.Text;
using SdofSuite.Reports.Fitting;

namespace SdofSuite.Cli.Commands.Fit;

/// <summary>What `fit outcomes` and `fit states` share: the likelihood of limits that were or were not reached.</summary>
internal abstract class ExceedanceCommand : AnalysesCommand
{
    private readonly Option<string> weights;

    protected ExceedanceCommand(string name, string description, string example) : base(name, description, example) =>
        weights =
            Flag("--weights", "counts|shares", "What the weights mean. By default whole numbers are counts of analyses, and others are shares of the hazard.");

    /// <summary>Scripts rely on these two commands giving one set of curves for a table, whatever its other columns are called.</summary>
    protected override bool GroupsUnasked => false;

    protected abstract (OutcomeSet[] Sets, bool CommonBeta) Read(FitRequest request, OutcomeTable table);

    protected override Fitted Fit(FitRequest request)
    {
        Invocation call = request.Call;
        var table = new OutcomeTable(request.Table, call.Choice<WeightMeaning>(weights));
        (OutcomeSet[] sets, bool commonBeta) = Read(request, table);
        if (!sets.Any(HasData))
        {
            throw new InputException(request.Table.Name, "There is nothing to fit: no row has both a count and a weight above zero.");
        }

        FittedSet[] fitted = FitEach(request, sets, sets.Sum(set => set.Limits.Length), (set, bootstrap) => Fit(set, commonBeta, bootstrap));
        NamedFit[] curves = [.. fitted.SelectMany(set => set.Curves)];
        NamedFit[] unweighted = table.Weights == WeightMeaning.Shares
            ? [.. request.FitEach(sets, set => Fit(WithEqualWeights(set), commonBeta, null)).SelectMany(set => set.Curves)]
            : [];
        if (table.Weights is null && call.Value(weights) is not null)
        {
            call.Warn($"{weights.Name} changes nothing: the table has no column 'weight'. Name yours with --weight-column.");
        }

        if (table.Weights == WeightMeaning.Counts && call.Value(weights) is null)
        {
            call.Warn("The weights are whole numbers, so they were taken as counts of analyses. "
                + "If they are shares of the hazard, add --weights shares: the uncertainty will differ.");
        }

        Column intensity = table.Design.Intensity;
        var report = new CurveReport(intensity.Name, intensity.Unit, request.Confidence);
        WarnOf(request, report, curves, [.. fitted.Where(set => set.Curves.Any(curve => curve.Fit.Curve?.Covariance is not null)).Select(set => set.Design!)]);
        IEnumerable<FieldList> Fields(NamedFit[] list) => list.Select(curve => CurveFields.Of(curve, request.Confidence));
        string method = commonBeta
            ? "The curves of a group have one beta (the ordered probit model), so they cannot cross."
            : "Each curve is fitted by the Bernoulli likelihood.";
        return new Fitted(
            intensity.Name,
            intensity.Unit,
            Fields([.. curves, .. unweighted]),
            report.Of($"Fragility from {Name}", method, curves, unweighted),
            () => new JsonObject
            {
                ["weights"] = table.Weights is WeightMeaning meaning ? Names.Of(meaning) : null,
                ["curves"] = ToJson(Fields(curves)),
                ["equal_weight_curves"] = ToJson(Fields(unweighted)),
            },
            output => output.Write("exceedance.csv", writer => table.WriteExceedances(writer, sets)));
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
