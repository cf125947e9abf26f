using System.Text.RegularExpressions;

namespace SdofSuite.IO.Motions;

/// <summary>The _SearchResults.csv of a download from PEER's NGA databases. One of its sections has each recording's files and scale factor.</summary>
internal static partial class PeerSearchResults
{
    /// <summary>The search's criteria, which stand above that section, take a few thousand characters.</summary>
    private const int Opening = 100_000;

    public static bool Recognises(TextFile file) => FileHeading().IsMatch(file.Text.AsSpan(0, Math.Min(file.Text.Length, Opening)));

    /// <summary>For each recording, a table of keys for each of its components.</summary>
    public static Setting[][] Read(TextFile file)
    {
        string[] lines = file.Lines();
        int heading = Array.FindIndex(lines, FileHeading().IsMatch);
        IEnumerable<string> section = lines.Skip(heading)
            .TakeWhile(line => line.Any(char.IsLetterOrDigit) && !line.TrimStart(' ', '"').StartsWith("--", StringComparison.Ordinal));
        var table = new Table(file with { Text = new string('\n', heading) + string.Join('\n', section) }, "Horizontal-1 Acc. Filename", "Scale Factor");
        Column[] components = [.. table.Columns.Where(column => FileHeading().IsMatch(column.Heading))];
        Column? factor = table.Find("Scale Factor");
        if (table.Rows.FirstOrDefault(row => factor is null || !IsFilled(row[factor.Index])) is { } unscaled)
        {
            file.Warnings.Add($"{file.Place(unscaled.Line)}: there is no 'Scale Factor' here. A recording without one is used as it was recorded.");
        }

        Setting Entry(Row row, Column component)
        {
            Setting entry = Setting.NewTable(table.OriginOf(row));
            entry.Entries[RecordEntryKeys.File] = new Setting(row[component.Index], entry.Origin);
            if (factor is not null && IsFilled(row[factor.Index]))
            {
                entry.Entries[RecordEntryKeys.Scale] = table.SettingOf(row, factor, RecordEntryKeys.Scale.Range);
            }

            return entry;
        }

        Setting[] Entries(Row row) => [.. components.Where(component => IsFilled(row[component.Index])).Select(component => Entry(row, component))];
        return [.. table.Rows.Select(Entries)];
    }

    /// <summary>What a recording lacks is a row of dashes.</summary>
    private static bool IsFilled(string cell) => cell.Any(char.IsLetterOrDigit);

    [GeneratedRegex(@"(Horizontal-[12]|Vertical) Acc\. Filename", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FileHeading();
}
