using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using X86Fma = System.Runtime.Intrinsics.X86.Fma;

namespace SdofSuite.Numerics;

/// <summary>Four doubles or eight singles: AVX2.</summary>
internal readonly struct Simd256<TLane>(Vector256<TLane> lanes) : ISimd<Simd256<TLane>>
{
    private readonly Vector256<TLane> lanes = lanes;

    public static int Width => Vector256<TLane>.Count;

    public Vector256<TLane> Lanes => lanes;

    private Simd128<TLane> Low => new(lanes.GetLower());

    private Simd128<TLane> High => new(lanes.GetUpper());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> Load<TMemory>(ref TMemory source, nint offset) =>
        new(Vector256.LoadUnsafe(ref Unsafe.As<TMemory, TLane>(ref source), (nuint)offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> Broadcast(double value) => new(Vector256.Create(Simd.ToLane<TLane>(value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> Fma(Simd256<TLane> a, Simd256<TLane> b, Simd256<TLane> c) => typeof(TLane) == typeof(float)
        ? new(Vector256.FusedMultiplyAdd(a.lanes.AsSingle(), b.lanes.AsSingle(), c.lanes.AsSingle()).As<float, TLane>())
        : new(Vector256.FusedMultiplyAdd(a.lanes.AsDouble(), b.lanes.AsDouble(), c.lanes.AsDouble()).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> Fnma(Simd256<TLane> a, Simd256<TLane> b, Simd256<TLane> c) =>
        !X86Fma.IsSupported ? Fma(new(-a.lanes), b, c)
        : typeof(TLane) == typeof(float) ? new(X86Fma.MultiplyAddNegated(a.lanes.AsSingle(), b.lanes.AsSingle(), c.lanes.AsSingle()).As<float, TLane>())
        : new(X86Fma.MultiplyAddNegated(a.lanes.AsDouble(), b.lanes.AsDouble(), c.lanes.AsDouble()).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> AddAbs(Simd256<TLane> a, Simd256<TLane> b) => new(Vector256.Abs(a.lanes) + Vector256.Abs(b.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> Reverse(Simd256<TLane> lanes) => typeof(TLane) == typeof(float)
        ? new(Vector256.Shuffle(lanes.lanes.AsSingle(), Vector256.Create(7, 6, 5, 4, 3, 2, 1, 0)).As<float, TLane>())
        : new(Vector256.Shuffle(lanes.lanes.AsDouble(), Vector256.Create(3L, 2, 1, 0)).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> Evens(Simd256<TLane> a, Simd256<TLane> b) =>
        !Avx2.IsSupported ? Join(Simd128<TLane>.Evens(a.Low, a.High), Simd128<TLane>.Evens(b.Low, b.High))
        : new(Avx2.Permute4x64(
            typeof(TLane) == typeof(float)
                ? Avx.Shuffle(a.lanes.AsSingle(), b.lanes.AsSingle(), 0b10_00_10_00).AsDouble()
                : Avx.UnpackLow(a.lanes.AsDouble(), b.lanes.AsDouble()),
            0b11_01_10_00).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> Odds(Simd256<TLane> a, Simd256<TLane> b) =>
        !Avx2.IsSupported ? Join(Simd128<TLane>.Odds(a.Low, a.High), Simd128<TLane>.Odds(b.Low, b.High))
        : new(Avx2.Permute4x64(
            typeof(TLane) == typeof(float)
                ? Avx.Shuffle(a.lanes.AsSingle(), b.lanes.AsSingle(), 0b11_01_11_01).AsDouble()
                : Avx.UnpackHigh(a.lanes.AsDouble(), b.lanes.AsDouble()),
            0b11_01_10_00).As<double, TLane>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> Min(Simd256<TLane> a, Simd256<TLane> b) => new(Vector256.MinNative(a.lanes, b.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> Max(Simd256<TLane> a, Simd256<TLane> b) => new(Vector256.MaxNative(a.lanes, b.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> MaxAbs(Simd256<TLane> peak, Simd256<TLane> value) => new(Vector256.MaxNative(peak.lanes, Vector256.Abs(value.lanes)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Below(Simd256<TLane> a, Simd256<TLane> b) => Vector256.LessThan(a.lanes, b.lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> operator +(Simd256<TLane> a, Simd256<TLane> b) => new(a.lanes + b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> operator -(Simd256<TLane> a, Simd256<TLane> b) => new(a.lanes - b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> operator *(Simd256<TLane> a, Simd256<TLane> b) => new(a.lanes * b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<TLane> operator /(Simd256<TLane> a, Simd256<TLane> b) => new(a.lanes / b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store<TMemory>(ref TMemory destination, nint offset) => lanes.StoreUnsafe(ref Unsafe.As<TMemory, TLane>(ref destination), (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Simd256<TLane> Join(Simd128<TLane> low, Simd128<TLane> high) => new(Vector256.Create(low.Lanes, high.Lanes));
}
