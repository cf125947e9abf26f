using System.Globalization;
using SdofSuite.Loss;
using SdofSuite.Reports.Risk;

namespace SdofSuite.Reports;

/// <summary>The tables and sentences of a loss calculation, shared by the terminal and the report.</summary>
internal static class LossSummary
{
    private const string NoCurve = "no curve";
    private const string OnlyInRisk = "Extend the hazard curve if you can: the answer and risk.csv assume a tail for that, and rates.csv leaves it out.";

    public static string RangeKey => "Left out: below the hazard's first level, estimated by continuing its slope down to a tenth of that level; "
        + "above its last level, at most. Both are shares of the value.";

    public static string Intensity(CurveAxis axis, double value) => $"{Format.Number(value / axis.Display.Size, 4)} {axis.Display.Name}".TrimEnd();

    public static string Percent(double fraction) => fraction is > 0 and < 1e-5 ? "<0.001%" : Format.Percent(fraction);

    public static string Describe(SiteHazard hazard)
    {
        HazardCurve curve = hazard.Curve;
        string above = curve.AnnualRates[^1] == 0 ? "none is stronger"
            : hazard.Integration == HazardIntegration.Openquake ? "as in OpenQuake, so are stronger ones"
            : "stronger ones count as if at the last level";
        return $"Each set's own rates are over the hazard as it was given: {hazard.Axis.Name} from {Intensity(hazard.Axis, curve.Levels[0])} "
            + $"(exceeded {Rate(curve.AnnualRates[0])} times a year) "
            + $"to {Intensity(hazard.Axis, curve.Levels[^1])} ({Rate(curve.AnnualRates[^1])}). Weaker shaking is left out; {above}.";
    }

    /// <summary>Each limit state's curve and cost, with its annual rate if there is a hazard.</summary>
    public static TextTable Limits(LossAssessment result, SiteHazard? hazard)
    {
        FragilitySet set = result.Set;
        double years = hazard?.Years ?? 0;
        string[] rateHeadings = hazard is null
            ? []
            : ["Annual rate", "Return period (yr)", $"P in {Format.Number(years, 6)} yr", "Left out below", "Left out above"];
        string[] RateCells(AnnualValue rate) =>
            [Rate(rate.Value), rate.Value > 1e-9 ? Amount(1 / rate.Value) : ">1e9", Percent(Poisson.Probability(rate.Value, years)), .. LeftOut(rate)];
        return new TextTable(
            ["Limit state", "Median", "Beta", .. set.CostRatios is null ? [] : (string[])["Cost ratio"], .. rateHeadings],
            set.Limits.Select((limit, index) => (string[])
            [
                limit.Name,
                limit.Lognormal is { } curve ? Intensity(set.Axis, curve.Median) + (limit.PoorlyDetermined ? $" ({limit.Remark})" : "")
                    : limit.HasCurve ? "tabulated" : $"{NoCurve} ({limit.Remark})",
                limit.Lognormal is null ? "" : Format.Fixed(limit.Lognormal.Beta, 3),
                .. set.CostRatios is null ? [] : new[] { Percent(limit.CostRatio!.Value) },
                .. limit.HasCurve && result.Risk is { } risk ? RateCells(risk.Rates[index]) : rateHeadings.Select(_ => ""),
            ]));
    }

    /// <summary>A state just before one with no curve holds that one's share too, so its probability is an upper bound.</summary>
    public static TextTable Matrix(LossAssessment result)
    {
        FragilitySet set = result.Set;
        string Probability(double value, int state) => set.Limits.ElementAtOrDefault(state - 1) is { HasCurve: false }
            ? NoCurve
            : (set.Limits.ElementAtOrDefault(state) is { HasCurve: false } ? "<= " : "") + Format.Fixed(value, 4);
        int costColumns = set.CostRatios is null ? 0 : set.ReplacementCost is null ? 1 : 2;
        return new TextTable(
            [set.Axis.Label, "none", .. set.Limits.Select(limit => limit.Name), .. ((string[])["Mean cost ratio", "Mean loss"]).Take(costColumns)],
            result.Matrix.Select(row => (string[])
            [
                Format.Number(row.Intensity / set.Axis.Display.Size, 4), .. row.States.Select(Probability),
                .. new[] { $"{Format.Fixed(100 * row.MeanCostRatio ?? 0, 2)}%", Amount(row.MeanCostRatio * set.ReplacementCost ?? 0) }
                    .Take(costColumns).Select(cost => AtLeast(set.IsComplete, cost)),
            ]));
    }

