using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Fragility;
using SdofSuite.IO;
using SdofSuite.IO.Fitting;
using SdofSuite.IO.Results;
using SdofSuite.IO.Text;
using SdofSuite.Reports.Fitting;

namespace SdofSuite.Cli.Commands.Fit;

internal sealed class IdaCommand : FitCommand
{
    private readonly Option<string> limits;
    private readonly Option<string> pairs;
    private readonly Option<string> earlyEnd;

    public IdaCommand() : base(
        "ida",
        "Fit curves to incremental dynamic analyses, from the intensity at which each record reaches a limit of the demand, or collapses.",
        "fit ida examples/ida.csv --limits minor=1,major=2.5",
        "Table with a column of intensities and one of demands for each record, or a pair of columns for each, or the columns motion, im and demand.")
    {
        ColumnFlag("im", "The column of intensities that the records share, if its heading does not say so.");
        ColumnFlag("demand", "The column of demands, in a table with a row for each run, or with each record's intensities at shared demands.");
        ColumnFlag("motion", "The column that names the records, in a table with a row for each run or for each record.");
        ColumnFlag("collapsed", "If the optional column 'collapsed', which marks the runs that did, has another name.");
        limits = Flag("--limits", "list", "Of the demand, in its unit: 1,2.5 or minor=1,major=2.5. Collapse exceeds them all, and gets a curve too.");
        pairs = Flag("--pairs", "im-first|demand-first", "Each record has two columns, in this order. By default the headings tell.");
        earlyEnd = Flag("--early-end", "collapsed|survived", "What became of a record whose demands end early; collapsed, unless others are marked so.");
    }

    protected override string LeadingColumn => "im";

    protected override FitTable Open(TextFile text, IReadOnlyDictionary<string, string> renamed) =>
        new(text, renamed, IdaHeadings.Leading(text) ?? LeadingColumn);

    protected override Fitted Fit(FitRequest request)
    {
        Invocation call = request.Call;
        var layout = IdaLayout.Of(request.Table, call.Choice<PairOrder>(pairs));
        IdaGroup[] groups = new IdaTable(request.Table, layout).Groups(request.Groups, call.Choice<EarlyEnd>(earlyEnd));
        List<DemandLimit> all = call.Value(limits) is string list ? [.. DemandLimits.Read(limits.Name, list, layout.Demand, call.Inputs.Warnings)] : [];
        if (groups.Any(group => group.Records.Any(record => record.Collapses)))
        {
            double? largest = groups.SelectMany(group => group.Records).SelectMany(record => record.Runs).Max(run => run.Demand);
            call.Inputs.Warnings.AddRange(DemandLimits.Unreached(limits.Name, all, largest, layout.Demand));
            all.Add(DemandLimits.CollapseBeside(all));
        }

        if (all.Count == 0)
        {
            throw new InputException(limits.Name, "no record collapses, so a curve needs a limit of the demand. Give some, as in --limits minor=1,major=2.5.");
        }

        (IdaGroup Group, DemandLimit Limit)[] wanted = [.. groups.SelectMany(group => all.Select(limit => (group, limit)))];
        NamedFit[] fits = request.FitEach(wanted, curve => curve.Group.Fit(curve.Limit));
        var curveReport = new CurveReport(layout.Intensity.Name, layout.Intensity.Unit, request.Confidence)
        {
            Markers = "the Kaplan-Meier estimate where each record is known to have failed",
        };
        var report = new IdaReport(curveReport, FitTable.HeadingOf(layout.Demand.Name, layout.Demand.Unit), all);
        call.Inputs.Warnings.AddRange([.. report.Warnings(groups), .. curveReport.Warnings(fits)]);
        FieldList[] curves = [.. fits.Zip(wanted, (fit, curve) => new FieldList([.. CurveFields.Of(fit, request.Confidence), CurveFields.Of(curve.Limit)]))];
        IEnumerable<FieldList> capacities = wanted.SelectMany(curve => CurveFields.Capacities(curve.Group, curve.Limit));
        return new Fitted(
            layout.Intensity.Name,
            layout.Intensity.Unit,
            curves,
            report.Of(groups, fits),
            () => new JsonObject { ["curves"] = ToJson(curves), ["capacities"] = ToJson(capacities) },
            output => WriteTable(output, "capacities.csv", capacities));
    }
}
