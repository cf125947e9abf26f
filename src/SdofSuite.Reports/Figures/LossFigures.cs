using SdofSuite.Loss;
using SdofSuite.Reports.Risk;

namespace SdofSuite.Reports.Figures;

/// <summary>Sets of curves, alone and side by side, with their damage states, costs and hazard.</summary>
internal static class LossFigures
{
    /// <summary>As many as there are colours.</summary>
    public const int MostSets = 7;

    private const int Steps = 200;

    /// <summary>The figures that compare sets, for the first of them that share an axis; then the hazard.</summary>
    public static IEnumerable<Figure> Overview(IReadOnlyList<FragilitySet> sets, SiteHazard? hazard)
    {
        FragilitySet[] drawn = [.. sets.Where(set => set.Limits.Any(limit => limit.HasCurve))];
        FragilitySet[] alike = [.. drawn.Where(set => IsAlike(set.Axis, drawn[0].Axis)).Take(MostSets)];
        if (alike.Length > 1)
        {
            yield return Comparison(alike, "mildest", set => 0);
        }

        if (alike.Length > 1 && alike.Any(set => set.Limits.Count > 1 && set.Limits[^1].HasCurve))
        {
            yield return Comparison(alike, "most severe", set => set.Limits.Count - 1);
        }

        if (alike.Where(set => set.CostRatios is not null).ToArray() is [_, ..] costed)
        {
            yield return Costs(costed);
        }

        if (hazard is not null)
        {
            yield return RiskFigures.Hazard(hazard.Extended, hazard.Axis.Label, hazard.Axis.Display.Size, drawn is [var first, ..] ? first.Span : null);
        }
    }

    /// <summary>Points mark the probabilities at <paramref name="marked"/>, or at the levels of tabulated curves.</summary>
    public static Figure Curves(string name, FragilitySet set, IReadOnlyList<double> marked)
    {
        using var chart = new Chart(set.Name, set.Axis.Label, "Probability of exceedance");
        double right = marked.Append(set.Span.Highest).Max();
        foreach ((int index, LimitCurve limit) in set.Limits.Index())
        {
            Trace(chart, set, right, level => set.Curves(level)[index], index, limit.Name, limit, marked);
        }

        return Finish(chart, set.Axis, right, 1, name, $"The curves of {set.Name}, from {set.Source}.");
    }

    /// <summary>Each bar is drawn up to its exceedance, over the milder one, so what shows of it is the state's probability.</summary>
    public static Figure States(string name, LossAssessment result)
    {
        FragilitySet set = result.Set;
        using var chart = new Chart(set.Name, set.Axis.Label, "Probability of each state, stacked");
        foreach ((int index, LimitCurve limit) in set.Limits.Index().Where(limit => limit.Item.HasCurve))
        {
            string label = set.Limits.ElementAtOrDefault(index + 1) is { HasCurve: false } ? $"{limit.Name} or worse" : limit.Name;
            chart.Bars(result.Matrix.Select((row, position) => ((double)position, row.Exceedances[index])), index, label, 0.7);
        }

        int every = 1 + (result.Matrix.Count - 1) / 12;
        chart.Categories([.. result.Matrix.Select((row, position) => position % every == 0 ? Format.Number(row.Intensity / set.Axis.Display.Size) : "")]);
        chart.Limits(-0.6, result.Matrix.Count - 0.4, 0, 1.02);
        return chart.Draw(name, $"The damage probability matrix of {set.Name}. The gap above a bar is the probability of no damage.");
    }

    private static bool IsAlike(CurveAxis a, CurveAxis b) =>
        (a.Measure, a.Unit, a.Period, a.Location == "floor") == (b.Measure, b.Unit, b.Period, b.Location == "floor");

    /// <summary>Of alike axes, leaving out what they do not share.</summary>
    private static CurveAxis Common(FragilitySet[] sets) =>
        sets.All(set => set.Axis == sets[0].Axis) ? sets[0].Axis : sets[0].Axis with { Location = "", IsTarget = false };

    private static Figure Comparison(FragilitySet[] sets, string which, Func<FragilitySet, int> limitOf)
    {
        using var chart = new Chart($"The {which} limit state", Common(sets).Label, "Probability of exceedance");
        double right = sets.Max(set => set.Supported?.Highest ?? (set with { Limits = [set.Limits[limitOf(set)]] }).Reach(0, 2)?.Highest ?? set.Span.Highest);
        foreach ((int series, FragilitySet set) in sets.Index())
        {
            LimitCurve limit = set.Limits[limitOf(set)];
            Trace(chart, set, right, level => set.Curves(level)[limitOf(set)], series, $"{set.Name}, {limit.Name}", limit, []);
        }

        return Finish(chart, Common(sets), right, 1, $"compare {which}", $"The {which} limit state of each set. Sources may define their states differently.");
    }

    private static Figure Costs(FragilitySet[] sets)
    {
        using var chart = new Chart("Mean damage cost ratio", Common(sets).Label, "Repair cost / replacement cost (%)");
        double right = sets.Max(set => set.Span.Highest), top = 0;
        foreach ((int series, FragilitySet set) in sets.Index())
        {
            double Cost(double level) => 100 * set.MeanCostRatio(level)!.Value;
            Trace(chart, set, right, Cost, series, set.IsComplete ? set.Name : $"{set.Name}, at least", null, []);
            top = Math.Max(top, set.Levels.Append(EndOf(set, right)).Max(Cost));
        }

        return Finish(chart, Common(sets), right, top > 0 ? 1.03 * top : 1, "cost-ratio", "The sum over the damage states of probability times cost ratio.");
    }

    /// <summary>A curve stops at the highest intensity that it rests on.</summary>
    private static double EndOf(FragilitySet set, double right) => Math.Min(right, set.Supported?.Highest ?? right);

    /// <summary>A limit state with no curve still gets its entry in the legend.</summary>
    private static void Trace(
        Chart chart, FragilitySet set, double right, Func<double, double> value, int series, string label, LimitCurve? limit, IReadOnlyList<double> marked)
    {
        if (limit is { HasCurve: false })
        {
            chart.Points([], series, $"{label}: no curve", open: true);
            return;
        }

        (double, double) At(double level) => (level / set.Axis.Display.Size, value(level));
        double end = EndOf(set, right);
        bool poor = limit is { PoorlyDetermined: true };
        label += poor ? ": poorly determined" : "";
        double[] corners = [.. set.Levels, set.NoDamageBelow * (1 - 1e-9), set.NoDamageBelow];
        chart.Line(Enumerable.Range(0, Steps + 1).Select(step => end * step / Steps).Union(corners).Order().Select(At), series, label, dashed: poor);
        if (marked.Concat(set.Levels).ToArray() is [_, ..] levels)
        {
            chart.Points(levels.Select(At), series, label);
        }
    }

    private static Figure Finish(Chart chart, CurveAxis axis, double right, double top, string name, string caption)
    {
        chart.Limits(0, 1.03 * right / axis.Display.Size, -0.02 * top, 1.02 * top);
        return chart.Draw(name, caption);
    }
}
