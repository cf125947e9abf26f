using System.Numerics;
using System.Runtime.CompilerServices;

namespace SdofSuite.Numerics;

/// <summary>
/// All but the last three stages of an inverse complex transform, on whole vectors. Decimation in frequency splits the values in place,
/// in quarters, down to blocks of eight. Every width does the same arithmetic, though the widest leaves its blocks in another order.
/// </summary>
internal static class Butterflies<T, TLane> where T : struct, ISimd<T>
{
    public const int Leaf = 8;

    /// <summary>A stretch of this many bytes is finished while it is in the first-level cache.</summary>
    private const int CachedBytes = 8192;

    /// <summary>For blocks of 2^i values, the factors of each part after the first. Threads that race to make one make the same.</summary>
    private static readonly AlignedArray<TLane>?[] Twiddles = new AlignedArray<TLane>?[32];

    /// <summary>Quarters, after one halving if that is needed to end at eight.</summary>
    public static int PartsOf(int block) => BitOperations.Log2((uint)block) % 2 == 0 ? 2 : 4;

    /// <summary>
    /// exp(2πi j k / period) for k below <paramref name="count"/>, repeated if that does not fill a vector: for each j from 1, the real parts
    /// and then the imaginary ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static AlignedArray<TLane> Factors(int count, int rows, int period)
    {
        int stride = Math.Max(count, T.Width);
        var table = new AlignedArray<TLane>(2 * rows * stride);
        Span<TLane> values = table.Span;
        for (int row = 0; row < rows; row++)
        {
            for (int k = 0; k < stride; k++)
            {
                (double sine, double cosine) = double.SinCosPi(2.0 * (row + 1) * (k % count) / period);
                values[2 * row * stride + k] = Simd.ToLane<TLane>(cosine);
                values[(2 * row + 1) * stride + k] = Simd.ToLane<TLane>(sine);
            }
        }

        return table;
    }

    /// <summary>
    /// The imaginary parts lie <paramref name="gap"/> after the real ones, and the length is a power of two from 64 on.
    /// It goes depth first while blocks are large, so that the small ones are finished in the cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Split(ref TLane data, nint gap, int length)
    {
        for (int block = length; block > Leaf; block /= PartsOf(block))
        {
            if (length > CachedBytes / Unsafe.SizeOf<TLane>() && block < length)
            {
                for (int start = 0; start < length; start += block)
                {
                    Split(ref Unsafe.Add(ref data, start), gap, block);
                }

                return;
            }

            int parts = PartsOf(block), part = block / parts;
            ref TLane factors = ref (Twiddles[BitOperations.Log2((uint)block)] ??= Factors(part, parts - 1, block)).First;
            if (parts == 2)
            {
                Halve(ref data, gap, part, ref factors);
            }
            else if (T.Width > Leaf && part == Leaf)
            {
                QuarterInPairs(ref data, gap, length, ref factors);
            }
            else
            {
                Quarter(ref data, gap, length, part, ref factors);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Halve(ref TLane data, nint gap, nint part, ref TLane factors)
    {
        for (nint k = 0; k < part; k += T.Width)
        {
            ComplexPack<T> a = ComplexPack<T>.Load(ref data, k, gap), b = ComplexPack<T>.Load(ref data, k + part, gap);
            (a + b).Store(ref data, k, gap);
            ((a - b) * ComplexPack<T>.Load(ref factors, k, part)).Store(ref data, k + part, gap);
        }
    }

    /// <summary>Every block of four parts in <paramref name="length"/> values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Quarter(ref TLane data, nint gap, nint length, nint part, ref TLane factors)
    {
        for (nint k = 0; k < part; k += T.Width)
        {
            var turns = new Turns(ref Unsafe.Add(ref factors, k), part);
            for (nint start = k; start < length; start += 4 * part)
            {
                ref TLane at = ref Unsafe.Add(ref data, start);
                ComplexPack<T> a = ComplexPack<T>.Load(ref at, 0, gap), c = ComplexPack<T>.Load(ref at, 2 * part, gap);
                ComplexPack<T> b = ComplexPack<T>.Load(ref at, part, gap), d = ComplexPack<T>.Load(ref at, 3 * part, gap);
                turns.Combine(a, b, c, d, ref at, part, gap);
            }
        }
    }

    /// <summary>Where a part fills only half a vector, two blocks go side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void QuarterInPairs(ref TLane data, nint gap, nint length, ref TLane factors)
    {
        var turns = new Turns(ref factors, T.Width);
        for (nint start = 0; start < length; start += 4 * T.Width)
        {
            ref TLane at = ref Unsafe.Add(ref data, start);
            SideBySide(ref at, gap, out ComplexPack<T> a, out ComplexPack<T> b);
            SideBySide(ref Unsafe.Add(ref at, T.Width), gap, out ComplexPack<T> c, out ComplexPack<T> d);
            turns.Combine(a, b, c, d, ref at, T.Width, gap);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SideBySide(ref TLane at, nint gap, out ComplexPack<T> first, out ComplexPack<T> second)
    {
        (T firstReal, T secondReal) = T.Halves(T.Load(ref at, 0), T.Load(ref at, 2 * T.Width));
        (T firstImaginary, T secondImaginary) = T.Halves(T.Load(ref at, gap), T.Load(ref at, gap + 2 * T.Width));
        first = new(firstReal, firstImaginary);
        second = new(secondReal, secondImaginary);
    }

    /// <summary>The factors of the second, third and fourth parts of a block.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Turns(ref TLane factors, nint stride)
    {
        private readonly ComplexPack<T> second = ComplexPack<T>.Load(ref factors, 0, stride);
        private readonly ComplexPack<T> third = ComplexPack<T>.Load(ref factors, 2 * stride, stride);
        private readonly ComplexPack<T> fourth = ComplexPack<T>.Load(ref factors, 4 * stride, stride);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Combine(ComplexPack<T> a, ComplexPack<T> b, ComplexPack<T> c, ComplexPack<T> d, ref TLane at, nint part, nint gap)
        {
            ComplexPack<T> evenSum = a + c, evenGap = a - c, oddSum = b + d, oddGap = b - d;
            (evenSum + oddSum).Store(ref at, 0, gap);
            (evenGap.PlusI(oddGap) * second).Store(ref at, part, gap);
            ((evenSum - oddSum) * third).Store(ref at, 2 * part, gap);
            (evenGap.MinusI(oddGap) * fourth).Store(ref at, 3 * part, gap);
        }
    }
}
