using SdofSuite.Loss;

namespace SdofSuite.IO.Curves;

/// <summary>Names the columns that a reader of curves or of a hazard passed over.</summary>
internal static class IdleColumns
{
    /// <summary>Numbers, or a heading like one of <paramref name="known"/>, draw a warning. Remarks draw only a note.</summary>
    public static void Report(Table table, IEnumerable<Column?> used, IReadOnlyList<string> known)
    {
        HashSet<int> indices = [.. used.OfType<Column>().Select(column => column.Index)];
        Column[] idle = [.. table.Columns.Where(column => !indices.Contains(column.Index) && table.Rows.Any(row => row[column.Index] != ""))];
        ILookup<bool, Column> byDoubt = idle.ToLookup(column => Likeness(column, known) is not null || HoldsValues(table, column));
        Note(table, [.. byDoubt[false]]);
        if (byDoubt[true].ToArray() is not [_, ..] doubtful)
        {
            return;
        }

        string? meant = doubtful.Select(column => Likeness(column, known)).FirstOrDefault(name => name is not null && table.Find(name) is null);
        string suggestion = meant is null ? "" : $"Did you mean '{meant}'? ";
        table.File.Warnings.Add($"{Sentence(table, doubtful)} {suggestion}Check that the result should not depend on it.");
    }

    /// <summary>For columns that are rightly left alone.</summary>
    public static void Note(Table table, IReadOnlyList<Column> columns)
    {
        if (columns.Count > 0)
        {
            table.File.Notes.Add(Sentence(table, columns));
        }
    }

    private static string? Likeness(Column column, IReadOnlyList<string> known) =>
        column.Name == "" ? null : known.FirstOrDefault(name => Names.Near(column.Name, name));

    /// <summary>Many programs put the number of each row in a first column with no heading.</summary>
    private static bool HoldsValues(Table table, Column column) => column is not { Index: 0, Heading: "" } && NumberCells.AreIn(table, column);

    private static string Sentence(Table table, IReadOnlyList<Column> columns)
    {
        string names = SetWarnings.List([.. columns.Select(column => column.Heading == "" ? $"{column.Index + 1}" : Names.Quote(column.Heading))]);
        return $"{table.File.Name}: {(columns.Count == 1 ? $"the column {names} was" : $"the columns {names} were")} not used.";
    }
}
