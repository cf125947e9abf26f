using System.Numerics;
using FftFlat;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Motions;

/// <summary>
/// Synthetic rock motions for one earthquake by the stochastic method: windowed Gaussian noise, shaped to the
/// model's Fourier spectrum. Thread-safe.
/// </summary>
public sealed class MotionGenerator
{
    private const double WindowLengthInDurations = 3;
    private const double ShortestPad = 5;
    private const int MostSamples = 1 << 22;

    private readonly long magnitudeKey;
    private readonly long distanceKey;
    private readonly double timeStep;
    private readonly int padSamples;
    private readonly int transformLength;
    private readonly double[] window;
    private readonly double[] amplitude;

    /// <summary>Prepares for a moment magnitude (2 to 9) at a hypocentral distance in m (1 to 2000 km).</summary>
    public MotionGenerator(RegionalModel model, double magnitude, double distance)
    {
        Duration = model.Duration(magnitude, distance);
        timeStep = model.TimeStep;

        // Rounded, so that "16.1 km" and 16100 are one scenario.
        magnitudeKey = (long)Math.Round(magnitude * 1e6);
        distanceKey = (long)Math.Round(distance * 1e3);

        padSamples = PadSamplesOf(model, magnitude, distance);
        double windowSamples = WindowSamplesOf(model, magnitude, distance);
        Require.That(windowSamples >= 8, $"The shaking lasts {Duration:G3} s, too short for a time step of {timeStep} s. Shorten the model's time step.");
        Require.That(
            windowSamples + 2.0 * padSamples <= MostSamples,
            $"The motion would have more than {MostSamples} samples. Lengthen the model's time step or shorten its duration.");
        window = [.. Enumerable.Range(0, (int)windowSamples).Select(i => Envelope(model.Window, i * timeStep / Duration))];
        transformLength = (int)BitOperations.RoundUpToPowerOf2((uint)SampleCount);
        amplitude = model.FourierAmplitude(magnitude, distance, Enumerable.Range(0, transformLength / 2 + 1).Select(i => i / (transformLength * timeStep)));
    }

    /// <summary>Source plus path duration Td, in s. A motion is longer: 3 Td, with a quiet stretch at each end.</summary>
    public double Duration { get; }

    internal int SampleCount => window.Length + 2 * padSamples;

    /// <summary>The two quiet ends together, in s.</summary>
    internal double QuietDuration => 2 * padSamples * timeStep;

    /// <summary>The noise depends only on the seed, the magnitude, the distance and the realisation, which counts from 1.</summary>
    public Accelerogram Generate(long seed, int realization) => Generate(seed, Require.Between(realization, 1, int.MaxValue), null);

    /// <summary>The length of the motions, without the work of preparing for them.</summary>
    internal static long SampleCountOf(RegionalModel model, double magnitude, double distance) =>
        (long)WindowSamplesOf(model, magnitude, distance) + 2L * PadSamplesOf(model, magnitude, distance);

    /// <summary><paramref name="rent"/> supplies the motion's array, given its length.</summary>
    internal Accelerogram Generate(long seed, int realization, Func<int, ArraySegment<double>>? rent) =>
        Generate(new RandomStream(seed, magnitudeKey, distanceKey, realization), rent);

    internal Accelerogram Generate(RandomStream random, Func<int, ArraySegment<double>>? rent = null)
    {
        using var scratch = new ScratchArray<double>(transformLength + 2);
        Span<double> buffer = scratch.Span, noise = buffer.Slice(padSamples, window.Length);
        buffer.Clear();
        random.FillNormal(noise);
        for (int i = 0; i < noise.Length; i++)
        {
            noise[i] *= window[i];
        }

        RealFourierTransform transform = Fourier.OfLength(transformLength);
        Span<Complex> spectrum = transform.Forward(buffer);
        double power = 0;
        foreach (Complex bin in spectrum)
        {
            power += bin.Real * bin.Real + bin.Imaginary * bin.Imaginary;
        }

        // The noise is brought to unit mean square; unit mean amplitude would make every motion 13% too strong.
        double scale = 1 / (Math.Sqrt(power / spectrum.Length) * timeStep);
        for (int i = 0; i < spectrum.Length; i++)
        {
            spectrum[i] *= amplitude[i] * scale;
        }

        ArraySegment<double> samples = rent?.Invoke(SampleCount) ?? new ArraySegment<double>(new double[SampleCount]);
        transform.Inverse(spectrum)[..SampleCount].CopyTo(samples);
        return new Accelerogram(samples, timeStep);
    }

    /// <summary>Shaping has zero phase, so it spreads motion to both sides of the window by about the longest corner period.</summary>
    private static int PadSamplesOf(RegionalModel model, double magnitude, double distance) =>
        (int)Math.Ceiling(Math.Max(ShortestPad, 1 / model.CornersAt(magnitude, distance).Low) / model.TimeStep);

    private static double WindowSamplesOf(RegionalModel model, double magnitude, double distance) =>
        Math.Ceiling(WindowLengthInDurations * model.Duration(magnitude, distance) / model.TimeStep);

    private static double Envelope(TimeWindow shape, double timeOverDuration) => shape == TimeWindow.Lam
        ? Math.Exp(-2.4 * timeOverDuration) - Math.Exp(-7.2 * timeOverDuration)
        : Math.Pow(timeOverDuration / 2, 1.253) * Math.Exp(-6.266 * timeOverDuration / 2);
}
