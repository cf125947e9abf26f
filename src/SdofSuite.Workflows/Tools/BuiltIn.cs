using SdofSuite.IO.Studies;

namespace SdofSuite.Workflows.Tools;

/// <summary>Jobs that give what ships with the library: templates, the catalogue, the rules and the schema.</summary>
public static class BuiltIn
{
    /// <summary>The studies to start from, each with a few words on what it is for.</summary>
    public static IReadOnlyList<(string Name, string Purpose)> Templates => [.. IO.Studies.Template.All.Select(entry => (entry.Name, entry.Purpose))];

    /// <summary>Writes a commented study that runs as it stands, with the files that it needs. Its folder is the current one by default.</summary>
    public static Job<JobResult> Template(string name) => new TemplateJob(name);

    /// <summary>Published fragilities of squat concrete walls and masonry infills.</summary>
    /// <param name="names">The entries to show in full. With none, all are listed.</param>
    /// <param name="drift">Storey drifts at which to give the probability of each damage state.</param>
    public static Job<JobResult> Catalog(IReadOnlyList<string> names, Amount? drift = null) => new CatalogJob(names, drift);

    /// <summary>The hysteresis rules and their keys, or one rule with an example.</summary>
    public static Job<JobResult> Rules(string? name = null) => new RulesJob(name);

    /// <summary>The JSON Schema of study files.</summary>
    public static Job<JobResult> Schema() => new SchemaJob();

    private sealed record SchemaJob : Job<JobResult>
    {
        private protected override JobResult Execute(JobContext context)
        {
            string schema = StudySchema.Write();
            return new JobResult(new Presentation(() => JsonNode.Parse(schema)!.AsObject(), page => page.Output.Write(Folder is null ? schema : ""))
            {
                Write = (_, output) => output.Write(StudySchema.FileName, schema),
            });
        }
    }
}
