namespace SdofSuite.IO.Fitting;

/// <summary>Incremental analyses in which each record has a column beside a shared one, or a pair of columns.</summary>
internal sealed class RecordsInColumns : IdaLayout
{
    private readonly List<(string Name, Column Intensity, Column Demand)> records = [];

    public RecordsInColumns(FitTable table, Column[] numbers, PairOrder? order) : base(table)
    {
        Column[] columns = Interleaved(numbers);
        (Intensity, Demand) = (order ?? OrderOf(columns)) is { } pairs ? OfPairs(columns, pairs) : OfSharedColumn(columns);
    }

    public override IEnumerable<(string Name, IdaCells[] Runs)> RecordsIn(IReadOnlyList<Row> rows) =>
        records.Select(record => (record.Name, rows.Select(row => new IdaCells(row, record.Intensity, record.Demand)).ToArray()));

    /// <summary>All the intensities followed by all the demands, or the reverse, are put side by side.</summary>
    private static Column[] Interleaved(Column[] columns)
    {
        (Column[] first, Column[] second) = (columns[..(columns.Length / 2)], columns[(columns.Length / 2)..]);
        static bool AreBlocks(Column[] intensities, Column[] demands) => intensities.All(IdaHeadings.NamesIntensity) && demands.All(IdaHeadings.NamesDemand);
        return first.Length == second.Length && (AreBlocks(first, second) || AreBlocks(second, first))
            ? [.. first.Zip(second).SelectMany(pair => new[] { pair.First, pair.Second })]
            : columns;
    }

    private static PairOrder? OrderOf(Column[] columns)
    {
        // One of a pair may bear only its record's name, so it is enough that the other says what it holds.
        bool Alternate(int intensity) => columns.Chunk(2).All(pair => pair.Length == 2
            && !IdaHeadings.IsDemand(pair[intensity]) && !IdaHeadings.IsIntensity(pair[1 - intensity])
            && (IdaHeadings.IsIntensity(pair[intensity]) || IdaHeadings.IsDemand(pair[1 - intensity])));
        return columns.Length < 4 ? null : Alternate(0) ? PairOrder.ImFirst : Alternate(1) ? PairOrder.DemandFirst : null;
    }

    private (Column, Column) OfPairs(Column[] columns, PairOrder order)
    {
        if (columns.Length == 0 || columns.Length % 2 == 1)
        {
            throw new InputException(Source.Name, $"{columns.Length} columns hold numbers, and cannot be taken in pairs. Remove any that is not a record's.");
        }

        int intensity = order == PairOrder.ImFirst ? 0 : 1;
        Column[][] pairs = [.. columns.Chunk(2)];
        foreach ((Column[] pair, string name) in pairs.Zip(NamesOf(pairs, 1 - intensity)).Where(pair => !IdaHeadings.IsAside(pair.Second)))
        {
            records.Add((name, AsIntensities(Source.Use("pair", pair[intensity])), AsDemands(Source.Use("pair", pair[1 - intensity]))));
        }

        Column[] measures = [.. records.Select(record => record.Intensity).Where(IdaHeadings.NamesIntensity).DistinctBy(IdaHeadings.MeasureIn)];
        if (measures is [Column one, Column other, ..])
        {
            throw DifferentQuantities(one, other);
        }

        Description = $"a pair of columns for each record, with the {(intensity == 0 ? "intensity" : "demand")} first";
        return (InOneUnit("im", [.. records.Select(record => record.Intensity)]), InOneUnit("demand", [.. records.Select(record => record.Demand)]));
    }

    /// <summary>From the headings, or else from a row of names above them, or else by number.</summary>
    private string[] NamesOf(Column[][] pairs, int demand)
    {
        Row[] above = [.. RowSplitter.Split(Source.Table.File).Rows.TakeWhile(row => row.Line < Source.Rows[0].Line)];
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
        SharesDemands = !Source.IsRenamed("im") && (Source.IsRenamed("demand") || demand is not null);
        SharesLevels = !SharesDemands;
        string name = SharesDemands ? "demand" : "im";
        Column? found = Source.IsRenamed(name) ? Source.Require(name) : intensity ?? demand;
        Column shared = found is not null ? Source.Use(name, found) : throw new InputException(
            Source.Name, "the headings do not say which columns hold the intensities. Name the one that the records share with --im-column, "
                + "or give --pairs im-first or --pairs demand-first if each record has two columns.");
        Column[] own = [.. columns.Where(column => column.Index != shared.Index)];
        CheckRecords(shared, own);
        own = [.. RecordHeadings.Among(Source, own).Select(column => SharesDemands ? AsIntensities(column) : AsDemands(column))];
        shared = SharesDemands ? AsDemands(shared) : AsIntensities(shared);
        if (Source.Unused.FirstOrDefault(column => column.Heading != "" && Source.Rows.All(row => FitTable.IsMissing(row, column))) is { } empty)
        {
            Source.Warn($"the column {Names.Quote(empty.Heading)} is empty, and was left out. "
                + "If it is a record that collapsed at once, write 'collapse' in it.");
        }

        foreach (Column column in own)
        {
            string record = column.Heading == "" ? $"column {column.Index + 1}" : IdaHeadings.Plain(column).Name;
            Source.Use("record", column);
            records.Add(SharesDemands ? (record, column, shared) : (record, shared, column));
        }

        Description = SharesDemands ? "columns of intensities at shared demands" : "columns of demands at shared intensities";
        return SharesDemands ? (InOneUnit("im", own), shared) : (shared, InOneUnit("demand", own));
    }

    /// <summary>A second column like the shared one would pass for a record, and spoil the curves without a sign.</summary>
    private void CheckRecords(Column shared, Column[] own)
    {
        if (own.Length == 0)
        {
            throw new InputException(Source.Name, $"there is no column of numbers beside {Names.Quote(shared.Heading)}. Give one for each record.");
        }

        bool Repeats(Column column) => Source.Rows.All(row => FitTable.IsMissing(row, column) || row[column.Index] == row[shared.Index]);
        bool IsNamedAlike(Column column) => SharesDemands ? IdaHeadings.NamesDemand(column) : IdaHeadings.NamesIntensity(column with { Heading = column.Name });
        if (Array.Find(own, column => Repeats(column) || IsNamedAlike(column)) is { } twin)
        {
            throw new InputException(Source.Name, $"column {twin.Index + 1} looks like another column of {(SharesDemands ? "demands" : "intensities")}, "
                + "and not like a record. Remove it, or give --pairs im-first or --pairs demand-first if each record has two columns.");
        }
    }
}
