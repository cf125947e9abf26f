using SdofSuite.Fragility.Capacities;

namespace SdofSuite.IO.Fitting;

/// <summary>Published statistics in place of specimens: a row for each group and damage state, with n, beta, and the median or its logarithm.</summary>
internal sealed class SummaryTable
{
    private readonly FitTable table;
    private readonly Column count;
    private readonly Column beta;
    private readonly Column centre;
    private readonly Column? state;
    private readonly bool logarithmic;

    public SummaryTable(FitTable table)
    {
        this.table = table;
        (count, beta, state) = (table.Require("n", "count"), table.Require("beta"), table.Find("state", "damage_state"));
        logarithmic = !table.IsRenamed("median") && table.Find("ln-median") is not null;
        centre = table.Require(logarithmic ? "ln-median" : "median");
    }

    public string Unit => centre.Unit;

    public NamedCapacities[] Fits(IEnumerable<RowGroup> groups, CapacityOptions options) => [..
        from rows in groups
        from named in rows.Rows.GroupBy(row => state is null ? "capacity" : table.Label(row, state))
        select new NamedCapacities(rows.Name, named.Key, CapacityFit.Of(Read(Only([.. named])), options))];

    private Row Only(Row[] rows) => rows is [Row first, Row second, ..]
        ? throw new InputException(table.Table.File.Place(second.Line), $"this row has the same group and state as line {first.Line}. "
            + "Tell them apart in the columns 'group' and 'state', or name yours with --group-column and --state-column.")
        : rows[0];

    private LognormalSummary Read(Row row)
    {
        double Within(Column column, double lowest, double highest, string advice)
        {
            double value = table.Table.Number(row, column);
            string problem = $"{row[column.Index]} is not from {Numbers.Brief(lowest)} to {Numbers.Brief(highest)}. {advice}";
            return value >= lowest && value <= highest ? value : throw new InputException(table.Table.Place(row, column), problem);
        }

        Within(count, 2, 1e6, "A beta needs at least two specimens.");
        return new LognormalSummary(
            (int)table.Whole(row, count, 1e6),
            logarithmic ? Within(centre, -200, 200, "Give the natural logarithm of the median.") : Math.Log(table.Positive(row, centre, "median")),
            Within(beta, 1e-6, 5, "Give the standard deviation of the natural logarithms, as a fraction."));
    }
}
