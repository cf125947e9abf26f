using System.Numerics;
using System.Runtime.CompilerServices;
using SdofSuite.Numerics;

namespace SdofSuite.Sites;

/// <summary>
/// Vertically travelling shear waves in a layered column, at the frequencies 0, Δf, 2Δf, …, with the motion given at
/// a rock outcrop or at the base of the soil. Its work space belongs to the thread, so only a thread's latest instance may be used.
/// </summary>
/// <remarks>
/// The usual recursion for the up and down amplitudes A and B grows as exp(ikh), which overflows in deep, damped
/// columns. Both are divided by that growth here, so that only the decaying e = exp(-ikh/2) appears. With the
/// impedance ratio α, from A = B = 1 at the surface:
/// <code>
/// A', B' = [(A + B e⁴) ± α (A - B e⁴)] / 2
/// mid-layer strain = -i (A - B e²) e P / (2 ω v*)        surface acceleration = P e² of the top layer
/// </code>
/// P is the outcrop acceleration over the half-space's A, times e² of each layer below. A layer's e is carried from each
/// group of frequencies to the next by one multiplication, so no bin needs an exponential.
/// A motion at the base of the soil is A' + B', which is 2 A' with α = 0. So it is the outcrop motion of a rigid half-space.
/// </remarks>
internal sealed class WavePropagator
{
    /// <summary>The bins carried through the column together. It is fixed, so that rounding does not depend on the vector width.</summary>
    private const int Group = 4 * Simd.MaxWidth;

    // A layer's working rows, each a group of real parts followed by a group of imaginary ones.
    private const int HalfPassage = 0;
    private const int Passage = 2 * Group;
    private const int Middle = 4 * Group;
    private const int LayerRows = 6 * Group;

    /// <summary>A larger work space is not kept for the thread's next column; 64 MB.</summary>
    private const int LargestKept = 8 << 20;

    [ThreadStatic]
    private static AlignedArray? kept;

    private readonly SoilColumn column;
    private readonly WaveField input;
    private readonly int width;
    private readonly double angularStep;
    private readonly int gap;
    private readonly AlignedArray space;
    private readonly LayerTerms[] terms;

    /// <summary><paramref name="motion"/> is the spectrum of the motion; <paramref name="width"/> chooses the vectors, and changes no result.</summary>
    public WavePropagator(SoilColumn column, WaveField input, double frequencyStep, ReadOnlySpan<Complex> motion, int width)
    {
        (this.column, this.input, this.width, angularStep) = (column, input, width, 2 * Math.PI * frequencyStep);
        terms = new LayerTerms[column.Layers.Count];

        // An odd number of groups keeps the spectra off each other's cache sets.
        gap = ((motion.Length + Group - 1) / Group | 1) * Group;
        int length = RowsStart + (terms.Length + 1) * LayerRows;
        space = kept?.Length >= length ? kept : new AlignedArray(length);
        kept = space.Length <= LargestKept ? space : kept;
        Span<double> values = space.Span;
        values[..StartOf(Spectrum.Surface)].Clear();
        for (int j = 0; j < motion.Length; j++)
        {
            (values[j], values[gap + j]) = (motion[j].Real, motion[j].Imaginary);
            values[StartOf(Spectrum.InverseFrequency) + j] = j == 0 ? 0 : 1 / (j * angularStep);
        }
    }

    /// <summary>The spectra in the work space; the strain of each layer follows them.</summary>
    private enum Spectrum
    {
        Input,
        InverseFrequency,
        Surface,
        Work,
        FirstStrain,
    }

    private int RowsStart => StartOf(Spectrum.FirstStrain + terms.Length);

    /// <summary>Surface over input motion in each bin.</summary>
    public static Complex[] SurfaceTransfer(
        SoilColumn column, (double GOverGmax, double Damping)[] properties, double frequencyStep, int bins, int width, WaveField input = WaveField.Outcrop)
    {
        Complex[] transfer = [.. Enumerable.Repeat(Complex.One, bins)];
        var propagator = new WavePropagator(column, input, frequencyStep, transfer, width);
        propagator.Propagate(properties, bins, null, []);
        propagator.CopySurface(transfer);
        return transfer;
    }

    /// <summary>Of the signal of <paramref name="samples"/> samples that the lowest bins make up, at each layer's mid-depth.</summary>
    public void PeakStrains((double GOverGmax, double Damping)[] properties, int samples, Span<double> strains) =>
        Propagate(properties, samples / 2 + 1, PeakTransform.OfLength(samples), strains);

    /// <summary>Of the last pass.</summary>
    public void CopySurface(Span<Complex> spectrum)
    {
        ReadOnlySpan<double> values = space.Span[StartOf(Spectrum.Surface)..];
        for (int j = 0; j < spectrum.Length; j++)
        {
            spectrum[j] = new Complex(values[j], values[gap + j]);
        }
    }

    private static Complex ComplexVelocity(double velocity, double gOverGmax, double damping) =>
        velocity * Complex.Sqrt(gOverGmax * new Complex(Math.Sqrt(1 - 4 * damping * damping), 2 * damping));

