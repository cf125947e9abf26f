using System.Numerics;
using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Toml;
using SdofSuite.Motions;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Motions;

public class MotionTests
{
    [Fact]
    public void FourierSpectraMatchPyRvtToItsSevenDigits() => Assert.All(Repository.Rows(Repository.Fixture("seismology/fas.csv")), row => Close.Relative(
        row.Number("fas_m_s"),
        Preset(row["model"]).FourierAmplitude(row.Number("magnitude"), 1000 * row.Number("distance_km"), [row.Number("freq_hz")])[0],
        1e-6));

    [Fact]
    public void DurationsMatchPyRvt() => Assert.All(Repository.Rows(Repository.Fixture("seismology/peaks.csv")), row =>
        Close.Relative(row.Number("duration_s"), Preset(row["model"]).Duration(row.Number("magnitude"), 1000 * row.Number("distance_km")), 1e-6));

    [Theory]
    [InlineData("sea", "lam")]
    [InlineData("sea", "boore")]
    [InlineData("cena", "boore")]
    [InlineData("wna", "boore")]
    public void MeanPeaksMatchASeparateImplementation(string model, string window)
    {
        Dictionary<string, string> peer = Repository.Rows(Repository.Fixture("seismology/peaks.csv"))
            .Single(row => row["model"] == model && row["magnitude"] == "6" && row["method"] == $"time_domain_{window}");
        JsonNode ours = Sdof.Json("generate", "--model", model, "--window", window, "--magnitude", "6", "--distance", "30km", "--count", "200");

        // Two means of 200 peaks that scatter by up to 22% differ by 2.2%; this allows three times that.
        Close.Relative(peer.Number("pga_g") * Accelerogram.StandardGravity, ours.Number("mean_pga"), 0.066);
        Close.Relative(peer.Number("pgv_mm_s") / 1000, ours.Number("mean_pgv"), 0.066);
    }

    [Fact]
    public void MeanPgvIsWithinAQuarterOfEveryCellOfTable1()
    {
        JsonArray cells = Sdof.Json("generate", "--scenarios", "lumantarna2006", "--count", "50")["scenarios"]!.AsArray();
        Assert.Equal(20, cells.Count);
        Assert.All(cells, cell => Close.Relative(cell.Number("target_pgv"), cell.Number("mean_pgv"), 0.25));
    }

    [Fact]
    public void TheEnsembleHasTheModelsFourierSpectrum()
    {
        RegionalModel model = Preset("wna");
        var generator = new MotionGenerator(model, 6, 30e3);
        double[] frequencies = [0.5, 1, 2, 3, 5, 8, 12, 20];
        double[] target = model.FourierAmplitude(6, 30e3, frequencies);
        static double Amplitude(Accelerogram motion, double frequency) => motion.Values
            .Select((value, n) => Complex.FromPolarCoordinates(value * motion.TimeStep, -2 * Math.PI * frequency * n * motion.TimeStep))
            .Aggregate(Complex.Add).Magnitude;
        double power = Enumerable.Range(1, 200).Select(i => generator.Generate(7, i))
            .SelectMany(motion => frequencies.Select((frequency, j) => Math.Pow(Amplitude(motion, frequency) / target[j], 2))).Average();

        // 1,600 exponential values have a standard error of 2.5%. Normalising by the mean amplitude would give 1.27.
        Close.Relative(1, power, 0.075);
    }

    [Fact]
    public void AMotionDependsOnItsSeedAndRealisationButNotOnOtherCalls()
    {
        var generator = new MotionGenerator(Preset("sea"), 6, 22e3);
        double[] first = generator.Generate(1, 2).Samples.ToArray();
        Assert.NotEqual(first, generator.Generate(2, 1).Samples.ToArray());
        Assert.NotEqual(first, generator.Generate(1, 3).Samples.ToArray());
        Assert.Equal(first, new MotionGenerator(Preset("sea"), 6, 22e3).Generate(1, 2).Samples.ToArray());
    }

    [Fact]
    public void VictoriaDiffersFromSeaOnlyByItsQ()
    {
        double ratio = Preset("victoria").FourierAmplitude(6, 70e3, [4])[0] / Preset("sea").FourierAmplitude(6, 70e3, [4])[0];
        Close.Relative(Math.Exp(-Math.PI * 4 * 20 * (1 / (100 * Math.Pow(4, 0.85)) - 1 / (200 * Math.Pow(4, 0.7)))), ratio, 1e-12);
    }

    [Fact]
    public void TheShippedSampleIsWhatGenerateWrites()
    {
        using var scratch = new Scratch();
        Sdof.Succeed("generate", "--magnitude", "6", "--distance", "22km", "--out", scratch["out"]);
        static double[] Samples(string path) =>
            [.. Repository.RowsOf(File.ReadAllText(path).Split('\n', 2)[1]).Select(row => row.Number("acceleration [m/s2]"))];

        // Mathematical libraries differ in the last digit between platforms.
        Close.Series(Samples(Repository.SampleMotion), Samples(scratch["out/m6-r22km-0001.csv"]), 1e-12);
    }

    private static RegionalModel Preset(string name) => RegionalModelReader.Read(TomlReader.Read(new Inputs().Open(PresetKind.Models, name)));
}
