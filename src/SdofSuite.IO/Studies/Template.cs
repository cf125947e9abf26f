using System.Reflection;
using System.Text;

namespace SdofSuite.IO.Studies;

/// <summary>A study to start from: one of the examples, which are embedded from the repository's own files.</summary>
/// <param name="Name">What 'sdof init' takes.</param>
/// <param name="Purpose">A few words for its help.</param>
/// <param name="Study">The example that becomes study.toml.</param>
/// <param name="Companions">The files or folders beside it that it needs.</param>
internal sealed record Template(string Name, string Purpose, string Study, params string[] Companions)
{
    private static readonly Assembly Resources = typeof(Template).Assembly;

    public static IReadOnlyList<Template> All { get; } =
    [
        new("wall", "fragility of masonry walls under simulated motions", "examples/walls.toml"),
        new("assess", "the annual risk of a parapet as it is, lowered and braced", "examples/parapet.toml"),
        new("code", "motions chosen to match a code's spectrum", "examples/code-spectrum.toml"),
        new("records", "incremental analysis under a folder of records", "examples/recorded-motions.toml", "records/"),
        new("loss", "damage and loss of masonry buildings", "examples/masonry-buildings.toml"),
        new("sweep", "a parametric study of walls", "examples/wall-sweep.toml"),
        new("paper", "the walls as Lumantarna et al. (2006) studied them, on target PGV", "examples/urm-walls.toml"),
        new("calibration", "from a cyclic test to fragility curves", "calibration/wall-study.toml", "synthetic/wall-1.csv", "synthetic/wall-1-fitted.toml")
        {
            NextStep = "sdof calibrate synthetic/wall-1.csv --area 10m2 --out fit, and then sdof run study.toml --set wall.1.hysteresis=fit/model.toml",
        },
    ];

    public string NextStep { get; init; } = "sdof run study.toml";

    /// <summary>An unknown name is an argument fault, to which the caller adds the place.</summary>
    public static Template Find(string name) =>
        All.FirstOrDefault(entry => Names.Same(entry.Name, name) || Names.Same(Path.GetFileNameWithoutExtension(entry.Study), name))
        ?? throw new ArgumentException($"{Names.Quote(name)} is not a template. {Names.Suggest(name, All.Select(entry => entry.Name), "Templates")}");

    /// <summary>The study starts with the comment by which editors find its schema.</summary>
    public IEnumerable<(string Name, byte[] Content)> Files()
    {
        string folder = Study[..(Study.LastIndexOf('/') + 1)];
        Dictionary<string, string> embedded = Resources.GetManifestResourceNames().ToDictionary(resource => resource.Replace('\\', '/'));
        byte[] Read(string name)
        {
            using var bytes = new MemoryStream();
            using Stream stream = Resources.GetManifestResourceStream(embedded[name])!;
            stream.CopyTo(bytes);
            return bytes.ToArray();
        }

        yield return ("study.toml", [.. Encoding.UTF8.GetBytes($"#:schema {StudySchema.FileName}\n"), .. Read(Study)]);
        yield return (StudySchema.FileName, Encoding.UTF8.GetBytes(StudySchema.Write()));
        bool IsCompanion(string name) => Companions.Any(companion => name.StartsWith(folder + companion, StringComparison.Ordinal));
        foreach (string name in embedded.Keys.Where(IsCompanion).Order(StringComparer.Ordinal))
        {
            yield return (name[folder.Length..], Read(name));
        }
    }
}
