using SdofSuite.Fragility;

namespace SdofSuite.IO.Fitting;

/// <summary>Intensities with the demands that they caused. Weights are always shares of the hazard.</summary>
internal sealed class CloudTable(FitTable table)
{
    private readonly Column? collapsed = table.FindExactly("collapsed", "collapse");

    public DesignColumns Design { get; } = new(table, Measured.Intensity);

    public Column Demand { get; } = table.Measures.WithUnit(table.Require("demand", "edp"), Measured.Demand);

    public CloudPoint[] Points(IEnumerable<Row> rows) => [.. rows.Select(row => new CloudPoint(Design.IntensityOf(row), DemandOf(row))
    {
        Weight = Design.WeightOf(row),
        Motion = Design.MotionOf(row),
        Scenario = Design.ScenarioOf(row),
    })];

    /// <summary>Whether a cell holds one of the words that people and programs write for the demand of a collapse.</summary>
    public static bool IsCollapse(string cell) => Names.Fold(cell).TrimStart('+') is "collapse" or "collapsed" or "inf" or "infinity" or "\u221e";

    /// <summary>A number that is the size of a demand.</summary>
    public static double DemandIn(FitTable table, Row row, Column column) => table.Measures.Number(row, column) is double demand and >= 0 and <= 1e100
        ? demand
        : throw new InputException(table.Table.Place(row, column), $"a demand cannot be {row[column.Index]}. Give its size, without a sign.");

    /// <summary>Null for a collapse. An empty cell is one only when a column says so, since it may as well be a result that is missing.</summary>
    private double? DemandOf(Row row)
    {
        bool flagged = collapsed is not null && row[collapsed.Index] != "" && table.YesOrNo(row, collapsed);
        if (flagged || IsCollapse(row[Demand.Index]))
        {
            return null;
        }

        if (FitTable.IsMissing(row, Demand))
        {
            throw new InputException(table.Table.Place(row, Demand),
                "there is no demand. If the structure collapsed, write 'collapse' here, or 1 in a column 'collapsed'; if not, remove the row.");
        }

        return DemandIn(table, row, Demand);
    }
}
