using System.Text.Json.Nodes;
using Parquet;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Studies;

/// <summary>Shards, refits and replays, which all start from a result folder.</summary>
public sealed class SavedRunTests : IDisposable
{
    private const string Scaled = "motions.scaling={ intensity = 'pga', levels = ['0.3 g', '1 g', '3 g'] }";

    private readonly StudyFolder study = new();

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData(4, "site.column=class-c", "building={ storeys = 2, period = 0.2 }")]
    [InlineData(7, Scaled, "fragility.method=ida")]
    [InlineData(
        2, "sweep={ seed = [1, 2], 'wall.1.damping' = [0.02, 0.05] }",
        "wall.1.period={ distribution = 'uniform', min = 0.1, max = 0.3 }", "uncertainty.samples=2")]
    public void MergedShardsAreTheBytesOfOneRun(int count, params string[] overrides)
    {
        study.Run("whole", overrides);
        IEnumerable<string> shards = Enumerable.Range(1, count).Reverse().Select(index => Shard($"s{index}", $"{index}/{count}", overrides));
        Sdof.Succeed(["merge", .. shards, "--out", study.Files["merged"]]);
        study.AssertSameResults("whole", "merged", "exceedance.csv", "study.toml", "report.html");
        Assert.All(["integration_steps", "analyses", "fingerprint"], field =>
            Assert.Equal($"{study.Manifest("whole")[field]}", $"{study.Manifest("merged")[field]}"));
    }

    [Fact]
    public void MergeNamesEveryMissingDuplicateForeignOrDamagedShard()
    {
        string[] folders =
            [Shard("a", "1/4"), Shard("b", "1/4", "seed=1"), Shard("c", "2/4", "seed=2"), Shard("d", "3/4"), Shard("e", "1/2"), study.Files["absent"]];
        File.WriteAllLines(study.Files["d/analyses.csv"], File.ReadAllLines(study.Files["d/analyses.csv"])[..^1]);
        Sdof.Run(["merge", .. folders, "--out", study.Files["merged"]]).AssertRefused(
            "shard 1/4 is a duplicate", $"{folders[2]}: this is a foreign shard", "seed was '1' and is now '2'", "cut short",
            $"{folders[4]}: this is a foreign shard",
            "absent: there is no such folder", "shard 2/4 is missing", "shard 4/4 is missing");
        Assert.False(Directory.Exists(study.Files["merged"]));
    }

    [Theory]
    [InlineData("0/4")]
    [InlineData("5/4")]
    [InlineData("2")]
    public void AShardMustBePartOfAWhole(string shard) => Sdof.Run("run", study.Path, "--shard", shard).AssertRefused("--shard", "from 1 to N");

    [Theory]
    [InlineData("limits.minor=2mm", "limits.spent={ damage_index = 0.02 }", "damage.beta=0.2")]
    [InlineData("fragility={ intensity = 'housner', location = 'floor', method = 'cloud' }")]
    [InlineData("motions.scenarios.1.weight=0.2", "motions.scenarios.2.weight=0.8")]
    public void ARefitEqualsAFreshRun(params string[] changes)
    {
        string[] common = ["site.column=class-c", "building={ storeys = 1, period = 0.2 }", "motions.scenarios.1.pgv=0.1", "fragility.intensity=pgv"];
        study.Run("first", common);
        study.Run("fresh", [.. common, .. changes]);
        Sdof.Succeed(["report", study.Files["first"], .. StudyFolder.Sets(changes)]);
        study.AssertSameResults("fresh", "first/refit");
        Assert.NotEqual(study.Files.Read("first/fragility.csv"), study.Files.Read("fresh/fragility.csv"));
        Assert.Equal(0, study.Manifest("first/refit")["seconds"].Number("integration"));
    }

    [Theory]
    [InlineData("wall.1.hysteresis.damage.energy", "0.5")]
    [InlineData("variables.weight.mean", "1500")]
    public void ARefitRefusesAModelKeyThatIsNamedLikeOneItMayChange(string key, string value)
    {
        study.Run(
            "out", "wall.1.hysteresis.damage.energy=0.1", "wall.1.density={ variable = 'weight' }", "uncertainty.samples=2",
            "variables.weight={ distribution = 'normal', mean = 1900, cov = 0.05 }");
        Sdof.Run("report", study.Files["out"], "--set", $"{key}={value}").AssertRefused("needs new analyses", key);
    }

    [Fact]
    public void ARefitRefusesWhatNeedsNewAnalysesAndAnEditedStudy()
    {
        study.Run("out", Scaled);
        Sdof.Run("report", study.Files["out"], "--set", "wall.1.period=0.3").AssertRefused("needs new analyses", "wall.1.period was '0.2'");
        Sdof.Run("report", study.Files["out"], "--set", "fragility.method=ida").AssertRefused("needs new analyses");
        File.AppendAllText(study.Files["out/study.toml"], "\n");
        Sdof.Run("report", study.Files["out"]).AssertRefused("study.toml", "changed", "--set");
    }

    [Fact]
    public void AnyRowReplaysToItsOwnValue()
    {
        Dictionary<string, string>[] rows = study.Run(
            "out", Scaled, "site.column=class-c", "building={ storeys = 1, period = 0.2 }", "sweep.wall.1.damping=[0.02, 0.05]", "uncertainty.samples=2",
            "wall.1.period={ distribution = 'uniform', min = 0.1, max = 0.3 }");
        double Replayed(int row) => Sdof.Json("replay", study.Files["out"], "--row", $"{row}").Number("peak_displacement");
        Assert.All([1, 47, rows.Length], row => Assert.Equal(rows[row - 1].Number("peak_displacement_m"), Replayed(row)));
        Sdof.Succeed("replay", study.Files["out"], "--row", "12", "--out", study.Files["row"]);
        Assert.Equal(rows[11].Number("floor_pga_m_s2"), Repository.Rows(study.Files["row/floor.csv"]).Max(row => Math.Abs(row.Number("acceleration [m/s2]"))));
        Sdof.Run("replay", study.Files["out"], "--row", $"{rows.Length + 1}").AssertRefused($"from 1 to {rows.Length}");
    }

    [Fact]
    public async Task ParquetHoldsTheSameTable()
    {
        Sdof.Succeed("run", study.Path, "--parquet", "--out", study.Files["out"]);
        Dictionary<string, string>[] rows = study.Table("out", "analyses");
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        await using ParquetReader reader = await ParquetReader.CreateAsync(study.Files["out/analyses.parquet"], cancellationToken: cancellation);
        using ParquetRowGroupReader group = reader.OpenRowGroupReader(0);
        double?[] peaks = new double?[rows.Length];
        await group.ReadAsync<double>(reader.Schema.FindDataField("peak_displacement_m"), peaks.AsMemory(), cancellationToken: cancellation);
        Assert.Equal(rows[0].Keys, reader.Schema.DataFields.Select(field => field.Name));
        Assert.Equal(rows.Select(row => (double?)row.Number("peak_displacement_m")), peaks);
    }

    [Fact]
    public void FilesOfFormatVersion1StillOpen()
    {
        string folder = Repository.Fixture("format-1/results");
        Dictionary<string, string>[] analyses = Repository.Rows($"{folder}/analyses.csv"), curves = Repository.Rows($"{folder}/fragility.csv");
        Sdof.Succeed("report", folder, "--out", study.Files["refit"]);
        Sdof.Succeed("run", Repository.Fixture("format-1/study.toml"), "--out", study.Files["run"]);
        Sdof.Succeed("run", $"{folder}/study.toml", "--out", study.Files["saved"]);
        Assert.All(["refit", "run", "saved"], name =>
        {
            AssertHolds(analyses, study.Table(name, "analyses"), hasSolvedSoil: name != "refit");
            AssertHolds(curves, study.Table(name, "fragility"));
            AssertHolds(Repository.Rows($"{folder}/exceedance.csv"), study.Table(name, "exceedance"));
        });
        Close.Relative(analyses[8].Number("peak_displacement_m"), Sdof.Json("replay", folder, "--row", "9").Number("peak_displacement"), 1e-6);
        Assert.Contains("wall-1", Sdof.Succeed("export", folder, "--format", "table", "--level", "all").Output, StringComparison.Ordinal);

        JsonNode expected = Repository.Json("format-1/analyze.json");
        JsonNode actual = Sdof.Json("analyze", Repository.Fixture("format-1/model.toml"), Repository.SampleMotion, "--scale", "3");
        Assert.All(["period", "peak_displacement", "residual_displacement", "hysteretic_energy"], field =>
            Close.Relative(expected.Number(field), actual.Number(field), 1e-9));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("6")]
    public void ARockingWallFromSoilInDoublePrecisionReplaysWithoutComplaint(string row)
    {
        // On soil in single precision, these two peaks would be 8% or more from those that were saved.
        JsonNode replay = Sdof.Json("replay", Repository.Fixture("rocking-on-soil"), "--row", row);
        Assert.Empty(replay["warnings"]!.AsArray());
        Close.Relative(replay.Number("saved_peak_displacement"), replay.Number("peak_displacement"), 1e-3);
    }

    /// <summary>
    /// Every old column is in its old place, with its old text or, but for rounding, its old number. Soil in single precision moves
    /// a peak by about 1e-6, and the energy of a wall that barely yields by ten times that. So a rerun is held to a hundredth of the soil's
    /// tolerance, and its residual displacement to that share of the peak.
    /// </summary>
    private static void AssertHolds(Dictionary<string, string>[] old, Dictionary<string, string>[] now, bool hasSolvedSoil = false)
    {
        Assert.Equal(old.Length, now.Length);
        Assert.Equal(old[0].Keys, now[0].Keys.Take(old[0].Count));
        foreach ((Dictionary<string, string> before, Dictionary<string, string> after) in old.Zip(now))
        {
            double Size(string key) => Math.Abs(before.Number(hasSolvedSoil && key == "residual_displacement_m" ? "peak_displacement_m" : key));
            Assert.All(before.Keys.Where(key => before[key] != after[key]), key =>
                Assert.Equal(before.Number(key), after.Number(key), (hasSolvedSoil ? 1e-4 : 1e-6) * Size(key) + 1e-12));
        }
    }

    private string Shard(string folder, string shard, params string[] overrides)
    {
        Sdof.Succeed(["run", study.Path, "--shard", shard, "--out", study.Files[folder], .. StudyFolder.Sets(overrides)]);
        return study.Files[folder];
    }
}
