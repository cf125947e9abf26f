using System.Text.RegularExpressions;

namespace SdofSuite.IO.Tables;

/// <summary>Decides what the commas and points in a table's numbers mean.</summary>
internal static partial class DecimalMarks
{
    /// <summary>
    /// One column with decimal commas looks like two columns of whole numbers. A single heading settles it, as does a part that no whole number
    /// would be written as, such as the 05 of 1,05 or the -0 of -0,3.
    /// </summary>
    public static bool AreSplit(IReadOnlyList<Row> rows, int headings) =>
        rows.All(row => row.Cells.Length <= 2 && CommaDecimal().IsMatch(string.Join(',', row.Cells)))
        && rows.Any(row => row.Cells.Length == 2 && (headings == 1 || (headings == 0 && (row[0] == "-0" || row[1] is ['0', >= '0' and <= '9', ..]))));

    /// <summary>The rows, without thousands separators if the user has named the decimal mark. Afterwards any comma in a number marks decimals.</summary>
    public static IReadOnlyList<Row> Settle(TextFile file, IReadOnlyList<Row> rows, char separator)
    {
        if (file.Tables.Decimal is DecimalMark mark)
        {
            (Regex grouped, string thousands) = mark == DecimalMark.Point ? (GroupedByCommas(), ",") : (GroupedByPoints(), ".");

            // A workbook's own numbers have points, whatever its text has.
            if (!(file.IsWorkbook && mark == DecimalMark.Comma))
            {
                rows = [.. rows.Select(row =>
                    row with { Cells = Array.ConvertAll(row.Cells, cell => grouped.IsMatch(cell) ? cell.Replace(thousands, "") : cell) })];
            }

            return mark == DecimalMark.Point && NumbersWith(rows, ',').FirstOrDefault() is ({ } row, var cell)
                ? throw new InputException(file.Place(row.Line), $"{Names.Quote(cell)} has a decimal comma, but --decimal says point. Correct one of them.")
                : rows;
        }

        if (NumbersWith(rows, ',').FirstOrDefault() is ({ } first, var example)
            && (NumbersWith(rows, '.').Any() || (separator != ';' && NumbersWith(rows, ',').All(found => GroupedByCommas().IsMatch(found.Cell)))))
        {
            throw new InputException(
                file.Place(first.Line),
                $"the comma in {Names.Quote(example)} could mark decimals or thousands. Give --decimal comma for decimals, or --decimal point for thousands.");
        }

        return rows;
    }

    private static IEnumerable<(Row Row, string Cell)> NumbersWith(IReadOnlyList<Row> rows, char mark)
    {
        foreach (Row row in rows)
        {
            foreach (string cell in row.Cells)
            {
                if (cell.Contains(mark) && TableLayout.LooksNumeric(cell))
                {
                    yield return (row, cell);
                }
            }
        }
    }

    [GeneratedRegex(@"^[-+\u2212]?[0-9]+(,[0-9]+)?([eEdD][-+\u2212]?[0-9]+)?$")]
    private static partial Regex CommaDecimal();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex GroupedByCommas();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?$")]
    private static partial Regex GroupedByPoints();
}
