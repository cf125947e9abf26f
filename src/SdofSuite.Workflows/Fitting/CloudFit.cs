using SdofSuite.Fragility;
using SdofSuite.IO.Fitting;
using SdofSuite.IO.Tables;
using SdofSuite.Reports.Fitting;
using static SdofSuite.Workflows.FitOutput;

namespace SdofSuite.Workflows;

/// <summary>Regresses ln demand on ln intensity, with a logistic probability of collapse.</summary>
internal static class CloudFit
{
    public static FitOutput Of(TableFit run)
    {
        JobContext context = run.Context;
        IdaHeadings.RefuseIfWide(run.Table, "demand", "edp");
        var table = new CloudTable(run.Table);
        Column intensity = table.Design.Intensity;
        (CloudModel Model, double? LargestDemand)[] regressions = run.FitEach(run.Groups, group =>
            InputException.At(FitReport.Join(run.Table.Name, group.Name), () => Regress(table.Points(group.Rows))));
        CloudModel[] models = [.. regressions.Select(regression => regression.Model)];
        List<DemandLimit> all = run.Job.Limits?.Text is string list ? [.. DemandLimits.Read("--limits", list, table.Demand, context.Inputs.Warnings)] : [];
        if (all.Count == 0)
        {
            context.Warn("No limits of the demand were given, so they have no curves. Add them with --limits, as in --limits minor=5,major=20.");
        }

        if (models.Any(model => model.Collapses > 0))
        {
            double? largest = regressions.Max(regression => regression.LargestDemand);
            context.Warn(DemandLimits.Unreached("--limits", all, largest, table.Demand));
            all.Add(DemandLimits.CollapseBeside(all));
        }

        double[] levels = IntensitiesAsked(run, intensity.Unit, all.Count);
        NamedCloud[] clouds = BootstrapFits.FitEach(
            run, [.. models.Index()], models.Length * all.Count, (model, bootstrap) => Fit(run, run.Groups[model.Index].Name, model.Item, all, bootstrap));
        context.Warn(CloudReport.Warnings(clouds));
        var report = new CurveReport(intensity.Name, intensity.Unit, run.Confidence) { AddedUncertainty = run.AddedUncertainty };
        BootstrapFits.WarnOf(run, report, [.. clouds.SelectMany(cloud => cloud.Fits)], [.. models.Select(model => model.Design)]);
        FieldList[] curves = [.. clouds.SelectMany(cloud => cloud.Fits.Zip(all, (fit, limit) =>
            new FieldList([.. CurveFields.Of(fit, run.Confidence), .. CurveFields.Of(cloud.Model, limit)])))];
        FieldList[] probabilities = [..
            from cloud in clouds
            from limit in all
            from level in levels
            select new FieldList([("name", limit.Name), ("group", cloud.Group), ("im", level), ("probability", cloud.Probability(level, limit))])];
        return new FitOutput(
            intensity.Name,
            intensity.Unit,
            curves,
            new CloudReport(report, FitTable.HeadingOf(table.Demand.Name, table.Demand.Unit)).Of(clouds, levels),
            () => new JsonObject
            {
                ["models"] = ToJson(clouds.Select(CurveFields.Of)),
                ["curves"] = ToJson(curves),
                ["probabilities"] = ToJson(probabilities),
            },
            output =>
            {
                WriteTable(output, "regression.csv", clouds.Select(CurveFields.Of));
                WriteTable(output, "probabilities.csv", probabilities);
            })
        {
            Fits = clouds.SelectMany(cloud => cloud.Fits),
        };
    }

    private static NamedCloud Fit(TableFit run, string? group, CloudModel model, List<DemandLimit> limits, Bootstrap? bootstrap)
    {
        double[] values = [.. limits.Select(limit => limit.Value)];
        FragilityFit[] fits = [.. values.Select(model.Summarize)];
        BootstrapCurves?[]? resampled = bootstrap?.Of(model, values, fits);
        NamedFit[] named = [.. fits.Select((fit, i) => new NamedFit(group, limits[i].Name, fit, resampled?[i]).Widened(run.AddedUncertainty))];
        return new NamedCloud(group, model, limits, named) { AddedUncertainty = run.AddedUncertainty };
    }

    private static double[] IntensitiesAsked(TableFit run, string unit, int limitCount)
    {
        JobContext context = run.Context;
        if (run.Job.At?.Text is not string list)
        {
            return [];
        }

        string[] items = FitTable.Split(list);
        if (limitCount == 0 || items.Length == 0)
        {
            string reason = items.Length == 0 ? "its list is empty" : "there is no limit, and no collapse, to give a probability of";
            context.Warn($"--at changes nothing: {reason}.");
        }

        ColumnUnit.WarnOfBareNumbers("--at", items, unit, context.Inputs.Warnings);
        return [.. items.Select(item => ColumnUnit.Positive("--at", item, unit))];
    }

    private static (CloudModel, double?) Regress(CloudPoint[] points) => (CloudModel.Fit(points), points.Max(point => point.Demand));
}
