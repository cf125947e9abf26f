using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using X86Fma = System.Runtime.Intrinsics.X86.Fma;

namespace SdofSuite.Numerics;

/// <summary>Two doubles or four singles: Arm's Advanced SIMD, or SSE.</summary>
internal readonly struct Simd128<TLane>(Vector128<TLane> lanes) : ISimd<Simd128<TLane>>
{
    private readonly Vector128<TLane> lanes = lanes;

    public static int Width => Vector128<TLane>.Count;

    public Vector128<TLane> Lanes => lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> Load<TMemory>(ref TMemory source, nint offset) =>
        new(Vector128.LoadUnsafe(ref Unsafe.As<TMemory, TLane>(ref source), (nuint)offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> Broadcast(double value) => new(Vector128.Create(Simd.ToLane<TLane>(value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> Fma(Simd128<TLane> a, Simd128<TLane> b, Simd128<TLane> c) => typeof(TLane) == typeof(float)
        ? new(Vector128.FusedMultiplyAdd(a.lanes.AsSingle(), b.lanes.AsSingle(), c.lanes.AsSingle()).As<float, TLane>())
        : new(Vector128.FusedMultiplyAdd(a.lanes.AsDouble(), b.lanes.AsDouble(), c.lanes.AsDouble()).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> Fnma(Simd128<TLane> a, Simd128<TLane> b, Simd128<TLane> c) =>
        !X86Fma.IsSupported ? Fma(new(-a.lanes), b, c)
        : typeof(TLane) == typeof(float) ? new(X86Fma.MultiplyAddNegated(a.lanes.AsSingle(), b.lanes.AsSingle(), c.lanes.AsSingle()).As<float, TLane>())
        : new(X86Fma.MultiplyAddNegated(a.lanes.AsDouble(), b.lanes.AsDouble(), c.lanes.AsDouble()).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> AddAbs(Simd128<TLane> a, Simd128<TLane> b) => new(Vector128.Abs(a.lanes) + Vector128.Abs(b.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> Reverse(Simd128<TLane> lanes) => typeof(TLane) == typeof(float)
        ? new(Vector128.Shuffle(lanes.lanes.AsSingle(), Vector128.Create(3, 2, 1, 0)).As<float, TLane>())
        : new(Vector128.Shuffle(lanes.lanes.AsDouble(), Vector128.Create(1L, 0)).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> Evens(Simd128<TLane> a, Simd128<TLane> b) =>
        AdvSimd.Arm64.IsSupported ? typeof(TLane) == typeof(float)
            ? new(AdvSimd.Arm64.UnzipEven(a.lanes.AsSingle(), b.lanes.AsSingle()).As<float, TLane>())
            : new(AdvSimd.Arm64.UnzipEven(a.lanes.AsDouble(), b.lanes.AsDouble()).As<double, TLane>())
        : Sse2.IsSupported ? typeof(TLane) == typeof(float)
            ? new(Sse.Shuffle(a.lanes.AsSingle(), b.lanes.AsSingle(), 0b10_00_10_00).As<float, TLane>())
            : new(Sse2.UnpackLow(a.lanes.AsDouble(), b.lanes.AsDouble()).As<double, TLane>())
        : typeof(TLane) == typeof(float)
            ? new(Vector128.Create(a.lanes.AsSingle()[0], a.lanes.AsSingle()[2], b.lanes.AsSingle()[0], b.lanes.AsSingle()[2]).As<float, TLane>())
            : new(Vector128.Create(a.lanes.AsDouble()[0], b.lanes.AsDouble()[0]).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> Odds(Simd128<TLane> a, Simd128<TLane> b) =>
        AdvSimd.Arm64.IsSupported ? typeof(TLane) == typeof(float)
            ? new(AdvSimd.Arm64.UnzipOdd(a.lanes.AsSingle(), b.lanes.AsSingle()).As<float, TLane>())
            : new(AdvSimd.Arm64.UnzipOdd(a.lanes.AsDouble(), b.lanes.AsDouble()).As<double, TLane>())
        : Sse2.IsSupported ? typeof(TLane) == typeof(float)
            ? new(Sse.Shuffle(a.lanes.AsSingle(), b.lanes.AsSingle(), 0b11_01_11_01).As<float, TLane>())
            : new(Sse2.UnpackHigh(a.lanes.AsDouble(), b.lanes.AsDouble()).As<double, TLane>())
        : typeof(TLane) == typeof(float)
            ? new(Vector128.Create(a.lanes.AsSingle()[1], a.lanes.AsSingle()[3], b.lanes.AsSingle()[1], b.lanes.AsSingle()[3]).As<float, TLane>())
            : new(Vector128.Create(a.lanes.AsDouble()[1], b.lanes.AsDouble()[1]).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> Min(Simd128<TLane> a, Simd128<TLane> b) => new(Vector128.MinNative(a.lanes, b.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> Max(Simd128<TLane> a, Simd128<TLane> b) => new(Vector128.MaxNative(a.lanes, b.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> MaxAbs(Simd128<TLane> peak, Simd128<TLane> value) => new(Vector128.MaxNative(peak.lanes, Vector128.Abs(value.lanes)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Below(Simd128<TLane> a, Simd128<TLane> b) => Vector128.LessThan(a.lanes, b.lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> operator +(Simd128<TLane> a, Simd128<TLane> b) => new(a.lanes + b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> operator -(Simd128<TLane> a, Simd128<TLane> b) => new(a.lanes - b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> operator *(Simd128<TLane> a, Simd128<TLane> b) => new(a.lanes * b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<TLane> operator /(Simd128<TLane> a, Simd128<TLane> b) => new(a.lanes / b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store<TMemory>(ref TMemory destination, nint offset) => lanes.StoreUnsafe(ref Unsafe.As<TMemory, TLane>(ref destination), (nuint)offset);
}
