using System.Numerics;
using System.Text.Json.Nodes;
using MathNet.Numerics.IntegralTransforms;
using SdofSuite.IO;
using SdofSuite.IO.Records;
using SdofSuite.IO.Studies;
using SdofSuite.Signals;
using SdofSuite.Sites;
using SdofSuite.Tests.IO;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Sites;

/// <summary>Motions that are given within the ground. For one layer, surface over base is 1 / cos(ωH / v*).</summary>
public sealed class BoreholeTests : IDisposable
{
    private const string OnSoil = "site.column=class-c";

    private static readonly Bedrock Rock = new() { ShearVelocity = 900, Density = 2200 };
    private static readonly SiteOptions Within = new() { Input = WaveField.Within };

    private readonly StudyFolder study =
        new(File.ReadAllText(Repository.Case("borehole/study.toml")).Replace("\"kik\"", $"'{Repository.Case("borehole/kik")}'"));

    private static string Downhole => Repository.Case("borehole/kik/XXXH013001020304.EW1");

    private static string AtSurface => Repository.Case("borehole/kik/XXXH013001020304.EW2");

    private static Accelerogram Motion => RecordFile.Read(new Inputs(), Repository.Case("soil-table/rec.AT2"), new RecordOptions());

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData(0.05, 30)]
    [InlineData(0.005, 30)]
    [InlineData(0.05, 11.3)]
    public void AUniformLayerHasItsClosedForm(double damping, double depth)
    {
        SoilColumn column = new SoilColumn(Layer(30, SoilCurves.Linear(damping)).Subdivide(), Rock).Above(depth);
        Accelerogram surface = SiteResponse.Analyze(column, Motion, Within).Surface;

        // The padding lets a thousandth of the ringing wrap round.
        Close.Series(Filtered(Motion, surface.Count, omega => 1 / Complex.Cos(omega * depth / Velocity(200, 1, damping))), surface.Values, 1e-3);
    }

    [Fact]
    public void AnEquivalentLinearLayerHasTheClosedFormOfThePropertiesThatSuitItsStrain()
    {
        SoilCurves curves = SoilCurves.Darendeli(15, 1, 1e5);
        SiteResponse response = SiteResponse.Analyze(new SoilColumn([Layer(12, curves)], Rock), Motion, Within);
        LayerResponse layer = response.Layers[0];
        Complex velocity = Velocity(200, layer.GOverGmax, layer.Damping);
        double[] strain = Filtered(Motion, response.Surface.Count, omega =>
            omega == 0 ? 0 : Complex.Sin(omega * 6 / velocity) / (omega * velocity * Complex.Cos(omega * 12 / velocity)));
        Assert.InRange(layer.GOverGmax, 0.1, 0.8);
        Close.Relative(curves.At(0.65 * strain.Max(Math.Abs)).GOverGmax, layer.GOverGmax, 1e-3);
        Close.Series(Filtered(Motion, response.Surface.Count, omega => 1 / Complex.Cos(omega * 12 / velocity)), response.Surface.Values, 1e-3);
    }

    [Fact]
    public void BelowTheSoilTheBedrockCarriesTheMotionUp()
    {
        var column = new SoilColumn([Layer(20, SoilCurves.Linear(0.05))], Rock);
        Accelerogram surface = SiteResponse.Analyze(column.Above(100), Motion, Within).Surface;
        Complex soil = Velocity(200, 1, 0.05), rock = Velocity(900, 1, 0.01), ratio = 1800 * soil / (2200 * rock);
        Complex Transfer(double omega) =>
            1 / (Complex.Cos(omega * 20 / soil) * Complex.Cos(omega * 80 / rock) - ratio * Complex.Sin(omega * 20 / soil) * Complex.Sin(omega * 80 / rock));
        Close.Series(Filtered(Motion, surface.Count, Transfer), surface.Values, 1e-3);
    }

    [Fact]
    public void AColumnWithNoDampingIsRefused() => Assert.Contains(
        "no damping",
        Assert.Throws<ArgumentException>(() => SiteResponse.Analyze(new SoilColumn([Layer(20, SoilCurves.Linear(0))], Rock), Motion, Within)).Message,
        StringComparison.Ordinal);

    [Fact]
    public void TheCommandFollowsTheHeaderAndRefusesAFlagThatContradictsIt()
    {
        JsonNode unasked = Sdof.Json("site", "class-c", Downhole), asked = Sdof.Json("site", "class-c", Downhole, "--input", "within");
        Assert.Equal(("within", asked.Number("surface_pga")), ((string)unasked["input"]!, unasked.Number("surface_pga")));
        Assert.Contains("borehole", (string)Assert.Single(unasked["warnings"]!.AsArray())!, StringComparison.Ordinal);
        Assert.Empty(asked["warnings"]!.AsArray());
        Sdof.Run("site", "class-c", Downhole, "--input", "outcrop").AssertRefused("in a borehole", "--input");
        Sdof.Run("site", "class-c", AtSurface, "--input", "within").AssertRefused("at the surface", "--input");
        Sdof.Run("site", "class-c", AtSurface, "--depth", "30m").AssertRefused("at the surface", "--depth");
        Assert.Contains("in a borehole", Sdof.Succeed("floor", Downhole, "--storeys", "2", "--period", "0.3").Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("at2")]
    public void AStatedDepthIsUsedAndSurvivesConversion(string format)
    {
        string record = study.Files.Write("deep.asc", SampleRecords.ByFormat["ESM"].Replace("STREAM", "SENSOR_DEPTH_M: 60.0\nSTREAM"));
        string converted = study.Files.Write("converted", Sdof.Succeed("convert", record, "--to", format).Output);
        Assert.Equal(60, Sdof.Json("site", "class-c", converted, "--method", "linear").Number("input_depth"));
        Sdof.Run("site", "class-c", record, "--depth", "30m").AssertRefused("60 m down", "--depth says 30 m");
        study.Try($"motions.records={record}", "motions.depth=30m").AssertRefused("motions.depth says 30 m");
    }

    [Fact]
    public void AStudyLeavesBoreholeChannelsOutAndItsFolderOpensAgain()
    {
        Assert.EndsWith(".EW2", study.Run("out").Single()["motion"], StringComparison.Ordinal);
        Assert.Contains("Borehole channels were left out", study.DryRun(), StringComparison.Ordinal);
        Assert.Equal("", Sdof.Succeed("replay", study.Files["out"], "--row", "1").Error);
        Assert.Equal(2, Sdof.Json(["run", study.Path, "--dry-run", .. StudyFolder.Sets("sweep.motions.rest=['0 s', '1 s']")]).Number("analyses"));
        study.Try($"motions.records={Downhole}", "motions.input=outcrop").AssertRefused("in a borehole");
        study.Try($"motions.records={AtSurface}", "motions.input=within").AssertRefused("at the surface");
    }

    [Fact]
    public void AStudyCarriesABoreholeMotionUpAsTheCommandDoes()
    {
        Dictionary<string, string> row = study.Run("out", OnSoil, "motions.input=within", "motions.depth=50m").Single();
        JsonNode alone = Sdof.Json("site", "class-c", Downhole, "--depth", "50m", "--tolerance", "0.01", "--max-iterations", "100");
        Close.Relative(alone.Number("surface_pga"), row.Number("surface_pga_m_s2"), 1e-12);
        Assert.Contains("has no column", study.DryRun("motions.input=within"), StringComparison.Ordinal);
        Assert.Contains("Every record was made in a borehole", study.DryRun(OnSoil, $"motions.records={Downhole}"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("borehole", 1, 2)]
    [InlineData("taiwan", 2, 3)]
    public void AStudyThatWasSavedBeforeHeadersWereFollowedKeepsItsChannels(string folder, int now, int saved)
    {
        string resolved = StudyFile.Read(new Inputs(), Repository.Case($"{folder}/study.toml"), []).ResolvedToml;
        Assert.Equal(now, Sdof.Json("run", study.Files.Write("new.toml", resolved), "--dry-run").Number("analyses"));

        string old = resolved.Replace("input = \"outcrop\"\n", "");
        var inputs = new Inputs();
        var file = StudyFile.Read(inputs, study.Files.Write("old.toml", old), []);
        Assert.Equal((old, saved), (file.ResolvedToml, file.Study.Cases[0].Motions.Records.Count));
        Assert.Contains(inputs.Warnings, warning => warning.StartsWith("This saved study", StringComparison.Ordinal));
    }

    private static SoilLayer Layer(double thickness, SoilCurves curves) =>
        new() { Thickness = thickness, ShearVelocity = 200, Density = 1800, Curves = curves };

    private static Complex Velocity(double smallStrain, double gOverGmax, double damping) =>
        smallStrain * Complex.Sqrt(gOverGmax * new Complex(Math.Sqrt(1 - 4 * damping * damping), 2 * damping));

    /// <summary>By Math.NET's transform, with far more padding than any of these columns needs.</summary>
    private static double[] Filtered(Accelerogram motion, int count, Func<double, Complex> transfer)
    {
        const int Length = 1 << 16;
        Complex[] spectrum = [.. Enumerable.Range(0, Length).Select(i => new Complex(i < motion.Count ? motion.Samples[i] : 0, 0))];
        Fourier.Forward(spectrum, FourierOptions.Matlab);
        for (int bin = 0; bin < Length; bin++)
        {
            Complex gain = transfer(2 * Math.PI * Math.Min(bin, Length - bin) / (Length * motion.TimeStep));
            spectrum[bin] *= bin <= Length / 2 ? gain : Complex.Conjugate(gain);
        }

        Fourier.Inverse(spectrum, FourierOptions.Matlab);
        return [.. spectrum.Take(count).Select(value => value.Real)];
    }
}
