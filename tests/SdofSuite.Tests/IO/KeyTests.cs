using System.Reflection;
using SdofSuite.IO;
using SdofSuite.IO.Keys;
using SdofSuite.IO.Models;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Sites;
using SdofSuite.IO.Structures;
using SdofSuite.IO.Studies;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.Tests.Support;
using SdofSuite.Workflows;

namespace SdofSuite.Tests.IO;

public sealed class KeyTests
{
    private const string Motions = """
        motions = { model = "sea", scenarios = [{ magnitude = 6, distance = "20 km" }], realizations = 2 }
        limits = { minor = "5 mm" }

        """;

    private const string TwoWayWall = "wall = { support = \"two-way\", length = 4, height = 2.5, thickness = 0.11, density = 1900 }\n";

    private const string TiedBuilding = """
        [masonry]
        length = 5
        width = 5
        storeys = 3
        storey_height = 3
        thickness = 0.3
        density = 1800
        floor_load = 5000
        piers = [2, 1.5]
        opening_height = 1.5
        compressive_strength = 5e6
        tensile_strength = 6e5
        concrete_strength = 2.1e7
        bar_strength = 2.2e8
        ties = { size = 0.3, bars = 4, bar_diameter = 0.012 }
        """;

    private static IEnumerable<Key> Declared => typeof(Key).Assembly.GetTypes()
        .SelectMany(type => type.GetProperties(BindingFlags.Public | BindingFlags.Static))
        .Where(property => property.PropertyType == typeof(KeyTable) && property.DeclaringType != typeof(RuleRegistry))
        .SelectMany(property => ((KeyTable)property.GetValue(null)!).Keys)
        .Concat(RuleRegistry.All.SelectMany(rule => rule.Keys));

    [Fact]
    public void TheManualsReferenceIsCurrentAndHasEveryKey()
    {
        string path = Repository.PathOf("docs/keys.md");
        if (Environment.GetEnvironmentVariable("SDOF_UPDATE") == "1")
        {
            File.WriteAllText(path, KeyReference.Write());
            File.WriteAllText(Repository.PathOf($"schema/{StudySchema.FileName}"), StudySchema.Write());
        }

        Assert.True(KeyReference.Write() == File.ReadAllText(path), "Run: SDOF_UPDATE=1 dotnet test --filter KeyTests");
        Assert.Empty(Declared.Except(KeyReference.Sections.SelectMany(section => section.Keys)));
    }

    [Fact]
    public void EveryDefaultIsWithinItsOwnRange()
    {
        NumberKey[] keys = [.. Declared.OfType<NumberKey>().Where(key => key.DefaultValue is not null && !key.AllowsZero)];
        Assert.NotEmpty(keys);
        Assert.All(keys, key => Assert.InRange(Setting.NewTable(new Origin("a table", "")).Get(key), key.Range.Lowest, key.Range.Highest));
    }

    /// <summary>A key that was declared but never read would take any value without a word.</summary>
    [Theory]
    [InlineData("wall", TwoWayWall)]
    [InlineData("masonry", TiedBuilding)]
    [InlineData("site", TwoWayWall + "site.column = \"class-c\"")]
    [InlineData("motions.model", TwoWayWall)]
    [InlineData("damage", TwoWayWall)]
    public void AValueAboveItsDeclaredRangeIsRefusedByName(string table, string text)
    {
        KeyTable keys = table switch
        {
            "wall" => WallKeys.Table,
            "masonry" => MasonryKeys.Table,
            "site" => SiteKeys.Table,
            "damage" => DamageKeys.Table,
            _ => RegionKeys.Table,
        };
        Assert.All(keys.Keys.OfType<NumberKey>(), key =>
        {
            Study study = Study.Parse(Motions + text) with { Changes = [$"{table}.{key}={Numbers.Exact(1.01 * key.Range.Highest)}"] };
            InputException fault = Assert.Throws<InputException>(() => study.Estimate(cancellation: TestContext.Current.CancellationToken));
            Assert.Contains(key.Name, fault.Message, StringComparison.Ordinal);
        });
    }

    [Theory]
    [InlineData("initial", false)]
    [InlineData("tangent", true)]
    public void AnIdleKeyIsNamedUnlessItOnlyRepeatsItsDefault(string dampingModel, bool isNamed)
    {
        string oscillator = $"oscillator = {{ mass = 1500, damping_model = \"{dampingModel}\", hysteresis = {{ rule = \"elastic\", stiffness = 1e6 }} }}";
        JobResult estimate = Study.Parse(Motions + oscillator).Estimate(cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(isNamed, estimate.Warnings.Any(warning => warning.Contains("damping_model: this has no effect", StringComparison.Ordinal)));
    }
}
