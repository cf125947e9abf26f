using SdofSuite.Loss;

namespace SdofSuite.IO.Curves;

/// <summary>
/// A table's column of intensities. Their measure and unit may be stated in its heading, in columns of their own, in each cell or in a
/// comment. All that state one must agree.
/// </summary>
internal sealed class IntensityCells
{
    private readonly Table table;
    private readonly Column values;
    private readonly string measureInHeading;
    private readonly GivenAxis givenAxis;
    private readonly Column? measures;
    private readonly Column? units;
    private readonly Dictionary<(string Measure, string Unit, string CellUnit), (CurveAxis Axis, double Size)> scales = [];

    public IntensityCells(Table table, Column values, string measureInHeading, GivenAxis givenAxis)
    {
        (this.table, this.values, this.measureInHeading) = (table, values, measureInHeading);
        this.givenAxis = givenAxis.Beneath(table);
        measures = MeasureColumn(table);
        units = table.Find(UnitNames);
    }

    public static string[] MeasureNames { get; } = ["intensity", "imt", "im", "intensity_measure", "im_type", "measure"];

    public static string[] UnitNames { get; } = ["unit", "units", "im_unit", "im_units", "intensity_unit"];

    public IEnumerable<Column?> Columns => [values, measures, units];

    /// <summary>A column that names the measure in each row.</summary>
    public static Column? MeasureColumn(Table table) =>
        MeasureNames.Select(name => table.Find(name)).FirstOrDefault(column => column is not null && !NumberCells.AreIn(table, column));

    /// <summary>A column of intensities whose heading names no measure.</summary>
    public static Column? GenericColumn(Table table) =>
        GivenAxis.GenericNames.Select(name => table.Find(name)).FirstOrDefault(column => column is not null && NumberCells.AreIn(table, column));

    /// <summary>The axis that the rows share.</summary>
    public CurveAxis AxisOf(IReadOnlyList<Row> rows)
    {
        CurveAxis axis = ScaleOf(rows[0]).Axis;
        return rows.FirstOrDefault(row => ScaleOf(row).Axis != axis) is { } odd
            ? throw new InputException(
                table.File.Place(odd.Line), $"this row is on {ScaleOf(odd).Axis.Label}, but line {rows[0].Line} is on {axis.Label}. Use one measure.")
            : axis;
    }

    /// <summary>As written.</summary>
    public double Number(Row row) => NumberCells.Number(table, row, values);

    /// <summary>Of the row's unit, in the axis's.</summary>
    public double Size(Row row) => ScaleOf(row).Size;

    private (CurveAxis Axis, double Size) ScaleOf(Row row)
    {
        (string Measure, string Unit, string CellUnit) stated =
            (RowLabels.Text(row, measures), RowLabels.Text(row, units), NumberCells.UnitIn(row[values.Index]));
        if (scales.TryGetValue(stated, out (CurveAxis Axis, double Size) scale))
        {
            return scale;
        }

        // A cell that is no number at all is to be blamed for that, not for its unit.
        _ = Number(row);
        bool headingSaysAll = scales.Count == 0 && stated == ("", "", "");
        string place = headingSaysAll ? table.File.Name : table.File.Place(row.Line);
        string measure = MeasureText.Agreed(place, stated.Measure, measureInHeading);
        string headingUnit = MeasureText.Parse(measureInHeading)?.Unit ?? "";
        return scales[stated] = givenAxis.Resolve(place, measure, MeasureText.UnitOf(values), headingUnit, stated.Unit, stated.CellUnit);
    }
}
