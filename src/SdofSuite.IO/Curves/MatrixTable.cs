using SdofSuite.Loss;

namespace SdofSuite.IO.Curves;

/// <summary>A damage matrix: labels, then the intensity, then the probability of being in each state or of reaching it, mildest first.</summary>
internal sealed class MatrixTable
{
    private readonly Table table;
    private readonly CurveChoice choice;
    private readonly RowLabels labels;
    private readonly Column intensity;
    private readonly IntensityCells levels;
    private readonly StateColumn? undamaged;
    private readonly StateColumn[] states;

    public MatrixTable(Table table, CurveChoice choice)
    {
        (this.table, this.choice) = (table, choice);
        labels = new RowLabels(table);
        intensity = IntensityColumn(table) ?? throw new InputException(table.File.Name, "there is no column 'median', as a table of curves has, "
            + "and none of intensities such as 'pga_g' or 'im', as a damage matrix has. "
            + $"Columns found: {string.Join(", ", table.Columns.Select(column => column.Heading))}.");
        levels = new IntensityCells(table, intensity, intensity.Heading, choice.Axis);
        StateColumn[] numeric = [.. table.Columns.Where(column => !labels.Has(column) && NumberCells.AreIn(table, column)).Select(StateColumn.Of)];
        undamaged = Array.Find(numeric, state => state.IsUndamaged);
        StateColumn[] candidates = Array.FindAll(numeric, state => state.Column.Index != intensity.Index && state != undamaged && !state.IsSummary);

        // Numbers before the intensity are labels, unless it is the last column.
        states = Array.FindAll(candidates, state => state.Column.Index > intensity.Index) is [_, ..] following ? following : candidates;
        if (states.Length == 0)
        {
            throw new InputException(table.File.Name, $"there are no probabilities beside {Names.Quote(intensity.Heading)}. Add a column for each state.");
        }

        if (states.GroupBy(state => Names.Fold(state.Name)).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InputException(table.File.Name, $"two columns are for the state {Names.Quote(repeated.First().Name)}. Keep one.");
        }
    }

    public static Column? IntensityColumn(Table table) => IntensityCells.GenericColumn(table)
        ?? table.Columns.Where(column => MeasureText.Parse(column.Heading) is not null).ToArray() switch
        {
            [] => null,
            [Column only] => only,
            var several => throw new InputException(
                table.File.Name, $"both {Names.Quote(several[0].Heading)} and {Names.Quote(several[1].Heading)} hold intensities. Keep one."),
        };

    public FragilitySet[] Read()
    {
        Dictionary<Row, ProbabilityRow> rows = table.Rows.ToDictionary(row => row, ReadRow);
        ProbabilityKind kind = MatrixKind.Of(table, states, [.. rows.Values], choice.Probabilities);
        choice.FlagsUsed.Add(MatrixKind.Flag);
        IdleColumns.Report(
            table, [.. labels.Columns, .. levels.Columns, undamaged?.Column, .. states.Select(state => state.Column)], [.. RowLabels.Headings, "unit"]);

        foreach (Column empty in table.Columns.Where(column => column.Index > intensity.Index && column.Heading != "" && IsEmpty(column)))
        {
            table.File.Warnings.Add($"{table.File.Name}: the column {Names.Quote(empty.Heading)} is empty, so it is no state. If it is one, fill it in.");
        }

        // What a row of states lacks of 1 is no damage; it is never normalised.
        double Exceedance(Row row, int state) => kind == ProbabilityKind.Exceedance ? rows[row].Damaged[state] : rows[row].Damaged[state..].Sum();
        return [.. labels.Group(table.Rows).Select(group => ReadSet(group.Key, [.. group.OrderBy(LevelOf)], Exceedance))];
    }

    private bool IsEmpty(Column column) => table.Rows.All(row => row[column.Index] == "");

    private double LevelOf(Row row) => levels.Number(row) * levels.Size(row);

    private FragilitySet ReadSet(string name, Row[] rows, Func<Row, int, double> exceedance)
    {
        double[] rising = [.. rows.Select(LevelOf)];
        if (Enumerable.Range(0, rows.Length).FirstOrDefault(i => rising[i] < 0 || (i > 0 && rising[i] == rising[i - 1]), -1) is >= 0 and int odd)
        {
            throw new InputException(table.Place(rows[odd], intensity), rising[odd] < 0
                ? "an intensity cannot be negative. Correct it."
                : "this intensity appears twice. Tell the matrices apart in a column 'building', 'site' or 'group'.");
        }

        LimitCurve[] limits = [.. states.Select((state, index) => new LimitCurve(state.Name) { Tabulated = [.. rows.Select(row => exceedance(row, index))] })];
        RequireMildestFirst(limits);
        return new FragilitySet(name != "" ? name : CurveTable.FallbackName(table.File), levels.AxisOf(rows), limits)
        {
            Source = table.File.Name,
            Labels = labels.Of(rows[0]),
            Levels = rising,
            Supported = (rising[0], rising[^1]),
        };
    }

    /// <summary>Curves may cross, but one that lies wholly above the one before it is out of order.</summary>
    private void RequireMildestFirst(LimitCurve[] limits)
    {
        foreach ((LimitCurve milder, LimitCurve worse) in choice.LimitStates is null ? limits.Zip(limits.Skip(1)) : [])
        {
            double[] excess = [.. worse.Tabulated!.Zip(milder.Tabulated!, (later, earlier) => later - earlier)];
            if (excess.Min() >= 0 && excess.Max() > ProbabilityRow.Rounding)
            {
                throw new InputException(table.File.Name, $"{Names.Quote(worse.Name)} follows {Names.Quote(milder.Name)} but is exceeded more often. "
                    + "List the states mildest first, or give their order with --limit-states.");
            }
        }
    }

    private ProbabilityRow ReadRow(Row row)
    {
        double ProbabilityIn(StateColumn state) => table.Value(row, state.Column, Quantity.Fraction(0, 1));
        return new ProbabilityRow(row.Line, [.. states.Select(ProbabilityIn)], undamaged is null ? null : ProbabilityIn(undamaged));
    }
}
