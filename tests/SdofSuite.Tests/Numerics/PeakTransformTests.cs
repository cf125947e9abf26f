using System.Numerics;
using SdofSuite.Numerics;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Numerics;

public sealed class PeakTransformTests
{
    private const double Spike = 7.5;

    /// <summary>Every bin is multiplied by this, and divided by it beforehand.</summary>
    private static readonly Complex Filter = new(0.6, -0.8);

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(2048)]
    [InlineData(8192)]
    [InlineData(16384)]
    public void ThePeakIsFoundWhereverItLiesAndIsTheSameAtEveryVectorWidth(int length) => Assert.All(Spectra(length), spectrum =>
    {
        double[] peaks =
        [
            Peak<Simd64, double>(spectrum), Peak<Simd128<double>, double>(spectrum), Peak<Simd256<double>, double>(spectrum),
            Peak<Simd512<double>, double>(spectrum),
        ];
        Close.Relative(Spike, Assert.Single(peaks.Distinct()), 1e-13);
    });

    [Theory]
    [InlineData(256)]
    [InlineData(512)]
    [InlineData(8192)]
    [InlineData(16384)]
    public void SinglePrecisionFindsItTooAndIsTheSameAtEveryVectorWidth(int length) => Assert.All(Spectra(length), spectrum =>
    {
        double[] peaks = [Peak<Simd128<float>, float>(spectrum), Peak<Simd256<float>, float>(spectrum), Peak<Simd512<float>, float>(spectrum)];

        // Each of some 14 stages rounds to 6e-8.
        Close.Relative(Spike, Assert.Single(peaks.Distinct()), 1e-6);
    });

    /// <summary>Each of the 16 samples of a last block takes its own path, so the short signals have the spike in every place.</summary>
    private static IEnumerable<Complex[]> Spectra(int length) => Enumerable.Range(0, 256).Select(i => i * (length > 256 ? 61 : 1) % length).Select(place =>
    {
        double[] signal = new double[length + 2];
        new RandomStream(length, place).FillNormal(signal.AsSpan(0, length));
        signal[place] = place % 3 == 0 ? -Spike : Spike;
        return Array.ConvertAll(Fourier.OfLength(length).Forward(signal).ToArray(), bin => bin / Filter);
    });

    private static double Peak<T, TLane>(Complex[] spectrum) where T : struct, ISimd<T>
    {
        static TLane[] Split(Complex[] bins) => [.. bins.Select(bin => Simd.ToLane<TLane>(bin.Real)), .. bins.Select(bin => Simd.ToLane<TLane>(bin.Imaginary))];
        TLane[] bins = Split(spectrum), filter = Split([.. spectrum.Select(_ => Filter)]), work = new TLane[bins.Length];
        return PeakTransform<T, TLane>.Peak(2 * (spectrum.Length - 1), ref bins[0], ref filter[0], ref work[0], spectrum.Length);
    }
}
