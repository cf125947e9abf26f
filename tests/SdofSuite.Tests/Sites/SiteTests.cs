using System.Numerics;
using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Sites;
using SdofSuite.IO.Toml;
using SdofSuite.Signals;
using SdofSuite.Sites;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Sites;

public sealed class SiteTests : IDisposable
{
    private static readonly string Motion = Repository.Fixture("site/input_motion.csv");
    private static readonly Bedrock Rock = new() { ShearVelocity = 1000, Density = 2200, Damping = 0 };
    private readonly Scratch scratch = new();

    public static MatrixTheoryData<string, string> Cases => new(["class_c", "class_d", "sand", "darendeli"], ["linear", "weak", "design", "strong"]);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void MatchesPystrataWithinATenthOfAPercent(string profile, string name)
    {
        JsonNode peer = Repository.Json($"site/case_{profile}.json")["cases"]!.AsArray().Single(entry => (string)entry!["name"]! == name)!;
        JsonNode ours = Sdof.Json(
            "site", ColumnFile(profile), Motion, "--scale", $"{peer["input_scale"]}", "--method", (string)peer["method"]!, "--tolerance", "1e-6");
        Assert.True((bool)ours["converged"]!);
        Assert.Equal(profile == "darendeli" && name == "strong", (bool)ours["strain_beyond_range"]!);
        Close.Relative(peer.Number("surface_pga_g") * Accelerogram.StandardGravity, ours.Number("surface_pga"), 1e-3);
        foreach (string field in new[] { "peak_strain", "g_over_gmax", "damping" })
        {
            Assert.Equal(peer[field]!.AsArray().Count, ours["layers"]!.AsArray().Count);
            Assert.All(peer[field].Numbers().Index(), layer => Close.Relative(layer.Item, ours["layers"]![layer.Index].Number(field), 1e-3));
        }
    }

    [Fact]
    public void TheSurfaceHistoryMatchesPystrata()
    {
        Accelerogram rock = Accelerogram.FromG(Repository.Column("site/input_motion.csv", "accel_g"), 0.005).Scale(3);
        SiteResponse response = SiteResponse.Analyze(Read(ColumnFile("class_c")), rock);
        double[] peer = Repository.Column("site/surface_class_c_strong.csv", "accel_g");
        Close.Series(peer, response.Surface.Scale(1 / Accelerogram.StandardGravity).Values[..4096], 1e-3);
    }

    [Fact]
    public void DarendeliCurvesMatchPystrata() => Assert.All(Repository.Rows(Repository.Fixture("site/darendeli_points.csv")), row =>
    {
        (double ratio, double damping) = SoilCurves
            .Darendeli(row.Number("plasticity_index"), row.Number("ocr"), 1000 * row.Number("mean_eff_stress_kPa"), row.Number("freq_hz"), row.Number("cycles"))
            .At(row.Number("strain"));

        // The peer interpolates a 901-point table.
        Close.Relative(row.Number("g_over_gmax"), ratio, 1e-4);
        Close.Relative(row.Number("damping"), damping, 1e-4);
    });

