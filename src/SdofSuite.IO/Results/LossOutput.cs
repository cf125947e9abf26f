using System.Text.Json.Nodes;
using SdofSuite.Loss;

namespace SdofSuite.IO.Results;

/// <summary>
/// The JSON and CSV forms of curves and losses, in SI. Where a limit state has no curve, its own values and every cost are null,
/// and the cost of the states that do have curves is given as at_least.
/// </summary>
internal static class LossOutput
{
    private static readonly string[] StudyLabels = ["wall", "site", "level", "case"];

    public static JsonObject Curves(FragilitySet set) => new()
    {
        ["name"] = set.Name,
        ["source"] = set.Source,
        ["labels"] = new JsonObject(set.Labels.Select(label => KeyValuePair.Create(label.Key, (JsonNode?)label.Value))),
        ["status"] = StatusOf(set.IsComplete),
        ["intensity"] = set.Axis.Name,
        ["measure"] = set.Axis.Measure,
        ["period"] = set.Axis.Period,
        ["unit"] = set.Axis.Unit,
        ["limit_states"] = JsonOutput.List(set.Limits, limit => new JsonObject
        {
            ["name"] = limit.Name,
            ["status"] = StatusOf(limit),
            ["poorly_determined"] = limit.PoorlyDetermined,
            ["median"] = limit.Lognormal?.Median,
            ["beta"] = limit.Lognormal?.Beta,
        }),
    };

    public static JsonObject Json(IReadOnlyList<LossAssessment> results, IReadOnlyList<ComponentTotal> totals, SiteHazard? hazard) => new()
    {
        ["hazard"] = hazard is null ? null : new JsonObject
        {
            ["source"] = hazard.Source,
            ["intensity"] = hazard.Axis.Name,
            ["unit"] = hazard.Axis.Unit,
            ["levels"] = JsonOutput.List(hazard.Curve.Levels, level => level),
            ["annual_rates"] = JsonOutput.List(hazard.Curve.AnnualRates, rate => rate),
            ["integration"] = Names.Of(hazard.Integration),
            ["years"] = hazard.Years,
            ["lower_slope"] = hazard.Extended.LowerSlope,
            ["upper_slope"] = hazard.Extended.HasUpperTail ? hazard.Extended.UpperSlope : null,
        },
        ["results"] = JsonOutput.List(results, result => Json(result, hazard)),
        ["risk"] = JsonOutput.List(RiskRows(results), row => row.ToJson()),
        ["totals"] = JsonOutput.List(totals, total => WithCost(
            new JsonObject
            {
                ["name"] = total.Name,
                ["status"] = StatusOf(total.IsComplete),
                ["levels"] = JsonOutput.List(
                    total.MeanLosses, level => WithCost(new JsonObject { ["im"] = level.Intensity }, "mean_loss", level.Loss, total.IsComplete)),
            },
            "expected_annual_loss", total.AnnualLoss, total.IsComplete)),
    };

    /// <summary>The rows of risk.csv, one per set and limit state; none without a hazard.</summary>
    public static FieldList[] RiskRows(IReadOnlyList<LossAssessment> results) => [..
        from result in results
        from limit in result.WithTails?.Option.Limits ?? []
        select new FieldList([
            ("name", result.Set.Name),
            .. StudyLabels.Select(label => (label, (object?)result.Set.Labels.GetValueOrDefault(label))),
            .. RiskFields.Of(limit, result.Set.Confidence)])];

    /// <summary>A row per set, intensity and state, no damage included.</summary>
    public static void WriteMatrices(TextWriter destination, IReadOnlyList<LossAssessment> results) => CsvOutput.Write(
        destination, "name,intensity,unit,im,state,status,probability,exceedance,cost_ratio",
        from result in results
        from row in result.Matrix
        from state in Enumerable.Range(0, row.States.Count)
        let limit = state == 0 ? null : result.Set.Limits[state - 1]
        select new object?[]
        {
            result.Set.Name, result.Set.Axis.Name, result.Set.Axis.Unit, row.Intensity, limit?.Name ?? "none", limit is null ? null : StatusOf(limit),
            Known(limit, row.States[state]), limit is null ? 1 : Known(limit, row.Exceedances[state - 1]), limit is null ? 0 : limit.CostRatio,
        });

    public static void WriteCosts(TextWriter destination, IReadOnlyList<LossAssessment> results) => CsvOutput.Write(
        destination, "name,status,intensity,unit,im,mean_cost_ratio,mean_cost_ratio_at_least,mean_loss",
        from result in results
        from row in result.Matrix
        let set = result.Set
        let ratio = set.IsComplete ? row.MeanCostRatio : null
        select new object?[]
        {
            set.Name, StatusOf(set.IsComplete), set.Axis.Name, set.Axis.Unit, row.Intensity, ratio, row.MeanCostRatio, ratio * set.ReplacementCost,
        });

