using System.Collections.Concurrent;
using System.Numerics;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Motions;

/// <summary>
/// Synthetic rock motions for one earthquake by the stochastic method: windowed Gaussian noise, shaped to the
/// model's Fourier spectrum. Thread-safe.
/// </summary>
public sealed class MotionGenerator
{
    private const double ShortestPad = 5;
    private const int FewestWindowSamples = 8;
    private const int MostSamples = 1 << 22;

    /// <summary>Keeps the draws of the scatter apart from those of the noise.</summary>
    private const long ScatterKey = 1;

    private readonly RegionalModel model;
    private readonly double magnitude;
    private readonly double distance;
    private readonly long magnitudeKey;
    private readonly long distanceKey;
    private readonly double timeStep;
    private readonly int padSamples;
    private readonly ScenarioScatter? scatter;

    /// <summary>Of every motion; empty where each has a duration of its own.</summary>
    private readonly double[] window = [];

    /// <summary>The model's spectrum for each length of transform.</summary>
    private readonly ConcurrentDictionary<int, double[]> amplitudes = [];

    /// <summary>Prepares for a moment magnitude (2 to 9) at a hypocentral distance in m (1 to 2000 km). The motions differ only in their noise.</summary>
    public MotionGenerator(RegionalModel model, double magnitude, double distance) : this(model, magnitude, distance, MotionVariability.None)
    {
    }

    /// <summary>The same, for motions whose Fourier amplitudes and durations scatter as those of records do.</summary>
    public MotionGenerator(RegionalModel model, double magnitude, double distance, MotionVariability variability)
    {
        Require.That(Enum.IsDefined(variability), $"variability is {variability}, but must be None, WithinEvent or Total.");
        (this.model, this.magnitude, this.distance) = (model, magnitude, distance);
        Duration = model.Duration(magnitude, distance);
        timeStep = model.TimeStep;

        // Rounded, so that "16.1 km" and 16100 are one scenario.
        magnitudeKey = (long)Math.Round(magnitude * 1e6);
        distanceKey = (long)Math.Round(distance * 1e3);

        padSamples = PadSamplesOf(model, magnitude, distance);
        double windowSamples = NoiseWindow.SampleCount(Duration, timeStep);
        Require.That(
            windowSamples >= FewestWindowSamples,
            $"The shaking lasts {Duration:G3} s, too short for a time step of {timeStep} s. Shorten the model's time step.");
        Require.That(
            MostSamplesOf(model, magnitude, distance, variability) <= MostSamples,
            $"The motion would have more than {MostSamples} samples. Lengthen the model's time step or shorten its duration.");
        if (variability == MotionVariability.None)
        {
            window = [.. Enumerable.Range(0, (int)windowSamples).Select(i => NoiseWindow.At(model.Window, i * timeStep / Duration))];
        }
        else
        {
            scatter = new ScenarioScatter(model, magnitude, distance, variability);
        }
    }

    /// <summary>
    /// Source plus path duration Td, in s; its median if it scatters. A motion is longer: 3 Td, with a quiet stretch at each end.
    /// </summary>
    public double Duration { get; }

    /// <summary>The two quiet ends together, in s.</summary>
    internal double QuietDuration => 2 * padSamples * timeStep;

    /// <summary>The noise and any scatter depend only on the seed, the magnitude, the distance and the realisation, which counts from 1.</summary>
    public Accelerogram Generate(long seed, int realization) => Generate(seed, Require.Between(realization, 1, int.MaxValue), null);

    /// <summary>The length of the longest motion, without the work of preparing for it.</summary>
    internal static long MostSamplesOf(RegionalModel model, double magnitude, double distance, MotionVariability variability)
    {
        double longest = model.Duration(magnitude, distance) * ScenarioScatter.LongestDurationFactor(magnitude, variability);
        return (long)NoiseWindow.SampleCount(longest, model.TimeStep) + 2L * PadSamplesOf(model, magnitude, distance);
    }

    /// <summary><paramref name="rent"/> supplies the motion's array, given its length.</summary>
    internal Accelerogram Generate(long seed, int realization, Func<int, ArraySegment<double>>? rent) => Generate(
        new RandomStream(seed, magnitudeKey, distanceKey, realization), new RandomStream(seed, magnitudeKey, distanceKey, realization, ScatterKey), rent);

    internal Accelerogram Generate(RandomStream random) => Generate(random, random, null);

    /// <summary>Shaping has zero phase, so it spreads motion to both sides of the window by about the longest corner period.</summary>
    private static int PadSamplesOf(RegionalModel model, double magnitude, double distance) =>
        (int)Math.Ceiling(Math.Max(ShortestPad, 1 / model.CornersAt(magnitude, distance).Low) / model.TimeStep);

    private Accelerogram Generate(RandomStream ofNoise, RandomStream ofScatter, Func<int, ArraySegment<double>>? rent)
    {
        int windowSamples = scatter is null
            ? window.Length
            : Math.Max(FewestWindowSamples, (int)NoiseWindow.SampleCount(Duration * scatter.DrawDurationFactor(ofScatter), timeStep));
        int sampleCount = windowSamples + 2 * padSamples;
        int transformLength = (int)BitOperations.RoundUpToPowerOf2((uint)sampleCount);
        using var scratch = new ScratchArray<double>(transformLength + 2);
        Span<double> buffer = scratch.Span;
        buffer.Clear();
        FillWithNoise(buffer.Slice(padSamples, windowSamples), ofNoise);

        Fourier transform = Fourier.OfLength(transformLength);
        Span<Complex> spectrum = transform.Forward(buffer);
        Shape(spectrum, amplitudes.GetOrAdd(transformLength, static (length, generator) => generator.AmplitudesOf(length), this));
        scatter?.Vary(spectrum, 1 / (transformLength * timeStep), ofScatter);

        ArraySegment<double> samples = rent?.Invoke(sampleCount) ?? new ArraySegment<double>(new double[sampleCount]);
        transform.Inverse(spectrum)[..sampleCount].CopyTo(samples);
        return new Accelerogram(samples, timeStep);
    }

    private void FillWithNoise(Span<double> noise, RandomStream random)
    {
        random.FillNormal(noise);
        if (scatter is not null)
        {
            NoiseWindow.Apply(model.Window, noise);
            return;
        }

        for (int i = 0; i < noise.Length; i++)
        {
            noise[i] *= window[i];
        }
    }

    private void Shape(Span<Complex> spectrum, double[] amplitude)
    {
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
    }

    private double[] AmplitudesOf(int transformLength) =>
        model.FourierAmplitude(magnitude, distance, Enumerable.Range(0, transformLength / 2 + 1).Select(i => i / (transformLength * timeStep)));
}
