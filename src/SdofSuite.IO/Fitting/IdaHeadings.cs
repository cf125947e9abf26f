using System.Text.RegularExpressions;

namespace SdofSuite.IO.Fitting;

/// <summary>What a heading of a table of incremental analyses says that its column holds.</summary>
internal static partial class IdaHeadings
{
    public static bool NamesIntensity(Column column) => IntensityWord().IsMatch(column.Heading) && !NamesDemand(column);

    public static bool StartsWithIntensity(Column column) => IntensityWord().Match(column.Heading) is { Success: true, Index: 0 };

    public static bool NamesDemand(Column column) => DemandWord().IsMatch(column.Heading);

    /// <summary>By its name, or else by its unit.</summary>
    public static bool IsIntensity(Column column) => NamesIntensity(column) || (!NamesDemand(column) && IsIn(column, "g", "m/s"));

    /// <summary>By its name, or else by its unit.</summary>
    public static bool IsDemand(Column column) => NamesDemand(column) || (!NamesIntensity(column) && IsIn(column, "%", "m"));

    public static bool NamesRecords(Column column) => RecordWord().IsMatch(column.Heading);

    /// <summary>A statistic of the records, or a count of the rows, which a spreadsheet keeps beside them.</summary>
    public static bool IsAside(Column column) => IsAside(column.Heading) || IsAside(column.Name);

    public static bool IsAside(string name) => AsideWord().IsMatch(name);

    /// <summary>The word by which a heading names its intensity.</summary>
    public static string MeasureIn(Column column) => Names.Fold(IntensityWord().Match(column.Heading).Value);

    /// <summary>What is bracketed in a heading may as well be a period or a station, as in Sa(T1) or Kobe (JMA).</summary>
    public static string UnitOf(Column column) => column.Unit == "rad" || IsIn(column, "%", "m", "g", "m/s", "J", "kN", "kPa") ? column.Unit : "";

    /// <summary>The column under the name that it has without its unit.</summary>
    public static Column Plain(Column column) => UnitOf(column) == column.Unit ? column : column with { Name = column.Heading, Unit = "" };

    /// <summary>A heading without the word for its quantity, as GM1 for GM1_drift.</summary>
    public static string RecordIn(Column column) => DemandWord().Replace(Plain(column).Name, "").Trim(' ', '_', '-', '.', ':', ',');

    /// <summary>
    /// A heading by which to find the row of headings: the first cell of the last row, above the numbers, that names an intensity, a demand or
    /// the records. Records may be numbered, so that row can look like data. With an empty corner, it is the first level beside that. Null if there is none.
    /// </summary>
    public static string? Leading(TextFile file)
    {
        List<Row> rows = RowSplitter.Split(file).Rows;
        IEnumerable<Row> above = rows.TakeWhile(row => !TableLayout.LooksNumeric(row[0]) || row.Cells.Any(IsHeading));
        string? named = above.Where(row => row.Cells.Length > 1).Select(row => Array.Find(row.Cells, IsHeading)).LastOrDefault(cell => cell is not null);
        return named ?? (rows is [{ Cells: ["", string level, ..] }, ..] && TableLayout.LooksNumeric(level) ? level : null);
    }

    /// <summary>Sends a table with a column for each record, and none that is <paramref name="needed"/>, to the command that reads it.</summary>
    public static void RefuseIfWide(FitTable table, params string[] needed)
    {
        const int FewestRecords = 4;
        IReadOnlyList<Column> columns = table.Table.Columns;
        bool lacksThem = !needed.Any(table.IsRenamed) && table.Table.Find(needed) is null;
        if (lacksThem && columns.Count(table.Table.HoldsNumbers) > FewestRecords && columns.Take(2).Any(IsIntensity))
        {
            throw new InputException(table.Name, $"there is no column '{needed[0]}'. Columns found: {table.Headings}. Name yours with --{needed[0]}-column. "
                + "If these are incremental analyses, with a column or two for each record, use 'sdof fit ida'.");
        }
    }

    private static bool IsHeading(string cell) => IntensityWord().IsMatch(cell) || DemandWord().IsMatch(cell) || RecordWord().IsMatch(cell);

    private static bool IsIn(Column column, params string[] kinds) => kinds.Any(kind => ColumnUnit.Ratio(column.Unit, kind) is not null);

    [GeneratedRegex(@"(?<![a-z])(iml?|intensity|p?sa(t|_?avg)?|avg_?sa|pg[avd]|cav)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IntensityWord();

    [GeneratedRegex(
        @"(?<![a-z])(demand|edp|dm|(max_?)?drift|m?[ir]s?dr|[mp]?sdr|pid|theta(_?max)?|disp(l|lacement)?|ductility|rotation|pfa)(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DemandWord();

    [GeneratedRegex(
        @"^((ground[ _]?)?motion|record|gm|rsn|earthquake)([ _]?(id|name|no\.?|number))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RecordWord();

    [GeneratedRegex(
        @"^((mean|average|median|geomean|st(d|andard)?\.? ?dev(iation)?)([ _+-].*)?|avg|min(imum)?|max(imum)?|std?|sd|c\.?o\.?v|beta|sigma|dispersion"
            + @"|.*(fractile|percentile).*|[pq](0?5|16|50|84|95)|(0?5|16|50|84|95) ?(%|th)"
            + @"|(mu|[μµ])([ _+-].*)?|promedio|m[eé]di(a|ana|ane)|moyenne|mittel(wert)?"
            + @"|return[ _]period.*|(p|prob[a-z]*)[(\[ _].*collapse.*|.* of collapses?"
            + @"|step|run|level|index|no\.?|n|#|sf|scale([ _]?factor)?|unnamed: 0|weights?|collapsed?s?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AsideWord();
}
