using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.IO;

/// <summary>Input that is accepted is used, or named.</summary>
public sealed class IdleInputTests : IDisposable
{
    private static readonly string Clean = Repository.Case("stray-key/clean.toml");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Examples => ["urm-walls", "wall-sweep", "masonry-buildings", "recorded-motions", "building-classes"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("limits.minr=8mm", "Did you mean limits.minor?")]
    [InlineData("limits.Major=8mm", "Did you mean limits.major?")]
    [InlineData("sweep.limits.mjor=['8 mm', '9 mm']", "Did you mean limits.major?")]
    [InlineData("limits.damping=0.02", "wall.1.damping")]
    [InlineData("limits.collapse_displacement=0.2m", "wall.1.collapse_displacement")]
    [InlineData("limits.drift=0.01", "{ drift = 0.01 }")]
    [InlineData("limits.beta=0.3", "beta = 0.3 }")]
    [InlineData("limits.minor=50mm", "taken as major, minor")]
    public void ASlipAmongTheLimitsIsNamed(string change, string part) => Assert.Contains(part, Warnings(Clean, change), StringComparison.Ordinal);

    [Fact]
    public void AKeyThatStraysBelowTheLimitsIsNamedWithItsLikelyHome() =>
        Assert.Matches("line 23, limits.damping: .* 20 mm.*wall.1.damping", Warnings(Repository.Case("stray-key/study.toml")));

    [Fact]
    public void LimitsThatNoStructureUsesAreNamed() =>
        Assert.Matches("limits.minor: this has no effect.*wall.1.limits", Warnings(Repository.Case("no-effect/own-limits.toml"), "limits.minor=20mm"));

    [Theory]
    [InlineData("damage.beta", "damage.beta=0.2")]
    [InlineData("damage.beta", "sweep.damage.beta=[0.1, 0.2]")]
    [InlineData("wall.1.damage.index", "wall.1.damage.index=bakhshi_karimi")]
    [InlineData("wall.1.bearing", "wall.1.bearing=edge")]
    [InlineData("wall.1.bearing", "sweep.wall.1.bearing=['edge', 'centre']")]
    [InlineData("wall.1.damping_model", "wall.1.damping=0", "wall.1.damping_model=tangent")]
    [InlineData("site.strain_ratio", "site={ column = 'class-c', method = 'linear', strain_ratio = 0.5 }")]
    [InlineData("building", "building={ storeys = 3, period = 0.3, levels = [0] }")]
    [InlineData("building.damping", "building={ damping = 0.1, mode = [{ period = 0.3, shape = [1], participation = 1, damping = 0.02 }] }")]
    [InlineData("fragility.location", "fragility={ intensity = 'pga', location = 'surface' }")]
    [InlineData("limits.major.cost", "limits.major={ displacement = '30 mm', cost = '60%' }")]
    [InlineData("motions.precision", "motions.precision=5%", "motions.max_realizations=10")]
    [InlineData("sweep.labels.seed", "sweep.seed=[1, 2]", "sweep.labels.seed=['a', 'b']")]
    [InlineData("levels.step", "motions.scaling={ intensity = 'pgv', levels = { from = 0.1, to = 1, count = 3, step = 0.1, spacing = 'log' } }")]
    [InlineData("--set seed=2", "seed=2", "seed=3")]
    [InlineData("p_delta is false", "oscillator={ mass = 1e3, p_delta = false, gravity_load = 1e4, hysteresis = { rule = 'elastic', stiffness = 1e6 } }")]
    [InlineData("exponent", "oscillator={ mass = 1e3, hysteresis = { rule = 'imk', exponent = 2, backbone = [[0.004, 6e3], [0.02, 7e3], [0.1, 1e3]] } }")]
    public void AKeyThatChangesNoResultIsNamed(string key, params string[] changes) =>
        Assert.Contains(Warnings(Clean, changes).Split('\n'), line => line.Contains(key) && line.Contains("has no effect"));

    [Theory]
    [InlineData("limits.minor=8mm")]
    [InlineData("limits.moderate=15mm")]
    [InlineData("limits={ DS1 = '5 mm', DS2 = '9 mm' }", "limits.DS3=20mm")]
    [InlineData("limits={ damage = '5 mm', collapse = '90 mm' }")]
    [InlineData("damage.beta=0.2", "limits={ severe = { damage_index = 0.5 } }")]
    [InlineData("wall.1.support=one-way", "wall.1.bearing=centre", "sweep.wall.1.precompression=['0 kPa', '20 kPa']")]
    [InlineData("site={ column = 'class-c', strain_ratio = 0.5 }", "sweep.site.method=['linear', 'equivalent_linear']")]
    [InlineData("wall.1.height={ distribution = 'normal', mean = '1 m', cov = 0.1 }")]
    public void AKeyThatMattersInSomeCaseIsSilent(params string[] changes)
    {
        // The wall is trilinear, and the warning of its first branch names whichever limits lie there.
        static IEnumerable<string> OfKeys(string warnings) => warnings.Split('\n').Where(line => !line.Contains("first branch"));
        Assert.Equal(OfKeys(Warnings(Clean)), OfKeys(Warnings(Clean, changes)));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void NoExampleHasAnIdleKeyOrABareNumber(string name) =>
        Assert.DoesNotMatch("no effect|no unit|limit state called|do not rise", Warnings(Repository.PathOf($"examples/{name}.toml")));

    [Fact]
    public void TheDefaultsOfASavedStudyAreNotIdleKeys()
    {
        Sdof.Succeed("run", Clean, "--set", "site={ column = 'class-c', method = 'linear' }", "--set", "motions.realizations=2", "--out", scratch["out"]);
        Assert.DoesNotContain("no effect", Warnings(scratch["out/study.toml"]), StringComparison.Ordinal);
        Assert.Contains("damage.beta: this has no effect", Sdof.Succeed("report", scratch["out"], "--set", "damage.beta=0.1").Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--force")]
    [InlineData("--sheet", "2")]
    [InlineData("--separator", "tab")]
    [InlineData("--decimal", "comma")]
    [InlineData("--encoding", "gbk")]
    [InlineData("--details")]
    public void AFlagThatChangesNothingIsNamed(params string[] flag)
    {
        string warning = $"{Assert.Single(Sdof.Json(["pushover", Clean, .. flag])["warnings"]!.AsArray())}";
        Assert.StartsWith($"{flag[0]} has no effect", warning, StringComparison.Ordinal);
    }

    [Fact]
    public void ADryRunTakesTheFlagsOfTheRun() =>
        Assert.Equal(Warnings(Clean), Sdof.Succeed("run", Clean, "--dry-run", "--out", scratch["out"], "--force", "--resume", "--parquet").Error);

    [Fact]
    public void AnUnusedColumnOfScenariosIsNamed()
    {
        string scenarios = scratch.Write("quakes.csv", "magnitude,distance [km],pgv [mm/s],weight,depth [km]\n6,20,60,1,10\n");
        Assert.Contains("'depth [km]' is not used", Sdof.Succeed("generate", "--scenarios", scenarios).Error, StringComparison.Ordinal);
    }

    private static string Warnings(string study, params string[] changes) => Sdof.Succeed(["run", study, "--dry-run", .. StudyFolder.Sets(changes)]).Error;
}
