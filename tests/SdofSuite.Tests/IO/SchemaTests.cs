using System.Text.Json;
using Json.Schema;
using SdofSuite.IO;
using SdofSuite.IO.Studies;
using SdofSuite.IO.Toml;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.IO;

public sealed class SchemaTests : IDisposable
{
    /// <summary>Between them, these and the examples reach every table of a study.</summary>
    private static readonly string[] Extras =
    [
        """
        motions = { model = "sea", scenarios = { disaggregation = "hazard.csv" }, weights = { disaggregation = "hazard.csv" } }
        limits = { a = "5 mm" }
        building = { masses = [1e5], mode = { period = 0.3, shape = [1] } }
        [[oscillator]]
        model.oscillator = { mass = 1500 }
        model.hysteresis = { rule = "imk", backbone = [[0.004, 6e3], [0.02, 7e3], [0.1, 1e3]], capacity = { strength = 99 } }
        [[oscillator]]
        mass = 1500
        hysteresis = { rule = "takeda", backbone = [[0.004, 6e3]], pinching = { x = 0.5, y = 0.5 }, damage = { energy = 0.1 } }
        """,
        """
        motions = { records = { file = "record.csv" }, processing = { taper = "5%" } }
        limits = "squat-wall-rectangular"
        wall = { support = "two-way", length = 4, height = 2.5, thickness = 0.11, density = 1900, opening = { width = 1, height = 1 } }
        """,
    ];

    private readonly Scratch scratch = new();

    public SchemaTests()
    {
        scratch.Write("hazard.csv", "mag,dist,poe\n5.5,20,0.01\n");
        File.Copy(Repository.SampleMotion, scratch["record.csv"]);
    }

    private IEnumerable<string> Studies => Template.All.Select(template => Repository.PathOf(template.Study))
        .Concat(Extras.Select((text, i) => scratch.Write($"{i}.toml", text)));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheShippedFileIsCurrent() =>
        Assert.True(
            StudySchema.Write() == File.ReadAllText(Repository.PathOf($"schema/{StudySchema.FileName}")),
            "Run: sdof schema > schema/study.schema.json");

    [Fact]
    public void StudiesFitItAsWrittenAndAsResolvedAndAMisspeltKeyDoesNot()
    {
        var validator = JsonSchema.FromText(StudySchema.Write());
        bool IsValid(string path) => validator.Evaluate(JsonSerializer.SerializeToElement(ToJson(TomlReader.Read(new Inputs().Open(path))))).IsValid;
        foreach (string path in Studies)
        {
            string resolved = StudyFile.Read(new Inputs(), path, []).ResolvedToml;
            Assert.True(IsValid(path) && IsValid(scratch.Write("resolved.toml", resolved)), path);
        }

        Assert.False(IsValid(scratch.Write("misspelt.toml", StudyFolder.Wall.Replace("thickness", "thicknes"))));
    }

    private static object ToJson(Setting setting) => setting.IsTable ? setting.Entries.ToDictionary(entry => entry.Key, entry => ToJson(entry.Value))
        : setting.Value is List<Setting> items ? items.Select(ToJson).ToList()
        : setting.Value;
}
