using System.Runtime.CompilerServices;

namespace SdofSuite.Numerics;

/// <summary>
/// A block of eight complex values in each lane, taken through two of the three stages of its inverse transform. With r = exp(2πi / 8),
/// the results 0 to 3 are A + B, E + r F, C + r² D and G + r³ H. The results 4 to 7 are the differences.
/// </summary>
internal readonly struct Leaves<T, TLane> where T : struct, ISimd<T>
{
    public readonly ComplexPack<T> A, B, C, D, E, F, G, H;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Leaves(ref TLane blocks, nint gap)
    {
        Octet real = new(ref blocks), imaginary = new(ref Unsafe.Add(ref blocks, gap));
        ComplexPack<T> sum0 = new(real.Sum0, imaginary.Sum0), sum1 = new(real.Sum1, imaginary.Sum1);
        ComplexPack<T> sum2 = new(real.Sum2, imaginary.Sum2), sum3 = new(real.Sum3, imaginary.Sum3);
        ComplexPack<T> gap0 = new(real.Gap0, imaginary.Gap0), gap1 = new(real.Gap1, imaginary.Gap1);
        ComplexPack<T> gap2 = new(real.Gap2, imaginary.Gap2), gap3 = new(real.Gap3, imaginary.Gap3);
        A = sum0 + sum2;
        B = sum1 + sum3;
        C = sum0 - sum2;
        D = sum1 - sum3;
        E = gap0.PlusI(gap2);
        F = gap1.PlusI(gap3);
        G = gap0.MinusI(gap2);
        H = gap1.MinusI(gap3);
    }

    /// <summary>Eight vectors turned so that each lane holds one run of eight values, as the sums and differences of its values j and j + 4.</summary>
    private readonly struct Octet
    {
        public readonly T Sum0, Sum1, Sum2, Sum3, Gap0, Gap1, Gap2, Gap3;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Octet(ref TLane source)
        {
            T v0 = T.Load(ref source, 0), v1 = T.Load(ref source, T.Width), v2 = T.Load(ref source, 2 * T.Width), v3 = T.Load(ref source, 3 * T.Width);
            T v4 = T.Load(ref source, 4 * T.Width), v5 = T.Load(ref source, 5 * T.Width);
            T v6 = T.Load(ref source, 6 * T.Width), v7 = T.Load(ref source, 7 * T.Width);
            Sort(T.Evens(v0, v1), T.Evens(v2, v3), T.Evens(v4, v5), T.Evens(v6, v7), out Sum0, out Gap0, out Sum2, out Gap2);
            Sort(T.Odds(v0, v1), T.Odds(v2, v3), T.Odds(v4, v5), T.Odds(v6, v7), out Sum1, out Gap1, out Sum3, out Gap3);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Sort(T a, T b, T c, T d, out T lowSum, out T lowGap, out T highSum, out T highGap)
        {
            Combine(T.Evens(a, b), T.Evens(c, d), out lowSum, out lowGap);
            Combine(T.Odds(a, b), T.Odds(c, d), out highSum, out highGap);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Combine(T a, T b, out T sum, out T difference)
        {
            T first = T.Evens(a, b), second = T.Odds(a, b);
            sum = first + second;
            difference = first - second;
        }
    }
}