    /// <summary>Carries A and B to the top of the next layer, and keeps (A - B e²) e for the strain. Then moves e on to the next group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Descend<T>(ref double waves, ref double layer, in LayerTerms terms) where T : struct, ISimd<T>
    {
        ComplexPack<T> halfRatio = ComplexPack<T>.Broadcast(terms.HalfRatio), advance = ComplexPack<T>.Broadcast(terms.Advance);
        T half = T.Broadcast(0.5);
        for (nint i = 0; i < Group; i += T.Width)
        {
            ComplexPack<T> e = ComplexPack<T>.Load(ref layer, HalfPassage + i, Group), e2 = e * e;
            ComplexPack<T> a = ComplexPack<T>.Load(ref waves, i, Group), b2 = ComplexPack<T>.Load(ref waves, 2 * Group + i, Group) * e2, b4 = b2 * e2;
            ((a - b2) * e).Store(ref layer, Middle + i, Group);
            e2.Store(ref layer, Passage + i, Group);
            (e * advance).Store(ref layer, HalfPassage + i, Group);
            ComplexPack<T> mean = (a + b4) * half, shear = (a - b4) * halfRatio;
            (mean + shear).Store(ref waves, i, Group);
            (mean - shear).Store(ref waves, 2 * Group + i, Group);
        }
    }

    /// <summary>Forms the layer's strain, and carries P to the layer above.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Ascend<T>(ref double scales, ref double layer, in LayerTerms terms, ref double overFrequency, ref double strain, nint gap)
        where T : struct, ISimd<T>
    {
        var slowness = ComplexPack<T>.Broadcast(terms.Slowness);
        for (nint i = 0; i < Group; i += T.Width)
        {
            ComplexPack<T> p = ComplexPack<T>.Load(ref scales, i, Group);
            (ComplexPack<T>.Load(ref layer, Middle + i, Group) * slowness * p * T.Load(ref overFrequency, i)).Store(ref strain, i, gap);
            (p * ComplexPack<T>.Load(ref layer, Passage + i, Group)).Store(ref scales, i, Group);
        }
    }

    private int StartOf(Spectrum spectrum) => 2 * gap * (int)spectrum;

    private void Propagate((double GOverGmax, double Damping)[] properties, int bins, PeakTransform? transform, Span<double> strains)
    {
        Prepare(properties);
        switch (width)
        {
            case 8: Propagate<Simd512>(bins, transform, strains); break;
            case 4: Propagate<Simd256>(bins, transform, strains); break;
            case 2: Propagate<Simd128>(bins, transform, strains); break;
            default: Propagate<Simd64>(bins, transform, strains); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare((double GOverGmax, double Damping)[] properties)
    {
        Complex below = column.Bedrock.Density * ComplexVelocity(column.Bedrock.ShearVelocity, 1, column.Bedrock.Damping);
        for (int m = terms.Length - 1; m >= 0; m--)
        {
            SoilLayer layer = column.Layers[m];
            Complex velocity = ComplexVelocity(layer.ShearVelocity, properties[m].GOverGmax, properties[m].Damping), impedance = layer.Density * velocity;
            Complex slowness = -Complex.ImaginaryOne / (2 * velocity), exponent = angularStep * layer.Thickness * slowness;
            bool onRigidBase = input == WaveField.Within && m == terms.Length - 1;
            terms[m] = new LayerTerms(onRigidBase ? Complex.Zero : impedance / (2 * below), slowness, Complex.Exp(exponent * Group));
            below = impedance;
            Span<double> row = space.Span.Slice(RowsStart + (m + 1) * LayerRows + HalfPassage, 2 * Group);
            Complex perBin = Complex.Exp(exponent), power = Complex.One;
            for (int j = 0; j < Group; j++, power *= perBin)
            {
                (row[j], row[Group + j]) = (power.Real, power.Imaginary);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Propagate<T>(int bins, PeakTransform? transform, Span<double> strains) where T : struct, ISimd<T>
    {
        ref double origin = ref space.First, waves = ref Unsafe.Add(ref origin, RowsStart);
        for (int first = 0; first < bins; first += Group)
        {
            ref double bin = ref Unsafe.Add(ref origin, first);
            var one = ComplexPack<T>.Broadcast(Complex.One);
            for (nint i = 0; i < Group; i += T.Width)
            {
                one.Store(ref waves, i, Group);
                one.Store(ref waves, 2 * Group + i, Group);
            }

            for (int m = 0; m < terms.Length; m++)
            {
                Descend<T>(ref waves, ref Unsafe.Add(ref waves, (m + 1) * LayerRows), terms[m]);
            }

            // The half-space's A gives way to the P of the lowest layer.
            for (nint i = 0; i < Group; i += T.Width)
            {
                (ComplexPack<T>.Load(ref bin, i, gap) * ComplexPack<T>.Load(ref waves, i, Group).Reciprocal()).Store(ref waves, i, Group);
            }

            for (int m = terms.Length - 1; m >= 0; m--)
            {
                Ascend<T>(
                    ref waves, ref Unsafe.Add(ref waves, (m + 1) * LayerRows), terms[m],
                    ref Unsafe.Add(ref bin, StartOf(Spectrum.InverseFrequency)), ref Unsafe.Add(ref bin, StartOf(Spectrum.FirstStrain + m)), gap);
            }

            for (nint i = 0; i < Group; i += T.Width)
            {
                ComplexPack<T>.Load(ref waves, i, Group).Store(ref bin, StartOf(Spectrum.Surface) + i, gap);
            }
        }

        for (int m = 0; m < strains.Length; m++)
        {
            ref double strain = ref Unsafe.Add(ref origin, StartOf(Spectrum.FirstStrain + m));
            strains[m] = transform!.Peak<T>(ref strain, ref Unsafe.Add(ref origin, StartOf(Spectrum.Work)), gap);
        }
    }

    /// <summary>α / 2, -i / (2 v*), and the factor that carries e from one group of bins to the next.</summary>
    private readonly record struct LayerTerms(Complex HalfRatio, Complex Slowness, Complex Advance);
}
