using System.Text.RegularExpressions;

namespace SdofSuite.IO.Tables;

/// <summary>Cells that hold a number, with or without a unit after it, as "0.3", "0.3 g" and "475 years" do.</summary>
internal static partial class NumberCells
{
    public static bool IsAmount(string cell) => TableLayout.LooksNumeric(cell) || WithUnit().IsMatch(cell);

    /// <summary>False for a column of remarks, or an empty one.</summary>
    public static bool AreIn(Table table, Column column) => table.Rows.Any(row => IsAmount(row[column.Index]));

    /// <summary>Empty if the cell states none.</summary>
    public static string UnitIn(string cell) => TableLayout.LooksNumeric(cell) ? "" : WithUnit().Match(cell).Groups["unit"].Value;

    /// <summary>As written, whatever the unit.</summary>
    public static double Number(Table table, Row row, Column column)
    {
        string cell = row[column.Index];
        if (UnitIn(cell) == "")
        {
            return table.Number(row, column);
        }

        string digits = WithUnit().Match(cell).Groups["number"].Value;
        if (MayBeThousands().IsMatch(digits) || !Numbers.TryParse(digits.Replace(',', '.'), out double number))
        {
            throw new InputException(
                table.Place(row, column), $"{Names.Quote(cell)} is not a plain number. Use a decimal point, and no thousands separator.");
        }

        return number;
    }

    [GeneratedRegex(@"^(?<number>(?>[-+\u2212]?[0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?))\s*(?<unit>(1?/|%|\p{L})\S{0,11}|per \p{L}+)$")]
    private static partial Regex WithUnit();

    [GeneratedRegex("^[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex MayBeThousands();
}
