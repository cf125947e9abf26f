using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SdofSuite.Numerics;

namespace SdofSuite.Sites;

/// <summary>The waves of a column, with one frequency in each lane.</summary>
/// <remarks>
/// The usual recursion for the up and down amplitudes A and B grows as exp(ikh), which overflows in deep, damped
/// columns. Both are divided by that growth here, so that only the decaying e = exp(-ikh/2) appears. With the
/// impedance ratio α, from A = B = 1 at the surface:
/// <code>
/// A' = A + J        B' = B e⁴ - J        J = (α - 1) (A - B e⁴) / 2
/// mid-layer strain = -i (A - B e²) e P X / (2 ω v* Aₙ)        surface acceleration = P e² X / Aₙ, with P and e of the top layer
/// </code>
/// X is the outcrop acceleration, Aₙ is the half-space's A, and P is the product of e² over the layers below. Both e² and e P are geometric
/// series in the frequency, so no bin needs an exponential.
/// A motion at the base of the soil is A' + B', which is 2 A' with α = 0. So it is the outcrop motion of a rigid half-space.
/// </remarks>
internal sealed class VectorPropagator<T, TLane> : WavePropagator where T : struct, ISimd<T>
{
    /// <summary>A series is carried this many bins at a time, whatever the vector, so that rounding does not depend on its width.</summary>
    private const int Stride = 16;

    /// <summary>The bins carried through the column together. Each block starts its series afresh, from double precision.</summary>
    private const int Block = 512;

    /// <summary>A larger work space is not kept for the thread's next column; 64 MB of doubles.</summary>
    private const int LargestKept = 8 << 20;

    [ThreadStatic]
    private static AlignedArray<TLane>? kept;

    private readonly SoilColumn column;
    private readonly WaveField input;
    private readonly double angularStep;
    private readonly int gap;
    private readonly AlignedArray<TLane> space;
    private readonly LayerTerms[] terms;

    /// <summary>The input is divided by this, so that single precision has room on both sides of it.</summary>
    private readonly double inputSize;
    private Series wholeDelay;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public VectorPropagator(SoilColumn column, WaveField input, double frequencyStep, ReadOnlySpan<Complex> motion)
    {
        (this.column, this.input, angularStep) = (column, input, 2 * Math.PI * frequencyStep);
        terms = new LayerTerms[column.Layers.Count];

        // An odd number of cache lines keeps the spectra off each other's cache sets.
        gap = ((motion.Length + Stride - 1) / Stride | 1) * Stride;
        int length = WavesStart + 4 * Block;
        space = kept?.Length >= length ? kept : new AlignedArray<TLane>(length);
        kept = space.Length <= LargestKept ? space : kept;
        inputSize = Peak.Magnitude(MemoryMarshal.Cast<Complex, double>(motion)) is > 1e-300 and double size ? size : 1;
        Span<TLane> real = space.Span[..gap], imaginary = space.Span.Slice(gap, gap);
        real[motion.Length..].Clear();
        imaginary[motion.Length..].Clear();
        double perBin = 1 / (angularStep * inputSize);
        for (int j = 0; j < motion.Length; j++)
        {
            double factor = j == 0 ? 0 : perBin / j;
            real[j] = Simd.ToLane<TLane>(motion[j].Real * factor);
            imaginary[j] = Simd.ToLane<TLane>(motion[j].Imaginary * factor);
        }
    }

    /// <summary>The spectra in the work space.</summary>
    private enum Spectrum
    {
        /// <summary>X / ω.</summary>
        Input,

        /// <summary>X / (ω Aₙ), which the strains of all layers share.</summary>
        SharedFactor,
        SurfaceTransfer,
        Work,

        /// <summary>The rest of the top layer's strain. The other layers follow.</summary>
        FirstStrain,
    }

