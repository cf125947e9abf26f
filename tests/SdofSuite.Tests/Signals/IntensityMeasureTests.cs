using SdofSuite.Intensity;
using SdofSuite.IO;
using SdofSuite.IO.Records;
using SdofSuite.IO.Units;
using SdofSuite.Signals;
using SdofSuite.Spectra;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Signals;

public class IntensityMeasureTests
{
    private const double G = Accelerogram.StandardGravity;

    private static readonly Accelerogram Motion = Repository.OpenSeesMotion("inputs/motion_a.csv");

    public static TheoryData<string> Keys => [.. IntensityMeasure.Keys];

    [Fact]
    public void MeasuresOfACosineMatchTheirClosedForms()
    {
        // Twenty cycles of 2 cos(4πt). The trapezoidal error is (ω dt)² / 12 = 1.3e-5 for each integration.
        const double Omega = 4 * Math.PI;
        var wave = Accelerogram.FromMetresPerSecondSquared([.. Enumerable.Range(0, 10_001).Select(i => 2 * Math.Cos(Omega * i / 1000))], 0.001);
        (string Key, double Value)[] expected =
        [
            ("pgd", 4 / (Omega * Omega)), ("cav_std", 40 / Math.PI), ("arias", Math.PI / (2 * G) * 20), ("significant_duration", 9), ("bracketed_duration", 10),
            ("rms_acceleration", Math.Sqrt(2)), ("characteristic_intensity", Math.Pow(2, 0.75) * Math.Sqrt(10)), ("dominant_period", 0.5),
        ];
        Assert.All(expected, entry => Close.Relative(entry.Value, IntensityMeasure.Of(entry.Key).Measure(wave), 4e-5));
    }

    [Fact]
    public void AGaussianWavePacketHasItsKnownSpectrum()
    {
        // exp(-t²/2) cos(2π 5 t) has a Gaussian power spectrum about 5 Hz with a variance of 1/(8π²), and a peak amplitude of √(π/2).
        var packet = Accelerogram.FromMetresPerSecondSquared(
            [.. Enumerable.Range(-1024, 2048).Select(i => Math.Exp(-Math.Pow(i / 128.0, 2) / 2) * Math.Cos(10 * Math.PI * i / 128))], 1 / 128.0);
        FourierSpectrum spectrum = FourierSpectrum.Of(packet);
        double variance = 1 / (8 * Math.PI * Math.PI);
        Close.Relative(Math.Sqrt(Math.PI / 2), spectrum.Amplitudes[(int)(5 / spectrum.Spacing)], 1e-9);
        Close.Relative(Math.Sqrt(25 + variance), SpectralMoments.Of(packet).CentralFrequency, 1e-9);
        Close.Relative(Math.Sqrt(variance / (25 + variance)), SpectralMoments.Of(packet).ShapeFactor, 1e-8);
    }

    [Fact]
    public void StandardisedCavLeavesOutTheQuietSeconds()
    {
        // Two seconds at 0.02 g, which do not count, then a ramp of one step, and 1.99 s at 0.1 g.
        var steps = Accelerogram.FromG([.. Enumerable.Range(0, 401).Select(i => i <= 200 ? 0.02 : 0.1)], 0.01);
        Close.Relative((0.06 * 0.01 + 0.1 * 1.99) * G, IntensityMeasure.Of("cav_std").Measure(steps), 1e-12);
    }

    [Fact]
    public void SpectralMeasuresOfASuddenSteadyAccelerationMatchTheirClosedForms()
    {
        // At every period the first overshoot is exp(-ζπ/√(1 - ζ²)). With 200 samples in the shortest period, its peak is missed by 6e-5 at most.
        var step = Accelerogram.FromMetresPerSecondSquared([.. Enumerable.Repeat(1.0, 4000)], 0.0005);
        double psa = 1 + Math.Exp(-0.05 * Math.PI / Math.Sqrt(1 - 0.05 * 0.05));
        Close.Relative(psa, IntensityMeasure.Of("avg_sa", 0.5).Measure(step), 6e-5);
        Close.Relative(psa * (2.5 * 2.5 - 0.1 * 0.1) / (4 * Math.PI), IntensityMeasure.Of("housner").Measure(step), 6e-5);
    }

