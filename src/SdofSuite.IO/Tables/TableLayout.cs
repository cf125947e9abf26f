using System.Globalization;
using System.Text.RegularExpressions;
using SdofSuite.IO.CyclicTests;

namespace SdofSuite.IO.Tables;

/// <summary>Tells a table's titles, headings and row of units from its data, and checks that the data fit them.</summary>
internal sealed partial class TableLayout
{
    /// <summary>Headings are looked for by name in this many rows.</summary>
    private const int LongestPreamble = 200;

    private readonly TextFile file;

    /// <summary>
    /// The headings are the row with one of <paramref name="expectedNames"/>. Failing that, they are the text or the
    /// comment just above the first row of numbers.
    /// </summary>
    public TableLayout(TextFile file, string[] expectedNames)
    {
        this.file = file;
        (List<Row> allRows, Separator) = RowSplitter.Split(file);
        string[] lines = file.Lines();
        SplitHeadingsAgain(allRows, lines, expectedNames);
        List<Row> rows = WithoutCount(allRows, lines, expectedNames);
        int heading = FindHeading(rows, expectedNames), first = heading >= 0 ? heading + 1 : FindData(rows);
        if (heading < 0 && first > 0 && !rows[first - 1].Cells.Any(Statement().IsMatch))
        {
            heading = first > 1 && IsUnitRow(rows[first - 1]) ? first - 2 : first - 1;
        }

        Row? units = heading >= 0 && heading + 1 < rows.Count && IsUnitRow(rows[heading + 1]) ? rows[heading + 1] : null;
        first = units is null ? first : heading + 2;
        if (first < 0 || first >= rows.Count)
        {
            throw new InputException(file.Name, "no rows of numbers were found. Check that this is the right file.");
        }

        Rows = rows[first..];
        Preamble = lines[..(Rows[0].Line - 1)];
        string[] comment = RowSplitter.CommentCells(file, Preamble.LastOrDefault(line => line.Trim() != "") ?? "", Separator);
        string[] names = heading >= 0 ? rows[heading].Cells : AreHeadings(comment, expectedNames) ? comment : [];
        if (Separator == ',' && file.Tables is { Separator: null, Decimal: not DecimalMark.Point } && DecimalMarks.AreSplit(Rows, names.Length))
        {
            Rows = [.. Rows.Select(row => row with { Cells = [string.Join(',', row.Cells)] })];
        }

        // Headings may outnumber the cells of a row whose last ones are empty; so may the words of a title.
        bool FitsSomeRow() => Separator != ' ' && (AreHeadings(names, []) || Rows.Any(row => row.Cells.Length == names.Length));
        HasHeadings = names.Length == Rows[0].Cells.Length || (heading >= 0 && (expectedNames.Length > 0 || FitsSomeRow()));
        if (Rows[0].Cells.Length > (Rows.Count == 1 && !HasHeadings ? Limits.Samples : Limits.Columns) || names.Length > Limits.Columns)
        {
            throw Limits.Exceeded(file.Name, "columns", Limits.Columns);
        }

        Titles = HasHeadings && heading >= 0 ? lines[..(rows[heading].Line - 1)] : Preamble;
        Columns = [.. (HasHeadings ? names : Rows[0].Cells.Select(_ => "")).Select((name, i) => Column.From(i, name, units?[i] ?? ""))];
        CheckRows();
        Rows = DecimalMarks.Settle(file, Rows, Separator);
        int titles = (HasHeadings && heading >= 0 ? heading : first) + allRows.Count - rows.Count;
        ReportSkipped(lines, allRows, titles, first > 0 ? rows[first - 1].Line : Rows[0].Line - 1);
    }

    /// <summary>A space stands for any run of spaces and tabs.</summary>
    public char Separator { get; }

    public bool HasHeadings { get; }

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Row> Rows { get; }

    /// <summary>Every line above the data, comments included.</summary>
    public IReadOnlyList<string> Preamble { get; }

    /// <summary>The lines above the headings, comments included.</summary>
    public IReadOnlyList<string> Titles { get; }

    public static bool LooksNumeric(string cell) => Numbers.TryParse(cell.Replace(',', '.'), out _);

    /// <summary>A damaged first row of data counts too; otherwise it would pass for a title, and be lost.</summary>
    private static bool IsData(Row row, Row? next) => row.Cells.All(cell => LooksNumeric(cell) || DamagedNumber().IsMatch(cell))
        || (Numbers.TryParse(row[0], out double time) && time == 0)
        || (next is not null && row.Cells.Length == next.Cells.Length && LooksNumeric(next[0]) && StartsAsNumber(row[0], row.Cells.Any(LooksNumeric)));

    private static bool StartsAsNumber(string cell, bool besideNumbers) => besideNumbers ? cell.Any(char.IsDigit) : NumberStart().IsMatch(cell);

    private static bool AreHeadings(string[] cells, string[] expectedNames) => cells.Take(Limits.Columns).Select(cell => Column.From(0, cell, ""))
        .Any(column => expectedNames.Append("time").Any(column.IsCalled) || (column.Unit != "" && Dimension.IsAnyUnit(column.Unit)));

