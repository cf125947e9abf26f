using System.Numerics;
using SdofSuite.Numerics;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Numerics;

public sealed class FourierTests
{
    [Theory]
    [InlineData(64)]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    [InlineData(8192)]
    [InlineData(16384)]
    public void ATransformMatchesFftFlatsAndIsUndoneToTheSameBitsAtEveryVectorWidth(int length)
    {
        double[] signal = new double[length + 2];
        new RandomStream(length).FillNormal(signal.AsSpan(0, length));
        (Complex[] Spectrum, double[] Back) BothWays(int width)
        {
            var transform = Fourier.Create(length, width);
            Complex[] spectrum = transform.Forward([.. signal]).ToArray();
            return (spectrum, transform.Inverse([.. spectrum])[..length].ToArray());
        }

        (Complex[] spectrum, double[] back) = BothWays(1);
        Complex[] peer = new FftFlat.RealFourierTransform(length).Forward([.. signal]).ToArray();

        // A bin of unit noise is about the root of the length.
        Assert.InRange(peer.Zip(spectrum, (expected, actual) => (expected - actual).Magnitude).Max(), 0, 1e-14 * Math.Sqrt(length));
        Close.Series(signal[..length], back, 1e-14);
        Assert.All([BothWays(2), BothWays(4), BothWays(8)], wide => Assert.True(wide.Spectrum.SequenceEqual(spectrum) && wide.Back.SequenceEqual(back)));
    }
}
