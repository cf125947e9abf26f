using System.Numerics;
using System.Runtime.CompilerServices;

namespace SdofSuite.Numerics;

/// <summary>
/// The largest magnitude of a real signal, from its spectrum. A peak does not depend on the order of the samples, so this inverse
/// transform never sorts or stores them, and works on whole vectors throughout. Thread-safe.
/// </summary>
/// <remarks>
/// The N samples are packed as H = N / 2 complex ones, z[n] = x[2n] + i x[2n + 1], whose spectrum is Z[k] = E + i O, with
/// E = X[k] + X*[H - k], O = w^k (X[k] - X*[H - k]) and w = exp(2πi / N). The same terms give Z[H - k] = (E - i O)*.
/// </remarks>
internal static class PeakTransform<T, TLane> where T : struct, ISimd<T>
{
    /// <summary>The powers of w for 2^i samples.</summary>
    private static readonly AlignedArray<TLane>?[] Packings = new AlignedArray<TLane>?[32];

    /// <summary>
    /// Of the signal whose bins 0 to N / 2 are those of <paramref name="spectrum"/> times those of <paramref name="filter"/>, with the factor
    /// 1 / N included. In these and in <paramref name="work"/>, the imaginary parts lie <paramref name="gap"/> after the real ones.
    /// N is <paramref name="length"/>, a power of two: 128 or more, and 256 or more in single precision.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Peak(int length, ref TLane spectrum, ref TLane filter, ref TLane work, nint gap)
    {
        nint half = length / 2, quarter = length / 4;
        ref TLane factors = ref (Packings[BitOperations.Log2((uint)length)] ??= Butterflies<T, TLane>.Factors(length / 4, 1, length)).First;
        for (nint k = 0; k < quarter; k += T.Width)
        {
            nint opposite = half - k - T.Width + 1;
            ComplexPack<T> own = ComplexPack<T>.Load(ref spectrum, k, gap) * ComplexPack<T>.Load(ref filter, k, gap);
            ComplexPack<T> mirror = (ComplexPack<T>.Load(ref spectrum, opposite, gap) * ComplexPack<T>.Load(ref filter, opposite, gap)).Mirror();
            ComplexPack<T> even = own + mirror, odd = (own - mirror) * ComplexPack<T>.Load(ref factors, k, quarter);
            even.PlusI(odd).Store(ref work, k, gap);
            even.MinusI(odd).Mirror().Store(ref work, opposite, gap);
        }

        // A real signal has no phase at zero or at the highest frequency, and the middle bin is its own mirror.
        double first = Product(ref spectrum, ref filter, 0, gap).Real, last = Product(ref spectrum, ref filter, half, gap).Real;
        Complex middle = Product(ref spectrum, ref filter, quarter, gap);
        Put(ref work, gap, first + last, first - last);
        Put(ref Unsafe.Add(ref work, quarter), gap, 2 * middle.Real, -2 * middle.Imaginary);

        Butterflies<T, TLane>.Split(ref work, gap, (int)half);
        return PeakOfLeaves(ref work, gap, half) / length;
    }

    private static Complex Product(ref TLane spectrum, ref TLane filter, nint bin, nint gap) => At(ref spectrum, bin, gap) * At(ref filter, bin, gap);

    private static Complex At(ref TLane values, nint bin, nint gap) =>
        new(Simd.ToDouble(Unsafe.Add(ref values, bin)), Simd.ToDouble(Unsafe.Add(ref values, bin + gap)));

    private static void Put(ref TLane place, nint gap, double real, double imaginary)
    {
        place = Simd.ToLane<TLane>(real);
        Unsafe.Add(ref place, gap) = Simd.ToLane<TLane>(imaginary);
    }

    /// <summary>Each lane takes one block of eight through its last three stages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double PeakOfLeaves(ref TLane data, nint gap, nint length)
    {
        T peak = T.Broadcast(0), root = T.Broadcast(Math.Sqrt(0.5));
        for (nint start = 0; start < length; start += Butterflies<T, TLane>.Leaf * T.Width)
        {
            var leaf = new Leaves<T, TLane>(ref Unsafe.Add(ref data, start), gap);

            // The larger of |a + b| and |a - b| is |a| + |b|, which stands for the last stage.
            ComplexPack<T> a = leaf.A, b = leaf.B, c = leaf.C, d = leaf.D;
            T even = T.MaxAbs(
                T.MaxAbs(T.AddAbs(a.Real, b.Real), T.AddAbs(a.Imaginary, b.Imaginary)),
                T.MaxAbs(T.AddAbs(c.Real, d.Imaginary), T.AddAbs(c.Imaginary, d.Real)));
            ComplexPack<T> e = leaf.E, f = leaf.F * root, g = leaf.G, h = leaf.H * root;
            T oddFirst = T.MaxAbs(T.AddAbs(e.Real, f.Real - f.Imaginary), T.AddAbs(e.Imaginary, f.Real + f.Imaginary));
            T oddSecond = T.MaxAbs(T.AddAbs(g.Real, h.Real + h.Imaginary), T.AddAbs(g.Imaginary, h.Real - h.Imaginary));
            peak = T.MaxAbs(T.MaxAbs(peak, even), T.MaxAbs(oddFirst, oddSecond));
        }

        peak.Store(ref data, 0);
        double largest = 0;
        for (int lane = 0; lane < T.Width; lane++)
        {
            largest = Math.Max(largest, Simd.ToDouble(Unsafe.Add(ref data, lane)));
        }

        return largest;
    }
}
