using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.IO;

/// <summary>A number with no unit beside numbers that have one.</summary>
public sealed class BareNumberTests : IDisposable
{
    private readonly StudyFolder study = new(StudyFolder.Wall.Replace("realizations = 3", "realizations = 20"));

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("bare-force.toml", "taken as 9 N", "\"9 kN\"")]
    [InlineData("bare-displacement.toml", "taken as 100 m", "\"100 mm\"")]
    public void OneThatIsImplausibleBesideItsFellowsIsRefused(string file, params string[] parts) =>
        Sdof.Run("cycle", Repository.Case($"bare-number/{file}"), "--amplitude", "50mm").AssertRefused([file, "line 9", .. parts]);

    [Fact]
    public void OneThatIsPlausibleRunsAsSiWithAWarning()
    {
        string right = Repository.Case("bare-number/right.toml");
        Sdof withUnits = Sdof.Succeed("cycle", right, "--amplitude", "50mm");
        Sdof bare = Sdof.Succeed("cycle", study.Files.Write("bare.toml", File.ReadAllText(right).Replace("\"9 kN\"", "9000")), "--amplitude", "50mm");
        Assert.Equal(withUnits.Output, bare.Output);
        Assert.DoesNotContain("warning", withUnits.Error, StringComparison.Ordinal);
        Assert.Contains("taken as 9000 N", bare.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("backbone = [['4 mm', 6], ['100 mm', 9]]", "taken as 6 N")]
    [InlineData("backbone = [['4 mm', '6 kN'], ['0.1', '9 kN']]", "taken as 0.1 m")]
    [InlineData("backbone = [['4 mm', '6 kN']]\nnegative_backbone = [[0.004, 6]]", "taken as 6 N")]
    public void OtherSlipsInAModelAreNamedOnce(string keys, string part)
    {
        string model = study.Files.Write("model.toml", $"[hysteresis]\nrule = 'takeda'\n{keys}");
        Assert.Contains(part, $"{Assert.Single(Sdof.Json("cycle", model, "--amplitude", "50mm")["warnings"]!.AsArray())}", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("taken as 0.05 m", "limits.major=0.05")]
    [InlineData("taken as 10%", "limits={ a = { drift = '0.05%' }, b = { drift = 0.1 } }")]
    [InlineData("taken as 90000 kg", "building={ masses = ['100 t', 90000], stiffnesses = [1e8, 1e8] }")]
    [InlineData("taken as 0.1 m/s", "motions.scaling={ intensity = 'pgv', levels = ['5 cm/s', 0.1] }")]
    [InlineData("other values of wall.1.strength are in kPa", "sweep.wall.1.strength=['2 kPa', 100]")]
    public void AnyKeyOfAStudyIsChecked(string part, string change) => Assert.Contains(part, study.DryRun(change), StringComparison.Ordinal);

    [Fact]
    public void AnOverrideIsCheckedAgainstTheValueThatItReplaces() => Assert.Contains(
        "taken as 100 Pa", new StudyFolder(StudyFolder.Wall.Replace("2 kPa", "50 kPa")).DryRun("wall.1.strength=100"), StringComparison.Ordinal);

    [Theory]
    [InlineData("wall.1.length=4")]
    [InlineData("wall.1.strength=1500")]
    [InlineData("wall.1.collapse_displacement=0.1")]
    [InlineData("limits={ a = { drift = '0.5%', cost = 0.65 } }")]
    public void SiThatCannotBeMistakenIsSilent(string change) => Assert.DoesNotContain("no unit", study.DryRun(change), StringComparison.Ordinal);

    [Fact]
    public void ARangeMayChangeItsUnit()
    {
        const string Scaling = "motions.scaling={ intensity = 'pgv', levels = { from = '30 mm/s', to = '3 m/s', count = 3, spacing = 'log' } }";
        var levels = study.Run("out", "motions.realizations=1", Scaling)
            .Select(row => row.Number("scaled_to")).Distinct();
        Assert.Equal([0.03, 0.3, 3], levels);
        study.Try("motions.scaling={ intensity = 'pgv', levels = { from = '30 mm/s', to = 3, count = 3 } }").AssertRefused("its unit");
    }
}
