using System.Runtime.CompilerServices;

namespace SdofSuite.Numerics;

internal static class Transpose
{
    /// <summary>
    /// Writes one stretch of <paramref name="length"/> values for each lane side by side, in rows <paramref name="stride"/> apart.
    /// Nothing is checked. Putting the even values before the odd ones turns a square of them, one bit of the index at a time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Columns<T>(ReadOnlySpan<ArraySegment<double>> columns, nint length, ref double rows, nint stride) where T : struct, ISimd<T>
    {
        ref double a = ref First(columns, 0), b = ref First(columns, 1 % T.Width), c = ref First(columns, 2 % T.Width), d = ref First(columns, 3 % T.Width);
        ref double e = ref First(columns, 4 % T.Width), f = ref First(columns, 5 % T.Width);
        ref double g = ref First(columns, 6 % T.Width), h = ref First(columns, 7 % T.Width);
        nint i = 0;
        for (; T.Width > 1 && i + T.Width <= length; i += T.Width)
        {
            ref double row = ref Unsafe.Add(ref rows, i * stride);
            if (T.Width == 2)
            {
                TwoRows(T.Load(ref a, i), T.Load(ref b, i), ref row, stride);
            }
            else if (T.Width == 4)
            {
                FourRows(T.Load(ref a, i), T.Load(ref b, i), T.Load(ref c, i), T.Load(ref d, i), ref row, stride);
            }
            else
            {
                T v0 = T.Load(ref a, i), v1 = T.Load(ref b, i), v2 = T.Load(ref c, i), v3 = T.Load(ref d, i);
                T v4 = T.Load(ref e, i), v5 = T.Load(ref f, i), v6 = T.Load(ref g, i), v7 = T.Load(ref h, i);
                FourRows(T.Evens(v0, v1), T.Evens(v2, v3), T.Evens(v4, v5), T.Evens(v6, v7), ref row, 2 * stride);
                FourRows(T.Odds(v0, v1), T.Odds(v2, v3), T.Odds(v4, v5), T.Odds(v6, v7), ref Unsafe.Add(ref row, stride), 2 * stride);
            }
        }

        for (; i < length; i++)
        {
            for (int lane = 0; lane < T.Width; lane++)
            {
                Unsafe.Add(ref rows, i * stride + lane) = Unsafe.Add(ref First(columns, lane), i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double First(ReadOnlySpan<ArraySegment<double>> columns, int lane) => ref columns[lane].Array![columns[lane].Offset];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourRows<T>(T a, T b, T c, T d, ref double row, nint stride) where T : struct, ISimd<T>
    {
        TwoRows(T.Evens(a, b), T.Evens(c, d), ref row, 2 * stride);
        TwoRows(T.Odds(a, b), T.Odds(c, d), ref Unsafe.Add(ref row, stride), 2 * stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TwoRows<T>(T a, T b, ref double row, nint stride) where T : struct, ISimd<T>
    {
        T.Evens(a, b).Store(ref row, 0);
        T.Odds(a, b).Store(ref row, stride);
    }
}
