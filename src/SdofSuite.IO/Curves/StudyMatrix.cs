using SdofSuite.Loss;

namespace SdofSuite.IO.Curves;

/// <summary>A study's damage.csv: the probabilities found on each stripe, which exist even where no curve could be fitted.</summary>
internal static class StudyMatrix
{
    public const string FileName = "damage.csv";

    public static bool Fits(Table table) => ((string[])["wall", "im", "state", "exceedance"]).All(name => table.Find(name) is not null);

    /// <summary><paramref name="fitted"/> are the sets of the fragility.csv beside it, which give the axis and the costs.</summary>
    public static FragilitySet[] Read(Table table, IReadOnlyList<FragilitySet> fitted)
    {
        (Column intensity, Column state, Column exceedance) = (table.Require(["im"]), table.Require(["state"]), table.Require(["exceedance"]));
        Dictionary<string, FragilitySet> sets = fitted.ToDictionary(set => set.Name);
        InputException Mismatch(Row row) =>
            new(table.File.Place(row.Line), "this does not match the fragility.csv beside it. Use both as the study wrote them.");

        FragilitySet Tabulate(IGrouping<string, Row> rows)
        {
            FragilitySet set = sets.GetValueOrDefault(rows.Key) ?? throw Mismatch(rows.First());
            IGrouping<double, Row>[] stripes = [.. rows.GroupBy(row => table.Number(row, intensity)).OrderBy(stripe => stripe.Key)];
            double Reached(IEnumerable<Row> stripe, LimitCurve limit) => table.Value(
                stripe.LastOrDefault(row => Names.Same(RowLabels.Text(row, state), limit.Name)) ?? throw Mismatch(stripe.First()),
                exceedance,
                Quantity.Fraction(0, 1));
            IEnumerable<LimitCurve> limits = set.Limits.Select(limit => new LimitCurve(limit.Name)
            {
                CostRatio = limit.CostRatio,
                Tabulated = [.. stripes.Select(stripe => Reached(stripe, limit))],
            });
            return set with
            {
                Source = table.File.Name,
                Limits = [.. limits],
                Levels = [.. stripes.Select(stripe => stripe.Key)],
                Supported = (stripes[0].Key, stripes[^1].Key),
            };
        }

        return [.. new RowLabels(table).Group(table.Rows).Select(Tabulate)];
    }
}
