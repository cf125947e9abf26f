using System.Globalization;

namespace SdofSuite.IO.Tables;

/// <summary>The columns and numbers of a table in a text file. <paramref name="expectedNames"/> help to find its headings.</summary>
internal sealed class Table(TextFile file, params string[] expectedNames)
{
    private readonly TableLayout layout = new(file, expectedNames);

    public TextFile File => file;

    /// <summary>A space stands for any run of spaces and tabs.</summary>
    public char Separator => layout.Separator;

    public bool HasHeadings => layout.HasHeadings;

    public IReadOnlyList<Column> Columns => layout.Columns;

    public IReadOnlyList<Row> Rows => layout.Rows;

    public IReadOnlyList<string> Preamble => layout.Preamble;

    public IReadOnlyList<string> Titles => layout.Titles;

    /// <summary>Height and the like are as near as a slip of the fingers, but are words of their own.</summary>
    public static bool IsNearWeight(Column column) => column.IsCalled("wt")
        || (Names.Near(column.Name, "weight") && Names.Fold(column.Name) is not ("height" or "heights" or "eight" or "right" or "light"));

    /// <summary>The optional column of weights. A near miss of its name is refused, since ignoring it would change the answer.</summary>
    public Column? FindWeights() => Find("weight", "weights") ?? (Columns.FirstOrDefault(IsNearWeight) is { } near
        ? throw new InputException(File.Name, $"there is a column {Names.Quote(near.Heading)} but none called 'weight'. "
            + "Rename it to that if it holds the weights, and to something unlike it if not.")
        : null);

    /// <summary>The column with the first of these names that any has.</summary>
    public Column? Find(params string[] names)
    {
        Column[] found = names.Select(name => Columns.Where(column => column.IsCalled(name)).ToArray()).FirstOrDefault(called => called.Length > 0) ?? [];
        return found is [Column first, Column second, ..]
            ? throw new InputException(File.Name, $"columns {first.Index + 1} and {second.Index + 1} are both called {Names.Quote(first.Name)}. Rename one.")
            : found.FirstOrDefault();
    }

    /// <summary><paramref name="flag"/> is the option that names another column, if there is one.</summary>
    public Column Require(string[] names, string? flag = null)
    {
        string Advice() => HasHeadings
            ? Names.Suggest(names[0], Columns.Select(column => column.Heading), "Columns found") + (flag is null ? "" : $" Name yours with {flag}.")
            : "Add a row of headings.";
        return Find(names) ?? throw new InputException(File.Name, $"there is no column '{names[0]}'. {Advice()}");
    }

    /// <summary>The column that <paramref name="flag"/> names: by its heading, or else by its number from 1.</summary>
    public Column Named(string name, string flag)
    {
        if (Find(name) is not null || !int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return Require([name], flag);
        }

        Column column = Columns.ElementAtOrDefault(number - 1)
            ?? throw new InputException(File.Name, $"there is no column {number}. Give {flag} a heading, or a number from 1 to {Columns.Count}.");
        return column.Name == "" ? column with { Name = $"column {number}" } : column;
    }

    /// <summary>False for a column of remarks, or an empty one.</summary>
    public bool HoldsNumbers(Column column) => Rows.Any(row => TableLayout.LooksNumeric(row[column.Index]));

    public string Place(Row row, Column column) =>
        $"{File.Place(row.Line)}, column {(column.Heading == "" ? $"{column.Index + 1}" : Names.Quote(column.Heading))}";

    /// <summary>As written, whatever the unit.</summary>
    public double Number(Row row, Column column) => Numbers.TryParse(Plain(row, column), out double value)
        ? value
        : throw new InputException(Place(row, column), Fault(row[column.Index]));

    /// <summary>In SI, from the column's unit or from a percent sign in the cell.</summary>
    public double Value(Row row, Column column, Quantity quantity) => InputException.At(Place(row, column), () =>
        row[column.Index].EndsWith('%') ? quantity.Parse(row[column.Index].Replace(',', '.')) : quantity.Convert(Number(row, column), column.Unit));

    /// <summary>A cell may repeat the percent sign of its column.</summary>
    private static string Plain(Row row, Column column) => (column.Unit == "%" ? row[column.Index].TrimEnd('%') : row[column.Index]).Replace(',', '.');

    private static string Fault(string cell) => cell switch
    {
        "" => "the cell is empty. Correct it or remove the row.",
        _ when cell.AsSpan().ContainsAny('.', ',') && Numbers.TryParse(cell.Replace(",", "").Replace(".", ""), out _) =>
            $"{Names.Quote(cell)} is not a plain number. If it has thousands separators, name its decimal mark with --decimal point or --decimal comma.",
        _ => $"{Names.Quote(cell)} is not a number. Correct it or remove the row.",
    };
}
