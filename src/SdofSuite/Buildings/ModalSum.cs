using System.Runtime.CompilerServices;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Buildings;

/// <summary>Steps a building's modes with one in each lane, and then sums them over each floor with one sample in each lane.</summary>
internal static class ModalSum
{
    /// <summary>The samples taken at a time, so that the modes' responses stay in the first-level cache.</summary>
    private const int Chunk = 128;

    /// <summary>
    /// Each floor is the ground plus its <paramref name="shares"/> of the modes' relative accelerations.
    /// <paramref name="width"/> chooses the vectors, and changes no result.
    /// </summary>
    public static void Write(ExactOscillator[] modes, double[][] shares, ReadOnlySpan<double> ground, ArraySegment<double>[] floors, int width)
    {
        switch (width)
        {
            case 8: Write<Simd512<double>>(modes, shares, ground, floors); break;
            case 4: Write<Simd256<double>>(modes, shares, ground, floors); break;
            case 2: Write<Simd128<double>>(modes, shares, ground, floors); break;
            default: Write<Simd64>(modes, shares, ground, floors); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Write<T>(ExactOscillator[] modes, double[][] shares, ReadOnlySpan<double> ground, ArraySegment<double>[] floors)
        where T : struct, ISimd<T>
    {
        var packs = new OscillatorPack<T>[(modes.Length + T.Width - 1) / T.Width];
        for (int pack = 0; pack < packs.Length; pack++)
        {
            packs[pack] = new OscillatorPack<T>(modes.AsSpan(pack * T.Width), ground[0]);
        }

        int packLength = T.Width * Chunk;
        using var scratch = new ScratchArray<double>((packs.Length + 2) * packLength);
        Span<double> bySample = scratch.Span[..(2 * packLength)], byMode = scratch.Span[(2 * packLength)..];
        for (int first = 0; first < ground.Length; first += Chunk)
        {
            ReadOnlySpan<double> stretch = ground.Slice(first, Math.Min(Chunk, ground.Length - first));
            for (int pack = 0; pack < packs.Length; pack++)
            {
                packs[pack].RelativeAccelerations(stretch, bySample);
                SortByLane<T>(bySample[..packLength], bySample[packLength..], byMode.Slice(pack * packLength, packLength));
            }

            for (int floor = 0; floor < floors.Length; floor++)
            {
                Superpose<T>(stretch, shares[floor], byMode, floors[floor].AsSpan(first, stretch.Length));
            }
        }
    }

    /// <summary>Turns a vector for each sample into a row for each lane. Putting the even values before the odd ones does it one bit at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByLane<T>(Span<double> vectors, Span<double> spare, Span<double> rows) where T : struct, ISimd<T>
    {
        if (T.Width == 1)
        {
            vectors.CopyTo(rows);
        }

        for (int lanes = T.Width; lanes > 1; lanes /= 2)
        {
            Span<double> sorted = lanes == 2 ? rows : spare;
            ref double from = ref vectors[0], to = ref sorted[0];
            for (nint i = 0, half = rows.Length / 2; i < half; i += T.Width)
            {
                T a = T.Load(ref from, 2 * i), b = T.Load(ref from, 2 * i + T.Width);
                T.Evens(a, b).Store(ref to, i);
                T.Odds(a, b).Store(ref to, half + i);
            }

            spare = vectors;
            vectors = sorted;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Superpose<T>(ReadOnlySpan<double> ground, double[] shares, Span<double> byMode, Span<double> floor) where T : struct, ISimd<T>
    {
        int i = 0;
        for (; i + 4 * T.Width <= floor.Length; i += 4 * T.Width)
        {
            ref double source = ref Unsafe.AsRef(in ground[i]), row = ref byMode[i];
            T a = T.Load(ref source, 0), b = T.Load(ref source, T.Width), c = T.Load(ref source, 2 * T.Width), d = T.Load(ref source, 3 * T.Width);
            for (int mode = 0; mode < shares.Length; mode++)
            {
                T share = T.Broadcast(shares[mode]);
                nint start = mode * Chunk;
                a = T.Fma(share, T.Load(ref row, start), a);
                b = T.Fma(share, T.Load(ref row, start + T.Width), b);
                c = T.Fma(share, T.Load(ref row, start + 2 * T.Width), c);
                d = T.Fma(share, T.Load(ref row, start + 3 * T.Width), d);
            }

            for (int ahead = 0; ahead < 4 * T.Width; ahead += Simd.MaxWidth)
            {
                Prefetch.Line(ref floor[i], Chunk + ahead);
            }

            a.Store(ref floor[i], 0);
            b.Store(ref floor[i], T.Width);
            c.Store(ref floor[i], 2 * T.Width);
            d.Store(ref floor[i], 3 * T.Width);
        }

        for (; i < floor.Length; i++)
        {
            floor[i] = ground[i];
            for (int mode = 0; mode < shares.Length; mode++)
            {
                floor[i] = Math.FusedMultiplyAdd(shares[mode], byMode[mode * Chunk + i], floor[i]);
            }
        }
    }
}
