namespace SdofSuite.IO.Curves;

/// <summary>The columns that say which structure a row belongs to.</summary>
internal sealed class RowLabels
{
    private static readonly (string Label, string[] Headings)[] Known =
    [
        ("name", ["group", "component", "taxonomy", "id", "name"]),
        ("wall", ["wall", "building", "structure"]),
        ("site", ["site"]),
        ("level", ["level"]),
        ("case", ["case"]),
    ];

    private readonly Table table;
    private readonly (string Label, Column Column)[] columns;

    /// <summary><paramref name="taken"/> is a column that has another use.</summary>
    public RowLabels(Table table, Column? taken = null)
    {
        this.table = table;
        columns =
        [
            .. from known in Known
               let column = table.Find(known.Headings)
               where column is not null && column != taken
               select (known.Label, column),
        ];
    }

    public static IEnumerable<string> Headings => Known.SelectMany(known => known.Headings);

    public IEnumerable<Column> Columns => columns.Select(label => label.Column);

    /// <summary>A cell's text, without the apostrophe that keeps a spreadsheet from running it, and with one spelling of each accent.</summary>
    public static string Text(Row row, Column? column)
    {
        string cell = column is null ? "" : Accents.Compose(row[column.Index]);
        return cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell;
    }

    public bool Has(Column column) => columns.Any(label => label.Column == column);

    public Dictionary<string, string> Of(Row row) => columns.ToDictionary(label => label.Label, label => Text(row, label.Column));

    /// <summary>By <see cref="NameOf"/>. A label on the first row alone, as merged cells leave it, would split a structure in two.</summary>
    public IEnumerable<IGrouping<string, Row>> Group(IReadOnlyList<Row> rows)
    {
        foreach ((_, Column column) in columns.Where(label => label.Label != "case"))
        {
            if (rows.Any(row => row[column.Index] != "") && rows.FirstOrDefault(row => row[column.Index] == "") is { } unlabelled)
            {
                throw new InputException(table.Place(unlabelled, column), "the cell is empty, but others in its column are not. Label every row.");
            }
        }

        return rows.GroupBy(NameOf);
    }

    /// <summary>Such as wall-1/class-c/level-0; empty if the table has no labels.</summary>
    public string NameOf(Row row) =>
        string.Join(
            '/', columns.Where(label => row[label.Column.Index] != "").Select(label => (label.Label == "level" ? "level-" : "") + Text(row, label.Column)));
}
