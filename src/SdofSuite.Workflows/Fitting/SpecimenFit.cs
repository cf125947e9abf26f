using SdofSuite.Fragility.Capacities;
using SdofSuite.IO.Fitting;
using SdofSuite.IO.Tables;
using SdofSuite.Reports.Fitting;
using static SdofSuite.Workflows.FitOutput;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>Fits to laboratory specimens: their capacities, published summaries of them, or capacities that change with a covariate.</summary>
internal static class SpecimenFit
{
    public static FitOutput OfCapacities(TableFit run)
    {
        CapacityOptions options = ReadOptions(run);
        IdaHeadings.RefuseIfWide(run.Table, "capacity");
        (CapacityTable table, SpecimenSet[] sets) = ReadSpecimens(run, withCovariate: false);
        double largest = sets.SelectMany(set => set.Specimens).Max(row => row.Capacity.Value);
        double? top = run.Job.Upper?.Text is string text ? ColumnUnit.Parse("--upper", text, table.Unit) : null;
        if (top <= largest)
        {
            throw new InputException(
                "--upper", $"{Numbers.Brief(top.Value)} is not above the largest capacity, {Numbers.Brief(largest)}. Give a larger value.");
        }

        Lilliefors.Prepare(sets.Where(set => set.Specimens.All(row => !row.Capacity.Censored)).Select(set => set.Specimens.Count));
        NamedCapacities[] fits = run.FitEach(sets, set =>
            new NamedCapacities(set.Group, set.Name, CapacityFit.Of([.. set.Specimens.Select(row => row.Capacity)], options with { Upper = top })));
        if (top is not null && fits.All(set => set.Fit.Curve is null))
        {
            run.Context.Warn("--upper changes nothing: no distribution could be fitted.");
        }

        return Compare(run, options, table.Name, table.Unit, fits);
    }

    public static FitOutput OfSummaries(TableFit run)
    {
        CapacityOptions options = ReadOptions(run);
        var table = new SummaryTable(run.Table);
        return Compare(run, options, "capacity", table.Unit, table.Fits(run.Groups, options));
    }

    public static FitOutput OfSurface(TableFit run)
    {
        JobContext context = run.Context;
        (CapacityTable table, SpecimenSet[] sets) = ReadSpecimens(run, withCovariate: true);
        Column covariate = table.Covariate!;
        Flag window = Given(run.Job.Window);
        Flag step = Given(run.Job.Step);
        double? Width(Flag flag) => flag.Text is string text ? ColumnUnit.Positive(flag.Name, text, covariate.Unit) : null;
        double[]? sections = run.Job.At?.Text is string list ? [.. ColumnUnit.List("--at", list, covariate.Unit, context.Inputs.Warnings).Distinct()] : null;
        FragilitySurface[] surfaces = InputException.At("--step", () => FragilitySurface.Of(sets, Width(window), Width(step), sections));
        surfaces = [.. surfaces.Select(surface => surface with { AddedUncertainty = run.AddedUncertainty })];
        context.Warn(SurfaceReport.Warnings(surfaces));
        if (surfaces.All(surface => surface.Regression.Windows.Count == 0))
        {
            context.Warn(NamesGiven(window, step).Select(flag => $"{flag} changes nothing: only the regression has a window, and there is none."));
        }

        FieldList[] curves = [.. surfaces.SelectMany(surface => SurfaceFields.Curves(surface, covariate.Name))];
        return new FitOutput(
            table.Name,
            table.Unit,
            curves,
            new SurfaceReport(FitTable.HeadingOf(table.Name, table.Unit), FitTable.HeadingOf(covariate.Name, covariate.Unit), run.Confidence).Of(surfaces),
            () => new JsonObject
            {
                ["covariate"] = covariate.Name,
                ["covariate_unit"] = covariate.Unit,
                ["surfaces"] = JsonOutput.List(surfaces, SurfaceFields.ToJson),
                ["curves"] = ToJson(curves),
            },
            output =>
            {
                WriteTable(output, "surfaces.csv", surfaces.Select(SurfaceFields.Row));
                WriteTable(output, "windows.csv", surfaces.SelectMany(SurfaceFields.Windows));
            });
    }

    private static CapacityOptions ReadOptions(TableFit run) => new(
        run.Confidence,
        Given(run.Job.Significance).As(Quantity.Fraction(0.001, 0.5)) ?? 0.05,
        run.AddedUncertainty);

    private static (CapacityTable Table, SpecimenSet[] Sets) ReadSpecimens(TableFit run, bool withCovariate)
    {
        RepairMap? map = run.Job.Repairs switch
        {
            null => null,
            { Text: null } preset when Names.Same(preset.Name, "gulec") => RepairMap.Gulec,
            Source file => RepairMap.Read(run.Context.Open(file)),
        };
        var table = new CapacityTable(run.Table, map, withCovariate);
        return (table, table.Sets(run.Groups, smallestOnly: Given(run.Job.Method).Count(2) == 2));
    }

    /// <summary>Lognormal curves with their intervals, and t-tests between the groups.</summary>
    private static FitOutput Compare(TableFit run, CapacityOptions options, string intensity, string unit, NamedCapacities[] sets)
    {
        JobContext context = run.Context;
        MeanComparison[] pairs = MeanComparison.Pairs(sets);
        IEnumerable<FieldList> comparisons = pairs.Select(pair => CapacityFields.Of(pair, options.Significance));
        context.Warn(CapacityReport.Warnings(sets));
        if (run.Job.Significance is not null && pairs.Length == 0 && sets.All(set => set.Fit.Summary is null))
        {
            context.Warn("--significance changes nothing: the tests need two or more different values, with none censored.");
        }

        return new FitOutput(
            intensity,
            unit,
            sets.Select(CapacityFields.Curve),
            CapacityReport.Of($"Fragility from {run.Name}", FitTable.HeadingOf(intensity, unit), sets, pairs),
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
            })
        {
            LastColumns = [],
        };
    }
}
