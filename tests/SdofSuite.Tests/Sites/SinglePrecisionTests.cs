using System.Numerics;
using SdofSuite.Numerics;
using SdofSuite.Signals;
using SdofSuite.Sites;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Sites;

/// <summary>Soil is solved in single precision at a coarse tolerance. Double precision, which is checked against pystrata, is the reference.</summary>
public sealed class SinglePrecisionTests
{
    private static readonly Accelerogram Motion = Accelerogram.FromG(Repository.Column("site/input_motion.csv", "accel_g"), 0.005);
    private static readonly Bedrock Rock = new() { ShearVelocity = 1200, Density = 2200 };

    [Fact]
    public void AnyColumnTakesTheSamePassesToWithinAHundredthOfTheTolerance()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new RandomStream(seed);
            double Between(double low, double high) => low * Math.Pow(high / low, random.NextUniform());
            SoilLayer[] layers = [.. Enumerable.Range(0, 1 + seed % 7).SelectMany(_ => Layer(Between(0.2, 60), Between(120, 700)).Subdivide())];
            var options = new SiteOptions { Tolerance = 0.01, Input = seed % 5 == 0 ? WaveField.Within : WaveField.Outcrop };
            Accelerogram motion = Motion.Scale(seed == 1 ? 1e-30 : Between(0.01, 2));
            var column = new SoilColumn(layers, Rock);
            SiteResponse expected = Solve(column, motion, options, inDoubles: true), actual = Solve(column, motion, options, inDoubles: false);
            Assert.Equal(expected.Iterations, actual.Iterations);
            Assert.NotEqual(expected.PeakStrain, actual.PeakStrain);
            Assert.All(expected.Layers.Zip(actual.Layers), pair => Close.Relative(pair.First.PeakStrain, pair.Second.PeakStrain, 1e-4));
            Close.Series(expected.Surface.Values, actual.Surface.Values, 1e-4);
        }
    }

    [Fact]
    public void AColumnOfManySharpContrastsFallsBackToDoublePrecision()
    {
        var column = new SoilColumn(Enumerable.Range(0, 120).Select(i => Layer(1, i % 2 == 0 ? 150 : 900)), Rock);
        var options = new SiteOptions { Tolerance = 0.01 };
        Assert.Equal(Solve(column, Motion, options, inDoubles: true).Layers, Solve(column, Motion, options, inDoubles: false).Layers);
    }

    [Fact]
    public void GroundAtRestStaysAtRest()
    {
        SiteResponse response = SiteResponse.Analyze(new SoilColumn([Layer(20, 200)], Rock), Motion.Scale(0), new SiteOptions { Tolerance = 0.01 });
        Assert.Equal((0, 0, true), (response.Surface.Pga(), response.PeakStrain, response.Converged));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EveryVectorWidthGivesTheSameBits(bool inSingles)
    {
        const int Length = 4096;
        var column = new SoilColumn(Layer(30, 200).Subdivide(), Rock);
        (double[] Strains, Complex[] Surface) Pass(int width)
        {
            Complex[] spectrum = Fourier.OfLength(Length).ForwardPadded(Motion.Samples, new double[Length + 2]).ToArray();
            var propagator = WavePropagator.Create(column, WaveField.Outcrop, 1 / (Length * Motion.TimeStep), spectrum, width, inSingles);
            double[] strains = new double[column.Layers.Count];
            propagator.PeakStrains([.. strains.Select((_, i) => (0.9 - 0.02 * i, 0.05))], Length, strains);
            propagator.CarryToSurface(spectrum);
            return (strains, spectrum);
        }

        (double[] strains, Complex[] surface) = Pass(1);
        Assert.All([Pass(2), Pass(4), Pass(8)], wide => Assert.True(wide.Strains.SequenceEqual(strains) && wide.Surface.SequenceEqual(surface)));
    }

    private static SoilLayer Layer(double thickness, double velocity) =>
        new() { Thickness = thickness, ShearVelocity = velocity, Density = 1800, Curves = SoilCurves.Darendeli(30, 1, 2e5) };

    private static SiteResponse Solve(SoilColumn column, Accelerogram motion, SiteOptions options, bool inDoubles) =>
        new SiteSolver(column, options) { NeedsDoubles = inDoubles }.Solve(motion, 0, length => new double[length]);
}
