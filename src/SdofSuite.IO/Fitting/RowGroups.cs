namespace SdofSuite.IO.Fitting;

/// <summary>The rows that are fitted together; the name is null when the table is not split.</summary>
internal sealed record RowGroup(string? Name, IReadOnlyList<Row> Rows);

/// <summary>Splits a table by the labels in its group columns, or by ranges of the numbers in one.</summary>
internal static class RowGroups
{
    private const int MostGroups = 500;
    private const string Unknown = "(not given)";

    /// <summary>
    /// Labels keep the order in which they first appear. <paramref name="ranges"/> lists the edges, each of which belongs to the
    /// range below it.
    /// </summary>
    public static RowGroup[] Of(FitTable table, string? ranges, bool unasked)
    {
        if (!table.IsRenamed("group") && (table.Find("group") is null || !unasked))
        {
            if (table.Find("group") is not null)
            {
                table.Warn("all rows were fitted together. Add --by group to fit each label in the column 'group' by itself.");
            }

            return ranges is null
                ? [new RowGroup(null, table.Rows)]
                : throw new InputException("--ranges", "there is no column to split. Name it with --group-column.");
        }

        Column[] columns = table.RequireSeveral("group");
        RowGroup[] groups = ranges is null ? ByLabel(table, columns)
            : columns is [Column only] ? ByRange(table, only, ColumnUnit.List("--ranges", ranges, only.Unit, table.Table.File.Warnings))
            : throw new InputException("--ranges", "ranges apply to one column. Name only one with --group-column.");
        if (groups.Length > MostGroups)
        {
            throw new InputException(
                table.Name, $"the rows fall into {groups.Length} groups, and the most is {MostGroups}. If the column holds numbers, split it with --ranges.");
        }

        if (groups.GroupBy(group => Names.Fold(group.Name!)).FirstOrDefault(alike => alike.Count() > 1)?.ToArray() is [var first, var second, ..])
        {
            table.Warn($"{Names.Quote(first.Name!)} and {Names.Quote(second.Name!)} were fitted as two groups. Spell them alike if they are one.");
        }

        return groups;
    }

    private static RowGroup[] ByLabel(FitTable table, Column[] columns) => [.. table.Rows
        .GroupBy(row => string.Join(" / ", columns.Select(column => row[column.Index] is { Length: > 0 } label ? label : Unknown)))
        .Select(rows => new RowGroup(rows.Key, [.. rows]))];

    private static RowGroup[] ByRange(FitTable table, Column column, double[] edges)
    {
        if (edges.Zip(edges.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            throw new InputException(
                "--ranges", $"the edges {string.Join(", ", edges.Select(Numbers.Brief))} do not rise. List them from the lowest, as in 5,12.");
        }

        string NameOf(int range) => range > edges.Length ? Unknown
            : range == edges.Length ? $"{column.Name} > {Numbers.Exact(edges[^1])}"
            : $"{(range == 0 ? "" : $"{Numbers.Exact(edges[range - 1])} < ")}{column.Name} <= {Numbers.Exact(edges[range])}";
        ILookup<int, Row> rows =
            table.Rows.ToLookup(row => FitTable.IsMissing(row, column) ? edges.Length + 1 : edges.Count(edge => edge < table.Table.Number(row, column)));
        foreach (int range in Enumerable.Range(0, edges.Length + 1).Where(range => !rows.Contains(range)))
        {
            table.Warn($"no row has {NameOf(range)}. Check that --ranges is in the unit of the column.");
        }

        return [.. rows.OrderBy(range => range.Key).Select(range => new RowGroup(NameOf(range.Key), [.. range]))];
    }
}
