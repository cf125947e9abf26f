using SdofSuite.Filtering;
using SdofSuite.IO;
using SdofSuite.IO.Records;
using SdofSuite.IO.Toml;
using SdofSuite.Signals;
using SdofSuite.Spectra;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Signals;

public class ProcessingTests
{
    private const double Step = 0.01;

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(10)]
    public void AFilterHasButterworthsGainAtEveryFrequency(int order) => Assert.All(
        from high in (bool[])[false, true] from phase in Enum.GetValues<FilterPhase>() select (high, phase), filter =>
        {
            var processing = new Processing
            {
                HighPass = filter.high ? 5 : null,
                LowPass = filter.high ? null : 5,
                Order = order,
                Phase = filter.phase,
                Pad = 0
            };
            Accelerogram response = processing.Apply(Impulse());
            FourierSpectrum spectrum = FourierSpectrum.Of(response);
            double Gain(int bin)
            {
                double ratio = Math.Tan(Math.PI * bin * spectrum.Spacing * Step) / Math.Tan(Math.PI * 5 * Step);
                return Math.Pow(1 + Math.Pow(ratio, filter.high ? -2 * order : 2 * order), filter.phase == FilterPhase.Causal ? -0.5 : -1);
            }

            Close.Series([.. spectrum.Amplitudes.Select((_, bin) => Gain(bin) * Step)], spectrum.Amplitudes, 1e-10);
            Close.Series(filter.phase == FilterPhase.Causal
                ? [.. new double[1024], .. response.Values[1024..]]
                : [0, .. Enumerable.Reverse(response.Values[1..])], response.Values, 1e-10);
        });

    [Fact]
    public void AZeroPhaseHighPassKeepsItsPadsAndEndsAtRest()
    {
        // Unfiltered, the offset alone would carry the ground 20 m in these 20 s.
        Accelerogram drifting = Signal(2001, time => 0.1 + Math.Sin(2 * Math.PI * time));
        Accelerogram filtered = new Processing { Baseline = Baseline.Mean, Taper = 0.05, HighPass = 0.1 }.Apply(drifting);
        Assert.Equal(2001 + 2 * 3000, filtered.Count);
        Assert.InRange(Math.Abs(filtered.Velocities()[^1]) / filtered.Pgv(), 0, 1e-3);
        Assert.InRange(filtered.Pgd(), 1 / (4 * Math.PI * Math.PI), 0.1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void ABaselineTakesOutAPolynomialOfItsOwnDegreeAndNoHigher(int terms)
    {
        var processing = new Processing { Baseline = (Baseline)terms };
        Assert.InRange(processing.Apply(Signal(201, time => Math.Pow(time + 1, terms - 1))).Pga(), 0, 1e-11);
        Assert.InRange(processing.Apply(Signal(201, time => Math.Pow(time + 1, terms))).Pga(), 0.1, 2);
    }

    [Fact]
    public void TheTaperIsHalfACosineAndThePadsAreZeros() => Close.Series(
        [0, 0, 0, 0.5, 1, 1, 1, 1, 1, 0.5, 0, 0, 0], new Processing { Taper = 0.25, Pad = 2 * Step }.Apply(Signal(9, _ => 1)).Values, 1e-15);

    [Theory]
    [InlineData(0.0025)]
    [InlineData(0.007)]
    [InlineData(0.02)]
    [InlineData(0.033)]
    public void ResamplingKeepsWhatFitsAndRemovesWhatWouldAlias(double step)
    {
        static double Burst(double time, double frequency) => Math.Exp(-Math.Pow(time - 5, 2)) * Math.Sin(2 * Math.PI * frequency * time);
        double kept = 0.75 * 0.5 / Math.Max(step, Step), lost = step > Step ? 1.05 * 0.5 / step : 0;
        Accelerogram result = Signal(1001, time => Burst(time, kept) + Burst(time, lost)).Resample(step);

        // The window is designed for 80 dB in each band.
        Close.Series([.. result.Values.Select((_, i) => Burst(i * step, kept))], result.Values, 2e-4);
        Assert.InRange(10 - result.Duration, -1e-9, step);
    }

    [Fact]
    public void ByDefaultNothingIsDone()
    {
        Assert.Equal(Impulse().Values, new Processing().Apply(Impulse()).Values);
        Assert.Empty(new Processing().Describe());
    }

    [Fact]
    public void AStudysTableIsReadAndDescribed() => Assert.Equal(
        ["linear baseline removed", "high-pass at 0.2 Hz, causal Butterworth filter of order 4", "scaled to Sa(0.2 s) = 0.5 g"],
        Read("{ baseline = 'linear', highpass = '0.2 Hz', phase = 'causal', scale_to = 'Sa(200 ms) = 0.5 g' }").Describe());

    [Theory]
    [InlineData("{ highpas = 1 }", "Did you mean 'highpass'")]
    [InlineData("{ highpass = 5, lowpass = 1 }", "Swap them")]
    [InlineData("{ order = 2 }", "no filter")]
    [InlineData("{ taper = 5 }", "5%")]
    [InlineData("{ scale_to = 'sa = 1 g' }", "needs a period")]
    [InlineData("{ scale_to = 'shape_factor = 0.5' }", "does not change")]
    public void AFaultInThatTableIsNamed(string table, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(table)).Message, StringComparison.Ordinal);

    private static Processing Read(string table) => ProcessingReader.Read(TomlReader.ReadValue(table, new Origin("study", "")));

    private static Accelerogram Signal(int count, Func<double, double> value) =>
        Accelerogram.FromMetresPerSecondSquared([.. Enumerable.Range(0, count).Select(i => value(i * Step))], Step);

    private static Accelerogram Impulse() => Accelerogram.FromMetresPerSecondSquared([.. Enumerable.Range(0, 2048).Select(i => i == 1024 ? 1.0 : 0)], Step);
}
