using SdofSuite.Fragility;
using SdofSuite.Reports.Figures;

namespace SdofSuite.Reports.Fitting;

/// <summary>The tables, figures and warnings of fits to incremental analyses.</summary>
internal sealed record IdaReport(CurveReport CurveReport, string DemandLabel, IReadOnlyList<DemandLimit> Limits)
{
    private const int MostTraces = 100;
    private const int FewRecords = 7;

    public IEnumerable<string> Warnings(IEnumerable<IdaGroup> groups) => FitWarnings.Summarized(groups, group => group.Group ?? "", group =>
    [
        group.Records.Count < FewRecords
            ? $"With only {Format.Counted(group.Records.Count, "record")}, the dispersions and confidence bands are rough. Use {FewRecords} or more."
            : null,
        Limits.FirstOrDefault(limit => group.Records.Any(record => record.StartsPast(limit))) is { } early
            ? $"{group.Records.Count(record => record.StartsPast(early))} of {group.Records.Count} records have reached '{early.Name}' at their lowest "
                + "intensity, so their capacities are extrapolated. Add lower intensities, or check the unit of the limit."
            : null,
    ]);

    public FitReport Of(IReadOnlyList<IdaGroup> groups, IReadOnlyList<NamedFit> curves)
    {
        int assumed = groups.Sum(group => group.Records.Count(record => record.CollapseIsAssumed));
        string method = "Each curve is the censored lognormal fit to the lowest intensities at which the records reach its limit. "
            + "A collapse places that intensity only between two levels."
            + (assumed > 0 ? $" The runs of {Format.Counted(assumed, "record")} end early with no mark, which was taken as a collapse." : "");
        FitReport report = CurveReport.Of("Fragility from incremental analyses", method, curves, []);
        return report with { Figures = report.Figures.Concat(groups.Where(group => group.Records.Count > 0).Select(Traces)) };
    }

    private Figure Traces(IdaGroup group, int index)
    {
        using var chart = new Chart(FitReport.Join("Incremental curves", group.Group), DemandLabel, CurveReport.AxisLabel);
        List<(double Demand, double Intensity)> standing = [], lastStanding = [];
        foreach (IdaRecord record in group.Records.Take(MostTraces))
        {
            (double, double)[] trace = [(0, 0), .. record.Runs.TakeWhile(run => run.Demand is not null).Select(run => (run.Demand!.Value, run.Intensity))];
            chart.Line(trace, Chart.Background, "single records", width: 1);
            standing.AddRange(trace);
            lastStanding.AddRange(record.Collapses ? [trace[^1]] : []);
        }

        if (lastStanding.Count > 0)
        {
            chart.Points(lastStanding, Chart.Black, "last run before collapse", open: true, size: 3);
        }

        double top = 1.05 * Math.Max(standing.Max(point => point.Intensity), group.Records[0].Runs[0].Intensity);
        (int Index, DemandLimit Limit)[] finite = [.. Limits.Index().Where(entry => double.IsFinite(entry.Item.Value))];
        foreach ((int series, DemandLimit limit) in finite)
        {
            chart.Line([(limit.Value, 0), (limit.Value, top)], series, limit.Name, width: 1.5f);
        }

        // A record on the verge of collapse can reach any demand, and would squeeze the rest against the axis.
        double[] demands = [.. standing.Select(point => point.Demand).Order()];
        double right = finite.Select(entry => entry.Limit.Value).Append(Math.Min(demands[^1], 3 * demands[demands.Length * 9 / 10])).Max();
        chart.Limits(0, right > 0 ? 1.05 * right : 1, 0, top);
        return chart.Draw(FitReport.FigureName("ida", index, group.Group), $"The records as they were read, up to {MostTraces} of them, and the limits.");
    }
}
