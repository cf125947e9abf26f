using System.Text.RegularExpressions;

namespace SdofSuite.IO.Motions;

/// <summary>
/// A record that a program gives to a study. One in memory has a <paramref name="Name"/> and a <paramref name="Text"/>. It stands under
/// the path that it will have in the result folder, so the saved study finds it there.
/// </summary>
internal sealed partial record GivenRecord(string Path, string? Name = null, string? Text = null)
{
    public const string FolderName = "records";

    private const int LongestName = 80;

    /// <summary>A user's name must not be able to lead out of the result folder.</summary>
    public static GivenRecord InMemory(int number, string name, string text)
    {
        static char Safe(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_';
        string safeName = string.Concat(name.Take(LongestName).Select(Safe));
        return new GivenRecord($"{FolderName}/{number:0000}-{safeName}.txt", name, text);
    }

    /// <summary>Those that were saved beside a study. It names every other record by its full path.</summary>
    public static GivenRecord[] SavedWith(TextFile study)
    {
        Setting? list = TomlReader.Read(study).Optional("motions")?.Optional(MotionKeys.Records);
        IEnumerable<Setting> entries = (list?.Value as List<Setting> ?? []).Where(entry => entry.IsTable);
        return [.. entries.Select(entry => entry[RecordEntryKeys.File].Text)
            .Where(path => SavedPath().IsMatch(path) && File.Exists(Inputs.Locate(path, study.Folder)))
            .Select(path => new GivenRecord(path, Text: File.ReadAllText(Inputs.Locate(path, study.Folder))))];
    }

    /// <summary>Lets the readers open those that are in memory.</summary>
    public static void Hold(IEnumerable<GivenRecord> records, Inputs inputs)
    {
        foreach (GivenRecord record in records.Where(record => record.Text is not null))
        {
            inputs.Hold(record.Path, record.Text!);
        }
    }

    /// <summary>As the value of motions.records.</summary>
    public static Setting AsList(IEnumerable<GivenRecord> records)
    {
        var origin = new Origin("the records given", "");
        return new Setting(records.Select(record => record.AsEntry(origin)).ToList(), origin);
    }

    [GeneratedRegex($@"^{FolderName}/[0-9]+-[-.\w]*\.txt$")]
    private static partial Regex SavedPath();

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
