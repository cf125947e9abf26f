namespace SdofSuite.IO.Fitting;

/// <summary>What a column of a fit measures, which says whose a unit is when the table states it for no column in particular.</summary>
internal enum Measured
{
    /// <summary>The table's only measured quantity.</summary>
    Alone,
    Intensity,
    Demand,
}

/// <summary>The units of a fit's intensities, demands and capacities. They may stand in a heading, in the cells, in a column of units or in a title.</summary>
internal sealed class MeasuredColumns(FitTable table)
{
    private readonly Lazy<TitleUnits> titles = new(() => new TitleUnits(table.Table));
    private readonly Dictionary<int, Column> unitsOf = [];

    private readonly Lazy<Column[]> unitColumns = new(() => [.. table.Unused.Where(column => HoldsUnits(table, column))]);

    /// <summary>The row without the sign in a cell such as ">1.5", which marks a value that was survived.</summary>
    public static Row WithoutSurvivalMark(Row row, Column column) => row[column.Index] is ['>' or '\u2265', .. string amount]
        ? row.With(column.Index, amount.Trim())
        : row;

    /// <summary>The column with the unit that its numbers are given in. That is the heading's, or else the first that a row or a title states.</summary>
    public Column WithUnit(Column column, Measured measured)
    {
        bool Suits(string unit) => measured == Measured.Alone || IsOfIntensity(unit) == (measured == Measured.Intensity);
        Column? units = Array.Find(unitColumns.Value, other => other.IsCalled($"{column.Name}_unit") || other.IsCalled($"{column.Name}_units"))
            ?? Array.Find(unitColumns.Value, other => Names.Fold(other.Heading) is "unit" or "units" && Suits(FirstCellOf(other)));
        if (units is not null)
        {
            unitsOf[column.Index] = table.Use("unit", units);
        }

        if (column.Unit != "")
        {
            return column;
        }

        if (table.Rows.FirstOrDefault(row => UnitIn(row, column) != "") is { } stating)
        {
            RefuseBareNumbers(column, stating);
            return column with { Unit = UnitIn(stating, column) };
        }

        string[] stated = titles.Value.For(subject => column.IsCalled(subject) || Names.Same(subject, $"{column.Name}s"), Suits);
        if (stated.Length > 1)
        {
            table.Warn($"the title states the units {string.Join(" and ", stated.Select(Names.Quote))}, and none was given to {Names.Quote(column.Heading)}. "
                + "Put its unit in its heading.");
        }

        return stated is [string only] ? titles.Value.Give(column, only) : column;
    }

    /// <summary>In the unit of a column from <see cref="WithUnit"/>.</summary>
    public double Number(Row row, Column column)
    {
        string own = UnitOfCell(row[column.Index]);
        string unit = own == "" ? UnitBeside(row, column) : own;

        // The table itself reads a percent sign that repeats the column's.
        bool isPlain = own == "" || (own == "%" && column.Unit == "%");
        double number = isPlain ? table.Table.Number(row, column) : NumberCells.Number(table.Table, row, column);
        if (unit == "" || unit == column.Unit)
        {
            return number;
        }

        return ColumnUnit.Ratio(unit, column.Unit) is double ratio
            ? Numbers.Tidy(number * ratio)
            : throw new InputException(
                table.Table.Place(row, column), $"this value is in {unit}, which cannot be converted to the column's {column.Unit}. Give them one unit.");
    }

    /// <summary>A column headed 'unit' may as well hold kinds of brick, or specimens called N and S.</summary>
    private static bool HoldsUnits(FitTable table, Column column)
    {
        if (Names.Fold(column.Heading).Split('_')[^1] is not ("unit" or "units"))
        {
            return false;
        }

        string[] cells = [.. table.Rows.Select(row => row[column.Index]).Where(cell => cell != "").Distinct()];
        string? known = Array.Find(cells, cell => cell.Length > 1 ? TitleUnits.IsUnit(cell) : cell is "g" or "m" or "%");
        string? unknown = Array.Find(cells, cell => !TitleUnits.IsUnit(cell));
        if (known is not null && unknown is not null)
        {
            table.Warn($"the column {Names.Quote(column.Heading)} has units such as {known}, but {Names.Quote(unknown)} is none that is known, "
                + "so no value was converted. Correct it.");
        }

        return known is not null && unknown is null;
    }

    private static bool IsOfIntensity(string unit) => (ColumnUnit.Ratio(unit, "g") ?? ColumnUnit.Ratio(unit, "m/s")) is not null;

    private static string UnitOfCell(string cell) => NumberCells.UnitIn(cell) is var unit && TitleUnits.IsUnit(unit) ? unit : "";

    private string FirstCellOf(Column column) => table.Rows.Select(row => row[column.Index]).First(cell => cell != "");

    private string UnitIn(Row row, Column column)
    {
        string own = UnitOfCell(WithoutSurvivalMark(row, column)[column.Index]);
        return own == "" ? UnitBeside(row, column) : own;
    }

    private string UnitBeside(Row row, Column column) => unitsOf.TryGetValue(column.Index, out Column? units) ? row[units.Index] : "";

    private void RefuseBareNumbers(Column column, Row stating)
    {
        bool IsBare(Row row) => UnitIn(row, column) == "" && TableLayout.LooksNumeric(row[column.Index]) && table.Table.Number(row, column) != 0;
        if (table.Rows.FirstOrDefault(IsBare) is { } bare)
        {
            throw new InputException(
                table.Table.Place(bare, column),
                $"{bare[column.Index]} has no unit, but line {stating.Line} has {Names.Quote(stating[column.Index])} in {UnitIn(stating, column)}. "
                    + "Give every number its unit, or put one in the heading.");
        }
    }
}
