namespace SdofSuite.IO.Records.Plain;

/// <summary>Several values on each line and no times: either one channel that runs along the lines, or a channel in each column.</summary>
internal static class WrappedLines
{
    /// <summary>A recording has no more components than this.</summary>
    private const int UsualChannels = 3;

    /// <summary>Fewer rows than this say nothing by their smoothness.</summary>
    private const int FewestRows = 20;

    /// <summary>
    /// Settled by the user, the header's count or names, or the headings, if they can. Otherwise a motion is smoother from one sample to the next than
    /// across several, and the reading that is taken is reported.
    /// </summary>
    public static bool AreOneChannel(SampleGrid grid, RecordOptions options, PlainHeader header)
    {
        (Table table, int width) = (grid.Table, grid.Width);
        if (options.Layout is { } layout)
        {
            return layout == RecordLayout.Rows;
        }

        bool namesColumns = Components.SequenceIn(header.Lines, width) is not null;
        if (namesColumns || header.Count is not null)
        {
            return !namesColumns && header.Count != grid.Rows;
        }

        // The words of a title can be as many as the values on a line, and so pass for headings.
        bool? bySmoothness = RunsAlongLines(grid);
        if (table.HasHeadings && (table.Separator != ' ' || table.Columns.All(column => column.Unit != "") || bySmoothness != true))
        {
            return false;
        }

        string place = table.File.Place(table.Rows[0].Line), rows = options.Example("layout", "rows"), columns = options.Example("layout", "columns");
        if (width == 2 && table is { Separator: ',', File.Tables.Separator: null } && table.Rows.All(row => row.Cells.All(cell => !cell.Contains('.'))))
        {
            throw new InputException(place, "the comma could mark decimals or separate two values. Give --decimal comma, or --separator comma.");
        }

        if (bySmoothness is null && width <= UsualChannels && grid.EndsInFullRow)
        {
            throw new InputException(place, $"there are {width} values on a line, and the first is not a time. "
                + $"Give {rows} if they are one channel, or {columns} if each column is a channel.");
        }

        bool oneChannel = bySmoothness ?? true;
        table.File.Warnings.Add(oneChannel
            ? $"{place}: the {width} values on a line were read as successive samples of one channel. Give {rows} to confirm that, or {columns}."
            : $"{place}: the {width} values on a line were read as {width} channels. Give {columns} to confirm that, or {rows}.");
        return oneChannel;
    }

    /// <summary>Null where neither reading is clearly the smoother.</summary>
    private static bool? RunsAlongLines(SampleGrid grid)
    {
        int width = grid.Width;
        double[] values = grid.AlongLines();
        if (grid.Rows < FewestRows)
        {
            return null;
        }

        // Channels that move together are smooth along a line too, but not from its end to the start of the next.
        double MeanSquareStep(int lag, Func<int, bool> from) =>
            Enumerable.Range(0, values.Length - lag).Where(from).Average(i => Math.Pow(values[i + lag] - values[i], 2));
        double down = MeanSquareStep(width, _ => true);
        double along = Math.Max(MeanSquareStep(1, i => i % width < width - 1), MeanSquareStep(1, i => i % width == width - 1));
        return along < down / 2 ? true : down < along / 2 ? false : null;
    }
}
