using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SdofSuite.Numerics;

/// <summary>Eight doubles or sixteen singles: AVX-512.</summary>
internal readonly struct Simd512<TLane>(Vector512<TLane> lanes) : ISimd<Simd512<TLane>>
{
    private readonly Vector512<TLane> lanes = lanes;

    public static int Width => Vector512<TLane>.Count;

    private Simd256<TLane> Low => new(lanes.GetLower());

    private Simd256<TLane> High => new(lanes.GetUpper());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> Load<TMemory>(ref TMemory source, nint offset) =>
        new(Vector512.LoadUnsafe(ref Unsafe.As<TMemory, TLane>(ref source), (nuint)offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> Broadcast(double value) => new(Vector512.Create(Simd.ToLane<TLane>(value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> Fma(Simd512<TLane> a, Simd512<TLane> b, Simd512<TLane> c) => typeof(TLane) == typeof(float)
        ? new(Vector512.FusedMultiplyAdd(a.lanes.AsSingle(), b.lanes.AsSingle(), c.lanes.AsSingle()).As<float, TLane>())
        : new(Vector512.FusedMultiplyAdd(a.lanes.AsDouble(), b.lanes.AsDouble(), c.lanes.AsDouble()).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> Fnma(Simd512<TLane> a, Simd512<TLane> b, Simd512<TLane> c) =>
        !Avx512F.IsSupported ? Fma(new(-a.lanes), b, c)
        : typeof(TLane) == typeof(float) ? new(Avx512F.FusedMultiplyAddNegated(a.lanes.AsSingle(), b.lanes.AsSingle(), c.lanes.AsSingle()).As<float, TLane>())
        : new(Avx512F.FusedMultiplyAddNegated(a.lanes.AsDouble(), b.lanes.AsDouble(), c.lanes.AsDouble()).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> AddAbs(Simd512<TLane> a, Simd512<TLane> b) => new(Vector512.Abs(a.lanes) + Vector512.Abs(b.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> Reverse(Simd512<TLane> lanes) => typeof(TLane) == typeof(float)
        ? new(Vector512.Shuffle(lanes.lanes.AsSingle(), Vector512.Create(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)).As<float, TLane>())
        : new(Vector512.Shuffle(lanes.lanes.AsDouble(), Vector512.Create(7L, 6, 5, 4, 3, 2, 1, 0)).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> Evens(Simd512<TLane> a, Simd512<TLane> b) =>
        !Avx512F.IsSupported ? Join(Simd256<TLane>.Evens(a.Low, a.High), Simd256<TLane>.Evens(b.Low, b.High))
        : typeof(TLane) == typeof(float)
            ? new(Avx512F.PermuteVar16x32x2(
                a.lanes.AsSingle(), Vector512.Create(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30), b.lanes.AsSingle()).As<float, TLane>())
            : new(Avx512F.PermuteVar8x64x2(a.lanes.AsDouble(), Vector512.Create(0L, 2, 4, 6, 8, 10, 12, 14), b.lanes.AsDouble()).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> Odds(Simd512<TLane> a, Simd512<TLane> b) =>
        !Avx512F.IsSupported ? Join(Simd256<TLane>.Odds(a.Low, a.High), Simd256<TLane>.Odds(b.Low, b.High))
        : typeof(TLane) == typeof(float)
            ? new(Avx512F.PermuteVar16x32x2(
                a.lanes.AsSingle(), Vector512.Create(1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31), b.lanes.AsSingle()).As<float, TLane>())
            : new(Avx512F.PermuteVar8x64x2(a.lanes.AsDouble(), Vector512.Create(1L, 3, 5, 7, 9, 11, 13, 15), b.lanes.AsDouble()).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Simd512<TLane> First, Simd512<TLane> Second) Halves(Simd512<TLane> a, Simd512<TLane> b) =>
        (new(a.lanes.WithUpper(b.lanes.GetLower())), new(b.lanes.WithLower(a.lanes.GetUpper())));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> Min(Simd512<TLane> a, Simd512<TLane> b) => new(Vector512.MinNative(a.lanes, b.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> Max(Simd512<TLane> a, Simd512<TLane> b) => new(Vector512.MaxNative(a.lanes, b.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> MaxAbs(Simd512<TLane> peak, Simd512<TLane> value) => new(Vector512.MaxNative(peak.lanes, Vector512.Abs(value.lanes)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Below(Simd512<TLane> a, Simd512<TLane> b) => Vector512.LessThan(a.lanes, b.lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> operator +(Simd512<TLane> a, Simd512<TLane> b) => new(a.lanes + b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> operator -(Simd512<TLane> a, Simd512<TLane> b) => new(a.lanes - b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> operator *(Simd512<TLane> a, Simd512<TLane> b) => new(a.lanes * b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<TLane> operator /(Simd512<TLane> a, Simd512<TLane> b) => new(a.lanes / b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store<TMemory>(ref TMemory destination, nint offset) => lanes.StoreUnsafe(ref Unsafe.As<TMemory, TLane>(ref destination), (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Simd512<TLane> Join(Simd256<TLane> low, Simd256<TLane> high) => new(Vector512.Create(low.Lanes, high.Lanes));
}
