using SdofSuite.IO.Tables;
using SdofSuite.IO.Text;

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
internal sealed class IdaLayout
{
    private readonly FitTable table;
    private readonly List<(string Name, Column Intensity, Column Demand)> records = [];

    /// <summary>Names each row's record, unless the records have columns.</summary>
    private readonly Column? motion;

    private readonly (Column Column, double Intensity)[] levels = [];

    public IdaLayout(FitTable table, PairOrder? order)
    {
        this.table = table;
        Column[] free = [.. table.Unused];
        Column[] filled = [.. free.Where(HoldsResults)];
        Column[] numbers = [.. filled.Where(column => !IdaHeadings.IsAside(column) && !CountsRows(column))];
        motion = order is not null ? null : table.IsRenamed("motion") ? table.Require("motion") : Array.Find(free, IdaHeadings.NamesRecords);
        if (motion is not null)
        {
            table.Use("motion", motion);
            Column[] others = [.. numbers.Where(column => column != motion)];
            levels = others.All(column => TableLayout.LooksNumeric(column.Name)) && !table.IsRenamed("im") ? [.. others.Select(LevelOf)] : [];
            Collapsed = levels.Length > 0 ? null : table.FindExactly("collapsed", "collapse");
            (Intensity, Demand) = levels.Length > 0 ? OfLevels() : OfRows(others);
        }
        else
        {
            (Intensity, Demand) = (order ?? OrderOf(numbers)) is { } pairs ? OfPairs(numbers, pairs) : OfSharedColumn(numbers);
        }
    }

    /// <summary>Its name and unit are those of all the intensities.</summary>
    public Column Intensity { get; }

    /// <summary>Its name and unit are those of all the demands.</summary>
    public Column Demand { get; }

    /// <summary>The optional column of 0 and 1 in a table with a row for each run.</summary>
    public Column? Collapsed { get; }

    /// <summary>Whether all the records have one list of intensities, so that an empty cell belongs to a level.</summary>
    public bool SharesLevels { get; private set; }

    /// <summary>Whether the table gives each record's intensity at one list of demands.</summary>
    public bool SharesDemands { get; private set; }

    /// <summary>How the table was taken, for the user to check.</summary>
    public string Description { get; private set; } = "";

    public IEnumerable<(string Name, IdaCells[] Runs)> RecordsIn(IReadOnlyList<Row> rows)
    {
        if (motion is null)
        {
            return records.Select(record => (record.Name, rows.Select(row => new IdaCells(row, record.Intensity, record.Demand)).ToArray()));
        }

        IEnumerable<IdaCells> RunsIn(Row row) => levels.Length == 0
            ? [new IdaCells(row, Intensity, Demand)]
            : levels.Select(level => new IdaCells(row, Intensity, Demand with { Index = level.Column.Index, Heading = level.Column.Heading }, level.Intensity));
        return rows.Where(row => levels.Length == 0 || !IdaHeadings.IsAside(Column.From(0, row[motion.Index], "")))
            .GroupBy(row => table.Label(row, motion))
            .Select(own => (own.Key, own.SelectMany(RunsIn).ToArray()));
    }

    private static PairOrder? OrderOf(Column[] columns)
    {
        // One of a pair may bear only its record's name, so it is enough that the other says what it holds.
        bool Alternate(int intensity) => columns.Chunk(2).All(pair => pair.Length == 2
            && !IdaHeadings.IsDemand(pair[intensity]) && !IdaHeadings.IsIntensity(pair[1 - intensity])
            && (IdaHeadings.IsIntensity(pair[intensity]) || IdaHeadings.IsDemand(pair[1 - intensity])));
        return columns.Length < 4 ? null : Alternate(0) ? PairOrder.ImFirst : Alternate(1) ? PairOrder.DemandFirst : null;
    }

    /// <summary>A cell that only starts as a number counts too, so that its column is refused and not lost.</summary>
    private bool HoldsResults(Column column) => table.Table.HoldsNumbers(column)
        || table.Rows.Any(row => row[column.Index] is [>= '0' and <= '9', ..] || CloudTable.IsCollapse(row[column.Index]));

    /// <summary>As the index of a data frame does, under no heading.</summary>
    private bool CountsRows(Column column) => table.Table.HasHeadings && column is { Index: 0, Heading: "" }
        && (table.Rows.Index().All(row => row.Item[0] == $"{row.Index}") || table.Rows.Index().All(row => row.Item[0] == $"{row.Index + 1}"));

    private (Column Column, double Intensity) LevelOf(Column column) =>
        Numbers.TryParse(column.Name.Replace(',', '.'), out double level) && level >= 0
            ? (table.Use("level", column), level)
            : throw new InputException(table.Name, $"the heading {Names.Quote(column.Heading)} is not an intensity. Give one of zero or more.");

    private (Column, Column) OfLevels()
    {
        SharesLevels = true;
        Description = "a row for each record, with the intensities as headings";
        return (InOneUnit("im", [.. levels.Select(level => level.Column)]), new Column(0, "demand", "demand", ""));
    }

    private (Column, Column) OfRows(Column[] columns)
    {
        Column Only(string name, Func<Column, bool> holds) => !table.IsRenamed(name) && columns.Where(holds).ToArray() is [Column only]
            ? table.Use(name, only)
            : table.Require(name);
        Description = "a row for each run";
        return (IdaHeadings.Plain(Only("im", IdaHeadings.IsIntensity)), IdaHeadings.Plain(Only("demand", IdaHeadings.IsDemand)));
    }

