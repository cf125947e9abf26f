using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SdofSuite.Numerics;

/// <summary>
/// A real transform on whole vectors, with the samples packed as <see cref="PeakTransform{T, TLane}"/> describes.
/// The forward transform is the inverse one with the real and imaginary parts exchanged before and after.
/// </summary>
internal sealed class VectorFourier<T> : Fourier where T : struct, ISimd<T>
{
    private const int Leaf = Butterflies<T, double>.Leaf;

    private readonly int half;

    /// <summary>Nine cache lines more than the values keep the real and imaginary parts off each other's cache sets.</summary>
    private readonly int gap;
    private readonly AlignedArray<double> work;
    private readonly AlignedArray<double> packing;

    /// <summary>Where each result lies in the work area.</summary>
    private readonly int[] places;

    public VectorFourier(int length)
    {
        half = length / 2;
        gap = half + 9 * Simd.MaxWidth;
        work = new AlignedArray<double>(2 * gap);
        packing = Butterflies<T, double>.Factors(half / 2, 1, length);
        places = PlacesOf(half);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Span<Complex> Forward(Span<double> samples)
    {
        Span<Complex> bins = MemoryMarshal.Cast<double, Complex>(samples[..(2 * half + 2)]);
        ref double source = ref samples[0], data = ref work.First;
        for (nint n = 0; n < half; n += T.Width)
        {
            T a = T.Load(ref source, 2 * n), b = T.Load(ref source, 2 * n + T.Width);
            new ComplexPack<T>(T.Odds(a, b), T.Evens(a, b)).Store(ref data, n, gap);
        }

        Transform();
        ReadOnlySpan<double> imaginary = work.Span, real = imaginary[gap..], cosines = packing.Span, sines = cosines[(half / 2)..];
        int[] at = places;
        for (int k = 1, opposite = half - 1; k < opposite; k++, opposite--)
        {
            Complex own = new(real[at[k]] / 2, imaginary[at[k]] / 2), mirror = new(real[at[opposite]] / 2, imaginary[at[opposite]] / -2);
            Complex even = own + mirror, odd = (own - mirror) * new Complex(-sines[k], -cosines[k]);
            bins[k] = even + odd;
            bins[opposite] = Complex.Conjugate(even - odd);
        }

        bins[0] = real[0] + imaginary[0];
        bins[half] = real[0] - imaginary[0];
        bins[half / 2] = new Complex(real[at[half / 2]], -imaginary[at[half / 2]]);
        return bins;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Span<double> Inverse(Span<Complex> spectrum)
    {
        Span<double> samples = MemoryMarshal.Cast<Complex, double>(spectrum[..(half + 1)]), real = work.Span, imaginary = real[gap..];
        ref double source = ref samples[0], data = ref work.First, factors = ref packing.First;
        nint quarter = half / 2;
        for (nint k = 0; k < quarter; k += T.Width)
        {
            nint opposite = half - k - T.Width + 1;
            ComplexPack<T> own = BinsFrom(ref source, k), mirror = BinsFrom(ref source, opposite).Mirror();
            ComplexPack<T> even = own + mirror, odd = (own - mirror) * ComplexPack<T>.Load(ref factors, k, quarter);
            even.PlusI(odd).Store(ref data, k, gap);
            even.MinusI(odd).Mirror().Store(ref data, opposite, gap);
        }

        (real[0], imaginary[0]) = (spectrum[0].Real + spectrum[half].Real, spectrum[0].Real - spectrum[half].Real);
        (real[half / 2], imaginary[half / 2]) = (2 * spectrum[half / 2].Real, -2 * spectrum[half / 2].Imaginary);
        Transform();
        double scale = 0.5 / half;
        int[] at = places;
        for (int n = 0; n < at.Length; n++)
        {
            spectrum[n] = new Complex(scale * real[at[n]], scale * imaginary[at[n]]);
        }

        return samples;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexPack<T> BinsFrom(ref double pairs, nint first)
    {
        T a = T.Load(ref pairs, 2 * first), b = T.Load(ref pairs, 2 * first + T.Width);
        return new(T.Evens(a, b), T.Odds(a, b));
    }

    /// <summary>Each stage sorts the results by their next lowest digit. The last three stages leave a block's eight results a vector apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] PlacesOf(int count)
    {
        int[] places = new int[count];
        int known = 1;
        for (int block = count; block > Leaf; block /= Butterflies<T, double>.PartsOf(block))
        {
            int parts = Butterflies<T, double>.PartsOf(block);
            for (int n = known; n < parts * known; n++)
            {
                places[n] = places[n - known] + block / parts;
            }

            known *= parts;
        }

        for (int n = 0; n < count; n++)
        {
            int leaf = places[n] / Leaf;
            places[n] = n < known ? leaf / T.Width * T.Width * Leaf + leaf % T.Width : places[n - known] + T.Width;
        }

        return places;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(ComplexPack<T> a, ComplexPack<T> b, ref double block, nint result, nint gap)
    {
        (a + b).Store(ref block, result * T.Width, gap);
        (a - b).Store(ref block, (result + Leaf / 2) * T.Width, gap);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Transform()
    {
        ref double data = ref work.First;
        Butterflies<T, double>.Split(ref data, gap, half);
        T root = T.Broadcast(Math.Sqrt(0.5)), zero = T.Broadcast(0);
        for (nint start = 0; start < half; start += Leaf * T.Width)
        {
            ref double block = ref Unsafe.Add(ref data, start);
            var leaf = new Leaves<T, double>(ref block, gap);
            ComplexPack<T> f = leaf.F * root, h = leaf.H * root;
            StorePair(leaf.A, leaf.B, ref block, 0, gap);
            StorePair(leaf.E, new(f.Real - f.Imaginary, f.Real + f.Imaginary), ref block, 1, gap);
            StorePair(leaf.C, new(zero - leaf.D.Imaginary, leaf.D.Real), ref block, 2, gap);
            StorePair(leaf.G, new(zero - h.Real - h.Imaginary, h.Real - h.Imaginary), ref block, 3, gap);
        }
    }
}