    /// <summary>Some of its units may be strange to us, if as many are not.</summary>
    private static bool IsUnitRow(Row row)
    {
        string[] cells = Array.FindAll(row.Cells, cell => cell != "");
        string[] strange = Array.FindAll(cells, cell => cell[0] is not ('[' or '(') && !Dimension.IsAnyUnit(cell) && !LaboratoryUnits.IsKnown(cell));
        return !cells.Any(LooksNumeric) && 2 * strange.Length <= cells.Length && strange.All(StrangeUnit().IsMatch);
    }

    /// <summary>A title may happen to use an expected word, so the last such row above the numbers is taken.</summary>
    private static int FindHeading(List<Row> rows, string[] expectedNames)
    {
        bool IsHeading(Row row) => row.Cells.Take(Limits.Columns).Any(cell => expectedNames.Any(Column.From(0, cell, "").IsCalled));
        int heading = expectedNames.Length == 0 ? -1 : rows.FindIndex(0, Math.Min(rows.Count, LongestPreamble), IsHeading);
        for (int i = heading + 1; heading >= 0 && i < Math.Min(rows.Count, LongestPreamble) && !rows[i].Cells.Any(LooksNumeric); i++)
        {
            heading = IsHeading(rows[i]) ? i : heading;
        }

        return heading;
    }

    /// <summary>Headings and units are often typed above numbers that a program wrote, and so have another separator.</summary>
    private void SplitHeadingsAgain(List<Row> rows, string[] lines, string[] expectedNames)
    {
        int data = rows.FindIndex(0, Math.Min(rows.Count, LongestPreamble), row => row.Cells.Length > 1 && row.Cells.Any(LooksNumeric) && IsData(row, null));
        data = data >= 0 ? data : Math.Min(rows.Count - 1, 1);
        for (int i = Math.Max(0, data - 2); i < data && rows[data].Cells.Length > 1; i++)
        {
            int width = rows[data].Cells.Length;
            bool isSplit = Separator == ' ' ? rows[i].Cells.Length == width && rows[i][0] is not [.., ',' or ';'] : rows[i].Cells.Length > 1;
            bool Fits(Row row) => row.Cells.Length == width && !row.Cells.Any(LooksNumeric) && (AreHeadings(row.Cells, expectedNames) || IsUnitRow(row));
            IEnumerable<Row> readings = RowSplitter.OtherReadings(file, lines[rows[i].Line - 1]).Select(cells => rows[i] with { Cells = cells });
            rows[i] = isSplit ? rows[i] : readings.FirstOrDefault(Fits, rows[i]);
        }
    }

    /// <summary>
    /// Leaves out a line with only the number of rows, above a table of several columns. The titles above it go too, so that
    /// they cannot pass for headings.
    /// </summary>
    private List<Row> WithoutCount(List<Row> rows, string[] lines, string[] expectedNames)
    {
        static bool HoldsOnlyNumbers(Row row) => row.Cells.All(LooksNumeric);
        int index = rows.FindIndex(0, Math.Min(rows.Count, LongestPreamble), HoldsOnlyNumbers);
        if (index < 0 || rows[index].Cells is not [string cell] || !int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int count))
        {
            return rows;
        }

        // One column with decimal commas may start with a whole number too, and looks like two columns of whole numbers.
        int data = rows.FindIndex(index + 1, row => IsData(row, null));
        if (count < 2 || data < 0 || rows[data].Cells.Length < 2 || (count != rows.Count - data && DecimalMarks.AreSplit(rows[data..], headings: 1)))
        {
            return rows;
        }

        if (rows.Take(index).Any(row => LooksNumeric(row[0]) && row.Cells.Length >= rows[data].Cells.Length))
        {
            return rows;
        }

        int found = rows.Count - data;
        bool agrees = count == found || count == rows.Skip(data).Sum(row => row.Cells.Length);
        bool standsAlone = lines[rows[index].Line - 1].Trim() == cell;
        int spareCells = (index > 0 ? rows[index - 1].Cells.Length : 0) - rows[data].Cells.Length;
        bool belowWholeRow = spareCells == 0 || (spareCells > 0 && Separator != ' ');
        bool belowHeadings = belowWholeRow && (AreHeadings(rows[index - 1].Cells, expectedNames) || IsUnitRow(rows[index - 1]));

        // Otherwise it may be a first row of data whose other cells are empty.
        bool isCount = belowHeadings ? agrees && standsAlone : agrees || (standsAlone && index > 0 && !belowWholeRow);
        if (!isCount)
        {
            return rows;
        }

        if (!agrees)
        {
            file.Warnings.Add($"{file.Place(rows[index].Line)}: {count} is taken as the number of rows, but {found} follow. Check that the file is whole.");
        }

