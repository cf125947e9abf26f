using System.Runtime.CompilerServices;
using SdofSuite.Numerics;

namespace SdofSuite.Dynamics;

/// <summary>How to read each <see cref="GroundLayout"/>. Structs, so that the kernel is compiled once for each and has no branch.</summary>
internal interface IGroundRows
{
    /// <summary>The column that holds a lane's ground.</summary>
    static abstract nint Column(nint lane);

    /// <summary>For the lanes from <paramref name="lane"/> on, at an offset from the end of the interval that starts at <paramref name="row"/>.</summary>
    static abstract T At<T>(ref double row, nint lane, nint stride, T offset) where T : struct, ISimd<T>;

    /// <summary>The ground at the end of that interval, and its rise over it.</summary>
    static abstract (T End, T Rise) Interval<T>(ref double row, nint lane, nint stride) where T : struct, ISimd<T>;
}

internal readonly struct OwnSamples : IGroundRows
{
    public static nint Column(nint lane) => lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(ref double row, nint lane, nint stride, T offset) where T : struct, ISimd<T>
    {
        (T end, T rise) = Interval<T>(ref row, lane, stride);
        return T.Fma(offset, rise, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T End, T Rise) Interval<T>(ref double row, nint lane, nint stride) where T : struct, ISimd<T>
    {
        T end = T.Load(ref row, lane + stride);
        return (end, end - T.Load(ref row, lane));
    }
}

internal readonly struct SharedSamples : IGroundRows
{
    public static nint Column(nint lane) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(ref double row, nint lane, nint stride, T offset) where T : struct, ISimd<T>
    {
        (T end, T rise) = Interval<T>(ref row, lane, stride);
        return T.Fma(offset, rise, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T End, T Rise) Interval<T>(ref double row, nint lane, nint stride) where T : struct, ISimd<T>
    {
        T end = T.Broadcast(Unsafe.Add(ref row, stride));
        return (end, end - T.Broadcast(row));
    }
}

internal readonly struct OwnSteps : IGroundRows
{
    public static nint Column(nint lane) => lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(ref double row, nint lane, nint stride, T offset) where T : struct, ISimd<T> => T.Load(ref row, lane + stride);

    /// <summary>An interval is one step here, so nothing is interpolated.</summary>
    public static (T End, T Rise) Interval<T>(ref double row, nint lane, nint stride) where T : struct, ISimd<T> => (T.Load(ref row, lane + stride), default);
}
