using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace SdofSuite.Numerics;

internal static class Prefetch
{
    /// <summary>
    /// Asks the cache for the line that lies <paramref name="offset"/> values on, where the processor would not foresee the need.
    /// It never faults, even past an array's end or after the array has moved.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Line<TValue>(ref TValue from, nint offset)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1((byte*)Unsafe.AsPointer(ref from) + offset * Unsafe.SizeOf<TValue>());
        }
    }
}