    public static void WriteRates(TextWriter destination, IReadOnlyList<LossAssessment> results, double years) => CsvOutput.Write(
        destination, "name,limit_state,status,annual_rate,years,probability_in_years,left_out_below,left_out_above,extrapolated",
        from result in results
        from limit in result.Set.Limits.Index()
        let rate = limit.Item.HasCurve ? result.Risk!.Rates[limit.Index] : null
        select new object?[]
        {
            result.Set.Name, limit.Item.Name, StatusOf(limit.Item), rate?.Value, years, rate is null ? null : Poisson.Probability(rate.Value, years),
            rate?.Below, rate?.Above, rate?.Extrapolated,
        });

    public static void WriteAnnualLosses(TextWriter destination, IReadOnlyList<LossAssessment> results) => CsvOutput.Write(
        destination,
        "name,status,expected_annual_loss_ratio,expected_annual_loss_ratio_at_least,expected_annual_loss,left_out_below,left_out_above,extrapolated,"
            + "expected_annual_loss_ratio_with_tails",
        from result in results
        let loss = result.Risk!.LossRatio
        let ratio = result.Set.IsComplete ? loss?.Value : null
        select new object?[]
        {
            result.Set.Name, StatusOf(result.Set.IsComplete), ratio, loss?.Value, ratio * result.Set.ReplacementCost,
            loss?.Below, loss?.Above, loss?.Extrapolated, result.Set.IsComplete ? result.WithTails?.LossRatio?.Total : null,
        });

    private static JsonObject Json(LossAssessment result, SiteHazard? hazard)
    {
        FragilitySet set = result.Set;
        JsonArray PerState(IReadOnlyList<double> values) =>
            JsonOutput.List(values.Index(), value => Known(set.Limits.ElementAtOrDefault(value.Index - 1), value.Item));
        JsonObject WithCosts(JsonObject fields, string ratioName, string lossName, double? ratio) =>
            WithCost(WithCost(fields, ratioName, ratio, set.IsComplete), lossName, ratio * set.ReplacementCost, set.IsComplete);

        JsonObject json = Curves(set);
        foreach ((int index, LimitCurve limit) in set.Limits.Index())
        {
            JsonNode fields = json["limit_states"]![index]!;
            AnnualValue? rate = limit.HasCurve ? result.Risk?.Rates[index] : null;
            fields["cost_ratio"] = limit.CostRatio;
            fields["annual_rate"] = rate?.Value;
            fields["probability_in_years"] = rate is null ? null : Poisson.Probability(rate.Value, hazard!.Years);
            AddRange(fields, rate);
        }

        json["replacement_cost"] = set.ReplacementCost;
        json["states"] = JsonOutput.List(set.Limits.Select(limit => limit.Name).Prepend("none"), name => name);
        json["matrix"] = JsonOutput.List(result.Matrix, row => WithCosts(
            new JsonObject
            {
                ["im"] = row.Intensity,
                ["exceedances"] = JsonOutput.List(set.Limits.Zip(row.Exceedances), pair => Known(pair.First, pair.Second)),
                ["probabilities"] = PerState(row.States),
            },
            "mean_cost_ratio", "mean_loss", row.MeanCostRatio));
        json["worst_state_in_years"] = result.Risk is null ? null : PerState(result.Risk.WorstStates);
        AddRange(WithCosts(json, "expected_annual_loss_ratio", "expected_annual_loss", result.Risk?.LossRatio?.Value), result.Risk?.LossRatio);
        return WithCost(json, "expected_annual_loss_ratio_with_tails", result.WithTails?.LossRatio?.Total, set.IsComplete);
    }

    private static JsonObject WithCost(JsonObject fields, string name, double? value, bool complete)
    {
        fields[name] = complete ? value : null;
        if (!complete)
        {
            fields[$"{name}_at_least"] = value;
        }

        return fields;
    }

    private static void AddRange(JsonNode fields, AnnualValue? value) =>
        (fields["left_out_below"], fields["left_out_above"], fields["extrapolated"]) = (value?.Below, value?.Above, value?.Extrapolated);

    /// <summary>A null limit stands for the state of no damage.</summary>
    private static double? Known(LimitCurve? limit, double value) => limit is { HasCurve: false } ? null : value;

    private static string StatusOf(bool complete) => complete ? "complete" : "incomplete";

    private static string StatusOf(LimitCurve limit) => limit.PoorlyDetermined ? "poorly_determined" : limit.Status == "" ? "given" : limit.Status;
}
