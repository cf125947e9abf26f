using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Fragility.Capacities;
using SdofSuite.IO;
using SdofSuite.IO.Fitting;
using SdofSuite.IO.Results;
using SdofSuite.IO.Tables;
using SdofSuite.Reports.Fitting;

namespace SdofSuite.Cli.Commands.Fit;

internal sealed class SurfaceCommand : FitCommand
{
    private readonly SpecimenFlags specimens;
    private readonly Option<string> window;
    private readonly Option<string> step;
    private readonly Option<string> at;

    public SurfaceCommand() : base(
        "surface",
        "Fit curves whose median and beta change with a covariate, such as mortar strength: by regression with a moving window, and by likelihood.",
        "fit surface examples/infills.csv --capacity-column cracking --covariate-column mortar --window 4 --step 2",
        "Table with the columns capacity and covariate. Optional columns: group, state, specimen, censored.")
    {
        specimens = new SpecimenFlags(this);
        ColumnFlag("covariate");
        window = Flag("--window", "width", "Of the moving window, in the unit of the covariate; a quarter of its range by default.");
        step = Flag("--step", "width", "By which the window moves; half its width by default.");
        at = Flag("--at", "list", "Values of the covariate at which to give curves; its lowest, middle and highest by default.");
    }

    protected override string LeadingColumn => "capacity";

    protected override string? WhyConfidenceIsIdle(Invocation call, Fitted fitted) =>
        WritesFiles(call) ? null : "only the figure of the median has a band. Add --out to draw it";

    protected override Fitted Fit(FitRequest request)
    {
        Invocation call = request.Call;
        (CapacityTable table, SpecimenSet[] sets) = specimens.Read(request, withCovariate: true);
        Column covariate = table.Covariate!;
        double? Width(Option<string> flag) => call.Value(flag) is string text ? ColumnUnit.Positive(flag.Name, text, covariate.Unit) : null;
        double[]? sections = call.Value(at) is string list ? [.. ColumnUnit.List(at.Name, list, covariate.Unit, call.Inputs.Warnings).Distinct()] : null;
        FragilitySurface[] surfaces = InputException.At(step.Name, () => FragilitySurface.Of(sets, Width(window), Width(step), sections));
        call.Inputs.Warnings.AddRange(SurfaceReport.Warnings(surfaces));
        if (surfaces.All(surface => surface.Regression.Windows.Count == 0))
        {
            call.Inputs.Warnings.AddRange(
                from flag in new[] { window, step }
                where call.Value(flag) is not null
                select $"{flag.Name} changes nothing: only the regression has a window, and there is none.");
        }

        FieldList[] curves = [.. surfaces.SelectMany(surface => SurfaceFields.Curves(surface, covariate.Name))];
        return new Fitted(
            table.Name,
            table.Unit,
            curves,
            new SurfaceReport(FitTable.HeadingOf(table.Name, table.Unit), FitTable.HeadingOf(covariate.Name, covariate.Unit), request.Confidence).Of(surfaces),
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
}
