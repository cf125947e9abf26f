namespace SdofSuite.IO.Fitting;

/// <summary>Which column of a record's pair comes first.</summary>
internal enum PairOrder
{
    ImFirst,
    DemandFirst,
}

/// <summary>The cells of one run. Where the levels are headings, the intensity is in none of the rows.</summary>
internal sealed record IdaCells(Row Row, Column Intensity, Column Demand, double? Level = null);

/// <summary>Where a table keeps each record's intensities and demands.</summary>
internal abstract class IdaLayout(FitTable table)
{
    /// <summary>Its name and unit are those of all the intensities.</summary>
    public Column Intensity { get; protected init; } = null!;

    /// <summary>Its name and unit are those of all the demands.</summary>
    public Column Demand { get; protected init; } = null!;

    /// <summary>The optional column that marks the collapses, in a table with a row for each run.</summary>
    public Column? Collapsed { get; protected init; }

    /// <summary>Whether all the records have one list of intensities, so that an empty cell belongs to a level.</summary>
    public bool SharesLevels { get; protected set; }

    /// <summary>Whether the table gives each record's intensity at one list of demands.</summary>
    public bool SharesDemands { get; protected set; }

    /// <summary>How the table was taken, for the user to check.</summary>
    public string Description { get; protected set; } = "";

    protected FitTable Source => table;

    public static IdaLayout Of(FitTable table, PairOrder? order)
    {
        Column[] numbers = [.. table.Unused.Where(column => HoldsResults(table, column) && !IdaHeadings.IsAside(column) && !CountsRows(table, column))];
        return order is null && RecordsInRows.FindNames(table, numbers) is { } names
            ? new RecordsInRows(table, names, numbers)
            : new RecordsInColumns(table, numbers, order);
    }

    public abstract IEnumerable<(string Name, IdaCells[] Runs)> RecordsIn(IReadOnlyList<Row> rows);

    protected Column AsIntensities(Column column) => table.Measures.WithUnit(IdaHeadings.Plain(column), Measured.Intensity);

    protected Column AsDemands(Column column) => table.Measures.WithUnit(IdaHeadings.Plain(column), Measured.Demand);

    protected InputException DifferentQuantities(Column one, Column other) => new(
        table.Name, $"the columns {Names.Quote(one.Heading)} and {Names.Quote(other.Heading)} hold different quantities. Give every record the same one.");

    /// <summary>A column that stands for several, in the first unit that any of them states.</summary>
    protected Column InOneUnit(string name, Column[] columns)
    {
        Column[] stating = Array.FindAll(columns, column => IdaHeadings.UnitOf(column) != "");
        string unit = stating.FirstOrDefault()?.Unit ?? "";
        if (Array.Find(stating, column => column.Unit != unit && ColumnUnit.Ratio(column.Unit, unit) is null) is { } other)
        {
            throw DifferentQuantities(stating[0], other);
        }

        if (unit != "" && columns.Except(stating).FirstOrDefault() is { } bare)
        {
            table.Warn($"column {bare.Index + 1} states no unit, and was taken in {unit} like {Names.Quote(stating[0].Heading)}. Give every column its unit.");
        }

        string[] names = [.. columns.Select(column => IdaHeadings.Plain(column).Name).Distinct()];
        return new Column(0, name, columns.Length > 1 && names is [{ Length: > 0 } common] ? common : name, unit);
    }

    /// <summary>A cell that only starts as a number counts too, so that its column is refused and not lost.</summary>
    private static bool HoldsResults(FitTable table, Column column) => table.Table.HoldsNumbers(column)
        || table.Rows.Any(row => row[column.Index] is [>= '0' and <= '9', ..] || CloudTable.IsCollapse(row[column.Index]));

    /// <summary>As the index of a data frame does, under no heading.</summary>
    private static bool CountsRows(FitTable table, Column column) => table.Table.HasHeadings && column is { Index: 0, Heading: "" }
        && (table.Rows.Index().All(row => row.Item[0] == $"{row.Index}") || table.Rows.Index().All(row => row.Item[0] == $"{row.Index + 1}"));
}
