namespace SdofSuite.IO.Motions;

/// <summary>A record that a program gives to a study. It has a <paramref name="Name"/> if it is held in memory, and is then known by it.</summary>
internal sealed record GivenRecord(string Path, string? Name)
{
    /// <summary>As the value of motions.records.</summary>
    public static Setting AsList(IEnumerable<GivenRecord> records)
    {
        var origin = new Origin("the records given", "");
        return new Setting(records.Select(record => record.AsEntry(origin)).ToList(), origin);
    }

    private Setting AsEntry(Origin origin)
    {
        if (Name is null)
        {
            return new Setting(Path, origin);
        }

        Setting entry = Setting.NewTable(origin);
        entry.Entries[RecordEntryKeys.File] = new Setting(Path, origin);
        entry.Entries[RecordEntryKeys.Name] = new Setting(Name, origin);
        return entry;
    }
}
