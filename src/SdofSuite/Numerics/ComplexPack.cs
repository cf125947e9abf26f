using System.Numerics;
using System.Runtime.CompilerServices;

namespace SdofSuite.Numerics;

/// <summary>One complex number per lane. In memory the imaginary parts lie a fixed gap after the real ones.</summary>
internal readonly struct ComplexPack<T> where T : struct, ISimd<T>
{
    public readonly T Real;
    public readonly T Imaginary;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexPack(T real, T imaginary)
    {
        Real = real;
        Imaginary = imaginary;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPack<T> Broadcast(Complex value) => new(T.Broadcast(value.Real), T.Broadcast(value.Imaginary));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPack<T> Load<TMemory>(ref TMemory source, nint offset, nint gap) =>
        new(T.Load(ref source, offset), T.Load(ref source, offset + gap));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPack<T> operator +(ComplexPack<T> a, ComplexPack<T> b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPack<T> operator -(ComplexPack<T> a, ComplexPack<T> b) => new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPack<T> operator *(ComplexPack<T> a, ComplexPack<T> b) =>
        new(T.Fnma(a.Imaginary, b.Imaginary, a.Real * b.Real), T.Fma(a.Real, b.Imaginary, a.Imaginary * b.Real));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPack<T> operator *(ComplexPack<T> a, T b) => new(a.Real * b, a.Imaginary * b);

    /// <summary>This plus i times <paramref name="other"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexPack<T> PlusI(ComplexPack<T> other) => new(Real - other.Imaginary, Imaginary + other.Real);

    /// <summary>This minus i times <paramref name="other"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexPack<T> MinusI(ComplexPack<T> other) => new(Real + other.Imaginary, Imaginary - other.Real);

    /// <summary>The conjugates, in the opposite order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexPack<T> Mirror() => new(T.Reverse(Real), T.Broadcast(0) - T.Reverse(Imaginary));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexPack<T> Reciprocal()
    {
        T scale = T.Broadcast(1) / T.Fma(Real, Real, Imaginary * Imaginary);
        return new(Real * scale, T.Broadcast(0) - Imaginary * scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store<TMemory>(ref TMemory destination, nint offset, nint gap)
    {
        Real.Store(ref destination, offset);
        Imaginary.Store(ref destination, offset + gap);
    }
}
