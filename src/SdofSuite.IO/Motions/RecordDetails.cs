using SdofSuite.IO.Records;

namespace SdofSuite.IO.Motions;

/// <summary>motions.record_details: keys for the records of a folder, matched to them by the names of their files.</summary>
internal sealed class RecordDetails(Setting details, IReadOnlyList<Setting> records, Inputs inputs)
{
    /// <summary>A near name is looked for among this many of those that match no record.</summary>
    private const int MostCompared = 8;

    /// <summary>Keys whose absence changes a record's results without an error.</summary>
    private static readonly string[] SilentKeys = [RecordEntryKeys.Scale, RecordKeys.TimeStep, RecordKeys.Units];

    private readonly ILookup<string, Setting> byName = records.ToLookup(NameOf, StringComparer.OrdinalIgnoreCase);

    private readonly ILookup<string, Setting> byStem =
        records.ToLookup(record => Path.GetFileNameWithoutExtension(NameOf(record)), StringComparer.OrdinalIgnoreCase);

    /// <summary>The records that have been given details.</summary>
    private readonly HashSet<Setting> described = [];

    /// <summary>The full paths of the tables that <paramref name="details"/> names.</summary>
    public static IEnumerable<string> TablesIn(Setting? details) => details?.Value switch
    {
        string path => [Path.GetFullPath(Inputs.Locate(path, details.Origin.Folder))],
        List<Setting> items => items.SelectMany(TablesIn),
        _ => [],
    };

    /// <summary>Adds each row's keys to its records. A record's own keys come first.</summary>
    public void Apply() => Apply(details);

    private static string NameOf(Setting entry) => entry[RecordEntryKeys.File].Text.Split('/', '\\')[^1];

    private static string List(IEnumerable<Setting> entries) => RecordSet.Some([.. entries.Select(NameOf).Distinct()]);

    private void Apply(Setting source)
    {
        if (source.Value is string path)
        {
            ApplyTable(RecordFile.Open(inputs, path, source.Origin.Folder));
            return;
        }

        IReadOnlyList<Setting> items = source.Tables;
        foreach (Setting nested in items.Where(item => !item.IsTable))
        {
            Apply(nested);
        }

        ApplyRows([.. items.Where(item => item.IsTable).Select(item => new[] { item.Allow(RecordEntryKeys.Table) })], source.Place);
    }

    private void ApplyTable(TextFile file)
    {
        Setting[][] rows = RecordTable.Read(file, name => Matches(name).Length > 0);
        Setting[] entries = [.. rows.SelectMany(row => row)];
        if (!entries.Any(entry => Matches(entry[RecordEntryKeys.File].Text).Length > 0))
        {
            throw new InputException(
                file.Name,
                $"none of the files in this table ({List(entries)}) is among the records ({List(records)}). Correct the names, or use another table.");
        }

        ApplyRows(rows, file.Name);
        string[] given = [.. SilentKeys.Where(key => entries.Any(entry => entry.Optional(key) is not null))];
        Setting[] missed = [.. records.Where(record => !described.Contains(record) && given.Any(key => record.Optional(key) is null))];
        if (missed.Length > 0 && TablesIn(details).Count() == 1)
        {
            inputs.Warnings.Add($"{file.Name}: there is no row for these records, so they get no {string.Join(" or ", given)} from it: {List(missed)}.");
        }
    }

    /// <summary>A row is used if any of its files is a record, since a download's verticals are often left aside.</summary>
    private void ApplyRows(Setting[][] rows, string place)
    {
        List<Setting> unmatched = [];
        foreach (Setting[] row in rows)
        {
            (Setting Detail, Setting Record)[] pairs =
                [.. row.SelectMany(detail => Matches(detail[RecordEntryKeys.File].Text).Select(record => (detail, record)))];
            unmatched.AddRange(pairs.Length == 0 ? row.Take(1) : []);
            foreach ((Setting detail, Setting record) in pairs)
            {
                Add(detail, record);
            }
        }

        if (unmatched.Count > 0)
        {
            string? near = records.Select(NameOf).FirstOrDefault(name => unmatched.Take(MostCompared).Select(NameOf)
                .Any(given => Names.Near(given, name) || Names.Near(given, Path.GetFileNameWithoutExtension(name))));
            string suggestion = near is null ? "" : $" Did you mean '{near}'?";
            inputs.Warnings.Add($"{place}: these are not among the records, so their details are not used: {List(unmatched)}.{suggestion}");
        }
    }

    private void Add(Setting detail, Setting record)
    {
        described.Add(record);
        foreach ((string key, Setting value) in detail.Entries.Where(entry => entry.Key != RecordEntryKeys.File))
        {
            if (!record.Entries.TryAdd(key, value) && TomlWriter.Inline(record[key]) != TomlWriter.Inline(value))
            {
                inputs.Warnings.Add($"{value.Origin.Place}: the {key} given here for {NameOf(record)} is not used, "
                    + $"since {record[key].Origin.Place} gives it as {TomlWriter.Inline(record[key])}.");
            }
        }
    }

    /// <summary>By the file's name, or else by that without its extension. Letter case and folders decide only between records of one name.</summary>
    private Setting[] Matches(string given)
    {
        string path = given.Replace('\\', '/').TrimStart('.', '/'), name = path.Split('/')[^1];
        Setting[] named = [.. byName.Contains(name) ? byName[name] : byStem[name]];
        Setting[] exact = [.. named.Where(record => record[RecordEntryKeys.File].Text.Replace('\\', '/').EndsWith($"/{path}", StringComparison.Ordinal))];
        return exact.Length > 0 ? exact : named;
    }
}
