namespace SdofSuite.IO.Fitting;

/// <summary>A user's table for `fit`, whose columns may have other names than the standard ones. Its numbers keep their units.</summary>
internal sealed class FitTable
{
    private readonly IReadOnlyDictionary<string, string> renamed;
    private readonly List<(string Name, int Index)> used = [];

    /// <summary>
    /// <paramref name="renamed"/> maps a standard column name to the user's; <paramref name="leading"/> is the standard column that
    /// marks the headings.
    /// </summary>
    public FitTable(TextFile file, IReadOnlyDictionary<string, string> renamed, string leading)
    {
        this.renamed = renamed;
        string name = renamed.GetValueOrDefault(leading, leading);
        string[] numbers = [.. renamed.Values.SelectMany(Split).Where(TableLayout.LooksNumeric)];

        // A column's number would be found among the data. It is a heading only if the first row has every number that is named.
        bool byNumber = Split(name).Any(numbers.Contains) && !(RowSplitter.Split(file) is ([Row first, ..], _) && numbers.All(first.Cells.Contains));
        Table = new Table(file, byNumber ? [leading] : [name, .. Split(name)]);
        Measures = new MeasuredColumns(this);
    }

    public Table Table { get; }

    public MeasuredColumns Measures { get; }

    public IReadOnlyList<Row> Rows => Table.Rows;

    public string Name => Table.File.Name;

    public string Headings => string.Join(", ", Table.Columns.Select(column => column.Heading));

    /// <summary>The columns that nothing has asked for so far.</summary>
    public IEnumerable<Column> Unused => Table.Columns.ExceptBy(used.Select(column => column.Index), column => column.Index);

    public static string[] Split(string list) => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static string HeadingOf(string name, string unit) => unit == "" ? name : $"{name} ({unit})";

    /// <summary>Empty, or one of the marks that people and programs write for a value that was not reported.</summary>
    public static bool IsMissing(Row row, Column column) =>
        row[column.Index].ToUpperInvariant() is "" or "-" or "\u2013" or "\u2014" or "NA" or "N/A" or "NAN";

    public bool IsRenamed(string name) => renamed.ContainsKey(name);

    /// <summary>Whether the column with this standard name has been asked for and found.</summary>
    public bool Has(string name) => used.Exists(column => column.Name == name);

    /// <summary>The first name is the standard one, and the others are accepted too.</summary>
    public Column? Find(params string[] names) => IsRenamed(names[0]) ? Require(names) : Table.Find(names) is { } found ? Use(names[0], found) : null;

    /// <summary>For a column whose absence would change the answer without a word, so that a near miss of its name is refused.</summary>
    public Column? FindExactly(params string[] names) =>
        Find(names) ?? (Table.Columns.FirstOrDefault(column => Names.Near(column.Name, names[0])) is { } near
            ? throw new InputException(Name, $"there is a column {Names.Quote(near.Heading)} but none called '{names[0]}'. "
                + $"Name it with {FlagOf(names[0])} if it is that column, and rename it to something unlike it if not.")
            : null);

    public Column? FindWeights() => IsRenamed("weight") ? Require("weight") : Table.FindWeights() is { } found ? Use("weight", found) : null;

    public Column Require(params string[] names) =>
        Use(names[0], renamed.TryGetValue(names[0], out string? own) ? Table.Named(own, FlagOf(names[0])) : Table.Require(names, FlagOf(names[0])));

    /// <summary>The user may name several columns, separated by commas.</summary>
    public Column[] RequireSeveral(params string[] names) =>
        renamed.TryGetValue(names[0], out string? list) && Table.Find(list) is null && Split(list).Length > 1
            ? [.. Split(list).Select(name => Use(names[0], Table.Named(name, FlagOf(names[0])))).Distinct()]
            : [Require(names)];

    public string Label(Row row, Column column) =>
        row[column.Index] is { Length: > 0 } label ? label : throw new InputException(Table.Place(row, column), "the cell is empty. Give every row a label.");

    /// <summary><paramref name="what"/> names the value in a message.</summary>
    public double Positive(Row row, Column column, string what) => Positive(row, column, what, Measures.Number(row, column));

    public double Positive(Row row, Column column, string what, double value) => value is >= 1e-100 and <= 1e100
        ? value
        : throw new InputException(
            Table.Place(row, column), $"a lognormal curve cannot use the {what} {row[column.Index]}. Give one above zero, or remove the row.");

    public double Whole(Row row, Column column, double highest) =>
        Table.Number(row, column) is double value && double.IsInteger(value) && value >= 0 && value <= highest
            ? value
            : throw new InputException(Table.Place(row, column), $"{row[column.Index]} is not a whole number from 0 to {Numbers.Brief(highest)}. Correct it.");

    public bool YesOrNo(Row row, Column column) => row[column.Index].ToUpperInvariant() switch
    {
        "TRUE" or "YES" => true,
        "FALSE" or "NO" => false,
        _ => Whole(row, column, 1) == 1,
    };

    /// <summary>After the fit has read the table, a warning for each flag that names a column which was never asked for.</summary>
    public IEnumerable<string> IdleFlags() => renamed.Where(flag => !Has(flag.Key)).Select(flag =>
        $"{FlagOf(flag.Key)} changes nothing: beside the other columns, {Names.Quote(flag.Value)} is not read. Leave out the flag, or what takes its place.");

    /// <summary>For a column that was found by its place, and not by a name.</summary>
    public Column Use(string name, Column column)
    {
        used.Add((name, column.Index));
        return column;
    }

    public void Warn(string warning) => Table.File.Warnings.Add($"{Name}: {warning}");

    private static string FlagOf(string name) => $"--{name}-column";
}
