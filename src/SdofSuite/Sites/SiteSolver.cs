using System.Numerics;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Sites;

/// <summary>The equivalent-linear iteration.</summary>
internal sealed class SiteSolver(SoilColumn column, SiteOptions options)
{
    /// <summary>The work space has a number for each layer and each sample of the transform, and for four more spectra. This is 1.5 GB.</summary>
    private const long MostLayerSamples = 190_000_000;
    private const double RoughBandwidth = 24;
    private const double RoughTolerance = 0.01;
    private const int MostDecimation = 4;
    private const int ShortestTransform = 512;

    /// <summary>Single precision moves a strain by some parts in a million, so it serves from this tolerance up.</summary>
    private const double FinestToleranceInSingles = 1e-3;

    /// <summary>With more contrast than this among the layers, the waves might leave the range of single precision.</summary>
    private const double MostContrastInSingles = 1e9;

    /// <summary>Whether to work in double precision, whatever the tolerance.</summary>
    public bool NeedsDoubles { get; init; }

    /// <summary>Called after each pass.</summary>
    public Action? OnPass { get; init; }

    /// <summary>
    /// <paramref name="quietDuration"/> is how much of the motion is already at rest, and so needs no padding.
    /// <paramref name="rent"/> supplies the result's array.
    /// </summary>
    public SiteResponse Solve(Accelerogram motion, double quietDuration, Func<int, ArraySegment<double>> rent)
    {
        double ringDown = column.RingDownTime(options.Input);
        double padded = motion.Count + Math.Ceiling(Math.Max(0, ringDown - quietDuration) / motion.TimeStep);
        int count = column.Layers.Count;
        Require.That(
            Math.Pow(2, Math.Ceiling(Math.Log2(padded))) * (count + 4) <= MostLayerSamples,
            $"{count} layers of {padded:N0} samples ({ringDown:G3} s are ringing) pass the limit of {MostLayerSamples:N0} values. Use fewer, or more damping.");
        int length = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(padded, ShortestTransform));
        Fourier transform = Fourier.OfLength(length);
        using var scratch = new ScratchArray<double>(length + 2);
        Span<Complex> spectrum = transform.ForwardPadded(motion.Samples, scratch.Span);
        bool singlesServe = !NeedsDoubles && options is { Method: SiteMethod.EquivalentLinear, Tolerance: >= FinestToleranceInSingles }
            && length >= MostDecimation * WavePropagator.ShortestInSingles;
        Outcome? inSingles = singlesServe ? Iterate(spectrum, motion.TimeStep, inSingles: true) : null;
        (LayerResponse[] layers, bool converged, int iterations) = inSingles ?? Iterate(spectrum, motion.TimeStep, inSingles: false)!;

        ArraySegment<double> surface = rent((int)padded);
        transform.Inverse(spectrum)[..surface.Count].CopyTo(surface);
        return new SiteResponse(new Accelerogram(surface, motion.TimeStep), layers, converged, iterations);
    }

    private static double Change(double used, double next) => next == used ? 0 : Math.Abs(next - used) / next;

    /// <summary>
    /// Early passes leave out the high frequencies, which strain the soil little. They only bring the properties near
    /// their final values: convergence is judged, and the result is taken, on the whole spectrum.
    /// The spectrum becomes that of the surface. If single precision proves too narrow, it is left as it was, and the outcome is null.
    /// </summary>
    private Outcome? Iterate(Span<Complex> spectrum, double timeStep, bool inSingles)
    {
        int length = 2 * (spectrum.Length - 1);
        var propagator = WavePropagator.Create(column, options.Input, 1 / (length * timeStep), spectrum, Simd.Width, inSingles);
        bool linear = options.Method == SiteMethod.Linear;
        int decimation = linear || options.MaxIterations == 1 ? 1 : 1 << BitOperations.Log2((uint)Math.Min(MostDecimation, 0.5 / timeStep / RoughBandwidth));
        (double GOverGmax, double Damping)[] used = [.. column.Layers.Select(layer => layer.Curves.SmallStrain)], next = [.. used];
        double[] strains = new double[used.Length];
        for (int iteration = 1; ; iteration++)
        {
            propagator.PeakStrains(used, length / decimation, strains);
            if (inSingles && propagator.Contrast > MostContrastInSingles)
            {
                return null;
            }

            OnPass?.Invoke();
            double change = 0;
            for (int m = 0; m < used.Length && !linear; m++)
            {
                next[m] = column.Layers[m].Curves.At(options.StrainRatio * strains[m] / decimation);
                change = Math.Max(change, Math.Max(Change(used[m].GOverGmax, next[m].GOverGmax), Change(used[m].Damping, next[m].Damping)));
            }

            if (decimation == 1 && (change <= options.Tolerance || iteration == options.MaxIterations))
            {
                propagator.CarryToSurface(spectrum);
                return new Outcome([.. used.Select((properties, m) => Describe(m, properties, strains[m]))], change <= options.Tolerance, iteration);
            }

            decimation = change <= Math.Max(options.Tolerance, RoughTolerance) || 2 * iteration >= options.MaxIterations ? 1 : decimation;
            (used, next) = (next, used);
        }
    }

    private LayerResponse Describe(int layer, (double GOverGmax, double Damping) used, double strain) => new()
    {
        PeakStrain = strain,
        GOverGmax = used.GOverGmax,
        Damping = used.Damping,
        BeyondRange = strain > options.StrainLimit
            || (options.Method == SiteMethod.EquivalentLinear && options.StrainRatio * strain > column.Layers[layer].Curves.LargestStrain),
    };

    private sealed record Outcome(LayerResponse[] Layers, bool Converged, int Iterations);
}
