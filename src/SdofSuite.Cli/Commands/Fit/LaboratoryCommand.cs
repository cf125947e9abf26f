using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Fragility.Capacities;
using SdofSuite.IO.Fitting;
using SdofSuite.IO.Results;
using SdofSuite.IO.Units;
using SdofSuite.Reports.Fitting;

namespace SdofSuite.Cli.Commands.Fit;

/// <summary>What `fit capacities` and `fit summaries` share: lognormal curves with their intervals, and t-tests between the groups.</summary>
internal abstract class LaboratoryCommand : FitCommand
{
    private readonly Option<string> significance;
    private readonly Option<string> added;

    protected LaboratoryCommand(string name, string description, string example, string table) : base(name, description, example, table)
    {
        significance = Flag("--significance", "fraction", "Of the tests; 0.05 by default.");
        added = Flag("--added-uncertainty", "beta", "A dispersion that the tests do not hold, added to beta as a root sum of squares; none by default.");
    }

    protected abstract (string Intensity, string Unit, NamedCapacities[] Sets) Read(FitRequest request, CapacityOptions options);

    protected override Fitted Fit(FitRequest request)
    {
        Invocation call = request.Call;
        var options = new CapacityOptions(
            request.Confidence, call.Quantity(significance, Quantity.Fraction(0.001, 0.5)) ?? 0.05, call.Quantity(added, Quantity.Number(0, 2)) ?? 0);
        (string intensity, string unit, NamedCapacities[] sets) = Read(request, options);
        MeanComparison[] pairs = MeanComparison.Pairs(sets);
        IEnumerable<FieldList> comparisons = pairs.Select(pair => CapacityFields.Of(pair, options.Significance));
        call.Inputs.Warnings.AddRange(CapacityReport.Warnings(sets));
        if (call.Value(significance) is not null && pairs.Length == 0 && sets.All(set => set.Fit.Summary is null))
        {
            call.Warn($"{significance.Name} changes nothing: the tests need two or more different values, with none censored.");
        }

        return new Fitted(
            intensity,
            unit,
            sets.Select(CapacityFields.Curve),
            CapacityReport.Of($"Fragility from {Name}", FitTable.HeadingOf(intensity, unit), sets, pairs),
            () => new JsonObject
            {
                ["groups"] = JsonOutput.List(sets, CapacityFields.ToJson),
                ["comparisons"] = ToJson(comparisons),
                ["significance"] = options.Significance,
            },
            output =>
            {
                WriteTable(output, "distributions.csv", sets.SelectMany(CapacityFields.Distributions));
                WriteTable(output, "positions.csv", sets.SelectMany(CapacityFields.Positions));
                WriteTable(output, "comparisons.csv", comparisons);
            });
    }
}
