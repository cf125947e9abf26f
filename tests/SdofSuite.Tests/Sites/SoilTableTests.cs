using System.Text.Json.Nodes;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Sites;

/// <summary>One soil column, written as tables in many ways, against the same column in TOML.</summary>
public sealed class SoilTableTests : IDisposable
{
    private const string Toml = """
        layer = [
          { thickness = 5, vs = 180, unit_weight = "18 kN/m3", curves = "vd30" },
          { thickness = 12, vs = 260, unit_weight = "19 kN/m3", curves = "vd15" },
        ]
        bedrock = { vs = 800, unit_weight = "22 kN/m3" }
        """;

    private readonly StudyFolder study = new(File.ReadAllText(Repository.Case("taiwan/study.toml")).Replace("units = \"gal\"", ""));

    private static string Record => Repository.Case("soil-table/rec.AT2");

    private double Expected => Sdof.Json("site", study.Files.Write("column.toml", Toml), Record).Number("surface_pga");

    public void Dispose() => study.Dispose();

    [Fact]
    public void TheSampleTableIsItsColumn() =>
        Assert.Equal(Expected, Sdof.Json("site", Repository.Case("soil-table/profile.csv"), Record).Number("surface_pga"));

    [Theory]
    [InlineData("Layer;Curves;Vs (m/s);Thickness (m);Unit weight (kN/m³)\nclay;vd30;180;5,0;18\nsilt;vd15;260;12,0;19\nrock;rock;800;half-space;22\n")]
    [InlineData("depth_m,vs_m_s,unit_weight_kN_m3,curves\n0,180,18,vd30\n5,260,19,vd15\n17,800,22,\n")]
    [InlineData("top [m],bottom [m],vs [km/s],gamma [kN/m3],curves\n0,5,0.18,18,vd30\n5,17,0.26,19,vd15\n17,,0.8,22,\n")]
    [InlineData("h,vs,unit_weight,curves\nm,m/s,kN/m3,-\n5,180,18,vd30\n12,260,19,vd15\ninf,800,22,-\n")]
    [InlineData("thickness,vs,unit_weight,curves\n5 m,180 m/s,18 kN/m3,vd30\n12 m,260 m/s,19 kN/m3,vd15\n,800 m/s,22 kN/m3,\n")]
    [InlineData("thickness [ft],vs [ft/s],unit weight [lb/ft3],curves\n16.4042,590.551,114.586,vd30\n39.3701,853.018,120.952,vd15\n0,2624.67,140.049,\n")]
    [InlineData("thickness,vs,density [g/cc],curves\n5,180,1.83549,vd30\n12,260,1.93746,vd15\n0,800,2.24338,\n")]
    [InlineData("thickness vs\n5 180\n12 260\n", "curves=vd15", "layer.1.curves=vd30", "unit_weight=18kN/m3", "layer.2.unit_weight=19kN/m3",
        "bedrock.vs=800", "bedrock.unit_weight=22kN/m3")]
    public void ATableGivesTheSameColumnInAnyLayout(string table, params string[] keys)
    {
        JsonNode result = Sdof.Json(["site", study.Files.Write("profile.txt", table), Record, .. StudyFolder.Sets(keys)]);

        // The converted values have six digits.
        Close.Relative(Expected, result.Number("surface_pga"), 1e-4);
        Assert.Empty(result["warnings"]!.AsArray());
    }

    [Theory]
    [InlineData("thickness,vs,curves\n5,180,vd30\n0,800,\n", "line 2", "unit_weight")]
    [InlineData("thickness,vs,density\n5,180,1800\n0,800,2200\n", "line 2", "curves=vd30")]
    [InlineData("thickness,vs,density,damping\n5,180,1800,0.02\n", "'bedrock' is missing", "no thickness")]
    [InlineData("thickness,vs,unit_weight,curves\n5,180,18,vd30\n0,800,22,\n", "line 2", "18 kN/m3")]
    [InlineData("thickness,vs [ft/s],density,curves\n5,600,1800,vd30\n0,2600,2200,\n", "'thickness' has no unit")]
    [InlineData("thickness,vs,density,curves\n5,180,1800,vd30\n0,200,1800,vd30\n0,800,2200,\n", "line 3", "no thickness")]
    [InlineData("top,bottom,vs,density,curves\n0,5,180,1800,vd30\n7,9,200,1800,vd30\n", "line 3", "no gaps")]
    [InlineData("thickness,vp\n5,400\n", "'vs [m/s]'", "thickness, vp")]
    public void AFaultyTableIsRefusedForItsCause(string table, params string[] parts) =>
        Sdof.Run("site", study.Files.Write("profile.csv", table), Record).AssertRefused(parts);

    [Theory]
    [InlineData("vp", "400", null, "'vp'")]
    [InlineData("damping", "0.02", null, "takes its damping from them")]
    [InlineData("PI", "20", null, "darendeli")]
    [InlineData("name", "clay", "curves=vd0", "none needs it")]
    [InlineData("name", "clay", "water_table=2m", "Darendeli")]
    public void WhatChangesNothingIsNamed(string heading, string cell, string? key, string part)
    {
        string table = study.Files.Write("profile.csv", $"thickness,vs,density,curves,{heading}\n5,180,1800,vd30,{cell}\n0,800,2200,,\n");
        JsonNode result = Sdof.Json(["site", table, Record, .. key is null ? [] : StudyFolder.Sets(key)]);
        Assert.Contains(part, (string)Assert.Single(result["warnings"]!.AsArray())!, StringComparison.Ordinal);
    }

    [Fact]
    public void AStudyTakesATableWithKeysForWhatItLacksAndSavesItWrittenOut()
    {
        study.Files.Write("bare.csv", "thickness,vs,curves\n5,180,vd30\n12,260,vd15\n0,800,\n");
        string[] common = [$"motions.records={Record}", "site.tolerance=1e-6", "site.max_iterations=1000"];
        string column = $"site.column={{ layer = '{study.Files["bare.csv"]}', unit_weight = '18 kN/m3', bedrock.unit_weight = '22 kN/m3' }}";
        Assert.Equal(Expected, study.Run("keys", [.. common, column, "site.column.layer.2.unit_weight=19kN/m3"]).Single().Number("surface_pga_m_s2"));
        File.Delete(study.Files["bare.csv"]);
        Assert.Equal("", Sdof.Succeed("replay", study.Files["keys"], "--row", "1").Error);
        Assert.Equal(Expected, study.Run("whole", [.. common, $"site.column={Repository.Case("soil-table/profile.csv")}"]).Single().Number("surface_pga_m_s2"));
    }
}
