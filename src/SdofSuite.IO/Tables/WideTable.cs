using System.Text.RegularExpressions;

namespace SdofSuite.IO.Tables;

/// <summary>Opens a table whose cells may hold other separators, as a sweep's case names and pelicun's weights do, or whose units may be money.</summary>
internal static partial class WideTable
{
    private const int FewestSeparators = 5;

    /// <summary>A first line with many of one separator and none of the others settles which it is.</summary>
    public static Table Open(TextFile file, params string[] expectedNames)
    {
        string headings = file.Text.Split('\n', 2)[0];
        Separator[] present = [.. Enum.GetValues<Separator>().Where(mark => mark != Separator.Space && headings.Contains((char)mark))];
        if (file.Tables.Separator is null && !RowSplitter.IsComment(headings) && present is [var only] && headings.Count((char)only) >= FewestSeparators)
        {
            file = file with { Tables = file.Tables with { Separator = only } };
        }

        return WithUnitRow(new Table(file, expectedNames), expectedNames);
    }

    public static bool IsMoney(string unit) => Money().IsMatch(unit);

    /// <summary>A table knows a row of units by its physical ones, or by brackets. One of money, years or ratios is given the brackets.</summary>
    public static Table WithUnitRow(Table table, string[] expectedNames)
    {
        Row first = table.Rows[0];
        bool IsUnit(string cell) => cell == "" || IsMoney(cell) || OtherUnit().IsMatch(cell) || (!NumberCells.IsAmount(cell) && Dimension.IsAnyUnit(cell));
        if (table.Rows.Count == 1 || !first.Cells.All(IsUnit))
        {
            return table;
        }

        string[] lines = table.File.Lines();
        lines[first.Line - 1] = string.Join(table.Separator, first.Cells.Select(cell => $"[{cell}]"));
        return new Table(table.File with { Text = string.Join('\n', lines) }, expectedNames);
    }

    [GeneratedRegex(@"^([A-Za-z]{0,3}\p{Sc}|USD|EUR|GBP|AUD|NZD|CAD|CHF|JPY|CNY|INR|TRY|MXN|CLP)(/\S+)?$")]
    private static partial Regex Money();

    [GeneratedRegex(@"^((1?/|per )?(a|y|yrs?|years?)|ratio|fraction|rad|m2|[\u2013\u2014])$", RegexOptions.IgnoreCase)]
    private static partial Regex OtherUnit();
}
