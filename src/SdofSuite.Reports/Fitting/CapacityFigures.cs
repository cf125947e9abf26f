using SdofSuite.Fragility;
using SdofSuite.Fragility.Capacities;
using SdofSuite.Reports.Figures;
using static SdofSuite.Reports.Fitting.FitWords;

namespace SdofSuite.Reports.Fitting;

/// <summary>Curves from capacities: each group's damage states, each state's groups, and each sample with its four families.</summary>
internal sealed record CapacityFigures(string AxisLabel)
{
    private const string Probability = "Probability of exceedance";
    private const int MostPointsDrawn = 500;

    public IEnumerable<Figure> Of(IReadOnlyList<NamedCapacities> sets)
    {
        NamedCapacities[] fitted = [.. sets.Where(set => set.Fit.Curve is not null)];
        bool severalStates = fitted.DistinctBy(set => set.Name).Count() > 1, severalGroups = fitted.DistinctBy(set => set.Group).Count() > 1;
        foreach ((int index, IGrouping<string, NamedCapacities> state) in fitted.GroupBy(set => set.Name).Index().Where(_ => severalGroups))
        {
            foreach ((int part, NamedCapacities[] some) in state.Chunk(FitReport.MostSeries).Index())
            {
                yield return Curves($"groups {index + 1} {part + 1} {state.Key}", $"Fragility by group, {state.Key}", some, set => set.Group!);
            }
        }

        bool byState = severalStates || !severalGroups;
        foreach ((int index, IGrouping<string?, NamedCapacities> group) in fitted.GroupBy(set => set.Group).Index().Where(_ => byState))
        {
            yield return Curves(FitReport.FigureName("fragility", index, group.Key), FitReport.Join("Fragility", group.Key), [.. group], set => set.Name);
        }

        foreach ((int index, NamedCapacities set) in fitted.Index().Where(entry => entry.Item.Fit.Ranking.Count > 0))
        {
            yield return Families(fitted.Length == 1 ? "distributions" : FitReport.FigureName("distributions", index, set.Group, set.Name), set);
        }
    }

    private static IEnumerable<(double, double)> Thinned(CapacityFit fit) =>
        fit.Positions.Where((_, i) => i % (fit.Positions.Count / MostPointsDrawn + 1) == 0);

    /// <summary>The 98% point, or the largest value; but neither a wild beta nor an outlier may squeeze the data against the axis.</summary>
    private static double Reach(CapacityFit fit)
    {
        double tail = fit.Curve!.Median * Math.Exp(Math.Min(2.05 * fit.TotalBeta!.Value, 3));
        return fit.Positions is [.., var largest] ? Math.Clamp(tail, Math.Min(1.05 * largest.Value, 1.3 * tail), 1.5 * largest.Value) : 1.1 * tail;
    }

    private static string PositionsOf(NamedCapacities[] sets, double right)
    {
        int hidden = sets.Sum(set => set.Fit.Positions.Count(point => point.Value > right));
        string censoring = sets.Any(set => set.Fit.Censored > 0) ? ", or the Kaplan-Meier estimate where values are censored" : "";
        return sets.All(set => set.Fit.Positions.Count == 0)
            ? ""
            : $" Points are at Blom's positions{censoring}.{(hidden > 0 ? $" Beyond the axis: {hidden}." : "")}";
    }

    private Figure Curves(string name, string title, NamedCapacities[] sets, Func<NamedCapacities, string> label)
    {
        const int MostBands = 5;
        CapacityOptions options = sets[0].Fit.Options;
        double right = sets.Max(set => Reach(set.Fit));

        // Half the points follow the curve's own scale, so that an early state is smooth beside a late one.
        double[] Levels(NamedCapacities set) => [.. Steps(0, right).Union(Steps(0, Reach(set.Fit))).Order()];
        using var chart = new Chart(sets.Length <= MostBands ? $"{title}, with {Percent(options.Confidence)} confidence band" : title, AxisLabel, Probability);
        foreach ((int series, NamedCapacities set) in sets.Index())
        {
            double[] levels = Levels(set);
            LognormalIntervals intervals = set.Fit.Intervals!;
            if (sets.Length <= MostBands)
            {
                chart.Band(Band(levels, intervals.Band), series);
            }

            chart.Line(levels.Select(level => (level, set.Fit.Curve!.Probability(level))), series, label(set));
            if (set.Fit.Positions.Count > 0)
            {
                chart.Points(Thinned(set.Fit), series, label(set), size: 6);
            }
        }

        foreach ((int series, NamedCapacities set) in sets.Index().Where(_ => options.AddedUncertainty > 0))
        {
            var widened = new FragilityCurve(set.Fit.Curve!.Median, set.Fit.TotalBeta!.Value);
            chart.Line(Levels(set).Select(level => (level, widened.Probability(level))), series, dashed: true, width: 1.5f);
        }

        chart.Limits(0, right, -0.02, 1.02);
        string dashes = options.AddedUncertainty > 0 ? "; dashed with the added uncertainty" : "";
        string bands = sets.Length <= MostBands ? " A band is the envelope of the curves at the ends of the intervals of the median and beta." : "";
        return chart.Draw(name, $"Lognormal curves{dashes}.{bands}{PositionsOf(sets, right)}");
    }

    private Figure Families(string name, NamedCapacities set)
    {
        double right = Reach(set.Fit);
        using var chart = new Chart(FitReport.Join("Fitted distributions", set.Group, set.Name), AxisLabel, Probability);
        chart.Points(Thinned(set.Fit), Chart.Black, "specimens", open: true, size: 3);
        foreach (RankedDistribution ranked in set.Fit.Ranking)
        {
            CapacityDistribution distribution = ranked.Distribution;
            chart.Line(
                Steps(0, right).Select(level => (level, distribution.Probability(level))), (int)distribution.Family,
                $"{ranked.Rank}. {CapacityReport.NameOf(distribution.Family)}", dashed: ranked.Rank > 1);
        }

        chart.Limits(0, right, -0.02, 1.02);
        return chart.Draw(name, $"The families, numbered by falling likelihood.{PositionsOf([set], right)}");
    }
}
