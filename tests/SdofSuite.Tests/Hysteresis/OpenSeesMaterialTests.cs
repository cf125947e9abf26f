using System.Globalization;
using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Exports;
using SdofSuite.IO.Models;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Hysteresis;

public sealed class OpenSeesMaterialTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>The peer's own argument lists, whose forces the model is tested against, must come back in their order.</summary>
    [Theory]
    [InlineData("steel01_path_a")]
    [InlineData("hysteretic_pinching_damage_path_a")]
    [InlineData("hysteretic_asymmetric_path_a")]
    [InlineData("origincentered_softening_path_a")]
    [InlineData("flag_path_a")]
    [InlineData("boucwen_path_a")]
    [InlineData("boucwen_degrading_path_a")]
    [InlineData("imk_path_a")]
    public void AModelOfAnOpenSeesCaseGivesBackItsArguments(string id)
    {
        JsonNode entry = Rules.OpenSeesCases("static", id).Single();
        string[] words = Commands(Rules.TomlOf(entry)).Single().Split(' ');
        Assert.Equal(["uniaxialMaterial", (string)entry["material"]!, "1"], words[..3]);
        string[] optional = ["epsSlip", "epsBear", "rBear", "tolerance", "maxIter"];
        KeyValuePair<string, JsonNode?>[] expected = [.. entry["parameters"]!.AsObject().Where(parameter => !optional.Contains(parameter.Key))];
        string[] solverSettings = words[1] == "BoucWen" ? ["1E-12", "500"] : [];
        Assert.Equal(solverSettings, words[(3 + expected.Length)..]);
        Assert.All(expected.Zip(words[3..]).Where(pair => !pair.First.Key.StartsWith("Uu", StringComparison.Ordinal)), pair =>
            Close.Relative((double)pair.First.Value!, double.Parse(pair.Second, CultureInfo.InvariantCulture), 1e-12));
    }

    [Fact]
    public void AShortBackboneIsLevelledAndEnergyDamageKeepsItsMeaning()
    {
        // The area under each side grows from 1 J to 5 J.
        Assert.Equal(
            ["uniaxialMaterial Hysteretic 1 2.0 1.0 2.0 2.0 2.0 3.0 -2.0 -1.0 -2.0 -2.0 -2.0 -3.0 1.0 1.0 0.0 1.25 0.5"],
            Commands("[hysteresis]\nrule = 'takeda'\nbackbone = [[1, 2]]\ndamage.energy = 0.25"));
    }

    [Fact]
    public void SpringsInParallelAreDefinedBeforeTheWholeInPython() => Assert.Equal(
        [
            "import openseespy.opensees as ops",
            "ops.uniaxialMaterial('ElasticMultiLinear', 2, '-strain', -4.0, -2.0, -1.0, 0.0, 1.0, 2.0, 4.0, "
                + "'-stress', 0.0, 0.0, -5.0, 0.0, 5.0, 0.0, 0.0)",
            "ops.uniaxialMaterial('Steel01', 3, 1.0, 2.0, 0.0)",
            "ops.uniaxialMaterial('Parallel', 1, 2, 3)",
        ],
        Commands(
            "[hysteresis]\nrule = 'parallel'\nspring = [{ rule = 'rocking', backbone = [[1, 5], [2, 0]] }, { rule = 'bilinear', backbone = [[0.5, 1]] }]",
            python: true));

    [Fact]
    public void ASlopeThatOpenSeesKeepsDrawsAWarning()
    {
        ModelFile model = Read("[hysteresis]\nrule = 'bilinear'\nbackbone = [[0.004, 6000], [0.1, 9000]]");
        Assert.Contains("up to 0.1 m", OpenSeesMaterial.Write(model, python: false), StringComparison.Ordinal);
        Assert.Contains("up to 0.1 m", Assert.Single(model.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("takeda beta", "beta = 0")]
    [InlineData("takeda alpha 1", "past the origin")]
    [InlineData("takeda to zero", "slip range")]
    [InlineData("takeda cycle loss", "strength_loss")]
    [InlineData("origin-centered asymmetric", "negative_backbone")]
    [InlineData("imk brittle", "three points")]
    [InlineData("park", "park rule")]
    public void ARuleWithNoEquivalentIsRefusedWithTheReason(string name, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Commands(ModelWriter.Text(Rules.All[name]))).Message, StringComparison.Ordinal);

    [Fact]
    public void EveryObstacleIsListedAtOnceWithTheWayRound()
    {
        const string Springs = """
            [hysteresis]
            rule = "parallel"
            spring = [
              { rule = "takeda", backbone = [[1, 2]], beta = 0.2, strength_loss = { by = "cycles", start = 1, end = 3, residual = 0.5 } },
              { rule = "bilinear", backbone = [[1, 2]] },
              { rule = "flag", backbone = [[1, 2], [2, 1]], negative_backbone = [[1, 3]] },
            ]
            """;
        string[] expected = ["spring 1: no OpenSees material loses", "beta = 0", "Remove negative_backbone", "spring 3: SelfCentering", "--for-opensees"];
        IReadOnlyList<string> problems = Assert.Throws<InputException>(() => Commands(Springs)).Problems;
        Assert.Equal(expected.Length, problems.Count);
        Assert.All(expected.Zip(problems), pair => Assert.Contains(pair.First, pair.Second, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("takeda")]
    [InlineData("origin-centered")]
    public void ALossThatLeavesTheWholeStrengthIsNone(string rule)
    {
        string plain = $"[hysteresis]\nrule = '{rule}'\nbackbone = [[1, 2]]\n";
        Assert.Equal(Commands(plain), Commands(plain + "strength_loss = { by = 'cycles', start = 1, end = 3, residual = 1 }"));
    }

    private ModelFile Read(string toml) => new(new Inputs(), scratch.Write("model.toml", toml));

    private string[] Commands(string toml, bool python = false) =>
        [.. OpenSeesMaterial.Write(Read(toml), python).Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#')];
}
