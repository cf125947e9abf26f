using System.Runtime.InteropServices;

namespace SdofSuite.IO.Records.Plain;

/// <summary>
/// The numbers of a plain record by row and column. A table keeps a string for each cell, so of a long record it is given only the first lines,
/// which show the layout. The rest are read straight into numbers, provided that they are regular.
/// </summary>
internal sealed class SampleGrid(Table table)
{
    private readonly Dictionary<int, double[]> columns = [];

    /// <summary>The numbers after the table's, row by row.</summary>
    private List<double> rest = [];

    /// <summary>The most decimals in each column of the rest.</summary>
    private int[] decimals = new int[table.Columns.Count];

    /// <summary>The whole record, or its first lines.</summary>
    public Table Table => table;

    public int Width => table.Columns.Count;

    public int Rows => table.Rows.Count + (rest.Count + Width - 1) / Width;

    public bool EndsInFullRow => rest.Count > 0 ? rest.Count % Width == 0 : table.Rows[^1].Cells.Length == Width;

    /// <summary>Reads further lines as the table's were read.</summary>
    public NumberScanner Scanner
    {
        get
        {
            bool decimalComma = table.Rows.Any(row => row.Cells.Any(cell => cell.Contains(',')));
            return new NumberScanner(decimalComma && table.Separator == ',' ? ' ' : table.Separator, decimalComma);
        }
    }

    /// <summary>
    /// Adds the lines after the table's. False, with nothing added, unless each is a full row of plain numbers; the last may be short,
    /// and blank lines and comments may follow it.
    /// </summary>
    public bool TryAppend(ReadOnlySpan<char> text, int cells)
    {
        NumberScanner scanner = Scanner;
        var values = new List<double>(cells);
        int[] mostDecimals = new int[Width];
        bool ended = !EndsInFullRow;
        foreach (Range range in text.Split('\n'))
        {
            ReadOnlySpan<char> line = text[range].TrimStart() is ['#', ' ', ..] ? [] : text[range];
            int column = 0;
            for (ReadOnlySpan<char> cell = scanner.NextCell(ref line); !cell.IsEmpty; cell = scanner.NextCell(ref line), column++)
            {
                if (ended || column == Width || !scanner.TryParse(cell, out double value))
                {
                    return false;
                }

                values.Add(value);
                mostDecimals[column] = Math.Max(mostDecimals[column], Decimals(cell));
            }

            ended |= column < Width;
        }

        (rest, decimals) = (values, mostDecimals);
        return true;
    }

    public double[] NumbersOf(Column column)
    {
        if (columns.TryGetValue(column.Index, out double[]? known))
        {
            return known;
        }

        double[] values = new double[Rows];
        for (int row = 0; row < table.Rows.Count; row++)
        {
            values[row] = table.Number(table.Rows[row], column);
        }

        for (int row = table.Rows.Count, cell = column.Index; row < values.Length; row++, cell += Width)
        {
            values[row] = cell < rest.Count ? rest[cell] : throw new InputException(Place(row, column), "the cell is empty. Correct it or remove the row.");
        }

        return columns[column.Index] = values;
    }

    /// <summary>Every number, along each line in turn. Only the last line may be short.</summary>
    public double[] AlongLines()
    {
        int CellsOf(Row row) => ReferenceEquals(row, table.Rows[^1]) ? row.Cells.Length : Width;
        double[] first = [.. table.Rows.SelectMany(row => table.Columns.Take(CellsOf(row)).Select(column => table.Number(row, column)))];
        return [.. first, .. CollectionsMarshal.AsSpan(rest)];
    }

    /// <summary>What the last printed place of a column's numbers is worth.</summary>
    public double LastPlaceOf(Column column) => Math.Pow(10, -Math.Max(decimals[column.Index], table.Rows.Max(row => Decimals(row[column.Index]))));

    /// <summary>Rows count from 0.</summary>
    public int LineOf(int row) => row < table.Rows.Count ? table.Rows[row].Line : table.Rows[^1].Line + row - table.Rows.Count + 1;

    public string Place(int row, Column column) => table.Place(new Row(LineOf(row), []), column);

    /// <summary>A number with an exponent is taken as exact.</summary>
    private static int Decimals(ReadOnlySpan<char> cell) =>
        cell.ContainsAny("eEdD") ? 15 : cell.IndexOfAny('.', ',') is >= 0 and int mark ? cell.Length - mark - 1 : 0;
}