    [Theory]
    [MemberData(nameof(Keys))]
    public void AMeasureIsZeroAtRestAndBlindToDirection(string key)
    {
        IntensityMeasure measure = IntensityMeasure.Of(key, 0.3);
        Assert.Equal(0, measure.Measure(Accelerogram.FromG([0, 0, 0], 0.01)));
        Assert.Equal(measure.Measure(Motion), measure.Measure(Motion.Scale(-1)));
        Assert.Equal(0.5 * measure.DisplayUnit.Size, IntensityUnits.QuantityOf(measure).Parse($"0.5 {measure.DisplayUnit.Name}"), 1e-12);
    }

    [Theory]
    [MemberData(nameof(Keys))]
    public void ScalingReachesAnyValueThatSomeFactorGives(string key)
    {
        IntensityMeasure measure = IntensityMeasure.Of(key, 0.3);
        Accelerogram strong = Motion.Scale(0.3 * G / Motion.Pga());
        Property.ForAll(Property.Uniform(0.4, 4), 8, factor =>
        {
            double target = measure.Measure(strong.Scale(factor));
            if (measure.Scalable)
            {
                Close.Relative(target, measure.Measure(Motion.Scale(measure.FactorFor(Motion, target))), 1e-9);
            }
            else
            {
                Close.Relative(measure.Measure(Motion), target, 1e-9);
                Assert.Throws<ArgumentException>(() => measure.FactorFor(Motion, target));
            }
        });
    }

    [Fact]
    public void ATargetThatNoFactorGivesIsRejected()
    {
        Assert.Throws<ArgumentException>(() => IntensityMeasure.Of("bracketed_duration").FactorFor(Motion, 2 * Motion.Duration));
        Assert.Throws<ArgumentException>(() => IntensityMeasure.Of("pga").FactorFor(Motion.Scale(0), 1));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    public void EveryVectorWidthGivesTheScalarSpectrumToTheBit(int width)
    {
        ExactOscillator[] oscillators = [.. Enumerable.Range(1, 139).Select(i => new ExactOscillator(0.02 * i, 0.05, Motion.TimeStep))];
        Assert.Equal(oscillators.Select(oscillator => oscillator.PeakDisplacement(Motion.Samples)),
            ExactOscillator.PeakDisplacements(oscillators, Motion.Samples, width));
    }

    /// <summary>
    /// The tolerances are the agreement that the printed digits and the shorter copies of the records allow. The departures are listed in
    /// docs/records.md; they too must match a separate computation from the definitions.
    /// </summary>
    [Theory]
    [InlineData("pga_m_s2", "pga", 0.0015)]
    [InlineData("cav_m_s", "cav", 0.0015)]
    [InlineData("arias_m_s", "arias", 0.001)]
    [InlineData("bracketed_duration_s", "bracketed_duration", 1e-9)]
    [InlineData("d5_95_s", "significant_duration", 0.001)]
    [InlineData("a_rms_m_s2", "rms_acceleration", 0.001)]
    [InlineData("characteristic_intensity", "characteristic_intensity", 0.0003)]
    [InlineData("central_frequency_hz", "central_frequency", 0.004, "IZT-090", "TAB-LN", "G02-000")]
    [InlineData("shape_factor", "shape_factor", 0.003, "IZT-090", "G02-000")]
    [InlineData("median_peak_acc_m_s2", "median_peak_acceleration", 0.012, "TAR-090", "G02-000")]
    [InlineData("dominant_period_s", "dominant_period", 0.011, "TAB-LN", "KJM-000", "G02-000", "TAR-090")]
    [InlineData("pgv_m_s", "pgv", 0.003, "TAR-090", "TMZ-000")]
    [InlineData("pgd_m", "pgd", 0.012, "IZT-090", "TAB-LN", "TMZ-000")]
    public void BakhshiAndKarimisTableIsReproducedWhereItFollowsItsDefinitions(string row, string key, double tolerance, params string[] departures) =>
        Assert.All(Repository.Rows(Repository.RealData("records/expected.csv")).Where(cell => cell["measure"] == row), cell =>
        {
            // The paper takes g as 9.81 m/s2.
            var options = new RecordOptions("g", cell.Number("dt_s"), Scale: key == "bracketed_duration" ? 1 : 9.81 / G);
            double value = IntensityMeasure.Of(key).Measure(RecordFile.Read(new Inputs(), Repository.RealData($"records/{cell["file"]}"), options));
            Close.Relative(cell.Number("computed"), value, 0.001);
            if (!departures.Contains(cell["file"]))
            {
                Close.Relative(cell.Number("published"), value, tolerance);
            }
        });
}
