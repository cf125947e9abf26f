using System.Numerics;
using System.Runtime.CompilerServices;
using SdofSuite.Numerics;

namespace SdofSuite.Signals;

/// <summary>
/// Steps u'' + 2 ζ ω u' + ω² u = -a exactly when a is linear between samples.
/// </summary>
/// <remarks>
/// With the root s = -ζω + iω_d, the complex state z = u' - conj(s) u obeys z' = s z - a. Over a step h, with x = s h,
/// z₁ = eˣ z₀ - h [(φ₁ - φ₂) a₀ + φ₂ a₁], where φ₁ = (eˣ - 1)/x and φ₂ = (φ₁ - 1)/x. Then u = Im z / ω_d.
/// What is stepped is y = z - c a, with the lead c = -h φ₂, because that needs only one sample: y₁ = eˣ y₀ + [eˣ c - h (φ₁ - φ₂)] a₀.
/// </remarks>
internal readonly struct ExactOscillator
{
    private readonly double dampedFrequency;

    public ExactOscillator(double period, double damping, double timeStep)
    {
        Complex root = 2 * Math.PI / period * new Complex(-damping, Math.Sqrt(1 - damping * damping)), x = root * timeStep;
        dampedFrequency = root.Imaginary;
        Gain = root * root / dampedFrequency;
        Decay = Complex.Exp(x);

        // The closed form cancels for long periods, where the series has converged.
        Complex phi2 = x.Magnitude < 0.01
            ? 0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x / 720)))
            : ((Decay - 1) / x - 1) / x;
        Lead = -timeStep * phi2;
        FromGround = Decay * Lead - timeStep * (1 + x * phi2 - phi2);
    }

    /// <summary>eˣ.</summary>
    public Complex Decay { get; }

    /// <summary>The factor on a₀ in a step of y.</summary>
    public Complex FromGround { get; }

    /// <summary>c.</summary>
    public Complex Lead { get; }

    /// <summary>Differentiating u = Im z / ω_d twice gives u'' = Im(gain z) - a.</summary>
    public Complex Gain { get; }

    /// <summary>As <see cref="PeakDisplacement"/> and to the same bits, with <paramref name="width"/> oscillators in each vector.</summary>
    public static double[] PeakDisplacements(ExactOscillator[] oscillators, ReadOnlySpan<double> ground, int width)
    {
        double[] peaks = width switch
        {
            8 => OscillatorPack<Simd512<double>>.Peaks(oscillators, ground),
            4 => OscillatorPack<Simd256<double>>.Peaks(oscillators, ground),
            2 => OscillatorPack<Simd128<double>>.Peaks(oscillators, ground),
            _ => OscillatorPack<Simd64>.Peaks(oscillators, ground),
        };
        return [.. oscillators.Select((oscillator, i) => peaks[i] / oscillator.dampedFrequency)];
    }

    /// <summary>The largest |u| at the samples, from rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double PeakDisplacement(ReadOnlySpan<double> ground)
    {
        double real = Lead.Real * -ground[0], imaginary = Lead.Imaginary * -ground[0], peak = 0;
        foreach (double sample in ground)
        {
            peak = double.MaxNative(peak, Math.Abs(Step(ref real, ref imaginary, sample)));
        }

        return peak / dampedFrequency;
    }

    /// <summary>Writes u at each sample, from rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Displacements(ReadOnlySpan<double> ground, Span<double> displacements)
    {
        double real = Lead.Real * -ground[0], imaginary = Lead.Imaginary * -ground[0];
        for (int i = 0; i < ground.Length; i++)
        {
            displacements[i] = Step(ref real, ref imaginary, ground[i]) / dampedFrequency;
        }
    }

    /// <summary>Gives Im z at this sample, and moves y on to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Step(ref double real, ref double imaginary, double ground)
    {
        double now = Math.FusedMultiplyAdd(Lead.Imaginary, ground, imaginary);
        double nextReal = Math.FusedMultiplyAdd(Decay.Real, real, Math.FusedMultiplyAdd(-Decay.Imaginary, imaginary, FromGround.Real * ground));
        imaginary = Math.FusedMultiplyAdd(Decay.Real, imaginary, Math.FusedMultiplyAdd(Decay.Imaginary, real, FromGround.Imaginary * ground));
        real = nextReal;
        return now;
    }
}
