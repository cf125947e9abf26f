namespace SdofSuite.IO.Studies;

/// <summary>A sweep's table of cases, whose headings are keys. A unit in a heading goes with each cell, and an empty cell leaves the study's value.</summary>
internal static class CaseTable
{
    /// <summary>As the list of tables that a study could hold in its place.</summary>
    public static Setting Read(TextFile file)
    {
        IEnumerable<string> cells = file.Text.Split('\n', 40).SelectMany(line => line.Split(',', ';', '\t'));
        IEnumerable<string> words = cells.Select(cell => cell.Split('[', '(')[0].Trim('"', ' '));
        var table = new Table(file, ["name", .. words.Where(word => word.Contains('.') && !word.Contains(' ') && IsInStudy(word))]);

        // A column of numbers, or one with a dot in its heading, is meant as a key, and is refused later if it is none.
        Column[] remarks = [.. table.Columns.Where(column =>
            !column.IsCalled("name") && !column.Name.Contains('.') && !IsInStudy(KeyOf(column)) && !table.HoldsNumbers(column))];
        Column[] used = [.. table.Columns.Except(remarks)];
        file.Warnings.AddRange(remarks.Where(column => table.Rows.Any(row => row[column.Index] != ""))
            .Select(column => $"{file.Name}: the column {Names.Quote(column.Heading)} is no key of a study, and is not used."));

        List<Setting> cases = [];
        foreach (Row row in table.Rows)
        {
            Setting entry = Setting.NewTable(table.OriginOf(row));
            foreach (Column column in used.Where(column => row[column.Index] != ""))
            {
                entry.Entries[KeyOf(column)] = column.IsCalled("name") ? new Setting(row[column.Index], entry.Origin) : ValueOf(table, row, column);
            }

            if (entry.Entries.Keys.All(key => key == "name"))
            {
                file.Warnings.Add($"{entry.Origin.Place}: this row sets no key, so its case is the study unchanged. Remove it if it is not a case.");
            }

            cases.Add(entry);
        }

        return new Setting(cases, new Origin(file.Name, file.Folder));
    }

    private static bool IsInStudy(string key) => StudyKeys.Table.Names.Contains(key.Split('.')[0]);

    private static bool IsBracketed(Column column) => column.Heading.AsSpan().ContainsAny("[(");

    /// <summary>A key may end in what looks like a unit, so only a bracketed one is taken off.</summary>
    private static string KeyOf(Column column) => (IsBracketed(column) ? column.Name : column.Heading).ToLowerInvariant();

    private static Setting ValueOf(Table table, Row row, Column column)
    {
        string cell = TableLayout.LooksNumeric(row[column.Index]) ? Numbers.Exact(table.Number(row, column)) : row[column.Index];
        string unit = IsBracketed(column) || column.Name == column.Heading ? column.Unit : "";
        return TomlReader.ReadValue($"{cell} {unit}".TrimEnd(), table.OriginOf(row) with { Warnings = table.File.Warnings });
    }
}
