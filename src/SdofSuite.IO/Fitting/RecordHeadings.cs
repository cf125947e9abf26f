using System.Text.RegularExpressions;
using SdofSuite.IO.Records;

namespace SdofSuite.IO.Fitting;

/// <summary>Tells the records of a wide table from other columns, by the pattern of their headings. Any column of numbers could pass for one.</summary>
internal static partial class RecordHeadings
{
    /// <summary>Fewer headings than this make no pattern.</summary>
    private const int FewestAlike = 4;

    /// <summary>Where nearly all are numbered alike, as GM1 and GM2 are, the few others are left out.</summary>
    public static Column[] Among(FitTable table, Column[] columns)
    {
        Column[][] kinds = [.. columns.GroupBy(PatternOf).Select(kind => kind.ToArray()).OrderByDescending(kind => kind.Length)];
        if (kinds.Length < 2 || kinds[0].Length < FewestAlike)
        {
            return columns;
        }

        Column[] others = [.. columns.Except(kinds[0])];
        if (3 * others.Length <= kinds[0].Length && others.All(column => !Number().IsMatch(IdaHeadings.Plain(column).Name)))
        {
            table.Warn($"these columns are not named as the records are, and were left out: {Listed(others)}. "
                + $"If one is a record, give it a name like {Names.Quote(kinds[0][0].Heading)}.");
            return kinds[0];
        }

        bool areComponents = kinds.Take(2).Any(kind => Components.HasDirection(IdaHeadings.Plain(kind[0]).Name));
        if (!areComponents && NumbersOf(kinds[0]).SequenceEqual(NumbersOf(kinds[1])))
        {
            table.Warn($"columns such as {Listed([kinds[0][0], kinds[1][0]])} were each taken as an independent record. "
                + "If they are different demands under one record, keep only one kind.");
        }

        return columns;
    }

    private static string PatternOf(Column column) => Number().Replace(Names.Fold(IdaHeadings.Plain(column).Name), "#");

    private static IEnumerable<string> NumbersOf(Column[] kind) => kind.Select(column => Number().Match(column.Heading).Value);

    private static string Listed(Column[] columns) => RecordSet.Some([.. columns.Select(column => Names.Quote(column.Heading))]);

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