    /// <summary>Of A and then B, for one block.</summary>
    private int WavesStart => StartOf(Spectrum.FirstStrain + terms.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void CarryToSurface(Span<Complex> spectrum)
    {
        ReadOnlySpan<TLane> real = space.Span[StartOf(Spectrum.SurfaceTransfer)..], imaginary = real[gap..];
        for (int j = 0; j < spectrum.Length; j++)
        {
            spectrum[j] *= new Complex(Simd.ToDouble(real[j]), Simd.ToDouble(imaginary[j]));
        }
    }

    protected override double PeakStrain(int layer, int samples) => inputSize * PeakTransform<T, TLane>.Peak(
        samples, ref At(Spectrum.FirstStrain + layer, 0), ref At(Spectrum.SharedFactor, 0), ref At(Spectrum.Work, 0), gap);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Propagate((double GOverGmax, double Damping)[] properties, int bins)
    {
        Prepare(properties);
        ref TLane waves = ref Unsafe.Add(ref space.First, WavesStart);
        var one = ComplexPack<T>.Broadcast(Complex.One);
        for (int first = 0; first < bins; first += Block)
        {
            int count = Math.Min(Block, (bins - first + Stride - 1) / Stride * Stride);
            for (nint i = 0; i < count; i += T.Width)
            {
                one.Store(ref waves, i, Block);
                one.Store(ref waves, 2 * Block + i, Block);
            }

            for (int m = 0; m < terms.Length; m++)
            {
                Descend(ref waves, count, ref terms[m], ref At(Spectrum.FirstStrain + m, first), gap);
            }

            ReachBedrock(ref waves, count, first);
        }
    }

    /// <summary>The velocity of a modulus G (√(1 - 4D²) + 2iD), whose magnitude is G.</summary>
    private static Complex ComplexVelocity(double velocity, double gOverGmax, double damping)
    {
        double real = Math.Sqrt((1 + Math.Sqrt(1 - 4 * damping * damping)) / 2);
        return velocity * Math.Sqrt(gOverGmax) * new Complex(real, damping / real);
    }

    /// <summary>Carries A and B through a layer, and keeps its own part of the strain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Descend(ref TLane waves, nint count, ref LayerTerms layer, ref TLane strain, nint gap)
    {
        var mismatch = ComplexPack<T>.Broadcast(layer.Mismatch);
        ComplexPack<T> passageStep = layer.Passage.Step, delayStep = layer.Delay.Step;
        for (nint lane = 0; lane < Stride; lane += T.Width)
        {
            ComplexPack<T> passage = layer.Passage.At(lane), delay = layer.Delay.At(lane);
            for (nint i = lane; i < count; i += Stride)
            {
                // The next layer's stretch is too short for the processor to notice.
                Prefetch.Line(ref strain, 2 * gap + i);
                Prefetch.Line(ref strain, 3 * gap + i);
                ComplexPack<T> up = ComplexPack<T>.Load(ref waves, i, Block);
                ComplexPack<T> downAtMiddle = ComplexPack<T>.Load(ref waves, 2 * Block + i, Block) * passage, down = downAtMiddle * passage;
                ((up - downAtMiddle) * delay).Store(ref strain, i, gap);
                ComplexPack<T> reflected = (up - down) * mismatch;
                (up + reflected).Store(ref waves, i, Block);
                (down - reflected).Store(ref waves, 2 * Block + i, Block);
                passage *= passageStep;
                delay *= delayStep;
            }
        }

        layer.Passage.NextBlock();
        layer.Delay.NextBlock();
    }

    /// <summary>Divides by the half-space's A.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ReachBedrock(ref TLane waves, nint count, int first)
    {
        ref TLane given = ref At(Spectrum.Input, first), shared = ref At(Spectrum.SharedFactor, first), surface = ref At(Spectrum.SurfaceTransfer, first);
        ComplexPack<T> step = wholeDelay.Step;
        for (nint lane = 0; lane < Stride; lane += T.Width)
        {
            ComplexPack<T> delay = wholeDelay.At(lane);
            for (nint i = lane; i < count; i += Stride, delay *= step)
            {
                ComplexPack<T> perUpward = ComplexPack<T>.Load(ref waves, i, Block).Reciprocal();
                (ComplexPack<T>.Load(ref given, i, gap) * perUpward).Store(ref shared, i, gap);
                (delay * perUpward).Store(ref surface, i, gap);
            }
        }

        wholeDelay.NextBlock();
    }

    private int StartOf(Spectrum spectrum) => 2 * gap * (int)spectrum;

    private ref TLane At(Spectrum spectrum, int bin) => ref Unsafe.Add(ref space.First, StartOf(spectrum) + bin);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Prepare((double GOverGmax, double Damping)[] properties)
    {
        Complex below = column.Bedrock.Density * ComplexVelocity(column.Bedrock.ShearVelocity, 1, column.Bedrock.Damping);
        Complex delayBelow = Complex.One;
        Contrast = 1;
        for (int m = terms.Length - 1; m >= 0; m--)
        {
            SoilLayer layer = column.Layers[m];
            Complex velocity = ComplexVelocity(layer.ShearVelocity, properties[m].GOverGmax, properties[m].Damping), impedance = layer.Density * velocity;
            Complex slowness = new Complex(0, -0.5) / velocity, halfPassage = Complex.Exp(angularStep * layer.Thickness * slowness);
            Complex ratio = impedance / below;
            bool onRigidBase = input == WaveField.Within && m == terms.Length - 1;
            terms[m].Mismatch = onRigidBase ? -0.5 : (ratio - 1) * 0.5;
            terms[m].Passage.Start(Complex.One, halfPassage * halfPassage);
            terms[m].Delay.Start(slowness, delayBelow * halfPassage);
            double size = Math.Sqrt(ratio.Real * ratio.Real + ratio.Imaginary * ratio.Imaginary);
            Contrast *= Math.Max(size, 1 / size);
            delayBelow *= halfPassage * halfPassage;
            below = impedance;
        }

        wholeDelay.Start(Complex.One, delayBelow);
    }

    private struct LayerTerms
    {
        /// <summary>(α - 1) / 2.</summary>
        public Complex Mismatch;

        /// <summary>e².</summary>
        public Series Passage;

        /// <summary>-i e P / (2 v*).</summary>
        public Series Delay;
    }

    /// <summary>A geometric series over the bins, a block at a time.</summary>
    private struct Series
    {
        /// <summary>A wave that has decayed this far is dropped, because some processors are slow with numbers that underflow.</summary>
        private const double Negligible = 1e-20;

        private Powers powers;
        private Complex perStride;
        private Complex perBlock;
        private Complex atBlock;

        public readonly ComplexPack<T> Step => ComplexPack<T>.Broadcast(perStride);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Start(Complex first, Complex ratio)
        {
            Complex square = ratio * ratio, even = Complex.One;
            for (int j = 0; j < Stride; j += 2, even *= square)
            {
                Complex odd = even * ratio;
                (powers[j], powers[Stride + j]) = (Simd.ToLane<TLane>(even.Real), Simd.ToLane<TLane>(even.Imaginary));
                (powers[j + 1], powers[Stride + j + 1]) = (Simd.ToLane<TLane>(odd.Real), Simd.ToLane<TLane>(odd.Imaginary));
            }

            (atBlock, perStride) = (first, even);
            for (int bins = Stride; bins < Block; bins *= 2)
            {
                even *= even;
            }

            perBlock = even;
        }

        /// <summary>The terms from a bin in the block's first stride on.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ComplexPack<T> At(nint bin) => ComplexPack<T>.Broadcast(atBlock) * ComplexPack<T>.Load(ref powers[0], bin, Stride);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void NextBlock()
        {
            Complex next = atBlock * perBlock;
            atBlock = Math.Abs(next.Real) + Math.Abs(next.Imaginary) < Negligible ? Complex.Zero : next;
        }
    }

    /// <summary>The real parts of a ratio's first powers, and then the imaginary ones.</summary>
    [InlineArray(2 * Stride)]
    private struct Powers
    {
        private TLane first;
    }
}