    private (Column, Column) OfPairs(Column[] columns, PairOrder order)
    {
        if (columns.Length == 0 || columns.Length % 2 == 1)
        {
            throw new InputException(table.Name, $"{columns.Length} columns hold numbers, and cannot be taken in pairs. Remove any that is not a record's.");
        }

        int intensity = order == PairOrder.ImFirst ? 0 : 1;
        Column[][] pairs = [.. columns.Chunk(2)];
        foreach ((Column[] pair, string name) in pairs.Zip(NamesOf(pairs, 1 - intensity)))
        {
            records.Add((name, table.Use("pair", pair[intensity]), table.Use("pair", pair[1 - intensity])));
        }

        Description = $"a pair of columns for each record, with the {(intensity == 0 ? "intensity" : "demand")} first";
        return (InOneUnit("im", [.. records.Select(record => record.Intensity)]), InOneUnit("demand", [.. records.Select(record => record.Demand)]));
    }

    /// <summary>From the headings, or else from a row of names above them, or else by number.</summary>
    private string[] NamesOf(Column[][] pairs, int demand)
    {
        Row[] above = [.. RowSplitter.Split(table.Table.File).Rows.TakeWhile(row => row.Line < table.Rows[0].Line)];
        IEnumerable<string[]> candidates =
        [
            [.. pairs.Select(pair => IdaHeadings.RecordIn(pair[demand]))],
            .. above.Select(row => pairs.Select(pair => row[pair[0].Index]).ToArray()),
        ];
        return candidates.FirstOrDefault(names => !names.Contains("") && names.Distinct().Count() == names.Length)
            ?? [.. pairs.Select((_, i) => $"record {i + 1}")];
    }

    private (Column, Column) OfSharedColumn(Column[] columns)
    {
        Column? Only(Func<Column, bool> holds) => columns.Where(holds).ToArray() is [Column only] ? only : null;
        Column? intensity = Only(IdaHeadings.NamesIntensity) ?? Only(IdaHeadings.IsIntensity);
        Column? demand = intensity is null ? Only(IdaHeadings.IsDemand) : null;
        SharesDemands = !table.IsRenamed("im") && (table.IsRenamed("demand") || demand is not null);
        SharesLevels = !SharesDemands;
        string name = SharesDemands ? "demand" : "im";
        Column? found = table.IsRenamed(name) ? table.Require(name) : intensity ?? demand;
        Column shared = found is not null ? table.Use(name, found) : throw new InputException(
            table.Name, "the headings do not say which columns hold the intensities. Name the one that the records share with --im-column, "
                + "or give --pairs im-first or --pairs demand-first if each record has two columns.");
        Column[] own = [.. columns.Where(column => column.Index != shared.Index)];
        CheckRecords(shared, own);
        if (table.Unused.FirstOrDefault(column => column.Heading != "" && table.Rows.All(row => FitTable.IsMissing(row, column))) is { } empty)
        {
            table.Warn($"the column {Names.Quote(empty.Heading)} is empty, and was left out. "
                + "If it is a record that collapsed at once, write 'collapse' in it.");
        }

        foreach (Column column in own)
        {
            string record = column.Heading == "" ? $"column {column.Index + 1}" : IdaHeadings.Plain(column).Name;
            table.Use("record", column);
            records.Add(SharesDemands ? (record, column, shared) : (record, shared, column));
        }

        Description = SharesDemands ? "columns of intensities at shared demands" : "columns of demands at shared intensities";
        return SharesDemands ? (InOneUnit("im", own), IdaHeadings.Plain(shared)) : (IdaHeadings.Plain(shared), InOneUnit("demand", own));
    }

    /// <summary>A second column like the shared one would pass for a record, and spoil the curves without a sign.</summary>
    private void CheckRecords(Column shared, Column[] own)
    {
        if (own.Length == 0)
        {
            throw new InputException(table.Name, $"there is no column of numbers beside {Names.Quote(shared.Heading)}. Give one for each record.");
        }

        bool Repeats(Column column) => table.Rows.All(row => FitTable.IsMissing(row, column) || row[column.Index] == row[shared.Index]);
        bool IsNamedAlike(Column column) => SharesDemands ? IdaHeadings.NamesDemand(column) : IdaHeadings.NamesIntensity(column);
        if (Array.Find(own, column => Repeats(column) || IsNamedAlike(column)) is { } twin)
        {
            throw new InputException(table.Name, $"column {twin.Index + 1} looks like another column of {(SharesDemands ? "demands" : "intensities")}, "
                + "and not like a record. Remove it, or give --pairs im-first or --pairs demand-first if each record has two columns.");
        }
    }

    /// <summary>A column that stands for several, in the first unit that any of them states.</summary>
    private Column InOneUnit(string name, Column[] columns)
    {
        Column[] stating = Array.FindAll(columns, column => IdaHeadings.UnitOf(column) != "");
        string unit = stating.FirstOrDefault()?.Unit ?? "";
        if (Array.Find(stating, column => column.Unit != unit && ColumnUnit.Ratio(column.Unit, unit) is null) is { } other)
        {
            throw new InputException(table.Name, $"the columns {Names.Quote(stating[0].Heading)} and {Names.Quote(other.Heading)} hold different quantities. "
                + "Give every record the same one.");
        }

        if (unit != "" && columns.Except(stating).FirstOrDefault() is { } bare)
        {
            table.Warn($"column {bare.Index + 1} states no unit, and was taken in {unit} like {Names.Quote(stating[0].Heading)}. Give every column its unit.");
        }

        string[] names = [.. columns.Select(column => IdaHeadings.Plain(column).Name).Distinct()];
        return new Column(0, name, columns.Length > 1 && names is [{ Length: > 0 } common] ? common : name, unit);
    }
}
