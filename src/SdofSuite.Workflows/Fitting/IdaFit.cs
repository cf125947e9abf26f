using SdofSuite.Fragility;
using SdofSuite.IO.Fitting;
using SdofSuite.Reports.Fitting;
using static SdofSuite.Workflows.FitOutput;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>Fits the intensities at which the records of incremental dynamic analyses reach each limit, or collapse.</summary>
internal static class IdaFit
{
    public static FitOutput Of(TableFit run)
    {
        JobContext context = run.Context;
        var layout = IdaLayout.Of(run.Table, Given(run.Job.Pairs).Choice<PairOrder>());
        IdaGroup[] groups = new IdaTable(run.Table, layout).Groups(run.Groups, Given(run.Job.EarlyEnd).Choice<EarlyEnd>());
        List<DemandLimit> all = run.Job.Limits?.Text is string list ? [.. DemandLimits.Read("--limits", list, layout.Demand, context.Inputs.Warnings)] : [];
        if (groups.Any(group => group.Records.Any(record => record.Collapses)))
        {
            double? largest = groups.SelectMany(group => group.Records).SelectMany(record => record.Runs).Max(run => run.Demand);
            context.Warn(DemandLimits.Unreached("--limits", all, largest, layout.Demand));
            all.Add(DemandLimits.CollapseBeside(all));
        }

        if (all.Count == 0)
        {
            throw new InputException("--limits", "no record collapses, so a curve needs a limit of the demand. Give some, as in --limits minor=1,major=2.5.");
        }

        (IdaGroup Group, DemandLimit Limit)[] wanted = [.. groups.SelectMany(group => all.Select(limit => (group, limit)))];
        NamedFit[] fits = run.FitEach(wanted, curve => curve.Group.Fit(curve.Limit).Widened(run.AddedUncertainty));
        var curveReport = new CurveReport(layout.Intensity.Name, layout.Intensity.Unit, run.Confidence)
        {
            AddedUncertainty = run.AddedUncertainty,
            Markers = "the Kaplan-Meier estimate where each record is known to have failed",
        };
        var report = new IdaReport(curveReport, FitTable.HeadingOf(layout.Demand.Name, layout.Demand.Unit), all);
        context.Warn([.. report.Warnings(groups), .. curveReport.Warnings(fits)]);
        FieldList[] curves = [.. fits.Zip(wanted, (fit, curve) => new FieldList([.. CurveFields.Of(fit, run.Confidence), CurveFields.Of(curve.Limit)]))];
        IEnumerable<FieldList> capacities = wanted.SelectMany(curve => CurveFields.Capacities(curve.Group, curve.Limit));
        return new FitOutput(
            layout.Intensity.Name,
            layout.Intensity.Unit,
            curves,
            report.Of(groups, fits),
            () => new JsonObject { ["curves"] = ToJson(curves), ["capacities"] = ToJson(capacities) },
            output => WriteTable(output, "capacities.csv", capacities))
        {
            Fits = fits,
        };
    }
}
