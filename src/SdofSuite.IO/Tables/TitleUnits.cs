using System.Text.RegularExpressions;

namespace SdofSuite.IO.Tables;

/// <summary>The units that the titles and comments above a table state, as in "# units: ft, ft/s" or "depths in feet".</summary>
internal sealed partial class TitleUnits
{
    /// <summary>Only so many lines are searched, and only so much of each.</summary>
    private const int MostLines = 200;
    private const int LongestLine = 500;

    /// <summary>The subject is empty for a unit that is declared for the whole table.</summary>
    private readonly List<(string Subject, string Unit)> statements = [];

    private readonly TextFile file;

    public TitleUnits(Table table)
    {
        file = table.File;
        foreach (string line in table.Titles.Take(MostLines).Select(line => line[..Math.Min(line.Length, LongestLine)]))
        {
            IEnumerable<string> declared = Word().Matches(Declaration().Match(line).Groups["list"].Value).Select(word => word.Value);
            statements.AddRange(declared.Select(unit => ("", unit)));
            statements.AddRange(Phrase().Matches(line).Select(phrase => (phrase.Groups["subject"].Value, phrase.Groups["unit"].Value)));
        }

        statements.RemoveAll(statement => !IsUnit(statement.Unit));
    }

    /// <summary>Whether a word is a unit, and not a number or a dash.</summary>
    public static bool IsUnit(string word) => word is not ("" or "1" or "-")
        && (Dimension.IsAnyUnit(word) || (Dimension.Length.SizeOf(word) ?? Dimension.UnitWeight.SizeOf(word) ?? Dimension.Density.SizeOf(word)) is not null);

    /// <summary>The units that suit a column: those stated for a subject that names it, or else those of the whole table.</summary>
    public string[] For(Func<string, bool> namesColumn, Func<string, bool> suits)
    {
        string[] Stated(Func<string, bool> isSubject) =>
            [.. statements.Where(statement => isSubject(statement.Subject) && suits(statement.Unit)).Select(statement => statement.Unit).Distinct()];
        string[] own = Stated(subject => subject != "" && namesColumn(subject));
        return own.Length > 0 ? own : Stated(subject => subject == "" || Everything().IsMatch(subject));
    }

    /// <summary>The column in one of these units, with a note that says so.</summary>
    public Column Give(Column column, string unit)
    {
        file.Notes.Add($"{file.Name}: {Names.Quote(column.Heading)} was read in {unit}, as the title says.");
        return column with { Unit = unit };
    }

    /// <summary>A "test unit" is a specimen, and a "masonry unit" a brick.</summary>
    [GeneratedRegex(@"(?<!(test|masonry|brick)\s)\bunits?\b(\s+(of|are|is|in)\b|\s*[:=,;\t])(?<list>.*)", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    /// <summary>Leaves out the unit of one value, as in "200 kN", and the preposition "in".</summary>
    [GeneratedRegex(@"(?<![\p{L}\d/^]|\d )(?!in +[\p{L}%])(%|\p{L}[\p{L}\d/^²³]*)", RegexOptions.IgnoreCase)]
    private static partial Regex Word();

    /// <summary>As "depths in feet" or "vs (ft/s)", but not the unit of one value, as in "water table (ft): 12".</summary>
    [GeneratedRegex(
        @"\b(?<subject>\w+)( +(is|are))?( +given)?( +in +| *[(\[])(?=(?<unit>%|\p{L}(?>[\p{L}\d/^²³]*))(?![)\]]? *[:=] *\d))", RegexOptions.IgnoreCase)]
    private static partial Regex Phrase();

    [GeneratedRegex("^(all|values|data)$", RegexOptions.IgnoreCase)]
    private static partial Regex Everything();
}
