using System.Text.RegularExpressions;
using SdofSuite.Fragility.Capacities;

namespace SdofSuite.IO.Fitting;

/// <summary>
/// The demands at which specimens reached damage states: one column of capacities with an optional column of states, or a column
/// for each state.
/// </summary>
internal sealed partial class CapacityTable
{
    private readonly FitTable table;
    private readonly Column[] columns;
    private readonly Column? censored;
    private readonly Column? state;
    private readonly Column? specimen;
    private readonly RepairMap? repairs;

    public CapacityTable(FitTable table, RepairMap? repairs, bool withCovariate)
    {
        (this.table, this.repairs) = (table, repairs);
        columns = [.. table.RequireSeveral("capacity").Select(column => table.Measures.WithUnit(column, Measured.Alone))];
        (censored, specimen) = (table.FindExactly("censored", "censor"), table.Find("specimen"));
        Covariate = withCovariate ? table.Require("covariate") : null;

        // A table that names each row's repair method needs no map.
        state = (repairs is null && !table.IsRenamed("state") ? table.Find("repair") : null) ?? table.Find("state", "damage_state");
        CheckColumns();
        RefuseStatisticsRows();
    }

    public Column? Covariate { get; }

    /// <summary>What the capacities measure.</summary>
    public string Name => columns is [Column only] ? only.Name : "capacity";

    public string Unit => columns[0].Unit;

    /// <summary>A set for each group and each state or repair method. <paramref name="smallestOnly"/> is Gulec's Method 2.</summary>
    public SpecimenSet[] Sets(IReadOnlyList<RowGroup> groups, bool smallestOnly)
    {
        if (smallestOnly && specimen is null && columns.Length == 1)
        {
            throw new InputException(
                "--method", "method 2 keeps each specimen's smallest value, but there is no column 'specimen'. Name yours with --specimen-column.");
        }

        if (smallestOnly && specimen is null && repairs is null)
        {
            table.Warn("--method 2 changes nothing: each row is a specimen of its own, with one value for each state. Add --repairs or --specimen-column.");
        }

        (string? Group, string Name, Specimen? Specimen)[] cells = [..
            from rows in groups
            from row in rows.Rows
            from column in columns
            from name in NamesOf(row, column)
            select (rows.Name, name, Read(row, column))];
        WarnOfGaps();
        string[] order = [.. repairs?.Repairs
            ?? (state is null ? columns.Select(column => column.Name) : Ordered(cells.ToLookup(cell => cell.Name, cell => cell.Specimen)))];
        SpecimenSet[] sets = [..
            from inGroup in cells.GroupBy(cell => cell.Group)
            from named in inGroup.GroupBy(cell => cell.Name).OrderBy(named => Array.IndexOf(order, named.Key))
            let all = named.Select(cell => cell.Specimen).OfType<Specimen>()
            select new SpecimenSet(inGroup.Key, named.Key, smallestOnly ? Specimen.Smallest(all) : [.. all])];
        if (sets.All(set => set.Specimens.Count == 0))
        {
            throw new InputException(table.Name, "there is nothing to fit: no row has all the values that are needed. Check the names of the columns.");
        }

        if (sets.SelectMany(set => set.Specimens.GroupBy(row => row.Label)).FirstOrDefault(rows => rows.Count() > 1) is { } repeated)
        {
            table.Warn($"a specimen such as {Names.Quote(repeated.Key)} has several values in one fit, and all were used (method 1). "
                + "If it is one specimen they are not independent, so the intervals are too narrow; --method 2 keeps only its smallest.");
        }

        return sets;
    }

    /// <summary>Numbered states go by their numbers, and others by their mean ln capacity, so that the order of the rows does not matter.</summary>
    private static IEnumerable<string> Ordered(ILookup<string, Specimen?> states) => (states.All(state => Digits().IsMatch(state.Key))
        ? states.OrderBy(state => Digits().Replace(state.Key, number => number.Value.PadLeft(10, '0')), StringComparer.OrdinalIgnoreCase)
        : states.OrderBy(state => state.OfType<Specimen>().Average(row => (double?)Math.Log(row.Capacity.Value)))).Select(state => state.Key);

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^(totals?|sum|mean|average|median|min(imum)?|max(imum)?|st(d|andard)?\.? ?dev(iation)?|c\.?o\.?v)[.:]?$", RegexOptions.IgnoreCase)]
    private static partial Regex Statistic();

