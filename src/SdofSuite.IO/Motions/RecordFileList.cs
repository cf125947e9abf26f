using SdofSuite.IO.Records;
using SdofSuite.IO.Results;

namespace SdofSuite.IO.Motions;

/// <summary>Turns the folders, patterns and tables of motions.records into a list with an entry for each file, which holds its details.</summary>
internal sealed class RecordFileList(Setting motions, Inputs inputs)
{
    /// <summary>A table of details often lies among its records.</summary>
    private readonly HashSet<string> detailTables = [.. RecordDetails.TablesIn(motions.Optional(MotionKeys.RecordDetails))];

    /// <summary>The key or flag that names a table of details, for messages.</summary>
    public string DetailsKey { get; init; } = "motions.record_details";

    /// <summary>Whether a file that plainly holds samples is passed without being opened in full, which a pool of thousands needs.</summary>
    public bool IsScreening { get; init; }

    public IReadOnlyList<Setting> Expand()
    {
        Setting list = motions[MotionKeys.Records];
        List<Setting> files = [.. Entries(list).Select(FollowMove).SelectMany(entry => RecordsIn(entry).Select(path =>
        {
            Setting file = entry.Copy();
            file.Entries[RecordEntryKeys.File] = new Setting(inputs.Holds(path) ? path : Path.GetFullPath(path), entry.Origin);
            return file;
        }))];
        if (motions.Optional(MotionKeys.RecordDetails) is { } details)
        {
            new RecordDetails(details, files, inputs).Apply();
            motions.Entries.Remove(MotionKeys.RecordDetails);
        }

        list.ReplaceWith(new Setting(files, list.Origin));
        return list.Items;
    }

    /// <summary>
    /// A saved study names its records by full path. If they have moved along with it, the end of that path is found under
    /// one of the study's parent folders or the current one, and the checksum then shows whether it is the same file.
    /// </summary>
    private static Setting FollowMove(Setting entry)
    {
        string path = entry[RecordEntryKeys.File].Text;
        bool isFullOnSomeSystem = path is ['/' or '\\', ..] or [_, ':', ..];
        if (entry.Optional(RecordEntryKeys.Checksum) is null || !isFullOnSomeSystem || File.Exists(path))
        {
            return entry;
        }

        List<string> folders = [];
        for (var folder = new DirectoryInfo(Path.Combine(".", entry.Origin.Folder)); folder is not null; folder = folder.Parent)
        {
            folders.Add(folder.FullName);
        }

        string[] parts = path.Split('/', '\\');
        string? moved = Enumerable.Range(1, parts.Length - 1)
            .SelectMany(skipped => folders.Append(".").Select(folder => Path.Combine([folder, .. parts[skipped..]])))
            .FirstOrDefault(candidate => File.Exists(candidate) && Checksum.OfFile(candidate) == entry[RecordEntryKeys.Checksum].Text);
        entry.Entries[RecordEntryKeys.File] = new Setting(
            Path.GetFullPath(moved ?? throw entry[RecordEntryKeys.File].Error(
                $"the record {path} is gone, and the figures need it. Restore it, or put it or its folder beside the study or in the current folder.")),
            entry[RecordEntryKeys.File].Origin);
        return entry;
    }

    /// <summary>Of the files that a row of a table names, those that are there; all of them if none is, so that they are reported.</summary>
    private static Setting[] Present(Setting[] row) =>
        Array.FindAll(row, entry => File.Exists(Inputs.Locate(entry[RecordEntryKeys.File].Text, entry.Origin.Folder))) is [_, ..] found ? found : row;

    /// <summary>Tables with a key 'file', which may still be a folder or a pattern.</summary>
    private IEnumerable<Setting> Entries(Setting setting)
    {
        if (setting.Value is not string path)
        {
            return setting.IsTable
                ? [setting.Allow(RecordEntryKeys.Table)]
                : setting.NonEmptyItems.SelectMany(Entries);
        }

        Setting entry = Setting.NewTable(setting.Origin);
        entry.Or(RecordEntryKeys.File, path);
        string located = Inputs.Locate(path, setting.Origin.Folder);
        TextFile? file = File.Exists(located) && MayBeTable(located) ? RecordFile.Open(inputs, path, setting.Origin.Folder) : null;
        return file is not null && RecordTable.Recognises(file) ? Listed(file) : [entry];
    }

    private bool MayBeTable(string path) => !IsScreening || !FileStart.RunsIntoNumbers(path);

    private Setting[] Listed(TextFile table)
    {
        Setting[][] rows = RecordTable.Read(table);
        Setting[] entries = [.. rows.SelectMany(Present)];
        if (rows.Sum(row => row.Length) - entries.Length is > 0 and int absent)
        {
            inputs.Warnings.Add($"{table.Name}: {absent} of the components that it lists are not beside it, and were left out.");
        }

        return entries;
    }

    /// <summary>A folder of records often holds a table about them too.</summary>
    private IEnumerable<string> RecordsIn(Setting entry)
    {
        if (inputs.Holds(entry[RecordEntryKeys.File].Text))
        {
            return [entry[RecordEntryKeys.File].Text];
        }

        IReadOnlyList<string> found = RecordSet.Find(entry[RecordEntryKeys.File].Text, entry.Origin.Folder, inputs.Warnings, detailTables);
        string[] tables = [.. found
            .Where(path => Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".XLSX")
            .Where(path => MayBeTable(path) && RecordTable.Recognises(inputs.Open(path)))];
        inputs.Warnings.AddRange(tables.Select(table =>
            $"{table} lists files, so it was left out. To take the records' weights or time steps from it, name it as {DetailsKey}."));
        return found.Except(tables);
    }
}