        return belowHeadings ? [.. rows[..index], .. rows[(index + 1)..]] : rows[(index + 1)..];
    }

    /// <summary>The first row of numbers. In a table with columns of text, it is the first with any number below a row of text that is as wide.</summary>
    private int FindData(List<Row> rows)
    {
        int numbers = Enumerable.Range(0, rows.Count).FirstOrDefault(i => IsData(rows[i], rows.ElementAtOrDefault(i + 1)), -1);
        if (numbers == 0 || (numbers > 0 && (Separator == ' ' || rows[numbers].Cells.Length < 3)))
        {
            return numbers;
        }

        int text = rows.FindLastIndex(numbers < 0 ? rows.Count - 1 : numbers - 1, row =>
            !row.Cells.Any(LooksNumeric) && row.Cells.Length >= rows[^1].Cells.Length);
        return text >= 0 && text + 1 < rows.Count && rows[text + 1].Cells.Any(LooksNumeric) ? text + 1 : numbers;
    }

    private void CheckRows()
    {
        if (Rows.FirstOrDefault(row => row.Cells.Length > Columns.Count) is { } wide)
        {
            throw new InputException(
                file.Place(wide.Line),
                $"{Names.Quote(string.Join(Separator, wide.Cells))} does not fit a table of {Columns.Count} columns. "
                    + "Check its cells. With decimal commas, separate the columns by semicolons; name any other separator with --separator.");
        }

        // Between spaces an empty cell leaves no trace, and the numbers after it would slide into the wrong columns.
        int filled = Separator == ' ' && HasHeadings ? Rows.Max(row => Array.FindLastIndex(row.Cells, LooksNumeric)) + 1 : 0;
        if (Rows.SkipLast(1).FirstOrDefault(row => row.Cells.Length < filled) is { } narrow)
        {
            throw new InputException(
                file.Place(narrow.Line),
                $"{Names.Quote(string.Join(' ', narrow.Cells))} has {narrow.Cells.Length} of {Columns.Count} cells, "
                    + "and spaces do not show which is empty. Fill it in, or give --separator tab if the columns are separated by tabs.");
        }

        if (filled > 0 && Rows.All(row => row.Cells.Length < Columns.Count))
        {
            throw new InputException(
                file.Place(Rows[0].Line),
                $"there are {Columns.Count} words in the headings, but only {Rows[0].Cells.Length} cells in a row. "
                    + "Put quotes round a heading that has spaces, and remove that of an empty column.");
        }
    }

    /// <summary>Counts what was left out. Comments above the table and blank lines below it are too usual to mention.</summary>
    private void ReportSkipped(string[] lines, List<Row> rows, int titles, int linesAbove)
    {
        bool[] used = new bool[lines.Length];
        foreach (Row row in rows)
        {
            // A quoted cell may run over several lines.
            int length = 1 + row.Cells.Sum(cell => cell.AsSpan().Count('\n'));
            used.AsSpan(row.Line - 1, Math.Min(length, lines.Length - row.Line + 1)).Fill(true);
        }

        int[] skipped =
            [.. Enumerable.Range(linesAbove, lines.Length - linesAbove).Where(i => !used[i] && (i < Rows[^1].Line || RowSplitter.IsComment(lines[i])))];
        int comments = skipped.Count(i => RowSplitter.IsComment(lines[i]));
        (int Count, string Kind)[] kinds = [(titles, "title"), (comments, "comment"), (skipped.Length - comments, "empty")];
        if (titles + skipped.Length > 0)
        {
            string counts = string.Join(", ", kinds.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count} {kind.Kind}"));
            file.Notes.Add($"{file.Name}: read {Rows.Count} rows of data, and skipped {titles + skipped.Length} ({counts}).");
        }

        // A label such as #3 cannot be told from a comment, nor an empty cell in a single column from an empty line.
        bool MayBeData(int i) => RowSplitter.IsComment(lines[i])
            ? RowSplitter.CommentCells(file, lines[i], Separator) is var cells && cells.Length == Columns.Count && cells.Any(LooksNumeric)
            : Columns.Count == 1 && i >= Rows[0].Line;
        if (skipped.Where(MayBeData).ToArray() is [int first, ..] doubtful)
        {
            file.Warnings.Add($"{file.Place(first + 1)}: skipped a line that is empty or starts with #, but may be data ({doubtful.Length} in all). "
                + "Check that nothing is missing.");
        }
    }

    [GeneratedRegex(@"^([-+]?(nan|inf|infinity|na|n/a|null|[0-9]*\.[0-9]\S*)|#\S+|\*+|)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DamagedNumber();

    /// <summary>A line of a header, such as "dt = 0.01 s", which is no heading.</summary>
    [GeneratedRegex(@"^[^(\[]*(:\s|\s=)\s*[-.0-9]|^(?i:dt|npts)=")]
    private static partial Regex Statement();

    [GeneratedRegex(@"^[-+\u2212]?[0-9]*[.,][0-9]\S*$")]
    private static partial Regex NumberStart();

    [GeneratedRegex(@"^(?!(?i:nan|na|n/a|null|inf)$)[\p{L}°][\p{L}0-9/^.*·-]{0,7}$")]
    private static partial Regex StrangeUnit();
}
