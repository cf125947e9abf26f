using System.Text.RegularExpressions;

namespace SdofSuite.IO.CyclicTests;

/// <summary>A column of a table, or an array of a JSON file. Its readings are parsed only when asked for, so other columns may hold anything.</summary>
/// <param name="Column">Its heading and unit.</param>
/// <param name="Count">The number of readings, gaps included.</param>
/// <param name="ValueAt">A reading as written; null for a gap.</param>
/// <param name="PlaceOf">For messages about a reading.</param>
internal sealed partial record Channel(Column Column, int Count, Func<int, double?> ValueAt, Func<int, string> PlaceOf)
{
    private const int MostListed = 4;

    /// <summary>Anything longer is prose, and is not searched for a unit.</summary>
    private const int LongestHeading = 120;

    /// <summary>For messages and records: its number from 1, and its heading if it has one.</summary>
    public string Label => $"column {Column.Index + 1}{(Column.Heading == "" ? "" : $" {Names.Quote(Column.Heading)}")}";

    /// <summary>Whether it never falls, as a time or a step number does.</summary>
    public bool NeverFalls => !Steps.Any(step => step < 0);

    /// <summary>Whether it goes both up and down.</summary>
    public bool Reverses => Steps.Any(step => step < 0) && Steps.Any(step => step > 0);

    public IEnumerable<double?> Values => Enumerable.Range(0, Count).Select(ValueAt);

    private IEnumerable<double?> Steps => Values.Zip(Values.Skip(1), (before, after) => after - before);

    public static Channel[] Of(Table table) => [.. table.Columns.Select(column => new Channel(
        WithLaboratoryUnit(column), table.Rows.Count,
        row => IsGap(table.Rows[row][column.Index]) ? null : table.Number(table.Rows[row], column),
        row => table.Place(table.Rows[row], column)))];

    public static bool IsGap(string cell) => Gap().IsMatch(cell);

    public static string Listed(Channel[] found, string conjunction) =>
        string.Join($" {conjunction} ", found.Take(MostListed).Select(channel => channel.Label))
        + (found.Length > MostListed ? $" {conjunction} {found.Length - MostListed} more" : "");

    /// <summary>Finds the units that other tables do not look for: load_lbs, "Disp, inches", forceKN, "Disp (mm) top", or a unit alone.</summary>
    public static Column WithLaboratoryUnit(Column column)
    {
        string heading = column.Heading;
        if (heading.Length > LongestHeading)
        {
            return column;
        }

        // The m of moment_kN_m would pass for the whole unit.
        bool mayBeProduct = ChannelRole.Moment.IsMentionedBy(column) && heading.EndsWith(column.Unit, StringComparison.Ordinal);
        if (column.Unit != "" && !mayBeProduct)
        {
            return column;
        }

        if (heading.Length > 1 && LaboratoryUnits.IsKnown(heading))
        {
            return column with { Unit = heading };
        }

        if (Bracketed().Matches(heading).FirstOrDefault(match => LaboratoryUnits.IsKnown(match.Groups[1].Value)) is { } inner)
        {
            return column with { Name = heading.Remove(inner.Index, inner.Length).Trim(), Unit = inner.Groups[1].Value };
        }

        foreach (Match boundary in WordBoundary().Matches(heading))
        {
            string name = heading[..boundary.Index], unit = heading[(boundary.Index + boundary.Length)..];

            // A lone N is a unit after "force", but a direction after "disp"; and "drift ratio" is as often in percent as not.
            bool fits = unit.Length == 1 ? unit == "N" && ChannelRole.Force.IsMentionedBy(name) : !Names.Same(unit, "ratio");
            if (fits && LaboratoryUnits.IsKnown(unit))
            {
                return column with { Name = name, Unit = unit };
            }
        }

        return column;
    }

    /// <summary>The same channel from its second reading on.</summary>
    public Channel WithoutFirst() => new(Column, Count - 1, row => ValueAt(row + 1), row => PlaceOf(row + 1));

    [GeneratedRegex(@"^(|-+|[-+]?nan|#?n/?a|null|none)$", RegexOptions.IgnoreCase)]
    private static partial Regex Gap();

    [GeneratedRegex(@"[(\[{<（［【]\s*([^)\]}>）］】]+?)\s*[)\]}>）］】]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(?<=\S)(?:\sin\s|[-_ ,/:]+)|(?<=\p{Ll}{3})(?=\p{Lu})")]
    private static partial Regex WordBoundary();
}