    [Fact]
    public void MeanStressFollowsFromDepthAndWaterTableAsInThePeersColumn()
    {
        SoilColumn listed = Read(ColumnFile("darendeli")), derived = Read(ColumnFile("darendeli", withStress: false));

        // The listed stresses are rounded, and strain varies as their 0.35th power.
        Assert.All(listed.Layers.Zip(derived.Layers), pair =>
            Close.Relative(pair.First.Curves.At(1e-3).GOverGmax, pair.Second.Curves.At(1e-3).GOverGmax, 1e-3));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    public void AUniformLayerHasItsClosedFormTransferFunctionAtEveryVectorWidth(int width)
    {
        var column = new SoilColumn(Layer(30, 0.05).Subdivide(), Rock);
        (double, double)[] properties = [.. column.Layers.Select(_ => (1.0, 0.05))];
        Complex[] transfer = WavePropagator.SurfaceTransfer(column, properties, 0.1, 500, width);
        Complex velocity = 200 * Complex.Sqrt(new Complex(Math.Sqrt(0.99), 0.1)), ratio = 1800 * velocity / (2200 * 1000);
        Assert.All(transfer.Index(), bin =>
        {
            Complex phase = 2 * Math.PI * 0.1 * bin.Index * 30 / velocity;
            Assert.True((bin.Item * (Complex.Cos(phase) + Complex.ImaginaryOne * ratio * Complex.Sin(phase)) - 1).Magnitude < 1e-11);
        });
        Assert.Equal(WavePropagator.SurfaceTransfer(column, properties, 0.1, 500, 1), transfer);
    }

    [Fact]
    public void APulseAtTheEndOfARecordDoesNotWrapToItsStart()
    {
        double[] late = [.. Enumerable.Range(0, 2048).Select(i => Math.Exp(-Math.Pow((i - 2000) / 10.0, 2)))];
        var column = new SoilColumn([Layer(50, 0.005)], Rock with { ShearVelocity = 5000 });
        Accelerogram surface = SiteResponse.Analyze(column, Accelerogram.FromG(late, 0.01)).Surface;

        // The padding is sized for a thousandfold decay.
        Assert.True(surface.Values[..1000].Max(Math.Abs) < 1e-3 * surface.Pga());
    }

    [Fact]
    public void ADeepDampedColumnAtAFineTimeStepStaysFinite()
    {
        double[] pulse = [.. Enumerable.Range(0, 2000).Select(i => i == 100 ? 1.0 : 0)];
        SiteResponse response = SiteResponse.Analyze(new SoilColumn([Layer(600, 0.3)], Rock), Accelerogram.FromG(pulse, 0.0005));
        Assert.All(response.Surface.Values, value => Assert.True(double.IsFinite(value)));
        Assert.InRange(response.Layers[0].PeakStrain, 1e-12, 1e-3);
    }

    [Fact]
    public void AnIterationThatReachesItsCapSaysSo()
    {
        JsonNode result = Sdof.Json("site", "class-c", Motion, "--max-iterations", "2");
        Assert.False((bool)result["converged"]!);
        Assert.Contains("did not converge", (string)result["warnings"]![0]!, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("class-c", 0.5)]
    [InlineData("class-d", 1.0)]
    public void ShippedColumnsHaveThePapersSitePeriods(string name, double period) => Close.Relative(period, Read(name).SitePeriod()!.Value, 0.01);

    [Fact]
    public void SublayersAreAQuarterWavelengthAtMost() =>
        Assert.Equal(Enumerable.Repeat(31.0 / 16, 16), Layer(31, 0).Subdivide(25).Select(layer => layer.Thickness));

    [Fact]
    public void CurvesInAUsersFileMayBeInPercent()
    {
        scratch.Write("soil/clay.csv", "strain (%);G/Gmax;damping (%)\n0,001;1;1\n0,1;0,5;11\n");
        SoilColumn column = Read(scratch.Write(
            "soil/column.toml", "[[layer]]\nthickness = 5\nvs = 200\ndensity = 1800\ncurves = 'clay.csv'\n[bedrock]\nvs = 900\ndensity = 2200"));
        Assert.Equal(0.75, column.Layers[0].Curves.At(1e-4).GOverGmax, 1e-12);
        Assert.Equal(0.06, column.Layers[0].Curves.At(1e-4).Damping, 1e-12);
    }

    private static SoilLayer Layer(double thickness, double damping) =>
        new() { Thickness = thickness, ShearVelocity = 200, Density = 1800, Curves = SoilCurves.Linear(damping) };

    private static SoilColumn Read(string nameOrPath) =>
        SoilColumnReader.Read(TomlReader.Read(new Inputs().Open(PresetKind.Columns, nameOrPath)), new Inputs());

    private string ColumnFile(string profile, bool withStress = true)
    {
        JsonNode peer = Repository.Json($"site/case_{profile}.json"), rock = peer["halfspace"]!;
        string Stress(JsonNode layer) => withStress ? $"mean_stress = '{layer["mean_eff_stress_kPa"]} kPa'\n" : "";
        IEnumerable<string> layers = peer["sublayers"]!.AsArray().Select(layer =>
            $"[[layer]]\nthickness = {layer!["thickness_m"]}\nvs = {layer["vs_m_s"]}\n"
            + $"unit_weight = '{layer["unit_weight_kN_m3"]} kN/m3'\ncurves = '{layer["curve"]}'\n"
            + (layer["ocr"] is null ? "" : $"plasticity_index = {layer["plasticity_index"]}\nocr = {layer["ocr"]}\n{Stress(layer)}"));
        string waterTable = withStress ? "" : $"water_table = {peer["water_table_m"]}\n";
        return scratch.Write($"column {withStress}.toml", $"subdivide = false\n{waterTable}{string.Concat(layers)}"
            + $"[bedrock]\nvs = {rock["vs_m_s"]}\nunit_weight = '{rock["unit_weight_kN_m3"]} kN/m3'\ndamping = {rock["damping"]}\n");
    }
}
