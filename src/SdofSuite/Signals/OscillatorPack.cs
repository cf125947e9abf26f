using System.Runtime.CompilerServices;
using SdofSuite.Numerics;

namespace SdofSuite.Signals;

/// <summary>
/// An <see cref="ExactOscillator"/> in each lane, with its state. It does that one's arithmetic, operation for operation.
/// Spare lanes have zero coefficients, and stay at rest.
/// </summary>
internal struct OscillatorPack<T> where T : struct, ISimd<T>
{
    private readonly ComplexPack<T> decay;
    private readonly ComplexPack<T> fromGround;
    private readonly ComplexPack<T> lead;
    private readonly ComplexPack<T> gain;
    private ComplexPack<T> state;

    /// <summary>At rest, under the first sample of the ground.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public OscillatorPack(ReadOnlySpan<ExactOscillator> lanes, double firstSample)
    {
        const int Row = Simd.MaxWidth;
        Span<double> rows = stackalloc double[8 * Row];
        for (int lane = 0; lane < Math.Min(T.Width, lanes.Length); lane++)
        {
            ref readonly ExactOscillator oscillator = ref lanes[lane];
            (rows[lane], rows[Row + lane]) = (oscillator.Decay.Real, oscillator.Decay.Imaginary);
            (rows[2 * Row + lane], rows[3 * Row + lane]) = (oscillator.FromGround.Real, oscillator.FromGround.Imaginary);
            (rows[4 * Row + lane], rows[5 * Row + lane]) = (oscillator.Lead.Real, oscillator.Lead.Imaginary);
            (rows[6 * Row + lane], rows[7 * Row + lane]) = (oscillator.Gain.Real, oscillator.Gain.Imaginary);
        }

        decay = ComplexPack<T>.Load(ref rows[0], 0, Row);
        fromGround = ComplexPack<T>.Load(ref rows[0], 2 * Row, Row);
        lead = ComplexPack<T>.Load(ref rows[0], 4 * Row, Row);
        gain = ComplexPack<T>.Load(ref rows[0], 6 * Row, Row);
        state = lead * T.Broadcast(-firstSample);
    }

    /// <summary>The largest |Im z| of each oscillator. Three packs at a time hide the latency of a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Peaks(ReadOnlySpan<ExactOscillator> oscillators, ReadOnlySpan<double> ground)
    {
        double[] peaks = new double[oscillators.Length + 3 * T.Width];
        for (int first = 0; first < oscillators.Length; first += 3 * T.Width)
        {
            OscillatorPack<T> a = From(oscillators, first, ground[0]), b = From(oscillators, first + T.Width, ground[0]);
            OscillatorPack<T> c = From(oscillators, first + 2 * T.Width, ground[0]);
            T peakA = default, peakB = default, peakC = default;
            foreach (double sample in ground)
            {
                T now = T.Broadcast(sample);
                peakA = T.MaxAbs(peakA, a.Step(now).Imaginary);
                peakB = T.MaxAbs(peakB, b.Step(now).Imaginary);
                peakC = T.MaxAbs(peakC, c.Step(now).Imaginary);
            }

            peakA.Store(ref peaks[first], 0);
            peakB.Store(ref peaks[first], T.Width);
            peakC.Store(ref peaks[first], 2 * T.Width);
        }

        return peaks;
    }

    /// <summary>Writes a vector of u'' for each sample, and carries the state on to the sample that follows them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RelativeAccelerations(ReadOnlySpan<double> ground, Span<double> vectors)
    {
        ref double destination = ref vectors[..(ground.Length * T.Width)][0];
        OscillatorPack<T> pack = this;
        for (int i = 0; i < ground.Length; i++)
        {
            T now = T.Broadcast(ground[i]);
            ComplexPack<T> z = pack.Step(now);
            (T.Fma(pack.gain.Real, z.Imaginary, pack.gain.Imaginary * z.Real) - now).Store(ref destination, i * T.Width);
        }

        state = pack.state;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static OscillatorPack<T> From(ReadOnlySpan<ExactOscillator> all, int first, double firstSample) =>
        new(all[Math.Min(first, all.Length)..], firstSample);

    /// <summary>Gives z at this sample, and moves on to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ComplexPack<T> Step(T ground)
    {
        T real = state.Real, imaginary = state.Imaginary;
        state = new(
            T.Fma(decay.Real, real, T.Fnma(decay.Imaginary, imaginary, fromGround.Real * ground)),
            T.Fma(decay.Real, imaginary, T.Fma(decay.Imaginary, real, fromGround.Imaginary * ground)));
        return new(T.Fma(lead.Real, ground, real), T.Fma(lead.Imaginary, ground, imaginary));
    }
}
