using System.Numerics;
using System.Runtime.CompilerServices;

namespace SdofSuite.Numerics;

internal static class Peak
{
    /// <summary>The largest absolute value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Magnitude(ReadOnlySpan<double> values)
    {
        Vector<double> peaks = Vector<double>.Zero;
        int i = 0;
        for (; i + Vector<double>.Count <= values.Length; i += Vector<double>.Count)
        {
            peaks = Vector.MaxNative(peaks, Vector.Abs(new Vector<double>(values[i..])));
        }

        double peak = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            peak = Math.Max(peak, peaks[lane]);
        }

        for (; i < values.Length; i++)
        {
            peak = Math.Max(peak, Math.Abs(values[i]));
        }

        return peak;
    }
}
