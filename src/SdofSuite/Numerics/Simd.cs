using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SdofSuite.Numerics;

/// <summary>
/// A pack of doubles or of singles, so that a loop is written once for every vector width. All arithmetic is exactly rounded and acts
/// lane by lane, so results do not depend on the width. Loads and stores are not checked: the memory must be of the lanes' own type.
/// </summary>
internal interface ISimd<T> where T : struct, ISimd<T>
{
    static abstract int Width { get; }

    static abstract T Load<TMemory>(ref TMemory source, nint offset);

    static abstract T Broadcast(double value);

    /// <summary>a b + c with one rounding.</summary>
    static abstract T Fma(T a, T b, T c);

    /// <summary>c - a b with one rounding.</summary>
    static abstract T Fnma(T a, T b, T c);

    /// <summary>|a| + |b|.</summary>
    static abstract T AddAbs(T a, T b);

    static abstract T Reverse(T lanes);

    /// <summary>The lanes 0, 2, 4, … of <paramref name="a"/> followed by <paramref name="b"/>.</summary>
    static abstract T Evens(T a, T b);

    /// <summary>The lanes 1, 3, 5, … of <paramref name="a"/> followed by <paramref name="b"/>.</summary>
    static abstract T Odds(T a, T b);

    /// <summary>The first half of <paramref name="a"/> and of <paramref name="b"/>, and the second half of each. Only the widest pack needs it.</summary>
    static virtual (T First, T Second) Halves(T a, T b) => throw new NotSupportedException();

    /// <summary>Unspecified for NaN.</summary>
    static abstract T Min(T a, T b);

    /// <inheritdoc cref="Min"/>
    static abstract T Max(T a, T b);

    /// <summary>The larger of <paramref name="peak"/> and |<paramref name="value"/>|; unspecified for NaN.</summary>
    static abstract T MaxAbs(T peak, T value);

    /// <summary>A bit per lane, set where <paramref name="a"/> is below <paramref name="b"/>.</summary>
    static abstract ulong Below(T a, T b);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    void Store<TMemory>(ref TMemory destination, nint offset);
}

/// <summary>Chooses the pack for this processor.</summary>
internal static class Simd
{
    /// <summary>The widest pack, which is also the doubles in a cache line.</summary>
    public const int MaxWidth = 8;

    /// <summary>8 with AVX-512, 4 with AVX2, 2 with Arm's Advanced SIMD or SSE, otherwise 1.</summary>
    public static int Width =>
        Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1;

    /// <summary>Rounds to a lane's type, which is float or double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLane ToLane<TLane>(double value) =>
        typeof(TLane) == typeof(float) ? Unsafe.BitCast<float, TLane>((float)value) : Unsafe.BitCast<double, TLane>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ToDouble<TLane>(TLane value) =>
        typeof(TLane) == typeof(float) ? Unsafe.BitCast<TLane, float>(value) : Unsafe.BitCast<TLane, double>(value);
}

/// <summary>The fallback for processors without vector instructions.</summary>
internal readonly struct Simd64(double lanes) : ISimd<Simd64>
{
    private readonly double lanes = lanes;

    public static int Width => 1;

    public static Simd64 Load<TMemory>(ref TMemory source, nint offset) => new(Unsafe.As<TMemory, double>(ref Unsafe.Add(ref source, offset)));

    public static Simd64 Broadcast(double value) => new(value);

    public static Simd64 Fma(Simd64 a, Simd64 b, Simd64 c) => new(Math.FusedMultiplyAdd(a.lanes, b.lanes, c.lanes));

    public static Simd64 Fnma(Simd64 a, Simd64 b, Simd64 c) => new(Math.FusedMultiplyAdd(-a.lanes, b.lanes, c.lanes));

    public static Simd64 AddAbs(Simd64 a, Simd64 b) => new(Math.Abs(a.lanes) + Math.Abs(b.lanes));

    public static Simd64 Reverse(Simd64 lanes) => lanes;

    public static Simd64 Evens(Simd64 a, Simd64 b) => a;

    public static Simd64 Odds(Simd64 a, Simd64 b) => b;

    public static Simd64 Min(Simd64 a, Simd64 b) => new(double.MinNative(a.lanes, b.lanes));

    public static Simd64 Max(Simd64 a, Simd64 b) => new(double.MaxNative(a.lanes, b.lanes));

    public static Simd64 MaxAbs(Simd64 peak, Simd64 value) => new(double.MaxNative(peak.lanes, Math.Abs(value.lanes)));

    public static ulong Below(Simd64 a, Simd64 b) => a.lanes < b.lanes ? 1u : 0u;

    public static Simd64 operator +(Simd64 a, Simd64 b) => new(a.lanes + b.lanes);

    public static Simd64 operator -(Simd64 a, Simd64 b) => new(a.lanes - b.lanes);

    public static Simd64 operator *(Simd64 a, Simd64 b) => new(a.lanes * b.lanes);

    public static Simd64 operator /(Simd64 a, Simd64 b) => new(a.lanes / b.lanes);

    public void Store<TMemory>(ref TMemory destination, nint offset) => Unsafe.As<TMemory, double>(ref Unsafe.Add(ref destination, offset)) = lanes;
}
