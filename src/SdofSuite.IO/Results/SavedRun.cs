using System.Text.Json;
using System.Text.Json.Nodes;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Studies;
using SdofSuite.Studies;

namespace SdofSuite.IO.Results;

/// <summary>The folder of a finished run or shard, of this release or an earlier one.</summary>
internal sealed class SavedRun : IFinishedRun
{
    public const string StudyName = "study.toml";

    /// <summary>Starts each warning that a saved study's records are being misread on purpose, to match its analyses.</summary>
    public const string Misreading = "This saved study";

    public SavedRun(string folder)
    {
        Folder = folder;
        string path = PathOf(RunManifest.FileName);
        if (!File.Exists(path))
        {
            throw new InputException(folder, !Directory.Exists(folder) ? "there is no such folder. Check the path."
                : Journal.IsIn(folder) ? "the run here is not finished. Complete it with --resume."
                : "this is not a result folder: it has no run.json. Name the folder that 'sdof run' wrote.");
        }

        try
        {
            Manifest = JsonNode.Parse(File.ReadAllText(path))?.AsObject() ?? [];
            Shard = Manifest["shard"] is JsonObject shard ? new Shard((int?)shard["index"] ?? 0, (int?)shard["count"] ?? 0) : null;
            (Version, Fingerprint) = ((string?)Manifest["versions"]?["sdof"] ?? "", (string?)Manifest["fingerprint"]);
            Checksums = Manifest["outputs"]?.AsObject().ToDictionary(file => file.Key, file => (string?)file.Value) ?? [];
            if ((int?)Manifest[FormatVersion.Key] is not (>= 1 and <= FormatVersion.Current))
            {
                throw new InputException(
                    path, $"the folder has format {Manifest[FormatVersion.Key]}, but this release reads up to {FormatVersion.Current}. Update sdof.");
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException(path, $"the file is damaged. Restore it, or run the study again. {fault.Message}");
        }
    }

    public string Folder { get; }

    string IFinishedRun.Name => Folder;

    public JsonObject Manifest { get; }

    public Shard? Shard { get; }

    public string Version { get; }

    public string? Fingerprint { get; }

    public string Definition => StudyDefinition.OfFile(Unchanged(StudyName));

    public IReadOnlyList<GivenRecord> Records =>
        field ??= Directory.Exists(PathOf(GivenRecord.FolderName)) ? GivenRecord.SavedWith(new Inputs().Open(Unchanged(StudyName))) : [];

    private Dictionary<string, string?> Checksums { get; }

    public static bool IsIn(string folder) => File.Exists(Path.Combine(folder, RunManifest.FileName));

    public StudyFile ReadStudy(Inputs inputs, params IEnumerable<string> overrides)
    {
        GivenRecord.Hold(Records, inputs);
        return StudyFile.Read(inputs, Unchanged(StudyName), overrides, new ReadContext { IsOfSavedRun = true });
    }

    public AnalysisStore ReadAnalyses(StudyPlan study, AnalysisStore store)
    {
        IEnumerable<WorkUnit> units = Shard is { } shard ? study.UnitsOfShard(shard.Index, shard.Count) : study.Units();
        AnalysisReader.Read(Unchanged(AnalysisTable.FileName), study, [.. units], store);
        return store;
    }

    /// <summary>Takes over the files that the run read and its warnings about them, which its written-out study no longer shows.</summary>
    public void RecallOrigin(Inputs inputs)
    {
        inputs.Warnings.Clear();
        inputs.Warnings.AddRange((Manifest["warnings"] as JsonArray ?? []).Select(warning => $"{warning}"));
        IEnumerable<JsonObject> files = (Manifest["inputs"] as JsonArray ?? []).OfType<JsonObject>();
        inputs.Files.InsertRange(0, files.Select(file => new InputFile($"{file["name"]}", null, $"{file["sha256"]}")));
    }

    public void AddSeconds(StageClock clock)
    {
        foreach (Stage stage in Enum.GetValues<Stage>())
        {
            clock.Add(stage, (Manifest["seconds"] as JsonObject)?[Names.Of(stage)] is JsonValue value && value.TryGetValue(out double seconds) ? seconds : 0);
        }
    }

    /// <summary>Null for a file whose checksum run.json does not hold.</summary>
    public string? ChecksumOf(string name) => Checksums.GetValueOrDefault(name);

    /// <summary>The path of one of the folder's files, which must be as the run left it where run.json has its checksum.</summary>
    public string Unchanged(string name)
    {
        string path = PathOf(name);
        if (!File.Exists(path))
        {
            throw new InputException(path, "the file is missing. Restore it, or run the study again.");
        }

        if (ChecksumOf(name) is string saved && saved != Checksum.OfFile(path))
        {
            throw new InputException(
                path, "the file has been changed or cut short since the run. Restore it, or run the study again; to change a key, use --set.");
        }

        return path;
    }

    private string PathOf(string name) => Path.Combine(Folder, name);
}
