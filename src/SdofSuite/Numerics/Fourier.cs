using System.Numerics;

namespace SdofSuite.Numerics;

/// <summary>The transform of a real signal of one length, a power of two. It works in place, in a buffer that is two values longer.</summary>
internal abstract class Fourier
{
    /// <summary>A shorter signal does not fill the widest vectors.</summary>
    private const int ShortestInVectors = 128;

    [ThreadStatic]
    private static Dictionary<int, Fourier>? transforms;

    /// <summary>Kept for each thread, because it holds tables and a work area.</summary>
    public static Fourier OfLength(int length)
    {
        transforms ??= [];
        if (!transforms.TryGetValue(length, out Fourier? transform))
        {
            transforms[length] = transform = Create(length, Simd.Width);
        }

        return transform;
    }

    /// <summary><paramref name="width"/> chooses the vectors, and changes no result.</summary>
    public static Fourier Create(int length, int width) => length < ShortestInVectors ? new Short(length) : width switch
    {
        8 => new VectorFourier<Simd512<double>>(length),
        4 => new VectorFourier<Simd256<double>>(length),
        2 => new VectorFourier<Simd128<double>>(length),
        _ => new VectorFourier<Simd64>(length),
    };

    /// <summary>The bins from zero to the highest frequency, by exp(-i w t).</summary>
    public abstract Span<Complex> Forward(Span<double> samples);

    /// <summary>Of <paramref name="samples"/> followed by zeros, worked out in <paramref name="buffer"/>.</summary>
    public Span<Complex> ForwardPadded(ReadOnlySpan<double> samples, Span<double> buffer)
    {
        samples.CopyTo(buffer);
        buffer[samples.Length..].Clear();
        return Forward(buffer);
    }

    /// <summary>It includes the factor 1/N. The last two values are spare.</summary>
    public abstract Span<double> Inverse(Span<Complex> spectrum);

    private sealed class Short(int length) : Fourier
    {
        private readonly FftFlat.RealFourierTransform transform = new(length);

        public override Span<Complex> Forward(Span<double> samples) => transform.Forward(samples);

        public override Span<double> Inverse(Span<Complex> spectrum) => transform.Inverse(spectrum);
    }
}
