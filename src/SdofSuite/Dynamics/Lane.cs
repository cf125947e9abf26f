using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Dynamics;

/// <summary>One analysis of a batch, and how far the vector kernel has taken it.</summary>
internal sealed class Lane(Integration integration, Accelerogram motion)
{
    public const int Spare = 9;

    private double[]? offsets;
    private int samplesPassed;

    public Integration Integration => integration;

    public Accelerogram Motion => motion;

    public long PlannedSteps { get; } = (motion.Count - 1L) * integration.Substeps;

    public long StepsTaken
    {
        get;
        set => (field, samplesPassed) = (value, (int)(value / integration.Substeps));
    }

    public Response Response { get; set; }

    /// <summary>The samples that bound the next <paramref name="intervals"/> sample intervals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ArraySegment<double> NextSamples(int intervals) => motion.Values.Slice(samplesPassed, intervals + 1);

    /// <summary>Asks the cache for samples that lie ahead, because the processor does not follow a hundred streams by itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FetchAhead(int skipped, int count)
    {
        ref double first = ref MemoryMarshal.GetReference(motion.Samples);
        for (nint i = samplesPassed + skipped + Simd.MaxWidth, last = samplesPassed + skipped + count; i <= last; i += Simd.MaxWidth)
        {
            Prefetch.Line(ref first, i);
        }
    }

    /// <summary>
    /// Some finite value, and then the ground acceleration at the end of each of the next <paramref name="steps"/> steps, as
    /// the scalar kernel interpolates it. Whole vectors are stored, so <paramref name="scratch"/> needs <see cref="Spare"/> more values.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ArraySegment<double> NextSteps(int steps, ArraySegment<double> scratch)
    {
        int substeps = integration.Substeps, phase = (int)(StepsTaken % substeps);
        if (substeps == 1)
        {
            return NextSamples(steps);
        }

        ReadOnlySpan<double> samples = NextSamples((phase + steps + substeps - 1) / substeps);
        offsets ??= [.. ScalarKernel.SubstepOffsets(substeps), .. new double[Simd256<double>.Width]];
        ref double offset = ref offsets[0], ground = ref MemoryMarshal.GetReference(scratch.AsSpan(1..(steps + Spare)));
        if (substeps <= Simd256<double>.Width)
        {
            // One vector holds a whole interval. The steps of the first that are already taken are cut off afterwards.
            Simd256<double> all = Simd256<double>.Load(ref offset, 0);
            for (int i = 1; i < samples.Length; i++, ground = ref Unsafe.Add(ref ground, substeps))
            {
                Simd256<double> end = Simd256<double>.Broadcast(samples[i]);
                Simd256<double>.Fma(all, end - Simd256<double>.Broadcast(samples[i - 1]), end).Store(ref ground, 0);
            }

            return scratch.Slice(phase, steps + 1);
        }

        for (int i = 1, done = 0; i < samples.Length; i++, phase = 0)
        {
            Simd256<double> end = Simd256<double>.Broadcast(samples[i]), rise = end - Simd256<double>.Broadcast(samples[i - 1]);
            int count = Math.Min(substeps - phase, steps - done);
            for (nint j = 0; j < count; j += Simd256<double>.Width)
            {
                Simd256<double>.Fma(Simd256<double>.Load(ref offset, phase + j), rise, end).Store(ref ground, done + j);
            }

            done += count;
        }

        return scratch[..(steps + 1)];
    }
}