    /// <summary>Null if no result has both a hazard and cost ratios.</summary>
    public static TextTable? AnnualLosses(IReadOnlyList<LossAssessment> results)
    {
        (FragilitySet Set, AnnualValue Loss, RiskIntegral Whole)[] costed = [..
            from result in results
            where result.Risk?.LossRatio is not null
            select (result.Set, result.Risk!.LossRatio!, result.WithTails!.LossRatio!.Value)];
        int moneyColumns = costed.Any(entry => entry.Set.ReplacementCost is not null) ? 1 : 0;
        return costed.Length == 0 ? null : new TextTable(
            ["Curves", "Expected annual loss ratio", .. Enumerable.Repeat("Expected annual loss", moneyColumns), "From the tails", "Ratio without them"],
            costed.Select(entry => (string[])
            [
                entry.Set.Name, AtLeast(entry.Set.IsComplete, Format.Percent(entry.Whole.Total)),
                .. Enumerable.Repeat(
                    entry.Set.ReplacementCost is double cost ? AtLeast(entry.Set.IsComplete, Amount(cost * entry.Whole.Total)) : "", moneyColumns),
                RiskWords.Share(entry.Whole.TailShare), AtLeast(entry.Set.IsComplete, Format.Percent(entry.Loss.Value)),
            ]));
    }

    public static TextTable Total(ComponentTotal total) => new(
        [total.Axis.Label, "Mean loss"],
        total.MeanLosses.Select(level => (Name: Format.Number(level.Intensity / total.Axis.Display.Size, 4), level.Loss))
            .Concat(total.AnnualLoss is double annual ? [("Expected per year", annual)] : [])
            .Select(row => new[] { row.Name, AtLeast(total.IsComplete, Amount(row.Loss)) }));

    /// <summary>What casts doubt on one result, without its name.</summary>
    public static IEnumerable<string?> Warnings(LossAssessment result)
    {
        const double Notable = 0.05;
        FragilitySet set = result.Set;
        AnnualValue[] values = result.Risk is { } risk
            ? [.. risk.Rates.Where((_, index) => set.Limits[index].HasCurve).Append(risk.LossRatio).OfType<AnnualValue>()]
            : [];
        bool Matters(Func<AnnualValue, double> part) => values.Any(value => part(value) > Notable * value.Value) && set.Limits.Any(limit => limit.HasCurve);
        bool isExtrapolated = result.WithTails is { } whole
            && whole.Option.Limits.Select(limit => limit.Estimate.Integral).Append(whole.LossRatio).Any(integral => integral?.ExtrapolatedShare > Notable);
        string? supported = set.Supported is var (lowest, highest) ? $"{Intensity(set.Axis, lowest)} to {Intensity(set.Axis, highest)}" : null;
        bool IsOutside(MatrixRow row) => row.Intensity < set.Supported?.Lowest * (1 - 1e-6) || row.Intensity > set.Supported?.Highest * (1 + 1e-6);
        return
        [
            set.CurvesCross() ? "the curves cross. There the milder is raised to the more severe, so that no probability is negative." : null,
            set.Limits.Any(limit => limit.Tabulated?[^1] < limit.Tabulated?[0]) ? "damage falls as the intensity rises. List the states mildest first." : null,
            FallingCost(set),
            Matters(value => value.Below)
                ? $"shaking below the hazard's first level may add over 5% to a rate or the loss. {OnlyInRisk}"
                : null,
            Matters(value => value.Above) ? $"shaking above the hazard's last level may add over 5% to a rate or the loss. {OnlyInRisk}" : null,
            isExtrapolated ? $"over 5% of a rate or the loss comes from outside the {supported} that the curves rest on." : null,
            set.Held is null && result.Matrix.Any(IsOutside) ? $"the matrix is extrapolated outside the {supported} that the curves rest on." : null,
        ];
    }

    private static string? FallingCost(FragilitySet set) =>
        set.Limits.Zip(set.Limits.Skip(1)).FirstOrDefault(pair => pair.Second.CostRatio < pair.First.CostRatio) is ({ } milder, { } worse)
            ? $"a more severe state costs less than a milder one: {worse.Name}, at {Percent(worse.CostRatio!.Value)}, "
                + $"comes after {milder.Name}, at {Percent(milder.CostRatio!.Value)}. Check the order of the states and of the costs."
            : null;

    private static string AtLeast(bool complete, string value) => complete ? value : $">= {value}";

    private static string Rate(double rate) => rate is > 0 and < 0.01 ? rate.ToString("0.00e0", CultureInfo.InvariantCulture) : Format.Number(rate);

    private static string Amount(double value) => value switch
    {
        > 0 and < 0.001 => "<0.001",
        >= 1000 => Format.Count(Math.Round(value)),
        _ => Format.Number(value),
    };

    private static string[] LeftOut(AnnualValue value) => [.. new[] { value.Below, value.Above }.Select(part =>
        part <= 0.001 * value.Value ? (part == 0 ? "0" : "<0.1%") : part > 9.9 * value.Value ? ">990%" : $"{Format.Number(100 * part / value.Value, 2)}%")];
}
