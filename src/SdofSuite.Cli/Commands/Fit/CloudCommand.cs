using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Fragility;
using SdofSuite.IO;
using SdofSuite.IO.Fitting;
using SdofSuite.IO.Results;
using SdofSuite.IO.Tables;
using SdofSuite.Reports.Fitting;

namespace SdofSuite.Cli.Commands.Fit;

internal sealed class CloudCommand : AnalysesCommand
{
    private readonly Option<string> limits;
    private readonly Option<string> at;

    public CloudCommand() : base(
        "cloud",
        "Regress ln demand on ln im, with a logistic probability of collapse, and give a curve for each limit of the demand.",
        "fit cloud examples/cloud.csv --limits minor=5,major=20")
    {
        ColumnFlag("demand");
        ColumnFlag("collapsed", "If the optional column 'collapsed', of 0 and 1, has another name.");
        limits = Flag("--limits", "list", "Of the demand, in its unit: 5,20 or minor=5,major=20. Collapse exceeds them all, and gets a curve too.");
        at = Flag("--at", "list", "Intensities at which to give the model's own probabilities.");
    }

    protected override Fitted Fit(FitRequest request)
    {
        Invocation call = request.Call;
        IdaHeadings.RefuseIfWide(request.Table, "demand", "edp");
        var table = new CloudTable(request.Table);
        Column intensity = table.Design.Intensity;
        (CloudModel Model, double? LargestDemand)[] regressions = request.FitEach(request.Groups, group =>
            InputException.At(FitReport.Join(request.Table.Name, group.Name), () => Regress(table.Points(group.Rows))));
        CloudModel[] models = [.. regressions.Select(regression => regression.Model)];
        List<DemandLimit> all = call.Value(limits) is string list ? [.. DemandLimits.Read(limits.Name, list, table.Demand, call.Inputs.Warnings)] : [];
        if (all.Count == 0)
        {
            call.Warn("No limits of the demand were given, so they have no curves. Add them with --limits, as in --limits minor=5,major=20.");
        }

        if (models.Any(model => model.Collapses > 0))
        {
            double? largest = regressions.Max(regression => regression.LargestDemand);
            call.Inputs.Warnings.AddRange(DemandLimits.Unreached(limits.Name, all, largest, table.Demand));
            all.Add(DemandLimits.CollapseBeside(all));
        }

        double[] levels = IntensitiesAsked(call, intensity.Unit, all.Count);
        NamedCloud[] clouds = FitEach(
            request, [.. models.Index()], models.Length * all.Count, (model, bootstrap) => Fit(request.Groups[model.Index].Name, model.Item, all, bootstrap));
        call.Inputs.Warnings.AddRange(CloudReport.Warnings(clouds));
        var report = new CurveReport(intensity.Name, intensity.Unit, request.Confidence);
        WarnOf(request, report, [.. clouds.SelectMany(cloud => cloud.Fits)], [.. models.Select(model => model.Design)]);
        FieldList[] curves = [.. clouds.SelectMany(cloud => cloud.Fits.Zip(all, (fit, limit) =>
            new FieldList([.. CurveFields.Of(fit, request.Confidence), .. CurveFields.Of(cloud.Model, limit)])))];
        FieldList[] probabilities = [..
            from cloud in clouds
            from limit in all
            from level in levels
            select new FieldList([("name", limit.Name), ("group", cloud.Group), ("im", level), ("probability", cloud.Model.Probability(level, limit.Value))])];
        return new Fitted(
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
            });
    }

    private double[] IntensitiesAsked(Invocation call, string unit, int limitCount)
    {
        if (call.Value(at) is not string list)
        {
            return [];
        }

        string[] items = FitTable.Split(list);
        if (limitCount == 0 || items.Length == 0)
        {
            string reason = items.Length == 0 ? "its list is empty" : "there is no limit, and no collapse, to give a probability of";
            call.Warn($"{at.Name} changes nothing: {reason}.");
        }

        ColumnUnit.WarnOfBareNumbers(at.Name, items, unit, call.Inputs.Warnings);
        return [.. items.Select(item => ColumnUnit.Positive(at.Name, item, unit))];
    }

    private static (CloudModel, double?) Regress(CloudPoint[] points) => (CloudModel.Fit(points), points.Max(point => point.Demand));

    private static NamedCloud Fit(string? group, CloudModel model, List<DemandLimit> limits, Bootstrap? bootstrap)
    {
        double[] values = [.. limits.Select(limit => limit.Value)];
        FragilityFit[] fits = [.. values.Select(model.Summarize)];
        BootstrapCurves?[]? resampled = bootstrap?.Of(model, values, fits);
        return new NamedCloud(group, model, limits, [.. fits.Select((fit, i) => new NamedFit(group, limits[i].Name, fit, resampled?[i]))]);
    }
}
