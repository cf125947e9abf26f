namespace SdofSuite.IO.Fitting;

/// <summary>Incremental analyses with a column that names the records. A row is one run, or a whole record under headings that are levels.</summary>
internal sealed class RecordsInRows : IdaLayout
{
    private readonly Column motion;

    /// <summary>Empty where each row is a run.</summary>
    private readonly LevelHeading[] levels;

    public RecordsInRows(FitTable table, Column names, Column[] numbers) : base(table)
    {
        motion = table.Use("motion", names);
        Column[] others = [.. numbers.Where(column => column.Index != motion.Index)];
        LevelHeading[] headings = [.. table.Unused.Where(column => !IdaHeadings.IsAside(column)).Select(LevelHeading.Of).OfType<LevelHeading>()];
        bool hasRuns = table.IsRenamed("im") || headings.Length < Math.Min(2, others.Length);
        levels = hasRuns ? [] : headings;
        Collapsed = levels.Length > 0 ? null : table.FindExactly("collapsed", "collapse") ?? FindStatus(others);
        (Intensity, Demand) = levels.Length > 0 ? OfLevels() : OfRows(others);
    }

    /// <summary>The column that names the records, if there is one. Beside headings that are levels it is the first, whatever stands in the corner.</summary>
    public static Column? FindNames(FitTable table, Column[] numbers)
    {
        if (table.IsRenamed("motion"))
        {
            return table.Require("motion");
        }

        if (table.Unused.FirstOrDefault() is not { } first)
        {
            return null;
        }

        bool holdsLabels = table.Rows.Select(row => row[first.Index]).All(cell => !TableLayout.LooksNumeric(cell) || cell.All(char.IsAsciiDigit));
        bool isBesideLevels = holdsLabels && !table.IsRenamed("im") && LevelHeading.AreLevels([.. numbers.Where(column => column != first)]);
        return table.Unused.FirstOrDefault(IdaHeadings.NamesRecords) ?? (isBesideLevels ? first : null);
    }

    public override IEnumerable<(string Name, IdaCells[] Runs)> RecordsIn(IReadOnlyList<Row> rows)
    {
        IEnumerable<IdaCells> RunsIn(Row row) => levels.Length == 0
            ? [new IdaCells(row, Intensity, Demand)]
            : levels.Select(level => new IdaCells(row, level.Column, DemandsAt(level) with { Unit = Demand.Unit }, level.Intensity));
        return rows.Where(row => levels.Length == 0 || !IdaHeadings.IsAside(row[motion.Index]))
            .GroupBy(row => Source.Label(row, motion))
            .Select(own => (own.Key, own.SelectMany(RunsIn).ToArray()));
    }

    /// <summary>A column of words, some of which say that a run collapsed.</summary>
    private Column? FindStatus(Column[] columns)
    {
        bool IsStatus(Column column) => !Source.Table.HoldsNumbers(column) && Source.Rows.Any(row => CloudTable.IsCollapse(row[column.Index]));
        return Array.Find(columns, IsStatus) is { } status ? Source.Use("collapsed", status) : null;
    }

    private Column DemandsAt(LevelHeading level) => Source.Table.Columns[level.Column.Index] with { Name = "demand", Unit = "" };

    private (Column, Column) OfLevels()
    {
        SharesLevels = true;
        Description = "a row for each record, with the intensities as headings";
        Array.ForEach(levels, level => Source.Use("level", level.Column));
        Column intensity = InOneUnit("im", [.. levels.Select(level => level.Column)]);
        if (IdaHeadings.IsDemand(intensity with { Heading = "" }) || IdaHeadings.NamesDemand(motion))
        {
            throw new InputException(Source.Name, "the headings are demands, and a row for each record needs intensities there. "
                + "Transpose the table, so that the demands are in its first column and each record has a column of intensities.");
        }

        if (Source.Unused.FirstOrDefault(IdaHeadings.NamesIntensity) is { } unused)
        {
            Source.Warn($"the headings were taken as intensities, and the column {Names.Quote(unused.Heading)} was not used. "
                + "If they are factors on it, give a row for each run, with its own intensity.");
        }

        bool cornerTells = intensity.Unit == "" && IdaHeadings.IsIntensity(motion);
        Column[] demands = [.. levels.Select(level => Source.Measures.WithUnit(DemandsAt(level), Measured.Demand))];
        return (cornerTells ? IdaHeadings.Plain(motion) : intensity, Array.Find(demands, column => column.Unit != "") ?? demands[0]);
    }

    private (Column, Column) OfRows(Column[] columns)
    {
        Column Only(string name, Func<Column, bool> holds) => !Source.IsRenamed(name) && columns.Where(holds).ToArray() is [Column only]
            ? Source.Use(name, only)
            : Source.Require(name);
        Description = "a row for each run";
        return (AsIntensities(Only("im", IdaHeadings.IsIntensity)), AsDemands(Only("demand", IdaHeadings.IsDemand)));
    }
}