    private void CheckColumns()
    {
        if (columns.Length > 1 && (censored ?? state) is { } single)
        {
            throw new InputException(table.Name, $"the column {Names.Quote(single.Heading)} cannot apply to several capacity columns. "
                + "Fit them one at a time, or remove it; a value that was survived can be written as >1.5.");
        }

        if (Array.Find(columns, column => column.Unit != columns[0].Unit) is { } other)
        {
            throw new InputException(
                table.Name, $"the columns {Names.Quote(columns[0].Heading)} and {Names.Quote(other.Heading)} state different units. Fit them one at a time.");
        }

        if (repairs is not null && state is null && columns.Length == 1)
        {
            throw new InputException("--repairs", "there is no column 'state' to map to repair methods. Name yours with --state-column.");
        }
    }

    /// <summary>
    /// A spreadsheet often ends in rows of statistics, which would pass for specimens. A label that recurs is a category, as of
    /// average mortar.
    /// </summary>
    private void RefuseStatisticsRows()
    {
        Column labels = specimen ?? table.Table.Columns[0];
        IEnumerable<IGrouping<string, Row>> suspects = table.Rows.Where(row => Statistic().IsMatch(row[labels.Index])).GroupBy(row => row[labels.Index]);
        if (suspects.FirstOrDefault(rows => labels == specimen || rows.Count() == 1) is { } found)
        {
            throw new InputException(
                table.Table.Place(found.First(), labels),
                    $"{Names.Quote(found.Key)} looks like a statistic of the specimens. Remove the row, or relabel it if it is one.");
        }
    }

    private void WarnOfGaps()
    {
        Column?[] needed = [.. columns, Covariate];
        foreach (Column column in needed.OfType<Column>())
        {
            if (table.Rows.Where(row => FitTable.IsMissing(row, column)).ToArray() is [Row first, ..] gaps)
            {
                table.Warn($"{gaps.Length} of {table.Rows.Count} rows have no value in {Names.Quote(column.Heading)} (the first on line {first.Line}), "
                    + "and were left out as not reported.");
            }
        }
    }

    private string[] NamesOf(Row row, Column column)
    {
        if (state is not null && row[state.Index] == "" && FitTable.IsMissing(row, column))
        {
            return [];
        }

        string name = state is null ? column.Name : table.Label(row, state);
        return repairs?.RepairsOf(name, state is null ? table.Name : table.Table.Place(row, state)) ?? [name];
    }

    /// <summary>Null where a value was not reported.</summary>
    private Specimen? Read(Row row, Column column)
    {
        if (FitTable.IsMissing(row, column) || (Covariate is not null && FitTable.IsMissing(row, Covariate)))
        {
            return null;
        }

        string cell = row[column.Index];

        // A comma in a marked value was not settled with the table's numbers, and may separate thousands. The cell is then refused as it stands.
        bool decimalCommas = table.Table.File.Tables.Decimal is DecimalMark mark ? mark == DecimalMark.Comma : table.Table.Separator != ',';
        bool isDoubtful = !decimalCommas && cell.Contains(',') && !TableLayout.LooksNumeric(column.Unit == "%" ? cell.TrimEnd('%') : cell);
        double value = isDoubtful ? table.Table.Number(row, column) : table.Measures.Number(MeasuredColumns.WithoutSurvivalMark(row, column), column);
        bool survived = cell[0] is '>' or '\u2265' || (censored is not null && row[censored.Index] != "" && table.YesOrNo(row, censored));
        return new Specimen(
            specimen is null || row[specimen.Index] == "" ? $"line {row.Line}" : row[specimen.Index],
            new Capacity(table.Positive(row, column, "capacity", value), survived),
            Covariate is null ? 0 : CovariateOf(row, Covariate));
    }

    private double CovariateOf(Row row, Column column) => table.Table.Number(row, column) is double value && Math.Abs(value) <= 1e30
        ? value
        : throw new InputException(table.Table.Place(row, column), $"{row[column.Index]} is too large for a covariate. Correct it.");
}
